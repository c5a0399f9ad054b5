//! The song's own settings: title, tempo, rows per beat and tuning.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::Context::Global;
use super::{Command, Editor, Item, Outcome};
use crate::dsp::MIDDLE_C_HZ;
use crate::files::{quoted, scala, value};
use crate::modules::Measure;
use crate::song::{Key, Keymap, Song, Tuning, limits};

type Action = fn(&mut Editor) -> Outcome;

const MOST_DIVISIONS: u32 = 1200;
const A4: i32 = 69;

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("song.settings", Global, &["ctrl+u", "f10"], "Show the song's settings, and change one", settings),
    Command::new("song.title", Global, &[], "Set the song's title", title),
    Command::new("song.tempo", Global, &[], "Set the tempo, in beats a minute (BPM)", tempo),
    Command::new("song.rows-per-beat", Global, &[], "Set how many rows make a beat", rows_per_beat),
    Command::new("song.tuning", Global, &[], "Tune the song: equal steps, a Scala scale or keymap, or the pitch of A-4", tuning),
];

pub fn number_within(text: &str, range: RangeInclusive<u32>) -> Result<u32, String> {
    let wrong = || format!("{} is not a whole number from {} to {}", quoted(text), range.start(), range.end());
    text.parse().ok().filter(|number| range.contains(number)).ok_or_else(wrong)
}

pub fn tempo_in(text: &str) -> Result<f64, String> {
    value::parse_within(text.to_lowercase().trim_end_matches("bpm"), "tempo", Measure::Number, limits::TEMPO)
}

fn change(editor: &mut Editor, label: &str, change: impl FnOnce(&mut Song)) -> Outcome {
    editor.edit(label, |song| {
        change(song);
        Ok(())
    })
}

/// A list of things to do, each with its present state.
pub fn menu<const N: usize>(editor: &mut Editor, title: &str, entries: [(&str, String, Action); N]) -> Outcome {
    let items = entries.iter().map(|(label, detail, _)| Item::new(*label, detail)).collect();
    let actions = entries.map(|(.., action)| action);
    editor.pick(title, items, move |editor, index| actions[index](editor))
}

fn settings(editor: &mut Editor) -> Outcome {
    let song = &editor.song;
    menu(
        editor,
        "Song",
        [
            ("Tempo", format!("{} beats a minute", song.tempo), tempo),
            ("Rows per beat", song.rows_per_beat.to_string(), rows_per_beat),
            ("Title", song.title.clone(), title),
            ("Tuning", tuning_name(&song.tuning), tuning),
        ],
    )
}

fn title(editor: &mut Editor) -> Outcome {
    editor.ask_text("Title", editor.song.title.clone(), |editor, title| {
        change(editor, "set the title", |song| song.title = title.into())
    })
}

fn tempo(editor: &mut Editor) -> Outcome {
    editor.ask_text("Beats a minute", editor.song.tempo.to_string(), |editor, text| {
        let tempo = tempo_in(text)?;
        change(editor, "set the tempo", |song| song.tempo = tempo)
    })
}

fn rows_per_beat(editor: &mut Editor) -> Outcome {
    editor.ask_text("Rows per beat", editor.song.rows_per_beat.to_string(), |editor, text| {
        let rows = number_within(text, limits::ROWS_PER_BEAT)?;
        change(editor, "set the rows per beat", |song| song.rows_per_beat = rows)
    })
}

fn tuning_name(tuning: &Tuning) -> String {
    let steps = tuning.scale.len();
    match &tuning.name {
        name if !name.is_empty() => name.clone(),
        _ if tuning.scale == Tuning::equal(steps as u32).scale => format!("{steps} equal steps to the octave"),
        _ => format!("a scale of {steps} notes"),
    }
}

fn hertz_of_a4(tuning: &Tuning) -> Option<f64> {
    Some(MIDDLE_C_HZ * tuning.pitch(Key::new(A4)?)?.exp2())
}

fn tuning(editor: &mut Editor) -> Outcome {
    let tuning = &editor.song.tuning;
    let pitch = hertz_of_a4(tuning).map_or_else(|| "silent in this keymap".into(), |hertz| format!("{hertz:.2} Hz"));
    menu(
        editor,
        &format!("Tuning: {}", tuning_name(tuning)),
        [
            ("Standard", "12 equal steps, with A-4 at 440 Hz".into(), |editor| retune(editor, Tuning::default())),
            ("Equal steps", "any number to the octave, one to a key".into(), equal_steps),
            ("Scale", "from a Scala .scl or .ascl file".into(), scale),
            ("Keymap", "from a Scala .kbm file".into(), keymap),
            ("Pitch of A-4", pitch, concert_pitch),
        ],
    )
}

fn retune(editor: &mut Editor, tuning: Tuning) -> Outcome {
    let name = tuning_name(&tuning);
    change(editor, "change the tuning", |song| song.tuning = Arc::new(tuning))?;
    editor.say(format!("Tuning: {name}"));
    Ok(())
}

fn equal_steps(editor: &mut Editor) -> Outcome {
    editor.ask_text("Steps to the octave", editor.song.tuning.scale.len().to_string(), |editor, text| {
        retune(editor, Tuning::equal(number_within(text, 1..=MOST_DIVISIONS)?))
    })
}

fn scale(editor: &mut Editor) -> Outcome {
    editor.ask_path("Scala scale", editor.folder_text(), scala::SCALE_FILES, |editor, path| {
        let loaded = scala::load_scale(&path).map_err(|faults| faults.summary())?;
        retune(editor, loaded.value)?;
        editor.report("Tuning", loaded.warnings.iter().map(ToString::to_string).collect());
        Ok(())
    })
}

fn keymap(editor: &mut Editor) -> Outcome {
    editor.ask_path("Scala keymap", editor.folder_text(), scala::KEYMAP_FILES, |editor, path| {
        with_keymap(editor, scala::load_keymap(&path).map_err(|faults| faults.summary())?)
    })
}

fn with_keymap(editor: &mut Editor, keymap: Keymap) -> Outcome {
    retune(editor, Tuning { keymap, ..Tuning::clone(&editor.song.tuning) })
}

fn concert_pitch(editor: &mut Editor) -> Outcome {
    let hertz = hertz_of_a4(&editor.song.tuning).ok_or("A-4 is silent in this keymap")?;
    editor.ask_text("Pitch of A-4", format!("{} Hz", (hertz * 100.0).round() / 100.0), |editor, text| {
        let reference_hz = value::parse_within(text, "pitch", Measure::Hertz, 20.0..=20_000.0)?;
        with_keymap(editor, Keymap { reference: A4 as u8, reference_hz, ..editor.song.tuning.keymap.clone() })
    })
}
