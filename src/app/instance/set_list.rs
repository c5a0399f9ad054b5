//! Keeps the views, the ports and the log in step with the set list.

use std::time::Instant;

use super::state::Instance;
use crate::app::screen::RedrawCause;
use crate::document::Tone;

impl Instance<'_> {
    /// Goes over to the next song if its engine has taken over. Call it before anything that acts on the song.
    pub(super) fn change_song(&mut self) {
        if !self.workspace.document.transport.engine.has_handed_over() {
            return;
        }
        // What was played last still belongs to the old song, and a take ends there.
        self.workspace.tick(Instant::now());
        self.workspace.document.transport.stop();
        self.workspace.settle();
        self.workspace.document.change_song();
        self.audio.reset_limits();
        let transport = &self.workspace.document.transport;
        self.playlist.iter_mut().filter(|it| it.has_started()).for_each(|playlist| playlist.note_start(transport));
        self.pass_on_notices(0);
    }

    pub(super) fn follow_set_list(&mut self) {
        let document = &mut self.workspace.document;
        let (notices, was_loading) = (document.notices.len(), document.set_list.is_loading());
        document.load_next_song();
        self.connect_midi_ports();
        let document = &mut self.workspace.document;
        // A song that takes over soon must not send its first notes to ports that are not connected yet.
        if document.set_list.waits_for().is_some() && document.set_list.loaded().is_some() {
            self.midi.flush_changes();
        }
        document.cue_next_song();
        if document.notices.len() > notices || was_loading != document.set_list.is_loading() {
            self.pass_on_notices(notices);
        }
    }

    fn pass_on_notices(&mut self, first: usize) {
        let is_told = self.playlist.is_some() || (self.screens.is_empty() && self.launcher.is_none());
        for notice in &self.workspace.document.notices[first..] {
            if notice.message.tone != Tone::Plain {
                self.log.record(&notice.message.text);
            }
            // That a song is called is news only to whoever called it.
            if is_told && (notice.ends.is_none() || notice.message.tone != Tone::Plain) {
                self.log.tell(&notice.message.text);
            }
        }
        self.workspace.settle();
        self.outdate(RedrawCause::Time);
    }
}
