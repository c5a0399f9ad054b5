//! The inputs that launches have set. The engine knows each by a number.

use crate::engine::capture::InputById;
use crate::engine::events::{AutomatedInput, AutomationSlot};
use crate::engine::sequencer::LiveInput;
use crate::song::{Song, Target};

#[derive(Default)]
pub struct LiveInputs {
    /// By number.
    inputs: Vec<Entry>,
    values: Vec<(Target, f64)>,
}

struct Entry {
    input: InputById,
    /// In the latest song, if that has it.
    target: Option<Target>,
    /// As it was last asked for, and as the engine last reported it.
    value: Option<f64>,
    heard: Option<f64>,
}

impl LiveInputs {
    /// With the positions of the latest song.
    pub fn values(&self) -> &[(Target, f64)] {
        &self.values
    }

    pub fn heard(&self) -> impl Iterator<Item = (InputById, f64)> {
        self.inputs.iter().filter_map(|entry| Some((entry.input.clone(), entry.heard?)))
    }

    /// `None` if the song lacks it.
    pub fn resolve(&mut self, target: &Target, song: &Song) -> Option<LiveInput> {
        let (spec, by_id) = (target.input(song)?.spec, InputById::of(target, song)?);
        let instrument = by_id.instrument();
        let number = self.inputs.iter().position(|entry| entry.input == by_id).unwrap_or_else(|| {
            self.inputs.push(Entry { input: by_id, target: Some(target.clone()), value: None, heard: None });
            self.inputs.len() - 1
        });
        let slot = AutomationSlot::of(target);
        let input = AutomatedInput { graph: target.graph, slot, spec, control: None, controller: None };
        Some(LiveInput { number, input, instrument })
    }

    pub fn set(&mut self, number: usize, value: Option<f64>) {
        self.inputs[number].value = value;
        self.list_values();
    }

    /// Takes the engine's word that it has set an input.
    pub fn confirm(&mut self, number: usize, value: Option<f64>) -> Option<InputById> {
        self.inputs.get_mut(number)?.heard = value;
        self.set(number, value);
        Some(self.inputs[number].input.clone())
    }

    /// An input goes back to its setting when that changes, or when nothing in the song moves it any more.
    pub fn follow_edit(&mut self, old: &Song, new: &Song) {
        let setting = |target: &Option<Target>, song| Some(target.as_ref()?.input(song)?.value);
        for entry in &mut self.inputs {
            let target = entry.input.in_song(new);
            let is_kept = || {
                setting(&entry.target, old) == setting(&target, new)
                    && new.automated_inputs().any(|other| Some(other) == target.as_ref())
            };
            if entry.value.is_some() && !is_kept() {
                (entry.value, entry.heard) = (None, None);
            }
            entry.target = target;
        }
        self.list_values();
    }

    fn list_values(&mut self) {
        self.values = self
            .inputs
            .iter()
            .filter_map(|entry| entry.value.and_then(|it| Some((entry.target.clone()?, it))))
            .collect();
    }
}
