//! Writes renders as WAV files.

mod write;

pub use write::{Bits, WavWriter};

pub(super) const INTEGER_FORMAT: u16 = 1;
pub(super) const FLOAT_FORMAT: u16 = 3;
