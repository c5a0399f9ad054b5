//! Recording the audio input to a new instrument, and taking up a take that an earlier run left.

use super::common::Command;
use super::disk::{PendingQuestion, ago};
use crate::devices::input::{TakeFile, TakeStart, TakeStop};
use crate::document::audio_in::{ArmedTake, TakeState};
use crate::document::command::Context::Global;
use crate::document::command::{Answer, Call, Invocation, Kind, Parameter, Question, Reply, Response};
use crate::document::message::{Job, UserMessage};
use crate::document::state::Document;
use crate::files::recording_config;
use crate::files::value::decibels;

const ACTION: Parameter<String> = Parameter::one_of(
    "action",
    "when the take starts, or how it ends; with none it starts now, or stops. `input` leads to `audio-in.device`",
    &["now", "threshold", "bar", "stop", "cancel", "input"],
)
.optional();
const LEVEL: Parameter<f64> = Parameter::new("level", "such as `-30 dB`", |text, _| recording_config::threshold(text));
const LATENCY: Parameter<f64> =
    Parameter::new("time", "such as `3 ms`; it may be negative", |text, _| recording_config::latency(text));
const LEFT: Parameter<bool> = Parameter::new("take", "what to do with it", |word, _| Ok(word == "recover"))
    .kind(Kind::OneOf(&["recover", "discard"]));

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("sound.record", Global, &["ctrl+alt+a"], "Record the audio input to a new instrument, or stop", record).takes(&[ACTION.info]),
    Command::new("sound.record-cancel", Global, &[], "Stop recording the audio input, and throw the take away", |document, call| stop(document, call, true)),
    Command::new("sound.record-threshold", Global, &[], "Set the level that starts a take", threshold).takes(&[LEVEL.info]),
    Command::new("sound.record-latency", Global, &[], "Set the latency to allow for, beyond what the hosts report", latency).takes(&[LATENCY.info]),
    Command::new("sound.record-recover", Global, &[], "Recover a take that an earlier run left", recover).takes(&[LEFT.info]),
];

fn record(document: &mut Document, call: &Call) -> Response {
    let is_armed = document.audio_in.armed.is_some();
    let action = match call.get(&ACTION)? {
        Some(action) => action,
        None if is_armed => "stop".to_owned(),
        None => call.ask_or(&ACTION, "now".to_owned(), || how_to_start(document))?,
    };
    let start = match action.as_str() {
        "stop" | "cancel" => return stop(document, call, action == "cancel"),
        "input" => return Ok(Reply::then(Invocation { command: "audio-in.device".into(), words: Vec::new() })),
        _ if is_armed => return Err("A take is armed already".into()),
        "threshold" => TakeStart::Threshold,
        "bar" => TakeStart::Bar,
        _ => TakeStart::Now,
    };
    let (author, stop_key) = (call.author.clone(), call.key_for("sound.record"));
    document.audio_in.armed =
        Some(ArmedTake { author, start, stop_key, take: None, is_waiting: start != TakeStart::Now });
    Ok(Reply { job: Some(Job::OpenInput), ..Reply::say("Opening the input…") })
}

fn how_to_start(document: &Document) -> Question {
    let input = &document.audio_in;
    let from = if input.choice.device == Default::default() {
        "the default input".into()
    } else {
        input.choice.device.to_string()
    };
    let answers = [
        Answer::new('n', "now", "now").or_enter(),
        Answer::new('t', "threshold", "threshold"),
        Answer::new('b', "next bar", "bar"),
        Answer::new('i', "input", "input"),
    ];
    Question::choice(format!("Record from {from}. When does the take start?"), answers)
}

/// A take that began on a bar ends on one, unless it is told a second time.
fn stop(document: &mut Document, call: &Call, cancels: bool) -> Response {
    let (state, is_playing) = (document.audio_in.take_state(), document.transport.is_playing());
    let (input, key) = (&mut document.audio_in, call.key_for("sound.record"));
    let armed = input.armed.as_mut().ok_or("No take is armed")?;
    let Some(take) = &armed.take else {
        input.armed = None;
        document.end_job(Job::OpenInput, UserMessage::warning("Nothing was recorded"));
        return Ok(Reply::default());
    };
    let (stop, text) = match state {
        _ if cancels => (TakeStop::Cancel, "Stopping…".to_owned()),
        Some(TakeState::Recording(_)) if armed.start == TakeStart::Bar && is_playing => {
            (TakeStop::AfterBar(input.capture.alignment.last_bar()), format!("It ends with this bar. {key} stops now"))
        }
        _ => (TakeStop::Now, "Stopping…".to_owned()),
    };
    take.order(|orders| orders.stop = orders.stop.filter(|earlier| *earlier == TakeStop::Cancel).or(Some(stop)));
    armed.author = call.author.clone();
    Ok(Reply { job: Some(Job::Take), ..Reply::say(text) })
}

fn threshold(document: &mut Document, call: &Call) -> Response {
    let input = &mut document.audio_in;
    let now = format!("{:.0} dB", decibels(input.threshold));
    input.threshold = call.ask(&LEVEL, || Question::text("The level that starts a take", now))?;
    input.take().inspect(|take| take.order(|orders| orders.threshold = input.threshold as f32));
    Ok(Reply::default())
}

fn latency(document: &mut Document, call: &Call) -> Response {
    let input = &mut document.audio_in;
    let now = format!("{:.1} ms", input.extra_latency * 1000.0);
    input.extra_latency = call.ask(&LATENCY, || Question::text("More latency to allow for", now))?;
    input.take().inspect(|take| take.order(|orders| orders.extra_latency = input.extra_latency));
    Ok(Reply::say("It holds for this run. `record_latency` in config.yaml keeps it"))
}

/// Offers the oldest take that an earlier run left.
pub fn offer_take(document: &mut Document) -> Option<PendingQuestion> {
    let input = &mut document.audio_in;
    input.may_have_left_takes = false;
    input.offer = input.offer.take().or_else(|| TakeFile::find_left(input.folder.as_ref()?));
    let text = format!(
        "A take was left {}, before it had joined its song. Add it to this one?",
        ago(input.offer.as_ref()?.written())
    );
    // Not `n` or `d`, which a hand that has started on the piano might hit.
    let answers = [Answer::new('y', "add it", "recover").or_enter(), Answer::new('k', "throw it away", "discard")];
    Some(("sound.record-recover", LEFT.info, Question::choice(text, answers)))
}

fn recover(document: &mut Document, call: &Call) -> Response {
    let Some((.., question)) = offer_take(document) else { return Ok(Reply::say("No take was left")) };
    let is_wanted = call.ask(&LEFT, || question)?;
    let file = document.audio_in.offer.take().ok_or("That take is no longer on offer")?;
    if !is_wanted {
        file.remove();
        document.audio_in.may_have_left_takes = true;
        return Ok(Reply::default());
    }
    let load = move || Ok((file.load(usize::MAX), file));
    Ok(document.run_task(&call.author, "Reading the take".into(), load, |document, author, (audio, file)| {
        let reply = document.add_take(author, file, audio, None, &[])?;
        document.audio_in.may_have_left_takes = true;
        Ok(reply)
    })?)
}
