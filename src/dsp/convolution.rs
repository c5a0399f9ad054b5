//! Long filters by FFT, working in a module's flat memory.

use std::f32::consts::PI;
use std::sync::Arc;

use realfft::num_complex::Complex32;
use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};

use super::math::sine;

/// The sum of the products of two lists whose length is a multiple of 8.
#[inline(always)]
pub fn dot(first: &[f32], second: &[f32]) -> f32 {
    let mut sums = [0.0; 8];
    for (first, second) in first.as_chunks::<8>().0.iter().zip(second.as_chunks::<8>().0) {
        for lane in 0..8 {
            sums[lane] += first[lane] * second[lane];
        }
    }
    ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]))
}

/// Kaiser's window at `place`, from −1 to 1.
pub fn kaiser(place: f64, steepness: f64) -> f64 {
    let bessel = |x: f64| (1..24).rev().fold(1.0, |sum, order| 1.0 + sum * x * x / f64::from(4 * order * order));
    bessel(steepness * (1.0 - place * place).max(0.0).sqrt()) / bessel(steepness)
}

fn complex(floats: &mut [f32]) -> &mut [Complex32] {
    // SAFETY: `Complex32` is `repr(C)` with two `f32`, so it has their alignment and any bits are valid.
    unsafe { std::slice::from_raw_parts_mut(floats.as_mut_ptr().cast(), floats.len() / 2) }
}

/// A real FFT both ways. A spectrum is its bins as pairs of floats.
struct Transform {
    forward: Arc<dyn RealToComplex<f32>>,
    inverse: Arc<dyn ComplexToReal<f32>>,
    length: usize,
}

impl Transform {
    fn new(length: usize) -> Self {
        let mut planner = RealFftPlanner::new();
        Self { forward: planner.plan_fft_forward(length), inverse: planner.plan_fft_inverse(length), length }
    }

    fn spectrum_floats(&self) -> usize {
        self.length + 2
    }

    /// The floats of the `work` area: a signal, a spectrum and the FFT's scratch.
    fn work_floats(&self) -> usize {
        self.length + self.spectrum_floats() + 2 * self.forward.get_scratch_len().max(self.inverse.get_scratch_len())
    }

    fn analyse(&self, fill: impl FnOnce(&mut [f32]), spectrum: &mut [f32], work: &mut [f32]) {
        let (signal, rest) = work.split_at_mut(self.length);
        fill(signal);
        let done =
            self.forward.process_with_scratch(signal, complex(spectrum), complex(&mut rest[self.spectrum_floats()..]));
        debug_assert!(done.is_ok(), "the lengths are the transform's own");
    }

    /// The signal whose spectrum is the sum of the products of these pairs.
    fn synthesize<'a, 'w>(
        &self,
        pairs: impl Iterator<Item = (&'a [f32], &'a [f32])>,
        work: &'w mut [f32],
    ) -> &'w [f32] {
        let (signal, rest) = work.split_at_mut(self.length);
        let (sum, scratch) = rest.split_at_mut(self.spectrum_floats());
        sum.fill(0.0);
        for (first, second) in pairs {
            for ((sum, [a, b]), [c, d]) in
                sum.as_chunks_mut::<2>().0.iter_mut().zip(first.as_chunks::<2>().0).zip(second.as_chunks::<2>().0)
            {
                *sum = [sum[0] + a * c - b * d, sum[1] + a * d + b * c];
            }
        }
        // It objects only to a spectrum that is not finite, which the engine catches in what comes out.
        _ = self.inverse.process_with_scratch(complex(sum), signal, complex(scratch));
        signal
    }
}

/// Convolution with no latency: the first taps directly, the later ones in ever larger blocks.
pub struct Convolution {
    /// Backwards, to match a history that runs forwards.
    head: [f32; HEAD],
    stages: Vec<Partitions>,
}

const HEAD: usize = 64;
const BLOCKS: [usize; 3] = [HEAD, 512, 4096];

/// The taps from one block's length on, in pieces of that length.
struct Partitions {
    block: usize,
    transform: Transform,
    spectra: Vec<f32>,
}

impl Convolution {
    pub fn new(response: &[f32]) -> Self {
        let ends = BLOCKS[1..].iter().copied().chain([usize::MAX]);
        let stages = BLOCKS.into_iter().zip(ends).filter(|(block, _)| *block < response.len());
        Self {
            head: std::array::from_fn(|tap| response.get(HEAD - 1 - tap).copied().unwrap_or(0.0)),
            stages: stages
                .map(|(block, end)| Partitions::new(&response[block..end.min(response.len())], block))
                .collect(),
        }
    }

    pub fn memory(&self) -> usize {
        2 * HEAD + self.stages.iter().map(Partitions::memory).sum::<usize>()
    }

    /// Empties it for a `now` that starts again at 0. The spectra of the past, which are nearly all of the memory,
    /// can stay: none is read before it has been written again.
    pub fn clear(&self, memory: &mut [f32]) {
        let (history, mut memory) = memory.split_at_mut(2 * HEAD);
        history.fill(0.0);
        for stage in &self.stages {
            memory[..3 * stage.block].fill(0.0);
            memory = &mut memory[stage.memory()..];
        }
    }

    /// `now` counts the frames.
    #[inline]
    pub fn tick(&self, memory: &mut [f32], now: usize, input: f32) -> f32 {
        // Written twice, so that the latest frames always lie in one piece.
        let (history, mut memory) = memory.split_at_mut(2 * HEAD);
        (history[now % HEAD], history[now % HEAD + HEAD]) = (input, input);
        let mut sum = dot(&history[now % HEAD + 1..][..HEAD], &self.head);
        for stage in &self.stages {
            let own;
            (own, memory) = memory.split_at_mut(stage.memory());
            let place = now & (stage.block - 1);
            own[stage.block + place] = input;
            sum += own[2 * stage.block + place];
            if place == stage.block - 1 {
                stage.finish_block(own, now / stage.block);
            }
        }
        sum
    }
}

impl Partitions {
    fn new(taps: &[f32], block: usize) -> Self {
        let transform = Transform::new(2 * block);
        let (mut spectra, mut work) =
            (vec![0.0; taps.len().div_ceil(block) * transform.spectrum_floats()], vec![0.0; transform.work_floats()]);
        for (taps, spectrum) in taps.chunks(block).zip(spectra.chunks_mut(transform.spectrum_floats())) {
            let padded = |signal: &mut [f32]| {
                signal.fill(0.0);
                signal.iter_mut().zip(taps).for_each(|(sample, tap)| *sample = tap / (2 * block) as f32);
            };
            transform.analyse(padded, spectrum, &mut work);
        }
        Self { block, transform, spectra }
    }

    /// Two blocks of input, one of output, a spectrum for each piece, and room to work.
    fn memory(&self) -> usize {
        3 * self.block + self.spectra.len() + self.transform.work_floats()
    }

    #[inline(never)]
    fn finish_block(&self, memory: &mut [f32], count: usize) {
        let (input, rest) = memory.split_at_mut(2 * self.block);
        let (output, rest) = rest.split_at_mut(self.block);
        let (past, work) = rest.split_at_mut(self.spectra.len());
        let size = self.transform.spectrum_floats();
        let pieces = past.len() / size;
        let newest = (pieces - 1 - count % pieces) * size;
        self.transform.analyse(|signal| signal.copy_from_slice(input), &mut past[newest..][..size], work);
        input.copy_within(self.block.., 0);
        let newest_first = past[newest..].chunks(size).chain(past[..newest].chunks(size)).take(count + 1);
        output.copy_from_slice(
            &self.transform.synthesize(newest_first.zip(self.spectra.chunks(size)), work)[self.block..],
        );
    }
}

/// A linear-phase low-pass, some 90 dB down within 100 Hz of its cutoff, which may move while it plays.
pub struct BrickWall {
    transform: Transform,
    window: Vec<f32>,
    block: usize,
}

/// A wall's cutoff in cycles a sample, and how much of what lies below it and of everything goes out.
pub type WallShape = [f32; 3];

impl BrickWall {
    pub fn new(rate: f32) -> Self {
        let block = ((rate / 100.0) as usize).next_power_of_two();
        let half = 3 * block / 2;
        let window = (0..=2 * half).map(|tap| kaiser(tap as f64 / half as f64 - 1.0, 9.0) as f32).collect();
        Self { transform: Transform::new(4 * block), window, block }
    }

    /// In frames.
    pub fn latency(&self) -> usize {
        self.block + self.window.len() / 2
    }

    /// Four blocks of input, one of output, the spectra of the input and the kernel, and room to work.
    pub fn memory(&self) -> usize {
        5 * self.block + 2 * self.transform.spectrum_floats() + self.transform.work_floats()
    }

    /// `built` is the shape of the kernel in the memory.
    #[inline]
    pub fn tick(
        &self,
        memory: &mut [f32],
        built: &mut Option<WallShape>,
        now: usize,
        input: f32,
        shape: WallShape,
    ) -> f32 {
        let place = now & (self.block - 1);
        memory[3 * self.block + place] = input;
        let output = memory[4 * self.block + place];
        if place == self.block - 1 {
            self.finish_block(memory, built, shape);
        }
        output
    }

    #[inline(never)]
    fn finish_block(&self, memory: &mut [f32], built: &mut Option<WallShape>, shape: WallShape) {
        let (input, rest) = memory.split_at_mut(4 * self.block);
        let (output, rest) = rest.split_at_mut(self.block);
        let (spectrum, rest) = rest.split_at_mut(self.transform.spectrum_floats());
        let (kernel, work) = rest.split_at_mut(self.transform.spectrum_floats());
        self.transform.analyse(|signal| signal.copy_from_slice(input), spectrum, work);
        input.copy_within(self.block.., 0);
        output
            .copy_from_slice(&self.transform.synthesize([(&*spectrum, &*kernel)].into_iter(), work)[3 * self.block..]);
        let before = built.replace(shape);
        if before != Some(shape) {
            self.transform.analyse(|signal| self.draw_kernel(signal, shape), kernel, work);
            let anew = &self.transform.synthesize([(&*spectrum, &*kernel)].into_iter(), work)[3 * self.block..];
            for (frame, (sample, anew)) in output.iter_mut().zip(anew).enumerate() {
                *sample += (anew - *sample) * if before.is_some() { frame as f32 / self.block as f32 } else { 1.0 };
            }
        }
    }

    fn draw_kernel(&self, signal: &mut [f32], [cutoff, lows, all]: WallShape) {
        signal.fill(0.0);
        let (half, scale) = (self.window.len() / 2, 1.0 / signal.len() as f32);
        for (tap, (sample, window)) in signal.iter_mut().zip(&self.window).enumerate() {
            let distance = tap as f32 - half as f32;
            *sample = scale
                * if tap == half {
                    2.0 * cutoff * lows + all
                } else {
                    lows * window * sine(cutoff * distance) / (PI * distance)
                };
        }
    }
}
