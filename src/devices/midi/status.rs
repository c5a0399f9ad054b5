//! Which MIDI ports there are, and which are connected.

use super::backend::{self, MidiPort};
use crate::engine::midi::PortId;

/// What is there, and what has become of the [`super::WantedPorts`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MidiStatus {
    pub systems: Vec<BackendPorts>,
    /// The ports that are listened to, those that are sent to, and those among them that get the clock.
    pub inputs: Vec<String>,
    pub outputs: Vec<String>,
    pub clock_outputs: Vec<String>,
    /// For each of `inputs`, the id that its messages come with.
    pub input_ids: Vec<PortId>,
    /// A sentence for each name that leads nowhere.
    pub problems: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BackendPorts {
    pub name: &'static str,
    /// The error is why it cannot be used.
    pub ports: Result<Vec<MidiPort>, String>,
}

impl MidiStatus {
    pub fn ports(&self) -> impl Iterator<Item = &MidiPort> {
        self.systems.iter().flat_map(|system| system.ports.iter().flatten())
    }

    /// Whether someone may play at any moment. ALSA's loopback port is always there, and proves nothing.
    pub fn has_input_device(&self) -> bool {
        self.inputs.iter().any(|name| !backend::is_loopback(name))
    }
}

impl BackendPorts {
    /// As `pintrack devices` and the editor list it.
    pub fn lines(&self) -> Vec<String> {
        let line = |port: &MidiPort| format!("  {} {}", if port.is_source { "from" } else { "to  " }, port.name);
        match &self.ports {
            Ok(ports) if ports.is_empty() => vec![format!("{} MIDI: no ports", self.name)],
            Ok(ports) => [format!("{} MIDI:", self.name)].into_iter().chain(ports.iter().map(line)).collect(),
            Err(cause) => vec![format!("{} MIDI: {cause}", self.name)],
        }
    }
}
