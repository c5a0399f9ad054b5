//! The scope and the peak levels, which the audio thread writes and the screen reads without a lock.

use std::sync::atomic::{AtomicU32, AtomicU64, AtomicUsize, Ordering};

use crate::dsp::BLOCK;
use crate::engine::graph::StereoBlock;
use crate::engine::settings::Frame;

pub const SCOPE_FRAMES: usize = 8192;

/// The latest sound, for the screen. A reader that is overtaken sees a seam, and no worse.
pub struct Meters {
    /// Twice what is read, so that a reader is seldom overtaken.
    scope: Vec<AtomicU64>,
    written: AtomicUsize,
    peaks: [AtomicU32; 2],
}

impl Meters {
    pub fn new() -> Self {
        let scope = (0..2 * SCOPE_FRAMES).map(|_| AtomicU64::new(0)).collect();
        Self { scope, written: AtomicUsize::new(0), peaks: Default::default() }
    }

    pub fn write(&self, StereoBlock([left, right]): &StereoBlock, peaks: [f32; 2]) {
        let written = self.written.load(Ordering::Relaxed);
        for ((place, left), right) in self.scope[written..].iter().zip(left).zip(right) {
            place.store(u64::from(left.to_bits()) << 32 | u64::from(right.to_bits()), Ordering::Relaxed);
        }
        self.written.store((written + BLOCK) % self.scope.len(), Ordering::Release);
        for (highest, peak) in self.peaks.iter().zip(peaks) {
            highest.fetch_max(peak.to_bits(), Ordering::Relaxed);
        }
    }

    /// Fills `frames` with the latest, oldest first. A probed signal that is not finite reads as 0.
    pub fn read_scope(&self, frames: &mut [Frame]) {
        let first = self.written.load(Ordering::Acquire) + self.scope.len() - frames.len();
        for (index, frame) in frames.iter_mut().enumerate() {
            let bits = self.scope[(first + index) % self.scope.len()].load(Ordering::Relaxed);
            *frame = [(bits >> 32) as u32, bits as u32]
                .map(f32::from_bits)
                .map(|sample| if sample.is_finite() { sample } else { 0.0 });
        }
    }

    pub fn take_peaks(&self) -> [f32; 2] {
        self.peaks.each_ref().map(|highest| f32::from_bits(highest.swap(0, Ordering::Relaxed)))
    }
}
