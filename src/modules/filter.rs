//! The classic responses, as mixes of a state-variable filter's input, band and lows.

use super::*;
use crate::dsp::math::prewarp;
use crate::dsp::{Lanes, svf};

pub static SPEC: Spec = Spec {
    name: "filter",
    family: Family::Filter,
    about: "A resonant 12 dB filter, or a gentle one of 6 dB.",
    inputs: &[
        Input::sound("in", "the sound to filter"),
        Input::cutoff("cutoff", 1000.0, "where the filter acts"),
        Input::new("q", Measure::Number, BUTTERWORTH_Q, (0.1, 100.0), "resonance: the gain at the cutoff")
            .slider(0.5, 16.0),
    ],
    outputs: &[Output::main("the filtered sound")],
    options: &[OptionSpec::choice(
        "mode",
        &["lowpass", "highpass", "bandpass", "notch", "lowpass-6", "highpass-6"],
        "what it lets through; the last two fall by 6 dB an octave, and have no resonance",
    )],
    role: Role::audio(|setup| match (setup.rate, MIXES[setup.choice(0)], setup.choice(0) >= FIRST_GENTLE) {
        (rate, mix @ LOWS, is_gentle) => in_lanes(Filter::<true> { rate, mix, is_gentle }),
        (rate, mix, is_gentle) => in_lanes(Filter::<false> { rate, mix, is_gentle }),
    }),
};

/// The flattest pass band, to the four places that files show.
const BUTTERWORTH_Q: f64 = 7071.0 / 10_000.0;
/// How much of the input, the band and the lows each mode is made of.
const MIXES: [[f32; 3]; 6] =
    [LOWS, [1.0, -1.0, -1.0], [0.0, 1.0, 0.0], [1.0, -1.0, 0.0], [0.0, 0.5, 1.0], [1.0, -0.5, -1.0]];
const LOWS: [f32; 3] = [0.0, 0.0, 1.0];
const FIRST_GENTLE: usize = 4;

/// The usual mode is compiled by itself, since it needs no mixing.
struct Filter<const IS_LOWPASS: bool> {
    rate: f32,
    mix: [f32; 3],
    /// At a Q of one half the two poles are equal, and the mix cancels one.
    is_gentle: bool,
}

impl<const IS_LOWPASS: bool> LaneDsp for Filter<IS_LOWPASS> {
    type Signals<L: Lanes> = [L; 1];
    type Controls<L: Lanes> = [L; 2];
    type Coefs<L: Lanes> = [L; 4];
    type State<L: Lanes> = [L; 2];
    type Outputs<L: Lanes> = [L; 1];
    const PASSES_SILENCE: bool = true;
    const FEW_VOICES: FewVoices = FewVoices::InChunks;

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [cutoff, q]: [L; 2], _: &SongClock) -> [L; 4] {
        let damping = if self.is_gentle { L::from(2.0) } else { L::from(1.0) / q };
        let [keep, cross, pass] = svf::coefs(prewarp(cutoff, self.rate), damping);
        [keep, cross, pass, damping * self.mix[1]]
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, state: &mut [L; 2], [input]: [L; 1], [coefs @ .., band_mix]: [L; 4]) -> [L; 1] {
        let (band, low) = svf::tick(state, input, coefs);
        [if IS_LOWPASS { low } else { low.madd(self.mix[2], band.madd(band_mix, input * self.mix[0])) }]
    }
}

#[cfg(test)]
mod tests {
    use realfft::num_complex::Complex64;

    use crate::dsp::Random;
    use crate::dsp::measure::{decibels, peak, response_at};
    use crate::engine::preview::ModuleRunner;

    /// The gain of the Audio EQ Cookbook's biquad. Its band-pass is the one that peaks at 0 dB.
    fn cookbook(mode: &str, cutoff: f64, q: f64, hertz: f64, rate: f64) -> f64 {
        let (sin, cos) = (std::f64::consts::TAU * cutoff / rate).sin_cos();
        let alpha = sin / (2.0 * q);
        let zeros = match mode {
            "lowpass" => [0.5, 1.0, 0.5].map(|share| share * (1.0 - cos)),
            "highpass" => [0.5, -1.0, 0.5].map(|share| share * (1.0 + cos)),
            "bandpass" => [alpha, 0.0, -alpha],
            _ => [1.0, -2.0 * cos, 1.0],
        };
        let delay = Complex64::cis(-std::f64::consts::TAU * hertz / rate);
        let at = |[first, second, third]: [f64; 3]| first + delay * (second + delay * third);
        (at(zeros) / at([1.0 + alpha, -2.0 * cos, 1.0 - alpha])).norm()
    }

    #[test]
    fn every_mode_is_within_a_tenth_of_a_decibel_of_the_cookbook() {
        for mode in ["lowpass", "highpass", "bandpass", "notch"] {
            for (cutoff, q, rate) in
                [(40.0, 2.0, 48_000), (800.0, 0.5, 44_100), (3000.0, 12.0, 96_000), (18_000.0, 3.0, 44_100)]
            {
                let runner =
                    ModuleRunner::of("filter").choose("mode", mode).set("cutoff", cutoff).set("q", q).rate(rate);
                let response = runner.feed("in", &[1.0]).run(16_384);
                for hertz in [20.0, 110.0, 0.9 * cutoff, 1.02 * cutoff, 5000.0, 15_000.0] {
                    let wanted = decibels(cookbook(mode, cutoff, q, hertz, rate.into()));
                    let measured = decibels(response_at(&response, hertz, rate.into()));
                    // Further down, the rounding of 32-bit samples is what would be measured.
                    assert!(
                        (measured - wanted).abs() < 0.1 || wanted.max(measured) < -80.0,
                        "{mode} {cutoff} Hz at {hertz} Hz: {measured} dB, not {wanted}"
                    );
                }
            }
        }
    }

    #[test]
    fn the_gentle_modes_have_one_pole_whatever_the_q() {
        for (mode, wanted) in [("lowpass-6", [-0.04, -3.01, -20.04]), ("highpass-6", [-20.04, -3.01, -0.04])] {
            let filter = ModuleRunner::of("filter").choose("mode", mode).set("cutoff", 100.0).set("q", 9.0);
            for (hertz, wanted) in [10.0, 100.0, 1000.0].into_iter().zip(wanted) {
                assert!((filter.decibels_at(hertz) - wanted).abs() < 0.05, "{mode} at {hertz} Hz");
            }
        }
    }

    #[test]
    fn it_is_stable_with_cutoff_and_q_thrown_over_their_ranges_at_every_sample() {
        let mut random = Random::new(7);
        let mut noise = |size: f32| (0..96_000).map(|_| size * random.bipolar()).collect::<Vec<_>>();
        for mode in ["lowpass", "highpass", "bandpass", "notch"] {
            let runner = ModuleRunner::of("filter").choose("mode", mode).set("q", 50.0);
            let heard = runner.feed("in", &noise(1.0)).feed("cutoff", &noise(11.0)).feed("q", &noise(60.0)).run(96_000);
            let (early, late) = heard.split_at(48_000);
            assert!(
                peak(late) > 0.5 && peak(late) < 2.0 * peak(early) && peak(&heard) < 200.0,
                "{mode}: {} then {}",
                peak(early),
                peak(late)
            );
        }
    }
}
