//! The description of one input: its unit, its range and how a slider covers it.

use crate::dsp::MIDDLE_C_HZ;

/// What an input's number means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// Sound passing through. Its own setting is an offset, nearly always 0.
    Sound,
    /// On above one half.
    Gate,
    /// A factor, which may be written in dB or %.
    Gain,
    /// A share of a whole, shown in %.
    Fraction,
    Hertz,
    Seconds,
    Beats,
    Semitones,
    Cycles,
    /// A key's number, 60 for C-4.
    Key,
    Number,
}

/// One input of a module type.
#[derive(Debug)]
pub struct Input {
    pub name: &'static str,
    pub measure: Measure,
    pub default: f64,
    /// The least and the most that a setting may be.
    pub min: f64,
    pub max: f64,
    /// The part of the range that a slider and automation cover.
    pub slider: (f64, f64),
    pub help: &'static str,
    /// A signal is read at every sample and never clamped. Any other input is a control: it is held
    /// within its range and only feeds the module's coefficients.
    pub is_signal: bool,
    pub sizes_memory: bool,
    pub picks_dsp: bool,
    pub follows_tuning: bool,
    /// Whether its slider is a fader's, with most of its travel within 20 dB of the top.
    pub is_tapered: bool,
    /// The source that feeds it when the module is wired the usual way, such as `note.pitch`.
    pub usual_source: Option<&'static str>,
}

/// Wide enough for any offset or scale factor that makes musical sense.
const WIDE: f64 = 100_000.0;
/// Where a logarithmic time slider starts, just above its zero.
const SHORTEST_TIME: f64 = 0.000_1;

impl Input {
    /// A control with a range of `min` to `max`.
    pub const fn new(
        name: &'static str,
        measure: Measure,
        default: f64,
        (min, max): (f64, f64),
        help: &'static str,
    ) -> Self {
        Self {
            name,
            measure,
            default,
            min,
            max,
            slider: (min, max),
            help,
            is_signal: false,
            sizes_memory: false,
            picks_dsp: false,
            follows_tuning: false,
            is_tapered: false,
            usual_source: None,
        }
    }

    /// Sound passing through.
    pub const fn sound(name: &'static str, help: &'static str) -> Self {
        Self { measure: Measure::Sound, ..Self::number(name, 0.0, help) }
    }

    /// A signal that may be any number.
    pub const fn number(name: &'static str, default: f64, help: &'static str) -> Self {
        Self::new(name, Measure::Number, default, (-WIDE, WIDE), help).slider(-1.0, 1.0).signal()
    }

    /// A gate, usually the note's.
    pub const fn gate(name: &'static str, help: &'static str) -> Self {
        Self::new(name, Measure::Gate, 0.0, (0.0, 1.0), help).signal().usually("note.gate")
    }

    /// The pitch of a source, usually the note's.
    pub const fn pitch(lowest: f64) -> Self {
        let slider_from = if lowest > 1.0 { lowest } else { 1.0 };
        Self::new("freq", Measure::Hertz, MIDDLE_C_HZ, (lowest, 24_000.0), "its pitch")
            .slider(slider_from, 20_000.0)
            .usually("note.pitch")
    }

    pub const fn tune() -> Self {
        Self::new("tune", Measure::Semitones, 0.0, (-96.0, 96.0), "moves the pitch").slider(-24.0, 24.0)
    }

    /// A signal that shifts a wave, in cycles.
    pub const fn phase(help: &'static str) -> Self {
        Self::new("phase", Measure::Cycles, 0.0, (-100.0, 100.0), help).slider(0.0, 1.0).signal()
    }

    /// A frequency that a filter acts on.
    pub const fn cutoff(name: &'static str, default: f64, help: &'static str) -> Self {
        Self::new(name, Measure::Hertz, default, (1.0, 24_000.0), help).slider(20.0, 20_000.0)
    }

    /// The speed of a slow wave.
    pub const fn rate(default: f64) -> Self {
        Self::new("rate", Measure::Hertz, default, (0.001, 100.0), "cycles a second").slider(0.01, 20.0)
    }

    /// A time from 0 to `longest` seconds.
    pub const fn time(name: &'static str, default: f64, longest: f64, help: &'static str) -> Self {
        Self::new(name, Measure::Seconds, default, (0.0, longest), help)
    }

    /// The balance of an effect and the sound that it is given.
    pub const fn mix(default: f64) -> Self {
        Self::fraction("mix", default, "0 is only the plain sound, 1 only the effect")
    }

    /// A control from 0 to 1.
    pub const fn fraction(name: &'static str, default: f64, help: &'static str) -> Self {
        Self::new(name, Measure::Fraction, default, (0.0, 1.0), help)
    }

    pub const fn signal(self) -> Self {
        Self { is_signal: true, ..self }
    }

    pub const fn slider(self, from: f64, to: f64) -> Self {
        Self { slider: (from, to), ..self }
    }

    /// Marks an input whose [`super::Setup::ceiling`] decides how much memory the module takes.
    pub const fn sizes_memory(self) -> Self {
        Self { sizes_memory: true, ..self }
    }

    /// Marks an input for which the module builds cheaper DSP while [`super::Setup::is_unused`] holds.
    pub const fn picks_dsp(self) -> Self {
        Self { picks_dsp: true, ..self }
    }

    /// Marks a key whose pitch the module looks up in [`super::Setup::tuning`].
    pub const fn follows_tuning(self) -> Self {
        Self { follows_tuning: true, ..self }
    }

    pub const fn tapered(self) -> Self {
        Self { is_tapered: true, ..self }
    }

    pub const fn usually(self, source: &'static str) -> Self {
        Self { usual_source: Some(source), ..self }
    }

    /// Whether pipes move it in octaves: `setting × 2^sum`.
    pub fn moves_in_octaves(&self) -> bool {
        matches!(self.measure, Measure::Hertz | Measure::Seconds | Measure::Beats)
    }

    /// The value at `position`, 0 to 1, along the slider. Frequencies and times lie logarithmically.
    pub fn value_at(&self, position: f64) -> f64 {
        let (from, to) = self.slider;
        match position {
            ..=0.0 => from,
            1.0.. => to,
            _ if self.moves_in_octaves() => {
                let from = from.max(SHORTEST_TIME);
                from * (to / from).powf(position)
            }
            _ if self.is_tapered => from + (to - from) * position.powi(3),
            _ => from + (to - from) * position,
        }
    }

    /// The inverse of [`Input::value_at`].
    pub fn position_of(&self, value: f64) -> f64 {
        let (from, to) = self.slider;
        let position = if self.moves_in_octaves() {
            let from = from.max(SHORTEST_TIME);
            (value.max(from) / from).ln() / (to / from).ln()
        } else if self.is_tapered {
            ((value - from) / (to - from)).cbrt()
        } else {
            (value - from) / (to - from)
        };
        position.clamp(0.0, 1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_frequency_slider_gives_each_octave_the_same_room() {
        let input = Input::new("f", Measure::Hertz, 100.0, (100.0, 1600.0), "");
        assert!((input.value_at(0.25) - 200.0).abs() < 1e-9);
        assert!((input.position_of(800.0) - 0.75).abs() < 1e-9);
    }

    #[test]
    fn a_time_slider_reaches_zero() {
        let input = Input::new("t", Measure::Seconds, 1.0, (0.0, 10.0), "");
        assert_eq!((input.value_at(0.0), input.position_of(0.0)), (0.0, 0.0));
    }
}
