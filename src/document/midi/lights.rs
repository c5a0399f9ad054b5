//! What each bound pad's light is to show, and on which port.

use std::collections::HashSet;

use super::active_binding::ActiveBinding;
use super::setup::MidiSetup;
use super::signatures::BoundCommand;
use crate::devices::midi::{BoundMessage, Light, MidiPort, MidiStatus};
use crate::engine::midi::PortId;
use crate::files::config::{Lights, MessageKind};
use crate::song::{Channel, Song};

#[derive(Clone, Copy)]
pub enum LightState {
    Off,
    Waiting,
    On,
}

impl MidiSetup {
    /// `state_of` gives `None` for a command that has nothing to show.
    pub fn lights(&self, song: &Song, state_of: impl Fn(&BoundCommand) -> Option<LightState>) -> Vec<Light> {
        let Some(status) = self.status().filter(|_| !self.bindings.active.is_empty()) else { return Vec::new() };
        // To a synthesizer, a light is a note that never ends.
        let driven = song.instruments.iter().filter_map(|it| status.destination(&it.midi_out.as_ref()?.port));
        let driven: Vec<_> = driven.collect();
        let sources = status.input_ids.iter().filter_map(|id| Some((*id, status.destination_for(*id)?)));
        let ways_back: Vec<_> = sources.filter(|(_, port)| !driven.contains(port)).collect();

        let (mut lights, mut pads) = (Vec::new(), HashSet::new());
        for active in &self.bindings.active {
            let style = active.binding.lights.over(&self.config.lights);
            let status_byte = match active.binding.filter.kind {
                _ if style.are_used == Some(false) || active.binding.takes_value() => continue,
                MessageKind::Note => 0x90,
                MessageKind::Controller => 0xB0,
                MessageKind::Program => continue,
            };
            let message =
                |channel: Channel, value| [status_byte | channel.index() as u8, active.binding.filter.number, value];
            let heard = self.last_heard_for(active);
            let channel = active.binding.filter.channel.or(heard.map(|it| it.channel)).unwrap_or_default();
            let dark = message(channel, 0);
            for port in destinations(active, &style, status, &ways_back, heard.map(|it| it.port)) {
                let Some(state) = state_of(&active.press) else {
                    // It hides the config's binding, and so its light too.
                    pads.extend(active.is_learnt.then_some((&port.name, dark)));
                    continue;
                };
                let colour = style.colours()[state as usize];
                let message = message(colour.channel.unwrap_or(channel), colour.value);
                lights.extend(pads.insert((&port.name, dark)).then(|| Light {
                    port: port.name.clone(),
                    message,
                    dark,
                }));
            }
        }
        lights
    }

    /// Tells the port and the channel of a pad whose binding leaves them open: its own last message, or else that of a
    /// binding that leaves open the same.
    fn last_heard_for(&self, active: &ActiveBinding) -> Option<BoundMessage> {
        let own = &active.binding.filter;
        let is_alike = |other: &&ActiveBinding| {
            let other = &other.binding.filter;
            (other.kind, other.channel, &other.port) == (own.kind, own.channel, &own.port)
        };
        let alike = || self.bindings.active.iter().filter(is_alike).find_map(|other| other.state.last_message);
        active.state.last_message.or_else(alike)
    }
}

fn destinations<'a>(
    active: &ActiveBinding,
    style: &Lights,
    status: &'a MidiStatus,
    ways_back: &[(PortId, &'a MidiPort)],
    heard_from: Option<PortId>,
) -> Vec<&'a MidiPort> {
    if let Some(name) = &style.port {
        return status.destination(name).into_iter().collect();
    }
    let is_source = |source: PortId| active.ports.iter().any(|port| port.or(heard_from) == Some(source));
    ways_back.iter().filter(|(source, _)| is_source(*source)).map(|(_, port)| *port).collect()
}
