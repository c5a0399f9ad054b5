//! A whole span of a saw or a square that goes on as it was, so that a division tells where its edges are.
//! The state is laid out as in the oscillator's `tick`.

use std::cell::Cell;

use super::VoiceSpan;
use crate::dsp::edge::{self, EdgeKind, Edges, SECTION};
use crate::dsp::naive_wave::{Wave, wraps_within};
use crate::dsp::{BLOCK, Lanes, Phases, lane_starts, set_bits};

#[derive(Clone, Copy)]
pub struct SteadyWave<L, const ORDER: usize> {
    pub wave: Wave,
    pub edges: &'static Edges<ORDER>,
    /// An integer phase.
    pub shift: L,
    /// Of a saw: how far it is set back.
    pub width: L,
}

impl<const ORDER: usize> SteadyWave<f32, ORDER> {
    #[inline(never)]
    pub fn along_time<T: Lanes>(self, state: &mut [f32], span: &VoiceSpan) {
        T::enabled::<Self, _>(
            #[inline(always)]
            move || match self.wave {
                Wave::Saw => Self { wave: Wave::Saw, ..self }.known_along_time::<T>(state, span),
                _ => Self { wave: Wave::Square, ..self }.known_along_time::<T>(state, span),
            },
        );
    }

    #[inline(always)]
    fn known_along_time<T: Lanes>(self, state: &mut [f32], span: &VoiceSpan) {
        let (tables, out, frames, step) = (&self.edges.along_time, span.output(0), span.frames, state[1]);
        let mut phases = Phases::<T>::new(state[0].int_add(self.shift)).after(T::from(step));
        // Whole sets of lanes may be written, so this has a length that the compiler knows.
        for first in lane_starts::<T>(0..BLOCK) {
            out.store(first, naive(self.wave, phases, T::from(self.width)));
            phases = phases.int_add(T::from(step.int_times(T::COUNT as u32)));
        }
        let add = {
            #[inline(always)]
            |first, values: T| out.add(first, values)
        };
        let mut ringing = tables.ring_on(&state[5..], frames, add);
        self.for_each_jump::<T>(
            state,
            0,
            frames,
            #[inline(always)]
            |frame, onset| edge::add(&mut ringing, &tables.ring(&onset, frame, frames, add), 1.0),
        );
        self.pass(state, &ringing, frames);
    }
}

impl<L: Lanes, const ORDER: usize> SteadyWave<L, ORDER> {
    /// With a lane for each voice.
    #[inline(never)]
    pub fn side_by_side(self, state: &mut [L], active: u32, out: &[Cell<L>]) {
        L::enabled::<Self, _>(
            #[inline(always)]
            move || match self.wave {
                Wave::Saw => Self { wave: Wave::Saw, ..self }.known_side_by_side(state, active, out),
                _ => Self { wave: Wave::Square, ..self }.known_side_by_side(state, active, out),
            },
        );
    }

    /// The edges are fed to the recursions, whose loop so has no branch.
    #[inline(always)]
    fn known_side_by_side(self, state: &mut [L], active: u32, out: &[Cell<L>]) {
        // Zeros with a sign are written in lanes. Plain ones would go by a slower call.
        let mut room = [[L::from(-0.0); ORDER]; BLOCK / SECTION + 1];
        // For each recursion, a value for each frame.
        let fed = room.as_flattened_mut().as_chunks_mut::<{ BLOCK + SECTION }>().0;
        for lane in set_bits(active).map(|lane| lane % L::COUNT) {
            self.for_each_jump::<L>(
                state,
                lane,
                out.len(),
                #[inline(always)]
                |frame, onset| {
                    for (index, value) in onset.into_iter().enumerate() {
                        fed[index / SECTION][frame % BLOCK + index % SECTION].each_mut()[lane] += value;
                    }
                },
            );
        }
        let (mut phase, step, mut ringing) = (state[0].int_add(self.shift), state[1], [self.width; ORDER]);
        for (index, value) in ringing.iter_mut().enumerate() {
            *value = state[5 + index] + fed[index / SECTION][index % SECTION];
        }
        for (frame, place) in (SECTION..BLOCK + SECTION).zip(out) {
            phase = phase.int_add(step);
            let fed = {
                #[inline(always)]
                |section: usize| fed[section][frame]
            };
            place.set(naive(self.wave, phase, self.width) + self.edges.next_fed(&mut ringing, fed));
        }
        self.pass(state, &ringing, out.len());
    }

    /// Hands `take` the frame of each jump of one lane, and what that adds to the ringing.
    #[inline(always)]
    fn for_each_jump<T: Lanes>(
        &self,
        state: &[L],
        lane: usize,
        frames: usize,
        mut take: impl FnMut(usize, [f32; ORDER]),
    ) {
        let phases = self.wave.phases(state[0].each()[lane].int_add(self.shift.each()[lane]), self.width.each()[lane]);
        let sizes: &[f32] = if self.wave == Wave::Saw { &[-2.0] } else { &[2.0, -2.0] };
        for (phase, &size) in phases.into_iter().zip(sizes) {
            for (frame, age) in wraps_within(phase, state[1].each()[lane], frames) {
                take(frame, self.edges.onset_of_one::<T>(EdgeKind::Jump, size, age));
            }
        }
    }

    #[inline(always)]
    fn pass(self, state: &mut [L], ringing: &[L; ORDER], frames: usize) {
        state[0] = state[0].int_add(state[1].int_times(frames as u32));
        [state[3], state[4]] = self.wave.ramps(state[0].int_add(self.shift), self.width);
        state[5..].copy_from_slice(ringing);
    }
}

#[inline(always)]
fn naive<L: Lanes>(wave: Wave, phase: L, width: L) -> L {
    let ramps = wave.ramps(phase, width);
    if wave == Wave::Saw { ramps[0].madd(2.0, width) } else { wave.shape(ramps, width).0 }
}
