//! What the screen reads from the graphs as they run: probed signals, watched inputs and metered sources.

use std::ops::Range;

use super::block::StereoBlock;
use super::level::LevelSum;
use super::running::RunningGraph;
use crate::dsp::Lanes;

pub const MOST_PROBES: usize = 4;
/// How many inputs can have their live value shown.
pub const MOST_WATCHED: usize = 256;
/// How many sources can have their level shown.
pub const MOST_METERED: usize = 256;

/// The audio thread does no work for the others.
#[derive(Clone, Copy, Default)]
pub struct TapsInUse {
    /// For each probe that is set, a number that tells its signal from those that it had before.
    pub probes: [Option<u64>; MOST_PROBES],
    pub watched: usize,
    pub metered: usize,
}

impl TapsInUse {
    pub fn any(&self) -> bool {
        self.watched + self.metered > 0 || self.probes.iter().any(Option::is_some)
    }
}

pub struct Taps {
    pub in_use: TapsInUse,
    /// Over this block.
    probes: [StereoBlock; MOST_PROBES],
    watched: [Option<f32>; MOST_WATCHED],
    metered: [LevelSum; MOST_METERED],
}

impl Taps {
    pub fn new() -> Self {
        Self {
            in_use: TapsInUse::default(),
            probes: [StereoBlock::SILENT; _],
            watched: [None; _],
            metered: [LevelSum::default(); _],
        }
    }

    /// A graph that is silent writes nothing, so each block starts from silence.
    pub fn clear(&mut self) {
        let probes = self.probes.iter_mut().zip(self.in_use.probes).filter(|(_, signal)| signal.is_some());
        probes.for_each(|(block, _)| *block = StereoBlock::SILENT);
        self.watched[..self.in_use.watched].fill(None);
        self.metered().iter_mut().for_each(|level| level.last = None);
    }

    /// Adds what another thread has read in this block, and leaves `other` empty. A tap has one graph, so the two hold
    /// different taps, or else `other` holds the later frames.
    pub fn take_from(&mut self, other: &mut Self) {
        for probe in (0..MOST_PROBES).filter(|probe| self.in_use.probes[*probe].is_some()) {
            let later = other.probes[probe].0.as_flattened_mut();
            for (sample, later) in self.probes[probe].0.as_flattened_mut().iter_mut().zip(later) {
                *sample += std::mem::take(later);
            }
        }
        for (value, later) in self.watched[..self.in_use.watched].iter_mut().zip(&mut other.watched) {
            *value = later.take().or(*value);
        }
        for (level, later) in self.metered().iter_mut().zip(&mut other.metered).filter(|(_, it)| it.last.is_some()) {
            let later = std::mem::take(later);
            level.peaks = [0, 1].map(|side| level.peaks[side].max(later.peaks[side]));
            level.squares = [0, 1].map(|side| level.squares[side] + later.squares[side]);
            level.last = later.last;
        }
    }

    /// Each probe that is set: its index, the number of its signal, and this block.
    pub fn probed(&self) -> impl Iterator<Item = (usize, u64, &StereoBlock)> {
        (0..MOST_PROBES).filter_map(|probe| Some((probe, self.in_use.probes[probe]?, &self.probes[probe])))
    }

    pub fn watched(&self) -> &[Option<f32>] {
        &self.watched[..self.in_use.watched]
    }

    pub fn metered(&mut self) -> &mut [LevelSum] {
        &mut self.metered[..self.in_use.metered]
    }

    /// Takes what is wanted from one voice of a graph that has just run.
    pub fn read<L: Lanes>(&mut self, graph: &RunningGraph<L>, member: usize, lane: usize, frames: Range<usize>) {
        graph.read_watches(&mut self.watched);
        graph.program.meters.iter().zip(&graph.metered).for_each(|(&at, span)| self.metered[at].add(span));
        for &(probe, slots) in &graph.program.probes {
            for (slot, side) in slots.into_iter().zip(&mut self.probes[probe].0) {
                let group = graph.batch.group(member);
                group.signal_of(slot, lane, frames.len(), &group.spare(0)[0]).copy_to(&mut side[frames.clone()]);
            }
        }
    }
}
