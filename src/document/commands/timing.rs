//! A track's own length, speed and offset in a pattern.

use std::sync::Arc;

use serde_json::{Value, json};

use super::common::{Command, pattern, set};
use crate::document::command::Context::Pattern as Grid;
use crate::document::command::Subject::Cell as OnCell;
use crate::document::command::{Call, Parameter, Question, Reply, Response, read};
use crate::document::message::counted;
use crate::document::state::Document;
use crate::files::song_settings::parse_speed;
use crate::song::{Pattern, Speed, TrackTiming, limits};

const ROWS: Parameter<u32> =
    Parameter::new("rows", "no more than the pattern has", |text, _| read::number_within(text, limits::ROWS));
const SPEED: Parameter<Speed> = Parameter::new("speed", "such as 2, 1/2 or 5/4", |text, _| parse_speed(text));
const OFFSET: Parameter<u32> = Parameter::new("rows", "of the song, that count as played already", |text, _| {
    read::number_within(text, limits::TRACK_OFFSET)
});

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("track.length", Grid, &["ctrl+alt+l"], "Set after how many rows the track starts again, in this pattern", length).on(OnCell).takes(&[ROWS.info]),
    Command::new("track.speed", Grid, &["ctrl+alt+t"], "Set how many of the track's rows play in one of the song's, in this pattern", speed).on(OnCell).takes(&[SPEED.info]),
    Command::new("track.offset", Grid, &[], "Let the track begin this pattern as if it had already played for some rows", offset).on(OnCell).takes(&[OFFSET.info]),
];

/// For a query. Tracks are numbered from 1.
pub(super) fn timings_json(pattern: &Pattern) -> Value {
    let describe = |(track, timing): (&usize, &TrackTiming)| json!({ "track": track + 1, "rows": timing.rows, "speed": timing.speed.to_string(), "offset": timing.offset });
    pattern.timings.iter().map(describe).collect()
}

fn length(document: &mut Document, call: &Call) -> Response {
    let (pattern, old) = (pattern(call).1, timing(call));
    let rows =
        call.ask(&ROWS, || Question::text(format!("Rows of {}, up to {}", place(call), pattern.rows), old.rows))?;
    if rows > pattern.rows {
        let (name, rows, key) = (&pattern.name, counted(pattern.rows as usize, "row"), call.key_for("pattern.length"));
        return Err(
            format!("A track cannot be longer than its pattern, and {name} has {rows}; {key} changes that").into()
        );
    }
    change(document, call, "set the track's length", TrackTiming { rows, ..old })
}

fn speed(document: &mut Document, call: &Call) -> Response {
    let old = timing(call);
    let speed =
        call.ask(&SPEED, || Question::text(format!("Speed of {}, such as 2 or 3/4", place(call)), old.speed))?;
    change(document, call, "set the track's speed", TrackTiming { speed, ..old })
}

fn offset(document: &mut Document, call: &Call) -> Response {
    let old = timing(call);
    let offset = call.ask(&OFFSET, || Question::text(format!("Offset of {}, in rows", place(call)), old.offset))?;
    change(document, call, "set the track's offset", TrackTiming { offset, ..old })
}

fn timing(call: &Call) -> TrackTiming {
    pattern(call).1.timing_of(call.place.track)
}

fn place(call: &Call) -> String {
    format!("{} in {}", call.song.tracks[call.place.track].name, pattern(call).1.name)
}

fn change(document: &mut Document, call: &Call, label: &str, timing: TrackTiming) -> Response {
    let ((index, old), track) = (pattern(call), call.place.track);
    set(document, call, label, |song| Arc::make_mut(&mut song.patterns[index]).set_timing(track, timing))?;
    let silent = old.cells_of(track).filter(|(row, cell)| *row >= timing.rows && cell.is_part_of_block()).count();
    let parts = [
        Some(format!("{}: {}", place(call), counted(timing.rows as usize, "row"))),
        (timing.speed != Speed::USUAL).then(|| format!(" at speed {}", timing.speed)),
        (timing.offset > 0).then(|| format!(", offset by {}", timing.offset)),
        (silent > 0).then(|| format!("; {} past its end will not play", counted(silent, "cell"))),
    ];
    Ok(Reply::say(parts.into_iter().flatten().collect::<String>()))
}
