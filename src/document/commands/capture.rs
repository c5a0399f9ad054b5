//! Capturing a performance.

use super::common::Command;
use crate::document::command::Context::Launcher;
use crate::document::command::{Answer, Call, Goal, Kind, Parameter, Question, Reply, Response};
use crate::document::message::counted;
use crate::document::state::Document;
use crate::engine::CapturePlace;

const ORDER: Parameter<CapturePlace> =
    Parameter::new("order", "whether it takes the order's place, or follows it", |word, _| {
        Ok(if word == "replace" { CapturePlace::WholeOrder } else { CapturePlace::End })
    })
    .kind(Kind::OneOf(&["replace", "append"]))
    .optional();

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("play.capture", Launcher, &["alt+r"], "Capture: write all that was performed since the last start into the order", capture).takes(&[ORDER.info]),
];

fn capture(document: &mut Document, call: &Call) -> Response {
    document.transport.engine.poll();
    if document.transport.engine.performance_log().rows() == 0 {
        return Err("There is nothing to capture, since nothing has been played".into());
    }
    let answers = [Answer::new('r', "replace the order", "replace"), Answer::new('a', "append to it", "append")];
    let place =
        call.ask_or(&ORDER, CapturePlace::WholeOrder, || Question::choice("Where does the performance go?", answers))?;
    let mut captured_song = (*call.song).clone();
    let captured = document.transport.engine.performance_log().write_into(&mut captured_song, place)?;
    let positions = counted(captured_song.order.len() - captured.first_position, "position");
    document.edit(&call.author, "capture the performance", |song| {
        *song = captured_song;
        Ok(())
    })?;
    // The song now holds them, and they would overrule it when it is played back.
    if !document.transport.is_playing() {
        document.transport.release_all();
    }
    let automation = match captured.automation.len() {
        0 => String::new(),
        count => format!(" and {}", counted(count, "automation track")),
    };
    let said = Reply::say(format!("Captured {positions}{automation}; {} undoes that", call.key_for("edit.undo")));
    let reply = Reply { goal: Some(Goal::Position(captured.first_position)), ..said };
    Ok(reply.with_warnings("The capture differs from what was heard", &captured.left_out))
}
