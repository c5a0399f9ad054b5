//! Choosing the sound output. The app opens what is chosen.

use super::common::{Command, device_item, list_in_use};
use crate::devices::{AudioHost, ChannelPair, OutputChoice, OutputRoute};
use crate::document::command::Context::Global;
use crate::document::command::{Call, Item, Parameter, Reply, Response, read};
use crate::document::message::Job;
use crate::document::state::{Document, Request};
use crate::song::edit::Outcome;

const BUFFERS: [u32; 10] = [32, 64, 128, 256, 384, 512, 1024, 2048, 4096, 8192];

const DEVICE: Parameter<(Option<AudioHost>, Option<String>)> = Parameter::new(
    "device",
    "`automatic`, a host, or a host and a device from `pintrack devices`, such as `alsa hw:1`",
    |text, _| {
        let (host, device) =
            text.split_once(' ').map_or((text, None), |(host, device)| (host, Some(device.to_owned())));
        let hosts: Vec<_> =
            AudioHost::all().map(|host| (host.name(), Some(host))).chain([("automatic", None)]).collect();
        Ok((read::named("host", host, &hosts)?, device))
    },
);
const FRAMES: Parameter<u32> =
    Parameter::new("frames", "the buffer's length", |text, _| read::number_within(text, OutputChoice::BUFFERS));
const PAIR: Parameter<ChannelPair> = Parameter::new("channels", "such as `3,4`", |text, _| text.parse());

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("output.device", Global, &["alt+d"], "Choose the sound host and device", device).takes(&[DEVICE.info]),
    Command::new("output.buffer", Global, &[], "Choose the buffer: less latency, or fewer dropouts", buffer).takes(&[FRAMES.info]),
    Command::new("output.channels", Global, &[], "Choose the pair of channels to play on", channels).takes(&[PAIR.info]),
    Command::new("output.status", Global, &[], "Show latency, load and dropouts, or why there is no sound", status),
];

fn choose(document: &mut Document, choice: OutputChoice) -> Response {
    document.requests.push(Request::Output(choice));
    Ok(Reply { job: Some(Job::OpenOutput), ..Reply::default() })
}

fn route(document: &Document) -> Outcome<&OutputRoute> {
    document.output.route.as_ref().ok_or_else(|| "No device is playing".into())
}

fn device(document: &mut Document, call: &Call) -> Response {
    let found = document.output.found.take();
    if call.is_interactive && found.is_none() && call.get(&DEVICE)?.is_none() {
        document.requests.push(Request::FindDevices(call.author.client));
        return Ok(Reply::say("Looking for devices…"));
    }
    let now = &document.output.choice;
    let (host, device) = call.ask(&DEVICE, || {
        let mut items = vec![Item::new("automatic", "The first host that works, and its default device")];
        items.extend(found.into_iter().flatten().map(device_item));
        items.push(Item::new("none", "Run in time, and play nowhere"));
        let in_use = [Some(now.host.map_or("automatic", AudioHost::name)), now.device.as_deref()];
        list_in_use("Sound device", items, &in_use.into_iter().flatten().collect::<Vec<_>>().join(" "))
    })?;
    choose(document, OutputChoice { host, device, buffer: now.buffer, pair: None })
}

fn buffer(document: &mut Document, call: &Call) -> Response {
    let (route, now) = (route(document)?, &document.output.choice);
    if route.device.host == AudioHost::Jack {
        return Err("JACK's server sets the buffer: `jack_bufsize` changes it".into());
    }
    let item = |frames: u32| {
        let millis = f64::from(frames) * 1000.0 / f64::from(route.rate);
        Item::new(format!("{frames} frames"), format!("{millis:.1} ms")).value(frames)
    };
    let frames = call.ask(&FRAMES, || {
        list_in_use("Buffer", BUFFERS.map(item).into(), &now.buffer.unwrap_or(route.buffer).to_string())
    })?;
    choose(document, OutputChoice { buffer: Some(frames), ..now.clone() })
}

fn channels(document: &mut Document, call: &Call) -> Response {
    let route = route(document)?;
    if route.channels <= 2 {
        return Err("This device has no other channels".into());
    }
    let pairs = (1..route.channels).step_by(2).map(|right| ChannelPair([right - 1, right]));
    let items = || pairs.map(|pair| Item::new(format!("channels {pair}"), "").value(pair)).collect();
    let pair = Some(call.ask(&PAIR, || list_in_use("Channels", items(), &route.pair.to_string()))?);
    // A pair means something only on this device, so the device is chosen with it.
    let (host, device) = (Some(route.device.host), Some(route.device.name.clone()));
    choose(document, OutputChoice { host, device, pair, buffer: document.output.choice.buffer })
}

fn status(document: &mut Document, _: &Call) -> Response {
    let advice = document.output.has_failed.then(crate::devices::advice);
    Ok(Reply::page("Sound output", document.output.report.iter().cloned().chain(advice.into_iter().flatten())))
}
