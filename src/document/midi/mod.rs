//! The MIDI ports and the clock, the instrument that a keyboard plays, and the commands that pads and knobs run.

mod active_binding;
mod bindings;
mod choices;
mod lights;
mod setup;
mod signatures;
mod song_check;

pub use active_binding::{ActiveBinding, Gesture};
pub use lights::LightState;
pub use setup::MidiSetup;
pub use signatures::{BoundCommand, Signatures};
