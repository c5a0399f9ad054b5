//! How a track, a knob or the screen refers to a port anywhere in a song.

use super::Port;

/// One of a song's top-level graphs. The number is a position in its instruments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum GraphRef {
    Voice(usize),
    Effects(usize),
    Mix,
}

/// A port anywhere in a song.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Target {
    pub graph: GraphRef,
    /// The nested patches that it lies within, outermost first.
    pub within: Vec<String>,
    pub port: Port,
}
