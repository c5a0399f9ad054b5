//! The commands that tie instruments and the clock to MIDI gear.

use super::common::{Command, MENU_VALUE, edit, instrument, list_in_use, menu, set};
use crate::devices::midi::{BackendPorts, MidiChoice, MidiPort};
use crate::document::command::Context::Global;
use crate::document::command::Subject::Instrument as OnInstrument;
use crate::document::command::{Call, Item, Kind, Parameter, Question, Reply, Response, SWITCH, read};
use crate::document::message::counted;
use crate::document::midi::ActiveBinding;
use crate::document::state::Document;
use crate::files::config::{JackTransport, MidiConfig};
use crate::files::{unknown, value};
use crate::modules::Measure;
use crate::song::edit::Outcome;
use crate::song::{Channel, Instrument, MidiOut, limits};

const SETTING: Parameter<String> = Parameter::one_of(
    "setting",
    "with none, all are listed",
    &[
        "input",
        "bend-range",
        "output",
        "program",
        "send-clock",
        "follow-clock",
        "jack-transport",
        "bind",
        "unbind",
        "knob-mode",
        "status",
    ],
)
.optional();
const INPUT: Parameter<Option<Channel>> =
    Parameter::new("channel", "1 to 16, or `any`", |text, _| (text != "any").then(|| channel(text)).transpose());
const PORT: Parameter<String> = Parameter::text("port", "a port from `pintrack devices`, or part of its name");
const OUTPUT: Parameter<String> =
    Parameter::text("port", "a port from `pintrack devices`, part of its name, or `none`");
const CHANNEL: Parameter<Channel> = Parameter::new("channel", "1 to 16", |text, _| channel(text)).optional();
const PROGRAM: Parameter<u32> =
    Parameter::new("program", "1 to 128, or 0 to leave it", |text, _| read::number_within(text, 0..=128));
const PART: Parameter<JackTransport> =
    Parameter::new("part", "Pintrack's part in it", |text, _| read::named("part", text, &JackTransport::NAMED))
        .kind(Kind::OneOf(&["off", "lead", "follow"]));
const RANGE: Parameter<f64> = Parameter::new("range", "in semitones", |text, _| {
    value::parse_within(text, "the range", Measure::Semitones, limits::BEND_SEMITONES)
});

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("midi.settings", Global, &["alt+g"], "Show how MIDI gear is tied in, and change it", settings).on(OnInstrument).takes(&[SETTING.info, MENU_VALUE.info]),
    Command::new("midi.input", Global, &[], "Choose the MIDI channel that always plays this instrument", input).on(OnInstrument).takes(&[INPUT.info]),
    Command::new("midi.output", Global, &[], "Send this instrument's notes to a MIDI port and channel", output).on(OnInstrument).takes(&[OUTPUT.info, CHANNEL.info]),
    Command::new("midi.program", Global, &[], "Choose the program of the MIDI gear that this instrument drives", program).on(OnInstrument).takes(&[PROGRAM.info]),
    Command::new("midi.bend-range", Global, &[], "Set how far a pitch bend moves this instrument's notes", bend_range).on(OnInstrument).takes(&[RANGE.info]),
    Command::new("midi.send-clock", Global, &[], "Send MIDI clock to a port, or stop sending it", send_clock).takes(&[PORT.info, SWITCH.info]),
    Command::new("midi.follow-clock", Global, &[], "Start, stop and keep time with a MIDI clock, or not", follow_clock).takes(&[SWITCH.info]),
    Command::new("midi.jack-transport", Global, &[], "Lead JACK's transport, follow it, or neither", jack_transport).takes(&[PART.info]),
    Command::new("midi.status", Global, &[], "List the MIDI ports, the learnt knobs and the bound commands", status),
];

fn channel(text: &str) -> Outcome<Channel> {
    Ok(Channel::numbered(read::number_within(text, 1..=Channel::COUNT as u32)?).unwrap_or_default())
}

/// The call's instrument must be there.
fn change(document: &mut Document, call: &Call, label: &str, change: impl FnOnce(&mut Instrument)) -> Response {
    set(document, call, label, |song| change(&mut song.instruments[call.place.instrument]))
}

fn settings(document: &mut Document, call: &Call) -> Response {
    let (Instrument { patch, midi_in, midi_out, .. }, choice) = (instrument(call)?, document.midi.choice());
    let or =
        |text: Option<String>, otherwise: &str| text.filter(|it| !it.is_empty()).unwrap_or_else(|| otherwise.into());
    let played = midi_in.map(|channel| format!("channel {channel}"));
    let driven = midi_out.as_ref().map(|out| format!("{}, channel {}", out.port, out.channel));
    let chosen = midi_out.as_ref().and_then(|out| Some((u32::from(out.program?) + 1).to_string()));
    let heard = document.midi.status().map(|status| status.inputs.join(", "));
    let bound: Vec<_> = document.midi.bindings.active.iter().map(|it| it.binding.command.as_str()).collect();
    let modes: Vec<_> = document.midi.knob_settings().map(ToString::to_string).collect();
    let entries = [
        ("input", "Played by", or(played, "any free channel, while it is selected"), "midi.input"),
        ("bend-range", "Bend range", format!("{} st", patch.bend_range), "midi.bend-range"),
        ("output", "Drives", or(driven, "no other gear"), "midi.output"),
        ("program", "Its program", or(chosen, "left as it is"), "midi.program"),
        ("send-clock", "Send clock", or(Some(choice.clock_outputs.join(", ")), "to no port"), "midi.send-clock"),
        ("follow-clock", "Follow clock", if choice.follows_clock { "yes" } else { "no" }.into(), "midi.follow-clock"),
        ("jack-transport", "JACK transport", choice.jack_transport.name().into(), "midi.jack-transport"),
        ("bind", "Bind a command", counted(document.midi.bindings.active.len(), "binding"), "midi.bind"),
        ("unbind", "Unbind one", or(Some(bound.join("; ")), "none is bound"), "midi.unbind"),
        ("knob-mode", "Knobs' modes", or(Some(modes.join("; ")), "all absolute"), "midi.knob-mode"),
        ("status", "Ports and knobs", or(heard, "no keyboard is connected"), "midi.status"),
    ];
    menu(call, &SETTING, &format!("MIDI for {}", patch.name), &entries)
}

fn input(document: &mut Document, call: &Call) -> Response {
    let present = instrument(call)?.midi_in.map_or(0, |channel| channel.index() + 1);
    let players = |channel| {
        let claimants = call.song.instruments.iter().filter(|instrument| instrument.midi_in == Some(channel));
        claimants.map(|instrument| instrument.patch.name.as_str()).collect::<Vec<_>>().join(", ")
    };
    let any = Item::new("any", "Each channel that no instrument has, while this one is selected");
    let channels =
        Channel::all().map(|channel| Item::new(format!("channel {channel}"), players(channel)).value(channel));
    let channel = call.ask(&INPUT, || Question::list_from("Played by", [any].into_iter().chain(channels), present))?;
    change(document, call, "set the MIDI channel", |instrument| instrument.midi_in = channel)
}

/// The ports that can be sent to, by the names that will find them again.
fn destinations(document: &Document) -> Vec<String> {
    let ports: Vec<_> =
        document.midi.status().into_iter().flat_map(|status| status.ports()).filter(|port| !port.is_source).collect();
    let has_twin =
        |port: &MidiPort| ports.iter().filter(|other| other.lasting_name() == port.lasting_name()).count() > 1;
    ports.iter().map(|port| if has_twin(port) { &port.name } else { port.lasting_name() }.to_owned()).collect()
}

fn no_destination(call: &Call) -> String {
    format!("There is no MIDI port to send to: {} says why", call.key_for("midi.status"))
}

fn is_part_of(part: &str, name: &str) -> bool {
    name.to_lowercase().contains(&part.to_lowercase())
}

/// The one of `ports` with that name, or else the first whose name holds it.
fn find_port(name: &str, ports: &[String]) -> Outcome<String> {
    let found = ports.iter().find(|port| *port == name).or_else(|| ports.iter().find(|port| is_part_of(name, port)));
    found.cloned().ok_or_else(|| unknown("MIDI port", name, ports.iter().map(String::as_str)))
}

fn output(document: &mut Document, call: &Call) -> Response {
    let (present, ports) = (&instrument(call)?.midi_out, destinations(document));
    if ports.is_empty() && present.is_none() {
        return Err(no_destination(call).into());
    }
    let items = ports.iter().map(|port| Item::new(port, "")).chain([Item::new("none", "Its notes stay in Pintrack")]);
    let name = call.ask(&OUTPUT, || Question::list("Send its notes to", items))?;
    if name == "none" {
        return change(document, call, "drive no MIDI port", |instrument| instrument.midi_out = None);
    }
    let port = find_port(&name, &ports)?;
    let (channel, program) = present.as_ref().map_or_else(Default::default, |out| (out.channel, out.program));
    let channel = call.ask_or(&CHANNEL, channel, || Question::text("On channel", channel))?;
    change(document, call, "drive a MIDI port", |instrument| {
        instrument.midi_out = Some(MidiOut { port, channel, program })
    })?;
    Ok(Reply::say("Its own sound plays too, unless you unpin it in the mix"))
}

fn program(document: &mut Document, call: &Call) -> Response {
    let out = instrument(call)?.midi_out.as_ref().ok_or("This instrument drives no MIDI port")?;
    let present = out.program.map_or(0, |program| u32::from(program) + 1);
    let number = call.ask(&PROGRAM, || Question::text("Program: 1 to 128, or 0 to leave it", present))?;
    let program = number.checked_sub(1).map(|program| program as u8);
    change(document, call, "set the MIDI program", |it| it.midi_out.iter_mut().for_each(|out| out.program = program))
}

fn bend_range(document: &mut Document, call: &Call) -> Response {
    let present = value::print(instrument(call)?.patch.bend_range, Measure::Semitones);
    let range = call.ask(&RANGE, || Question::text("Bend range, in semitones", present))?;
    edit(document, call, "set the bend range", |song| {
        song.patch_mut(call.place.instrument).map(|patch| patch.bend_range = range)
    })
}

fn send_clock(document: &mut Document, call: &Call) -> Response {
    let MidiChoice { mut clock_outputs, .. } = document.midi.choice().clone();
    let mut ports = destinations(document);
    ports.retain(|port| !clock_outputs.iter().any(|name| is_part_of(name, port)));
    let sent = clock_outputs.iter().map(|port| Item::new(port, "Stop sending").tag("in use"));
    let items: Vec<_> = sent.chain(ports.iter().map(|port| Item::new(port, ""))).collect();
    if items.is_empty() {
        return Err(no_destination(call).into());
    }
    let name = call.ask(&PORT, || Question::list("Send clock to", items))?;
    let port = find_port(&name, &[clock_outputs.clone(), ports].concat())?;
    let is_sent = call.switched(clock_outputs.contains(&port))?;
    clock_outputs.retain(|other| *other != port);
    clock_outputs.extend(is_sent.then(|| port.clone()));
    let said = format!("The clock {} to {port}", if is_sent { "goes" } else { "no longer goes" });
    let is_overruled = document.midi.config.clock_outputs.as_ref().is_some_and(|stated| *stated != clock_outputs);
    let choice = MidiChoice { clock_outputs: clock_outputs.clone(), ..document.midi.choice().clone() };
    choose(document, choice, &said, is_overruled, |last| last.clock_outputs = Some(clock_outputs.clone()))
}

fn follow_clock(document: &mut Document, call: &Call) -> Response {
    let follows_clock = call.switched(document.midi.choice().follows_clock)?;
    let said = match follows_clock {
        true => "The song starts, stops and keeps time with a MIDI clock",
        false => "The song keeps its own time",
    };
    let is_overruled = document.midi.config.follows_clock == Some(!follows_clock);
    let choice = MidiChoice { follows_clock, ..document.midi.choice().clone() };
    choose(document, choice, said, is_overruled, |last| last.follows_clock = Some(follows_clock))
}

fn jack_transport(document: &mut Document, call: &Call) -> Response {
    let words = |part| match part {
        JackTransport::Off => "The song and JACK's transport run apart",
        JackTransport::Lead => "JACK's transport starts, stops and keeps time with the song",
        JackTransport::Follow => "The song starts, stops and keeps time with JACK's transport",
    };
    let items = || JackTransport::NAMED.map(|(name, part)| Item::new(name, words(part))).into();
    let part =
        call.ask(&PART, || list_in_use("JACK transport", items(), document.midi.choice().jack_transport.name()))?;
    let is_overruled = document.midi.config.jack_transport.is_some_and(|stated| stated != part);
    let choice = MidiChoice { jack_transport: part, ..document.midi.choice().clone() };
    choose(document, choice, words(part), is_overruled, |last| last.jack_transport = Some(part))
}

/// Only the setting that has been chosen is remembered, since the others may come from this run's flags.
fn choose(
    document: &mut Document,
    choice: MidiChoice,
    said: &str,
    is_overruled: bool,
    remember: impl Fn(&mut MidiConfig),
) -> Response {
    document.midi.set_choice(choice, &mut document.transport.engine);
    let said = if is_overruled { format!("{said}, for this run: config.yaml says otherwise") } else { said.into() };
    Ok(document.midi.remember(said, remember).into())
}

fn status(document: &mut Document, call: &Call) -> Response {
    let status = document.midi.status().cloned().unwrap_or_default();
    let mut lines: Vec<_> = status.systems.iter().flat_map(BackendPorts::lines).collect();
    let mut section = |title: &str, entries: Vec<String>| {
        lines.extend([String::new(), format!("{title}:{}", if entries.is_empty() { " none" } else { "" })]);
        lines.extend(entries.iter().map(|entry| format!("  {entry}")));
    };
    section("Listening to", status.inputs);
    section("Sending to", status.outputs);
    section("Knobs", call.song.knobs.iter().map(|knob| format!("{knob}: {}", knob.target.label(&call.song))).collect());
    section("Knobs' modes", document.midi.knob_settings().map(ToString::to_string).collect());
    let bindings = &document.midi.bindings;
    let entry = |(active, number): (&ActiveBinding, u32)| {
        let origin = if active.is_learnt { "" } else { " [config]" };
        let fault = active.check_against(&call.song).err().map(|cause| format!("    {cause}"));
        [format!("{number} {}: {}{origin}", active.binding.filter, active.action())].into_iter().chain(fault)
    };
    section("Bindings", bindings.active.iter().zip(1..).flat_map(entry).collect());
    lines.extend(bindings.faults.iter().map(ToString::to_string).chain(status.problems));
    Ok(Reply::page("MIDI", lines))
}
