//! What the manager asks of a MIDI system, and how ports are found by name.

use super::router::RouteChange;
use crate::engine::midi::PortId;
use crate::files::config::JackTransport;

/// The name by which other programs see ours, and by which we know our own ports.
pub const CLIENT: &str = "pintrack";

#[derive(Clone, Debug, PartialEq)]
pub struct MidiPort {
    pub name: String,
    /// Whether messages come from it, as from a keyboard, or go to it.
    pub is_source: bool,
    /// Whether another system may offer the same port under another name.
    pub is_hardware: bool,
}

pub trait Backend {
    fn name(&self) -> &'static str;
    /// Other programs' ports. After an error, nothing that was opened is open.
    fn ports(&mut self) -> Result<Vec<MidiPort>, String>;
    /// Listens to these sources and lets go of the others. Tells which are heard, with any that the user has patched in.
    /// Adds a sentence to `problems` for each that refuses.
    fn listen(&mut self, sources: &[&str], problems: &mut Vec<String>) -> Vec<String>;
    /// The id that the messages of a source which is heard come with.
    fn id_of(&self, source: &str) -> PortId {
        PortId::of(source)
    }
    /// Called at each scan, before `listen`. Only JACK has a transport.
    fn set_transport(&mut self, _part: JackTransport, _problems: &mut Vec<String>) {}
    /// Joins one of the router's outputs to a port, unless it is joined already.
    fn open_output(&mut self, output_index: usize, port: &str) -> Result<(), String>;
    fn change_route(&mut self, change: RouteChange);
    /// Waits until the route changes have taken effect, and what they send has gone out.
    fn flush(&mut self);
    fn close_output(&mut self, output_index: usize);
}

impl MidiPort {
    /// Whether `name` is a part of its own, in any letter case.
    pub fn answers_to(&self, name: &str) -> bool {
        self.name.to_lowercase().contains(&name.to_lowercase())
    }

    /// Whether `name` is the whole of its own.
    pub fn is_called(&self, name: &str) -> bool {
        self.name == name || self.lasting_name() == name
    }

    /// Without the `24:0` that ALSA ends it with, which depends on what else is plugged in.
    pub fn lasting_name(&self) -> &str {
        let is_address =
            |word: &str| word.split_once(':').is_some_and(|(a, b)| [a, b].iter().all(|it| it.parse::<u8>().is_ok()));
        self.name.rsplit_once(' ').filter(|(_, last)| is_address(last)).map_or(&self.name, |(name, _)| name)
    }
}

pub fn is_loopback(name: &str) -> bool {
    name.contains("Midi Through")
}

/// Whether it belongs to an instance of this program, which JACK may have numbered.
pub fn is_ours(name: &str) -> bool {
    let client = name.split(':').next().unwrap_or_default();
    client.strip_prefix(CLIENT).is_some_and(|rest| rest.chars().all(|it| it == '-' || it.is_ascii_digit()))
}
