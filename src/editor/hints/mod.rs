//! What the foot of the screen says about the cursor.

mod hint;
mod matrix;
mod panes;
mod pattern;

pub use panes::hint;
