//! Writes the pitch and modulation wheels into a take, as slides and vibrato on the notes that are held.

use super::record::{add_to_take, row_after};
use crate::editor::access::Editor;
use crate::editor::view::Recorded;
use crate::engine::Position;
use crate::engine::midi::PitchWheels;
use crate::song::{Cell, Channel, Effect, EffectKind, Key, NoteSource, Tuning};

/// More than pass between two looks at the play head, unless the song has jumped.
const MOST_ROWS: usize = 16;

/// The key nearest to where a bent note starts, and how many slide steps from the played key that is.
pub fn bent_key(editor: &Editor, (channel, key): (Channel, Key), instrument: usize) -> (Key, i32) {
    let semitones = editor.view.recorder.midi.wheels[channel.index()].bend.round();
    // In a kit or another tuning, the next key is not a semitone higher.
    let mut is_chromatic = *editor.view.song.tuning == Tuning::default();
    if let Some(instrument) = editor.view.song.instruments.get(instrument) {
        instrument.patch.voice.visit_note_sources(&mut |source| is_chromatic &= source != NoteSource::Key);
    }
    let bent = Key::new(i32::from(key.number()) + semitones as i32).filter(|_| is_chromatic);
    bent.map_or((key, 0), |bent| (bent, slide_steps(semitones)))
}

/// Writes the rows that have ended before `now`, which is `None` while the song is stopped.
pub fn record_wheels_until(editor: &mut Editor, now: Option<Position>) {
    let now = now.filter(|_| editor.view.is_recording());
    let (Some(first), Some(now)) = (std::mem::replace(&mut editor.view.recorder.midi.wheel_row, now), now) else {
        return;
    };
    let rows = std::iter::successors(Some(first), |row| Some(row_after(editor, *row))).take(MOST_ROWS);
    let passed = rows.clone().position(|row| row == now).unwrap_or(1);
    for row in rows.take(passed).collect::<Vec<_>>() {
        record_wheels_on(editor, row);
    }
}

fn record_wheels_on(editor: &mut Editor, position: Position) {
    let rows_a_second = editor.document.transport.engine.status().tempo / 60.0 * editor.view.song.rows_in_a_beat();
    let cycles_a_row = f64::from(PitchWheels::VIBRATO_HERTZ) / rows_a_second;
    // With ticks, the digits count for each of those but the first, and a cycle has four times the steps.
    let moves = editor.view.song.ticks.map(|ticks| ticks.per_row.max(2) as i32 - 1);
    let finer = moves.map_or(1.0, |moves| 4.0 / f64::from(moves));
    let (moves, speed) = (moves.unwrap_or(1), cycles_a_row * f64::from(Effect::STEPS_A_CYCLE) * finer);
    let speed = speed.round().clamp(1.0, 15.0) as u32;
    let (next, midi) = (row_after(editor, position), &mut editor.view.recorder.midi);
    let mut recorded = Vec::new();
    for note in midi.notes.iter_mut().filter(|note| note.at.is_some()) {
        // Quantizing may have moved it on to the next row.
        if std::mem::take(&mut note.is_new) && note.at.is_some_and(|(began, _)| began == next) {
            continue;
        }
        let wheels = midi.wheels[note.key.0.index()];
        // What one row cannot hold is left for the next.
        let slide = ((slide_steps(wheels.bend) - note.slid) / moves).clamp(-0xFF, 0xFF);
        note.slid += slide * moves;
        let depth = (wheels.vibrato * Effect::VIBRATO_STEPS_A_SEMITONE as f32).round() as u32;
        let values = [
            (EffectKind::SlideUp, slide.max(0).unsigned_abs(), slide != 0),
            (EffectKind::SlideDown, slide.min(0).unsigned_abs(), slide != 0),
            (EffectKind::Vibrato, speed << 4 | depth, depth > 0),
        ];
        let effects = values.map(|(kind, value, is_due)| is_due.then_some(Effect { kind, value })).into();
        let cell = Cell { effects, ..Cell::default() };
        recorded.extend((!cell.is_empty()).then_some(Recorded { position, delay: 0, track: note.track, cell }));
    }
    recorded.into_iter().for_each(|recorded| add_to_take(editor, recorded));
}

fn slide_steps(semitones: f32) -> i32 {
    (semitones * Effect::SLIDE_STEPS_A_SEMITONE as f32).round() as i32
}
