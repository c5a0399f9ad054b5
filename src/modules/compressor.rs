//! A feed-forward compressor, smoothed in decibels.

use super::*;
use crate::dsp::math::{exp2, log2};
use crate::dsp::{Lanes, one_pole};

pub static SPEC: Spec = Spec {
    name: "compressor",
    family: Family::Effect,
    about: "Turns a sound down while it, or another one, is loud.",
    inputs: &[
        Input::sound("in", "the sound"),
        SIDE_CHAIN,
        threshold("threshold", 0.1, "the peak level above which it acts"),
        Input::new("ratio", Measure::Number, 4.0, (1.0, 100.0), "so many dB above the threshold come out as one")
            .slider(1.0, 20.0),
        Input::time("attack", 0.01, 1.0, "the time to turn down by 63 % of the way"),
        Input::time("release", 0.12, 5.0, "the time to come back by 63 % of the way"),
        Input::new("knee", Measure::Number, 6.0, (0.0, 24.0), "the dB around the threshold over which it sets in"),
        Input::new("makeup", Measure::Gain, 1.0, (0.0, 32.0), "the gain afterwards").slider(0.0, 8.0),
    ],
    outputs: DYNAMICS_OUTPUTS,
    options: &[],
    role: Role::audio(|setup| dynamics(setup, Compressor { rate: setup.rate })),
};

const DECIBELS_A_DOUBLING: f32 = 6.0206;

struct Compressor {
    rate: f32,
}

impl GainRule for Compressor {
    type Controls = [f32; 6];
    type Coefs = [f32; 6];
    /// The reduction in doublings: as held by the release, and as smoothed by the attack.
    type State = [f32; 2];

    fn coefs(&self, [threshold, ratio, attack, release, knee, makeup]: [f32; 6]) -> [f32; 6] {
        let knee = knee / DECIBELS_A_DOUBLING;
        let [attack, release] = [attack, release].map(|seconds| one_pole::for_time(seconds, self.rate));
        [exp2(0.5 * knee) / threshold, knee, 1.0 - 1.0 / ratio, attack, release, makeup]
    }

    #[inline(always)]
    fn demand<T: Lanes>(&self, level: T, &[sensitivity, knee, slope, ..]: &[f32; 6]) -> T {
        let into_knee = T::select((level * sensitivity).above(1.0), log2(level * sensitivity), 0.0).at_least(0.0);
        T::select(into_knee.below(knee), into_knee * 0.5 * into_knee / T::from(knee), into_knee - 0.5 * knee) * slope
    }

    #[inline(always)]
    fn follow(&self, [held, smoothed]: &mut [f32; 2], demand: f32, &[.., attack, release, _]: &[f32; 6]) -> f32 {
        *held = demand.at_least(*held * release);
        one_pole::tick(smoothed, *held, attack)
    }

    #[inline(always)]
    fn gain<T: Lanes>(&self, reduction: T, &[.., makeup]: &[f32; 6]) -> T {
        exp2(-reduction) * makeup
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{decibels, peak, scaled, sine_wave};
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn above_the_threshold_the_level_rises_by_one_over_the_ratio() {
        for (level, ratio, wanted) in [(0.01, 4.0, -40.0), (1.0, 4.0, -15.0), (1.0, 2.0, -10.0), (0.3162, 10.0, -19.0)]
        {
            let heard = ModuleRunner::of("compressor")
                .set("ratio", ratio)
                .feed("in", &scaled(&sine_wave(1000.0, 48_000.0, 12_000), level))
                .run(12_000);
            assert!((decibels(peak(&heard[11_000..]).into()) - wanted).abs() < 0.1, "{level} at {ratio}:1");
        }
    }

    #[test]
    fn a_side_chain_ducks_it_in_the_attack_and_release_times() {
        let ducked = ModuleRunner::of("compressor")
            .set("release", 0.5)
            .feed("in", &vec![1.0; 30_000])
            .feed("side", &[1.0; 4800])
            .run(30_000);
        for (frame, wanted) in [(480, -15.0 * 0.632), (4799, -15.0), (4800 + 24_000 + 480, -15.0 * 0.368)] {
            assert!((decibels(ducked[frame].into()) - wanted).abs() < 0.1, "frame {frame}");
        }
    }
}
