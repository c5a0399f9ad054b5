//! Gives a graph the notes of a group of voices.

use std::cell::Cell;

use super::controls::MidiControls;
use super::voice::{Voice, VoiceStatus};
use crate::dsp::{LaneGroup, Lanes, Pace, lane_of, set_bits};
use crate::engine::graph::RunningGraph;
use crate::song::NoteSource;

/// Adds a group to the batch if a voice is alive in it, fills its note's slots, and gives its place there.
pub fn add_to_batch<L: Lanes>(
    graph: &mut RunningGraph<L>,
    voices: &[Voice],
    group: usize,
    frames: usize,
    controls: &MidiControls,
) -> Option<usize> {
    let (mut active, mut are_steady) = (0, graph.has_run(group));
    for (lane, voice) in voices.iter().enumerate() {
        let is_alive = voice.status != VoiceStatus::Free;
        (active, are_steady) = (active | u32::from(is_alive) << lane, are_steady & (voice.is_steady | !is_alive));
    }
    if active == 0 {
        return None;
    }
    let member = graph.batch.push(group, active);
    for lane in set_bits(if graph.is_ramping() { active } else { 0 }) {
        lane_of(&graph.batch.members()[member].ages, lane).set(voices[lane].age as f32);
    }
    let group = graph.batch.group(member);
    for (position, &(source, slot)) in graph.program.note.iter().enumerate() {
        let is_as_before = are_steady && Voice::owns(source) && group.pace(slot) == Pace::Steady;
        if !is_as_before && fill(&group, slot, source, (voices, controls), frames) {
            graph.batch.mark_changed(member, position);
        }
    }
    Some(member)
}

/// Tells whether the signal has changed since the last span, or moves in this one.
#[inline(never)]
fn fill<L: Lanes>(
    group: &LaneGroup<L>,
    slot: u32,
    source: NoteSource,
    (voices, controls): (&[Voice], &MidiControls),
    frames: usize,
) -> bool {
    L::enabled::<NoteSource, _>(
        #[inline(always)]
        || {
            let (mut from, mut to, mut moves) = (L::from(0.0), L::from(0.0), false);
            for lane in group.lanes() {
                let (start, end) =
                    (voices[lane].source(source, 0, controls), voices[lane].source(source, frames, controls));
                (from, to) = (L::select(L::mask_of_lane(lane), start, from), L::select(L::mask_of_lane(lane), end, to));
                moves |= (end - start).abs() > 0.0;
            }
            if !moves {
                return group.hold(slot, from);
            }
            let (starts, steps) = (Cell::new(from), Cell::new((to - from) * (1.0 / frames as f32)));
            for run in group.runs(frames) {
                let (start, step, mut frames) =
                    (run.own(&starts), run.own(&steps), run.frames::<L>(run.places().start));
                for place in run.fours(group.places(slot)).as_flattened() {
                    place.set(frames.madd(step, start));
                    frames = frames + if run.is_along_time() { L::COUNT as f32 } else { 1.0 };
                }
            }
            group.set_pace(slot, Pace::Slow);
            true
        },
    )
}
