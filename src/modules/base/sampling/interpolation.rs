//! The ways to read a sound between its frames.

use super::frame_order::FrameOrder;
use crate::dsp::{
    BLOCK, Lanes, Quad, Quality, Resampler, Row, SimdLevel, SlowKernel, WithLanes, gather_fours, lane_starts,
};

#[derive(Clone, Copy)]
pub enum Interpolation {
    Sinc(&'static Resampler, SimdLevel),
    Cubic,
    Linear,
    /// Each frame is held until the next, as in the first trackers.
    None,
}

impl Interpolation {
    pub const WORDS: &[&str] = &["sinc", "cubic", "linear", "none"];

    /// The one at this position of [`Interpolation::WORDS`].
    pub fn new(choice: usize, quality: Quality, simd: SimdLevel) -> Self {
        match choice {
            0 => Self::Sinc(Resampler::of(quality), simd),
            1 => Self::Cubic,
            2 => Self::Linear,
            _ => Self::None,
        }
    }

    /// `kernel` is what [`Resampler::kernel_for`] gives for the `speed`.
    #[inline]
    pub fn read(
        self,
        order: &FrameOrder,
        samples: &[f32],
        position: f64,
        (speed, kernel): (f32, f32),
        scratch: &mut [f32],
    ) -> f32 {
        let whole = position as i64;
        let fraction = (position - whole as f64) as f32;
        match self {
            // At its own speed a sound stays as it is.
            Self::Sinc(resampler, simd) if fraction != 0.0 || speed != 1.0 => {
                let (taps, mut sample) = (resampler.taps(kernel), 0.0);
                let window = order.window(samples, whole + 1 - taps as i64 / 2, taps, scratch);
                if kernel == 0.0 {
                    return simd.run::<Self, _>(SlowRead(&resampler.slow, window, fraction));
                }
                let (fractions, take) = (|_| Quad::from(fraction), |_, four: Quad| sample = four.each()[0]);
                simd.run::<Self, _>(SincReads { resampler, kernel, starts: &[[0; 4]], fractions, window, take });
                sample
            }
            Self::Cubic => {
                let window = order.window(samples, whole - 1, 4, scratch);
                catmull_rom([window[0], window[1], window[2], window[3]], fraction)
            }
            Self::Linear => {
                let window = order.window(samples, whole, 2, scratch);
                window[0] + (window[1] - window[0]) * fraction
            }
            Self::Sinc(..) | Self::None => order.window(samples, whole, 1, scratch)[0],
        }
    }

    /// The samples that a read takes from before its own, and those that it may look at in all.
    #[inline(always)]
    pub fn reach(self, kernel: f32) -> (usize, usize) {
        match self {
            Self::Sinc(resampler, _) => (resampler.taps(kernel) / 2 - 1, resampler.taps(kernel) + SlowKernel::EXCESS),
            _ => (1, 4 + SlowKernel::EXCESS),
        }
    }

    /// As [`Interpolation::read`], for a run of frames. `window` starts with all that the first of them takes.
    #[inline(always)]
    pub fn read_all<T: Lanes>(self, window: &[f32], places: &Places, kernel: f32, sound: &Row) {
        if let Self::Sinc(resampler, simd) = self {
            if kernel == 0.0 {
                return simd.run::<Self, _>(SlowReads(&resampler.slow, window, places, sound));
            }
            let starts = &places.wholes.as_chunks().0[..places.count.div_ceil(4)];
            let fractions = {
                #[inline(always)]
                |first| places.fractions(first % BLOCK)
            };
            let take = {
                #[inline(always)]
                |first, four: Quad| sound.store(first, four)
            };
            return simd.run::<Self, _>(SincReads { resampler, kernel, starts, fractions, window, take });
        }
        for first in lane_starts::<T>(0..places.count) {
            let (wholes, fractions) = (&places.wholes[first..][..T::COUNT], places.fractions::<T>(first));
            let last = window.len().saturating_sub(4);
            let (start, span) = (wholes[0] as usize, wholes[T::COUNT - 1].wrapping_sub(wholes[0]) as usize);
            let points @ [_, at, next, _] = match window.get(start..start + T::COUNT + 3) {
                // Up to the sound's own speed, one set of lanes holds the samples of all these frames.
                Some(near) if T::COUNT > 4 && span < T::COUNT => {
                    let later = in_lanes::<T>(wholes, 0).int_sub(f32::from_bits(wholes[0]).into());
                    let mut points = [later; 4];
                    for (point, near) in points.iter_mut().zip(near.windows(T::COUNT)) {
                        *point = T::load(near).picked(later);
                    }
                    points
                }
                _ => gather_fours::<T>(
                    #[inline(always)]
                    |lane| Quad::load(&window[..last + 4][(wholes[lane] as usize).min(last)..]),
                ),
            };
            let values = match self {
                Self::Cubic => catmull_rom(points, fractions),
                Self::Linear => at + (next - at) * fractions,
                _ => at,
            };
            sound.store(first, values);
        }
    }
}

struct SlowRead<'a>(&'a SlowKernel, &'a [f32], f32);

impl WithLanes for SlowRead<'_> {
    type Output = f32;

    #[inline(always)]
    fn run<T: Lanes>(self) -> f32 {
        self.0.read::<T>(self.1, self.2)
    }
}

struct SlowReads<'a>(&'a SlowKernel, &'a [f32], &'a Places, &'a Row);

impl WithLanes for SlowReads<'_> {
    type Output = ();

    #[inline(always)]
    fn run<T: Lanes>(self) {
        let Self(kernel, window, places, sound) = self;
        let at = {
            #[inline(always)]
            |first: usize| [in_lanes(&places.wholes, first % BLOCK), places.fractions(first % BLOCK)]
        };
        kernel.read_all::<T>(window, (places.count, places.wholes[places.count - 1] as usize), at, sound);
    }
}

#[inline(always)]
fn in_lanes<T: Lanes>(integers: &[u32], first: usize) -> T {
    let integers = &integers[first..][..T::COUNT];
    T::from_fn(|lane| f32::from_bits(integers[lane]))
}

/// The arguments of [`Resampler::weigh_all`]. One frame and many take this same way, so that they round alike.
struct SincReads<'a, F, G> {
    resampler: &'a Resampler,
    kernel: f32,
    starts: &'a [[u32; 4]],
    fractions: F,
    window: &'a [f32],
    take: G,
}

impl<F: Fn(usize) -> Quad, G: FnMut(usize, Quad)> WithLanes for SincReads<'_, F, G> {
    type Output = ();

    #[inline(always)]
    fn run<T: Lanes>(self) {
        self.resampler.weigh_all::<T>(self.kernel, self.starts, self.fractions, self.window, self.take);
    }
}

/// Where a run of frames is read, counted from the sample of the first. Any beyond them may lie outside the window.
pub struct Places {
    pub count: usize,
    pub wholes: [u32; BLOCK + 8],
    /// In 31 bits.
    pub parts: [u32; BLOCK + 8],
}

impl Places {
    /// `first`, which is less than 1, and `step` are in 32 bits after the point.
    #[inline(always)]
    pub fn fill_evenly<T: Lanes>(&mut self, first: i64, step: i64) {
        let (integer, lanes) = (f32::from_bits, T::counting().to_int());
        // Sixteen bits at a time, so that the carries are kept.
        let low = lanes.int_times(step as u16 as u32).int_add(integer(first as u16 as u32).into());
        let high =
            lanes.int_times(step as u32 >> 16).int_add(integer(first as u32 >> 16).into()).int_add(low.int_shr(16));
        let mut wholes = lanes.int_times((step >> 32) as u32).int_add(high.int_shr(16));
        // With 31 bits after the point, the carry is the top bit.
        let (mut parts, stride) =
            (high.int_shl(16).int_add(low.int_shl(16).int_shr(16)).int_shr(1), step * T::COUNT as i64);
        let [whole_stride, part_stride] = [integer((stride >> 32) as u32), integer(stride as u32 >> 1)];
        for first in lane_starts::<T>(0..BLOCK) {
            for lane in 0..T::COUNT {
                (self.wholes[first + lane], self.parts[first + lane]) =
                    (wholes.each()[lane].to_bits(), parts.each()[lane].to_bits());
            }
            let sums = parts.int_add(T::from(part_stride));
            (wholes, parts) =
                (wholes.int_add(T::from(whole_stride)).int_add(sums.int_shr(31)), sums.int_shl(1).int_shr(1));
        }
    }

    #[inline(always)]
    fn fractions<T: Lanes>(&self, first: usize) -> T {
        in_lanes::<T>(&self.parts, first).int_to_float() * (1.0 / (1_u32 << 31) as f32)
    }
}

#[inline(always)]
fn catmull_rom<T: Lanes>([before, at, next, after]: [T; 4], fraction: T) -> T {
    let cubed = (at - next) * 3.0 + after - before;
    let squared = before * 2.0 - at * 5.0 + next * 4.0 - after;
    at + fraction * 0.5 * (next - before + fraction * (squared + fraction * cubed))
}
