//! Finds a tempo from taps.

use std::time::{Duration, Instant};

/// Older ones are forgotten, so that it follows a band.
const MOST_TAPS: usize = 8;
const LONGEST_BEAT: Duration = Duration::from_secs(2);
/// A beat that is longer or shorter than the others by this factor begins a new tempo.
const MOST_CHANGE: f64 = 1.4;
/// A pad that bounces taps twice.
const SHORTEST_BEAT: Duration = Duration::from_millis(100);

#[derive(Default)]
pub struct TapTempo {
    taps: Vec<Instant>,
}

impl TapTempo {
    /// The tempo, from the third tap on.
    pub fn tap(&mut self, now: Instant) -> Option<f64> {
        let since = self.taps.last().map(|last| now - *last);
        if since.is_some_and(|since| since < SHORTEST_BEAT) {
            return self.tempo();
        }
        let change = since.zip(self.beat()).map_or(1.0, |(since, beat)| since.as_secs_f64() / beat);
        let kept = match since {
            Some(since) if since > LONGEST_BEAT => 0,
            _ if change.max(change.recip()) > MOST_CHANGE => 1,
            _ => MOST_TAPS - 1,
        };
        self.taps.drain(..self.taps.len().saturating_sub(kept));
        self.taps.push(now);
        self.tempo()
    }

    fn tempo(&self) -> Option<f64> {
        self.beat().filter(|_| self.taps.len() > 2).map(|beat| 60.0 / beat)
    }

    /// In seconds: the slope of the line that fits the taps best.
    fn beat(&self) -> Option<f64> {
        let (first, middle) = (self.taps.first().filter(|_| self.taps.len() > 1)?, (self.taps.len() - 1) as f64 / 2.0);
        let places = (0..).map(|index| f64::from(index) - middle).zip(&self.taps);
        let weighted: f64 = places.clone().map(|(place, tap)| place * (*tap - *first).as_secs_f64()).sum();
        Some(weighted / places.map(|(place, _)| place * place).sum::<f64>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tempos(milliseconds: &[u64]) -> Vec<Option<f64>> {
        let (start, mut taps) = (Instant::now(), TapTempo::default());
        milliseconds.iter().map(|at| taps.tap(start + Duration::from_millis(*at)).map(f64::round)).collect()
    }

    #[test]
    fn uneven_taps_average_out_and_a_bounce_does_not_count() {
        assert_eq!(tempos(&[0, 500, 1000]), [None, None, Some(120.0)]);
        assert_eq!(tempos(&[0, 515, 985, 1010, 1520, 1990, 2510, 2985, 3505]).last(), Some(&Some(120.0)));
    }

    #[test]
    fn a_pause_or_another_pace_begins_anew() {
        assert_eq!(tempos(&[0, 500, 1000, 4000, 4400, 4800])[3..], [None, None, Some(150.0)]);
        assert_eq!(tempos(&[0, 500, 1000, 1300, 1600])[3..], [None, Some(200.0)]);
    }
}
