//! The groups of voices that run together, and the storage of their signals.

use std::cell::Cell;

use arrayvec::ArrayVec;

use super::dependencies::Dependencies;
use super::program::{MOST_GROUPS, Program};
use crate::dsp::{LaneGroup, Lanes, Row, Slot};

pub struct Member<L> {
    pub group: usize,
    /// One bit for each lane that sounds.
    pub active: u32,
    is_dense: bool,
    /// Each voice's age in frames. It counts only while a param ramps.
    pub ages: Cell<L>,
    /// The outputs of its note that have changed since its last span, or move in this one.
    pub changes: Dependencies,
}

pub struct Batch<L> {
    members: ArrayVec<Member<L>, MOST_GROUPS>,
    /// See [`Program::fewest_dense_voices`].
    fewest_dense: u32,
    /// The member and the lane whose inputs are watched and whose sources are metered.
    pub watched: Option<(usize, usize)>,
    /// For each group of the pool, one for each signal. They last from span to span.
    slots: Vec<Slot>,
    values: Vec<Cell<L>>,
    signals: usize,
    /// For each member.
    rows: Vec<Row>,
    rows_a_member: usize,
}

impl<L: Lanes> Batch<L> {
    pub fn new(program: &Program, groups: usize) -> Self {
        let slot = |place: usize| Slot::new(program.buffer_of.get(place % program.slots).copied().unwrap_or(0));
        let spare = program.units.iter().map(|unit| unit.factory.shape().spare_buffers).fold(1, usize::max);
        let rows_a_member = (program.buffers.max(1) + if L::COUNT == 1 { 1 } else { spare }) * L::COUNT;
        Self {
            members: ArrayVec::new(),
            fewest_dense: if L::COUNT == 1 { 1 } else { program.fewest_dense_voices() },
            watched: None,
            slots: (0..groups * program.slots).map(slot).collect(),
            values: vec![Cell::new(L::from(0.0)); groups * program.slots],
            signals: program.slots,
            rows: vec![Row::default(); rows_a_member * program.batch_size().min(groups)],
            rows_a_member,
        }
    }

    /// Becomes as it was made.
    pub fn silence(&mut self) {
        self.slots.iter().for_each(Slot::make_steady);
        self.values.fill(Cell::new(L::from(0.0)));
        self.rows.fill(Row::default());
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.members.clear();
        self.watched = None;
    }

    /// Its note's slots are then to be filled, through [`Self::group`].
    #[inline(always)]
    pub fn push(&mut self, group: usize, active: u32, ages: L) -> usize {
        let (is_dense, ages) = (active.count_ones() >= self.fewest_dense, Cell::new(ages));
        self.members.push(Member { group, active, is_dense, ages, changes: Dependencies::NONE });
        self.members.len() - 1
    }

    /// Says that the output at this position of [`Program::note`] has changed, or moves.
    #[inline(always)]
    pub fn mark_changed(&mut self, member: usize, position: usize) {
        self.members[member].changes = self.members[member].changes.and(Dependencies::note(position));
    }

    #[inline(always)]
    pub fn members(&self) -> &[Member<L>] {
        &self.members
    }

    #[inline(always)]
    pub fn group(&self, member: usize) -> LaneGroup<'_, L> {
        let Member { group: index, active, is_dense, .. } = self.members[member];
        LaneGroup {
            index,
            active,
            is_dense,
            slots: &self.slots[index * self.signals..][..self.signals],
            values: &self.values[index * self.signals..][..self.signals],
            rows: &self.rows[member * self.rows_a_member..][..self.rows_a_member],
        }
    }
}
