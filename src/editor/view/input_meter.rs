//! The audio input's level, as the status line shows it.

use std::time::{Duration, Instant};

use super::scope::Meter;
use crate::document::{AudioIn, CLIPPING, TakeState};

const CLIP_SHOWN_FOR: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct InputMeter {
    pub sides: [Meter; 2],
    /// While that is to be shown, which during a take is until its end.
    clipped_at: Option<Instant>,
    seen_at: Option<Instant>,
}

impl InputMeter {
    /// Returns whether it is shown, or was until now.
    pub fn tick(&mut self, input: &AudioIn, now: Instant) -> bool {
        if !input.is_needed() {
            return std::mem::take(self).seen_at.is_some();
        }
        let seconds = (now - self.seen_at.replace(now).unwrap_or(now)).as_secs_f32();
        self.sides.iter_mut().zip(input.peaks).for_each(|(meter, peak)| meter.feed(peak, seconds));
        let is_recording = matches!(input.take_state(), Some(TakeState::Recording(_) | TakeState::Ending(_)));
        self.clipped_at.take_if(|at| !is_recording && now - *at > CLIP_SHOWN_FOR);
        self.clipped_at = input.peaks.iter().any(|peak| *peak >= CLIPPING).then_some(now).or(self.clipped_at);
        true
    }

    pub fn has_clipped(&self) -> bool {
        self.clipped_at.is_some()
    }
}
