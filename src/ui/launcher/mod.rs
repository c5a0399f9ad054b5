//! Draws the launcher: the arrangement, with what plays and what waits.

mod controls;
mod pane;
mod tracks;
mod waiting;

pub use pane::draw;
