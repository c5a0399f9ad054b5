//! Tells dropouts from the times of callbacks, for WASAPI, which reports none.
//!
//! Each callback fills the ring, and the system takes a period from it at a steady pace. So the ring has run dry if one
//! period more than it holds has passed between the start of one callback and the end of the next.

use std::time::{Duration, Instant};

pub(super) struct UnderrunDetector {
    period: usize,
    rate: u32,
    /// The ring's frames. The first callback is asked for them all.
    ring: usize,
    last_full: Option<Instant>,
}

impl UnderrunDetector {
    pub fn new(period: usize, rate: u32) -> Self {
        Self { period, rate, ring: 0, last_full: None }
    }

    /// Call at the end of each callback.
    pub fn ran_dry(&mut self, frames: usize, began: Instant, end: Instant) -> bool {
        self.ring = self.ring.max(frames);
        let lasts = (self.ring / self.period + 1) * self.period;
        let lasts = Duration::from_secs_f64(lasts as f64 / f64::from(self.rate));
        let ran_dry = self.last_full.is_some_and(|full| end.saturating_duration_since(full) >= lasts);
        // Nothing was taken from a dry ring, so the time that this callback took must not count twice.
        self.last_full = Some(if ran_dry { end } else { began });
        ran_dry
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PERIOD: usize = 480;

    /// Plays 1000 callbacks into a model of WASAPI. `delays` gives each its wait and its work, in frames of time.
    /// Returns the gaps that there were, and those that were counted.
    fn play(ring: usize, delays: impl Fn(usize) -> (usize, usize)) -> (usize, usize) {
        let origin = Instant::now();
        let time = |frames: usize| origin + Duration::from_secs_f64(frames as f64 / 48_000.0);
        let mut detector = UnderrunDetector::new(PERIOD, 48_000);
        let (mut signalled, mut periods, mut held, mut gaps, mut counted) = (0, 0, 0_usize, 0, 0);
        for callback in 0..1000 {
            let (wait, work) = delays(callback);
            let (began, end, mut has_gap) = (signalled + wait, signalled + wait + work, false);
            let mut run_until = |now: usize, held: &mut usize| {
                let taken = (now / PERIOD - std::mem::replace(&mut periods, now / PERIOD)) * PERIOD;
                has_gap |= taken > *held;
                *held = held.saturating_sub(taken);
            };
            run_until(began, &mut held);
            let frames = ring - held;
            run_until(end, &mut held);
            held += frames;
            gaps += usize::from(has_gap);
            counted += usize::from(detector.ran_dry(frames, time(began), time(end)));
            signalled = end.max((began / PERIOD + 1) * PERIOD);
        }
        (gaps, counted)
    }

    #[test]
    fn late_callbacks_that_the_ring_covers_are_no_dropouts() {
        for (ring, late) in [(960, 800), (1056, 800), (4096, 3500)] {
            let delays = |callback: usize| (if callback % 10 == 5 { late } else { callback % 7 * 10 }, 100);
            assert_eq!(play(ring, delays), (0, 0), "{ring}");
        }
    }

    #[test]
    fn each_stall_that_empties_the_ring_counts_once_whether_it_is_a_wait_or_work() {
        for (ring, stall) in [(960, 1000), (1056, 1000), (1056, 20_000), (4096, 4000)] {
            for stall in [(stall, 100), (10, stall)] {
                let delays = |callback: usize| if callback % 100 == 50 { stall } else { (10, 100) };
                assert_eq!(play(ring, delays), (10, 10), "{ring} {stall:?}");
            }
        }
    }
}
