//! Draws the arrangement.

mod blocks;
mod labels;
mod pane;

pub use pane::{draw, draw_cursors, draw_grid};
