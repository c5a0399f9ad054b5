//! The buffer that carries one signal between modules for a block.

use std::cell::Cell;

use super::{Knots, Lanes};

/// The most frames that are computed in one go.
pub const BLOCK: usize = 64;

/// How fast a signal moves, which decides how much work its listeners do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pace {
    /// One value for the whole block: a constant, or a note or controller between its steps.
    Steady,
    /// Smooth enough for coefficients to be interpolated.
    Slow,
    Audio,
}

/// A signal's values over a block. A steady signal stores only its first, and a slow coefficient only its knots'.
#[repr(C, align(64))]
pub struct Slot<L> {
    // In front, where it shares a line of the cache with a steady value.
    header: SlotHeader,
    frames: [Cell<L>; BLOCK],
}

#[repr(align(32))]
struct SlotHeader {
    /// Turns a frame into its place: always 0 for a steady signal.
    mask: Cell<u8>,
    pace: Cell<Pace>,
}

/// A slot whose pace has been looked at once, for a loop over its frames.
#[derive(Clone, Copy)]
pub struct SlotReader<'a, L> {
    frames: &'a [Cell<L>; BLOCK],
    mask: usize,
}

impl<L: Lanes> SlotReader<'_, L> {
    #[inline(always)]
    pub fn get(self, frame: usize) -> L {
        self.frames[frame & self.mask & (BLOCK - 1)].get()
    }

    #[inline(always)]
    pub fn is_moving(self) -> bool {
        self.mask != 0
    }

    /// The same, with a pace that the compiler can know.
    #[inline(always)]
    pub fn known(self, is_moving: bool) -> Self {
        Self { mask: if is_moving { BLOCK - 1 } else { 0 }, ..self }
    }
}

impl<L: Lanes> Slot<L> {
    pub fn silent() -> Self {
        Self {
            header: SlotHeader { mask: Cell::new(0), pace: Cell::new(Pace::Steady) },
            frames: std::array::from_fn(|_| Cell::new(L::from(0.0))),
        }
    }

    #[inline(always)]
    pub fn pace(&self) -> Pace {
        self.header.pace.get()
    }

    #[inline(always)]
    pub fn set_pace(&self, pace: Pace) {
        self.header.pace.set(pace);
        self.header.mask.set(if pace == Pace::Steady { 0 } else { BLOCK as u8 - 1 });
    }

    #[inline(always)]
    pub fn reader(&self) -> SlotReader<'_, L> {
        SlotReader { frames: &self.frames, mask: usize::from(self.header.mask.get()) & (BLOCK - 1) }
    }

    /// Frames count round, so the last place also serves as frame −1.
    #[inline(always)]
    pub fn get(&self, frame: usize) -> L {
        self.reader().get(frame)
    }

    /// As [`Slot::get`], for a signal that is known not to be steady.
    #[inline(always)]
    pub fn get_moving(&self, frame: usize) -> L {
        self.frames[frame % BLOCK].get()
    }

    #[inline(always)]
    pub fn set(&self, frame: usize, value: L) {
        self.frames[frame % BLOCK].set(value);
    }

    #[inline(always)]
    pub fn hold(&self, value: L) {
        self.set_pace(Pace::Steady);
        self.set(0, value);
    }

    /// Turns a value for each knot into one for each frame.
    #[inline(always)]
    pub fn join(&self, knots: Knots) {
        self.set_pace(Pace::Audio);
        // Backwards, so that no knot is written over before it has been read.
        let mut to = self.get_moving(knots.count - 1);
        for knot in (0..knots.count - 1).rev() {
            let (from, first, last) = (self.get_moving(knot), knots.frame(knot), knots.frame(knot + 1));
            let (step, mut value) = ((to - from) * (1.0 / (last - first) as f32), to);
            for cell in self.frames[first + 1..=last].iter().rev() {
                cell.set(value);
                value = value - step;
            }
            to = from;
        }
    }

    #[inline(always)]
    pub fn fill_with(&self, frames: usize, value: impl Fn(usize) -> L) {
        for (frame, cell) in self.frames[..frames].iter().enumerate() {
            cell.set(value(frame));
        }
    }

    /// The bits of the first lane's largest magnitude. They order as it does, with NaN above all.
    pub fn peak_bits(&self, frames: usize) -> u32 {
        let stored = &self.frames[..if self.pace() == Pace::Steady { 1 } else { frames }];
        stored.iter().map(|cell| cell.get().each()[0].abs().to_bits() as i32).fold(0, i32::max) as u32
    }

    /// Changes one lane of one frame.
    #[inline(always)]
    pub fn set_lane(&self, frame: usize, lane: usize, value: f32) {
        lane_of(&self.frames[frame % BLOCK], lane).set(value);
    }

    #[inline(always)]
    pub fn get_lane(&self, frame: usize, lane: usize) -> f32 {
        lane_of(&self.frames[frame & self.reader().mask], lane).get()
    }

    /// Fills `values` from one lane, from the frame `first` on.
    #[inline(always)]
    pub fn read_lane<'a>(&self, lane: usize, first: usize, values: impl Iterator<Item = &'a mut f32>) {
        if self.pace() == Pace::Steady {
            let steady = self.get_lane(0, lane);
            return values.for_each(|value| *value = steady);
        }
        values.zip(&self.frames[first..]).for_each(|(value, cell)| *value = lane_of(cell, lane).get());
    }

    #[inline(always)]
    pub fn write_lane(&self, lane: usize, first: usize, values: impl Iterator<Item = f32>) {
        values.zip(&self.frames[first..]).for_each(|(value, cell)| lane_of(cell, lane).set(value));
    }
}

#[inline(always)]
fn lane_of<L: Lanes>(cell: &Cell<L>, lane: usize) -> &Cell<f32> {
    const { assert!(size_of::<L>() == L::COUNT * size_of::<f32>()) };
    // SAFETY: lanes are `COUNT` floats and nothing else, and a cell of them may be seen as a cell for each.
    unsafe { &*std::ptr::from_ref(cell).cast::<Cell<f32>>().add(lane % L::COUNT) }
}

impl Slot<f32> {
    pub fn copy_from(&self, samples: &[f32], pace: Pace) {
        self.set_pace(pace);
        self.frames.iter().zip(samples).for_each(|(cell, sample)| cell.set(*sample));
    }

    pub fn copy_to(&self, samples: &mut [f32]) {
        match self.pace() {
            Pace::Steady => samples.fill(self.get(0)),
            _ => samples.iter_mut().zip(&self.frames).for_each(|(sample, cell)| *sample = cell.get()),
        }
    }
}
