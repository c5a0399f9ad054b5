//! One client's view of the arrangement: tracks across, and positions down.

mod state;

pub use state::ArrangementView;
