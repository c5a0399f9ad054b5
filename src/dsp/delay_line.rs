//! A delay line inside a module's flat memory.

use super::math::{hermite, hermite_weights};
use super::{Lanes, Quad, Signal, gather_fours};

const CACHE_LINE_FLOATS: usize = 16;
/// So many frames can be read in a row, since the first of a line are repeated after its end.
const WINDOW: usize = 4;

/// Where a line lies in the memory. Lines share one frame counter, `now`, which the module keeps.
#[derive(Clone, Copy, Debug)]
pub struct DelayLine {
    start: usize,
    mask: usize,
}

/// A delay, as its whole frames and the shares of the four frames round it.
#[derive(Clone, Copy)]
pub struct Tap {
    whole: usize,
    weights: [f32; 4],
}

/// Counts frames. Where the count is full it goes on from its middle, and so never passes for a new start.
#[inline(always)]
pub fn next_frame(now: usize) -> usize {
    now.checked_add(1).unwrap_or(1 << (usize::BITS - 1))
}

impl DelayLine {
    /// Adds a line of at least `frames` to a memory of `size` floats so far.
    pub fn reserve(size: &mut usize, frames: f32) -> Self {
        // Interpolation reads two frames beyond the delay.
        let length = (frames as usize + 4).next_power_of_two();
        // Without a gap, lines that are written in step would all compete for one set of the cache.
        let start = std::mem::replace(size, *size + length + CACHE_LINE_FLOATS);
        Self { start, mask: length - 1 }
    }

    /// The longest delay that [`DelayLine::read`] can give.
    #[inline(always)]
    pub fn longest(self) -> f32 {
        (self.mask - 2) as i32 as f32
    }

    #[inline(always)]
    pub fn write(self, memory: &mut [f32], now: usize, value: f32) {
        let index = now & self.mask;
        memory[self.start + index] = value;
        if index < WINDOW {
            std::hint::cold_path();
            memory[self.start + index + self.mask + 1] = value;
        }
    }

    /// Writes the first `frames` of a signal, from `now` on.
    #[inline(always)]
    pub fn write_all(self, memory: &mut [f32], now: usize, signal: Signal, frames: usize) {
        match now & self.mask {
            index if index >= WINDOW && index + frames <= self.mask + 1 => {
                signal.copy_to(&mut memory[self.start + index..][..frames])
            }
            _ => (0..frames).for_each(|frame| self.write(memory, now.wrapping_add(frame), signal.get(frame))),
        }
    }

    /// The four frames round a delay of `whole` frames and a part, the oldest first.
    #[inline(always)]
    pub fn window(self, memory: &[f32], now: usize, whole: usize) -> &[f32] {
        let first = self.start + (now.wrapping_sub(whole + 2) & self.mask);
        &memory[first..first + WINDOW]
    }

    /// What was written `frames` before `now`, by Hermite interpolation. The delay is at least 1, so it may
    /// be read before this frame is written.
    #[inline(always)]
    pub fn read(self, memory: &[f32], now: usize, frames: f32) -> f32 {
        self.read_tap(memory, now, self.tap(frames))
    }

    #[inline(always)]
    pub fn tap(self, frames: f32) -> Tap {
        let frames = frames.within(1.0, self.longest());
        let whole = frames as i32;
        Tap { whole: whole as usize, weights: hermite_weights(frames - whole as f32) }
    }

    /// For how many frames from `now` on lanes can run along time: they read at `tap` and then write, with no seam of
    /// the line in the way of either.
    #[inline(always)]
    pub fn frames_in_a_row<T: Lanes>(self, now: usize, tap: Tap) -> usize {
        let (read, written) = (now.wrapping_sub(tap.whole + 2) & self.mask, now & self.mask);
        let frames = if tap.whole > T::COUNT && written >= WINDOW { self.mask + 1 - read.max(written) } else { 0 };
        frames - frames % T::COUNT
    }

    /// As [`DelayLine::read_tap`], for frames that [`DelayLine::frames_in_a_row`] allows.
    #[inline(always)]
    pub fn read_lanes<T: Lanes>(self, memory: &[f32], now: usize, Tap { whole, weights }: Tap) -> T {
        let window = &memory[self.start + (now.wrapping_sub(whole + 2) & self.mask)..][..T::COUNT + WINDOW - 1];
        (T::load(&window[3..]) * weights[0] + T::load(&window[2..]) * weights[1])
            + (T::load(&window[1..]) * weights[2] + T::load(window) * weights[3])
    }

    /// As [`DelayLine::write`], for frames that [`DelayLine::frames_in_a_row`] allows.
    #[inline(always)]
    pub fn write_lanes<T: Lanes>(self, memory: &mut [f32], now: usize, values: T) {
        values.store(&mut memory[self.start + (now & self.mask)..]);
    }

    /// For the frames from `now` on, what was written so many `frames` before each. Those frames themselves have been
    /// written, and the delays lie between 1 and [`DelayLine::longest`].
    #[inline(always)]
    pub fn read_swept<T: Lanes>(self, memory: &[f32], now: usize, frames: T) -> T {
        let wholes = frames.to_int();
        let oldest =
            |lane: usize| now.wrapping_add(lane).wrapping_sub(wholes.each()[lane].to_bits() as usize + 2) & self.mask;
        let is_in_a_row = wholes.differing(T::from(wholes.each()[0])) == 0 && oldest(0) + T::COUNT <= self.mask + 1;
        let [farther, far, near, nearer] = if is_in_a_row {
            let window = &memory[self.start + oldest(0)..][..T::COUNT + WINDOW - 1];
            [T::load(window), T::load(&window[1..]), T::load(&window[2..]), T::load(&window[3..])]
        } else {
            gather_fours(
                #[inline(always)]
                |lane| Quad::load(&memory[self.start + oldest(lane)..]),
            )
        };
        hermite([nearer, near, far, farther], frames - wholes.int_to_float())
    }

    /// Empties a line that is only ever read by [`DelayLine::read_since_start`], for a `now` that starts again at 0.
    pub fn clear_start(self, memory: &mut [f32]) {
        memory[self.start + self.mask + 1 - WINDOW..][..WINDOW].fill(0.0);
    }

    /// As [`DelayLine::read_tap`], but silent for what lies before frame 0, whatever the memory holds there.
    #[inline(always)]
    pub fn read_since_start(self, memory: &[f32], now: usize, tap: Tap) -> f32 {
        if tap.whole.saturating_sub(WINDOW / 2) > now { 0.0 } else { self.read_tap(memory, now, tap) }
    }

    /// As [`DelayLine::read`], with a tap of this line or of one as long.
    #[inline(always)]
    pub fn read_tap(self, memory: &[f32], now: usize, Tap { whole, weights }: Tap) -> f32 {
        let window = self.window(memory, now, whole);
        let (farther, far, near) = (window[0], window[1], window[2]);
        let nearer = if whole > 1 { window[3] } else { 2.0 * near - far };
        (nearer * weights[0] + near * weights[1]) + (far * weights[2] + farther * weights[3])
    }
}
