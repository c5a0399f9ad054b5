//! MIDI ports: finds them, and carries their messages to and from the audio thread with their timing intact.
//!
//! A manager thread watches each back end's ports and makes the connections. Messages never pass through it.

mod backend;
mod bound;
mod bridge;
mod handle;
#[cfg(target_os = "linux")]
mod jack;
mod lights;
mod loopback;
mod manager;
mod midir_driver;
mod notifier;
mod pairing;
mod router;
#[cfg(target_os = "macos")]
mod run_loop;
mod running_max;
mod sender;
mod status;
mod system;
#[cfg(test)]
mod tests;
mod wanted;

pub use backend::MidiPort;
pub use bound::{BoundEvent, BoundMessage, Claim};
#[cfg(test)]
pub use bound::{BoundMessages, Diverter, Recipient};
pub use bridge::MidiBridge;
pub use handle::{Midi, list_ports};
pub use lights::Light;
pub use status::{BackendPorts, MidiStatus};
pub use wanted::{MidiChoice, WantedPorts};
