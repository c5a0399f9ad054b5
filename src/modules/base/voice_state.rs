//! One voice of a [`VoiceDsp`]: its state and memory, and when it sleeps. This is compiled once for all kinds of lanes.

use std::ops::Range;

use super::voice_span::copies;
use super::{SongClock, VoiceDsp, VoiceSpan, VoiceStart};
use crate::dsp::{BLOCK, Lanes, Pack, Quad, SILENCE, Signal, SimdLevel, WithLanes};

/// −60 dB. An input below this no longer drives a module, which is then ringing by itself.
const DRIVE: f32 = 1e-3;

/// So many ticks are not worth copying a state for.
const FEW: usize = 8;

pub struct VoiceState<D: VoiceDsp> {
    pub state: D::State,
    pub memory: Box<[f32]>,
    pub memory_is_clear: bool,
    /// The last coefficients, and the controls and tempo that gave them.
    known: Option<(D::Controls, f32, D::Coefs)>,
    /// Frames since anything came in or, unless its response is finite, went out.
    pub quiet: u32,
    pub gap: Option<f32>,
    pub driven: bool,
    /// See [`super::Unit::frames_slept`] and [`super::Unit::sleep_until`].
    pub slept: u64,
    pub sleeps_until: Option<u64>,
}

impl<D: VoiceDsp> VoiceState<D> {
    pub fn new(dsp: &D) -> Self {
        let memory = touched_zeros(dsp.memory());
        let state = dsp.start(&VoiceStart::new(1, SongClock::default()));
        let (known, gap, sleeps_until) = (None, None, None);
        Self { state, memory, memory_is_clear: true, known, quiet: 0, gap, driven: false, slept: 0, sleeps_until }
    }

    pub fn is_ringing(&self) -> bool {
        self.gap.is_some_and(|gap| self.quiet as f32 <= gap + BLOCK as f32)
    }

    #[inline(never)]
    pub fn coefs(&mut self, dsp: &D, controls: D::Controls, clock: &SongClock) -> &D::Coefs {
        self.known.take_if(|(known, tempo, _)| known.as_ref() != controls.as_ref() || *tempo != clock.tempo);
        &self.known.get_or_insert_with(|| (controls, clock.tempo, dsp.coefs(controls, clock))).2
    }

    /// `shared` stands in for its own memory, unless it is empty.
    #[inline(never)]
    pub fn run(&mut self, dsp: &D, shared: &mut [f32], span: &VoiceSpan, simd: SimdLevel) {
        let steady = span.steady_coefs();
        let coefs = steady.unwrap_or_else(|| coefs_at::<D>(span, 0));
        self.gap = dsp.gap(&coefs);
        // One that sounds by itself never sleeps, so its levels do not count.
        let level_of = |signals: &[Signal]| loudest(signals, span.frames);
        let heard = if self.gap.is_some() { level_of(span.signals) } else { 1.0 };
        if self.sleeps(heard, span.frames) {
            let silence = |_| Quad::from(0.0);
            return (0..D::Outputs::LEN).for_each(|output| span.output(output).fill_with(0..span.frames, silence));
        }
        let (state, memory) = (&mut self.state, if shared.is_empty() { &mut *self.memory } else { shared });
        let (mut frame, mut ticks) = (0, if D::RUNS_ALONG_TIME { 1 } else { BLOCK });
        while frame < span.frames {
            if D::RUNS_ALONG_TIME {
                let coefs = if steady.is_some() || frame == 0 { &coefs } else { &coefs_at::<D>(span, frame) };
                let reached = simd.run_unfused::<D, _>(AlongTime { dsp, state, memory, span, coefs, first: frame });
                // What it refuses again and again is not worth asking about at every frame.
                (ticks, frame) = (if reached > frame { 1 } else { ticks }, reached);
            }
            let end = span.frames.min(frame + ticks);
            if frame < end {
                run_ticks(dsp, state, memory, span, steady.as_ref(), frame..end);
            }
            (frame, ticks) = (end, 4 * ticks);
        }
        let is_loud = |output| level_of(&[Signal::moving(span.output(output))]) >= SILENCE;
        self.count_quiet(heard, span.frames, || (0..D::Outputs::LEN).any(is_loud));
    }

    #[inline(never)]
    pub fn step(&mut self, dsp: &D, shared: &mut [f32], signals: D::Signals, coefs: &D::Coefs) -> D::Outputs {
        self.gap = dsp.gap(coefs);
        let heard = signals.as_ref().iter().fold(0.0, |loudest, signal| signal.abs().at_least(loudest));
        if self.sleeps(heard, 1) {
            return Pack::filled(0.0);
        }
        let memory = if shared.is_empty() { &mut *self.memory } else { shared };
        let outputs = tick_once(dsp, &mut self.state, memory, signals, coefs);
        self.count_quiet(heard, 1, || outputs.as_ref().iter().any(|output| output.abs() >= SILENCE));
        outputs
    }

    /// A step of DSP that is at rest, if it stays so.
    #[inline(never)]
    pub fn step_at_rest(&mut self, dsp: &D, signals: D::Signals, coefs: &D::Coefs) -> Option<D::Outputs> {
        let mut state = self.state;
        let outputs = Some(tick_once(dsp, &mut state, &mut [], signals, coefs)).filter(|_| dsp.is_at_rest(&state))?;
        (self.state, self.memory_is_clear) = (state, false);
        Some(outputs)
    }

    /// Takes note of the level that comes in, and tells whether these frames are skipped.
    #[inline(always)]
    fn sleeps(&mut self, heard: f32, frames: usize) -> bool {
        self.driven = heard > DRIVE;
        let is_idle = heard < SILENCE && self.gap.is_some() && !self.is_ringing();
        let sleeps = self.sleeps_until.map_or(is_idle, |until| self.slept < until);
        self.slept += if sleeps { frames as u64 } else { 0 };
        self.memory_is_clear &= sleeps;
        sleeps
    }

    #[inline(always)]
    fn count_quiet(&mut self, heard: f32, frames: usize, is_loud: impl FnOnce() -> bool) {
        let is_quiet = heard < SILENCE && (D::HAS_FINITE_RESPONSE || !is_loud());
        self.quiet = if is_quiet { self.quiet.saturating_add(frames as u32) } else { 0 };
    }
}

struct AlongTime<'a, D: VoiceDsp> {
    dsp: &'a D,
    state: &'a mut D::State,
    memory: &'a mut [f32],
    span: &'a VoiceSpan<'a>,
    coefs: &'a D::Coefs,
    first: usize,
}

impl<D: VoiceDsp> WithLanes for AlongTime<'_, D> {
    type Output = usize;

    #[inline(always)]
    fn run<T: Lanes>(self) -> usize {
        self.dsp.along_time::<T>(self.state, self.memory, self.span, self.coefs, self.first)
    }
}

#[inline(never)]
fn coefs_at<D: VoiceDsp>(span: &VoiceSpan, frame: usize) -> D::Coefs {
    VoiceSpan::load(span.coefs, frame)
}

#[inline(never)]
fn run_ticks<D: VoiceDsp>(
    dsp: &D,
    state: &mut D::State,
    memory: &mut [f32],
    span: &VoiceSpan,
    steady: Option<&D::Coefs>,
    frames: Range<usize>,
) {
    let signals = copies::<_, D::Signals>(span.signals, Signal::steady(0.0));
    let rows = copies::<_, D::Outputs>(span.outputs, span.output(0));
    let store = |frame, outputs: D::Outputs| {
        rows.as_ref().iter().zip(outputs.as_ref()).for_each(|(row, value)| row.set(frame, *value))
    };
    match steady {
        // A loop of its own, out of which all that follows from the coefficients can be lifted.
        Some(coefs) if !D::RUNS_ALONG_TIME || frames.len() > FEW => {
            let (mut own, coefs) = (*state, *coefs);
            for frame in frames {
                store(frame, dsp.tick(&mut own, memory, VoiceSpan::load(signals.as_ref(), frame), &coefs));
            }
            *state = own;
        }
        Some(coefs) => {
            for frame in frames {
                store(frame, tick_once(dsp, state, memory, VoiceSpan::load(signals.as_ref(), frame), coefs));
            }
        }
        None => {
            for frame in frames {
                let coefs = VoiceSpan::load(span.coefs, frame);
                store(frame, tick_once(dsp, state, memory, VoiceSpan::load(signals.as_ref(), frame), &coefs));
            }
        }
    }
}

#[inline(never)]
fn tick_once<D: VoiceDsp>(
    dsp: &D,
    state: &mut D::State,
    memory: &mut [f32],
    signals: D::Signals,
    coefs: &D::Coefs,
) -> D::Outputs {
    dsp.tick(state, memory, signals, coefs)
}

/// The largest magnitude, or any that is above [`DRIVE`].
fn loudest(signals: &[Signal], frames: usize) -> f32 {
    // Most sounds are loud at their first frame already, and a gate is steady.
    let first = signals.iter().fold(0.0, |loudest, signal| signal.get(0).abs().int_max(loudest));
    if first > DRIVE { first } else { signals.iter().fold(0.0, |loudest, it| it.peak::<Quad>(frames).int_max(loudest)) }
}

/// Touched now, so that the audio thread meets no page fault.
pub fn touched_zeros(count: usize) -> Box<[f32]> {
    let mut memory = vec![0.0; count].into_boxed_slice();
    memory.iter_mut().step_by(1024).for_each(|value| *value = std::hint::black_box(0.0));
    memory
}
