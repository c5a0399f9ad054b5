//! The mixer's part of a view: a line for each strip of the mix.

mod cursor;
mod geometry;
mod loudness;
mod state;
mod words;

pub use cursor::{MixerCursor, StripControl};
pub use geometry::{MixerGeometry, insert_places};
pub use state::MixerView;
pub use words::{amount_text, insert_label, pan_text};
