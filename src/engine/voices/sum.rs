//! Adds up what comes out of a pool's voices, each at its own gains.

use std::ops::Range;

use crate::dsp::{BLOCK, LaneGroup, Lanes, Quad, Row, Signal, lane_starts, set_bits, totals};
use crate::engine::graph::StereoBlock;

#[derive(Default)]
pub struct VoiceSum {
    rows: [Row; 2],
    /// How many sides hold anything. The right is left out for as long as it equals the left.
    sides: usize,
}

/// Of a group's voices, for each side: the gains at the start of a span, and their steps.
#[derive(Clone, Copy)]
pub struct Gains<L>([[L; 2]; 2]);

impl<L: Lanes> Gains<L> {
    pub fn silent() -> Self {
        Self([[L::from(0.0); 2]; 2])
    }

    /// From one voice's gains at the start and the end of so many frames.
    pub fn set(&mut self, lane: usize, [from, to]: [[f32; 2]; 2], frames: usize) {
        for (side, [start, step]) in self.0.iter_mut().enumerate() {
            (start.each_mut()[lane], step.each_mut()[lane]) =
                (from[side], (to[side] - from[side]) * (1.0 / frames as f32));
        }
    }

    /// One voice's start and step, scaled.
    #[inline(always)]
    pub fn line(&self, side: usize, lane: usize, scale: f32) -> [f32; 2] {
        [self.0[side][0].each()[lane] * scale, self.0[side][1].each()[lane] * scale]
    }
}

/// Gives each sounding lane the largest magnitude of its two sides, or NaN if they hold one.
#[inline(never)]
pub fn peaks_of<L: Lanes>(group: &LaneGroup<L>, out: [u32; 2], frames: usize, peaks: &mut [f32; 16]) {
    L::enabled::<VoiceSum, _>(
        #[inline(always)]
        move || {
            // Magnitudes order as their bits do, with NaN above all.
            let mut highest = L::from(0.0);
            for &slot in &out[..1 + usize::from(out[0] != out[1])] {
                match group.moving_places(slot) {
                    None => highest = highest.int_max(group.value(slot).magnitude()),
                    Some(places) if group.is_dense => {
                        let (eights, rest) = places[..frames].as_chunks::<8>();
                        for eight in eights {
                            for place in eight {
                                highest = highest.int_max(place.get().magnitude());
                            }
                        }
                        for place in rest {
                            highest = highest.int_max(place.get().magnitude());
                        }
                    }
                    Some(_) => {
                        for lane in group.lanes() {
                            let peak = Signal::moving(&group.rows_of(slot)[lane]).peak::<L>(frames);
                            highest = highest.int_max(L::select(L::mask_of_lane(lane), peak, 0.0));
                        }
                    }
                }
            }
            highest.store(peaks);
        },
    );
}

impl VoiceSum {
    /// Adds the lanes that are `heard`. The others may hold anything, NaN included, which a gain of 0 would not remove.
    #[inline(never)]
    pub fn add<L: Lanes>(
        &mut self,
        group: &LaneGroup<L>,
        heard: u32,
        out: [u32; 2],
        (gains, scale): (&Gains<L>, f32),
        frames: usize,
    ) {
        L::enabled::<Self, _>(
            #[inline(always)]
            move || {
                let [left, right] = gains.0;
                let is_panned = (left[0].differing(right[0]) | left[1].differing(right[1])) & heard != 0;
                let sides = self.sides.max(1 + usize::from(is_panned || out[0] != out[1]));
                for side in self.sides..sides {
                    let so_far = if self.sides == 0 { Signal::steady(0.0) } else { Signal::moving(&self.rows[0]) };
                    self.rows[side].fill_with::<L>(
                        0..BLOCK,
                        #[inline(always)]
                        |first| so_far.load(first),
                    );
                }
                self.sides = sides;
                for (side, (sum, slot)) in self.rows.iter().zip(out).enumerate().take(sides) {
                    if group.is_dense {
                        add_dense(
                            group,
                            heard,
                            slot,
                            [gains.0[side][0] * scale, gains.0[side][1] * scale],
                            frames,
                            sum,
                        );
                        continue;
                    }
                    for lane in set_bits(heard).map(|lane| lane % L::COUNT) {
                        match (group.signal(slot, lane), gains.line(side, lane, scale)) {
                            // The usual case has no branch and a length that the compiler knows.
                            (sound, [gain, 0.0]) if frames == BLOCK && sound.as_steady().is_none() => {
                                add_row::<L>(sound, [gain, 0.0], false, BLOCK, sum)
                            }
                            (sound, line) => add_row::<L>(sound, line, true, frames, sum),
                        }
                    }
                }
            },
        );
    }

    /// Adds it to some frames of `sound`, and starts anew.
    #[inline(never)]
    pub fn move_into<L: Lanes>(&mut self, StereoBlock(sound): &mut StereoBlock, frames: Range<usize>) {
        let Some(last) = std::mem::take(&mut self.sides).checked_sub(1) else { return };
        let sums = [&self.rows[0], &self.rows[last]];
        L::enabled::<Self, _>(
            #[inline(always)]
            move || {
                for (side, sum) in sound.iter_mut().zip(sums) {
                    if frames.len() < BLOCK {
                        side[frames.clone()]
                            .iter_mut()
                            .enumerate()
                            .for_each(|(frame, sample)| *sample += sum.get(frame));
                        continue;
                    }
                    for first in lane_starts::<L>(0..BLOCK) {
                        (L::load(&side[first..]) + sum.load::<L>(first)).store(&mut side[first..]);
                    }
                }
            },
        );
    }
}

#[inline(always)]
fn add_row<T: Lanes>(sound: Signal, [start, step]: [f32; 2], may_move: bool, frames: usize, sum: &Row) {
    let mut gains = if may_move { T::counting().madd(step, start) } else { T::from(start) };
    for first in lane_starts::<T>(0..frames) {
        sum.store(first, sound.load::<T>(first).madd(gains, sum.load::<T>(first)));
        gains = if may_move { gains + step * T::COUNT as f32 } else { gains };
    }
}

#[inline(always)]
fn add_dense<L: Lanes>(
    group: &LaneGroup<L>,
    heard: u32,
    slot: u32,
    [mut gain, step]: [L; 2],
    frames: usize,
    sum: &Row,
) {
    let (places, is_heard) = (group.places(slot), L::mask_of_bits(heard));
    if group.moving_places(slot).is_none() {
        places[..frames].iter().for_each(|place| place.set(group.value(slot)));
    }
    for (four, first) in places.as_chunks::<4>().0.iter().zip(lane_starts::<Quad>(0..frames)) {
        let mut scaled = [gain; 4];
        for (scaled, place) in scaled.iter_mut().zip(four) {
            (*scaled, gain) = (L::select(is_heard, place.get() * gain, 0.0), gain + step);
        }
        sum.add(first, totals(scaled));
    }
}
