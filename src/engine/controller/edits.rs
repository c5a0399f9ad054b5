//! New plans: for an edit of the song, another quality, and tidying up after them.

use std::sync::Arc;

use super::sender::Edit;
use super::state::Controller;
use crate::dsp::Quality;
use crate::engine::events::{Launch, Quantum};
use crate::engine::midi::{PlayedEvent, controller};
use crate::engine::sequencer::{SongIds, SongMap};
use crate::song::{Control, Song};

impl Controller {
    /// Makes an edit heard. Only the graphs that changed are compiled.
    ///
    /// Tracks, instruments, patterns and order entries are known by their ids. So a song that has been read again must
    /// first have [`Song::adopt_ids`] called on it, or all in it counts as new.
    pub fn update(&mut self, song: &Song) {
        let old = std::mem::replace(&mut self.input.song, Arc::new(song.clone()));
        self.inputs.follow_edit(&old, song);
        if old.tempo != song.tempo && self.performance().song.tempo.is_some() {
            self.launch(Quantum::Row, &[Launch::Tempo { to: None, beats: 0.0 }]);
        }
        let ids = Arc::new(SongIds::of(song));
        let Some(map) = SongMap::between(&self.ids, &ids) else { return self.send_edit() };
        self.ids = ids;
        self.held.retain(|(instrument, ..)| song.position_of(*instrument).is_some());
        self.move_taps(&map.instruments);
        self.send_edit();
        // Its result would have the old positions.
        if let Some(seek) = self.seek.take() {
            self.play(map.play(seek.play));
        }
    }

    /// Changes the quality, with a cross-fade.
    pub fn set_quality(&mut self, quality: Quality) {
        if std::mem::replace(&mut self.input.settings.quality, quality) != quality {
            self.send_edit();
        }
    }

    /// Reads what the engine has reported and sends what has waited. Call it often unless the engine is
    /// both silent and settled.
    pub fn poll(&mut self) {
        self.receive();
        self.collect_seek();
        self.collect_engines();
        self.read_scopes();
        if self.sender.can_tidy() {
            self.queue_edit();
        }
        self.sender.flush(&mut self.link);
    }

    /// Makes voices stereo once a player pans. Until then, the effects of a mono instrument run on one side only.
    pub(super) fn follow_live_pan(&mut self, event: PlayedEvent) {
        if let PlayedEvent::Controller { channel, controller: controller::PAN, value } = event
            && value != Control::CENTRE
            && !self.input.song.knobs.iter().any(|knob| knob.answers(channel, controller::PAN))
            && !std::mem::replace(&mut self.input.settings.pans_live, true)
        {
            self.queue_edit();
            self.sender.flush(&mut self.link);
        }
    }

    pub(super) fn send_edit(&mut self) {
        self.receive();
        self.queue_edit();
        self.sender.flush(&mut self.link);
    }

    /// It is compiled at the next poll, together with any other edit before then.
    pub(super) fn queue_edit(&mut self) {
        let status = self.status();
        let playing = (status.playing && self.seek.is_none()).then_some(status.position);
        self.sender.queue_edit(Edit { input: self.input.clone(), ids: Arc::clone(&self.ids), playing });
    }
}
