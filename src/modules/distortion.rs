//! Waveshaping at a higher rate. Each clipper gives its curve's mean between two samples, which
//! takes the edge off what would alias even there.

use super::*;
use crate::dsp::Oversampler;
use crate::dsp::math::sine;

pub static SPEC: Spec = Spec {
    name: "distortion",
    family: Family::Effect,
    about: "Overdrives, clips or folds a sound, oversampled against aliasing.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::new("drive", Measure::Gain, 4.0, (0.0, 256.0), "the gain into the curve, which levels off at 1")
            .slider(0.0, 32.0),
        Input::new("bias", Measure::Number, 0.0, (-1.0, 1.0), "makes the curve lopsided, which adds even harmonics"),
        Input::new("level", Measure::Gain, 1.0, (0.0, 4.0), "the gain after the curve").slider(0.0, 1.0),
        Input::mix(1.0),
    ],
    outputs: &[Output::main("the distorted sound")],
    options: &[OptionSpec::choice(
        "mode",
        &["soft", "hard", "fold"],
        "soft rounds the peaks, hard cuts them off, fold turns them back",
    )],
    role: Role::audio(|setup| per_voice(Distortion { mode: setup.choice(0), doublings: 1 + setup.quality as u32 })),
};

const SOFT: usize = 0;
const HARD: usize = 1;

struct Distortion {
    mode: usize,
    doublings: u32,
}

#[derive(Clone, Copy)]
struct State {
    oversampler: Oversampler,
    /// The last input at the higher rate.
    last: f32,
}

impl Distortion {
    /// The curve's mean from one input to the next.
    #[inline(always)]
    fn shape(&self, from: f32, to: f32) -> f32 {
        match self.mode {
            // x / √(1 + x²), whose integral is that root.
            SOFT => (from + to) / ((1.0 + from * from).sqrt() + (1.0 + to * to).sqrt()),
            HARD => {
                let (start, end) = (from.clamp(-1.0, 1.0), to.clamp(-1.0, 1.0));
                let inside = 0.5 * (start + end);
                if start == end || (start, end) == (from, to) {
                    return inside;
                }
                (inside * (end - start) + end * (to - end) - start * (from - start)) / (to - from)
            }
            _ => sine(0.125 * (from + to)),
        }
    }
}

impl VoiceDsp for Distortion {
    type Signals = [f32; 1];
    type Controls = [f32; 4];
    type Coefs = [f32; 5];
    type State = State;
    type Outputs = [f32; 1];

    fn start(&self, _: &VoiceStart) -> State {
        State { oversampler: Oversampler::SILENT, last: 0.0 }
    }

    fn coefs(&self, [drive, bias, level, mix]: [f32; 4], _: &SongClock) -> [f32; 5] {
        [drive, bias, self.shape(bias, bias), level * mix, 1.0 - mix]
    }

    #[inline(always)]
    fn tick(
        &self,
        state: &mut State,
        _: &mut [f32],
        [input]: [f32; 1],
        &[drive, bias, at_rest, wet, dry]: &[f32; 5],
    ) -> [f32; 1] {
        // The plain sound goes through the same filters, or the mix would comb.
        let shaped = |now: f32| {
            let last = std::mem::replace(&mut state.last, now);
            wet * (self.shape(last * drive + bias, now * drive + bias) - at_rest) + dry * 0.5 * (last + now)
        };
        [state.oversampler.run(self.doublings, input, shaped)]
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

    fn driven(runner: ModuleRunner, hertz: f64) -> Vec<f32> {
        runner.feed("in", &sine_wave(hertz, 48_000.0, 17_000)).run(17_000).split_off(616)
    }

    #[test]
    fn each_mode_gives_the_harmonics_of_its_curve() {
        type ClipCurve = fn(f64) -> f64;
        let curves: [(_, ClipCurve); 3] = [
            ("soft", |x| x / x.hypot(1.0)),
            ("hard", |x| x.clamp(-1.0, 1.0)),
            ("fold", |x| (std::f64::consts::FRAC_PI_2 * x).sin()),
        ];
        for (mode, curve) in curves {
            let ideal: Vec<_> =
                sine_wave(100.0, 48_000.0, 16_384).iter().map(|&x| curve(4.0 * f64::from(x) + 0.3) as f32).collect();
            let heard = driven(ModuleRunner::of("distortion").choose("mode", mode).set("bias", 0.3), 100.0);
            for hertz in [100.0, 200.0, 300.0, 700.0] {
                assert!(
                    (amplitude_at(&heard, hertz, 48_000.0) - amplitude_at(&ideal, hertz, 48_000.0)).abs() < 1e-3,
                    "{mode} at {hertz} Hz"
                );
            }
        }
    }

    #[test]
    fn aliases_stay_70_db_down_and_fall_with_the_quality() {
        for mode in ["soft", "hard", "fold"] {
            let alias = |quality| {
                worst_alias(
                    &driven(
                        ModuleRunner::of("distortion").choose("mode", mode).set("drive", 8.0).quality(quality),
                        2093.0,
                    ),
                    2093.0,
                    48_000.0,
                )
            };
            let [draft, normal] = [Quality::Draft, Quality::Normal].map(alias);
            assert!(normal < -70.0 && (normal < draft - 10.0 || normal < -90.0), "{mode}: {draft}, {normal}");
        }
    }
}
