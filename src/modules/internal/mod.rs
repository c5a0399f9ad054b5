//! Modules that the compiler puts into a graph with more than one rate. No file holds them, and no list shows them.
//!
//! Each option is a plain number, kept as a choice.

mod delay;
mod description;
mod lag;
mod resampler;

pub use delay::DELAY;
pub use lag::LAG;
pub use resampler::{DECIMATOR, INTERPOLATOR};

pub static INTERNAL: [&super::base::Spec; 4] = [&DELAY, &LAG, &DECIMATOR, &INTERPOLATOR];
