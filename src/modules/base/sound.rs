//! Sounds: decoded audio, which never changes and is shared, and the references to it that modules hold.

use std::borrow::Cow;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock};

use crate::dsp::Peaks;
use crate::dsp::transients::{self, Transient};
use crate::dsp::wave_length::{self, WaveLength};

/// A sound as a module refers to it.
#[derive(Clone, Debug)]
pub struct SoundFile {
    /// As written in the song. Of an embedded sound, only a name such as `break.wav`.
    pub path: String,
    /// `None` if the file could not be read. The module is then silent, and the reference is kept.
    pub audio: Option<Arc<Audio>>,
    /// Whether it has no file of its own, because it was edited or recorded, or came in a bundle or with the program.
    /// A save writes one.
    pub is_embedded: bool,
}

/// Decoded sound.
#[derive(Debug)]
pub struct Audio {
    pub rate: u32,
    /// Of equal length: one, two, or the four of a true-stereo response. Only the convolver plays more than two.
    pub channels: Vec<Vec<f32>>,
    pub marks: Marks,
    pub sources: Sources,
    digest: OnceLock<u64>,
    peaks: OnceLock<Vec<Peaks>>,
    transients: OnceLock<Vec<Transient>>,
    wave_length: OnceLock<WaveLength>,
}

/// What is known to decode to a sound, so that a save need not encode it again, nor a reload decode it.
#[derive(Debug, Default)]
pub struct Sources {
    /// Its original, held if it has no file to read that from, as in a bundle.
    pub encoded: OnceLock<Encoded>,
    /// Each by its real path, with a stamp that changes when the file does.
    pub files: Mutex<Vec<(PathBuf, u64)>>,
}

/// The content of a sound file.
#[derive(Clone, Debug)]
pub struct Encoded {
    pub bytes: Cow<'static, [u8]>,
    pub extension: String,
}

/// What a sound file says about how it is to be played. Positions are frames.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Marks {
    /// The key that the recording sounds, 60 for C-4, with its fine tuning as a fraction.
    pub root: Option<f64>,
    pub looping: Option<Loop>,
    /// A loop that is left when the key comes up.
    pub sustain: Option<Loop>,
    /// In rising order.
    pub cues: Vec<u32>,
    /// The length of each wave, if it is a wavetable.
    pub wave_frames: Option<u32>,
}

/// It plays the frames from `start` up to, but not including, `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Loop {
    pub mode: LoopMode,
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoopMode {
    Off,
    Forward,
    PingPong,
    Backward,
}

impl SoundFile {
    pub fn new(path: impl Into<String>, audio: Option<Arc<Audio>>) -> Self {
        Self { path: path.into(), audio, is_embedded: false }
    }

    pub fn embedded(name: impl Into<String>, audio: Arc<Audio>) -> Self {
        Self { path: name.into(), audio: Some(audio), is_embedded: true }
    }

    /// The last part of its path.
    pub fn name(&self) -> &str {
        self.path.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    /// Its name with no extension.
    pub fn stem(&self) -> &str {
        self.name().rsplit_once('.').map_or(self.name(), |(stem, _)| stem)
    }
}

impl PartialEq for SoundFile {
    fn eq(&self, other: &Self) -> bool {
        let is_same_audio = || match (&self.audio, &other.audio) {
            (Some(ours), Some(theirs)) => Arc::ptr_eq(ours, theirs) || ours == theirs,
            (ours, theirs) => ours.is_none() && theirs.is_none(),
        };
        self.path == other.path && self.is_embedded == other.is_embedded && is_same_audio()
    }
}

impl Audio {
    pub fn new(rate: u32, channels: Vec<Vec<f32>>) -> Self {
        Self::with_marks(rate, channels, Marks::default())
    }

    pub fn with_marks(rate: u32, channels: Vec<Vec<f32>>, marks: Marks) -> Self {
        Self {
            rate,
            channels,
            marks,
            sources: Sources::default(),
            digest: OnceLock::new(),
            peaks: OnceLock::new(),
            transients: OnceLock::new(),
            wave_length: OnceLock::new(),
        }
    }

    pub fn frames(&self) -> usize {
        self.channels.first().map_or(0, Vec::len)
    }

    pub fn seconds(&self) -> f64 {
        self.frames() as f64 / f64::from(self.rate)
    }

    pub fn bytes(&self) -> usize {
        self.channels.len() * self.frames() * size_of::<f32>()
    }

    /// Its left and its right, or its one channel.
    pub fn sides(&self) -> &[Vec<f32>] {
        &self.channels[..self.channels.len().min(2)]
    }

    /// The lowest and the highest sample of one side in some frames, of which there is at least one. The first call
    /// reads the whole sound.
    pub fn extremes(&self, side: usize, frames: Range<usize>) -> [f32; 2] {
        self.peaks()[side].within(&self.channels[side], frames)
    }

    /// The greatest magnitude on either side in some frames, of which there is at least one.
    pub fn peak(&self, frames: Range<usize>) -> f32 {
        let extremes = (0..self.sides().len()).flat_map(|side| self.extremes(side, frames.clone()));
        extremes.fold(0.0, |peak, sample| peak.max(sample.abs()))
    }

    /// Works out now what comparing and drawing it need, for a thread that has time.
    pub fn prepare(&self) {
        self.digest();
        self.peaks();
    }

    fn peaks(&self) -> &[Peaks] {
        self.peaks.get_or_init(|| self.sides().iter().map(|samples| Peaks::of(samples)).collect())
    }

    /// The first call finds them, which takes a while for a long sound.
    pub fn transients(&self) -> &[Transient] {
        self.transients.get_or_init(|| transients::find(self.sides(), self.rate))
    }

    /// The length of each wave if it is played as a wavetable, going by its first channel alone.
    pub fn found_wave_length(&self) -> WaveLength {
        *self.wave_length.get_or_init(|| wave_length::find(self.channels.first().map_or(&[], Vec::as_slice)))
    }

    /// A hash of its rate and samples, the same in every run and on every machine. The first call reads them all, so
    /// whoever makes a long sound calls this on the thread that made it.
    pub fn digest(&self) -> u64 {
        let mix = |sum: u64, bits: u64| (sum.rotate_left(23) ^ bits).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        *self.digest.get_or_init(|| {
            // Four sums, so that the processor can overlap their multiplications.
            let mut sums = [self.rate.into(), self.channels.len() as u64, self.frames() as u64, 1];
            for four in self.channels.iter().flat_map(|samples| samples.chunks(4)) {
                sums.iter_mut().zip(four).for_each(|(sum, sample)| *sum = mix(*sum, sample.to_bits().into()));
            }
            sums.into_iter().fold(0, |all, sum| mix(all, sum ^ sum >> 32))
        })
    }
}

/// Each edit compares songs, which must not mean going through minutes of samples.
impl PartialEq for Audio {
    fn eq(&self, other: &Self) -> bool {
        (self.rate, self.frames(), &self.marks) == (other.rate, other.frames(), &other.marks)
            && self.digest() == other.digest()
    }
}

impl Loop {
    pub const OFF: Self = Self { mode: LoopMode::Off, start: 0, end: 0 };
}

impl LoopMode {
    /// Each with its word in a file.
    pub const NAMED: [(&'static str, Self); 4] =
        [("off", Self::Off), ("forward", Self::Forward), ("pingpong", Self::PingPong), ("backward", Self::Backward)];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::measure::noise;

    #[test]
    fn audio_differs_if_any_one_sample_or_its_rate_does() {
        let samples = noise(1, 11);
        let audio = |rate, samples: &[f32]| Audio::new(rate, vec![samples.to_vec()]);
        assert!(audio(8000, &samples) == audio(8000, &samples) && audio(8000, &samples) != audio(8001, &samples));
        for frame in 0..samples.len() {
            let mut other = samples.clone();
            other[frame] = -other[frame];
            assert!(audio(8000, &samples) != audio(8000, &other), "{frame}");
        }
    }
}
