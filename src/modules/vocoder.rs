//! A channel vocoder. Each band is two equal band-passes in a row, and four bands run at a time.

use super::*;
use crate::dsp::math::{exp2, prewarp, white_noise};
use crate::dsp::{Lanes, Quad, svf, totals};

const BANDS: &[&str] = &["16", "8", "12", "20", "24", "32"];

pub static SPEC: Spec = Spec {
    name: "vocoder",
    family: Family::Effect,
    about: "Gives one sound, the carrier, the moving spectrum of another, such as speech or drums.",
    inputs: &[
        Input::sound("in", "the carrier, best a bright one"),
        Input { help: "the modulator; with nothing piped here, the carrier is its own", ..SIDE_CHAIN },
        Input::time("attack", 0.004, 1.0, "how fast a band follows the modulator up"),
        Input::time("release", 0.03, 1.0, "how fast it follows it down"),
        Input::new("formant", Measure::Semitones, 0.0, (-24.0, 24.0), "moves the spectrum, and not the pitch")
            .slider(-12.0, 12.0),
        Input::fraction("unvoiced", 0.5, "how much noise joins the carrier while the modulator hisses, as in an S"),
        Input::mix(1.0),
    ],
    outputs: &[Output::main("the shaped carrier")],
    options: &[OptionSpec::choice("bands", BANDS, "how many lie between 100 Hz and 8 kHz; more are clearer")],
    role: Role::audio(|setup| per_voice(Vocoder::new(setup))),
};

const MOST_QUADS: usize = 8;
/// The middles of the lowest and the highest band.
const RANGE_HZ: (f32, f32) = (100.0, 8000.0);
/// The modulator counts as unvoiced as its bands above this go from the first share of its level to the second.
const HISS_HZ: f32 = 3000.0;
const HISS_SHARES: (f32, f32) = (0.4, 0.65);
const CARRIER_SECONDS: f32 = 0.01;
/// Time constants in which a band falls by 60 dB.
const RELEASES: f32 = 7.0;

type Bank<T> = [T; MOST_QUADS];

struct Vocoder {
    rate: f32,
    quads: usize,
    has_modulator: bool,
    hertz: Bank<Quad>,
    /// 1 / Q, at which neighbours meet 6 dB down.
    damping: f32,
    analysis: Bank<[Quad; 3]>,
    /// 1 for the bands that hiss.
    is_high: Bank<Quad>,
    /// Every other band is inverted, since neighbours meet in opposite phase.
    gains: Quad,
    /// Keeps the noise's level in each band the same at any rate.
    noise_gain: f32,
}

#[derive(Clone, Copy)]
struct Bands {
    analysis: [[Quad; 2]; 2],
    synthesis: [[Quad; 2]; 2],
    synthesis_coefs: [Quad; 3],
    level: Quad,
}

#[derive(Clone, Copy)]
struct State {
    bands: Bank<Bands>,
    /// The quads and the formant that the synthesis coefficients follow from.
    tuned_for: (usize, f32),
    carrier_level: f32,
    hiss: f32,
    generator: f32,
}

impl Vocoder {
    fn new(setup: &Setup) -> Self {
        let (count, rate): (usize, _) = (BANDS[setup.choice(0)].parse().expect("a number"), setup.rate);
        let spacing = (RANGE_HZ.1 / RANGE_HZ.0).powf(1.0 / (count - 1) as f32);
        let damping = spacing.sqrt() - spacing.sqrt().recip();
        let hertz =
            std::array::from_fn(|quad| Quad::from_fn(|lane| RANGE_HZ.0 * spacing.powi((4 * quad + lane) as i32)));
        // The narrower the bands, the less of either sound each holds.
        let gain = 2.0 * (count as f32).sqrt();
        Self {
            rate,
            quads: count / 4,
            has_modulator: !setup.is_unused(1),
            hertz,
            damping,
            analysis: hertz.map(|hertz| svf::coefs(prewarp(hertz, rate), damping.into())),
            is_high: hertz.map(|hertz| Quad::select(hertz.above(HISS_HZ), 1.0, 0.0)),
            gains: Quad::load(&[gain, -gain, gain, -gain]),
            noise_gain: 4.0 * (rate / 48_000.0).sqrt(),
        }
    }
}

/// Its gain in the middle is Q².
#[inline(always)]
fn band_pass([first, second]: &mut [[Quad; 2]; 2], input: Quad, coefs: [Quad; 3]) -> Quad {
    svf::tick(second, svf::tick(first, input, coefs).0, coefs).0
}

impl VoiceDsp for Vocoder {
    type Signals = [f32; 2];
    type Controls = [f32; 5];
    type Coefs = [f32; 5];
    type State = State;
    type Outputs = [f32; 1];

    fn start(&self, voice_start: &VoiceStart) -> State {
        let zero = Quad::from(0.0);
        let silent = [[zero; 2]; 2];
        let bands =
            [Bands { analysis: silent, synthesis: silent, synthesis_coefs: [zero; 3], level: zero }; MOST_QUADS];
        State { bands, tuned_for: (0, 0.0), carrier_level: 0.0, hiss: 0.0, generator: f32::from_bits(voice_start.seed) }
    }

    fn coefs(&self, [attack, release, formant, unvoiced, mix]: [f32; 5], _: &SongClock) -> [f32; 5] {
        // The share of the way that is covered in a frame. A pole would lose its precision at a high rate.
        let step = |seconds: f32| 1.0 / (seconds * self.rate + 0.5).max(1.0);
        [step(attack), step(release), exp2(formant / 12.0), unvoiced * self.noise_gain, mix]
    }

    #[inline(always)]
    fn tick(&self, state: &mut State, _: &mut [f32], [carrier, side]: [f32; 2], coefs: &[f32; 5]) -> [f32; 1] {
        let [attack, release, formant, unvoiced, mix] = *coefs;
        let bands = &mut state.bands[..self.quads];
        if state.tuned_for != (self.quads, formant) {
            state.tuned_for = (self.quads, formant);
            for (four, hertz) in bands.iter_mut().zip(self.hertz) {
                four.synthesis_coefs = svf::coefs(prewarp(hertz * formant, self.rate), self.damping.into());
            }
        }
        // The noise follows the carrier's level, so there is none while no note is played.
        state.carrier_level += (carrier.abs() - state.carrier_level) * (1.0 / (CARRIER_SECONDS * self.rate));
        let noise = white_noise(&mut state.generator) * unvoiced * state.hiss * state.carrier_level;
        let to_unity = self.damping * self.damping;
        let modulator = Quad::from(to_unity * if self.has_modulator { side } else { carrier });
        let excitation = Quad::from(to_unity * (carrier + noise));
        let [mut sound, mut highs, mut all] = [Quad::from(0.0); 3];
        for ((four, analysis), is_high) in bands.iter_mut().zip(&self.analysis).zip(&self.is_high) {
            let rise = band_pass(&mut four.analysis, modulator, *analysis).magnitude() - four.level;
            four.level = rise.madd(Quad::select(rise.above(0.0), attack, release), four.level);
            sound = band_pass(&mut four.synthesis, excitation, four.synthesis_coefs).madd(four.level, sound);
            (highs, all) = (four.level.madd(*is_high, highs), all + four.level);
        }
        let totals = totals([sound * self.gains, highs, all, all]);
        let share = totals.each()[1] / (totals.each()[2] + f32::MIN_POSITIVE);
        state.hiss = ((share - HISS_SHARES.0) * (1.0 / (HISS_SHARES.1 - HISS_SHARES.0))).within(0.0, 1.0);
        [carrier.blend(totals.each()[0], mix)]
    }

    // Asleep, a band that had not let go would shape the next sound.
    fn gap(&self, coefs: &[f32; 5]) -> Option<f32> {
        Some(RELEASES * (1.0 / coefs[1]).max(CARRIER_SECONDS * self.rate))
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::FRAC_2_PI;

    use realfft::num_complex::Complex64;

    use crate::dsp::measure::{amplitude_at, decibels, peak, rms, sine_wave};
    use crate::engine::preview::ModuleRunner;

    /// For a quarter of a second.
    fn of_sines(runner: ModuleRunner, carrier: f64, modulator: f64, modulator_share: f64) -> Vec<f32> {
        let (rate, frames) = (f64::from(runner.settings.rate), runner.settings.rate as usize / 4);
        let modulator = sine_wave(modulator, rate, (frames as f64 * modulator_share) as usize);
        runner.feed("in", &sine_wave(carrier, rate, frames)).feed("side", &modulator).run(frames)
    }

    /// The sum over the bands of the carrier's response times the mean of the rectified modulator's.
    fn formula(bands: i32, carrier: f64, modulator: f64, semitones: f64) -> f64 {
        let spacing = 80.0_f64.powf(1.0 / f64::from(bands - 1));
        let q = 1.0 / (spacing.sqrt() - 1.0 / spacing.sqrt());
        let response = |ratio: f64| Complex64::new(1.0, q * (ratio - 1.0 / ratio)).powi(-2);
        let band = |band: i32| {
            let middle = 100.0 * spacing.powi(band);
            let level = FRAC_2_PI * response(modulator / middle).norm();
            response(carrier / middle / (semitones / 12.0).exp2()) * level * (-1.0_f64).powi(band)
        };
        2.0 * f64::from(bands).sqrt() * (0..bands).map(band).sum::<Complex64>().norm()
    }

    #[test]
    fn a_tone_passes_as_the_bands_formula_says_at_any_rate() {
        let cases = [
            (48_000, 16, 700.0, 730.0, 0.0),
            (48_000, 16, 700.0, 1500.0, 0.0),
            (44_100, 8, 300.0, 450.0, 0.0),
            (96_000, 32, 1400.0, 730.0, 12.0),
            (3_072_000, 12, 200.0, 310.0, -7.0),
        ];
        for (rate, bands, carrier, modulator, formant) in cases {
            let runner = ModuleRunner::of("vocoder").rate(rate).choose("bands", &bands.to_string());
            let runner = runner.set("attack", 0.015).set("release", 0.015).set("formant", formant);
            let heard = of_sines(runner, carrier, modulator, 1.0).split_off(rate as usize / 8);
            let error =
                decibels(amplitude_at(&heard, carrier, rate.into()) / formula(bands, carrier, modulator, formant));
            assert!(error.abs() < 0.2, "{bands} bands at {rate} Hz: {error} dB");
        }
    }

    #[test]
    fn the_bands_rise_in_the_attack_and_fall_in_the_release() {
        let vocoder = |attack, release| ModuleRunner::of("vocoder").set("attack", attack).set("release", release);
        let level = |samples: &[f32], frame: usize| rms(&samples[frame - 48..frame + 48]);
        let falling = of_sines(vocoder(0.004, 0.05), 2000.0, 2000.0, 0.4);
        assert!((decibels(level(&falling, 7200) / level(&falling, 9600)) - 8.69).abs() < 0.1);
        let rising = of_sines(vocoder(0.03, 0.03), 2000.0, 2000.0, 1.0);
        assert!((level(&rising, 1440) / level(&rising, 11_000) - 0.63).abs() < 0.02);
    }

    #[test]
    fn noise_joins_in_only_while_the_modulator_hisses_and_there_is_a_carrier() {
        let noise = |rate, carrier, modulator| {
            let [with, without] = [1.0, 0.0].map(|unvoiced| {
                of_sines(ModuleRunner::of("vocoder").rate(rate).set("unvoiced", unvoiced), carrier, modulator, 1.0)
            });
            Vec::from_iter(with.iter().zip(without).map(|(with, without)| with - without).skip(rate as usize / 10))
        };
        let hiss = rms(&noise(48_000, 200.0, 4500.0));
        assert!(hiss > 0.3 && decibels(rms(&noise(384_000, 200.0, 4500.0)) / hiss).abs() < 1.0, "{hiss}");
        assert!(peak(&noise(48_000, 200.0, 500.0)) < 1e-4 && peak(&noise(48_000, 0.0, 4500.0)) == 0.0);
    }
}
