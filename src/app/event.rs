//! What reaches the event loop of an instance.

use std::sync::mpsc::{Receiver, Sender};

use super::protocol::{Launch, Peer, ToApp};
use crate::devices::midi::MidiStatus;
use crate::devices::{DeviceInfo, OutputEvent};
use crate::document::Client;

/// Runs an instance for the client that launched it.
pub type Serve = fn(Launch, &Peer, Sender<InstanceEvent>, &Receiver<InstanceEvent>);

pub enum InstanceEvent {
    Message(Peer, ToApp),
    Signal(ProcessSignal),
    Device(OutputEvent),
    /// What a search for devices found, and for whom.
    Devices(Client, Vec<DeviceInfo>),
    Inputs(Client, Vec<DeviceInfo>),
    MidiPorts(Box<MidiStatus>),
    /// MIDI messages have come in.
    Midi,
    /// Something that the user must know of.
    Failure(String),
}

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(not(unix), expect(dead_code, reason = "Windows tells only of the end"))]
pub enum ProcessSignal {
    End,
    Hangup,
    Redraw,
}
