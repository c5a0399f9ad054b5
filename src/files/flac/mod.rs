//! Writes renders as FLAC, by RFC 9639 and within its streamable subset.

mod bits;
mod encoder;
mod predictor;
mod subframe;
mod tags;
#[cfg(test)]
mod tests;

pub use encoder::FlacEncoder;
pub use tags::{Tag, Tags};
