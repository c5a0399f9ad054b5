//! WAV files: sounds in, renders out.

mod read;
mod write;

pub(super) use read::bounded;
#[cfg(test)]
pub(super) use read::decode;
pub use read::{load_sound, read};
pub use write::{Bits, WavWriter};

const INTEGER_FORMAT: u16 = 1;
const FLOAT_FORMAT: u16 = 3;
