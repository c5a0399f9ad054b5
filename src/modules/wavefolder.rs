//! Folds a wave back at ±1, again and again. It runs at a higher rate, and gives the curve's mean between two
//! samples, from its antiderivative.

use std::f64::consts::TAU;

use super::*;
use crate::dsp::Oversampler;

pub static SPEC: Spec = Spec {
    name: "wavefolder",
    family: Family::Effect,
    about: "Folds a wave's peaks back on themselves, which makes a plain tone rich. Oversampled against aliasing.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::new("drive", Measure::Gain, 3.0, (0.0, 64.0), "the gain into the folds, which lie at 1, 3, 5…")
            .slider(0.0, 12.0),
        Input::new("bias", Measure::Number, 0.0, (-2.0, 2.0), "makes the folds lopsided, which adds even harmonics")
            .slider(-1.0, 1.0),
        Input::fraction("softness", 0.3, "how round each fold is; sharp ones are brighter"),
        Input::new("level", Measure::Gain, 1.0, (0.0, 4.0), "the gain after the folds").slider(0.0, 1.0),
        Input::mix(1.0),
    ],
    outputs: &[Output::main("the folded sound, with no DC offset")],
    options: &[],
    role: Role::audio(|setup| {
        let doubled_already = ((setup.rate / 44_100.0) as u32).max(1).ilog2();
        let doublings = (1 + setup.quality as u32).saturating_sub(doubled_already).max(1);
        per_voice(Wavefolder { doublings, offset_step: TAU * OFFSET_CORNER_HZ / f64::from(setup.rate) })
    }),
};

const OFFSET_CORNER_HZ: f64 = 5.0;
/// Over a shorter way, the difference of the antiderivative would be mostly rounding.
const LEAST_WAY: f64 = 1e-6;
/// Adding this to a double leaves no bits for its fraction.
const ROUNDER: f64 = 6_755_399_441_055_744.0;

struct Wavefolder {
    doublings: u32,
    offset_step: f64,
}

#[derive(Clone, Copy)]
struct State {
    oversampler: Oversampler,
    /// The last input at the higher rate.
    last: f32,
    offset: f64,
}

/// A triangle wave with a slope of 1 at 0, whose corners are parabolas.
#[derive(Clone, Copy)]
struct Curve {
    /// How far a corner reaches to each side.
    corner: f64,
    bend: f64,
}

impl Curve {
    #[inline(always)]
    fn new(softness: f32) -> Self {
        let corner = f64::from(softness).max(1e-4);
        Self { corner, bend: 0.5 / corner }
    }

    /// The place on the nearest slope, from −1 to 1, how far that is into a corner, and the slope's sign.
    #[inline(always)]
    fn locate(self, input: f64) -> (f64, f64, f64) {
        let rounded = 0.5 * input + ROUNDER;
        let place = input - 2.0 * (rounded - ROUNDER);
        let sign = f64::from_bits(1.0_f64.to_bits() | rounded.to_bits() << 63);
        (place, (place.abs() - 1.0 + self.corner).max(0.0), sign)
    }

    #[inline(always)]
    fn at(self, input: f64) -> f64 {
        let (place, into, sign) = self.locate(input);
        sign * (place - (into * into * self.bend).copysign(place))
    }

    /// It is 0 at each fold, so its pieces join.
    #[inline(always)]
    fn antiderivative(self, input: f64) -> f64 {
        let (place, into, sign) = self.locate(input);
        let rounded_off = (self.corner.powi(3) - into.powi(3)) * self.bend * (1.0 / 3.0);
        sign * (0.5 * (place * place - 1.0) + rounded_off)
    }
}

impl VoiceDsp for Wavefolder {
    type Signals = [f32; 1];
    type Controls = [f32; 5];
    type Coefs = [f32; 5];
    type State = State;
    type Outputs = [f32; 1];

    fn start(&self, _: &VoiceStart) -> State {
        State { oversampler: Oversampler::SILENT, last: 0.0, offset: 0.0 }
    }

    fn coefs(&self, [drive, bias, softness, level, mix]: [f32; 5], _: &SongClock) -> [f32; 5] {
        [drive, bias, softness, level * mix, 1.0 - mix]
    }

    #[inline(always)]
    fn tick(&self, state: &mut State, _: &mut [f32], [input]: [f32; 1], coefs: &[f32; 5]) -> [f32; 1] {
        let [drive, bias, softness, wet, dry] = *coefs;
        let (curve, driven) = (Curve::new(softness), |sample| f64::from(sample) * f64::from(drive) + f64::from(bias));
        let (at_rest, mut area) = (curve.at(bias.into()), curve.antiderivative(driven(state.last)));
        let folded = |now: f32| {
            let last = std::mem::replace(&mut state.last, now);
            let (from, to) = (driven(last), driven(now));
            let area_before = std::mem::replace(&mut area, curve.antiderivative(to));
            let mean = if (to - from).abs() > LEAST_WAY { (area - area_before) / (to - from) } else { curve.at(to) };
            // The plain sound goes through the same filters, or the mix would comb.
            wet * (mean - at_rest) as f32 + dry * 0.5 * (last + now)
        };
        let centred = f64::from(state.oversampler.run(self.doublings, input, folded)) - state.offset;
        state.offset += centred * self.offset_step;
        [centred as f32]
    }

    fn gap(&self, _: &[f32; 5]) -> Option<f32> {
        Some(0.0)
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::Quality;
    use crate::dsp::measure::{amplitude_at, sine_wave, worst_alias};
    use crate::engine::preview::ModuleRunner;

    /// The last third of so many seconds of a folded sine.
    fn folded(runner: ModuleRunner, hertz: f64, seconds: f64) -> Vec<f32> {
        let rate = f64::from(runner.settings.rate);
        let frames = (rate * seconds) as usize;
        runner.feed("in", &sine_wave(hertz, rate, frames)).run(frames).split_off(frames * 2 / 3)
    }

    /// A sharp triangle, averaged over `softness` to each side, which is what makes its corners parabolas.
    fn curve(input: f64, softness: f64) -> f64 {
        let triangle = |x: f64| ((x - 1.0).rem_euclid(4.0) - 2.0).abs() - 1.0;
        (-50..50).map(|place| triangle(input + softness * (f64::from(place) + 0.5) / 50.0)).sum::<f64>() / 100.0
    }

    #[test]
    fn it_gives_the_harmonics_of_its_curve_at_any_rate() {
        for (rate, softness, bias) in
            [(48_000, 0.0, 0.0), (48_000, 0.3, 0.4), (44_100, 1.0, -1.0), (3_072_000, 0.3, 0.4)]
        {
            let runner = ModuleRunner::of("wavefolder").rate(rate).set("drive", 4.0);
            let heard = folded(runner.set("softness", softness).set("bias", bias), 250.0, 0.15);
            let ideal = |&sample: &f32| curve(4.0 * f64::from(sample) + bias, softness) as f32;
            let ideal: Vec<_> = sine_wave(250.0, 96_000.0, 4800).iter().map(ideal).collect();
            for hertz in [250.0, 500.0, 750.0, 1750.0] {
                let error = amplitude_at(&heard, hertz, rate.into()) - amplitude_at(&ideal, hertz, 96_000.0);
                assert!(error.abs() < 2e-3, "{hertz} Hz at {rate}, softness {softness}: {error}");
            }
        }
    }

    #[test]
    fn a_bias_leaves_no_offset() {
        let heard = folded(ModuleRunner::of("wavefolder").set("bias", 0.7), 200.0, 0.6);
        assert!((heard.iter().sum::<f32>() / heard.len() as f32).abs() < 1e-4);
    }

    #[test]
    fn aliases_of_a_high_note_stay_far_down() {
        for (quality, most) in [(Quality::Normal, -70.0), (Quality::Best, -90.0)] {
            let heard = folded(ModuleRunner::of("wavefolder").set("drive", 5.0).quality(quality), 2093.0, 0.6);
            let alias = worst_alias(&heard, 2093.0, 48_000.0);
            assert!(alias < most, "{alias} dB at {quality:?}");
        }
    }
}
