//! Playing and stopping.

use serde_json::json;

use super::common::Command;
use super::launch::performance_json;
use crate::document::command::Context::Global;
use crate::document::command::{Call, Reply, Response, SWITCH, Subject};
use crate::document::state::Document;
use crate::engine::{Play, Position};

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("play.toggle", Global, &["space"], "Play from the top of this pattern, or stop", toggle).on(Subject::Position),
    Command::new("play.song", Global, &["f5"], "Play the song from its start", |document, call| play(document, call, Play::LOOPED)),
    Command::new("play.pattern", Global, &["f6"], "Play this pattern, round and round", pattern).on(Subject::Position),
    Command::new("play.from-cursor", Global, &["f7"], "Play from the cursor", |document, call| play_from(document, call, call.place.row)).on(Subject::Cell),
    Command::new("play.stop", Global, &["f8"], "Stop, and let the tails ring", |document, _| stop(document)),
    Command::new("play.silence", Global, &["f12", "ctrl+g"], "Silence everything at once", silence),
    Command::new("play.metronome", Global, &["ctrl+t"], "Turn the metronome on or off", metronome).takes(&[SWITCH.info]),
    Command::new("play.status", Global, &[], "Tell whether the song plays, where and how fast, and what is launched or waits", status),
];

fn play(document: &mut Document, call: &Call, play: Play) -> Response {
    document.transport.play(play, Some(call.author.client));
    Ok(Reply::default())
}

fn play_from(document: &mut Document, call: &Call, row: u32) -> Response {
    document.transport.play_from(Position { order: call.place.position, row }, call.author.client);
    Ok(Reply::default())
}

fn toggle(document: &mut Document, call: &Call) -> Response {
    if document.transport.is_playing() { stop(document) } else { play_from(document, call, 0) }
}

fn pattern(document: &mut Document, call: &Call) -> Response {
    play(document, call, Play::Pattern { from: Position { order: call.place.position, row: 0 } })
}

fn stop(document: &mut Document) -> Response {
    document.transport.stop();
    Ok(Reply::default())
}

fn silence(document: &mut Document, _: &Call) -> Response {
    document.transport.silence();
    Ok(Reply::default())
}

fn metronome(document: &mut Document, call: &Call) -> Response {
    let is_on = call.switched(document.transport.has_metronome())?;
    document.transport.set_metronome(is_on);
    Ok(Reply::say(if is_on { "The metronome is on" } else { "The metronome is off" }))
}

/// While the song is stopped, the position and the row are the caller's cursor's.
fn status(document: &mut Document, call: &Call) -> Response {
    let transport = &mut document.transport;
    transport.engine.poll();
    let at = transport.play_head().unwrap_or(Position { order: call.place.position, row: call.place.row });
    let seconds = if transport.is_playing() { transport.engine.status().seconds } else { 0.0 };
    let status = json!({
        "playing": transport.is_playing(),
        "position": at.order,
        "pattern": call.song.pattern_at(at.order).map(|pattern| &pattern.name),
        "row": at.row,
        "tempo": transport.tempo(&call.song),
        "seconds": (seconds * 1000.0).round() / 1000.0,
        "queued": transport.queued(&call.song),
        "looping_pattern": transport.loops_pattern(),
        "metronome": transport.has_metronome(),
    });
    let fields = [status, performance_json(transport, &call.song)].into_iter().filter_map(|it| it.as_object().cloned());
    Ok(Reply::json(fields.flatten().collect()))
}
