//! Has another song's engine take over from this one.

use super::state::{Controller, Successor};
use crate::engine::realtime::{Cue, Engine};
use crate::engine::sequencer::Play;

impl Controller {
    /// Has an engine of the same rate that has not run yet take this one's place, and begin `play`. It does so on the
    /// frame on which this song ends, or at once if it is stopped now. There must be no other cue.
    pub fn cue(&mut self, (mut engine, controller): (Engine, Self), play: Option<Play>) {
        debug_assert!(!self.has_cue() && engine.rate() == self.settings().rate);
        play.into_iter().for_each(|play| engine.prepare_to_play(play));
        let cue = Cue { engine: Box::new(engine), is_at_once: !self.status().playing, plays: play.is_some() };
        self.succession.order(self.sender.commands(), Some(cue));
        self.successor = Some(Successor { controller: Box::new(controller), is_withdrawn: false });
    }

    /// It takes effect after the commands so far, so the cued engine may yet take over.
    pub fn withdraw_cue(&mut self) {
        if let Some(successor) = self.successor.as_mut().filter(|successor| !successor.is_withdrawn) {
            successor.is_withdrawn = true;
            self.succession.order(self.sender.commands(), None);
        }
    }

    /// Whether an engine has taken over or may do so.
    pub fn has_cue(&self) -> bool {
        self.successor.is_some()
    }

    /// Whether the cued engine has taken over. This one then reports nothing more, and obeys no command.
    pub fn has_handed_over(&mut self) -> bool {
        self.successor.as_mut().is_some_and(|successor| successor.controller.link.snapshot.read().status.frames > 0)
    }

    /// The controller of the engine that has taken over.
    pub fn take_successor(&mut self) -> Option<Self> {
        let has_handed_over = self.has_handed_over();
        let mut controller = *self.successor.take_if(|_| has_handed_over)?.controller;
        controller.receive();
        Some(controller)
    }

    /// Frees the engines that have come back. One that has handed over takes no order, so a withdrawal that has been
    /// taken came in time.
    pub(super) fn collect_engines(&mut self) {
        self.successor.take_if(|successor| successor.is_withdrawn && self.succession.is_obeyed());
        self.succession.free_finished();
    }
}
