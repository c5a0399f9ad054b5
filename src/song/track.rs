//! A track, and the input that it may automate.

use super::{Port, Target, TrackId};

#[derive(Clone, Debug)]
pub struct Track {
    pub id: TrackId,
    pub name: String,
    /// How many effect columns the grid shows: at least 1, and at least as many as any cell has.
    pub effect_columns: usize,
    pub muted: bool,
    /// Where its notes are, from −1 to 1, and their level, from 0 to 1, until its cells say otherwise.
    pub pan: f64,
    pub level: f64,
    /// Whether the right side of its notes is inverted.
    pub surround: bool,
    /// The input that this track's `X` and `Z` effects move.
    pub automates: Option<Target>,
}

impl Track {
    pub fn new(name: impl Into<String>) -> Self {
        let (id, name) = (TrackId::fresh(), name.into());
        Self { id, name, effect_columns: 1, muted: false, pan: 0.0, level: 1.0, surround: false, automates: None }
    }

    pub fn pans(&self) -> bool {
        self.pan != 0.0 || self.surround
    }

    /// Named after its input.
    pub fn automating(target: Target) -> Self {
        let Port { module, port } = &target.port;
        let name = if target.control().is_some() || target.fader().is_some() {
            port.clone()
        } else {
            format!("{module}-{port}")
        };
        Self { automates: Some(target), ..Self::new(name) }
    }
}

impl PartialEq for Track {
    fn eq(&self, other: &Self) -> bool {
        let Self { id: _, name, effect_columns, muted, pan, level, surround, automates } = self;
        (name, effect_columns, muted, automates) == (&other.name, &other.effect_columns, &other.muted, &other.automates)
            && (pan, level, surround) == (&other.pan, &other.level, &other.surround)
    }
}
