//! Which MIDI ports the user and the song ask for.

use serde::{Deserialize, Serialize};

use crate::files::config::JackTransport;
use crate::song::Song;

/// What the user has said about MIDI ports. Each name may be a part of a port's.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct MidiChoice {
    /// `None` listens to all.
    pub inputs: Option<Vec<String>>,
    pub clock_outputs: Vec<String>,
    pub follows_clock: bool,
    pub jack_transport: JackTransport,
}

/// The connections to keep up.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct WantedPorts {
    pub choice: MidiChoice,
    /// The ports that instruments name.
    pub outputs: Vec<String>,
}

impl MidiChoice {
    /// Whether the song is to start, stop and keep time with a MIDI clock or with JACK's transport.
    pub fn is_following(&self) -> bool {
        self.follows_clock || self.jack_transport == JackTransport::Follow
    }
}

impl WantedPorts {
    pub fn of(song: &Song, choice: &MidiChoice) -> Self {
        let outputs = song.instruments.iter().filter_map(|instrument| instrument.midi_out.as_ref());
        Self { choice: choice.clone(), outputs: outputs.map(|out| out.port.clone()).collect() }
    }
}
