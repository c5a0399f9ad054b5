//! Holds a signal back until one that has been through a change of rate has caught up.

use super::description::internal;
use crate::dsp::Pace;
use crate::modules::base::{OutputPace, Role, SongClock, Spec, VoiceDsp, VoiceStart, per_voice};

/// Its options are its samples, and 1 if the signal is audio.
pub static DELAY: Spec = internal(
    "latency delay",
    Role::Dsp {
        build: |setup| per_voice(Delay { samples: setup.choice(0) }),
        pace: |setup| OutputPace::Fixed(if setup.choice(1) == 1 { Pace::Audio } else { Pace::Slow }),
        tables: None,
    },
);

struct Delay {
    samples: usize,
}

#[derive(Clone, Copy)]
struct State {
    now: usize,
    last: f32,
    /// How often the last value has come again.
    repeats: usize,
}

impl VoiceDsp for Delay {
    type Signals = [f32; 1];
    type Controls = [f32; 0];
    type Coefs = [f32; 0];
    type State = State;
    type Outputs = [f32; 1];

    fn memory(&self) -> usize {
        self.samples
    }

    fn start(&self, _: &VoiceStart) -> State {
        State { now: 0, last: 0.0, repeats: self.samples }
    }

    fn coefs(&self, _: [f32; 0], _: &SongClock) -> [f32; 0] {
        []
    }

    #[inline(always)]
    fn tick(&self, state: &mut State, memory: &mut [f32], [input]: [f32; 1], _: &[f32; 0]) -> [f32; 1] {
        state.repeats = if input == state.last { self.samples.min(state.repeats + 1) } else { 0 };
        state.last = input;
        let Some(oldest) = memory.get_mut(state.now).filter(|_| state.repeats < self.samples) else { return [input] };
        state.now = if state.now + 1 < self.samples { state.now + 1 } else { 0 };
        [std::mem::replace(oldest, input)]
    }

    fn gap(&self, _: &[f32; 0]) -> Option<f32> {
        None
    }

    fn is_at_rest(&self, state: &State) -> bool {
        state.repeats == self.samples
    }
}
