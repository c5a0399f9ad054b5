//! The scope: the output or a probed source as a waveform, a spectrum or left against right, and the level meters.

use std::time::Instant;

use super::meter::Meter;
use super::spectrum::{Analyser, Spectrum};
use super::trigger::{Trigger, likeness};
use crate::document::Transport;
use crate::engine::Frame;
use crate::song::Target;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ScopeMode {
    #[default]
    Waveform,
    Spectrum,
    Xy,
}

pub struct Scope {
    pub mode: ScopeMode,
    pub is_frozen: bool,
    /// Left and right, oldest first.
    pub sides: [Vec<f32>; 2],
    /// The side that the trigger watches: the left, unless the right is much louder.
    pub leading_side: usize,
    pub rate: u32,
    /// Where in `sides` the waveform starts.
    pub start: f32,
    pub spectrum: Spectrum,
    pub meters: [Meter; 2],
    /// Seconds for which the meters still say that the output guard acted.
    pub guard_shown: f32,
    /// Positions in [`SPANS`]: one for sound, and one for a probed envelope or the like.
    pub spans: [usize; 2],
    pub is_slow: bool,
    /// How many times the frequency axis is halved, and the place on it that lies in the middle.
    pub band_zoom: i32,
    pub band_centre: f32,
    /// The level at the top of the picture, and for how long less would have done.
    auto_height: (f32, f32),
    pub chosen_height: Option<f32>,
    pub is_probing: bool,
    pub probe: Option<Target>,
    /// What is probed, as the title names it.
    pub probe_name: Option<String>,
    trigger: Trigger,
    analyser: Option<Analyser>,
    /// The time, and the engine's counts of frames and of guarded frames, at the last look.
    seen: Option<(Instant, u64, u64)>,
}

/// Seconds across the picture. Past the trigger's reach, the picture rolls.
pub const SPANS: [f32; 11] = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0];

pub const USUAL_SPANS: [usize; 2] = [4, 10];

/// The trigger looks back one cycle of 20 Hz.
const SEARCH_SECONDS: f32 = 0.05;

const TRANSFORM_FRAMES: usize = 8192;

const SPECTRUM_FALL_DB_PER_SECOND: f32 = 120.0;

pub const HEIGHTS: (f32, f32) = (1.0 / 64.0, 1024.0);

/// The picture is magnified only after the sound has stayed low this long, so that a decay is seen to decay.
const MAGNIFY_AFTER_SECONDS: f32 = 2.0;

const GUARD_SECONDS: f32 = 2.0;

impl ScopeMode {
    pub const ALL: [Self; 3] = [Self::Waveform, Self::Spectrum, Self::Xy];

    pub fn title(self) -> &'static str {
        ["Scope", "Spectrum", "X-Y"][self as usize]
    }
}

impl Default for Scope {
    fn default() -> Self {
        Self {
            mode: ScopeMode::default(),
            is_frozen: false,
            sides: Default::default(),
            leading_side: 0,
            rate: 48_000,
            start: 0.0,
            spectrum: Spectrum::default(),
            meters: Default::default(),
            guard_shown: 0.0,
            spans: USUAL_SPANS,
            is_slow: false,
            band_zoom: 0,
            band_centre: 0.5,
            auto_height: (HEIGHTS.0, 0.0),
            chosen_height: None,
            is_probing: false,
            probe: None,
            probe_name: None,
            trigger: Trigger::default(),
            analyser: None,
            seen: None,
        }
    }
}

impl Scope {
    pub fn seconds(&self) -> f32 {
        SPANS[self.spans[usize::from(self.is_slow)]]
    }

    /// The frames across the waveform.
    pub fn window(&self) -> usize {
        (self.seconds() * self.rate as f32).round() as usize
    }

    /// The level at the top of the picture.
    pub fn height(&self) -> f32 {
        self.chosen_height.unwrap_or(if self.mode == ScopeMode::Spectrum { 1.0 } else { self.auto_height.0 })
    }

    /// The stretch of the frequency axis, 0 to 1, that the spectrum shows.
    pub fn band(&self) -> (f32, f32) {
        let half = 0.5_f32.powi(self.band_zoom + 1);
        let centre = self.band_centre.clamp(half, 1.0 - half);
        (centre - half, centre + half)
    }

    pub fn is_empty(&self) -> bool {
        self.sides[0].is_empty()
    }

    pub fn is_moving(&self) -> bool {
        self.guard_shown > 0.0 || !self.meters.iter().all(Meter::is_at_rest) || !(self.is_frozen || self.is_empty())
    }

    /// Takes the engine's latest frames, of which `fresh` are new. Older ones are kept while the picture needs them.
    fn capture(&mut self, latest: &[Frame], fresh: usize) {
        let kept = self.window().saturating_sub(latest.len());
        for (side, samples) in self.sides.iter_mut().enumerate() {
            samples.truncate(samples.len().saturating_sub(latest.len().saturating_sub(fresh)));
            samples.drain(..samples.len().saturating_sub(kept));
            samples.extend(latest.iter().map(|frame| if frame[side].is_finite() { frame[side] } else { 0.0 }));
        }
    }

    /// Works out what the view needs from `sides`, `seconds` after it last did.
    pub fn analyse(&mut self, seconds: f32) {
        let window = self.window();
        let peaks = self.sides.each_ref().map(|samples| samples.iter().fold(0.0, |peak: f32, it| peak.max(it.abs())));
        let peak = peaks[0].max(peaks[1]).clamp(if self.is_slow { 1.0 } else { HEIGHTS.0 }, HEIGHTS.1);
        let octave = peak.log2().ceil().exp2();
        let needed = if peak <= 0.75 * octave { 0.75 * octave } else { octave };
        self.leading_side = usize::from(peaks[1] > 2.0 * peaks[0]);
        let (height, low_for) = &mut self.auto_height;
        *low_for += seconds;
        if needed >= *height || *low_for > MAGNIFY_AFTER_SECONDS {
            (*height, *low_for) = (needed, 0.0);
        }
        match self.mode {
            ScopeMode::Spectrum => {
                let analyser = self.analyser.get_or_insert_with(|| Analyser::new(TRANSFORM_FRAMES));
                let [left, right] = self.sides.each_ref().map(|samples| analyser.of_sound(samples, self.rate));
                // The louder side at each frequency, since a sum would hide what the sides have in opposite phase.
                let mut both = left;
                both.follow(right, 0.0);
                self.spectrum.follow(both, SPECTRUM_FALL_DB_PER_SECOND * seconds);
            }
            ScopeMode::Waveform | ScopeMode::Xy => {
                let samples = &self.sides[self.leading_side];
                let search = (SEARCH_SECONDS * self.rate as f32) as usize;
                let rolls = window + search / 4 > samples.len();
                let newest = samples.len() as f32 - window as f32;
                self.start = if rolls { newest } else { self.trigger.start(samples, window, search) };
            }
        }
    }

    /// How alike the sides are: 1 for mono, 0 for unrelated, −1 for opposite.
    pub fn correlation(&self) -> f32 {
        likeness(self.sides[0].iter().copied(), &self.sides[1])
    }

    pub fn clear(&mut self) {
        self.sides.iter_mut().for_each(Vec::clear);
        self.spectrum = Spectrum::default();
        self.auto_height = (HEIGHTS.0, 0.0);
    }

    /// Returns whether the scope looks different.
    pub fn tick(&mut self, transport: &Transport, now: Instant) -> bool {
        let (status, peaks, is_sounding) = (transport.engine.status(), transport.peaks(), transport.is_sounding());
        let was_moving = self.is_moving();
        let latest = (now, status.frames, status.guarded_frames);
        let (then, frames, guarded) = self.seen.replace(latest).unwrap_or(latest);
        let seconds = (now - then).as_secs_f32();
        self.meters.iter_mut().zip(peaks).for_each(|(meter, peak)| meter.feed(peak, seconds));
        self.guard_shown =
            if status.guarded_frames > guarded { GUARD_SECONDS } else { (self.guard_shown - seconds).max(0.0) };
        if !self.is_frozen && is_sounding {
            self.rate = transport.engine.settings().rate;
            self.capture(
                self.probe
                    .as_ref()
                    .map_or(Some(transport.engine.scope()), |probe| transport.engine.probed(probe))
                    .unwrap_or_default(),
                status.frames.saturating_sub(frames) as usize,
            );
            self.analyse(seconds);
        } else if !self.is_frozen {
            self.clear();
        }
        was_moving || self.is_moving()
    }
}
