//! Edits of the pattern on the screen, which typing, recording and the commands share.

mod cells;
mod locks;

pub use cells::{advance, edit_cell, edit_cell_at, edit_pattern, step_down, track_for_note};
pub use locks::{end_locking, hear_locked_note, lock_by_knob, set_lock};
