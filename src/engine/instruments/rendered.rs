//! What some instruments played over a run of blocks, on its way from their thread to the mix.

use super::instrument::{Runaway, RunningInstrument};
use crate::dsp::BLOCK;
use crate::engine::graph::Sides;

/// One block of one instrument that was active, or of one track's share of it.
pub struct InstrumentBlock {
    position: usize,
    /// The places of its left and its right, which for mono are one.
    sides: Option<[usize; 2]>,
    pub is_quiet: bool,
    pub runaway: Option<Runaway>,
}

#[derive(Default)]
pub struct RenderedBlocks {
    blocks: Vec<InstrumentBlock>,
    sides: Vec<[f32; BLOCK]>,
    /// Where each block's instruments end.
    ends: Vec<usize>,
    /// The block that the mix has got to.
    block: usize,
}

impl RenderedBlocks {
    pub fn clear(&mut self) {
        self.blocks.clear();
        self.sides.clear();
        self.ends.clear();
        self.block = 0;
    }

    pub fn add(&mut self, position: usize, instrument: &RunningInstrument, runaway: Option<Runaway>) {
        let (sides, is_quiet) = (instrument.sound().map(|sides| self.keep(sides)), instrument.is_quiet());
        self.blocks.push(InstrumentBlock { position, sides, is_quiet, runaway });
        for (position, sides) in instrument.shares() {
            let sides = Some(self.keep(sides));
            self.blocks.push(InstrumentBlock { position, sides, is_quiet, runaway: None });
        }
    }

    fn keep(&mut self, [left, right]: Sides) -> [usize; 2] {
        let first = self.sides.len();
        self.sides.push(*left);
        self.sides.extend((!std::ptr::eq(left, right)).then_some(right));
        [first, self.sides.len() - 1]
    }

    pub fn end_block(&mut self) {
        self.ends.push(self.blocks.len());
    }

    /// Moves on to the next block, and tells whether there is one.
    pub fn advance(&mut self) -> bool {
        self.block += 1;
        self.block < self.ends.len()
    }

    /// Those of this block.
    pub fn now(&self) -> &[InstrumentBlock] {
        let Some(&end) = self.ends.get(self.block) else { return &[] };
        &self.blocks[self.block.checked_sub(1).map_or(0, |before| self.ends[before])..end]
    }

    /// Each instrument that sounds in this block, with its position.
    pub fn sounds(&self) -> impl Iterator<Item = (usize, Sides<'_>)> + Clone {
        self.now().iter().filter_map(|block| Some((block.position, block.sides?.map(|place| &self.sides[place]))))
    }
}
