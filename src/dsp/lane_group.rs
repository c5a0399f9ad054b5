//! The signals of the voices that share one set of lanes.
//!
//! A steady signal is one value, with a lane for each voice. A moving one fills a buffer, in one of two layouts. In a
//! *dense* group each place holds a frame, with a lane for each voice. In a group with few voices each has a row, and
//! the lanes run along time, so that the cost follows the voices that sound.

use std::cell::Cell;
use std::ops::Range;

use super::row::ROW_FLOATS;
use super::slot::places_of;
use super::{BLOCK, Knots, Lanes, Pace, Places, Row, Signal, Slot, SlotStore};

#[derive(Clone, Copy)]
pub struct LaneGroup<'a, L> {
    pub index: usize,
    /// One bit for each lane that is to be computed.
    pub active: u32,
    /// The same for all that sound, which other steps may compute.
    pub(super) sounding: u32,
    /// With one lane the two layouts are the same, and this is set.
    pub is_dense: bool,
    pub slots: &'a [Slot<L>],
    /// Buffers that belong to no slot, and that any step may use.
    pub(super) spare: &'a [Row],
}

/// Places in a row that hold a span: all of a dense group, or else one voice. Work on each frame by itself is the same
/// in both.
#[derive(Clone, Copy)]
pub struct Run {
    start: usize,
    count: usize,
    lane: Option<usize>,
}

#[inline(always)]
pub fn lane_of<L: Lanes>(cell: &Cell<L>, lane: usize) -> &Cell<f32> {
    &floats_of(std::slice::from_ref(cell))[lane % L::COUNT]
}

#[inline(always)]
fn floats_of<L: Lanes>(cells: &[Cell<L>]) -> &[Cell<f32>] {
    const { assert!(size_of::<L>() == L::COUNT * size_of::<f32>()) };
    // SAFETY: lanes are `COUNT` floats and nothing else, and a cell of them may be seen as a cell for each.
    unsafe { std::slice::from_raw_parts(cells.as_ptr().cast(), cells.len() * L::COUNT) }
}

/// The places of the bits that are set.
#[inline(always)]
pub fn set_bits(mut bits: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}

impl Run {
    #[inline(always)]
    pub fn places(self) -> Range<usize> {
        self.start..self.start + self.count
    }

    /// Its part of a buffer, in fours. Any that lie beyond the span belong to no other run.
    #[inline(always)]
    pub fn fours<L>(self, places: &Places<L>) -> &[[Cell<L>; 4]] {
        &places[self.start..].as_chunks().0[..self.count.div_ceil(4)]
    }

    #[inline(always)]
    pub fn is_along_time(self) -> bool {
        self.lane.is_some()
    }

    /// What the lanes of any of its places have of a value for each voice.
    #[inline(always)]
    pub fn own<L: Lanes>(self, values: &Cell<L>) -> L {
        match self.lane {
            Some(lane) => L::from(lane_of(values, lane).get()),
            None => values.get(),
        }
    }

    /// The frame in each lane of a place.
    #[inline(always)]
    pub fn frames<L: Lanes>(self, place: usize) -> L {
        let index = (place - self.start) as i32 as f32;
        if self.lane.is_some() { L::counting() + index * L::COUNT as f32 } else { L::from(index) }
    }
}

impl<'a, L: Lanes> LaneGroup<'a, L> {
    #[inline(always)]
    pub fn new(store: &'a SlotStore<L>, index: usize, active: u32, is_dense: bool) -> Self {
        let (slots, spare) = store.of_group(index);
        Self { index, active, sounding: active, is_dense, slots, spare }
    }

    /// For a step that only some of its lanes need.
    #[inline(always)]
    pub fn only(&self, active: u32) -> Self {
        Self { active, ..*self }
    }

    /// Those that are active.
    #[inline(always)]
    pub fn lanes(&self) -> impl Iterator<Item = usize> + use<L> {
        set_bits(if L::COUNT == 1 { 1 } else { self.active }).map(|lane| lane % L::COUNT)
    }

    #[inline(always)]
    pub fn runs(&self, frames: usize) -> impl Iterator<Item = Run> + use<L> {
        let is_dense = L::COUNT == 1 || self.is_dense;
        set_bits(if is_dense { 1 } else { self.active }).map(move |lane| {
            let (start, count) =
                (lane * (ROW_FLOATS / L::COUNT), if is_dense { frames } else { frames.div_ceil(L::COUNT) });
            Run { start, count, lane: (!is_dense).then_some(lane) }
        })
    }

    #[inline(always)]
    pub fn slot(&self, slot: u32) -> &'a Slot<L> {
        &self.slots[slot as usize]
    }

    #[inline(always)]
    pub fn pace(&self, slot: u32) -> Pace {
        self.slot(slot).pace()
    }

    #[inline(always)]
    pub fn set_pace(&self, slot: u32, pace: Pace) {
        self.slot(slot).set_pace(pace);
    }

    #[inline(always)]
    pub fn has_knots(&self, slot: u32) -> bool {
        self.slot(slot).has_knots()
    }

    #[inline(always)]
    pub fn value(&self, slot: u32) -> L {
        self.slot(slot).value.get()
    }

    #[inline(always)]
    pub fn set_value(&self, slot: u32, value: L) {
        self.slot(slot).value.set(value);
    }

    /// Makes it steady, and tells whether that is a change.
    #[inline(always)]
    pub fn hold(&self, slot: u32, value: L) -> bool {
        let (slot, was_moving) = (self.slot(slot), self.pace(slot) != Pace::Steady);
        slot.set_pace(Pace::Steady);
        was_moving | (slot.value.replace(value).differing(value) != 0)
    }

    /// A row for each lane.
    #[inline(always)]
    pub fn rows_of(&self, slot: u32) -> &'a [Row] {
        self.slot(slot).rows()
    }

    #[inline(always)]
    pub fn places(&self, slot: u32) -> &'a Places<L> {
        places_of(self.rows_of(slot))
    }

    /// `None` while it is steady.
    #[inline(always)]
    pub fn moving_places(&self, slot: u32) -> Option<&'a Places<L>> {
        if self.pace(slot) == Pace::Steady { None } else { Some(self.places(slot)) }
    }

    /// The rows of a buffer that belongs to no slot.
    #[inline(always)]
    pub fn spare(&self, index: usize) -> &'a [Row] {
        &self.spare[index * L::COUNT..][..L::COUNT]
    }

    /// One voice's signal, which is steady or lies in rows.
    #[inline(always)]
    pub fn signal(&self, slot: u32, lane: usize) -> Signal<'a> {
        let slot = self.slot(slot);
        debug_assert!(!slot.has_knots());
        match slot.pace() {
            Pace::Steady => Signal::steady(lane_of(&slot.value, lane).get()),
            _ => Signal::moving(&slot.rows()[lane % L::COUNT]),
        }
    }

    /// One voice's signal in either layout. `room` is for a copy.
    #[inline(always)]
    pub fn signal_of<'b>(&self, slot: u32, lane: usize, frames: usize, room: &'b Row) -> Signal<'b>
    where
        'a: 'b,
    {
        match self.moving_places(slot) {
            Some(places) if self.is_dense && L::COUNT > 1 => {
                places[..frames]
                    .iter()
                    .enumerate()
                    .for_each(|(frame, place)| room.set(frame, lane_of(place, lane).get()));
                Signal::moving(room)
            }
            _ => self.signal(slot, lane),
        }
    }

    #[inline(always)]
    pub fn at_knot(&self, slot: u32, knots: Knots, knot: usize) -> L {
        if self.pace(slot) == Pace::Steady { self.value(slot) } else { self.knot_reader(slot, knots).get(knot) }
    }

    /// Of a signal that moves.
    #[inline(always)]
    pub fn knot_reader(&self, slot: u32, knots: Knots) -> KnotReader<'a, L> {
        let has_knots = self.has_knots(slot);
        let lanes_in_rows = if has_knots || self.is_dense || L::COUNT == 1 { 0 } else { self.active };
        KnotReader { places: self.places(slot), knots: (!has_knots).then_some(knots), lanes_in_rows }
    }
}

/// A moving signal that has been looked up once, for a loop over its knots.
pub struct KnotReader<'a, L> {
    places: &'a Places<L>,
    /// `None` if it has only its knots.
    knots: Option<Knots>,
    /// The lanes to read from rows, if it lies in those.
    lanes_in_rows: u32,
}

impl<L: Lanes> KnotReader<'_, L> {
    #[inline(always)]
    pub fn get(&self, knot: usize) -> L {
        let place = self.knots.map_or(knot, |knots| knots.frame(knot)) % BLOCK;
        if self.lanes_in_rows == 0 {
            return self.places[place].get();
        }
        let mut values = L::from(0.0);
        for lane in set_bits(self.lanes_in_rows).map(|lane| lane % L::COUNT) {
            values = L::select(L::mask_of_lane(lane), floats_of(self.places)[lane * ROW_FLOATS + place].get(), values);
        }
        values
    }
}
