//! What a compressor and a gate share: one gain for both sides, set by the sound or by a side-chain.

use super::{Input, Measure, Output, Setup, SongClock, UnitFactory, VoiceDsp, VoiceSpan, VoiceStart, per_voice};
use crate::dsp::{Lanes, Pack, lane_starts};

/// The second input of such a module, and of the limiter. The first is the sound.
pub const SIDE_CHAIN: Input =
    Input::sound("side", "if anything is piped here, it sets the gain instead of the sound itself").picks_dsp();
pub const DYNAMICS_OUTPUTS: &[Output] =
    &[Output::main("the sound in stereo"), Output { name: "gain", help: "the gain that it applies" }];

/// A level that dynamics are measured against.
pub const fn threshold(name: &'static str, default: f64, help: &'static str) -> Input {
    Input::new(name, Measure::Gain, default, (0.000_01, 4.0), help).slider(0.001, 1.0)
}

/// Turns a level into a gain.
pub trait GainRule: Send + Sync + 'static {
    type Controls: Pack<f32>;
    type Coefs: Pack<f32>;
    type State: Copy + Default + Send + 'static;

    fn coefs(&self, controls: Self::Controls) -> Self::Coefs;
    /// What `follow` is to make of the louder side's magnitude.
    #[inline(always)]
    fn demand<T: Lanes>(&self, level: T, _coefs: &Self::Coefs) -> T {
        level
    }

    /// The only stage in which a frame waits for the last.
    fn follow(&self, state: &mut Self::State, demand: f32, coefs: &Self::Coefs) -> f32;

    #[inline(always)]
    fn gain<T: Lanes>(&self, followed: T, _coefs: &Self::Coefs) -> T {
        followed
    }
}

pub fn dynamics(setup: &Setup, rule: impl GainRule) -> Box<dyn UnitFactory> {
    per_voice(Dynamics { rule, has_side_chain: !setup.is_unused(1) })
}

struct Dynamics<R> {
    rule: R,
    has_side_chain: bool,
}

impl<R: GainRule> VoiceDsp for Dynamics<R> {
    type Signals = [f32; 4];
    type Controls = R::Controls;
    type Coefs = R::Coefs;
    type State = R::State;
    type Outputs = [f32; 3];
    const STEREO_INPUTS: usize = 2;
    const STEREO_OUTPUTS: usize = 1;
    const RUNS_ALONG_TIME: bool = true;

    fn start(&self, _: &VoiceStart) -> R::State {
        R::State::default()
    }

    fn coefs(&self, controls: R::Controls, _: &SongClock) -> R::Coefs {
        self.rule.coefs(controls)
    }

    #[inline(always)]
    fn tick(
        &self,
        state: &mut R::State,
        _: &mut [f32],
        [left, right, side @ ..]: [f32; 4],
        coefs: &R::Coefs,
    ) -> [f32; 3] {
        let heard = if self.has_side_chain { side } else { [left, right] };
        let demand = self.rule.demand(heard[0].abs().at_least(heard[1].abs()), coefs);
        let gain = self.rule.gain(self.rule.follow(state, demand, coefs), coefs);
        [left * gain, right * gain, gain]
    }

    #[inline(always)]
    fn along_time<T: Lanes>(
        &self,
        state: &mut R::State,
        _: &mut [f32],
        span: &VoiceSpan,
        coefs: &R::Coefs,
        first: usize,
    ) -> usize {
        if !span.has_steady_coefs() {
            return first;
        }
        let (frames, coefs, mut own, gains) = (first..span.frames, *coefs, *state, span.output(2));
        let heard = [0, 1].map(|side| span.signal(side + 2 * usize::from(self.has_side_chain)));
        for first in lane_starts::<T>(frames.clone()) {
            let level = heard[0].load::<T>(first).magnitude().at_least(heard[1].load::<T>(first).magnitude());
            gains.store(first, self.rule.demand(level, &coefs));
        }
        frames.clone().for_each(|frame| gains.set(frame, self.rule.follow(&mut own, gains.get(frame), &coefs)));
        for first in lane_starts::<T>(frames) {
            let gain = self.rule.gain(gains.load::<T>(first), &coefs);
            span.output(0).store(first, span.signal(0).load::<T>(first) * gain);
            span.output(1).store(first, span.signal(1).load::<T>(first) * gain);
            gains.store(first, gain);
        }
        *state = own;
        span.frames
    }

    // It must go on letting go through silence.
    fn gap(&self, _: &R::Coefs) -> Option<f32> {
        None
    }
}
