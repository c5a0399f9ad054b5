//! Runs a pool's voices in groups, and lets their spans pass.

use std::ops::Range;

use super::controls::MidiControls;
use super::notes::add_to_batch;
use super::sum::{Gains, VoiceSum, peaks_of};
use super::voice::{Voice, VoiceStatus};
use crate::dsp::{LaneGroup, Lanes, set_bits};
use crate::engine::events::NoteOwner;
use crate::engine::graph::{RUNAWAY, RunningGraph, Span, StereoBlock, Taps};

pub struct Mixdown<L> {
    sum: VoiceSum,
    /// For each group, as of its last span.
    gains: Vec<Gains<L>>,
    pub controls: MidiControls,
    /// Empty, unless stems are rendered: some tracks, each with the sum of its own voices.
    pub track_sounds: Vec<(usize, StereoBlock)>,
}

impl<L: Lanes> Mixdown<L> {
    pub fn new(voices: usize, controls: MidiControls) -> Self {
        let gains = vec![Gains::silent(); voices.div_ceil(L::COUNT)];
        Self { sum: VoiceSum::default(), gains, controls, track_sounds: Vec::new() }
    }

    /// Adds the voices to `sound`, and tells whether one ran away. The `newest` is the one tapped.
    pub fn render(
        &mut self,
        graph: &mut RunningGraph<L>,
        voices: &mut [Voice],
        newest: Option<usize>,
        span: &Span,
        sound: &mut StereoBlock,
        taps: &mut Taps,
    ) -> bool {
        let (frames, groups) = (span.first..span.first + span.frames, voices.len().div_ceil(L::COUNT));
        self.track_sounds.iter_mut().for_each(|(_, sound)| sound.clear(frames.clone()));
        let (mut first, mut has_run_away) = (0, false);
        while first < groups {
            graph.batch.clear();
            let end = groups.min(first + graph.program.batch_size());
            for group in std::mem::replace(&mut first, end)..end {
                let own = &voices[group * L::COUNT..voices.len().min((group + 1) * L::COUNT)];
                let member = add_to_batch(graph, own, group, span.frames, &self.controls);
                let lane = newest.filter(|voice| voice / L::COUNT == group).map(|voice| voice % L::COUNT);
                graph.batch.watched = graph.batch.watched.or(member.zip(lane));
            }
            if graph.batch.members().is_empty() {
                continue;
            }
            graph.run(span);
            if let Some((member, lane)) = graph.batch.watched {
                taps.read(graph, member, lane, frames.clone());
            }
            for member in 0..graph.batch.members().len() {
                has_run_away |= self.add_group(graph, &graph.batch.group(member), voices, frames.clone());
            }
        }
        self.sum.move_into::<L>(sound, frames);
        has_run_away
    }

    /// Lets each voice's span pass, and adds it to the sum. Tells whether one ran away.
    fn add_group(
        &mut self,
        graph: &RunningGraph<L>,
        group: &LaneGroup<L>,
        voices: &mut [Voice],
        frames: Range<usize>,
    ) -> bool {
        let (count, out, out_gain) = (frames.len(), graph.program.out, graph.program.out_gain.unwrap_or(1.0));
        let (gains, mut peaks, mut heard) = (&mut self.gains[group.index], [0.0; 16], group.active);
        peaks_of(group, out, count, &mut peaks);
        for lane in group.lanes() {
            let (place, peak) = (group.index * L::COUNT + lane, (peaks[lane] * out_gain).abs());
            let voice = &mut voices[place];
            if peak.to_bits() >= RUNAWAY.to_bits() {
                (voice.status, heard) = (VoiceStatus::Free, heard & !(1 << lane));
                continue;
            } else if !voice.is_steady {
                gains.set(lane, voice.gains_over(count), count);
            }
            voice.advance(count, peak, |loops_ring| graph.tail(place, loops_ring));
        }
        self.sum.add(group, heard, out, (gains, out_gain), count);
        for lane in set_bits(if self.track_sounds.is_empty() { 0 } else { heard }) {
            self.add_to_track(
                voices[group.index * L::COUNT + lane].owner,
                (group, lane),
                (out, out_gain),
                frames.clone(),
            );
        }
        heard != group.active
    }

    /// A voice that no track owns counts as the first one's.
    #[inline(never)]
    fn add_to_track(
        &mut self,
        owner: Option<NoteOwner>,
        (group, lane): (&LaneGroup<L>, usize),
        (out, out_gain): ([u32; 2], f32),
        frames: Range<usize>,
    ) {
        let own = self.track_sounds.iter().position(|(track, _)| owner == Some(NoteOwner::Track(*track)));
        let (_, StereoBlock(sums)) = &mut self.track_sounds[own.unwrap_or(0)];
        for (side, (sums, slot)) in sums.iter_mut().zip(out).enumerate() {
            let sound = group.signal_of(slot, lane, frames.len(), &group.spare(0)[0]);
            let [start, step] = self.gains[group.index].line(side, lane, out_gain);
            for (frame, sum) in sums[frames.clone()].iter_mut().enumerate() {
                *sum += sound.get(frame) * (start + step * frame as f32);
            }
        }
    }
}
