//! Writes what is played over MIDI into the grid: a step at a time, or as a take.

use super::midi_wheels::bent_key;
use super::record::{add_to_take, place_in_take, take_label, write_played};
use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::cell_edits::{advance, edit_cell_at};
use crate::editor::view::{Pane, Recorded, WrittenNote};
use crate::engine::Position;
use crate::engine::midi::{Played, PlayedEvent};
use crate::song::{Cell, Channel, Effect, EffectKind, Key, Note, Track, VoiceMode};

/// Keys that go down this close to the first are a chord. Later ones, even legato, are the next step.
const CHORD_SECONDS: f64 = 0.08;

pub fn write_midi_note(editor: &mut Editor, played: Played, may_edit: bool) -> Outcome {
    let at = played
        .at
        .filter(|_| editor.view.is_recording())
        .map(|(position, share)| place_in_take(editor, position, share));
    let is_performing = played.at.is_some() || editor.view.is_recording() || editor.view.in_play_mode();
    let takes_steps =
        may_edit && editor.view.pattern.editing && editor.view.panes.focus == Pane::Pattern && !is_performing;
    match (played.event, at) {
        (PlayedEvent::NoteOn { channel, key, velocity, instrument }, Some(at)) => {
            let (bent, slid) = bent_key(editor, (channel, key), instrument);
            record_strike(editor, (channel, key), struck(bent, velocity, instrument), slid, at)
        }
        (PlayedEvent::NoteOn { channel, key, velocity, instrument }, None) if takes_steps => {
            enter_step(editor, (channel, key), struck(key, velocity, instrument), played.frame)
        }
        (PlayedEvent::KeyUp { channel, key }, _) => {
            editor.view.recorder.midi.notes.retain(|note| note.at.is_some() || note.key != (channel, key));
            Ok(())
        }
        (PlayedEvent::NoteOff { channel, key }, _) => {
            record_ends(editor, |note| note.key == (channel, key), at);
            Ok(())
        }
        _ => Ok(()),
    }
}

/// Ends the notes that are still held, where the music is.
pub fn end_midi_take(editor: &mut Editor) {
    let status = editor.document.transport.engine.status();
    record_ends(editor, |_| true, Some(place_in_take(editor, status.position, status.row_fraction.into())));
    editor.view.recorder.midi.latest_row.1.clear();
}

fn enter_step(editor: &mut Editor, key: (Channel, Key), cell: Cell, frame: u64) -> Outcome {
    let midi = &mut editor.view.recorder.midi;
    let seconds =
        frame.saturating_sub(midi.chord_began) as f64 / f64::from(editor.document.transport.engine.settings().rate);
    let joins_chord = !midi.notes.is_empty() && (editor.view.pattern.chords || seconds < CHORD_SECONDS);
    if !joins_chord {
        (midi.notes, midi.chord_began) = (Vec::new(), frame);
        editor.view.pattern.chord_row = editor.view.pattern.cursor.row;
        editor.close_step();
    }
    let (row, index) =
        (editor.view.pattern.chord_row.min(editor.view.shown_pattern().rows - 1), editor.view.pattern_index());
    let label = format!("enter a note on row {row:02}");
    let track = track_for_midi(editor, &label, index, cell.instrument, Vec::new())?;
    edit_cell_at(editor, &label, (index, row, track), |old| {
        *old = Cell { effects: std::mem::take(&mut old.effects), locks: old.locks.clone(), ..cell }
    })?;
    editor.view.recorder.midi.notes.push(WrittenNote { key, track, at: None, slid: 0, is_new: true });
    if !joins_chord {
        advance(editor);
    }
    Ok(())
}

fn record_strike(
    editor: &mut Editor,
    key: (Channel, Key),
    cell: Cell,
    slid: i32,
    (position, delay): (Position, u32),
) -> Outcome {
    let patch = cell.instrument.and_then(|index| editor.view.song.instruments.get(usize::from(index)));
    let is_mono = patch.is_some_and(|it| it.patch.mode != VoiceMode::Poly);
    let Some(pattern) = editor.view.song.order.get(position.order).map(|it| it.pattern) else { return Ok(()) };
    let midi = &mut editor.view.recorder.midi;
    if std::mem::replace(&mut midi.latest_row.0, position) != position {
        midi.latest_row.1.clear();
    }
    // A note that is struck again, or the next of a single line, takes over from the last on its track.
    let is_before = |note: &mut WrittenNote| note.at.is_some() && (note.key == key || is_mono && note.key.0 == key.0);
    let before = midi.notes.extract_if(.., is_before).last();
    let taken = midi.latest_row.1.clone();
    editor.reopen_step();
    let track = match before {
        Some(before) if is_mono || !taken.contains(&before.track) => before.track,
        _ => track_for_midi(editor, &take_label(editor), pattern, cell.instrument, taken)?,
    };
    if let Some(before) = before.filter(|before| before.track != track) {
        record_end(editor, before, (position, delay));
    }
    editor.view.recorder.midi.latest_row.1.push(track);
    editor.view.recorder.midi.notes.push(WrittenNote { key, track, at: Some((position, delay)), slid, is_new: true });
    add_to_take(editor, Recorded { position, delay, track, cell });
    Ok(())
}

fn record_ends(editor: &mut Editor, chosen: impl Fn(&WrittenNote) -> bool, at: Option<(Position, u32)>) {
    let ended: Vec<_> = editor.view.recorder.midi.notes.extract_if(.., |note| chosen(note)).collect();
    ended.into_iter().zip(at.into_iter().cycle()).for_each(|(note, at)| record_end(editor, note, at));
}

fn record_end(editor: &mut Editor, WrittenNote { track, at, .. }: WrittenNote, (position, delay): (Position, u32)) {
    let (delay, cell) = match at {
        None => return,
        // An OFF has no room in the note's own cell.
        Some((began, late)) if began == position && delay > late => {
            let length = Effect { kind: EffectKind::Length, value: delay - late };
            (late, Cell { effects: vec![Some(length)], ..Cell::default() })
        }
        Some(_) => (delay, Cell { note: Some(Note::Off), ..Cell::default() }),
    };
    add_to_take(editor, Recorded { position, delay, track, cell });
}

/// The cursor's track or, for a chord, one to its right that holds no other instrument's notes. It adds one if need be.
fn track_for_midi(
    editor: &mut Editor,
    label: &str,
    pattern: usize,
    instrument: Option<u8>,
    mut taken: Vec<usize>,
) -> Result<usize, String> {
    let first = editor.view.pattern.cursor.track;
    taken.extend(editor.view.recorder.midi.notes.iter().map(|note| note.track));
    let foreign = |cell: &Cell| matches!(cell.note, Some(Note::On(_))) && cell.instrument != instrument;
    let others = editor.view.song.patterns[pattern].cells().filter(|(_, track, cell)| *track != first && foreign(cell));
    taken.extend(others.map(|(_, track, _)| track));
    let is_free = |track: &usize| !taken.contains(track) && editor.view.song.tracks[*track].automates.is_none();
    let name =
        editor.view.song.instruments.get(instrument.unwrap_or(0) as usize).map_or("", |it| &it.patch.name).to_owned();
    match (first..editor.view.song.tracks.len()).find(is_free) {
        Some(track) => Ok(track),
        None => append_track(editor, label, Track::new(name)),
    }
}

pub fn append_track(editor: &mut Editor, label: &str, track: Track) -> Result<usize, String> {
    editor.edit_merging(label, |song| {
        song.tracks.push(Track { name: song.free_track_name(&track.name), ..track });
        Ok(())
    })?;
    Ok(editor.view.song.tracks.len() - 1)
}

fn struck(key: Key, velocity: u8, instrument: usize) -> Cell {
    let velocity = Some(velocity).filter(|velocity| *velocity < Cell::FULL_VELOCITY);
    Cell { note: Some(Note::On(key)), instrument: u8::try_from(instrument).ok(), velocity, ..Cell::default() }
}

pub fn end_take(editor: &mut Editor) {
    if editor.view.is_recording() {
        end_midi_take(editor);
        write_played(editor, true);
        editor.view.recorder.is_recording = false;
    }
}
