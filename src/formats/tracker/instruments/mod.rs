//! A module's instruments as patches: a sampler, and whatever else each needs.

mod builder;
mod envelopes;
mod patch;
mod voice;
mod zones;

pub use patch::patches;
