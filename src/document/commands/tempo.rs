//! The tempo as a performer sets it: typed, tapped, glided or nudged. None of it is an edit.

use std::time::Instant;

use super::common::Command;
use crate::document::command::Context::Launcher;
use crate::document::command::{Call, Parameter, Question, Reply, Response, read};
use crate::document::state::Document;
use crate::engine::{Launch, Quantum};
use crate::files::value::parse_within;
use crate::modules::Measure;
use crate::song::edit::Outcome;
use crate::song::limits;

const USUAL_NUDGE_MILLISECONDS: f64 = 10.0;

const TEMPO: Parameter<Tempo> =
    Parameter::new("tempo", "beats a minute, a change such as +2, or `song` for the song's own", |text, _| {
        read_tempo(text)
    });
const BEATS: Parameter<f64> =
    Parameter::new("beats", "how long it takes to get there; with none, at once", |text, _| {
        parse_within(text, "the glide", Measure::Beats, 0.0..=4096.0)
    })
    .optional();
const NUDGE: Parameter<f64> = Parameter::new("ms", "milliseconds; with none, 10", |text, _| {
    parse_within(text.trim_end_matches("ms"), "the nudge", Measure::Number, 0.0..=1000.0)
})
.optional();

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("play.tempo", Launcher, &[",", "alt+t"], "Play at another tempo, or glide to it, and leave the song's as it is", tempo).takes(&[TEMPO.info, BEATS.info]),
    Command::new("play.tap", Launcher, &[".", "alt+k"], "Tap the tempo, once a beat", |document, _| tap(document)),
    Command::new("play.nudge-ahead", Launcher, &["alt+."], "Nudge the song ahead, to catch up with other players", |document, call| nudge(document, call, 1.0)).takes(&[NUDGE.info]),
    Command::new("play.nudge-back", Launcher, &["alt+,"], "Nudge the song back, to wait for other players", |document, call| nudge(document, call, -1.0)).takes(&[NUDGE.info]),
];

enum Tempo {
    Exactly(f64),
    ChangedBy(f64),
    OfSong,
}

fn read_tempo(text: &str) -> Outcome<Tempo> {
    let most = *limits::TEMPO.end();
    match text.trim() {
        word if word.eq_ignore_ascii_case("song") => Ok(Tempo::OfSong),
        change if change.starts_with(['+', '-']) => {
            parse_within(change, "the change of tempo", Measure::Number, -most..=most).map(Tempo::ChangedBy)
        }
        number => read::tempo(number).map(Tempo::Exactly),
    }
}

fn refuse_under_leader(document: &Document) -> Outcome {
    match document.transport.engine.status().is_clock_driven {
        true => Err("The clock that Pintrack follows sets the tempo".into()),
        false => Ok(()),
    }
}

fn tempo(document: &mut Document, call: &Call) -> Response {
    refuse_under_leader(document)?;
    let transport = &mut document.transport;
    let now = transport.performance().song.tempo.map_or(transport.tempo(&call.song), |live| live.goal);
    let wanted = call.ask(&TEMPO, || Question::text("Tempo: a number, +2, -2 or song", rounded(now)))?;
    let beats = match transport.is_playing() {
        true => call.ask_or(&BEATS, 0.0, || Question::text("Glide over how many beats", 0))?,
        false => call.get(&BEATS).map(|_| 0.0)?,
    };
    let to = match wanted {
        Tempo::Exactly(tempo) => Some(tempo),
        Tempo::ChangedBy(change) => Some((now + change).clamp(*limits::TEMPO.start(), *limits::TEMPO.end())),
        Tempo::OfSong => None,
    };
    transport.launch(Quantum::Row, &[Launch::Tempo { to, beats }]);
    let goal = to.map_or("the song's own tempo".into(), |tempo| format!("{} BPM", rounded(tempo)));
    Ok(Reply::say(if beats > 0.0 {
        format!("Gliding to {goal} over {beats} beats")
    } else {
        format!("Playing at {goal}")
    }))
}

fn tap(document: &mut Document) -> Response {
    refuse_under_leader(document)?;
    let Some(tempo) = document.transport.taps.tap(Instant::now()).map(|tempo| (10.0 * tempo).round() / 10.0) else {
        return Ok(Reply::say("Tap on, once a beat"));
    };
    document.transport.launch(Quantum::Row, &[Launch::Tempo { to: Some(tempo), beats: 0.0 }]);
    Ok(Reply::say(format!("Playing at {tempo} BPM")))
}

fn nudge(document: &mut Document, call: &Call, direction: f64) -> Response {
    refuse_under_leader(document)?;
    let milliseconds = call.get(&NUDGE)?.unwrap_or(USUAL_NUDGE_MILLISECONDS);
    if !document.transport.is_playing() {
        return Err("The song is not playing".into());
    }
    document.transport.launch(Quantum::Row, &[Launch::Nudge(direction * milliseconds / 1000.0)]);
    Ok(Reply::say(format!("Nudged {} by {milliseconds} ms", if direction > 0.0 { "ahead" } else { "back" })))
}

fn rounded(tempo: f64) -> f64 {
    (100.0 * tempo).round() / 100.0
}
