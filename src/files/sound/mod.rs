//! Reads sound files.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::limits::SOUND_BYTES;
use super::wav;
use crate::modules::Audio;

/// Of the files that are read, in lower case.
pub const EXTENSIONS: &[&str] = &["wav"];

/// How much of a file to read.
#[derive(Clone, Copy)]
pub struct Extent<'a> {
    /// A sound that takes more than this once decoded is refused.
    pub most_bytes: usize,
    /// Only so much of its start is wanted.
    pub seconds: Option<f64>,
    /// Once another thread sets this, the reading soon fails.
    pub is_cancelled: Option<&'a AtomicBool>,
}

/// What a sound file held.
#[derive(Clone, Debug)]
pub struct Decoded {
    pub audio: Arc<Audio>,
    /// The length of the whole sound, if the file states it or all of it was read.
    pub whole_frames: Option<u64>,
    /// Such as `WAV, 24 bits` or `MP3`.
    pub encoding: String,
    /// What was odd or left out, each a clause without the path.
    pub remarks: Vec<String>,
}

impl Extent<'_> {
    pub const WHOLE: Self = Self { most_bytes: SOUND_BYTES, seconds: None, is_cancelled: None };
}

/// The error is a cause, without the path.
pub fn read(path: &Path, extent: Extent) -> Result<Decoded, String> {
    let audio = Arc::new(wav::read(path, extent.most_bytes)?);
    Ok(Decoded { whole_frames: Some(audio.frames() as u64), audio, encoding: "WAV".into(), remarks: Vec::new() })
}
