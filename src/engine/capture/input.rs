//! Names an input in a way that holds while instruments move.

use crate::song::{GraphRef, InstrumentId, Song, Target};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct InputById {
    instrument: Option<InstrumentId>,
    /// As if its instrument were the first.
    target: Target,
}

impl InputById {
    pub fn of(target: &Target, song: &Song) -> Option<Self> {
        let instrument = match target.graph {
            GraphRef::Voice(position) | GraphRef::Effects(position) => Some(song.instruments.get(position)?.id),
            GraphRef::Mix => None,
        };
        Some(Self { instrument, target: at_position(target, 0) })
    }

    pub fn instrument(&self) -> Option<InstrumentId> {
        self.instrument
    }

    /// `None` if the song lacks it.
    pub fn in_song(&self, song: &Song) -> Option<Target> {
        let position = self.instrument.map_or(Some(0), |id| song.position_of(id))?;
        Some(at_position(&self.target, position)).filter(|target| target.input(song).is_some())
    }
}

fn at_position(target: &Target, position: usize) -> Target {
    let graph = match target.graph {
        GraphRef::Voice(_) => GraphRef::Voice(position),
        GraphRef::Effects(_) => GraphRef::Effects(position),
        GraphRef::Mix => GraphRef::Mix,
    };
    Target { graph, ..target.clone() }
}
