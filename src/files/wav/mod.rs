//! Writes renders as WAV files.

mod quantize;
mod write;

pub use quantize::{Bits, Quantizer};
pub use write::{WavWriter, encode, header, stream_header};

pub(super) const INTEGER_FORMAT: u16 = 1;
pub(super) const FLOAT_FORMAT: u16 = 3;
