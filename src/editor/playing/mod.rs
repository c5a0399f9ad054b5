//! Playing and recording from the computer's keyboard and from MIDI.

mod audition;
mod command_states;
mod knobs;
mod midi;
mod midi_controls;
mod midi_notes;
mod midi_wheels;
mod piano;
mod record;

pub use audition::{follow_audition, follow_note, play_in_browser, play_part};
pub use command_states::{light_state, present_value};
pub use knobs::{input_name, input_with_slider, show_controller};
pub use midi::take_midi;
pub use midi_notes::{end_midi_take, end_take};
pub use piano::{audition, hear_cell, lift_key, note_press, play_piano_key, sound_letter, sound_slot};
pub use record::write_played;
