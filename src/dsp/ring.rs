//! Delay lines that are written and read a stride of frames at a time, so that their arithmetic runs along time.

use super::math::hermite;
use super::{Lanes, Quad, gather_fours};

pub const STRIDE: usize = 32;
pub type Stride = [f32; STRIDE];

/// The frames that interpolation needs beyond a stride.
const REACH: usize = 3;
/// The ring's first frames are repeated after its end, so that a stride can be read from anywhere.
const MARGIN: usize = 2 * STRIDE;

/// A module's memory, as it stands for one stride. Every line is a stretch of this one ring, which turns under them.
pub struct Ring<'a> {
    frames: &'a mut [f32],
    turned: usize,
}

impl<'a> Ring<'a> {
    /// The floats of a memory with no lines.
    pub const EMPTY: usize = MARGIN;

    /// Adds a line of up to `frames` to a memory of `size` floats so far, and gives its place.
    pub fn reserve(size: &mut usize, frames: usize) -> usize {
        *size += (frames + REACH).next_multiple_of(STRIDE) + STRIDE;
        *size - MARGIN - STRIDE
    }

    /// The next stride. `turned` starts at 0.
    #[inline(always)]
    pub fn turn(frames: &'a mut [f32], turned: &mut usize) -> Self {
        *turned = if *turned + STRIDE < frames.len() - MARGIN { *turned + STRIDE } else { 0 };
        Self { frames, turned: *turned }
    }

    #[inline(always)]
    fn index(&self, place: usize) -> usize {
        let index = place + self.turned;
        index.checked_sub(self.frames.len() - MARGIN).unwrap_or(index)
    }

    #[inline(always)]
    fn window<const FRAMES: usize>(&self, place: usize) -> &[f32; FRAMES] {
        self.frames[self.index(place)..].first_chunk().expect("the margin holds a window")
    }

    #[inline(always)]
    pub fn write(&mut self, line: usize, stride: &Stride) {
        let (index, length) = (self.index(line), self.frames.len() - MARGIN);
        self.frames[index..index + STRIDE].copy_from_slice(stride);
        if index < MARGIN {
            self.frames[length + index..][..STRIDE].copy_from_slice(stride);
        }
    }

    /// What was written `delay` frames before this stride. It must have been written.
    #[inline(always)]
    pub fn read(&self, line: usize, delay: usize) -> &Stride {
        self.window(line - delay)
    }

    /// As [`Ring::read`], between frames, with a delay that changes by `slope` before each frame.
    #[inline(always)]
    pub fn read_moving<T: Lanes>(&self, line: usize, delay: f32, slope: f32, heard: &mut Stride) {
        let delay_at = |frame: usize| delay + slope * (frame + 1) as f32;
        let (whole, part) = (delay_at(0) as u32, delay - delay_at(0) as u32 as f32);
        if slope == 0.0 && part == 0.0 {
            *heard = *self.read(line, whole as usize);
        } else if delay_at(STRIDE - 1) as u32 == whole {
            let window = self.window::<{ STRIDE + REACH }>(line - whole as usize - 2);
            for first in (0..STRIDE).step_by(T::COUNT) {
                let window = &window[first..];
                let points = [T::load(&window[3..]), T::load(&window[2..]), T::load(&window[1..]), T::load(window)];
                hermite(points, (T::counting() + (first + 1) as f32) * slope + part).store(&mut heard[first..]);
            }
        } else {
            for first in (0..STRIDE).step_by(T::COUNT) {
                let delays = (T::counting() + (first + 1) as f32) * slope + delay;
                let wholes = delays.to_int();
                let [farther, far, near, nearer] = gather_fours(
                    #[inline(always)]
                    |lane| {
                        Quad::load(self.window::<4>(line + first + lane - wholes.each()[lane].to_bits() as usize - 2))
                    },
                );
                hermite([nearer, near, far, farther], delays - wholes.int_to_float()).store(&mut heard[first..]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_line_gives_its_own_ramp_back_late_by_its_delay_as_the_ring_goes_round() {
        let mut size = Ring::EMPTY;
        let lines = [100, 61].map(|frames| (Ring::reserve(&mut size, frames), frames as f32));
        let (mut memory, mut turned) = (vec![0.0; size], 0);
        for first in (0..40 * STRIDE).step_by(STRIDE) {
            let mut ring = Ring::turn(&mut memory, &mut turned);
            for (line, longest) in lines {
                let ramp = |frame: usize| (first + frame + 7 * line) as f32;
                for (delay, slope) in [(longest, 0.0), (longest - 0.75, 0.01), (longest, -0.1), (34.0, 0.1)] {
                    let mut heard = [0.0; STRIDE];
                    ring.read_moving::<Quad>(line, delay, slope, &mut heard);
                    let error = |frame: usize| heard[frame] - (ramp(frame) - delay - slope * (frame + 1) as f32);
                    assert!(first < 128 || (0..STRIDE).all(|frame| error(frame).abs() < 0.002), "{delay} at {first}");
                }
                ring.write(line, &std::array::from_fn(ramp));
            }
        }
    }
}
