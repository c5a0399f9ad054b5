//! Finds a controller's ports: those that it is heard on, and the one that leads back to it.

use super::backend::{MidiPort, is_loopback, is_ours};
use super::status::MidiStatus;
use crate::engine::midi::PortId;

/// What tells a device's two ports apart, in one system or another.
const DIRECTIONS: [&str; 6] = ["capture", "playback", "output", "input", "out", "in"];

impl MidiStatus {
    /// The ports of this name that are listened to or, if there is none, those whose names hold it.
    pub fn heard_as(&self, name: &str) -> Vec<PortId> {
        let answering = || self.heard().filter(|(port, _)| port.answers_to(name));
        let has_exact = answering().any(|(port, _)| port.is_called(name));
        answering().filter(|(port, _)| !has_exact || port.is_called(name)).map(|(_, id)| id).collect()
    }

    /// A name that will find a port that is listened to in a later run, too.
    pub fn lasting_name_of(&self, source: PortId) -> Option<&str> {
        let port = self.source(source)?;
        // The bridge from ALSA to JACK puts the card's number before the port's own name.
        let lasting = port.name.split_once("] (capture): ").map_or(port.lasting_name(), |(_, own)| own);
        Some(if self.heard_as(lasting).len() == 1 { lasting } else { &port.name })
    }

    /// The port to send to that a name means.
    pub fn destination(&self, name: &str) -> Option<&MidiPort> {
        self.ports().filter(|port| !port.is_source && port.answers_to(name)).min_by_key(|port| !port.is_called(name))
    }

    /// The port that leads to the device from which a source comes.
    pub fn destination_for(&self, source: PortId) -> Option<&MidiPort> {
        let device =
            |port: &MidiPort| DIRECTIONS.iter().fold(port.name.to_lowercase(), |name, it| name.replace(it, ""));
        let own = device(self.source(source).filter(|port| !is_loopback(&port.name) && !is_ours(&port.name))?);
        self.ports().find(|port| !port.is_source && device(port) == own)
    }

    fn source(&self, source: PortId) -> Option<&MidiPort> {
        self.heard().find(|(_, id)| *id == source).map(|(port, _)| port)
    }

    fn heard(&self) -> impl Iterator<Item = (&MidiPort, PortId)> {
        let port = |name: &String| self.ports().find(|port| port.is_source && port.name == *name);
        self.inputs.iter().zip(&self.input_ids).filter_map(move |(name, id)| Some((port(name)?, *id)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::midi::BackendPorts;

    #[test]
    fn a_source_is_paired_and_named_as_each_system_spells_its_ports() {
        let pairs = [
            ("Pad:Pad MIDI 1 24:0", "Pad:Pad MIDI 1 24:0", "Pad:Pad MIDI 1"),
            ("Twin:MIDI 28:0", "Twin:MIDI 28:0", "Twin:MIDI 28:0"),
            ("Twin:MIDI 32:0", "Twin:MIDI 32:0", "Twin:MIDI 32:0"),
            ("a2j:APC [24] (capture): APC MIDI 1", "a2j:APC [24] (playback): APC MIDI 1", "APC MIDI 1"),
            ("system:midi_capture_10", "system:midi_playback_10", "system:midi_capture_10"),
            ("system:midi_capture_1", "system:midi_playback_1", "system:midi_capture_1"),
            ("MIDIIN2 (LPX MIDI)", "MIDIOUT2 (LPX MIDI)", "MIDIIN2 (LPX MIDI)"),
            ("Launchpad Mini MIDI Out", "Launchpad Mini MIDI In", "Launchpad Mini MIDI Out"),
        ];
        let port = |name: &str, is_source| MidiPort { name: name.into(), is_source, is_hardware: true };
        let ports = pairs.iter().flat_map(|(from, to, _)| [port(from, true), port(to, false)]).collect();
        let status = MidiStatus {
            systems: vec![BackendPorts { name: "mock", ports: Ok(ports) }],
            inputs: pairs.map(|(from, ..)| from.to_owned()).into(),
            input_ids: pairs.map(|(from, ..)| PortId::of(from)).into(),
            ..MidiStatus::default()
        };
        for (from, to, lasting) in pairs {
            let id = PortId::of(from);
            assert_eq!((&*status.destination_for(id).unwrap().name, status.lasting_name_of(id)), (to, Some(lasting)));
            assert_eq!(status.heard_as(lasting), [id]);
        }
    }
}
