//! Plays the instruments as MIDI's channel messages say: keys, pedals, wheels and programs.

mod channel;
mod messages;
mod notes;
mod state;

pub use self::state::MidiInput;
