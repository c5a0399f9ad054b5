//! One block of stereo sound, and what the screen taps from the graphs on its way.

use std::ops::Range;

use super::graph::Graph;
use crate::dsp::{BLOCK, Lanes, Ramp};

/// How many inputs can have their live value shown.
pub const MOST_WATCHED: usize = 64;

/// Left and right.
#[derive(Clone)]
pub struct Sound(pub [[f32; BLOCK]; 2]);

pub struct Taps {
    /// The probed signal over this block.
    pub probe: Sound,
    pub watched: [Option<f32>; MOST_WATCHED],
}

impl Sound {
    pub const SILENT: Self = Self([[0.0; BLOCK]; 2]);

    pub fn clear(&mut self, frames: Range<usize>) {
        self.0.iter_mut().for_each(|side| side[frames.clone()].fill(0.0));
    }

    /// Each side's largest magnitude, or NaN if it holds one.
    pub fn peaks(&self) -> [f32; 2] {
        let highest_bits =
            |side: &[f32; BLOCK]| side.iter().map(|sample| sample.abs().to_bits() as i32).fold(0, i32::max);
        self.0.each_ref().map(|side| f32::from_bits(highest_bits(side) as u32))
    }

    /// Applies a gain whose ramp starts at the first of `frames`.
    pub fn scale(&mut self, frames: Range<usize>, gain: Ramp) {
        if gain.is_moving() || gain.target != 1.0 {
            for side in &mut self.0 {
                side[frames.clone()]
                    .iter_mut()
                    .enumerate()
                    .for_each(|(frame, sample)| *sample *= gain.after(frame + 1));
            }
        }
    }
}

impl Taps {
    pub fn new() -> Self {
        Self { probe: Sound::SILENT, watched: [None; MOST_WATCHED] }
    }

    /// Takes what is wanted from one voice of a graph that has just run.
    pub fn read<L: Lanes>(&mut self, graph: &Graph<L>, member: usize, lane: usize, frames: Range<usize>) {
        graph.read_watches(lane, &mut self.watched);
        for (slot, side) in graph.program.probe.into_iter().flatten().zip(&mut self.probe.0) {
            for (frame, sample) in side[frames.clone()].iter_mut().enumerate() {
                *sample = graph.slot(member, slot).get_lane(frame, lane);
            }
        }
    }
}
