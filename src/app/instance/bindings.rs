//! Joins the commands that are bound to MIDI to the ports: their messages come in, and their lights go out.

use super::state::Instance;
use crate::app::screen::RedrawCause;

impl Instance<'_> {
    pub(super) fn run_bindings(&mut self) {
        let events = self.midi.bound.take();
        if !events.is_empty() {
            self.act_for_client(|workspace| workspace.run_bindings(&events));
            self.outdate(RedrawCause::Time);
        }
    }

    /// Call after anything that may have changed the bindings, the ports or what plays.
    pub(super) fn follow_bindings(&mut self) {
        let midi = &mut self.workspace.document.midi;
        self.midi.bound.set_claims(midi.bindings.claims());
        for line in midi.take_log() {
            self.log.record(&line);
            if self.screens.is_empty() && self.launcher.is_none() {
                self.log.tell(&line);
            }
        }
        self.midi.set_lights(self.workspace.lights());
    }
}
