//! The ways to read a sound between its frames.

use super::frame_order::FrameOrder;
use crate::dsp::{Quality, Resampler};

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
                let (before, at, next, after) = (window[0], window[1], window[2], window[3]);
                // Catmull-Rom.
                let cubed = 3.0 * (at - next) + after - before;
                let squared = 2.0 * before - 5.0 * at + 4.0 * next - after;
                at + 0.5 * fraction * (next - before + fraction * (squared + fraction * cubed))
            }
            Self::Linear => {
                let window = order.window(samples, whole, 2, scratch);
                window[0] + (window[1] - window[0]) * fraction
            }
            Self::Sinc(_) | Self::None => order.window(samples, whole, 1, scratch)[0],
        }
    }
}
