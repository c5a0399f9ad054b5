//! Reads a recording between its samples and at any speed, through a windowed sinc.

use std::f64::consts::PI;
use std::sync::OnceLock;

use super::convolution::{dot, kaiser};
use super::{Lanes, Quad, Quality, SlowKernel, totals};

/// Faster playing needs a lower cutoff. There is a kernel for each quarter of an octave, up to 16 times.
const STEPS_AN_OCTAVE: f32 = 4.0;
const KERNELS: usize = 17;
/// Positions between two samples at which the slowest kernel is tabulated.
const PHASES: f32 = 256.0;
const MOST_TAPS: usize = 64 * 16;

pub struct Resampler {
    kernels: Vec<Kernel>,
    /// The first of them in another form.
    pub slow: SlowKernel,
}

struct Kernel {
    taps: usize,
    phases: usize,
    /// One row of taps for each phase, and one more to interpolate towards.
    rows: Vec<f32>,
}

impl Resampler {
    /// The most samples that a read looks back.
    pub const REACH: i64 = MOST_TAPS as i64 / 2;

    pub fn of(quality: Quality) -> &'static Self {
        static BUILT: [OnceLock<Resampler>; 3] = [const { OnceLock::new() }; 3];
        let (taps, steepness) = [(8.0, 5.0), (32.0, 9.0), (64.0, 12.0)][quality as usize];
        let kernel = |step| Kernel::new((step as f32 / STEPS_AN_OCTAVE).exp2(), taps, steepness);
        let slow = || SlowKernel::new(taps as usize, |distance| weight(distance, 1.0, taps as usize, steepness));
        BUILT[quality as usize].get_or_init(|| Self { kernels: (0..KERNELS).map(kernel).collect(), slow: slow() })
    }

    /// The kernel that keeps aliases out at `speed` samples a frame.
    pub fn kernel_for(speed: f32) -> f32 {
        // A hair of tolerance keeps a sample at its own pitch on the kernel that leaves it untouched.
        (speed.log2() * STEPS_AN_OCTAVE - 0.05).ceil().clamp(0.0, (KERNELS - 1) as f32)
    }

    /// How many samples a kernel weighs. The position that is read lies just after the first half of them.
    #[inline]
    pub fn taps(&self, kernel: f32) -> usize {
        self.kernels[usize::from(kernel as u8).min(KERNELS - 1)].taps
    }

    /// The sound `fraction` of the way between the two middle ones of [`Resampler::taps`] samples.
    #[inline]
    pub fn weigh(&self, kernel: f32, fraction: f32, samples: &[f32]) -> f32 {
        let Kernel { taps, phases, ref rows } = self.kernels[usize::from(kernel as u8).min(KERNELS - 1)];
        let phase = fraction * phases as f32;
        let row = (phase as usize).min(phases - 1);
        let (near, far) = rows[row * taps..][..2 * taps].split_at(taps);
        let from_near = dot(samples, near);
        from_near + (dot(samples, far) - from_near) * (phase - row as f32)
    }

    /// As [`Resampler::weigh`] for many frames, four at a time. Each has the place of its first sample in `starts`, and
    /// `fractions` gives four from a frame on. It rounds as `T` does, which has four lanes or eight.
    #[inline(always)]
    pub fn weigh_all<T: Lanes>(
        &self,
        kernel: f32,
        starts: &[[u32; 4]],
        fractions: impl Fn(usize) -> Quad,
        samples: &[f32],
        take: impl FnMut(usize, Quad),
    ) {
        let kernel = &self.kernels[usize::from(kernel as u8).min(KERNELS - 1)];
        kernel.weigh_all::<T>(starts, fractions, samples, take);
    }

    /// The sound at `position`. Samples within `plain` are read as they lie; `beyond` gives any others.
    #[inline]
    pub fn read(&self, kernel: f32, position: f64, plain: &[f32], beyond: impl Fn(i64) -> f32) -> f32 {
        let (taps, whole) = (self.taps(kernel), position as i64);
        let weigh = |samples: &[f32]| self.weigh(kernel, (position - whole as f64) as f32, samples);
        let first = whole + 1 - taps as i64 / 2;
        match usize::try_from(first).ok().and_then(|first| plain.get(first..first + taps)) {
            Some(window) => weigh(window),
            None => {
                let mut window = [0.0; MOST_TAPS];
                window[..taps].iter_mut().zip(first..).for_each(|(sample, index)| *sample = beyond(index));
                weigh(&window[..taps])
            }
        }
    }

    /// A whole recording at another rate: `speed` of its samples go to one new one.
    pub fn convert(&self, samples: &[f32], speed: f64) -> Vec<f32> {
        let at = |index: i64| usize::try_from(index).ok().and_then(|index| samples.get(index)).copied().unwrap_or(0.0);
        let kernel = Self::kernel_for(speed as f32);
        (0..(samples.len() as f64 / speed).ceil() as usize)
            .map(|frame| self.read(kernel, frame as f64 * speed, samples, at))
            .collect()
    }
}

impl Kernel {
    #[inline(always)]
    fn weigh_all<T: Lanes>(
        &self,
        starts: &[[u32; 4]],
        fractions: impl Fn(usize) -> Quad,
        samples: &[f32],
        mut take: impl FnMut(usize, Quad),
    ) {
        let taps = self.taps;
        let (rows, phases) = (&self.rows[..(self.phases + 1) * taps], self.phases as i32 as f32);
        let limit = |last: usize| Quad::from(f32::from_bits(last as u32));
        let last_start = samples.len().checked_sub(taps).expect("there are samples for every tap");
        let (last_start, last_row, zero) = (limit(last_start), limit(self.phases - 1), Quad::from(0.0));
        for (index, starts) in starts.iter().enumerate() {
            let phase = fractions(4 * index) * phases;
            let row = phase.to_int().int_min(last_row).int_max(zero);
            let starts = Quad::from_fn(|frame| f32::from_bits(starts[frame])).int_min(last_start).int_max(zero);
            let (far_shares, mut sums) = (phase - row.int_to_float(), [T::from(0.0); 4]);
            for (frame, sum) in sums.iter_mut().enumerate() {
                let (start, row) = (starts.each()[frame].to_bits() as usize, row.each()[frame].to_bits() as usize);
                // SAFETY: both have just been held between 0 and the last place at which so many values begin.
                let (samples, rows) = unsafe {
                    (samples.get_unchecked(start..start + taps), rows.get_unchecked(row * taps..(row + 2) * taps))
                };
                let (far_share, (near, far)) = (T::from(far_shares.each()[frame]), rows.split_at(taps));
                let near_share = T::from(1.0) - far_share;
                for first in (0..taps / T::COUNT).map(|part| part * T::COUNT) {
                    let weights = T::load(&far[first..]).madd(far_share, T::load(&near[first..]) * near_share);
                    let samples = T::load(&samples[first..]);
                    *sum = if first == 0 { weights * samples } else { weights.madd(samples, *sum) };
                }
            }
            take(4 * index, totals(sums));
        }
    }

    fn new(stretch: f32, taps: f32, steepness: f64) -> Self {
        let (taps, phases) = (((taps * stretch) as usize).next_multiple_of(8), (PHASES / stretch) as usize);
        let tap = |index: usize| {
            let distance = (index % taps) as f64 + 1.0 - (taps / 2) as f64 - (index / taps) as f64 / phases as f64;
            weight(distance, stretch.into(), taps, steepness) as f32
        };
        // The table reads the same from its end.
        let mut rows: Vec<_> = (0..(phases + 1) * taps / 2).map(tap).collect();
        rows.extend(rows.clone().into_iter().rev());
        Self { taps, phases, rows }
    }
}

fn weight(distance: f64, stretch: f64, taps: usize, steepness: f64) -> f64 {
    let angle = PI * distance / stretch;
    // Exactly so at its zeros, so that a frame which is read on the spot stays as it is.
    let sinc = if (distance / stretch).fract() == 0.0 { f64::from(angle == 0.0) } else { angle.sin() / angle };
    sinc * kaiser(2.0 * distance / taps as f64, steepness) / stretch
}
