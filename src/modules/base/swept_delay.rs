//! A short delay whose length a slow sine moves: the heart of a flanger and a vibrato.

use super::{SongClock, VoiceDsp, VoiceStart};
use crate::dsp::{DelayLine, QuadratureSine};

/// How a swept delay stands. Times are in seconds.
pub struct Sweep {
    pub hertz: f32,
    pub shortest: f32,
    /// From the shortest delay to the longest.
    pub span: f32,
    pub feedback: f32,
    pub mix: f32,
}

pub struct SweptDelay<const CONTROLS: usize> {
    rate: f32,
    line: DelayLine,
    memory: usize,
    sweep: fn([f32; CONTROLS]) -> Sweep,
}

impl<const CONTROLS: usize> SweptDelay<CONTROLS> {
    pub fn new(rate: f32, longest_seconds: f32, sweep: fn([f32; CONTROLS]) -> Sweep) -> Self {
        let mut memory = 0;
        let line = DelayLine::reserve(&mut memory, longest_seconds * rate);
        Self { rate, line, memory, sweep }
    }
}

/// The frame counter and the sine.
type State = (usize, QuadratureSine<f32>);

impl<const CONTROLS: usize> VoiceDsp for SweptDelay<CONTROLS> {
    type Signals = [f32; 1];
    type Controls = [f32; CONTROLS];
    type Coefs = [f32; 5];
    type State = State;
    type Outputs = [f32; 1];

    fn memory(&self) -> usize {
        self.memory
    }

    fn start(&self, _: &VoiceStart) -> State {
        State::default()
    }

    fn coefs(&self, controls: [f32; CONTROLS], _: &SongClock) -> [f32; 5] {
        let Sweep { hertz, shortest, span, feedback, mix } = (self.sweep)(controls);
        [hertz / self.rate, (shortest * self.rate).max(2.0), 0.5 * span * self.rate, feedback, mix]
    }

    #[inline(always)]
    fn tick(&self, (now, lfo): &mut State, memory: &mut [f32], [input]: [f32; 1], coefs: &[f32; 5]) -> [f32; 1] {
        let [step, shortest, half_span, feedback, mix] = *coefs;
        let delayed = self.line.read(memory, *now, shortest + half_span * (1.0 - lfo.next(step, 0.25)));
        self.line.write(memory, *now, input + feedback * delayed);
        *now = now.wrapping_add(1);
        [input + (delayed - input) * mix]
    }

    fn gap(&self, coefs: &[f32; 5]) -> Option<f32> {
        Some(coefs[1] + 2.0 * coefs[2])
    }
}
