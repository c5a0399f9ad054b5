//! Writes what is played over MIDI into the grid: a step at a time, or as a take.

use super::automation::{Automation, is_point};
use super::field::set_effect;
use super::midi_wheels::Wheels;
use super::record::Recorded;
use super::{change_cell, change_pattern};
use crate::editor::matrix::Turn;
use crate::editor::{Editor, Outcome, Pane};
use crate::engine::Position;
use crate::engine::midi::{Played, PlayedEvent, knob_position};
use crate::song::{Cell, Channel, Effect, EffectKind, Key, Note, Song, Target, Track, VoiceMode};

/// Keys that go down this close to the first are a chord. Later ones, even legato, are the next step.
const CHORD_SECONDS: f64 = 0.08;

#[derive(Default)]
pub struct Fingers {
    /// The notes that have been written and have not ended.
    pub(super) notes: Vec<Written>,
    pub(super) wheels: Wheels,
    /// The frame on which the chord that is being entered began.
    chord_began: u64,
    /// The row that the take's latest note is on, and the tracks that have one there.
    latest_row: (Position, Vec<usize>),
}

#[derive(Clone, Copy)]
pub(super) struct Written {
    pub key: (Channel, Key),
    pub track: usize,
    /// Where it was recorded, with its delay. A step has none.
    pub at: Option<(Position, u32)>,
    /// The slide steps by which what has been written stands above its key.
    pub slid: i32,
    /// Whether the row in which it was struck is still playing.
    pub is_new: bool,
}

impl Editor {
    pub(in crate::editor) fn write_midi_note(&mut self, played: Played, may_edit: bool) -> Outcome {
        let at = played.at.filter(|_| self.is_recording()).map(|(position, share)| self.place_in_take(position, share));
        let is_performing = played.at.is_some() || self.is_recording() || self.in_play_mode();
        let takes_steps = may_edit && self.pattern.editing && self.focus == Pane::Pattern && !is_performing;
        match (played.event, at) {
            (PlayedEvent::NoteOn { channel, key, velocity, instrument }, Some(at)) => {
                let (bent, slid) = self.bent_key((channel, key), instrument);
                self.record_strike((channel, key), struck(bent, velocity, instrument), slid, at)
            }
            (PlayedEvent::NoteOn { channel, key, velocity, instrument }, None) if takes_steps => {
                self.enter_step((channel, key), struck(key, velocity, instrument), played.frame)
            }
            (PlayedEvent::KeyUp { channel, key }, _) => {
                self.midi.fingers.notes.retain(|note| note.at.is_some() || note.key != (channel, key));
                Ok(())
            }
            (PlayedEvent::NoteOff { channel, key }, _) => {
                self.record_ends(|note| note.key == (channel, key), at);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// Ends the notes that are still held, where the music is.
    pub(in crate::editor) fn end_midi_take(&mut self) {
        let status = self.engine.status();
        self.record_ends(|_| true, Some(self.place_in_take(status.position, status.row_fraction.into())));
        self.midi.fingers.latest_row.1.clear();
    }

    fn enter_step(&mut self, key: (Channel, Key), cell: Cell, frame: u64) -> Outcome {
        let fingers = &mut self.midi.fingers;
        let seconds = frame.saturating_sub(fingers.chord_began) as f64 / f64::from(self.engine.settings().rate);
        let joins_chord = !fingers.notes.is_empty() && (self.pattern.chords || seconds < CHORD_SECONDS);
        if !joins_chord {
            (fingers.notes, fingers.chord_began) = (Vec::new(), frame);
            self.pattern.chord_row = self.pattern.cursor.row;
            self.history.close_step();
        }
        let (row, index) = (self.pattern.chord_row.min(self.shown_pattern().rows - 1), self.pattern_index());
        let label = format!("enter a note on row {row:02}");
        let track = self.track_for_midi(&label, index, cell.instrument, Vec::new())?;
        self.edit_cell_at(&label, (index, row, track), |old| {
            *old = Cell { effects: std::mem::take(&mut old.effects), ..cell }
        })?;
        self.midi.fingers.notes.push(Written { key, track, at: None, slid: 0, is_new: true });
        if !joins_chord {
            self.advance();
        }
        Ok(())
    }

    fn record_strike(
        &mut self,
        key: (Channel, Key),
        cell: Cell,
        slid: i32,
        (position, delay): (Position, u32),
    ) -> Outcome {
        let patch = cell.instrument.and_then(|index| self.song.instruments.get(usize::from(index)));
        let is_mono = patch.is_some_and(|it| it.patch.mode != VoiceMode::Poly);
        let Some(pattern) = self.song.order.get(position.order).map(|it| it.pattern) else { return Ok(()) };
        let fingers = &mut self.midi.fingers;
        if std::mem::replace(&mut fingers.latest_row.0, position) != position {
            fingers.latest_row.1.clear();
        }
        // A note that is struck again, or the next of a single line, takes over from the last on its track.
        let is_before = |note: &mut Written| note.at.is_some() && (note.key == key || is_mono && note.key.0 == key.0);
        let before = fingers.notes.extract_if(.., is_before).last();
        let taken = fingers.latest_row.1.clone();
        self.history.reopen_step();
        let track = match before {
            Some(before) if is_mono || !taken.contains(&before.track) => before.track,
            _ => self.track_for_midi(&self.take_label(), pattern, cell.instrument, taken)?,
        };
        if let Some(before) = before.filter(|before| before.track != track) {
            self.record_end(before, (position, delay));
        }
        self.midi.fingers.latest_row.1.push(track);
        self.midi.fingers.notes.push(Written { key, track, at: Some((position, delay)), slid, is_new: true });
        self.add_to_take(Recorded { position, delay, track, cell });
        Ok(())
    }

    fn record_ends(&mut self, chosen: impl Fn(&Written) -> bool, at: Option<(Position, u32)>) {
        let ended: Vec<_> = self.midi.fingers.notes.extract_if(.., |note| chosen(note)).collect();
        ended.into_iter().zip(at.into_iter().cycle()).for_each(|(note, at)| self.record_end(note, at));
    }

    fn record_end(&mut self, Written { track, at, .. }: Written, (position, delay): (Position, u32)) {
        let (delay, cell) = match at {
            None => return,
            // An OFF has no room in the note's own cell.
            Some((began, late)) if began == position && delay > late => {
                let length = Effect { kind: EffectKind::Length, value: delay - late };
                (late, Cell { effects: vec![Some(length)], ..Cell::default() })
            }
            Some(_) => (delay, Cell { note: Some(Note::Off), ..Cell::default() }),
        };
        self.add_to_take(Recorded { position, delay, track, cell });
    }

    /// The cursor's track or, for a chord, one to its right that holds no other instrument's notes. It adds one if need be.
    fn track_for_midi(
        &mut self,
        label: &str,
        pattern: usize,
        instrument: Option<u8>,
        mut taken: Vec<usize>,
    ) -> Result<usize, String> {
        let first = self.pattern.cursor.track;
        taken.extend(self.midi.fingers.notes.iter().map(|note| note.track));
        let foreign = |cell: &Cell| matches!(cell.note, Some(Note::On(_))) && cell.instrument != instrument;
        let others = self.song.patterns[pattern].cells().filter(|(_, track, cell)| *track != first && foreign(cell));
        taken.extend(others.map(|(_, track, _)| track));
        let is_free = |track: &usize| !taken.contains(track) && self.song.tracks[*track].automates.is_none();
        let name =
            self.song.instruments.get(instrument.unwrap_or(0) as usize).map_or("", |it| &it.patch.name).to_owned();
        match (first..self.song.tracks.len()).find(is_free) {
            Some(track) => Ok(track),
            None => self.append_track(label, Track::new(name)),
        }
    }

    /// At the end, since moving a track would end its note.
    fn append_track(&mut self, label: &str, track: Track) -> Result<usize, String> {
        self.edit_merging(label, |song| {
            song.tracks.push(Track { name: song.free_track_name(&track.name), ..track });
            Ok(())
        })?;
        Ok(self.song.tracks.len() - 1)
    }

    /// Makes the row a ramp from where the input stood to a point on the next row.
    pub(in crate::editor) fn record_turn(&mut self, turn: Turn, position: Position) -> Outcome {
        let (label, next) = (self.take_label(), self.row_after(position));
        for target in turn.targets(&self.song) {
            self.history.reopen_step();
            let track = match self.song.tracks.iter().position(|track| track.automates.as_ref() == Some(&target)) {
                Some(track) => track,
                None => self.append_track(&label, Track::automating(target.clone()))?,
            };
            let from = slider_at(&self.song, &target, track, position);
            self.edit_merging(&label, |song| {
                put_point(song, position, track, EffectKind::Ramp, from)?;
                put_point(song, next, track, EffectKind::Set, knob_position(turn.value))
            })?;
        }
        Ok(())
    }
}

fn struck(key: Key, velocity: u8, instrument: usize) -> Cell {
    let velocity = Some(velocity).filter(|velocity| *velocity < Cell::FULL_VELOCITY);
    Cell { note: Some(Note::On(key)), instrument: u8::try_from(instrument).ok(), velocity, effects: Vec::new() }
}

fn slider_at(song: &Song, target: &Target, track: usize, at: Position) -> f64 {
    let automated = Automation::of(song, at.order, track).and_then(|automation| automation.at(at.row));
    let setting = || Some(target.input(song).map(|input| input.spec.position_of(input.value))?.clamp(0.0, 1.0));
    automated.map(|reading| reading.position).or_else(setting).unwrap_or(0.0)
}

fn put_point(song: &mut Song, at: Position, track: usize, kind: EffectKind, slider: f64) -> Outcome {
    let Some(index) =
        song.order.get(at.order).map(|entry| entry.pattern).filter(|index| at.row < song.patterns[*index].rows)
    else {
        return Ok(());
    };
    let point = Effect { kind, value: (slider * f64::from(kind.max_value())).round() as u32 };
    change_pattern(song, index, |pattern| {
        change_cell(pattern, at.row, track, |cell| {
            let column = cell.effects.iter().position(|slot| slot.is_none_or(|effect| is_point(effect.kind)));
            set_effect(cell, column.unwrap_or(cell.effects.len()), Some(point));
        });
        Ok(())
    })
}
