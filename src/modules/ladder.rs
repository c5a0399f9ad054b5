//! Four one-pole stages in a loop, solved without a delay, with one saturation at the loop's input.

use super::*;
use crate::dsp::Lanes;
use crate::dsp::math::prewarp;

pub static SPEC: Spec = Spec {
    name: "ladder",
    family: Family::Filter,
    about: "A 24 dB filter that saturates, and sings by itself at full resonance.",
    inputs: &[
        Input::sound("in", "the sound to filter"),
        Input::cutoff("cutoff", 1000.0, "where the filter acts"),
        Input::fraction("resonance", 0.2, "the peak at the cutoff; above 95 % it oscillates"),
        Input::new("drive", Measure::Gain, 1.0, (0.0, 32.0), "the gain into its saturation").slider(0.0, 8.0),
    ],
    outputs: &[Output::main("the filtered sound")],
    options: &[OptionSpec::choice("mode", &["lowpass", "highpass", "bandpass"], "what it lets through")],
    role: Role::audio(|setup| {
        in_lanes(Ladder { rate: setup.rate, mode: setup.choice(0), averages: setup.oversample >= 4 })
    }),
};

/// It oscillates from 4.
const MOST_FEEDBACK: f32 = 4.2;
/// The level at which it saturates fully.
const HEADROOM: f32 = 3.0;
/// The saturation is a cubic, with this factor, that levels off at the knee.
const CUBED: f32 = -4.0 / (27.0 * HEADROOM * HEADROOM);
const KNEE: f32 = 1.5 * HEADROOM;
/// How much of the loop's input and of each stage each mode is made of.
const MIXES: [[f32; 5]; 3] = [[0.0, 0.0, 0.0, 0.0, 1.0], [1.0, -4.0, 6.0, -4.0, 1.0], [0.0, 0.0, 4.0, -8.0, 4.0]];

struct Ladder {
    rate: f32,
    mode: usize,
    /// Whether it saturates the whole way from one sample of its input to the next, which aliases less. That would dull
    /// the sound at a lower rate.
    averages: bool,
}

/// The mean of the saturation between two values.
#[inline(always)]
fn saturate_between<L: Lanes>(from: L, to: L) -> L {
    let (first, last) = (from.at_least(-KNEE).at_most(KNEE), to.at_least(-KNEE).at_most(KNEE));
    let within = (first + last) * first.madd(first, last * last).madd(0.25 * CUBED, 0.5);
    let (before, after) = (from - first, to - last);
    let beyond = (after.magnitude() - before.magnitude()) * HEADROOM - (after - before) * within;
    within + L::select((to - from).magnitude().above(1e-6), beyond / (to - from), 0.0)
}

impl LaneDsp for Ladder {
    type Signals<L: Lanes> = [L; 1];
    type Controls<L: Lanes> = [L; 3];
    type Coefs<L: Lanes> = [L; 3];
    /// Each stage's sum, and the last input.
    type State<L: Lanes> = [L; 5];
    type Outputs<L: Lanes> = [L; 1];
    const PASSES_SILENCE: bool = true;

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [cutoff, resonance, drive]: [L; 3], _: &SongClock) -> [L; 3] {
        let (sin, cos) = prewarp(cutoff, self.rate);
        let (gain, feedback) = (sin / (sin + cos), resonance * MOST_FEEDBACK);
        let solved = L::from(1.0) / (gain * gain * gain * gain).madd(feedback, 1.0);
        // Resonance thins a ladder's bass. Half of that is made up.
        let drive = drive * feedback.madd(if self.mode == 0 { 0.5 } else { 0.0 }, 1.0);
        [gain, drive * solved, feedback * solved * (-gain + 1.0)]
    }

    #[inline(always)]
    fn tick<L: Lanes>(
        &self,
        [sums @ .., last]: &mut [L; 5],
        [input]: [L; 1],
        [gain, drive, feedback]: [L; 3],
    ) -> [L; 1] {
        let held = sums[0].madd(gain, sums[1]).madd(gain * gain, sums[2].madd(gain, sums[3]));
        let pushed = (-held).madd(feedback, input * drive);
        let mut stage = if self.averages {
            saturate_between((-held).madd(feedback, std::mem::replace(last, input) * drive), pushed)
        } else {
            let pushed = pushed.at_least(-KNEE).at_most(KNEE);
            (pushed * pushed).madd(pushed * CUBED, pushed)
        };
        let mut output = stage * MIXES[self.mode][0];
        for (sum, &share) in sums.iter_mut().zip(&MIXES[self.mode][1..]) {
            stage = sum.blend(stage, gain);
            *sum = stage.madd(2.0, -*sum);
            output = stage.madd(share, output);
        }
        [output]
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{peak, strongest};
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn it_falls_by_24_db_an_octave() {
        let ladder = ModuleRunner::of("ladder").set("cutoff", 100.0).set("resonance", 0.0);
        assert!((ladder.decibels_at(100.0) + 12.04).abs() < 0.05);
        assert!((ladder.decibels_at(800.0) - ladder.decibels_at(1600.0) - 24.0).abs() < 0.3);
        let high = ladder.choose("mode", "highpass").set("cutoff", 4000.0);
        assert!((high.decibels_at(800.0) - high.decibels_at(400.0) - 23.6).abs() < 0.1);
    }

    #[test]
    fn at_full_resonance_it_sings_at_its_cutoff() {
        for cutoff in [440.0, 5000.0] {
            let song = ModuleRunner::of("ladder")
                .set("cutoff", cutoff)
                .set("resonance", 1.0)
                .feed("in", &[1.0])
                .run(48_000)
                .split_off(24_000);
            assert!(
                (0.2..1.0).contains(&peak(&song))
                    && (strongest(&song, 48_000.0, 20.0..20_000.0) / cutoff - 1.0).abs() < 0.005
            );
        }
    }
}
