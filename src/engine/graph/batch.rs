//! The groups of voices that run together, and the storage of their signals.

use std::cell::Cell;

use super::dependencies::Dependencies;
use super::program::Program;
use crate::dsp::{LaneGroup, Lanes, SlotStore};

pub struct Member<L> {
    pub group: usize,
    /// One bit for each lane that sounds.
    pub active: u32,
    is_dense: bool,
    /// Each voice's age in frames. It counts only while a param ramps.
    pub ages: Cell<L>,
    /// The outputs of its note that have changed since its last span, or move in this one.
    pub changes: Cell<Dependencies>,
}

pub struct Batch<L> {
    members: Box<[Member<L>]>,
    count: usize,
    /// See [`Program::fewest_dense_voices`].
    fewest_dense: u32,
    /// The member and the lane whose inputs are watched and whose sources are metered.
    pub watched: Option<(usize, usize)>,
    store: SlotStore<L>,
}

impl<L: Lanes> Batch<L> {
    pub fn new(program: &Program, groups: usize) -> Self {
        let spare = program.units.iter().map(|unit| unit.factory.shape().spare_buffers).fold(1, usize::max);
        let (sets, changes) = (program.batch_size().min(groups), Cell::new(Dependencies::NONE));
        let idle =
            || Member { group: 0, active: 0, is_dense: true, ages: Cell::new(L::from(0.0)), changes: changes.clone() };
        Self {
            members: (0..sets).map(|_| idle()).collect(),
            count: 0,
            fewest_dense: if L::COUNT == 1 { 1 } else { program.fewest_dense_voices(L::COUNT) },
            watched: None,
            store: SlotStore::new(&program.buffer_of, groups, sets, if L::COUNT == 1 { 1 } else { spare }),
        }
    }

    /// Becomes as it was made.
    pub fn silence(&mut self) {
        self.store.silence();
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        (self.count, self.watched) = (0, None);
    }

    /// The members lie within [`Program::batch_size`] groups in a row. Its note's slots are then to be filled.
    #[inline(always)]
    pub fn push(&mut self, group: usize, active: u32) -> usize {
        let member = &mut self.members[self.count];
        (member.group, member.active, member.is_dense) = (group, active, active.count_ones() >= self.fewest_dense);
        member.changes.set(Dependencies::NONE);
        self.count += 1;
        self.count - 1
    }

    /// Says that the output at this position of [`Program::note`] has changed, or moves.
    #[inline(always)]
    pub fn mark_changed(&self, member: usize, position: usize) {
        self.members[member].changes.update(|changes| changes.and(Dependencies::note(position)));
    }

    #[inline(always)]
    pub fn members(&self) -> &[Member<L>] {
        &self.members[..self.count]
    }

    #[inline(always)]
    pub fn group(&self, member: usize) -> LaneGroup<'_, L> {
        let Member { group: index, active, is_dense, .. } = self.members[member];
        LaneGroup::new(&self.store, index, active, is_dense)
    }
}
