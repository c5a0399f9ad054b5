//! The mix graph as a mixer shows it. Each of its edits is made of ordinary modules and pipes.

mod buses;
mod faders;
mod inserts;
mod solo;
mod sound_pipes;
mod strip;
mod strips;
#[cfg(test)]
mod tests;

pub use buses::USUAL_SEND;
pub use inserts::{Insert, can_be_inserted};
pub use strip::{Strip, StripId, StripKind};
pub use strips::Strips;
