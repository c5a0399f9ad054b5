//! The sounds that come into a graph from outside. A silent one costs nothing, so a mix can have hundreds.

use std::ops::Range;

use super::input_sum::Term;
use super::program::{Op, Program, Step};
use crate::dsp::{BLOCK, LaneGroup, Pace};

/// The left and the right of one block. A mono sound may give the same twice.
pub type Sides<'a> = [&'a [f32; BLOCK]; 2];

pub struct ExternalInputs {
    /// By position, the slots of each sound that is listened to. Nothing else uses them.
    slots: Vec<Option<[u32; 2]>>,
    is_external: Vec<bool>,
    /// The positions that sounded in the last span, once there has been one.
    sounding: Vec<usize>,
    has_run: bool,
    /// Each step that sums any of them, with all its pipes. The step itself keeps only those that are not silent.
    sums: Vec<(usize, Vec<Term>)>,
}

impl ExternalInputs {
    pub fn new(program: &Program) -> Self {
        let (mut slots, mut is_external) = (Vec::new(), vec![false; program.slots]);
        for &(position, sides) in &program.externals {
            slots.resize(slots.len().max(position + 1), None);
            slots[position] = Some(sides);
            sides.iter().for_each(|&slot| is_external[slot as usize] = true);
        }
        let sum = |(index, step): (usize, &Step)| match step {
            Step::Block(Op::Sum { sum, .. }) if sum.terms.iter().any(|term| is_external[term.slot as usize]) => {
                Some((index, sum.terms.clone()))
            }
            _ => None,
        };
        let sums = program.steps.iter().enumerate().filter_map(sum).collect();
        Self { sounding: Vec::with_capacity(slots.len()), has_run: false, slots, is_external, sums }
    }

    /// For slots that have all been silenced.
    pub fn clear(&mut self) {
        self.sounding.clear();
        self.has_run = false;
    }

    pub fn listens_to(&self, position: usize) -> bool {
        self.slots_of(position).is_some()
    }

    fn slots_of(&self, position: usize) -> Option<[u32; 2]> {
        self.slots.get(position).copied().flatten()
    }

    /// Takes `frames` of the sounds that are not silent, each with its position, and silences the others.
    pub fn fill<'a>(
        &mut self,
        program: &mut Program,
        group: &LaneGroup<f32>,
        frames: Range<usize>,
        sounds: impl Iterator<Item = (usize, Sides<'a>)> + Clone,
    ) {
        let positions = sounds.clone().map(|(position, _)| position);
        let is_as_before =
            positions.clone().filter(|&position| self.listens_to(position)).eq(self.sounding.iter().copied());
        if !is_as_before {
            let before = self.sounding.iter().filter_map(|&position| self.slots_of(position));
            before.flatten().for_each(|slot| _ = group.hold(slot, 0.0));
            self.sounding.clear();
            self.sounding.extend(positions.filter(|&position| matches!(self.slots.get(position), Some(Some(_)))));
        }
        for (position, sides) in sounds {
            let Some(slots) = self.slots_of(position) else { continue };
            for (slot, side) in slots.into_iter().zip(sides).take(1 + usize::from(slots[0] != slots[1])) {
                group.rows_of(slot)[0].copy_from(&side[frames.clone()]);
                group.set_pace(slot, Pace::Audio);
            }
        }
        if !std::mem::replace(&mut self.has_run, true) || !is_as_before {
            self.drop_silent_pipes(program, group);
        }
    }

    fn drop_silent_pipes(&self, program: &mut Program, group: &LaneGroup<f32>) {
        let is_silent = |slot: usize| self.is_external[slot] && group.pace(slot as u32) == Pace::Steady;
        for (step, terms) in &self.sums {
            if let Step::Block(Op::Sum { sum, .. }) = &mut program.steps[*step] {
                sum.terms.clear();
                sum.terms.extend(terms.iter().filter(|term| !is_silent(term.slot as usize)));
            }
        }
    }
}
