//! Commands on a MIDI controller's pads and knobs.

mod faults;
mod knobs;
mod learning;
mod lights;
mod pads;
mod rig;
