//! The sound pane: one zone's wave, or the map and the list of a sampler's zones.

mod geometry;
mod marker;
mod state;
mod words;

pub use geometry::{SoundGeometry, column_widths};
pub use marker::{Marker, markers};
pub use state::{Audition, SoundCursor, SoundTab, SoundView};
pub use words::{beats_text, position_text, slices_text};
