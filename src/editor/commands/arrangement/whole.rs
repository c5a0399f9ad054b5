//! Keys for the commands on whole positions and whole tracks, whose own keys mean something else in the arrangement.

use crate::document::command::Context::Arrangement;
use crate::document::command::{Invocation, Reply, Response, Subject};
use crate::editor::commands::row::{ViewCommand, with_call};

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("arrangement.remove-position", Arrangement, &["backspace"], "Take this position out of the order", |_, _| then("order.remove")).on(Subject::Position),
    with_call("arrangement.position-earlier", Arrangement, &["alt+pageup"], "Move this position earlier", |_, _| then("order.move-up")).on(Subject::Position),
    with_call("arrangement.position-later", Arrangement, &["alt+pagedown"], "Move this position later", |_, _| then("order.move-down")).on(Subject::Position),
    with_call("arrangement.queue", Arrangement, &["alt+j"], "Play this position when the pattern that is playing ends", |_, call| queue(call.place.position)).on(Subject::Position),
    with_call("arrangement.mute-track", Arrangement, &["alt+m"], "Mute or unmute the whole track", |_, _| then("track.mute")).on(Subject::Track),
    with_call("arrangement.solo-track", Arrangement, &["alt+s"], "Hear this track alone, or all again", |_, _| then("track.solo")).on(Subject::Track),
    with_call("arrangement.add-track", Arrangement, &["alt+t"], "Add a track to the right", |_, _| then("track.add")).on(Subject::Track),
    with_call("arrangement.track-left", Arrangement, &["alt+left"], "Move the whole track to the left", |_, _| then("track.move-left")).on(Subject::Track),
    with_call("arrangement.track-right", Arrangement, &["alt+right"], "Move the whole track to the right", |_, _| then("track.move-right")).on(Subject::Track),
];

fn then(command: &str) -> Response {
    Ok(Reply::then(Invocation::of(command)))
}

fn queue(position: usize) -> Response {
    Ok(Reply::then(Invocation { command: "play.queue".into(), words: vec![position.to_string()] }))
}
