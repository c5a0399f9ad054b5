//! Binding, unbinding and saying how knobs are read. Each such choice is remembered for later runs.

use super::setup::MidiSetup;
use super::signatures::Signatures;
use crate::devices::midi::BoundEvent;
use crate::document::message::UserMessage;
use crate::engine::Controller;
use crate::engine::midi::KnobMode;
use crate::files::config::{KnobSetting, MidiBinding, MidiConfig, RememberedMidi};
use crate::files::{Config, Fault};
use crate::song::Channel;

impl MidiSetup {
    /// Takes up the config and what earlier runs have chosen. Gives the faults that the config does not know of.
    pub fn configure(&mut self, config: &Config, signatures: Signatures, engine: &mut Controller) -> Vec<Fault> {
        let (remembered, faults) = RememberedMidi::load(config.remembered_midi_file.clone());
        (self.config, self.remembered, self.bindings.signatures) = (config.midi.clone(), remembered, signatures);
        self.load_bindings();
        self.send_knob_modes(engine);
        [self.bindings.faults.clone(), faults].concat()
    }

    /// It takes the place of what has been learnt for that message.
    pub fn bind(&mut self, binding: MidiBinding) -> UserMessage {
        let said = format!("Bound {} to {}", binding.command, binding.filter);
        let overlaps = |old: &MidiBinding| binding.filter.includes(&old.filter) || old.filter.includes(&binding.filter);
        self.bindings.stop_learning();
        self.remember(said, |choices| {
            choices.bindings.retain(|old| !overlaps(old));
            choices.bindings.push(binding.clone());
        })
    }

    /// The config is never rewritten, so its own are off only for this run.
    pub fn unbind(&mut self, chosen: &[MidiBinding], said: &str) -> UserMessage {
        let configured: Vec<_> = self.config.bindings.extract_if(.., |binding| chosen.contains(binding)).collect();
        let said = match configured.first().and_then(|binding| binding.place.as_ref()) {
            Some((_, line)) => format!("{said}, for this run: line {line} of config.yaml binds it"),
            None => said.to_owned(),
        };
        let learnt: Vec<_> = chosen.iter().filter(|it| !configured.contains(it)).map(|it| &it.filter).collect();
        if learnt.is_empty() {
            self.load_bindings();
            return UserMessage::plain(said);
        }
        self.remember(said, |choices| choices.bindings.retain(|binding| !learnt.contains(&&binding.filter)))
    }

    /// Gives the binding that was waiting, if this event will do for it.
    pub fn finish_learning(&mut self, event: BoundEvent) -> Option<MidiBinding> {
        let BoundEvent::Message(message) = event else { return None };
        let port = self.status().and_then(|status| status.lasting_name_of(message.port)).map(str::to_owned);
        self.bindings.finish_learning(message, port)
    }

    pub fn knob_mode(&self, channel: Channel, controller: u8) -> KnobMode {
        self.knob_settings().rfind(|it| it.applies_to(channel, controller)).map(|it| it.mode).unwrap_or_default()
    }

    pub fn set_knob_mode(&mut self, setting: KnobSetting, engine: &mut Controller) -> UserMessage {
        let is_replaced = |old: &KnobSetting| {
            (setting.channel.is_none() || setting.channel == old.channel)
                && old.controllers.clone().all(|controller| setting.controllers.contains(&controller))
        };
        let message = self.remember(setting.to_string(), |choices| {
            choices.knob_modes.retain(|old| !is_replaced(old));
            choices.knob_modes.push(setting.clone());
        });
        self.send_knob_modes(engine);
        message
    }

    /// Gives `said`, with the cause if the change holds only for this run.
    pub fn remember(&mut self, said: String, change: impl Fn(&mut MidiConfig)) -> UserMessage {
        let outcome = self.remembered.change(change);
        self.load_bindings();
        match outcome {
            Ok(()) => UserMessage::plain(said),
            Err(cause) => UserMessage::warning(format!("{said}, but that cannot be remembered: {cause}")),
        }
    }

    fn load_bindings(&mut self) {
        self.bindings.load(&self.remembered.choices.bindings, &self.config.bindings);
        let status = self.status().cloned().unwrap_or_default();
        self.bindings.find_ports(&status);
    }
}
