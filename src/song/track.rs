//! A track, and the input that it may automate.

use super::{Target, TrackId};

#[derive(Clone, Debug)]
pub struct Track {
    pub id: TrackId,
    pub name: String,
    /// How many effect columns the grid shows: at least 1, and at least as many as any cell has.
    pub effect_columns: usize,
    pub muted: bool,
    /// The input that this track's `X` and `Z` effects move.
    pub automates: Option<Target>,
}

impl Track {
    pub fn new(name: impl Into<String>) -> Self {
        Self { id: TrackId::fresh(), name: name.into(), effect_columns: 1, muted: false, automates: None }
    }

    /// Named after its input.
    pub fn automating(target: Target) -> Self {
        let name = format!("{}-{}", target.port.module, target.port.port);
        Self { automates: Some(target), ..Self::new(name) }
    }
}

impl PartialEq for Track {
    fn eq(&self, other: &Self) -> bool {
        let Self { id: _, name, effect_columns, muted, automates } = self;
        (name, effect_columns, muted, automates) == (&other.name, &other.effect_columns, &other.muted, &other.automates)
    }
}
