//! What the screen reads from the graphs as they run: a probed signal and the values of watched inputs.

use std::ops::Range;

use super::block::StereoBlock;
use super::running::RunningGraph;
use crate::dsp::Lanes;

/// How many inputs can have their live value shown.
pub const MOST_WATCHED: usize = 64;

pub struct Taps {
    /// The probed signal over this block.
    pub probe: StereoBlock,
    pub watched: [Option<f32>; MOST_WATCHED],
}

impl Taps {
    pub fn new() -> Self {
        Self { probe: StereoBlock::SILENT, watched: [None; MOST_WATCHED] }
    }

    /// Takes what is wanted from one voice of a graph that has just run.
    pub fn read<L: Lanes>(&mut self, graph: &RunningGraph<L>, member: usize, lane: usize, frames: Range<usize>) {
        graph.read_watches(lane, &mut self.watched);
        for (slot, side) in graph.program.probe.into_iter().flatten().zip(&mut self.probe.0) {
            for (frame, sample) in side[frames.clone()].iter_mut().enumerate() {
                *sample = graph.slot(member, slot).get_lane(frame, lane);
            }
        }
    }
}
