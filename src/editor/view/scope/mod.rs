//! The scope's part of a view.

mod meter;
mod spectrum;
mod state;
mod trigger;

pub use meter::Meter;
pub use spectrum::{Analyser, Spectrum};
pub use state::{HEIGHTS, SPANS, Scope, ScopeMode, USUAL_SPANS};
pub use trigger::sample_at;
