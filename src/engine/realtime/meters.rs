//! The scopes and the peak levels, which the audio thread writes and the screen reads without a lock.

use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, Ordering};

use crate::dsp::BLOCK;
use crate::engine::graph::{MOST_METERED, MOST_PROBES, StereoBlock};
use crate::engine::settings::Frame;
use crate::song::limits;

pub const SCOPE_FRAMES: usize = 8192;

pub struct Meters {
    pub output: ScopeRing,
    pub probes: [ScopeRing; MOST_PROBES],
    pub wants_output: AtomicBool,
    pub wants_sound_places: AtomicBool,
    pub wants_track_peaks: AtomicBool,
    pub peaks: [Peak; 2],
    pub source_peaks: Vec<[Peak; 2]>,
    /// By position.
    pub track_peaks: Vec<Peak>,
}

/// The highest level since it was last taken.
#[derive(Default)]
pub struct Peak(AtomicU32);

/// The latest frames of one signal. A reader that is overtaken sees a seam, and no worse.
pub struct ScopeRing {
    /// Twice what is read, so that a reader is seldom overtaken.
    frames: Vec<AtomicU64>,
    /// A number for the signal, and how many of its frames have been written.
    signal: AtomicU64,
    written: AtomicU64,
}

impl Meters {
    pub fn new() -> Self {
        Self {
            output: ScopeRing::new(),
            probes: std::array::from_fn(|_| ScopeRing::new()),
            wants_output: AtomicBool::new(true),
            wants_sound_places: AtomicBool::new(false),
            peaks: Default::default(),
            wants_track_peaks: AtomicBool::new(false),
            source_peaks: (0..MOST_METERED).map(|_| Default::default()).collect(),
            track_peaks: (0..limits::TRACKS).map(|_| Peak::default()).collect(),
        }
    }
}

impl Peak {
    pub fn add(&self, peak: f32) {
        // Magnitudes order as their bits do.
        self.0.fetch_max(peak.to_bits(), Ordering::Relaxed);
    }

    pub fn take(&self) -> f32 {
        f32::from_bits(self.0.swap(0, Ordering::Relaxed))
    }
}

impl ScopeRing {
    /// The number of the signal in [`Meters::output`].
    pub const OUTPUT: u64 = 0;

    fn new() -> Self {
        let frames = (0..2 * SCOPE_FRAMES).map(|_| AtomicU64::new(0)).collect();
        Self { frames, signal: AtomicU64::new(Self::OUTPUT), written: AtomicU64::new(0) }
    }

    pub fn write(&self, signal: u64, StereoBlock([left, right]): &StereoBlock) {
        if self.signal.load(Ordering::Relaxed) != signal {
            self.written.store(0, Ordering::Relaxed);
            self.signal.store(signal, Ordering::Release);
        }
        let written = self.written.load(Ordering::Relaxed);
        for ((place, left), right) in self.frames[Self::index(written)..].iter().zip(left).zip(right) {
            place.store(u64::from(left.to_bits()) << 32 | u64::from(right.to_bits()), Ordering::Relaxed);
        }
        self.written.store(written + BLOCK as u64, Ordering::Release);
    }

    /// Visits the output's frames from the number `from` on, or as many of them as it still has. Gives the next number.
    pub fn read_since(&self, from: u64, mut visit: impl FnMut(Frame)) -> u64 {
        let written = self.written.load(Ordering::Acquire);
        (from.max(written.saturating_sub(SCOPE_FRAMES as u64))..written).for_each(|number| visit(self.frame(number)));
        written
    }

    /// Fills `frames` with the signal's latest, oldest first. What came before its start, or is not finite, reads as 0.
    pub fn read(&self, signal: u64, frames: &mut [Frame]) {
        let is_there = self.signal.load(Ordering::Acquire) == signal;
        let written = if is_there { self.written.load(Ordering::Acquire) } else { 0 };
        let count = written.min(frames.len() as u64);
        let (before, known) = frames.split_at_mut(frames.len() - count as usize);
        before.fill([0.0; 2]);
        for (frame, number) in known.iter_mut().zip(written - count..) {
            *frame = self.frame(number);
        }
    }

    fn frame(&self, number: u64) -> Frame {
        let bits = self.frames[Self::index(number)].load(Ordering::Relaxed);
        [(bits >> 32) as u32, bits as u32]
            .map(f32::from_bits)
            .map(|sample| if sample.is_finite() { sample } else { 0.0 })
    }

    fn index(frame: u64) -> usize {
        frame as usize % (2 * SCOPE_FRAMES)
    }
}
