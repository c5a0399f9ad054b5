//! One client's view of the arrangement: tracks across, and positions down.

mod geometry;
mod overview;
mod state;
mod summary;

pub use geometry::{Geometry, heading_at};
pub use overview::time_text;
pub use state::{ArrangementView, BlockMove, Drag, Search, Selection};
pub use summary::BlockSummary;
