//! What the foot of the screen says about the cursor.

mod arrangement;
mod envelope;
mod hint;
mod launcher;
mod matrix;
mod mixer;
mod panes;
mod pattern;
mod sound;

pub use panes::hint;
