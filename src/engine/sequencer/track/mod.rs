//! One track as it plays: its note, and what the effects do to it.

mod actions;
mod cell;
mod context;
mod mix;
mod notes;
mod smooth;
mod state;
mod stepped;
mod wave;

pub use self::cell::{MOST_ACTIONS_A_CELL, PreparedCell, TrackAction};
pub use self::context::{RowTicks, RowTime, TrackContext};
pub use self::state::TrackState;
