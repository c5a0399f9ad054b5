//! Threads that share a block's instruments with the audio thread, when one core is not enough.
//!
//! Each block is a *round*, with one *job* for each instrument. An instrument moves into its job, is rendered by
//! whichever thread claims that, and moves back before the mix. So the samples cannot depend on the threads.

mod demand;
mod pool;
mod round;
mod worker;

pub use self::pool::{EngineFailure, Workers};
pub use self::round::Timing;
