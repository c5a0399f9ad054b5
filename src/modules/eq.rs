//! One band of an equalizer, with the responses of the Audio EQ Cookbook.

use super::*;
use crate::dsp::math::prewarp;
use crate::dsp::{Lanes, svf};

pub static SPEC: Spec = Spec {
    name: "eq",
    family: Family::Filter,
    about: "Raises or lowers one band, the lows or the highs.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::cutoff("freq", 1000.0, "the middle of the band, or of the shelf's slope"),
        Input::new("gain", Measure::Gain, 1.0, (0.01, 32.0), "how much it is raised or lowered").slider(0.1, 4.0),
        Input::new("q", Measure::Number, 0.7, (0.1, 20.0), "how narrow the band, or how steep the shelf")
            .slider(0.3, 8.0),
    ],
    outputs: &[Output::main("the equalized sound")],
    options: &[OptionSpec::choice("mode", &["peak", "lowshelf", "highshelf"], "the shape of the change")],
    role: Role::audio(|setup| in_lanes(Equalizer { rate: setup.rate, mode: setup.choice(0) })),
};

struct Equalizer {
    rate: f32,
    mode: usize,
}

impl LaneDsp for Equalizer {
    type Signals<L: Lanes> = [L; 1];
    type Controls<L: Lanes> = [L; 3];
    type Coefs<L: Lanes> = [L; 6];
    type State<L: Lanes> = [L; 2];
    type Outputs<L: Lanes> = [L; 1];
    const PASSES_SILENCE: bool = true;
    const FEW_VOICES: FewVoices = FewVoices::InChunks;

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [freq, gain, q]: [L; 3], _: &SongClock) -> [L; 6] {
        let ((sin, cos), one, half_gain) = (prewarp(freq, self.rate), L::from(1.0), gain.root());
        let damping = one / if self.mode == 0 { q * half_gain } else { q };
        let (corner, [input, band, low]) = match self.mode {
            0 => ((sin, cos), [one, gain - 1.0, L::from(0.0)]),
            1 => ((sin, cos * half_gain.root()), [one, half_gain - 1.0, gain - 1.0]),
            _ => ((sin * half_gain.root(), cos), [gain, half_gain - gain, one - gain]),
        };
        let [keep, cross, pass] = svf::coefs(corner, damping);
        [keep, cross, pass, input, band * damping, low]
    }

    #[inline(always)]
    fn tick<L: Lanes>(
        &self,
        state: &mut [L; 2],
        [input]: [L; 1],
        [coefs @ .., of_input, of_band, of_low]: [L; 6],
    ) -> [L; 1] {
        let (band, low) = svf::tick(state, input, coefs);
        [low.madd(of_low, band.madd(of_band, input * of_input))]
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn a_peak_has_its_gain_at_its_frequency_and_a_shelf_half_of_it() {
        for (mode, wanted) in
            [("peak", [0.0, 12.0, 0.0]), ("lowshelf", [12.0, 6.0, 0.0]), ("highshelf", [0.0, 6.0, 12.0])]
        {
            for (gain, sign) in [(3.981, 1.0), (0.2512, -1.0)] {
                let eq = ModuleRunner::of("eq").choose("mode", mode).set("gain", gain);
                for (hertz, wanted) in [10.0, 1000.0, 23_000.0].into_iter().zip(wanted) {
                    assert!((eq.decibels_at(hertz) - sign * wanted).abs() < 0.05, "{mode} at {hertz} Hz");
                }
            }
        }
    }
}
