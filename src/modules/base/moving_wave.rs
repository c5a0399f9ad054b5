//! One voice of the oscillator along time, at any pitch and phase but with no sync. The naive wave is written first, and
//! then its few edges are mended. State, signals and coefficients are laid out as in the oscillator's `tick`.

use super::VoiceSpan;
use crate::dsp::edge::{self, Edges};
use crate::dsp::math::{to_cycles, to_phase, wrap};
use crate::dsp::naive_wave::{Wave, has_wrapped, modulated};
use crate::dsp::{Lanes, Phases, Row, frames_of, lane_starts};

#[inline(never)]
pub fn moving_wave<T: Lanes, const ORDER: usize>(
    wave: Wave,
    edges: &Edges<ORDER>,
    is_plain: bool,
    state: &mut [f32],
    span: &VoiceSpan,
) {
    let ([first, second, steps], earlier) = (span.spare_rows(), [state[3], state[4]]);
    let (mut passed, out) = (Passed { ramps: [first, second], steps, wraps: [0; 2] }, span.output(0));
    passed.write_wave::<T>(wave, edges.delay, is_plain, state, span);
    T::enabled::<Passed, _>(
        #[inline(always)]
        || {
            let add = {
                #[inline(always)]
                |first, values: T| out.add(first, values)
            };
            let mut ringing = edges.along_time.ring_on(&state[5..], span.frames, add);
            for (ramp, row) in passed.ramps.iter().enumerate() {
                for frame in frames_of(passed.wraps[ramp], span.frames) {
                    let before = if frame == 0 { earlier[ramp] } else { row.get(frame - 1) };
                    let (kind, size, age) = wave.edge(ramp, before, row.get(frame), passed.steps.get(frame));
                    let onset = edges.onset_of_one::<T>(kind, size, age);
                    edge::add(&mut ringing, &edges.along_time.ring(&onset, frame, span.frames, add), 1.0);
                }
            }
            state[5..].copy_from_slice(&ringing);
        },
    );
}

/// What the naive wave leaves for the mending of its edges.
struct Passed<'a> {
    ramps: [&'a Row; 2],
    steps: &'a Row,
    /// For each ramp, a bit for each frame on which it has wrapped.
    wraps: [u64; 2],
}

impl Passed<'_> {
    /// Writes the naive wave, and moves on the first five values of the state. It is compiled once for all qualities.
    #[inline(never)]
    fn write_wave<T: Lanes>(&mut self, wave: Wave, delay: f32, is_plain: bool, state: &mut [f32], span: &VoiceSpan) {
        T::enabled::<Self, _>(
            #[inline(always)]
            move || match wave {
                Wave::Saw => self.write_known_wave::<T>(Wave::Saw, delay, is_plain, state, span),
                Wave::Square => self.write_known_wave::<T>(Wave::Square, delay, is_plain, state, span),
                _ => self.write_known_wave::<T>(Wave::Triangle, delay, is_plain, state, span),
            },
        );
    }

    #[inline(always)]
    fn write_known_wave<T: Lanes>(
        &mut self,
        wave: Wave,
        delay: f32,
        is_plain: bool,
        state: &mut [f32],
        span: &VoiceSpan,
    ) {
        let [phase, last_step, _, first_ramp, second_ramp, ..] = state else { return };
        let (shift, fm, step, width, out) =
            (span.signal(0), span.signal(2), span.coef(0), span.coef(1), span.output(0));
        let (mut ramps, mut wraps) = ([T::from(*first_ramp), T::from(*second_ramp)], [0; 2]);
        let mut write = {
            #[inline(always)]
            |first: usize, shifted: T, step: T, width: T| {
                let now = wave.ramps(shifted, width);
                out.store(first, wave.delayed(now, width, step, delay));
                for ramp in 0..if wave == Wave::Saw { 1 } else { 2 } {
                    wraps[ramp] |=
                        u64::from(T::mask_bits(has_wrapped(now[ramp].delayed(ramps[ramp]), now[ramp]))) << first;
                    self.ramps[ramp].store(first, now[ramp]);
                }
                if wave == Wave::Triangle {
                    self.steps.store(first, step);
                }
                ramps = now;
            }
        };
        let (mut phases, mut steps) = (Phases::new(*phase), to_phase(modulated(step.load::<T>(0), fm.load(0))));
        let is_steady = [shift, fm, step, width].iter().all(|signal| signal.as_steady().is_some());
        if is_steady && steps.differing(T::from(*last_step)) == 0 {
            let mut shifted = phases.after(steps).int_add(to_phase(wrap(shift.load(0))));
            let (stride, step, width) = (steps.int_times(T::COUNT as u32), to_cycles(steps), width.load(0));
            for first in lane_starts::<T>(0..span.frames) {
                write(first, shifted, step, width);
                shifted = shifted.int_add(stride);
            }
            *phase = phase.int_add(last_step.int_times(span.frames as u32));
        } else {
            let mut reached = T::from(0.0);
            steps = T::from(*last_step);
            for first in lane_starts::<T>(0..span.frames) {
                let next = to_phase(modulated(step.load::<T>(first), fm.load(first)));
                let taken = next.delayed(std::mem::replace(&mut steps, next));
                reached = phases.after(taken);
                write(
                    first,
                    reached.int_add(to_phase(wrap(shift.load(first)))),
                    to_cycles(if is_plain { next } else { taken }),
                    width.load(first),
                );
            }
            (*phase, *last_step) = (span.at_last_frame(reached), span.at_last_frame(steps));
        }
        self.wraps = wraps;
        *first_ramp = self.ramps[0].get(span.frames - 1);
        *second_ramp = if wave == Wave::Saw { 0.0 } else { self.ramps[1].get(span.frames - 1) };
    }
}
