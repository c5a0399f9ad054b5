//! One signal of a group of voices, and the storage of all that a graph has.

use std::cell::Cell;
use std::ptr::NonNull;

use super::row::ROW_FLOATS;
use super::{Lanes, Row};

/// How fast a signal moves, which decides how much work its listeners do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pace {
    /// One value for the whole span: a constant, or a note or controller between its steps.
    Steady,
    /// Smooth enough for coefficients to be interpolated.
    Slow,
    Audio,
}

/// A buffer's rows end to end, as whole sets of lanes.
pub type Places<L> = [Cell<L>; ROW_FLOATS];

/// It lasts from span to span, but its buffer does not: signals that are never needed at the same time share one.
pub struct Slot<L> {
    /// Its value while it is steady, and on a loop its value at the present frame.
    pub value: Cell<L>,
    /// The first of a row for each lane, in the [`SlotStore`] that holds this slot.
    rows: NonNull<Row>,
    pace: Cell<Pace>,
    /// Whether its buffer holds only its knots, with a lane for each voice.
    has_knots: Cell<bool>,
}

/// The slots of every group of a pool, and their buffers.
pub struct SlotStore<L> {
    slots: Vec<Slot<L>>,
    slots_a_group: usize,
    /// The spare buffers, and then a set of buffers for each group that can run at one time.
    rows: Vec<Row>,
    spare_rows: usize,
}

// SAFETY: its slots point only into its own rows, which go where it goes.
unsafe impl<L: Send> Send for SlotStore<L> {}

impl<L: Lanes> Slot<L> {
    #[inline(always)]
    pub fn pace(&self) -> Pace {
        self.pace.get()
    }

    /// Says that its value, or else its buffer, holds it.
    #[inline(always)]
    pub fn set_pace(&self, pace: Pace) {
        self.pace.set(pace);
        self.has_knots.set(false);
    }

    #[inline(always)]
    pub fn has_knots(&self) -> bool {
        self.has_knots.get()
    }

    /// Says that it is slow, and that its first places hold it at the knots.
    #[inline(always)]
    pub fn set_to_knots(&self) {
        self.pace.set(Pace::Slow);
        self.has_knots.set(true);
    }

    /// One for each lane.
    #[inline(always)]
    pub fn rows(&self) -> &[Row] {
        // SAFETY: a slot is only ever borrowed from its store, whose rows neither move nor are borrowed mutably.
        unsafe { std::slice::from_raw_parts(self.rows.as_ptr(), L::COUNT) }
    }
}

/// `rows` are those of one buffer.
#[inline(always)]
pub fn places_of<L: Lanes>(rows: &[Row]) -> &Places<L> {
    const { assert!(size_of::<Places<L>>() == L::COUNT * size_of::<Row>() && align_of::<L>() <= align_of::<Row>()) };
    // SAFETY: rows and lanes are both cells of floats and nothing else. Size and alignment agree.
    unsafe { &*rows[..L::COUNT].as_ptr().cast() }
}

impl<L: Lanes> SlotStore<L> {
    /// `buffer_of` has each slot's buffer. Each of `sets` groups in a row gets buffers of its own.
    pub fn new(buffer_of: &[u32], groups: usize, sets: usize, spare_buffers: usize) -> Self {
        let buffers = buffer_of.iter().max().map_or(0, |last| *last as usize + 1);
        let rows = vec![Row::default(); (spare_buffers + sets * buffers) * L::COUNT];
        let slot = |group: usize, buffer: u32| {
            let first = (spare_buffers + group % sets * buffers + buffer as usize) * L::COUNT;
            let rows = NonNull::from(&rows[first..first + L::COUNT]).cast();
            Slot { value: Cell::new(L::from(0.0)), rows, pace: Cell::new(Pace::Steady), has_knots: Cell::new(false) }
        };
        let slots = (0..groups).flat_map(|group| buffer_of.iter().map(move |&buffer| slot(group, buffer))).collect();
        Self { slots, slots_a_group: buffer_of.len(), rows, spare_rows: spare_buffers * L::COUNT }
    }

    /// Becomes as it was made.
    pub fn silence(&self) {
        for slot in &self.slots {
            slot.set_pace(Pace::Steady);
            slot.value.set(L::from(0.0));
        }
        self.rows.iter().flat_map(Row::fours).flatten().for_each(|sample| sample.set(0.0));
    }

    /// A group's slots, and the spare buffers.
    #[inline(always)]
    pub(super) fn of_group(&self, group: usize) -> (&[Slot<L>], &[Row]) {
        (&self.slots[group * self.slots_a_group..][..self.slots_a_group], &self.rows[..self.spare_rows])
    }
}
