//! Fills: Euclidean rhythms, chords, and keeping to a scale.

use super::notes::{ONLY, change_keys, edit_or_preview, report};
use super::query::split_pitch_class;
use super::scope::{SCOPE, Scope};
use crate::document::command::Context::Pattern;
use crate::document::command::{Call, Item, Parameter, Question, Reply, Response, Subject, read};
use crate::document::{Outcome, counted};
use crate::editor::access::Editor;
use crate::editor::cell_edits::step_down;
use crate::editor::commands::row::{ViewCommand, with_call};
use crate::files::{grid, quoted, unknown};
use crate::song::edit::arrange::{Chord, Rhythm, Scale};
use crate::song::{Cell, Key, Note, VoiceMode, limits};

/// Of the rhythms that are listed. A script can give longer ones.
const MOST_LISTED_STEPS: usize = 32;
const NO_SCALE: &str = "off";

const RHYTHM: Parameter<Rhythm> = Parameter::new("rhythm", "hits and steps, such as 3/8", |text, _| parse_rhythm(text));
const ROTATION: Parameter<i32> =
    Parameter::new("rotation", "so many steps later, or earlier with a minus", |text, _| {
        text.trim().parse().map_err(|_| format!("{} is not a whole number of steps", quoted(text)))
    })
    .optional();
const NOTE: Parameter<Key> = Parameter::new("note", "such as C-4", |text, _| grid::parse_key(text)).by_name();
const EVERY: Parameter<u32> =
    Parameter::new("every", "the rows of a step", |text, _| read::number_within(text, limits::ROWS)).by_name();
const CHORD: Parameter<Chord> = Parameter::new("chord", "such as C, F#m7 or Bbsus4", |text, _| parse_chord(text));
const INVERSION: Parameter<u32> =
    Parameter::new("inversion", "0 has the root lowest, 1 the next note, and so on", |text, _| {
        read::number_within(text, 0..=u8::MAX.into())
    })
    .optional();
const OCTAVE: Parameter<u32> =
    Parameter::new("octave", "that of its lowest note", |text, _| read::number_within(text, 0..=9)).by_name();
const SCALE: Parameter<Scale> = Parameter::new("scale", "such as `A minor`", |text, _| parse_scale(text));
const ENTRY_SCALE: Parameter<Option<Scale>> = Parameter::new("scale", "such as `A minor`, or `off`", |text, _| {
    (!text.eq_ignore_ascii_case(NO_SCALE)).then(|| parse_scale(text)).transpose()
});

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("fill.chord", Pattern, &["alt+6"], "Write a chord by its name, over this track and those to its right", chord).takes(&[CHORD.info, INVERSION.info, OCTAVE.info]),
    with_call("fill.euclid", Pattern, &["alt+7"], "Fill the selected rows, or the rest of the track, with a Euclidean rhythm", euclid).takes(&[RHYTHM.info, ROTATION.info, NOTE.info, EVERY.info]),
    with_call("pattern.scale", Pattern, &["alt+8"], "Keep typed notes, and transposing by a step, to a scale", entry_scale).on(Subject::Nothing).takes(&[ENTRY_SCALE.info]),
    with_call("notes.fit-scale", Pattern, &["ctrl+alt+q"], "Move the notes of the selection, pattern, track or song to the nearest of a scale", fit_scale).takes(&[SCALE.info, SCOPE.info, ONLY.info]),
];

/// It repeats the note on its first row, if there is one.
fn euclid(editor: &mut Editor, call: &Call) -> Response {
    let rhythm = call.ask(&RHYTHM, || {
        let all = (2..=MOST_LISTED_STEPS).flat_map(|steps| (1..=steps).map(move |hits| (hits, steps)));
        let items: Vec<_> = all
            .map(|(hits, steps)| Item::new(format!("{hits}/{steps}"), Rhythm::euclidean(hits, steps).to_string()))
            .collect();
        let start = items.iter().position(|item| item.label == "3/8").unwrap_or(0);
        Question::previewed_list("Euclidean rhythm: hits/steps", items, start)
    })?;
    let rotations = || (0..rhythm.steps() as i32).map(|by| Item::new(by.to_string(), rhythm.rotated(by).to_string()));
    let rotation = match call.is_preview {
        true => call.get(&ROTATION)?.unwrap_or(0),
        false => call.ask_or(&ROTATION, 0, || Question::previewed_list("Rotation: steps later", rotations(), 0))?,
    };
    let (view, block) = (&editor.view, editor.view.block());
    let (index, track, pattern) = (view.pattern_index(), block.left.0, view.shown_pattern());
    if call.song.tracks[track].automates.is_some() {
        return Err("This track is for automation, and takes no notes".into());
    }
    let rows = if block.bottom > block.top { block.rows() } else { block.top..=pattern.rows - 1 };
    let first = pattern.cell(block.top, track).filter(|cell| cell.key().is_some());
    let hit = match (call.get(&NOTE)?, first) {
        (None, Some(cell)) => cell.clone(),
        (key, _) => {
            let note = Some(Note::On(key.map_or_else(|| view.note_at(0), Ok)?));
            Cell { note, instrument: view.instrument_for_cell(), ..Cell::default() }
        }
    };
    let (every, rhythm) = (call.get(&EVERY)?.unwrap_or(view.pattern.step.max(1)), rhythm.rotated(rotation));
    let mut hits = 0;
    edit_or_preview(editor, call, "fill a rhythm", |song| {
        song.change_pattern(index, |pattern| {
            hits = rhythm.fill(pattern, track, rows, every as usize, &hit);
            Ok(())
        })
    })?;
    Ok(Reply::say(format!("Wrote {}: {rhythm}", counted(hits, "note"))))
}

fn chord(editor: &mut Editor, call: &Call) -> Response {
    let floor = call.get(&OCTAVE)?.and_then(|octave| Key::new(12 * (octave as i32 + 1))).unwrap_or(call.place.key);
    let chord = call.ask(&CHORD, || {
        let (scale, pointed) = (editor.view.arrangement.scale, editor.view.cell_at_cursor().key());
        let root = pointed.map(Key::pitch_class).or(scale.map(|scale| scale.root)).unwrap_or(0);
        let item = |chord: Chord| {
            let keys = chord.keys(0, Key::MIDDLE_C).unwrap_or_default();
            let is_in_scale = scale.is_some_and(|scale| keys.iter().all(|key| scale.contains(*key)));
            let detail = format!("{}: {}", chord.about, class_names(keys.iter().map(|key| key.pitch_class())));
            let tags = [flat_name(chord.root).map(|name| name + chord.suffix), is_in_scale.then(|| "in scale".into())];
            Item::new(chord.to_string(), detail).tag(tags.into_iter().flatten().collect::<Vec<_>>().join(" "))
        };
        let start = Chord::all().position(|chord| chord.root == root).unwrap_or(0);
        Question::previewed_list("Chord", Chord::all().map(item), start)
    })?;
    let inversions = || {
        let item = |number: usize| Some(Item::new(number.to_string(), key_names(&chord.keys(number, floor).ok()?)));
        Question::previewed_list(format!("Inversion of {chord}"), (0..chord.notes()).filter_map(item), 0)
    };
    chord.keys(0, floor)?;
    let inversion =
        if call.is_preview { call.get(&INVERSION)?.unwrap_or(0) } else { call.ask_or(&INVERSION, 0, inversions)? };
    let keys = chord.keys(inversion as usize, floor)?;
    if call.is_preview {
        editor.hear_chord(&keys);
        return Ok(Reply::default());
    }
    let (place, instrument) =
        ((editor.view.pattern_index(), call.place.row, call.place.track), editor.view.instrument_for_cell());
    editor.edit("write a chord", |song| song.write_chord(place, &keys, instrument))?;
    step_down(editor);
    let added = editor.view.song.tracks.len() - call.song.tracks.len();
    let added = if added > 0 { format!("; added {}", counted(added, "track")) } else { String::new() };
    let text = format!("{chord}: {}{added}", key_names(&keys));
    Ok(match editor.view.patch().ok().filter(|patch| patch.mode != VoiceMode::Poly) {
        Some(patch) => Reply::warn(format!("{text}; but {} plays one note at a time", patch.name)),
        None => Reply::say(text),
    })
}

fn entry_scale(editor: &mut Editor, call: &Call) -> Response {
    let items = || [Item::new(NO_SCALE, "Every key plays its own note")].into_iter().chain(scale_items());
    let scale = call.ask(&ENTRY_SCALE, || Question::list("Keep notes to a scale", items()))?;
    editor.release_keys();
    editor.view.arrangement.scale = scale;
    Ok(Reply::say(match scale {
        Some(scale) => format!("Notes keep to {scale}: {}", class_names(scale.pitch_classes())),
        None => "Notes keep to no scale".into(),
    }))
}

fn fit_scale(editor: &mut Editor, call: &Call) -> Response {
    let start = Scale::all().position(|scale| Some(scale) == editor.view.arrangement.scale).unwrap_or(0);
    let scale = call.ask(&SCALE, || Question::list_from("Fit notes to a scale", scale_items(), start))?;
    let scope = Scope::asked(editor.view, call)?;
    let Some(changed) = change_keys(editor, call, &scope, "fit notes to a scale", |key| Ok(scale.fit(key)))? else {
        return Ok(Reply::default());
    };
    Ok(report(editor, call, changed, format!("Moved {} of {} into {scale}", counted(changed, "note"), scope.name)))
}

fn scale_items() -> impl Iterator<Item = Item> {
    Scale::all().map(|scale| {
        let other_name = flat_name(scale.root).map(|root| format!("{root} {}", scale.mode));
        Item::new(scale.to_string(), class_names(scale.pitch_classes())).tag(other_name.unwrap_or_default())
    })
}

/// That of a black key, so that a list finds it under either.
fn flat_name(class: u8) -> Option<String> {
    Key::name_of_class(class).ends_with('#').then(|| format!("{}b", Key::name_of_class(class + 1)))
}

fn class_names(classes: impl Iterator<Item = u8>) -> String {
    classes.map(Key::name_of_class).collect::<Vec<_>>().join(" ")
}

fn key_names(keys: &[Key]) -> String {
    keys.iter().map(Key::to_string).collect::<Vec<_>>().join(" ")
}

fn parse_rhythm(text: &str) -> Outcome<Rhythm> {
    let (hits, steps) =
        text.split_once('/').ok_or_else(|| format!("{} is not hits and steps, such as 3/8", quoted(text)))?;
    let steps = read::number_within(steps, limits::ROWS).map_err(|cause| format!("the steps: {cause}"))?;
    let hits = read::number_within(hits, 1..=steps).map_err(|cause| format!("the hits: {cause}"))?;
    Ok(Rhythm::euclidean(hits as usize, steps as usize))
}

fn parse_chord(text: &str) -> Outcome<Chord> {
    let no_root = || format!("{} does not begin with a note, as Am7 does", quoted(text));
    let (root, suffix) = split_pitch_class(text.trim()).ok_or_else(no_root)?;
    let chords = || Chord::all().filter(|chord| chord.root == root);
    let found = chords().find(|chord| chord.suffix == suffix.trim());
    found.ok_or_else(|| unknown("kind of chord", suffix, chords().map(|chord| chord.suffix).skip(1)))
}

fn parse_scale(text: &str) -> Outcome<Scale> {
    let no_root = || format!("{} does not begin with a note, as `A minor` does", quoted(text));
    let (root, mode) = split_pitch_class(text.trim()).ok_or_else(no_root)?;
    let (mode, scales) = (mode.replace('-', " "), || Scale::all().filter(|scale| scale.root == root));
    let found = scales().find(|scale| scale.mode.eq_ignore_ascii_case(mode.trim()));
    found.ok_or_else(|| unknown("scale", mode.trim(), scales().map(|scale| scale.mode)))
}
