//! Decides when the engine must do less to keep up with the device, and when it may do more again.

use crate::engine::Quality;

/// Above this share of real time the device is about to starve.
const OVERLOADED: f32 = 0.9;
/// Shedding voices aims for this.
const COMFORTABLE: f32 = 0.7;
/// Below this there is room to give something back.
const RELAXED: f32 = 0.5;
/// Readings in a row before a step down, so that one slow moment changes nothing.
const PATIENCE: u32 = 3;
/// Readings in a row before a step up. The wait doubles whenever a step up proves too bold.
const CAUTION: std::ops::RangeInclusive<u32> = 8..=240;
const FEWEST_VOICES: usize = 4;

/// How much the engine does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LoadLimits {
    pub quality: Quality,
    pub voice_limit: Option<usize>,
}

pub struct LoadGovernor {
    full: Quality,
    limits: LoadLimits,
    overloaded_for: u32,
    relaxed_for: u32,
    caution: u32,
    last_step_was_up: bool,
}

impl LoadGovernor {
    pub fn new(full: Quality) -> Self {
        let limits = LoadLimits { quality: full, voice_limit: None };
        Self { full, limits, overloaded_for: 0, relaxed_for: 0, caution: *CAUTION.start(), last_step_was_up: false }
    }

    /// The effort, while it is less than full.
    pub fn reduced(&self) -> Option<LoadLimits> {
        Some(self.limits).filter(|limits| limits.quality != self.full || limits.voice_limit.is_some())
    }

    /// Takes a reading, a few times a second, and returns the new effort if it changed.
    pub fn observe(&mut self, load: f32, voices: usize) -> Option<LoadLimits> {
        let before = self.limits;
        self.overloaded_for = if load > OVERLOADED { self.overloaded_for + 1 } else { 0 };
        self.relaxed_for = if load < RELAXED { self.relaxed_for.saturating_add(1) } else { 0 };
        if self.overloaded_for >= PATIENCE {
            self.step_down(load, voices);
        } else if self.relaxed_for >= self.caution && self.reduced().is_some() {
            self.step_up(voices);
        }
        (self.limits != before).then_some(self.limits)
    }

    /// Starts afresh, as when the music has stopped. Returns the new effort if it changed.
    pub fn reset(&mut self) -> Option<LoadLimits> {
        let was_reduced = self.reduced().is_some();
        *self = Self::new(self.full);
        was_reduced.then_some(self.limits)
    }

    fn step_down(&mut self, load: f32, voices: usize) {
        self.overloaded_for = 0;
        if std::mem::take(&mut self.last_step_was_up) {
            self.caution = (self.caution * 2).min(*CAUTION.end());
        }
        match self.limits.quality {
            Quality::Best => self.limits.quality = Quality::Normal,
            Quality::Normal => self.limits.quality = Quality::Draft,
            Quality::Draft if voices > FEWEST_VOICES => {
                let sounding = voices.min(self.limits.voice_limit.unwrap_or(voices));
                self.limits.voice_limit = Some(((sounding as f32 * COMFORTABLE / load) as usize).max(FEWEST_VOICES));
            }
            Quality::Draft => {}
        }
    }

    fn step_up(&mut self, voices: usize) {
        self.relaxed_for = 0;
        self.last_step_was_up = true;
        match (self.limits.voice_limit, self.limits.quality) {
            (Some(limit), _) if voices >= limit => self.limits.voice_limit = Some(limit + limit / 2),
            (Some(_), _) => self.limits.voice_limit = None,
            (None, Quality::Draft) => self.limits.quality = Quality::Normal,
            (None, _) => self.limits.quality = self.full,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn steps(governor: &mut LoadGovernor, readings: u32, load: f32, voices: usize) -> Vec<(Quality, Option<usize>)> {
        let efforts = (0..readings).filter_map(|_| governor.observe(load, voices));
        efforts.map(|limits| (limits.quality, limits.voice_limit)).collect()
    }

    #[test]
    fn a_slow_moment_changes_nothing() {
        let mut governor = LoadGovernor::new(Quality::Normal);
        for _ in 0..10 {
            assert_eq!(steps(&mut governor, PATIENCE - 1, 3.0, 50), []);
            assert_eq!(steps(&mut governor, 1, 0.6, 50), []);
        }
    }

    #[test]
    fn quality_goes_before_voices_and_comes_back_after_them() {
        let mut governor = LoadGovernor::new(Quality::Best);
        let down = steps(&mut governor, PATIENCE * 3, 1.4, 100);
        assert_eq!(down, [(Quality::Normal, None), (Quality::Draft, None), (Quality::Draft, Some(50))]);
        assert_eq!(steps(&mut governor, 100, COMFORTABLE, 50), []);
        let up = steps(&mut governor, 100, 0.1, 10);
        assert_eq!(up, [(Quality::Draft, None), (Quality::Normal, None), (Quality::Best, None)]);
    }

    #[test]
    fn a_step_up_that_overloads_is_not_soon_tried_again() {
        let mut governor = LoadGovernor::new(Quality::Normal);
        steps(&mut governor, PATIENCE, 1.0, 8);
        assert_eq!(steps(&mut governor, *CAUTION.start(), 0.4, 8), [(Quality::Normal, None)]);
        steps(&mut governor, PATIENCE, 1.0, 8);
        assert_eq!(steps(&mut governor, *CAUTION.start(), 0.4, 8), []);
        assert_eq!(steps(&mut governor, *CAUTION.start(), 0.4, 8), [(Quality::Normal, None)]);
    }
}
