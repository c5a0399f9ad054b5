//! Runs the commands that pads and knobs are bound to, and tells what their lights are to show.

use crate::devices::midi::{BoundEvent, Light};
use crate::document::midi::{BoundCommand, Gesture};
use crate::document::{Client, Tone, UserMessage};
use crate::editor::playing::{light_state, present_value};
use crate::editor::script::{Printed, run_for_binding};

use super::state::Workspace;

impl Workspace {
    /// Of a knob's turns that have come together, only the last is run.
    pub fn run_bindings(&mut self, events: &[BoundEvent]) {
        let mut turns: Vec<(usize, f64)> = Vec::new();
        for &event in events {
            if let Some(learnt) = self.document.midi.finish_learning(event) {
                // Before the bindings move.
                self.run_turns(&mut turns);
                let message = self.document.midi.bind(learnt);
                self.tell_and_log(message);
                continue;
            }
            for (index, gesture) in self.document.midi.bindings.take(event) {
                let Some(active) = self.document.midi.bindings.active.get(index) else { break };
                let (command, value) = match gesture {
                    Gesture::Press(value) => (Some(active.press.clone()), value),
                    Gesture::Release => (active.release.clone(), active.binding.range.ends.0),
                    Gesture::Turn(message, last) => {
                        let coming = turns.iter().find(|(own, _)| *own == index).map(|(_, value)| *value);
                        let present = coming.or_else(|| present_value(&self.document, &active.press));
                        self.document.midi.last_knob = Some(message.number);
                        let mode = self.document.midi.knob_mode(message.channel, message.number);
                        let active = &mut self.document.midi.bindings.active[index];
                        if let Some(value) = active.turn(mode, message.value, last, present) {
                            turns.retain(|(own, _)| *own != index);
                            turns.push((index, value));
                        }
                        continue;
                    }
                };
                if let Some(command) = command {
                    self.run_turns(&mut turns);
                    self.run_bound(index, &command, value, false);
                }
            }
        }
        self.run_turns(&mut turns);
        if !events.is_empty() {
            self.document.midi.tick_light(true, self.now);
            self.settle();
        }
    }

    pub fn lights(&self) -> Vec<Light> {
        self.document.midi.lights(self.document.song(), |command| light_state(&self.document, command))
    }

    fn run_turns(&mut self, turns: &mut Vec<(usize, f64)>) {
        for (index, value) in turns.drain(..) {
            let Some(active) = self.document.midi.bindings.active.get(index) else { continue };
            self.run_bound(index, &active.press.clone(), value, true);
        }
    }

    /// It acts at the cursor of the terminal that MIDI plays at. One that names its place leaves that cursor alone.
    fn run_bound(&mut self, index: usize, command: &BoundCommand, value: f64, is_turn: bool) {
        let binding = self.document.midi.bindings.active.get(index).map(|active| active.binding.clone());
        let terminal = Some(self.midi_client()).filter(|client| self.document.terminals.contains(client));
        let keeps_cursor = command.names_place && command.description.name != "cursor.go";
        let client = terminal.filter(|_| !keeps_cursor).unwrap_or(Client::Script);
        self.document.midi.bindings.is_turning = is_turn;
        let outcome =
            self.with_editor(client, |editor| run_for_binding(editor, command.with_value(value), keeps_cursor));
        self.document.midi.bindings.is_turning = false;
        match (outcome, binding) {
            (Ok(Printed { text, is_warning, .. }), _) => {
                let tone = if is_warning { Tone::Warning } else { Tone::Plain };
                let said = text.lines().next().map(|line| UserMessage { tone, text: line.into() });
                said.into_iter().for_each(|message| self.document.announce(message));
            }
            (Err(cause), Some(binding)) => self.tell_and_log(UserMessage::error(binding.fault(cause).to_string())),
            (Err(cause), None) => self.tell_and_log(UserMessage::error(cause)),
        }
    }

    fn tell_and_log(&mut self, message: UserMessage) {
        self.document.midi.log(message.text.clone());
        self.document.announce(message);
    }
}
