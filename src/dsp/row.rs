//! One voice's signal over a span, laid out so that lanes can run along time.

use std::cell::Cell;
use std::ops::Range;

use super::{Lanes, SimdLevel, WithLanes};

/// The most frames that are computed in one go.
pub const BLOCK: usize = 64;
/// A block, and room for the widest lanes to start on its last frame.
pub(super) const ROW_FLOATS: usize = BLOCK + 16;

/// Frames count from the start of the span. Whole lanes are written, so anything may lie beyond its end.
#[derive(Clone)]
#[repr(C, align(64))]
pub struct Row([Cell<f32>; ROW_FLOATS]);

/// A row, or one value for the whole span.
#[derive(Clone, Copy)]
pub struct Signal<'a> {
    row: Option<&'a Row>,
    steady: f32,
}

/// Values that are read by a number which goes round them, so that one value can stand for every frame.
pub struct Cycle<'a, T>(&'a [T]);

impl<T> Clone for Cycle<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Cycle<'_, T> {}

impl<'a, T> Cycle<'a, T> {
    /// Their number is a power of two.
    #[inline(always)]
    pub fn new(values: &'a [T]) -> Self {
        assert!(!values.is_empty());
        Self(values)
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> &'a T {
        // SAFETY: there is a value, and the mask leaves no more than the last place.
        unsafe { self.0.get_unchecked(index & (self.0.len() - 1)) }
    }
}

/// The first frame of each set of lanes that `frames` take.
#[inline(always)]
pub fn lane_starts<T: Lanes>(frames: Range<usize>) -> impl Iterator<Item = usize> {
    (0..frames.len().div_ceil(T::COUNT)).map(move |index| frames.start + index * T::COUNT)
}

/// Each of a span's `frames` whose bit is set.
#[inline(always)]
pub fn frames_of(bits: u64, frames: usize) -> impl Iterator<Item = usize> {
    let mut bits = bits & u64::MAX >> (BLOCK - frames);
    std::iter::from_fn(move || {
        let frame = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        frame
    })
}

impl Default for Row {
    fn default() -> Self {
        Self([const { Cell::new(0.0) }; _])
    }
}

impl Row {
    #[inline(always)]
    pub fn get(&self, frame: usize) -> f32 {
        self.0[frame % BLOCK].get()
    }

    #[inline(always)]
    pub fn set(&self, frame: usize, value: f32) {
        self.0[frame % BLOCK].set(value);
    }

    #[inline(always)]
    pub fn fours(&self) -> &[[Cell<f32>; 4]] {
        self.0.as_chunks().0
    }

    #[inline(always)]
    fn pointer<T: Lanes>(&self, first: usize) -> *mut T {
        const { assert!(size_of::<T>() == T::COUNT * size_of::<f32>() && BLOCK + T::COUNT <= ROW_FLOATS) };
        self.0[first % BLOCK..].as_ptr().cast_mut().cast()
    }

    /// The frames from `first` on.
    #[inline(always)]
    pub fn load<T: Lanes>(&self, first: usize) -> T {
        // SAFETY: lanes are `COUNT` floats and nothing else, and so many follow any frame of the block.
        unsafe { self.pointer::<T>(first).read_unaligned() }
    }

    #[inline(always)]
    pub fn store<T: Lanes>(&self, first: usize, values: T) {
        // SAFETY: as in `load`. The floats are cells, so they may be written through a shared reference.
        unsafe { self.pointer::<T>(first).write_unaligned(values) }
    }

    #[inline(always)]
    pub fn add<T: Lanes>(&self, first: usize, values: T) {
        self.store(first, self.load::<T>(first) + values);
    }

    /// `values` gives the lanes from a frame on.
    #[inline(always)]
    pub fn fill_with<T: Lanes>(&self, frames: Range<usize>, mut values: impl FnMut(usize) -> T) {
        for first in lane_starts::<T>(frames) {
            self.store(first, values(first));
        }
    }

    #[inline(always)]
    pub fn copy_from(&self, samples: &[f32]) {
        // A whole block has a length that the compiler knows, which saves a call.
        match samples.first_chunk::<BLOCK>() {
            Some(block) => self.0.iter().zip(*block).for_each(|(cell, sample)| cell.set(sample)),
            None => self.0.iter().zip(samples).for_each(|(cell, sample)| cell.set(*sample)),
        }
    }
}

impl<'a> Signal<'a> {
    #[inline(always)]
    pub const fn steady(value: f32) -> Self {
        Self { row: None, steady: value }
    }

    #[inline(always)]
    pub fn moving(row: &'a Row) -> Self {
        Self { row: Some(row), steady: 0.0 }
    }

    #[inline(always)]
    pub fn as_steady(self) -> Option<f32> {
        self.row.is_none().then_some(self.steady)
    }

    #[inline(always)]
    pub fn get(self, frame: usize) -> f32 {
        match self.row {
            Some(row) => row.get(frame),
            None => self.steady,
        }
    }

    /// The frames from `first` on.
    #[inline(always)]
    pub fn load<T: Lanes>(self, first: usize) -> T {
        match self.row {
            Some(row) => row.load(first),
            None => T::from(self.steady),
        }
    }

    /// Its largest magnitude in its first `frames`, or NaN if it holds one.
    #[inline(always)]
    pub fn peak<T: Lanes>(self, frames: usize) -> f32 {
        let Some(row) = self.row else { return self.steady.abs() };
        // Magnitudes order as their bits do, with NaN above all.
        let (mut highest, whole) = (T::from(0.0), frames - frames % T::COUNT);
        // A whole block has a length that the compiler knows.
        if frames == BLOCK {
            for first in lane_starts::<T>(0..BLOCK) {
                highest = highest.int_max(row.load::<T>(first).magnitude());
            }
        }
        for first in lane_starts::<T>(0..whole % BLOCK) {
            highest = highest.int_max(row.load::<T>(first).magnitude());
        }
        if whole < frames {
            let is_within = T::counting().below((frames - whole) as f32);
            highest = highest.int_max(T::select(is_within, row.load::<T>(whole).magnitude(), 0.0));
        }
        f32::from_bits(highest.each().iter().fold(0, |highest, lane| i32::max(highest, lane.to_bits() as i32)) as u32)
    }

    /// The same, in the widest lanes that there are.
    #[inline]
    pub fn widest_peak(self, frames: usize, simd: SimdLevel) -> f32 {
        struct Peak<'a>(Signal<'a>, usize);
        impl WithLanes for Peak<'_> {
            type Output = f32;

            #[inline(always)]
            fn run<T: Lanes>(self) -> f32 {
                self.0.peak::<T>(self.1)
            }
        }
        simd.run_unfused::<Row, _>(Peak(self, frames))
    }

    /// Its least and its greatest value in some frames, of which there is at least one.
    #[inline(always)]
    pub fn range<T: Lanes>(self, frames: Range<usize>) -> [f32; 2] {
        let Some(row) = self.row else { return [self.steady; 2] };
        let start = T::from(row.get(frames.start));
        let (mut least, mut greatest) = (start, start);
        for first in lane_starts::<T>(frames.clone()) {
            let values =
                T::select(T::counting().below((frames.end - first) as i32 as f32), row.load::<T>(first), start);
            (least, greatest) = (least.at_most(values), greatest.at_least(values));
        }
        [
            least.each().iter().fold(f32::MAX, |a, b| a.at_most(*b)),
            greatest.each().iter().fold(f32::MIN, |a, b| a.at_least(*b)),
        ]
    }

    /// Its first frames.
    #[inline(always)]
    pub fn copy_to(self, samples: &mut [f32]) {
        match (self.row, samples.first_chunk_mut::<BLOCK>()) {
            (Some(row), Some(block)) => *block = std::array::from_fn(|frame| row.0[frame].get()),
            (Some(row), None) => samples.iter_mut().zip(&row.0).for_each(|(sample, cell)| *sample = cell.get()),
            (None, _) => samples.fill(self.steady),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::Quad;

    #[test]
    fn a_peak_leaves_out_what_lies_beyond_the_span() {
        let row = Row::default();
        row.copy_from(&[0.1, -0.5, 0.2, 0.3, -0.7, f32::NAN]);
        let peaks = [1, 4, 5, 6].map(|frames| Signal::moving(&row).peak::<Quad>(frames));
        assert!(peaks[..3] == [0.1, 0.5, 0.7] && peaks[3].is_nan());
    }
}
