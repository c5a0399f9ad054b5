//! All that makes a new plan: an edit of the song, another quality, other things to watch, and tidying up after them.

use std::sync::Arc;

use super::sender::Edit;
use super::state::Controller;
use crate::dsp::Quality;
use crate::engine::graph::MOST_WATCHED;
use crate::engine::sequencer::{ListMap, SongIds, SongMap};
use crate::song::{GraphRef, Song, Target};

impl Controller {
    /// Makes an edit heard. Only the graphs that changed are compiled.
    ///
    /// Tracks, instruments, patterns and order entries are known by their ids. So a song that has been read again must
    /// first have [`Song::adopt_ids`] called on it, or all in it counts as new.
    pub fn update(&mut self, song: &Song) {
        self.input.song = song.clone();
        let ids = Arc::new(SongIds::of(song));
        let Some(map) = SongMap::between(&self.ids, &ids) else { return self.send_edit() };
        self.ids = ids;
        self.held.retain(|(instrument, ..)| song.position_of(*instrument).is_some());
        for target in self.input.watched.iter_mut().chain([&mut self.input.probe]) {
            *target = target.take().and_then(|target| target_after_edit(target, &map.instruments));
        }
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

    /// Has the scope show a source, in the newest voice, instead of the output.
    pub fn probe(&mut self, output: Option<Target>) {
        if self.input.probe != output {
            self.input.probe = output;
            self.send_edit();
        }
    }

    /// Chooses the inputs whose live values [`Controller::watched`] gives. Only the first 64 count.
    pub fn watch(&mut self, inputs: Vec<Target>) {
        let inputs: Vec<_> = inputs.into_iter().take(MOST_WATCHED).map(Some).collect();
        if self.input.watched != inputs {
            self.input.watched = inputs;
            self.send_edit();
        }
    }

    /// Reads what the engine has reported and sends what has waited. Call it often unless the engine is
    /// both silent and settled.
    pub fn poll(&mut self) {
        self.receive();
        self.collect_seek();
        self.link.meters.read_scope(&mut self.scope);
        if self.sender.can_tidy() {
            self.queue_edit();
        }
        self.sender.flush(&mut self.link);
    }

    fn send_edit(&mut self) {
        self.receive();
        self.queue_edit();
        self.sender.flush(&mut self.link);
    }

    fn queue_edit(&mut self) {
        let status = self.status();
        let playing = (status.playing && self.seek.is_none()).then_some(status.position);
        self.sender.queue_edit(Edit { input: self.input.clone(), ids: Arc::clone(&self.ids), playing });
    }
}

/// `None` if its instrument has been removed.
fn target_after_edit(mut target: Target, instruments: &ListMap) -> Option<Target> {
    if let GraphRef::Voice(instrument) | GraphRef::Effects(instrument) = &mut target.graph {
        *instrument = instruments.new_position(*instrument)?;
    }
    Some(target)
}
