//! The levels of chosen sources and of the tracks, from one reading to the next.

use std::sync::atomic::Ordering;

use foldhash::HashMap;

use super::state::Controller;
use crate::engine::graph::MOST_METERED;
use crate::engine::settings::Frame;
use crate::song::Target;

/// What a source gave between two readings. In a voice graph, that is the newest voice.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Level {
    pub peaks: [f32; 2],
    pub mean_squares: [f32; 2],
    /// Its latest sample, or `None` while its graph rests or it reaches no output.
    pub last: Option<f32>,
}

#[derive(Default)]
pub struct Levels {
    pub sources: HashMap<Target, Level>,
    /// The peak of each track's loudest voice, before its instrument's effects.
    pub tracks: Vec<f32>,
    /// Of sound, between the two readings.
    pub seconds: f32,
}

impl Controller {
    /// Chooses the sources that [`Controller::take_levels`] measures. Only the first 256 different ones count.
    pub fn meter(&mut self, sources: impl Iterator<Item = Target>) {
        let sources: Vec<_> = sources.map(Some).collect();
        if self.input.metered == sources {
            return;
        }
        let mut wanted = Vec::new();
        for source in sources {
            if wanted.len() < MOST_METERED && !wanted.contains(&source) {
                wanted.push(source);
            }
        }
        if self.input.metered != wanted {
            (self.input.metered, self.level_sums) = (wanted, None);
            self.queue_edit();
        }
    }

    /// Says whether the tracks' peaks are wanted. The audio thread does no work for them otherwise.
    pub fn meter_tracks(&mut self, is_wanted: bool) {
        self.link.meters.wants_track_peaks.store(is_wanted, Ordering::Relaxed);
    }

    /// Since the last call. A source is missing until the engine has measured it from one call to the next.
    pub fn take_levels(&mut self) -> Levels {
        let (meters, now) = (&self.link.meters, self.snapshot.status.frames);
        let sums = &self.snapshot.metered[..self.input.metered.len()];
        let peaks = meters.source_peaks[..sums.len()].iter().map(|sides| sides.each_ref().map(|peak| peak.take()));
        let peaks: Vec<_> = peaks.collect();
        let tracks = meters.track_peaks[..self.song().tracks.len()].iter().map(|peak| peak.take()).collect();
        let mut levels = Levels { tracks, ..Levels::default() };
        if let Some((then, before)) = &self.level_sums {
            let frames = now.saturating_sub(*then) as f64;
            levels.seconds = frames as f32 / self.input.settings.rate as f32;
            for (((source, sum), before), peaks) in self.input.metered.iter().zip(sums).zip(before).zip(peaks) {
                let mean_squares = [0, 1].map(|side| ((sum.squares[side] - before[side]) / frames.max(1.0)) as f32);
                levels.sources.extend(source.clone().map(|it| (it, Level { peaks, mean_squares, last: sum.last })));
            }
        }
        // Until then, each position may still be that of a source that was chosen before.
        if self.level_sums.is_some() || self.is_caught_up() {
            self.level_sums = Some((now, sums.iter().map(|sum| sum.squares).collect()));
        }
        levels
    }

    /// Visits the output from the frame `from` on, as far back as the scope reaches. Gives the frame to go on from.
    pub fn output_since(&self, from: u64, visit: impl FnMut(Frame)) -> u64 {
        self.link.meters.output.read_since(from, visit)
    }
}
