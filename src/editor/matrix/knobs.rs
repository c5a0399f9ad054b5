//! MIDI learn: tying a knob to the input under the cursor, and keeping that input's setting where the knob has put it.

use super::hint::port_name;
use super::numbers::rounded;
use crate::editor::Context::Matrix;
use crate::editor::settings::number_within;
use crate::editor::{Command, Editor, Outcome, Pane};
use crate::engine::midi::{controller::*, knob_position};
use crate::song::edit::Site;
use crate::song::{Channel, GraphRef, Knob, NOTE, NoteSource, Port, Song, Target, limits};

/// Different values that a controller must send in a row to count as turned, and not as trembling.
const DELIBERATE: usize = 3;

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("matrix.learn", Matrix, &["alt+y"], "Tie this input to the next MIDI control that moves, even one that has a use", await_knob),
    Command::new("matrix.forget-knob", Matrix, &["ctrl+alt+y"], "Untie this input from its MIDI knob", forget),
    Command::new("matrix.controller", Matrix, &[], "Show the column of a MIDI controller, by its number", ask_for_controller),
];

#[derive(Clone, Copy)]
pub struct Turn {
    pub channel: Channel,
    pub controller: u8,
    pub value: u8,
}

#[derive(Default)]
pub struct Learning {
    /// The input that takes whatever moves next, for as long as the cursor stays on it.
    awaiting: Option<Target>,
    /// The latest turns of one knob, with different values.
    turns: Vec<Turn>,
}

impl Turn {
    /// The inputs that it sets.
    pub fn targets(self, song: &Song) -> Vec<Target> {
        let answering = song.knobs.iter().filter(|knob| knob.answers(self.channel, self.controller));
        answering.map(|knob| knob.target.clone()).collect()
    }

    /// Whether it has a meaning of its own, and so is touched in the course of playing.
    fn is_standard(self) -> bool {
        const SOFT_PEDAL: u8 = 67;
        const STEP_DATA: u8 = 96;
        let has_meaning = matches!(self.controller, BANK | WHEEL | DATA | VOLUME | EXPRESSION | SUSTAIN..=SOFT_PEDAL | STEP_DATA..=RPN);
        has_meaning || matches!(self.controller, BANK_FINE | DATA_FINE)
    }
}

/// The knob that sets an input.
pub fn knob_of<'a>(song: &'a Song, site: &Site, port: &Port) -> Option<&'a Knob> {
    let target = site.target(port.clone());
    song.knobs.iter().find(|knob| knob.target == target)
}

impl Editor {
    /// A free knob goes to the value under the cursor or, among the pins, shows its column.
    pub(in crate::editor) fn learn(&mut self, turn: Turn) -> Outcome {
        let input = self.input_with_slider().ok().filter(|_| self.focus == Pane::Matrix);
        if let Some(target) = self.midi.learning.awaiting.take().filter(|awaited| Some(awaited) == input.as_ref()) {
            return self.tie(turn, target);
        }
        let turns = &mut self.midi.learning.turns;
        turns.retain(|it| (it.channel, it.controller) == (turn.channel, turn.controller) && it.value != turn.value);
        turns.push(turn);
        if turns.len() < DELIBERATE {
            return Ok(());
        }
        turns.clear();
        let is_taken =
            turn.is_standard() || !turn.targets(&self.song).is_empty() || self.pipes_controller(turn.controller);
        match input {
            _ if is_taken || self.focus != Pane::Matrix => Ok(()),
            _ if self.matrix.cursor.column.is_some() => self.show_controller(turn.controller).or(Ok(())),
            Some(target) if self.song.knobs.iter().all(|knob| knob.target != target) => self.tie(turn, target),
            _ => Ok(()),
        }
    }

    pub(in crate::editor) fn set_by_knob(&mut self, turn: Turn) -> Outcome {
        let targets = turn.targets(&self.song);
        // An edit would also take the place of what a list is letting the user try out.
        if targets.is_empty() || self.trying_out {
            return Ok(());
        }
        // One label for all knobs, since two hands' turns come in mixed.
        self.edit_merging("turn a knob", |song| {
            for Target { graph, within, port } in targets {
                let site = Site { graph, within };
                let Some(input) = site.module(song, &port.module)?.input(&port.port).map(|input| input.spec) else {
                    continue;
                };
                let value = rounded(input.value_at(knob_position(turn.value)), 4).clamp(input.min, input.max);
                site.module_mut(song, &port.module)?
                    .value_mut(&port.port)
                    .into_iter()
                    .for_each(|setting| *setting = value);
            }
            Ok(())
        })
    }

    fn input_with_slider(&self) -> Result<Target, String> {
        let (row, site) = (self.row()?, self.site());
        let target = row.port().filter(|_| row.field(&self.song, &site).has_slider()).map(|port| site.target(port));
        target
            .filter(|target| target.input(&self.song).is_some())
            .ok_or_else(|| "A knob can set only an input that has a slider".into())
    }

    fn pipes_controller(&self, controller: u8) -> bool {
        let mut is_piped = false;
        for patch in self.song.instruments.iter().map(|instrument| &instrument.patch) {
            for graph in [&patch.voice, &patch.effects] {
                graph.visit_note_sources(&mut |source| is_piped |= source == NoteSource::Controller(controller));
            }
        }
        is_piped
    }

    fn tie(&mut self, Turn { channel, controller, .. }: Turn, target: Target) -> Outcome {
        let (name, knob) = (port_name(&target.port), Knob { controller, channel: Some(channel), target });
        self.edit(&format!("learn a knob for {name}"), |song| {
            song.knobs.retain(|other| other.target != knob.target && !other.answers(channel, controller));
            song.knobs.push(knob.clone());
            Ok(())
        })?;
        self.say(format!("{knob} now sets {name}; {} unties it", self.key_for("matrix.forget-knob")));
        Ok(())
    }

    fn show_controller(&mut self, controller: u8) -> Outcome {
        if self.site().graph == GraphRef::Mix {
            return Err("Controllers are sources in an instrument; in the mix, tie a knob to a value".into());
        }
        self.show(self.row()?, Some(Port::new(NOTE, NoteSource::Controller(controller).name())));
        Ok(())
    }
}

fn await_knob(editor: &mut Editor) -> Outcome {
    let target = editor.input_with_slider()?;
    editor.say(format!("Move the control that is to set {}", port_name(&target.port)));
    editor.midi.learning.awaiting = Some(target);
    Ok(())
}

fn forget(editor: &mut Editor) -> Outcome {
    let target = editor.input_with_slider()?;
    let name = port_name(&target.port);
    knob_of(&editor.song, &editor.site(), &target.port).ok_or_else(|| format!("No knob sets {name}"))?;
    editor.edit(&format!("forget the knob of {name}"), |song| {
        song.knobs.retain(|knob| knob.target != target);
        Ok(())
    })
}

fn ask_for_controller(editor: &mut Editor) -> Outcome {
    editor.ask_text("Number of the MIDI controller", "74", |editor, text| {
        editor.show_controller(number_within(text, 0..=u32::from(limits::CONTROLLERS) - 1)? as u8)
    })
}
