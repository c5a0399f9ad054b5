//! A look-ahead limiter. Its gain is the mean, over the look-ahead, of a floor that has already seen
//! every peak in it, so it is down in time and never steps.

use super::*;
use crate::dsp::{BLOCK, Lanes, lane_starts, one_pole};

const LOOK_AHEAD_SECONDS: f32 = 0.0015;
/// About half a cycle of a bass note, for which the gain stays down so as not to ride the wave.
const HOLD_SECONDS: f32 = 0.01;

pub static SPEC: Spec = Spec {
    name: "limiter",
    family: Family::Effect,
    about: "Lets no sample above its ceiling, without clipping. It delays the sound by 1.5 ms.",
    inputs: &[
        Input::sound("in", "the sound"),
        SIDE_CHAIN,
        Input::new("gain", Measure::Gain, 1.0, (0.0, 32.0), "the gain before it").slider(0.0, 8.0),
        threshold("ceiling", 0.9, "the highest level that comes out"),
        Input::time("release", 0.08, 5.0, "the time to come back by 63 % of the way"),
    ],
    outputs: &[Output::main("the sound in stereo")],
    options: &[],
    role: Role::audio(|setup| {
        let [ahead, hold] = [LOOK_AHEAD_SECONDS, HOLD_SECONDS].map(|seconds| seconds * setup.rate);
        let (ahead, has_side_chain) = ((ahead.round() as usize).max(1), !setup.is_unused(1));
        per_voice(Limiter { rate: setup.rate, ahead, hold: hold as usize, has_side_chain })
    }),
};

struct Limiter {
    rate: f32,
    ahead: usize,
    hold: usize,
    has_side_chain: bool,
}

/// A reduction is 1 less the gain, so that all is 0 at rest.
#[derive(Clone, Copy, Default)]
struct State {
    /// Its place in the memory, which holds the look-ahead of the left, of the right and of the reduction.
    now: usize,
    /// The greatest reduction needed in this stretch of the hold time and in the last, and the frames left of this one.
    needed: [f32; 2],
    stretch_left: usize,
    reduction: f32,
    sum: f64,
}

impl Limiter {
    #[inline(always)]
    fn needed<T: Lanes>(&self, [left, right, side @ ..]: [T; 4], gain: f32, ceiling: f32) -> T {
        let heard = if self.has_side_chain { side } else { [left, right] };
        T::from(1.0) - T::from(ceiling) / (heard[0].magnitude().at_least(heard[1].magnitude()) * gain)
    }

    /// The next frame's reduction.
    #[inline(always)]
    fn follow(&self, state: &mut State, needed: f32, release: f32) -> f32 {
        if state.stretch_left == 0 {
            (state.needed, state.stretch_left) = ([0.0, state.needed[0]], self.hold);
        }
        state.stretch_left -= 1;
        state.needed[0] = needed.at_least(state.needed[0]);
        let held = state.needed[0].at_least(state.needed[1]);
        state.reduction = held.blend(state.reduction, release).at_least(held);
        state.reduction
    }

    /// `sum` is that of the reductions in the look-ahead.
    #[inline(always)]
    fn reduced<T: Lanes>(&self, sample: T, sum: T, ceiling: f32) -> T {
        // The limits only take up rounding, and a ceiling that is being lowered.
        let most = if self.has_side_chain { f32::MAX } else { ceiling };
        (sample * (T::from(1.0) - sum / T::from(self.ahead as f32))).at_least(-most).at_most(most)
    }

    /// Replaces the first frames of the left, the right and the reduction by those of a look-ahead ago.
    #[inline(always)]
    fn delay<const ROOM: usize>(
        &self,
        now: &mut usize,
        memory: &mut [f32],
        passing: &mut [[f32; ROOM]; 3],
        frames: usize,
    ) {
        let mut done = 0;
        while done < frames {
            let count = (frames - done).min(self.ahead - *now);
            for (line, passing) in passing.iter_mut().enumerate() {
                memory[line * self.ahead + *now..][..count].swap_with_slice(&mut passing[done..done + count]);
            }
            (done, *now) = (done + count, if *now + count < self.ahead { *now + count } else { 0 });
        }
    }
}

impl VoiceDsp for Limiter {
    type Signals = [f32; 4];
    type Controls = [f32; 3];
    type Coefs = [f32; 3];
    type State = State;
    type Outputs = [f32; 2];
    const STEREO_INPUTS: usize = 2;
    const STEREO_OUTPUTS: usize = 1;
    const RUNS_ALONG_TIME: bool = true;

    fn memory(&self) -> usize {
        3 * self.ahead
    }

    fn start(&self, _: &VoiceStart) -> State {
        State::default()
    }

    fn coefs(&self, [gain, ceiling, release]: [f32; 3], _: &SongClock) -> [f32; 3] {
        [gain, ceiling, one_pole::for_time(release, self.rate)]
    }

    #[inline(always)]
    fn tick(
        &self,
        state: &mut State,
        memory: &mut [f32],
        signals: [f32; 4],
        &[gain, ceiling, release]: &[f32; 3],
    ) -> [f32; 2] {
        let reduction = self.follow(state, self.needed(signals, gain, ceiling), release);
        let mut passing = [[signals[0] * gain], [signals[1] * gain], [reduction]];
        self.delay(&mut state.now, memory, &mut passing, 1);
        state.sum += f64::from(reduction) - f64::from(passing[2][0]);
        [passing[0], passing[1]].map(|[sample]| self.reduced(sample, state.sum as f32, ceiling))
    }

    #[inline(always)]
    fn along_time<T: Lanes>(
        &self,
        state: &mut State,
        memory: &mut [f32],
        span: &VoiceSpan,
        &[gain, ceiling, release]: &[f32; 3],
        first: usize,
    ) -> usize {
        if !span.has_steady_coefs() || first > 0 {
            return first;
        }
        let (frames, mut passing, mut own, mut most_needed) =
            (span.frames.min(BLOCK), [[0.0; BLOCK]; 3], *state, T::from(0.0));
        for first in lane_starts::<T>(0..frames) {
            let mut signals = [T::from(0.0); 4];
            signals.iter_mut().enumerate().for_each(
                #[inline(always)]
                |(index, signal)| *signal = span.signal(index).load(first),
            );
            let needed = self.needed(signals, gain, ceiling);
            most_needed = needed.at_least(most_needed);
            for (passing, values) in passing.iter_mut().zip([signals[0] * gain, signals[1] * gain, needed]) {
                values.store(&mut passing[first..]);
            }
        }
        // With no peak in sight, as for most of a song, it only lets go.
        let is_calm = own.needed == [0.0; 2] && own.stretch_left >= frames && !T::any(most_needed.above(0.0));
        for value in &mut passing[2][..frames] {
            if is_calm {
                (own.reduction, own.stretch_left) = (own.reduction * release, own.stretch_left - 1);
            }
            *value = if is_calm { own.reduction } else { self.follow(&mut own, *value, release) };
        }
        let mut sums = passing[2];
        self.delay(&mut own.now, memory, &mut passing, frames);
        for (sum, old) in sums[..frames].iter_mut().zip(passing[2]) {
            own.sum += f64::from(*sum) - f64::from(old);
            *sum = own.sum as f32;
        }
        for (side, samples) in passing[..2].iter().enumerate() {
            span.output(side).fill_with(
                0..frames,
                #[inline(always)]
                |first| self.reduced(T::load(&samples[first..]), T::load(&sums[first..]), ceiling),
            );
        }
        *state = own;
        span.frames
    }

    fn gap(&self, coefs: &[f32; 3]) -> Option<f32> {
        // Long enough to have let go before it sleeps.
        Some(self.ahead as f32 + (4.0 / (1.0 - coefs[2])).min(self.rate))
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{amplitude_at, noise, peak, scaled, sine_wave};
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn what_is_below_the_ceiling_is_only_delayed() {
        let input = noise(1, 1000);
        assert_eq!(ModuleRunner::of("limiter").feed("in", &input).run(1072)[72..], input);
    }

    #[test]
    fn with_a_side_chain_it_turns_the_sound_down_as_far_as_that_would_need() {
        let limiter = ModuleRunner::of("limiter").set("ceiling", 0.5).feed("in", &[3.0; 2000]);
        assert!((limiter.feed("side", &[2.0; 2000]).run(2000)[1999] - 0.75).abs() < 1e-5);
    }

    #[test]
    fn a_sudden_loud_tone_is_held_at_the_ceiling_and_not_clipped() {
        let heard = ModuleRunner::of("limiter")
            .set("ceiling", 0.5)
            .feed("in", &scaled(&sine_wave(60.0, 48_000.0, 24_000), 10.0))
            .run(24_000);
        assert!((0.499..=0.5).contains(&peak(&heard)) && amplitude_at(&heard[4000..], 180.0, 48_000.0) < 1e-4);
        let at_the_ceiling = ModuleRunner::of("limiter")
            .set("gain", 20.0)
            .feed("in", &noise(2, 9600))
            .run(9600)
            .iter()
            .filter(|sample| sample.abs() == 0.9)
            .count();
        assert!(at_the_ceiling < 10);
    }
}
