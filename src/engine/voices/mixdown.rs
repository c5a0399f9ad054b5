//! Runs a pool's voices in lanes: feeds the graph their notes, and adds up what comes out.

use std::ops::Range;

use super::controls::MidiControls;
use super::voice::{Voice, VoiceStatus};
use crate::dsp::{BLOCK, Lanes, Pace, Quad, Slot};
use crate::engine::events::NoteOwner;
use crate::engine::graph::{Batch, MOST_GROUPS, RUNAWAY, RunningGraph, Span, StereoBlock, Taps};

pub struct Mixdown<L> {
    /// The groups' sums on each side, still in lanes, so that lanes are added across only once.
    sums: Box<[[L; BLOCK]; 2]>,
    /// Whether each side's sum holds anything. The right is left out for as long as it equals the left.
    filled: [bool; 2],
    /// For each group, as of its last span.
    gains: Vec<Gains<L>>,
    pub controls: MidiControls,
    /// Empty, unless stems are rendered: some tracks, each with the sum of its own voices.
    pub track_sounds: Vec<(usize, StereoBlock)>,
}

#[derive(Clone, Copy)]
struct Gains<L> {
    sides: [SpanRamp<L>; 2],
    /// One bit for each lane that they were found for, and 1 in each such lane.
    active: u32,
    heard: L,
    is_panned: bool,
}

impl<L: Lanes> Gains<L> {
    #[inline(always)]
    fn of(voices: &[Voice], frames: usize) -> Self {
        let zero = L::from(0.0);
        let mut gains =
            Self { sides: [SpanRamp { from: zero, to: zero }; 2], active: 0, heard: zero, is_panned: false };
        for (lane, voice) in voices.iter().enumerate().filter(|(_, voice)| voice.status != VoiceStatus::Free) {
            let [from, to] = voice.gains_over(frames);
            for (side, ramp) in gains.sides.iter_mut().enumerate() {
                (ramp.from.each_mut()[lane], ramp.to.each_mut()[lane]) = (from[side], to[side]);
            }
            gains.active |= 1 << lane;
            gains.heard.each_mut()[lane] = 1.0;
            gains.is_panned |= from[0] != from[1] || to[0] != to[1];
        }
        gains
    }
}

/// One bit for each voice that is alive, and whether they all stand still.
#[inline(always)]
fn active_lanes(voices: &[Voice]) -> (u32, bool) {
    let (mut active, mut are_steady) = (0, true);
    for (lane, voice) in voices.iter().enumerate() {
        active |= u32::from(voice.status != VoiceStatus::Free) << lane;
        are_steady &= voice.is_steady | (voice.status == VoiceStatus::Free);
    }
    (active, are_steady)
}

/// A value that moves in a straight line over a span.
#[derive(Clone, Copy)]
struct SpanRamp<L> {
    from: L,
    to: L,
}

impl<L: Lanes> SpanRamp<L> {
    #[inline(always)]
    fn step(self, frames: usize) -> L {
        (self.to - self.from) * (1.0 / frames as f32)
    }

    #[inline(always)]
    fn write(self, slot: &Slot<L>, frames: usize) {
        if L::any((self.to - self.from).magnitude().above(0.0)) {
            let step = self.step(frames);
            slot.set_pace(Pace::Slow);
            for frame in 0..frames {
                slot.set(frame, step.madd(frame as f32, self.from));
            }
        } else {
            slot.hold(self.from);
        }
    }
}

impl<L: Lanes> Mixdown<L> {
    pub fn new(lanes: usize, controls: MidiControls) -> Self {
        let (sums, gains) = (Box::new([[L::from(0.0); BLOCK]; 2]), vec![Gains::of(&[], 0); lanes.div_ceil(L::COUNT)]);
        Self { sums, filled: [false; 2], gains, controls, track_sounds: Vec::new() }
    }

    pub fn restart(&mut self, controls: MidiControls) {
        self.gains.fill(Gains::of(&[], 0));
        self.controls = controls;
    }

    /// Adds the voices to `sound` from `start` on, and tells whether one ran away. The `newest` is the one tapped.
    #[expect(clippy::too_many_arguments, reason = "the pool lends its parts one by one")]
    pub fn render(
        &mut self,
        graph: &mut RunningGraph<L>,
        voices: &mut [Voice],
        newest: Option<usize>,
        start: usize,
        span: &Span,
        sound: &mut StereoBlock,
        taps: &mut Taps,
    ) -> bool {
        let frames = start..start + span.frames;
        self.track_sounds.iter_mut().for_each(|(_, sound)| sound.clear(frames.clone()));
        L::enabled(
            #[inline(always)]
            || {
                let (mut next_group, mut has_run_away) = (0, false);
                let (mut batch, mut are_steady) = (Batch::empty(), [false; MOST_GROUPS]);
                self.filled = [false; 2];
                loop {
                    batch.count = 0;
                    while batch.count < graph.program.batch_size() && next_group * L::COUNT < voices.len() {
                        let voices = &voices[next_group * L::COUNT..][..L::COUNT];
                        let member = batch.count;
                        are_steady[member] = self.add_to_batch(graph, voices, next_group, &mut batch, span.frames);
                        next_group += 1;
                    }
                    if batch.count == 0 {
                        break;
                    }
                    let tapped = newest.and_then(|voice| {
                        let member =
                            batch.groups[..batch.count].iter().position(|(group, _)| *group == voice / L::COUNT)?;
                        Some((member, voice % L::COUNT))
                    });
                    batch.watched = tapped.map_or(0, |(member, _)| member);
                    graph.run(&batch, span);
                    if let Some((member, lane)) = tapped {
                        taps.read(graph, member, lane, frames.clone());
                    }
                    for (member, &(group, active)) in batch.groups[..batch.count].iter().enumerate() {
                        let voices = &mut voices[group * L::COUNT..][..L::COUNT];
                        if !are_steady[member] || self.gains[group].active != active {
                            self.gains[group] = Gains::of(voices, span.frames);
                        }
                        has_run_away |= self.add_group(graph, member, group, voices, span.frames);
                        if !self.track_sounds.is_empty() {
                            self.add_to_tracks(graph, member, group, voices, frames.clone());
                        }
                    }
                }
                self.add_to(sound, frames);
                has_run_away
            },
        )
    }

    /// Adds a group to the batch if a voice is alive in it, fills its note slots, and tells whether it stands still.
    #[inline(always)]
    fn add_to_batch(
        &self,
        graph: &RunningGraph<L>,
        voices: &[Voice],
        group: usize,
        batch: &mut Batch<L>,
        frames: usize,
    ) -> bool {
        let (active, are_steady) = active_lanes(voices);
        if active == 0 {
            return false;
        }
        for (position, &(source, slot)) in graph.program.note.iter().enumerate() {
            let slot = graph.slot(batch.count, slot);
            if are_steady
                && Voice::owns(source)
                && let Some(as_before) = graph.last_note(group, position)
            {
                slot.hold(as_before);
                continue;
            }
            let mut ramp = SpanRamp { from: L::from(0.0), to: L::from(0.0) };
            for (lane, voice) in voices.iter().enumerate().filter(|(_, voice)| voice.status != VoiceStatus::Free) {
                (ramp.from.each_mut()[lane], ramp.to.each_mut()[lane]) =
                    (voice.source(source, 0, &self.controls), voice.source(source, frames, &self.controls));
            }
            ramp.write(slot, frames);
        }
        if graph.is_ramping() {
            batch.ages[batch.count] = L::from_fn(|lane| voices[lane].age as f32);
        }
        batch.groups[batch.count] = (group, active);
        batch.count += 1;
        are_steady
    }

    #[inline(always)]
    fn add_group(
        &mut self,
        graph: &RunningGraph<L>,
        member: usize,
        group: usize,
        voices: &mut [Voice],
        frames: usize,
    ) -> bool {
        let sides = [graph.slot(member, graph.program.out[0]), graph.slot(member, graph.program.out[1])];
        let mut peaks = peak(sides[0], frames);
        if graph.program.is_stereo() {
            peaks = peaks.int_max(peak(sides[1], frames));
        }
        let out_gain = graph.program.out_gain.unwrap_or(1.0);
        let peaks = (peaks * out_gain).magnitude().int_min(L::from(RUNAWAY));
        let (zero, mut has_run_away) = (L::from(0.0), false);
        // Unused lanes may hold anything, NaN included, which a gain of 0 would not remove.
        let is_clean = !L::any(!peaks.below(RUNAWAY));
        for (lane, voice) in voices.iter_mut().enumerate().filter(|(_, voice)| voice.status != VoiceStatus::Free) {
            if !is_clean && peaks.each()[lane] >= RUNAWAY {
                (voice.status, has_run_away) = (VoiceStatus::Free, true);
                self.gains[group].heard.each_mut()[lane] = 0.0;
                continue;
            }
            voice.advance(frames, peaks.each()[lane], |loops_ring| graph.tail(group * L::COUNT + lane, loops_ring));
        }

        let Gains { sides: ref gains, heard, is_panned, .. } = self.gains[group];
        let is_stereo = is_panned || graph.program.is_stereo();
        if is_stereo && self.filled == [true, false] {
            let [left, right] = &mut *self.sums;
            right[..frames].copy_from_slice(&left[..frames]);
        }
        let is_first = !self.filled[0];
        self.filled = [true, self.filled[1] || is_stereo];
        for side in 0..1 + usize::from(self.filled[1]) {
            let (sound, sums) = (sides[side], &mut self.sums[side][..frames]);
            let (step, mut gain) = (gains[side].step(frames) * out_gain, gains[side].from * out_gain);
            let is_plain = is_clean && sound.pace() != Pace::Steady && !L::any(step.magnitude().above(0.0));
            if is_plain && is_first {
                for (frame, sum) in sums.iter_mut().enumerate() {
                    *sum = sound.get_moving(frame) * gain;
                }
                continue;
            }
            if is_first {
                sums.fill(zero);
            }
            for (frame, sum) in sums.iter_mut().enumerate() {
                if is_plain {
                    *sum = sound.get_moving(frame).madd(gain, *sum);
                } else {
                    *sum = L::select(heard.above(0.5), sound.get(frame), 0.0).madd(gain, *sum);
                    gain = gain + step;
                }
            }
        }
        has_run_away
    }

    /// A voice that no track owns counts as the first one's.
    #[inline(never)]
    fn add_to_tracks(
        &mut self,
        graph: &RunningGraph<L>,
        member: usize,
        group: usize,
        voices: &[Voice],
        frames: Range<usize>,
    ) {
        let (gains, out_gain) = (&self.gains[group], graph.program.out_gain.unwrap_or(1.0));
        for (lane, voice) in voices.iter().enumerate().filter(|(lane, _)| gains.heard.each()[*lane] > 0.0) {
            let own = self.track_sounds.iter().position(|(track, _)| voice.owner == Some(NoteOwner::Track(*track)));
            let (_, StereoBlock(sums)) = &mut self.track_sounds[own.unwrap_or(0)];
            for ((sums, ramp), slot) in sums.iter_mut().zip(&gains.sides).zip(graph.program.out) {
                let [from, to] = [&ramp.from, &ramp.to].map(|gain| gain.each()[lane] * out_gain);
                let (sound, step) = (graph.slot(member, slot), (to - from) / frames.len() as f32);
                for (frame, sum) in sums[frames.clone()].iter_mut().enumerate() {
                    *sum += sound.get_lane(frame, lane) * (from + step * frame as f32);
                }
            }
        }
    }

    #[inline(always)]
    fn add_to(&self, StereoBlock([left, right]): &mut StereoBlock, frames: Range<usize>) {
        let mut totals = [0.0; BLOCK];
        for ((side, sums), is_filled) in [left, right].into_iter().zip(&*self.sums).zip(self.filled) {
            let fours = totals.as_chunks_mut::<4>().0.iter_mut().zip(sums.as_chunks().0);
            for (totals, sums) in fours.take(if is_filled { frames.len().div_ceil(4) } else { 0 }) {
                Quad::totals(sums).store(totals);
            }
            side[frames.clone()].iter_mut().zip(&totals).for_each(|(sample, total)| *sample += total);
        }
    }
}

/// Each lane's largest magnitude, or NaN if it holds one.
#[inline(always)]
fn peak<L: Lanes>(slot: &Slot<L>, frames: usize) -> L {
    // Magnitudes order as their bits do, with NaN above all.
    let mut highest = L::from(0.0);
    for frame in 0..if slot.pace() == Pace::Steady { 1 } else { frames.min(BLOCK) } {
        highest = highest.int_max(slot.get_moving(frame).magnitude());
    }
    highest
}
