//! Recording: notes go where the music is, and a whole take is one undo step.

use super::automation::position_after;
use super::field::place_effect;
use crate::editor::{Editor, Outcome};
use crate::engine::Position;
use crate::song::{Cell, Effect, EffectKind, Note};

/// What was played, on its way into the song.
pub struct Recorded {
    pub position: Position,
    /// In 256ths of a row.
    pub delay: u32,
    pub track: usize,
    /// With no note, it only adds its effects to the note that is there.
    pub cell: Cell,
}

impl Editor {
    pub(in crate::editor) fn record_note(&mut self, slot: u8) -> Outcome {
        let (key, (track, _)) = (self.key_at(slot)?, self.track_for_note()?);
        self.keyboard.mark_written(slot, track);
        self.record(track, Note::On(key), self.instrument_for_cell());
        Ok(())
    }

    pub(in crate::editor) fn record_off(&mut self, track: usize) {
        self.record(track, Note::Off, None);
    }

    fn record(&mut self, track: usize, note: Note, instrument: Option<u8>) {
        self.engine.poll();
        self.tick_transport();
        if let Some((position, delay)) = self.heard_position() {
            let cell = Cell { note: Some(note), instrument, ..Cell::default() };
            self.add_to_take(Recorded { position, delay, track, cell });
        }
    }

    pub(super) fn add_to_take(&mut self, recorded: Recorded) {
        self.pattern.played.push_back(recorded);
        self.write_played(false);
    }

    pub(super) fn take_label(&self) -> String {
        format!("record take {}", self.transport.take)
    }

    /// A note that was moved on to the coming row waits until that has begun, or the song would strike it again.
    pub(in crate::editor) fn write_played(&mut self, at_once: bool) {
        let coming = self.play_head().filter(|_| !at_once).map(|head| self.row_after(head));
        while let Some(played) = self.pattern.played.pop_front_if(|played| Some(played.position) != coming) {
            let outcome = self.write_one(played);
            self.show_outcome(outcome);
        }
    }

    /// An off never takes a note's place: a note too short for its row lasts until the next.
    fn write_one(&mut self, Recorded { position, delay, track, cell: played }: Recorded) -> Outcome {
        let has_room = |(Position { order, row }, _): &(Position, u32)| {
            let pattern =
                self.song.pattern_at(*order).filter(|pattern| *row < pattern.rows && track < self.song.tracks.len());
            pattern.is_some_and(|pattern| {
                played.note != Some(Note::Off) || pattern.cell(*row, track).is_none_or(|cell| cell.note.is_none())
            })
        };
        let Some((position, delay)) = [(position, delay), (self.row_after(position), 0)].into_iter().find(has_room)
        else {
            return Ok(());
        };
        // Moving the cursor in the middle of a take does not split it.
        self.history.reopen_step();
        let place = (self.song.order[position.order].pattern, position.row, track);
        self.edit_cell_at(&self.take_label(), place, |cell| {
            if played.note.is_some() {
                (cell.note, cell.instrument, cell.velocity) = (played.note, played.instrument, played.velocity);
                place_effect(cell, Effect { kind: EffectKind::Length, value: 0 });
                place_effect(cell, Effect { kind: EffectKind::Delay, value: delay });
            }
            played.effects().for_each(|effect| place_effect(cell, effect));
        })
    }

    /// Where the music that is being heard stands.
    fn heard_position(&self) -> Option<(Position, u32)> {
        let (status, head) = (self.engine.status(), self.play_head()?);
        let on_the_way = self.device.latency.as_secs_f64() * status.tempo / 60.0 * f64::from(self.song.rows_per_beat);
        let exact = (f64::from(head.row) + f64::from(status.row_fraction.min(0.999)) - on_the_way).max(0.0);
        Some(self.place_in_take(Position { row: exact as u32, ..head }, exact.fract()))
    }

    /// A row and a delay in 256ths, for a moment some share of the way through a row. Quantized, it is the nearest row.
    pub(super) fn place_in_take(&self, position: Position, share: f64) -> (Position, u32) {
        match (if self.quantizes() { share.round() * 256.0 } else { (share * 256.0).round() }) as u32 {
            256.. => (self.row_after(position), 0),
            delay => (position, delay),
        }
    }

    pub(super) fn row_after(&self, Position { order, row }: Position) -> Position {
        if self.song.pattern_at(order).is_some_and(|pattern| row + 1 < pattern.rows) {
            return Position { order, row: row + 1 };
        }
        Position { order: if self.loops_pattern() { order } else { position_after(&self.song, order) }, row: 0 }
    }
}
