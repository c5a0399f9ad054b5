//! Choosing the audio input. The app opens what is chosen.

use serde_json::json;

use super::common::{Command, device_item, list_in_use};
use crate::devices::AudioHost;
use crate::devices::input::{InputChannels, InputChoice, InputDevice, InputStatus, TakeStart};
use crate::document::audio_in::TakeState;
use crate::document::command::Context::Global;
use crate::document::command::{Call, Item, Parameter, Reply, Response};
use crate::document::message::Job;
use crate::document::state::{Document, Request};
use crate::files::value::decibels;

/// How many channels are offered of a device that has not been opened yet.
const USUAL_CHANNELS: u16 = 8;

const DEVICE: Parameter<InputDevice> = Parameter::new(
    "device",
    "`automatic`, a host, an input from `pintrack devices` or a part of its name, or a host and an input",
    |text, _| Ok(text.into()),
);
const CHANNELS: Parameter<InputChannels> =
    Parameter::new("channels", "one for mono, or two such as `3,4`", |text, _| text.parse());

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("audio-in.device", Global, &[], "Choose the audio input, for recording and for live input", device).takes(&[DEVICE.info]),
    Command::new("audio-in.channels", Global, &[], "Choose the input's channels: one for mono, or two", channels).takes(&[CHANNELS.info]),
    Command::new("audio-in.status", Global, &[], "Show the audio input, its latency and the take", status),
];

/// It is opened at once, to see whether it works.
fn choose(document: &mut Document, choice: InputChoice) -> Response {
    let input = &mut document.audio_in;
    if input.armed.is_some() {
        return Err("Stop the take first".into());
    }
    let earlier = std::mem::replace(&mut input.choice, choice);
    input.last_route.take_if(|_| earlier.device != input.choice.device);
    if input.choice.device.host == Some(AudioHost::None) && input.fallback.is_none() {
        return Ok(Reply::say("No input will be opened in this run"));
    }
    input.fallback.get_or_insert(earlier);
    Ok(Reply { job: Some(Job::OpenInput), ..Reply::say("Opening the input…") })
}

fn device(document: &mut Document, call: &Call) -> Response {
    let found = document.audio_in.found.take();
    if call.is_interactive && found.is_none() && call.get(&DEVICE)?.is_none() {
        document.requests.push(Request::FindInputs(call.author.client));
        return Ok(Reply::say("Looking for inputs…"));
    }
    let now = &document.audio_in.choice;
    let device = call.ask(&DEVICE, || {
        let mut items = vec![Item::new("automatic", "The default input of the output's host")];
        items.extend(found.into_iter().flatten().map(device_item));
        items.push(Item::new("none", "Never open an input"));
        list_in_use("Audio input", items, &now.device.to_string())
    })?;
    choose(document, now.clone().with(Some(device), None))
}

fn channels(document: &mut Document, call: &Call) -> Response {
    let (now, route) = (&document.audio_in.choice, document.audio_in.last_route.as_ref());
    let channels = call.ask(&CHANNELS, || {
        let count = route.map_or(USUAL_CHANNELS, |route| route.most_channels);
        let stereo = (1..count).step_by(2).map(|right| ("stereo", InputChannels([right - 1, right])));
        let mono = (0..count).map(|only| ("mono", InputChannels([only; 2])));
        let items = stereo.chain(mono).map(|(kind, it)| Item::new(format!("{kind} {it}"), "").value(it)).collect();
        let in_use = now.channels.or(route.map(|route| route.channels));
        list_in_use("Input channels", items, &in_use.map(String::from).unwrap_or_default())
    })?;
    choose(document, now.clone().with(None, Some(channels)))
}

fn status(document: &mut Document, call: &Call) -> Response {
    let input = &document.audio_in;
    let (state, detail) = match &input.status {
        InputStatus::Closed => ("closed", "nothing needs it".to_owned()),
        InputStatus::Opening => ("opening", input.choice.device.to_string()),
        InputStatus::Open(route) => ("open", route.to_string()),
        InputStatus::Failed(cause) => ("failed", cause.clone()),
    };
    let (take, seconds) = match input.take_state() {
        None => ("none", 0.0),
        Some(TakeState::Opening) => ("waiting for the input", 0.0),
        Some(TakeState::Waiting(TakeStart::Bar)) => ("waiting for the bar", 0.0),
        Some(TakeState::Waiting(_)) => ("waiting for the threshold", 0.0),
        Some(TakeState::Recording(seconds)) => ("recording", seconds),
        Some(TakeState::Ending(seconds)) => ("ending", seconds),
    };
    let latency = input.route().and_then(|_| input.capture.live_latency()).map(|seconds| seconds * 1000.0);
    let dropouts = input.route().map_or(0, |_| input.capture.dropouts());
    if !call.is_interactive {
        return Ok(Reply::json(json!({
            "choice": input.choice.device.to_string(), "state": state, "input": detail, "peaks": input.peaks,
            "dropouts": dropouts, "live_latency_ms": latency, "take": take, "seconds": seconds,
        })));
    }
    let lines = [
        Some(format!("Chosen: {}", input.choice.device)),
        Some(format!("It is {}: {detail}", if state == "failed" { "not working" } else { state })),
        latency.map(|millis| format!("Live input is heard {millis:.1} ms after it came in, as the hosts report it")),
        input.route().map(|_| format!("Dropouts: {dropouts}")),
        Some(format!("Take: {take}")),
        Some(format!("Threshold: {:.0} dB", decibels(input.threshold))),
        Some(format!("Latency allowed for beyond the hosts' own figure: {:.1} ms", input.extra_latency * 1000.0)),
    ];
    Ok(Reply::page("Audio input", lines.into_iter().flatten()))
}
