//! The pattern grid's part of a view.

mod automation;
mod block;
mod copied;
mod field;
mod route;
mod state;

pub use automation::{AutomationCurve, Reading, digits_for, position_of};
pub use block::Block;
pub use copied::CopiedCells;
pub use field::{Field, FilledFields, place_effect, set_effect};
pub use state::{GridCursor, PatternView, TrackWidth};
