//! Binding commands to MIDI messages, and saying how knobs are read.

use std::ops::RangeInclusive;

use super::row::{ViewCommand, with_call};
use crate::document::command::Context::Global;
use crate::document::command::{
    Answer, Call, Context, Description, Interrupt, Item, Kind, Need, Parameter, ParameterInfo, Question, Reply,
    Response, SWITCH, read,
};
use crate::document::commands::quantum_name;
use crate::document::midi::{ActiveBinding, BoundCommand};
use crate::document::{Outcome, counted};
use crate::editor::access::Editor;
use crate::editor::view::Pane;
use crate::engine::midi::KnobMode;
use crate::files::config::{KnobSetting, Lights, MessageFilter, MessageKind, MidiBinding, ValueRange, message_filter};
use crate::files::{clean_name, quoted};
use crate::song::Channel;

const COMMAND: Parameter<String> =
    Parameter::text("command", "with its arguments in one pair of quotes; `$value` is a knob's");
const ARGUMENTS: Parameter<String> =
    Parameter::text("arguments", "those that `command` lacks").kind(Kind::Rest).optional();
const NOTE: Parameter<u8> =
    Parameter::new("note", "0 to 127", |text, _| MessageKind::Note.parse_number(text)).by_name();
const CONTROLLER: Parameter<u8> =
    Parameter::new("cc", "0 to 119", |text, _| MessageKind::Controller.parse_number(text)).by_name();
const PROGRAM: Parameter<u8> =
    Parameter::new("program", "1 to 128", |text, _| MessageKind::Program.parse_number(text)).by_name();
const CHANNEL: Parameter<Option<Channel>> =
    Parameter::new("channel", "1 to 16; with none, any", |text, _| message_filter::channel(text)).by_name();
const PORT: Parameter<Option<String>> =
    Parameter::new("port", "part of its name; with none, any", |text, _| Ok(message_filter::port(text))).by_name();
const RELEASE: Parameter<String> = Parameter::text("release", "the command for when the pad comes up").by_name();
const RANGE: Parameter<(f64, f64)> =
    Parameter::new("range", "of `$value`, such as `60..180`", |text, _| ValueRange::parse_ends(text)).by_name();
const STEP: Parameter<f64> = Parameter::new("step", "of `$value`", |text, _| ValueRange::parse_step(text)).by_name();
const BINDING: Parameter<String> =
    Parameter::text("binding", "its number in `midi.status`, its command with the arguments, or `all`").optional();
const KNOBS: Parameter<RangeInclusive<u8>> =
    Parameter::new("cc", "a controller, or several such as `16..23`", |text, _| message_filter::controllers(text));
const MODE: Parameter<KnobMode> =
    Parameter::new("mode", "the last three are relative", |text, _| read::named("mode", text, &KnobMode::NAMED))
        .kind(Kind::OneOf(&["absolute", "pickup", "twos-complement", "binary-offset", "sign-bit"]));

/// Stands for a release that does nothing.
const NONE: &str = "none";

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("midi.bind", Global, &["shift+f9", "ctrl+alt+j"], "Have the next MIDI pad or knob that moves, or one that is named, run a command", bind)
        .takes(&[COMMAND.info, ARGUMENTS.info, NOTE.info, CONTROLLER.info, PROGRAM.info, CHANNEL.info, PORT.info, RELEASE.info, RANGE.info, STEP.info]),
    with_call("midi.unbind", Global, &[], "Take a command off its MIDI pad or knob", unbind)
        .takes(&[BINDING.info, NOTE.info, CONTROLLER.info, PROGRAM.info, CHANNEL.info, PORT.info]),
    with_call("midi.knob-mode", Global, &[], "Have a MIDI knob pick its value up with no jump, or be relative", knob_mode)
        .takes(&[KNOBS.info, MODE.info, CHANNEL.info]),
];

fn bind(editor: &mut Editor, call: &Call) -> Response {
    if call.is_interactive && editor.document.midi.bindings.stop_learning().is_some() {
        return Ok(Reply::say("Nothing was bound"));
    }
    let line = ask_for_line(editor, call)?;
    let press = editor.document.midi.bindings.signatures.parse(&line)?;
    let (filter, takes_value) = (named_message(call)?, line.contains(MidiBinding::VALUE));
    let usual = ValueRange::default();
    let ends = match takes_value {
        true => call.ask_or(&RANGE, usual.ends, || {
            Question::text(
                "Range of the value",
                if is_tempo(press.description) { "60..180".into() } else { usual.ends_text() },
            )
        })?,
        false if call.get(&RANGE)?.is_some() || call.get(&STEP)?.is_some() => {
            return Err("A range is for a command with `$value`; in a shell, put that in single quotes".into());
        }
        false => usual.ends,
    };
    let unlearnt = MessageFilter { kind: MessageKind::Controller, number: 0, channel: None, port: None };
    let binding = MidiBinding {
        filter: filter.clone().unwrap_or(unlearnt),
        release: ask_for_release(call, &press)?,
        command: line,
        range: ValueRange { ends, step: call.get(&STEP)? },
        lights: Lights::default(),
        place: None,
    };
    let midi = &mut editor.document.midi;
    midi.bindings.signatures.check(&binding)?;
    if filter.is_some() {
        return Ok(midi.bind(binding).into());
    }
    let control = if takes_value { "Turn the knob" } else { "Press the pad" };
    let way_out = call.key_for(if call.is_interactive { "midi.bind" } else { "midi.unbind" });
    let said = format!("{control} for {}; {way_out} calls it off", binding.command);
    midi.bindings.learn(binding, editor.view.now);
    Ok(Reply::say(said))
}

fn ask_for_line(editor: &Editor, call: &Call) -> Result<String, Interrupt> {
    let command = call.ask(&COMMAND, || Question::list("Bind a pad or a knob to", command_items(editor)))?;
    let arguments = match editor.document.midi.bindings.signatures.named(&command) {
        Ok((description, place)) if !(description.parameters.is_empty() && place.is_empty()) => {
            let title = short_usage(description, place);
            call.ask_or(&ARGUMENTS, String::new(), || {
                Question::text(title, if is_tempo(description) { MidiBinding::VALUE } else { "" })
            })?
        }
        _ => call.get(&ARGUMENTS)?.unwrap_or_default(),
    };
    Ok(clean_name(format!("{command} {}", arguments.replace('\n', " ")).trim()).into())
}

/// It must fit a prompt's title.
fn short_usage(command: &Description, place: &[ParameterInfo]) -> String {
    let short = |it: &ParameterInfo| if it.need == Need::ByName { format!("{}=", it.name) } else { it.usage() };
    command.parameters.iter().chain(place).fold(command.name.into(), |usage, it| format!("{usage} {}", short(it)))
}

/// What the launcher's cursor is on comes first, and then the commands for performing.
fn command_items(editor: &Editor) -> Vec<Item> {
    let mut commands = editor.view.keymap.all.clone();
    commands.sort_by_key(|it| !["play.", "launch.", "scene.", "set."].iter().any(|start| it.name.starts_with(start)));
    let item = |command: &Description| Item {
        is_last_resort: command.context == Context::Prompt,
        ..Item::new(command.name, command.help)
    };
    let launches = if editor.view.panes.focus == Pane::Launcher { launches_at_cursor(editor) } else { Vec::new() };
    launches.into_iter().chain(commands.into_iter().map(item)).collect()
}

fn launches_at_cursor(editor: &Editor) -> Vec<Item> {
    let (song, (position, track)) = (&editor.view.song, editor.view.block_cursor());
    let (Some(own), Some(pattern)) = (song.tracks.get(track), song.pattern_at(position)) else { return Vec::new() };
    // Names hold through edits and fit other songs, but two tracks may share one.
    let track = if read::track(&own.name, song) == Ok(track) { own.name.clone() } else { (track + 1).to_string() };
    let quote = |name: &str| shlex::try_quote(name).unwrap_or_default().into_owned();
    let (track, when) = (quote(&track), quantum_name(editor.document.transport.quantum));
    let at_cursor = [
        (format!("launch.part track={track} pattern={}", quote(&pattern.name)), "Launch this part"),
        (format!("play.queue {position} {when}"), "Launch this position"),
        (format!("launch.mute track={track}"), "Mute this track, or unmute it"),
        (format!("track.solo track={track}"), "Solo this track, or no longer"),
        (format!("launch.follow track={track}"), "Have this track follow the order"),
        ("play.fill on".into(), "Play the fill"),
    ];
    let scenes = song.scenes.iter().map(|it| (format!("scene.launch {}", quote(&it.name)), "Launch this scene"));
    let morph = (song.scenes.len() > 1).then(|| ("scene.morph amount=$value".into(), "The morph fader"));
    at_cursor.into_iter().chain(scenes).chain(morph).map(|(line, help)| Item::new(line, help)).collect()
}

/// Such a command is meant for a knob.
fn is_tempo(command: &Description) -> bool {
    command.name.ends_with(".tempo")
}

/// What a pad turns on, it may turn off again when it comes up.
fn ask_for_release(call: &Call, press: &BoundCommand) -> Result<Option<String>, Interrupt> {
    let release = if press.arguments.get(SWITCH.info.name) == Some("on") {
        let words = press.words().iter().map(|word| if word == "on" || word == "state=on" { "off" } else { word });
        let off = shlex::try_join([press.description.name].into_iter().chain(words)).unwrap_or_default();
        let answers = [Answer::new('y', "yes", off).or_enter(), Answer::new('n', "no", NONE)];
        Some(call.ask_or(&RELEASE, NONE.into(), || Question::choice("Only while the pad is held?", answers))?)
    } else {
        call.get(&RELEASE)?
    };
    Ok(release.filter(|line| line != NONE).map(|line| clean_name(&line).into()))
}

fn named_message(call: &Call) -> Outcome<Option<MessageFilter>> {
    let (channel, port) = (call.get(&CHANNEL)?.flatten(), call.get(&PORT)?.flatten());
    let numbers = MessageKind::ALL.into_iter().zip([call.get(&NOTE)?, call.get(&CONTROLLER)?, call.get(&PROGRAM)?]);
    match numbers.filter_map(|(kind, number)| Some((kind, number?))).collect::<Vec<_>>()[..] {
        [(kind, number)] => Ok(Some(MessageFilter { kind, number, channel, port })),
        [] if channel.is_none() && port.is_none() => Ok(None),
        _ => Err("Give one of `note=`, `cc=` and `program=`".into()),
    }
}

fn unbind(editor: &mut Editor, call: &Call) -> Response {
    let (midi, message) = (&mut editor.document.midi, named_message(call)?);
    let is_bare = message.is_none() && call.get(&BINDING)?.is_none();
    if is_bare && midi.bindings.stop_learning().is_some() {
        return Ok(Reply::say("Nothing was bound"));
    }
    let active = &midi.bindings.active;
    if active.is_empty() {
        return Err(format!("No command is bound: {} binds one", call.key_for("midi.bind")).into());
    }
    let item =
        |(it, number): (&ActiveBinding, u32)| Item::new(it.action(), it.binding.filter.to_string()).value(number);
    let named = match &message {
        Some(_) => call.get(&BINDING)?,
        None => Some(call.ask(&BINDING, || Question::list("Unbind", active.iter().zip(1..).map(item)))?),
    };
    let is_chosen = |(it, number): &(&ActiveBinding, u32)| {
        let names = ["all".into(), number.to_string(), it.binding.command.clone()];
        named.as_ref().is_none_or(|named| names.contains(named))
            && message.as_ref().is_none_or(|message| message.includes(&it.binding.filter))
    };
    let chosen: Vec<_> = active.iter().zip(1..).filter(is_chosen).map(|(it, _)| it.binding.clone()).collect();
    let said = match (&chosen[..], &message) {
        ([], Some(message)) => return Err(format!("Nothing is bound to {message}").into()),
        ([], None) => {
            let (named, list) = (quoted(&named.unwrap_or_default()), call.key_for("midi.status"));
            return Err(format!("There is no binding {named}: {list} lists them").into());
        }
        ([only], _) => format!("Unbound {} from {}", only.command, only.filter),
        (several, _) => format!("Took off {}", counted(several.len(), "binding")),
    };
    Ok(midi.unbind(&chosen, &said).into())
}

fn knob_mode(editor: &mut Editor, call: &Call) -> Response {
    let midi = &mut editor.document.midi;
    let suggested = midi.last_knob.map(|controller| controller.to_string()).unwrap_or_default();
    let controllers = call.ask(&KNOBS, || Question::text("Controller, or several such as 16..23", suggested))?;
    let channel = call.get(&CHANNEL)?.flatten();
    let present = midi.knob_mode(channel.unwrap_or_default(), *controllers.start());
    let items = KnobMode::NAMED.map(|(name, mode)| Item::new(name, mode_help(mode)));
    let mode = call.ask(&MODE, || Question::list_from("The knob is", items, present as usize))?;
    Ok(midi.set_knob_mode(KnobSetting { controllers, channel, mode }, &mut editor.document.transport.engine).into())
}

fn mode_help(mode: KnobMode) -> &'static str {
    match mode {
        KnobMode::Absolute => "The value jumps to the knob",
        KnobMode::Pickup => "The value stays until the knob reaches it",
        KnobMode::TwosComplement => "Relative: it sends 1 for up, and 127 for down",
        KnobMode::BinaryOffset => "Relative: it sends 65 for up, and 63 for down",
        KnobMode::SignBit => "Relative: it sends 1 for up, and 65 for down",
    }
}
