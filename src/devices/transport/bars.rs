//! Time in bars and beats. A beat is a quarter note, whatever the time signature.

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

    /// Works out the beats before its bar, which few programs state rightly. Bars are counted on from `earlier`, so that
    /// the time signature may change; after a jump, all are taken to be as long as this one.
    pub fn counted_from(self, earlier: Option<Self>) -> Self {
        let beats_before_bar = match earlier {
            Some(earlier) if self.bar == earlier.bar && self.bar > 0.0 => earlier.beats_before_bar,
            Some(earlier) if self.bar == earlier.bar + 1.0 => earlier.beats_before_bar + earlier.bar_beats(),
            _ => self.bar * self.bar_beats(),
        };
        Self { beats_before_bar, ..self }
    }
}
