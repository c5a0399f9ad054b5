//! Runs a pool's voices in groups: feeds the graph their notes, and adds up what comes out.

use std::cell::Cell;
use std::ops::Range;

use super::controls::MidiControls;
use super::voice::{Voice, VoiceStatus};
use crate::dsp::{BLOCK, LaneGroup, Lanes, Pace, Quad, Row, Signal, lane_starts, set_bits, totals};
use crate::engine::events::NoteOwner;
use crate::engine::graph::{RUNAWAY, RunningGraph, Span, StereoBlock, Taps};

pub struct Mixdown {
    /// The voices' sum on each side.
    sums: [Row; 2],
    /// How many sides hold anything. The right is left out for as long as it equals the left.
    sides: usize,
    /// For each voice, as of its last span: its gain on each side at the start, and its step.
    gains: Vec<[[f32; 2]; 2]>,
    pub controls: MidiControls,
    /// Empty, unless stems are rendered: some tracks, each with the sum of its own voices.
    pub track_sounds: Vec<(usize, StereoBlock)>,
}

impl Mixdown {
    pub fn new(voices: usize, controls: MidiControls) -> Self {
        Self {
            sums: Default::default(),
            sides: 0,
            gains: vec![[[0.0; 2]; 2]; voices],
            controls,
            track_sounds: Vec::new(),
        }
    }

    /// Adds the voices to `sound`, and tells whether one ran away. The `newest` is the one tapped.
    pub fn render<L: Lanes>(
        &mut self,
        graph: &mut RunningGraph<L>,
        voices: &mut [Voice],
        newest: Option<usize>,
        span: &Span,
        sound: &mut StereoBlock,
        taps: &mut Taps,
    ) -> bool {
        let frames = span.first..span.first + span.frames;
        self.track_sounds.iter_mut().for_each(|(_, sound)| sound.clear(frames.clone()));
        L::enabled::<Self, _>(
            #[inline(always)]
            || {
                let (mut next_group, mut has_run_away) = (0, false);
                self.sides = 0;
                while next_group * L::COUNT < voices.len() {
                    graph.batch.clear();
                    for group in voices[next_group * L::COUNT..].chunks(L::COUNT) {
                        let member = self.add_to_batch(graph, group, next_group, span.frames);
                        let lane = newest.filter(|voice| voice / L::COUNT == next_group).map(|voice| voice % L::COUNT);
                        graph.batch.watched = graph.batch.watched.or(member.zip(lane));
                        next_group += 1;
                        if graph.batch.members().len() == graph.program.batch_size() {
                            break;
                        }
                    }
                    if graph.batch.members().is_empty() {
                        break;
                    }
                    graph.run(span);
                    if let Some((member, lane)) = graph.batch.watched {
                        taps.read(graph, member, lane, frames.clone());
                    }
                    for member in 0..graph.batch.members().len() {
                        has_run_away |= self.add_group(graph, member, voices, frames.clone());
                    }
                }
                self.add_to(sound, frames);
                has_run_away
            },
        )
    }

    /// Adds a group to the batch if a voice is alive in it, and fills its note slots.
    #[inline(always)]
    fn add_to_batch<L: Lanes>(
        &self,
        graph: &mut RunningGraph<L>,
        voices: &[Voice],
        group: usize,
        frames: usize,
    ) -> Option<usize> {
        let (mut active, mut are_steady, mut ages) = (0, graph.has_run(group), L::from(0.0));
        for (lane, voice) in voices.iter().enumerate().filter(|(_, voice)| voice.status != VoiceStatus::Free) {
            (active, are_steady) = (active | 1 << lane, are_steady & voice.is_steady);
        }
        if active == 0 {
            return None;
        } else if graph.is_ramping() {
            set_bits(active).for_each(|lane| ages.each_mut()[lane] = voices[lane].age as f32);
        }
        let member = graph.batch.push(group, active, ages);
        for (position, &(source, slot)) in graph.program.note.iter().enumerate() {
            let group = graph.batch.group(member);
            if are_steady && Voice::owns(source) && group.pace(slot) == Pace::Steady {
                continue;
            }
            let (mut from, mut to, mut moves) = (L::from(0.0), L::from(0.0), false);
            for lane in group.lanes() {
                let start = voices[lane].source(source, 0, &self.controls);
                let end = voices[lane].source(source, frames, &self.controls);
                let is_own = L::mask_of_lane(lane);
                (from, to) = (L::select(is_own, start, from), L::select(is_own, end, to));
                moves |= (end - start).abs() > 0.0;
            }
            if moves {
                let (starts, steps, places) =
                    (Cell::new(from), Cell::new((to - from) * (1.0 / frames as f32)), group.places(slot));
                for run in group.runs(frames) {
                    let (start, step) = (run.own(&starts), run.own(&steps));
                    for place in run.places() {
                        places[place].set(run.frames::<L>(place).madd(step, start));
                    }
                }
                group.set_pace(slot, Pace::Slow);
            }
            if moves || group.hold(slot, from) {
                graph.batch.mark_changed(member, position);
            }
        }
        Some(member)
    }

    /// Lets each voice's span pass, and adds it to the sums. Tells whether one ran away.
    #[inline(always)]
    fn add_group<L: Lanes>(
        &mut self,
        graph: &RunningGraph<L>,
        member: usize,
        voices: &mut [Voice],
        frames: Range<usize>,
    ) -> bool {
        let (group, count, out) = (graph.batch.group(member), frames.len(), graph.program.out);
        let (out_gain, is_stereo) = (graph.program.out_gain.unwrap_or(1.0), graph.program.is_stereo());
        let mut peaks = L::from(0.0);
        for &slot in &out[..usize::from(group.is_dense) << usize::from(is_stereo)] {
            peaks = peaks.int_max(dense_peaks(&group, slot, count));
        }
        // For each side, the gains at the start and their steps.
        let (mut lines, mut heard, mut sides) = ([[L::from(0.0); 2]; 2], 0, 1);
        for lane in group.lanes() {
            let (place, signal) = (group.index * L::COUNT + lane, |side: usize| group.voice(lane).signal(out[side]));
            let peak = match group.is_dense {
                true => peaks.each()[lane],
                false => signal(0).peak::<L>(count).int_max(if is_stereo { signal(1).peak::<L>(count) } else { 0.0 }),
            };
            let (voice, peak) = (&mut voices[place], (peak * out_gain).abs().int_min(RUNAWAY));
            if peak >= RUNAWAY {
                voice.status = VoiceStatus::Free;
                continue;
            }
            if !voice.is_steady {
                let [from, to] = voice.gains_over(count);
                self.gains[place] = [0, 1].map(|side| [from[side], (to[side] - from[side]) * (1.0 / count as f32)]);
            }
            voice.advance(count, peak, |loops_ring| graph.tail(place, loops_ring));
            let own = self.gains[place].map(|line| line.map(|it| it * out_gain));
            (heard, sides) = (heard | 1 << lane, sides.max(1 + usize::from(is_stereo || own[0] != own[1])));
            if group.is_dense {
                for (lanes, value) in lines.as_flattened_mut().iter_mut().zip(own.as_flattened()) {
                    lanes.each_mut()[lane] = *value;
                }
            } else {
                self.add_row::<L>([signal(0), signal(1)], own, sides, count);
            }
            if !self.track_sounds.is_empty() {
                self.add_to_track(voice.owner, (&group, lane), out, own, frames.clone());
            }
        }
        if group.is_dense {
            self.add_dense(&group, heard, out, lines, sides, count);
        }
        heard != group.active
    }

    /// Gives the sums that a sound with so many sides is added to, each with what it holds so far.
    #[inline(always)]
    fn open_sums<T: Lanes>(&mut self, sides: usize, frames: usize) -> impl Iterator<Item = (&Row, Signal<'_>)> {
        let (filled, [left, right]) = (self.sides, &self.sums);
        if filled == 1 && sides == 2 {
            right.fill_with::<T>(
                0..frames,
                #[inline(always)]
                |first| left.load(first),
            );
        }
        self.sides = filled.max(sides);
        self.sums[..self.sides]
            .iter()
            .map(move |sum| (sum, if filled == 0 { Signal::steady(0.0) } else { Signal::moving(sum) }))
    }

    /// `lines` are each side's gain at the start, and its step.
    #[inline(always)]
    fn add_row<T: Lanes>(&mut self, sound: [Signal; 2], lines: [[f32; 2]; 2], sides: usize, frames: usize) {
        for (((sum, so_far), sound), [start, step]) in self.open_sums::<T>(sides, frames).zip(sound).zip(lines) {
            let mut gains = T::counting().madd(step, start);
            for first in lane_starts::<T>(0..frames) {
                sum.store(first, sound.load::<T>(first).madd(gains, so_far.load::<T>(first)));
                gains = gains + step * T::COUNT as f32;
            }
        }
    }

    /// Adds the lanes that are `heard`. The others may hold anything, NaN included, which a gain of 0 would not remove.
    #[inline(always)]
    fn add_dense<L: Lanes>(
        &mut self,
        group: &LaneGroup<L>,
        heard: u32,
        out: [u32; 2],
        lines: [[L; 2]; 2],
        sides: usize,
        frames: usize,
    ) {
        let is_heard = L::from_fn(|lane| (heard >> lane & 1) as f32).above(0.5);
        for (((sum, so_far), slot), [mut gain, step]) in self.open_sums::<L>(sides, frames).zip(out).zip(lines) {
            let (places, steady) = (group.places(slot), group.value(slot));
            if group.pace(slot) == Pace::Steady {
                places[..frames].iter().for_each(|place| place.set(steady));
            }
            for (index, four) in places.as_chunks::<4>().0.iter().enumerate().take(frames.div_ceil(4)) {
                let mut scaled = [gain; 4];
                for (scaled, place) in scaled.iter_mut().zip(four) {
                    (*scaled, gain) = (L::select(is_heard, place.get() * gain, 0.0), gain + step);
                }
                sum.store(4 * index, totals(scaled) + so_far.load::<Quad>(4 * index));
            }
        }
    }

    /// A voice that no track owns counts as the first one's.
    #[inline(never)]
    fn add_to_track<L: Lanes>(
        &mut self,
        owner: Option<NoteOwner>,
        (group, lane): (&LaneGroup<L>, usize),
        out: [u32; 2],
        lines: [[f32; 2]; 2],
        frames: Range<usize>,
    ) {
        let own = self.track_sounds.iter().position(|(track, _)| owner == Some(NoteOwner::Track(*track)));
        let (_, StereoBlock(sums)) = &mut self.track_sounds[own.unwrap_or(0)];
        for ((sums, slot), [start, step]) in sums.iter_mut().zip(out).zip(lines) {
            let sound = group.signal_of(slot, lane, frames.len(), &group.spare(0)[0]);
            for (frame, sum) in sums[frames.clone()].iter_mut().enumerate() {
                *sum += sound.get(frame) * (start + step * frame as f32);
            }
        }
    }

    #[inline(always)]
    fn add_to(&self, StereoBlock(sound): &mut StereoBlock, frames: Range<usize>) {
        let Some(last) = self.sides.checked_sub(1) else { return };
        for (side, sum) in sound.iter_mut().zip([&self.sums[0], &self.sums[last]]) {
            // A whole block has a length that the compiler knows.
            match frames.len() {
                BLOCK => side.iter_mut().enumerate().for_each(|(frame, sample)| *sample += sum.get(frame)),
                _ => side[frames.clone()].iter_mut().enumerate().for_each(|(frame, sample)| *sample += sum.get(frame)),
            }
        }
    }
}

/// Each lane's largest magnitude, or NaN if it holds one.
#[inline(always)]
fn dense_peaks<L: Lanes>(group: &LaneGroup<L>, slot: u32, frames: usize) -> L {
    let Some(places) = group.moving_places(slot) else { return group.value(slot).magnitude() };
    // Magnitudes order as their bits do, with NaN above all.
    let mut highest = L::from(0.0);
    for place in &places[..frames] {
        highest = highest.int_max(place.get().magnitude());
    }
    highest
}
