//! The ways to read a sound between its frames.

use super::frame_order::FrameOrder;
use crate::dsp::{BLOCK, Lanes, Quad, Quality, Resampler, Row, gather_fours, lane_starts};

#[derive(Clone, Copy)]
pub enum Interpolation {
    Sinc(&'static Resampler),
    Cubic,
    Linear,
    /// Each frame is held until the next, as in the first trackers.
    None,
}

impl Interpolation {
    pub const WORDS: &[&str] = &["sinc", "cubic", "linear", "none"];

    /// The one at this position of [`Interpolation::WORDS`].
    pub fn new(choice: usize, quality: Quality) -> Self {
        match choice {
            0 => Self::Sinc(Resampler::of(quality)),
            1 => Self::Cubic,
            2 => Self::Linear,
            _ => Self::None,
        }
    }

    /// `kernel` is what [`Resampler::kernel_for`] gives for the speed.
    #[inline]
    pub fn read(self, order: &FrameOrder, samples: &[f32], position: f64, kernel: f32, scratch: &mut [f32]) -> f32 {
        let whole = position as i64;
        let fraction = (position - whole as f64) as f32;
        match self {
            // On a frame, the slowest kernel gives just that frame.
            Self::Sinc(resampler) if fraction != 0.0 || kernel != 0.0 => {
                let taps = resampler.taps(kernel);
                resampler.weigh(kernel, fraction, order.window(samples, whole + 1 - taps as i64 / 2, taps, scratch))
            }
            Self::Cubic => {
                let window = order.window(samples, whole - 1, 4, scratch);
                catmull_rom([window[0], window[1], window[2], window[3]], fraction)
            }
            Self::Linear => {
                let window = order.window(samples, whole, 2, scratch);
                window[0] + (window[1] - window[0]) * fraction
            }
            Self::Sinc(_) | Self::None => order.window(samples, whole, 1, scratch)[0],
        }
    }

    /// The samples that a read takes from before its own, and those that it takes in all.
    #[inline(always)]
    pub fn reach(self, kernel: f32) -> (usize, usize) {
        match self {
            Self::Sinc(resampler) => (resampler.taps(kernel) / 2 - 1, resampler.taps(kernel)),
            _ => (1, 4),
        }
    }

    /// As [`Interpolation::read`], for a run of frames. `window` starts with all that the first of them takes.
    #[inline(always)]
    pub fn read_all<T: Lanes>(self, window: &[f32], places: &Places, kernel: f32, sound: &Row) {
        if let Self::Sinc(resampler) = self {
            for first in lane_starts::<Quad>(0..places.count) {
                let starts = *places.wholes[first..].first_chunk().expect("there is room for the last lanes");
                sound.store(first, resampler.weigh_four::<T>(kernel, places.fractions(first), starts, window));
            }
            return;
        }
        for first in lane_starts::<T>(0..places.count) {
            let (wholes, fractions) = (&places.wholes[first..][..T::COUNT], places.fractions::<T>(first));
            let points @ [_, at, next, _] = gather_fours::<T>(
                #[inline(always)]
                |lane| Quad::load(&window[wholes[lane] as usize..]),
            );
            let values = match self {
                Self::Cubic => catmull_rom(points, fractions),
                Self::Linear => at + (next - at) * fractions,
                _ => at,
            };
            sound.store(first, values);
        }
    }
}

/// Where a run of frames is read, counted from the sample of the first. What lies beyond them is near that sample.
pub struct Places {
    pub count: usize,
    pub wholes: [u32; BLOCK + 8],
    /// In 31 bits.
    pub parts: [u32; BLOCK + 8],
}

impl Places {
    #[inline(always)]
    fn fractions<T: Lanes>(&self, first: usize) -> T {
        let parts = &self.parts[first..][..T::COUNT];
        T::from_fn(|lane| f32::from_bits(parts[lane])).int_to_float() * (1.0 / (1_u32 << 31) as f32)
    }
}

#[inline(always)]
fn catmull_rom<T: Lanes>([before, at, next, after]: [T; 4], fraction: T) -> T {
    let cubed = (at - next) * 3.0 + after - before;
    let squared = before * 2.0 - at * 5.0 + next * 4.0 - after;
    at + fraction * 0.5 * (next - before + fraction * (squared + fraction * cubed))
}
