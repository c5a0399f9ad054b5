//! The mix graph as a mixer shows and edits it.

mod strips;

pub use strips::{Strip, StripKind, Strips};
