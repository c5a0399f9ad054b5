//! Time in bars and beats. A beat is a quarter note, whatever the time signature.

/// Between two readings that are further apart, the transport has been moved.
const LONGEST_STEP_SECONDS: f64 = 0.5;
/// A bar that seems shorter by less than this is whole, and its master keeps loose time.
const SHORTEST_CUT_BEATS: f64 = 0.1;
/// A bar that is cut short ends on one of these, so that no rounding adds up.
const DIVISIONS_OF_A_BEAT: f64 = 48.0;

/// A place in bars, with the tempo there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BarTime {
    /// From 0.
    pub bar: f64,
    pub beats_into_bar: f64,
    /// Those of all earlier bars.
    pub beats_before_bar: f64,
    pub numerator: f64,
    pub denominator: f64,
    pub tempo: f64,
}

impl BarTime {
    pub fn bar_beats(&self) -> f64 {
        4.0 * self.numerator / self.denominator
    }

    pub fn beats(&self) -> f64 {
        self.beats_before_bar + self.beats_into_bar
    }

    /// So many beats later or earlier, but not before the start.
    pub fn after(self, beats: f64) -> Self {
        let into_bar = (self.beats_into_bar + beats).max(-self.bar * self.bar_beats());
        let bars = (into_bar / self.bar_beats()).floor();
        Self {
            bar: self.bar + bars,
            beats_into_bar: (into_bar - bars * self.bar_beats()).max(0.0),
            beats_before_bar: (self.beats_before_bar + bars * self.bar_beats()).max(0.0),
            ..self
        }
    }

    /// Works out the beats before its bar, which few programs state rightly. `earlier` is the last reading, with the
    /// seconds that the transport has gone since. Bars are counted on from there, so that they may differ in length.
    pub fn counted_from(self, earlier: Option<(Self, f64)>) -> Self {
        let if_all_alike = self.bar * self.bar_beats();
        let beats_before_bar = match earlier.filter(|(_, seconds)| (0.0..LONGEST_STEP_SECONDS).contains(seconds)) {
            Some((earlier, _)) if self.bar == earlier.bar => earlier.beats_before_bar,
            Some((earlier, seconds)) if self.bar == earlier.bar + 1.0 => {
                let seconds_in_earlier = seconds - self.beats_into_bar * 60.0 / self.tempo;
                let length = earlier.beats_into_bar + seconds_in_earlier * earlier.tempo / 60.0;
                let is_cut_short = length < earlier.bar_beats() - SHORTEST_CUT_BEATS;
                let rounded = (length * DIVISIONS_OF_A_BEAT).round() / DIVISIONS_OF_A_BEAT;
                earlier.beats_before_bar + if is_cut_short { rounded } else { earlier.bar_beats() }
            }
            _ if (self.beats_before_bar - if_all_alike).abs() <= self.bar_beats() / 2.0 => self.beats_before_bar,
            _ => if_all_alike,
        };
        Self { beats_before_bar, ..self }
    }
}
