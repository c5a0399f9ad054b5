//! IT files, of Impulse Tracker and its heirs, and as much of OpenMPT's MPTM as is an IT.

mod compression;
mod instruments;
mod load;
mod origin;
mod patterns;
mod samples;
mod separation;

pub use load::load;
