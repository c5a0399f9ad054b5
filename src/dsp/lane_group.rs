//! The signals of the voices that share one set of lanes.
//!
//! A steady signal is one value, with a lane for each voice. A moving one fills a buffer, in one of two layouts. In a
//! *dense* group each place holds a frame, with a lane for each voice. In a group with few voices each has a row, and
//! the lanes run along time, so that the cost follows the voices that sound.

use std::cell::Cell;
use std::ops::Range;

use super::row::ROW_FLOATS;
use super::{BLOCK, Knots, Lanes, Row, Signal};

/// How fast a signal moves, which decides how much work its listeners do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pace {
    /// One value for the whole span: a constant, or a note or controller between its steps.
    Steady,
    /// Smooth enough for coefficients to be interpolated.
    Slow,
    Audio,
}

/// What is known of one signal of a group.
#[derive(Clone)]
pub struct Slot {
    pace: Cell<Pace>,
    /// Whether its buffer holds only its knots, with a lane for each voice.
    has_knots: Cell<bool>,
    /// Signals that are never needed at the same time share one.
    buffer: u32,
}

/// A buffer's rows end to end, as whole sets of lanes.
pub type Places<L> = [Cell<L>; ROW_FLOATS];

#[derive(Clone, Copy)]
pub struct LaneGroup<'a, L> {
    pub index: usize,
    /// One bit for each lane that sounds.
    pub active: u32,
    /// With one lane the two layouts are the same, and this is set.
    pub is_dense: bool,
    pub slots: &'a [Slot],
    /// For each slot: its value while it is steady, and on a loop its value at the present frame.
    pub values: &'a [Cell<L>],
    /// For each buffer, a row for each lane. The last buffers belong to no slot, and any step may use them.
    pub rows: &'a [Row],
}

/// Places in a row that hold a span: all of a dense group, or else one voice. Work on each frame by itself is the same
/// in both.
#[derive(Clone, Copy)]
pub struct Run {
    start: usize,
    end: usize,
    lane: Option<usize>,
}

/// One voice of a group whose signals lie in rows, whatever its lanes.
#[derive(Clone, Copy)]
pub struct VoiceSignals<'a> {
    slots: &'a [Slot],
    values: &'a [Cell<f32>],
    rows: &'a [Row],
    lanes: usize,
    lane: usize,
}

impl Slot {
    pub fn new(buffer: u32) -> Self {
        Self { pace: Cell::new(Pace::Steady), has_knots: Cell::new(false), buffer }
    }

    pub fn make_steady(&self) {
        self.pace.set(Pace::Steady);
        self.has_knots.set(false);
    }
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

/// `rows` are those of one buffer.
#[inline(always)]
pub fn places_of<L: Lanes>(rows: &[Row]) -> &Places<L> {
    const { assert!(size_of::<Places<L>>() == L::COUNT * size_of::<Row>() && align_of::<L>() <= align_of::<Row>()) };
    // SAFETY: rows and lanes are both cells of floats and nothing else. Size and alignment agree.
    unsafe { &*rows[..L::COUNT].as_ptr().cast() }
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
        self.start..self.end.min(ROW_FLOATS)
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
    /// Those that sound.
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
            Run { start, end: start + count, lane: (!is_dense).then_some(lane) }
        })
    }

    #[inline(always)]
    pub fn pace(&self, slot: u32) -> Pace {
        self.slots[slot as usize].pace.get()
    }

    /// Says that its value, or else its buffer, holds it.
    #[inline(always)]
    pub fn set_pace(&self, slot: u32, pace: Pace) {
        let slot = &self.slots[slot as usize];
        slot.pace.set(pace);
        slot.has_knots.set(false);
    }

    #[inline(always)]
    pub fn has_knots(&self, slot: u32) -> bool {
        self.slots[slot as usize].has_knots.get()
    }

    /// Says that it is slow, and that its first [`Self::places`] hold it at the knots.
    #[inline(always)]
    pub fn set_to_knots(&self, slot: u32) {
        let slot = &self.slots[slot as usize];
        slot.pace.set(Pace::Slow);
        slot.has_knots.set(true);
    }

    #[inline(always)]
    pub fn value(&self, slot: u32) -> L {
        self.values[slot as usize].get()
    }

    #[inline(always)]
    pub fn set_value(&self, slot: u32, value: L) {
        self.values[slot as usize].set(value);
    }

    /// Makes it steady, and tells whether that is a change.
    #[inline(always)]
    pub fn hold(&self, slot: u32, value: L) -> bool {
        let was_moving = self.pace(slot) != Pace::Steady;
        self.set_pace(slot, Pace::Steady);
        was_moving | (self.values[slot as usize].replace(value).differing(value) != 0)
    }

    /// A row for each lane.
    #[inline(always)]
    pub fn rows_of(&self, slot: u32) -> &'a [Row] {
        &self.rows[self.slots[slot as usize].buffer as usize * L::COUNT..][..L::COUNT]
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
        &self.rows[self.rows.len() - (index + 1) * L::COUNT..][..L::COUNT]
    }

    #[inline(always)]
    pub fn voice(&self, lane: usize) -> VoiceSignals<'a> {
        VoiceSignals { slots: self.slots, values: floats_of(self.values), rows: self.rows, lanes: L::COUNT, lane }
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
            _ => self.voice(lane).signal(slot),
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

impl<'a> VoiceSignals<'a> {
    #[inline(always)]
    pub fn row(&self, slot: u32) -> &'a Row {
        &self.rows[self.slots[slot as usize].buffer as usize * self.lanes + self.lane]
    }

    /// Rows that belong to no slot. A pool has at least four.
    #[inline(always)]
    pub fn spare_rows<const COUNT: usize>(&self) -> &'a [Row; COUNT] {
        self.rows.last_chunk().expect("a pool has a spare buffer")
    }

    /// See [`LaneGroup::values`].
    #[inline(always)]
    pub fn value(&self, slot: u32) -> &'a Cell<f32> {
        &self.values[slot as usize * self.lanes + self.lane]
    }

    /// It must not be known only at its knots.
    #[inline(always)]
    pub fn signal(&self, slot: u32) -> Signal<'a> {
        debug_assert!(!self.slots[slot as usize].has_knots.get());
        match self.slots[slot as usize].pace.get() {
            Pace::Steady => Signal::steady(self.value(slot).get()),
            _ => Signal::moving(self.row(slot)),
        }
    }
}
