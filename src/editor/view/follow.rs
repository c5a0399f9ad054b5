//! Carries a view's positions over from one song to the next, whoever made the edit.

use std::sync::Arc;

use super::cursors::Cursors;
use super::layout::Pane;
use super::moves::Moves;
use super::pattern::GridCursor;
use super::recorder::Recorder;
use super::state::View;
use crate::document::Document;
use crate::song::{InstrumentId, TrackId};

impl View {
    /// Cursors, held notes, a take and an open prompt all stay on the things that they were on.
    pub fn follow(&mut self, document: &Document) {
        let old = std::mem::replace(&mut self.song, Arc::clone(document.song()));
        if std::mem::replace(&mut self.seen.songs_opened, document.songs_opened()) != document.songs_opened() {
            self.start_afresh();
        } else if Arc::ptr_eq(&old, &self.song) {
            return;
        } else {
            self.follow_moves(&Moves { old: &old, new: document.song() });
        }
        self.clamp_cursors();
    }

    /// Puts the cursors back. The selection ends, unless they are there already.
    pub fn restore(&mut self, cursors: Cursors) {
        let Cursors { focus, instrument, pattern, matrix, sound, mixer, .. } = cursors.found_in(&self.song);
        self.set_focus(focus);
        self.pattern.anchor.take_if(|_| self.pattern.cursor != pattern);
        (self.instrument, self.pattern.cursor, self.matrix.cursor) = (instrument, pattern, matrix);
        self.sound.select_zone(sound.zone);
        (self.sound.cursor, self.mixer.cursor) = (sound, mixer);
        self.clamp_cursors();
        self.settle_mixer();
    }

    fn start_afresh(&mut self) {
        (self.instrument, self.pattern.cursor, self.pattern.anchor) = (0, GridCursor::default(), None);
        self.recorder = Recorder { quantizes: self.recorder.quantizes, ..Recorder::default() };
        self.matrix.start_afresh();
        self.arrangement.start_afresh();
        self.mixer.cursor = Default::default();
        self.pattern.grid.widths.clear();
        self.prompt = None;
        // A performer goes on with the next song of a set.
        self.set_focus(if self.panes.front == Pane::Launcher { Pane::Launcher } else { Pane::Pattern });
    }

    fn follow_moves(&mut self, moves: &Moves) {
        self.matrix.follow(moves, self.instrument);
        self.instrument = moves.nearest::<InstrumentId>(self.instrument);
        self.pattern.cursor.follow(moves);
        self.pattern.anchor.iter_mut().for_each(|anchor| anchor.follow(moves));
        self.recorder.follow(moves);
        self.arrangement.follow(moves);
        for held in &mut self.keyboard.held {
            held.track = held.track.and_then(|track| moves.of::<TrackId>(track));
        }
        let Some(call) = self.prompt.as_mut().and_then(|open| open.call.as_mut()) else { return };
        let instrument = call.cursors.clone().found_in(moves.old).instrument;
        call.cursors.matrix.follow(moves, instrument);
        // Its answer would otherwise go to a neighbour.
        if let Some(lost) = call.cursors.lost(call.command.subject, moves.new) {
            self.prompt = None;
            self.warn(format!("The {lost} that the prompt was about has been removed"));
        }
    }
}
