//! The level, the pan and the filter that a note takes from its sample and its instrument.

use super::levels::velocity;
use super::state::{CellTranslator, OPEN_FILTER};
use crate::formats::tracker::source::{Family, Sample};
use crate::song::EffectKind::{Cutoff, Resonance};

impl CellTranslator<'_> {
    pub fn take_defaults(&mut self, sample: &Sample) {
        if self.family() != Family::S3m || sample.frames() > 0 {
            self.draft.velocity = Some(velocity(sample.volume));
        }
        if let (Family::Xm, Some(pan)) = (self.family(), sample.pan) {
            self.channel.own_pan = (pan.into(), false);
            self.move_pan(self.channel.own_pan, false);
        }
    }

    /// In an IT, an instrument's pan holds for its note alone. ModPlug Tracker keeps it.
    pub fn place_note(&mut self, sample: &Sample) {
        let pan = sample.pan.or(self.source.instrument(self.channel.instrument).and_then(|instrument| instrument.pan));
        self.move_pan(pan.map_or(self.channel.own_pan, |pan| (pan.into(), false)), false);
        if !self.source.quirks.faithful {
            self.channel.own_pan = self.channel.pan;
        }
    }

    /// An instrument's filter settings become the channel's, and stay for later notes that have none.
    pub fn filter_note(&mut self) {
        let instrument = self.source.instrument(self.channel.instrument);
        let (cutoff, resonance) = instrument.map_or((None, None), |it| (it.cutoff, it.resonance));
        let or = |other: (u8, u8)| (cutoff.unwrap_or(other.0), resonance.unwrap_or(other.1));
        self.channel.filter = or(self.channel.filter);
        if self.channel.filter != or(OPEN_FILTER) {
            self.note_usage(|usage| usage.follows_track_filter = true);
        }
        if self.known_usage[usize::from(self.channel.instrument)].follows_track_filter {
            let (now, before) =
                (self.channel.filter, std::mem::replace(&mut self.channel.written_filter, self.channel.filter));
            self.set(Cutoff, now.0.into(), now.0 == before.0);
            self.set(Resonance, now.1.into(), now.1 == before.1);
        }
    }
}
