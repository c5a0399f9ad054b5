//! The commands that tie instruments and the clock to MIDI gear.

use crate::devices::midi::{BackendPorts, MidiChoice, MidiPort};
use crate::editor::Context::Global;
use crate::editor::pattern::Automation;
use crate::editor::settings::{menu, number_within};
use crate::editor::{Command, Editor, Item, Outcome};
use crate::files::value;
use crate::modules::Measure;
use crate::song::{Channel, Instrument, MidiOut, limits};

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("midi.settings", Global, &["alt+g"], "Show how MIDI gear is tied in, and change it", settings),
    Command::new("midi.input", Global, &[], "Choose the MIDI channel that always plays this instrument", input),
    Command::new("midi.output", Global, &[], "Send this instrument's notes to a MIDI port and channel", output),
    Command::new("midi.program", Global, &[], "Choose the program of the MIDI gear that this instrument drives", program),
    Command::new("midi.bend-range", Global, &[], "Set how far a pitch bend moves this instrument's notes", bend_range),
    Command::new("midi.send-clock", Global, &[], "Send MIDI clock to a port, or stop sending it", send_clock),
    Command::new("midi.follow-clock", Global, &[], "Start, stop and keep time with a MIDI clock, or not", follow_clock),
    Command::new("midi.status", Global, &[], "List the MIDI ports and the learnt knobs", status),
];

fn selected(editor: &Editor) -> Result<&Instrument, String> {
    editor.song.instruments.get(editor.instrument).ok_or_else(|| "The song has no instruments".into())
}

fn change(editor: &mut Editor, label: &str, change: impl FnOnce(&mut Instrument)) -> Outcome {
    let index = editor.instrument;
    editor
        .edit(label, |song| song.instruments.get_mut(index).map(change).ok_or_else(|| "That instrument is gone".into()))
}

fn settings(editor: &mut Editor) -> Outcome {
    let (Instrument { patch, midi_in, midi_out, .. }, choice) = (selected(editor)?, &editor.midi.choice);
    let or =
        |text: Option<String>, otherwise: &str| text.filter(|it| !it.is_empty()).unwrap_or_else(|| otherwise.into());
    let played = midi_in.map(|channel| format!("channel {channel}"));
    let driven = midi_out.as_ref().map(|out| format!("{}, channel {}", out.port, out.channel));
    let chosen = midi_out.as_ref().and_then(|out| Some((u32::from(out.program?) + 1).to_string()));
    let heard = editor.gear().map(|gear| gear.inputs.join(", "));
    menu(
        editor,
        &format!("MIDI for {}", patch.name),
        [
            ("Played by", or(played, "any free channel, while it is selected"), input),
            ("Bend range", format!("{} st", patch.bend_range), bend_range),
            ("Drives", or(driven, "no other gear"), output),
            ("Its program", or(chosen, "left as it is"), program),
            ("Send clock", or(Some(choice.clock_outputs.join(", ")), "to no port"), send_clock),
            ("Follow clock", if choice.follows_clock { "yes" } else { "no" }.into(), follow_clock),
            ("Ports and knobs", or(heard, "no keyboard is connected"), status),
        ],
    )
}

fn input(editor: &mut Editor) -> Outcome {
    let present = selected(editor)?.midi_in.map_or(0, |channel| channel.index() + 1);
    let players = |channel| {
        let claimants = editor.song.instruments.iter().filter(|instrument| instrument.midi_in == Some(channel));
        claimants.map(|instrument| instrument.patch.name.as_str()).collect::<Vec<_>>().join(", ")
    };
    let mut items = vec![Item::new("any", "Each channel that no instrument has, while this one is selected")];
    items.extend(Channel::all().map(|channel| Item::new(format!("channel {channel}"), players(channel))));
    let accept = |editor: &mut Editor, index: usize| {
        change(editor, "set the MIDI channel", |instrument| instrument.midi_in = Channel::numbered(index as u32))
    };
    editor.pick_with_preview("Played by", items, present, |_, _| {}, accept)
}

/// The ports that can be sent to, by the names that will find them again.
fn destinations(editor: &Editor) -> Vec<String> {
    let ports: Vec<_> =
        editor.gear().into_iter().flat_map(|gear| gear.ports()).filter(|port| !port.is_source).collect();
    let has_twin =
        |port: &MidiPort| ports.iter().filter(|other| other.lasting_name() == port.lasting_name()).count() > 1;
    ports.iter().map(|port| if has_twin(port) { &port.name } else { port.lasting_name() }.to_owned()).collect()
}

fn no_destination(editor: &Editor) -> String {
    format!("There is no MIDI port to send to: {} says why", editor.key_for("midi.status"))
}

fn output(editor: &mut Editor) -> Outcome {
    let (present, ports) = (selected(editor)?.midi_out.clone(), destinations(editor));
    if ports.is_empty() && present.is_none() {
        return Err(no_destination(editor));
    }
    let mut items: Vec<_> = ports.iter().map(|port| Item::new(port, "")).collect();
    items.push(Item::new("none", "Its notes stay in Pintrack"));
    editor.pick("Send its notes to", items, move |editor, index| {
        let Some(port) = ports.get(index).cloned() else {
            return change(editor, "drive no MIDI port", |instrument| instrument.midi_out = None);
        };
        let (channel, program) = present.as_ref().map_or_else(Default::default, |out| (out.channel, out.program));
        editor.ask_text("On channel", channel.to_string(), move |editor, text| {
            let channel = Channel::numbered(number_within(text, 1..=Channel::COUNT as u32)?).unwrap_or_default();
            let out = MidiOut { port: port.clone(), channel, program };
            change(editor, "drive a MIDI port", |instrument| instrument.midi_out = Some(out))?;
            editor.say("Its own sound plays too, unless you unpin it in the mix");
            Ok(())
        })
    })
}

fn program(editor: &mut Editor) -> Outcome {
    let out = selected(editor)?.midi_out.as_ref().ok_or("This instrument drives no MIDI port")?;
    let present = out.program.map_or(0, |program| u32::from(program) + 1);
    editor.ask_text("Program: 1 to 128, or 0 to leave it", present.to_string(), |editor, text| {
        let program = number_within(text, 0..=128)?.checked_sub(1).map(|program| program as u8);
        change(editor, "set the MIDI program", |it| it.midi_out.iter_mut().for_each(|out| out.program = program))
    })
}

fn bend_range(editor: &mut Editor) -> Outcome {
    let present = value::print(selected(editor)?.patch.bend_range, Measure::Semitones);
    editor.ask_text("Bend range, in semitones", present, |editor, text| {
        let (range, index) =
            (value::parse_within(text, "the range", Measure::Semitones, limits::BEND_SEMITONES)?, editor.instrument);
        editor.edit("set the bend range", |song| song.patch_mut(index).map(|patch| patch.bend_range = range))
    })
}

fn send_clock(editor: &mut Editor) -> Outcome {
    let sent = editor.midi.choice.clock_outputs.clone();
    let is_covered = |port: &String| sent.iter().any(|name| port.to_lowercase().contains(&name.to_lowercase()));
    let others: Vec<_> = destinations(editor).into_iter().filter(|port| !is_covered(port)).collect();
    let mut items: Vec<_> = sent.iter().map(|port| Item::new(port, "Stop sending").tag("in use")).collect();
    items.extend(others.iter().map(|port| Item::new(port, "")));
    if items.is_empty() {
        return Err(no_destination(editor));
    }
    editor.pick("Send clock to", items, move |editor, index| {
        let mut clock_outputs = sent.clone();
        match index.checked_sub(sent.len()) {
            Some(other) => clock_outputs.push(others[other].clone()),
            None => drop(clock_outputs.remove(index)),
        }
        editor.set_midi_choice(MidiChoice { clock_outputs, ..editor.midi.choice.clone() });
        Ok(())
    })
}

fn follow_clock(editor: &mut Editor) -> Outcome {
    let follows_clock = !editor.follows_clock();
    editor.set_midi_choice(MidiChoice { follows_clock, ..editor.midi.choice.clone() });
    editor.say(match follows_clock {
        true => "The song starts, stops and keeps time with a MIDI clock",
        false => "The song keeps its own time",
    });
    Ok(())
}

fn status(editor: &mut Editor) -> Outcome {
    let gear = editor.gear().cloned().unwrap_or_default();
    let mut lines: Vec<_> = gear.systems.iter().flat_map(BackendPorts::lines).collect();
    let mut section = |title: &str, entries: Vec<String>| {
        lines.extend([String::new(), format!("{title}:{}", if entries.is_empty() { " none" } else { "" })]);
        lines.extend(entries.iter().map(|entry| format!("  {entry}")));
    };
    section("Listening to", gear.inputs);
    section("Sending to", gear.outputs);
    let knobs =
        editor.song.knobs.iter().map(|knob| format!("{knob}: {}", Automation::name(&editor.song, &knob.target)));
    section("Knobs", knobs.collect());
    lines.extend(gear.problems);
    editor.show_text("MIDI", lines)
}
