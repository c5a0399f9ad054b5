//! A recording that grows while a test runs.

use std::fs::File;
use std::os::unix::fs::FileExt;

use super::process::{eventually, wait_until};
use super::sound::Sound;

pub struct Recording {
    /// Interleaved 32-bit floats.
    pub file: File,
    pub rate: u32,
    pub channels: usize,
}

impl Recording {
    /// The frames recorded so far.
    pub fn now(&self) -> usize {
        self.file.metadata().unwrap().len() as usize / (4 * self.channels)
    }

    pub fn channel_since(&self, start: usize, channel: usize) -> Sound {
        let mut bytes = vec![0; (self.now() - start) * 4 * self.channels];
        self.file.read_exact_at(&mut bytes, (start * 4 * self.channels) as u64).unwrap();
        let all = bytes.as_chunks::<4>().0.iter().map(|sample| f32::from_le_bytes(*sample));
        Sound { samples: all.skip(channel).step_by(self.channels).collect(), rate: self.rate }
    }

    /// The left side.
    pub fn since(&self, start: usize) -> Sound {
        self.channel_since(start, 0)
    }

    /// Lets this much more be played.
    pub fn record(&self, seconds: f64) {
        let end = self.now() + (seconds * f64::from(self.rate)) as usize;
        wait_until("the recording has stopped", || self.now() >= end);
    }

    /// The last fifth of a second, or as much of it as there is.
    pub fn latest(&self) -> Sound {
        self.since(self.now().saturating_sub(self.rate as usize / 5))
    }

    /// Waits until the last fifth of a second has this pitch.
    #[track_caller]
    pub fn wait_for_pitch(&self, hertz: f64) {
        eventually(|| match self.latest() {
            sound if sound.has_pitch(hertz) => Ok(()),
            sound => Err(format!("{hertz} Hz is not heard, but {:?} at a peak of {}", sound.pitch(), sound.peak())),
        });
    }

    #[track_caller]
    pub fn wait_for_silence(&self) {
        wait_until("there is still sound", || self.latest().peak() == 0.0);
    }
}
