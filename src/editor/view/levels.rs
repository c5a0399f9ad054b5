//! The meters of the sources and the tracks that a view shows.

use std::time::Instant;

use foldhash::HashMap;

use super::scope::Meter;
use crate::engine::{Level, Levels};
use crate::song::Target;

/// The averaging time of a VU meter.
const RMS_SECONDS: f32 = 0.3;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct SourceMeter {
    /// Of the left and the right.
    pub peaks: [Meter; 2],
    mean_squares: [f32; 2],
    /// Its latest sample, or `None` while its graph rests or it reaches no output.
    pub last: Option<f32>,
}

#[derive(Default)]
pub struct LevelMeters {
    sources: HashMap<Target, SourceMeter>,
    tracks: Vec<Meter>,
    fed_at: Option<Instant>,
}

impl SourceMeter {
    /// Of each side, in dB below full scale.
    pub fn rms(&self) -> [f32; 2] {
        self.mean_squares.map(|mean| (10.0 * mean.log10()).max(Meter::FLOOR))
    }

    fn feed(&mut self, level: &Level, sound_seconds: f32, seconds: f32) {
        for side in 0..2 {
            self.peaks[side].feed(level.peaks[side], seconds);
            let mean = &mut self.mean_squares[side];
            *mean += (level.mean_squares[side] - *mean) * (1.0 - (-sound_seconds / RMS_SECONDS).exp());
            // The output pauses in silence, and then only the peak goes on falling.
            *mean = if self.peaks[side].level > Meter::FLOOR { *mean } else { 0.0 };
        }
        self.last = level.last;
    }
}

impl LevelMeters {
    /// At rest, for a source that is not metered.
    pub fn of(&self, source: &Target) -> SourceMeter {
        self.sources.get(source).copied().unwrap_or_default()
    }

    pub fn of_track(&self, position: usize) -> Meter {
        self.tracks.get(position).copied().unwrap_or_default()
    }

    /// Moves the meters of these sources and of so many tracks on, and forgets all others. Tells whether any may have moved.
    pub fn tick(&mut self, levels: &Levels, sources: &[Target], tracks: usize, now: Instant) -> bool {
        let seconds = self.fed_at.replace(now).map_or(0.0, |then| now.saturating_duration_since(then).as_secs_f32());
        let (was_moving, mut old, mut has_changed) = (self.is_moving(), std::mem::take(&mut self.sources), false);
        for source in sources {
            let before = old.remove(source).or(self.sources.get(source).copied()).unwrap_or_default();
            let mut meter = before;
            let unmeasured = Level { last: meter.last, ..Level::default() };
            meter.feed(levels.sources.get(source).unwrap_or(&unmeasured), levels.seconds, seconds);
            has_changed |= meter.last != before.last;
            self.sources.insert(source.clone(), meter);
        }
        self.tracks.resize(tracks, Meter::default());
        self.tracks.iter_mut().zip(&levels.tracks).for_each(|(meter, peak)| meter.feed(*peak, seconds));
        has_changed || was_moving || self.is_moving()
    }

    pub fn is_moving(&self) -> bool {
        self.sources.values().flat_map(|meter| &meter.peaks).chain(&self.tracks).any(|meter| !meter.is_at_rest())
    }
}
