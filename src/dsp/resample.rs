//! Reads a recording between its samples and at any speed, through a windowed sinc.

use std::f64::consts::PI;
use std::sync::OnceLock;

use super::convolution::{dot, kaiser};
use super::{Lanes, Quad, Quality, gather_fours};

/// Faster playing needs a lower cutoff. There is a kernel for each quarter of an octave, up to 16 times.
const STEPS_AN_OCTAVE: f32 = 4.0;
const KERNELS: usize = 17;
/// Positions between two samples at which the slowest kernel is tabulated.
const PHASES: f32 = 256.0;
const MOST_TAPS: usize = 64 * 16;

pub struct Resampler {
    kernels: Vec<Kernel>,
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
        BUILT[quality as usize].get_or_init(|| Self { kernels: (0..KERNELS).map(kernel).collect() })
    }

    /// The kernel that keeps aliases out at `speed` samples a frame.
    pub fn kernel_for(speed: f32) -> f32 {
        // A hair of tolerance keeps a sample at its own pitch on the kernel that leaves it untouched.
        (speed.log2() * STEPS_AN_OCTAVE - 0.05).ceil().clamp(0.0, (KERNELS - 1) as f32)
    }

    /// How many samples a kernel weighs. The position that is read lies just after the first half of them.
    #[inline]
    pub fn taps(&self, kernel: f32) -> usize {
        self.kernels[(kernel as usize).min(KERNELS - 1)].taps
    }

    /// The sound `fraction` of the way between the two middle ones of [`Resampler::taps`] samples.
    #[inline]
    pub fn weigh(&self, kernel: f32, fraction: f32, samples: &[f32]) -> f32 {
        let Kernel { taps, phases, ref rows } = self.kernels[(kernel as usize).min(KERNELS - 1)];
        let phase = fraction * phases as f32;
        let row = (phase as usize).min(phases - 1);
        let (near, far) = rows[row * taps..][..2 * taps].split_at(taps);
        let from_near = dot(samples, near);
        from_near + (dot(samples, far) - from_near) * (phase - row as f32)
    }

    /// As [`Resampler::weigh`] for four frames, each with the place of its first sample. `T` has four lanes or eight.
    #[inline(always)]
    pub fn weigh_four<T: Lanes>(&self, kernel: f32, fractions: Quad, starts: [u32; 4], samples: &[f32]) -> Quad {
        let Kernel { taps, phases, ref rows } = self.kernels[(kernel as usize).min(KERNELS - 1)];
        let phase = fractions * phases as i32 as f32;
        let row = phase.to_int().int_min(Quad::from(f32::from_bits(phases as u32 - 1)));
        let mut sums = [[fractions; 2]; 4];
        for ((sums, start), row) in sums.iter_mut().zip(starts).zip(row.each()) {
            let (samples, rows) = (&samples[start as usize..], &rows[row.to_bits() as usize * taps..]);
            // The usual length is compiled by itself, with no loop.
            *sums = if taps == 32 { dots::<T>(samples, rows, 32) } else { dots::<T>(samples, rows, taps) };
        }
        let total = {
            #[inline(always)]
            |which: usize| {
                let [a, b, c, d] = gather_fours::<Quad>(
                    #[inline(always)]
                    |frame| sums[frame][which],
                );
                (a + b) + (c + d)
            }
        };
        let from_near = total(0);
        from_near + (total(1) - from_near) * (phase - row.int_to_float())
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

/// The samples weighed by two rows that follow each other, each summed as far as four values, in the order of [`dot`].
#[inline(always)]
fn dots<T: Lanes>(samples: &[f32], rows: &[f32], taps: usize) -> [Quad; 2] {
    let (samples, (near, far)) = (&samples[..taps], rows[..2 * taps].split_at(taps));
    let mut sums = [[0.0; 8]; 2];
    for part in (0..8).step_by(T::COUNT) {
        let (mut from_near, mut from_far) = (T::from(-0.0), T::from(-0.0));
        for ((samples, near), far) in
            samples.as_chunks::<8>().0.iter().zip(near.as_chunks::<8>().0).zip(far.as_chunks::<8>().0)
        {
            let samples = T::load(&samples[part..]);
            (from_near, from_far) =
                (from_near + samples * T::load(&near[part..]), from_far + samples * T::load(&far[part..]));
        }
        from_near.store(&mut sums[0][part..]);
        from_far.store(&mut sums[1][part..]);
    }
    [Quad::load(&sums[0]) + Quad::load(&sums[0][4..]), Quad::load(&sums[1]) + Quad::load(&sums[1][4..])]
}

impl Kernel {
    fn new(stretch: f32, taps: f32, steepness: f64) -> Self {
        let (taps, phases) = (((taps * stretch) as usize).next_multiple_of(8), (PHASES / stretch) as usize);
        let tap = |index: usize| {
            let distance = (index % taps) as f64 + 1.0 - (taps / 2) as f64 - (index / taps) as f64 / phases as f64;
            let angle = PI * distance / f64::from(stretch);
            // Exactly so at its zeros, so that a frame which is read on the spot stays as it is.
            let is_on_frame = (distance / f64::from(stretch)).fract() == 0.0;
            let sinc = if is_on_frame { f64::from(angle == 0.0) } else { angle.sin() / angle };
            (sinc * kaiser(2.0 * distance / taps as f64, steepness) / f64::from(stretch)) as f32
        };
        Self { taps, phases, rows: (0..(phases + 1) * taps).map(tap).collect() }
    }
}
