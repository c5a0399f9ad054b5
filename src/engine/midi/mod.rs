//! Live MIDI on the audio thread: what comes in plays the instruments, and what they play goes out.

mod changed_controls;
mod clock_follower;
mod clock_sender;
mod clock_tracker;
pub mod controller;
mod event_queue;
mod input;
mod io;
mod knob_mode;
mod knobs;
mod message;
mod output;
mod played;
mod router;

pub use self::changed_controls::ChangedControls;
pub use self::clock_follower::{ClockFollower, LeaderState};
pub use self::clock_sender::ClockSender;
pub use self::event_queue::EventQueue;
pub use self::input::MidiInput;
pub use self::io::{Incoming, NoteAction, Outgoing};
pub use self::knob_mode::{KnobMode, knob_position, knob_value};
pub use self::knobs::Knobs;
pub use self::message::{ChannelMessage, Message};
pub use self::output::MidiOutput;
pub use self::played::{PitchWheels, Played, PlayedEvent};
pub use self::router::{Destinations, EventRouter};
pub use super::events::{MidiNote, NoteFilter, PortId};
