//! The last seconds of the input. The device's thread writes them, and any other reads them with no lock.

use std::sync::OnceLock;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64};
use std::time::Instant;

use super::alignment::Alignment;
use super::atomic_f64::AtomicF64;
use crate::dsp::{Quality, Resampler};
use crate::engine::Frame;

/// Over 20 s at 48 kHz, which is how long a disk may hold a take up.
const RING_FRAMES: u64 = 1 << 20;
/// A float input may go over full scale, but not by more than this.
const LOUDEST: f32 = 16.0;

/// Frames are numbered from the first of the first stream. Real times are seconds since this was made.
pub struct Capture {
    origin: Instant,
    /// Made when an input first opens. Each holds the bits of a left and a right.
    ring: OnceLock<Box<[AtomicU64]>>,
    written: AtomicU64,
    /// The real time at which frame 0 would have arrived, as of the last buffer.
    arrived_from: AtomicF64,
    /// The number of the one stream that may write, or 0. A stream on a hung server can outlive its replacement.
    stream: AtomicU64,
    first: AtomicU64,
    rate: AtomicU32,
    period: AtomicU32,
    peaks: [AtomicU32; 2],
    pub(super) dropouts: AtomicU64,
    /// Whether the engine is to be given the input.
    pub is_heard: AtomicBool,
    /// The output time at which the engine plays a frame, less its input time.
    pub(super) live_offset: AtomicF64,
    pub alignment: Alignment,
}

/// What is constant while one stream is open.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CaptureStream {
    pub number: u64,
    /// The first of its frames.
    pub first: u64,
    pub rate: u32,
    /// The frames that it is meant to give at a time.
    pub period: u32,
}

impl Default for Capture {
    fn default() -> Self {
        let (ring, written, arrived_from, stream, first, rate, period) = Default::default();
        let (peaks, dropouts, is_heard, live_offset, alignment) = Default::default();
        let origin = Instant::now();
        Self {
            origin,
            ring,
            written,
            arrived_from,
            stream,
            first,
            rate,
            period,
            peaks,
            dropouts,
            is_heard,
            live_offset,
            alignment,
        }
    }
}

impl Capture {
    pub fn real_time(&self, instant: Instant) -> f64 {
        instant.saturating_duration_since(self.origin).as_secs_f64()
    }

    /// Lets the stream with this number write from now on.
    pub fn begin(&self, number: u64, rate: u32, period: u32) {
        self.ring.get_or_init(|| (0..RING_FRAMES).map(|_| AtomicU64::new(0)).collect());
        // Built here, so that the output's thread finds it ready.
        Resampler::of(Quality::Best);
        self.end();
        self.first.store(self.written(), Relaxed);
        self.rate.store(rate, Relaxed);
        self.period.store(period, Relaxed);
        self.dropouts.store(0, Relaxed);
        self.stream.store(number, Release);
    }

    pub fn end(&self) {
        self.stream.store(0, Release);
        self.arrived_from.set(None);
    }

    pub fn stream(&self) -> Option<CaptureStream> {
        let number = self.stream.load(Acquire);
        let (first, rate, period) = (self.first.load(Relaxed), self.rate.load(Relaxed), self.period.load(Relaxed));
        (number != 0).then_some(CaptureStream { number, first, rate, period })
    }

    /// For the stream's thread. `age` is the seconds since the first frame was captured, if the host has told.
    pub fn write(&self, number: u64, frames: impl Iterator<Item = Frame>, now: f64, age: Option<f64>) {
        let (Some(stream), Some(ring)) = (self.stream().filter(|it| it.number == number), self.ring.get()) else {
            return;
        };
        let (start, mut peaks) = (self.written(), [0.0_f32; 2]);
        let mut end = start;
        for frame in frames {
            let [left, right] = frame.map(|it| if it.is_nan() { 0.0 } else { it.clamp(-LOUDEST, LOUDEST) });
            peaks = [peaks[0].max(left.abs()), peaks[1].max(right.abs())];
            let bits = u64::from(left.to_bits()) << 32 | u64::from(right.to_bits());
            ring[(end % RING_FRAMES) as usize].store(bits, Relaxed);
            end += 1;
        }
        self.written.store(end, Release);
        self.arrived_from.set(now - end as f64 / f64::from(stream.rate));
        // The bits of a positive float order as it does.
        self.peaks.iter().zip(peaks).for_each(|(held, peak)| _ = held.fetch_max(peak.to_bits(), Relaxed));
        age.into_iter().for_each(|age| self.alignment.add_input(start as f64 / f64::from(stream.rate), now - age));
    }

    /// The number of the next frame to come.
    pub fn written(&self) -> u64 {
        self.written.load(Acquire)
    }

    /// The input time that would have arrived by now, if frames came one by one and never late.
    pub(super) fn arrived_by(&self, now: f64) -> Option<f64> {
        Some(now - self.arrived_from.get()?)
    }

    /// Whether a frame has yet to be written over, with time to spare for reading it.
    pub(super) fn holds(&self, frame: u64) -> bool {
        self.written().saturating_sub(frame) < RING_FRAMES / 8 * 7
    }

    pub(super) fn frame(&self, number: u64) -> Frame {
        let bits = self.ring.get().map_or(0, |ring| ring[(number % RING_FRAMES) as usize].load(Relaxed));
        [f32::from_bits((bits >> 32) as u32), f32::from_bits(bits as u32)]
    }

    /// Each side's highest sample since the last call.
    pub fn take_peaks(&self) -> [f32; 2] {
        self.peaks.each_ref().map(|peak| f32::from_bits(peak.swap(0, Relaxed)))
    }

    /// Of the stream that is open.
    pub fn dropouts(&self) -> u64 {
        self.dropouts.load(Relaxed)
    }

    /// The seconds from the input to the output through the engine, as the hosts report them, while it is heard.
    pub fn live_latency(&self) -> Option<f64> {
        Some(self.live_offset.get()? - self.alignment.lag(0)?)
    }
}
