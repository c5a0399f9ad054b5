//! An instrument: a patch, and how a song connects it.

use std::sync::Arc;

use super::{Channel, Fader, InstrumentId, MidiOut, Patch};

#[derive(Clone, Debug)]
pub struct Instrument {
    pub id: InstrumentId,
    pub patch: Arc<Patch>,
    pub muted: bool,
    pub fader: Fader,
    /// The MIDI channel that plays it, whichever instrument is selected.
    pub midi_in: Option<Channel>,
    pub midi_out: Option<MidiOut>,
}

impl Instrument {
    pub fn new(patch: Patch) -> Self {
        Self {
            id: InstrumentId::fresh(),
            patch: Arc::new(patch),
            muted: false,
            fader: Fader::default(),
            midi_in: None,
            midi_out: None,
        }
    }
}

impl PartialEq for Instrument {
    fn eq(&self, other: &Self) -> bool {
        let Self { id: _, patch, muted, fader, midi_in, midi_out } = self;
        (patch, muted, fader, midi_in, midi_out)
            == (&other.patch, &other.muted, &other.fader, &other.midi_in, &other.midi_out)
    }
}
