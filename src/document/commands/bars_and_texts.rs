//! Time signatures, markers and lyrics.

use std::collections::HashSet;
use std::sync::Arc;

use super::common::{Command, pattern, set};
use crate::document::command::Context::{Global, Pattern};
use crate::document::command::{Call, Goal, Item, Parameter, Question, Reply, Response, Subject};
use crate::document::state::Document;
use crate::engine::Position;
use crate::files::song_settings::parse_time_signature;
use crate::files::unknown;
use crate::song::{Song, TextKind, TimeSignature};

/// Stands for the song's time signature.
const OF_THE_SONG: &str = "song";

const SIGNATURE: Parameter<TimeSignature> =
    Parameter::new("signature", "such as 3/4", |text, _| parse_time_signature(text));
const OWN_SIGNATURE: Parameter<Option<TimeSignature>> =
    Parameter::new("signature", "such as 6/8, or `song` for the song's", |text, _| {
        let is_own = !text.is_empty() && !text.eq_ignore_ascii_case(OF_THE_SONG);
        is_own.then(|| parse_time_signature(text)).transpose()
    });
const MARKER: Parameter<String> = Parameter::text("text", "an empty one removes the marker");
const LYRIC: Parameter<String> = Parameter::text(
    "text",
    "a `-` after it joins the next, a `/` before it begins a line, and an empty one removes it",
);
const GOAL: Parameter<String> = Parameter::text("marker", "a section's name or a marker's text");

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("song.time-signature", Global, &[], "Set the time signature (meter), which bars and the metronome follow", of_song).takes(&[SIGNATURE.info]),
    Command::new("pattern.time-signature", Global, &[], "Give the pattern a time signature of its own", of_pattern).on(Subject::Position).takes(&[OWN_SIGNATURE.info]),
    Command::new("pattern.marker", Pattern, &["alt+w"], "Set the marker of this row", |document, call| text(document, call, TextKind::Marker, &MARKER)).takes(&[MARKER.info]),
    Command::new("pattern.lyric", Pattern, &["alt+y"], "Set the lyric of this row", |document, call| text(document, call, TextKind::Lyric, &LYRIC)).takes(&[LYRIC.info]),
    Command::new("cursor.go-to-marker", Global, &[], "Go to a section or a marker", go_to_marker).takes(&[GOAL.info]),
];

fn of_song(document: &mut Document, call: &Call) -> Response {
    let signature = call.ask(&SIGNATURE, || Question::text("Time signature", call.song.time_signature))?;
    set(document, call, "set the time signature", |song| song.time_signature = signature)
}

fn of_pattern(document: &mut Document, call: &Call) -> Response {
    let (index, old) = pattern(call);
    let signature = call.ask(&OWN_SIGNATURE, || {
        Question::text(format!("Time signature of {}, or `{OF_THE_SONG}`", old.name), call.song.time_signature_of(old))
    })?;
    set(document, call, "set the pattern's time signature", |song| {
        Arc::make_mut(&mut song.patterns[index]).time_signature = signature
    })
}

fn text(document: &mut Document, call: &Call, kind: TextKind, parameter: &Parameter<String>) -> Response {
    let ((index, old), row) = (pattern(call), call.place.row);
    let title = match kind {
        TextKind::Marker => format!("Marker on row {row:02}"),
        TextKind::Lyric => format!("Lyric on row {row:02} (`la-` joins the next, `/la` begins a line)"),
    };
    let text = call.ask(parameter, || Question::text(title, old.text(row, kind).unwrap_or_default()))?;
    set(document, call, &format!("set a {}", kind.name()), |song| {
        Arc::make_mut(&mut song.patterns[index]).set_text(row, kind, &text)
    })
}

/// The sections, and each marker where it is first played. One whose text has come before is told apart by its place.
fn markers(song: &Song) -> Vec<(String, Position)> {
    let (mut patterns, mut texts) = (HashSet::new(), HashSet::new());
    let entries = song.order.iter().enumerate().filter(|(_, entry)| patterns.insert(entry.pattern));
    let markers = entries.flat_map(|(order, entry)| {
        song.patterns[entry.pattern].texts_of(TextKind::Marker).map(move |(row, text)| (text, Position { order, row }))
    });
    let mut all: Vec<_> =
        song.sections().map(|(order, name)| (name, Position { order, row: 0 })).chain(markers).collect();
    all.sort_by_key(|(_, at)| *at);
    all.dedup();
    let named = all.into_iter().map(|(text, at)| match texts.insert(text) {
        true => (text.to_owned(), at),
        false => (format!("{text} at {:02X}:{:02}", at.order, at.row), at),
    });
    named.collect()
}

fn go_to_marker(_: &mut Document, call: &Call) -> Response {
    let markers = markers(&call.song);
    if markers.is_empty() {
        return Err(format!("The song has no markers or sections; {} sets one", call.key_for("pattern.marker")).into());
    }
    let item =
        |(text, at): &(String, Position)| Item::new(text, format!("position {:02X}, row {:02}", at.order, at.row));
    let chosen = call.ask(&GOAL, || Question::list("Sections and markers", markers.iter().map(item)))?;
    let found = markers.iter().find(|(text, _)| *text == chosen);
    let (_, at) = found.ok_or_else(|| unknown("marker", &chosen, markers.iter().map(|(text, _)| text.as_str())))?;
    Ok(Reply::go_to(Goal::Row(*at)))
}
