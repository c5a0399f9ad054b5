//! The settings of an export.

use std::ops::RangeInclusive;

use super::format::SoundFormat;
use crate::dsp::{Quality, SimdLevel};
use crate::engine::Stems;
use crate::files::flac::Tags;
use crate::files::quoted;
use crate::files::wav::Bits;

/// What to render, and how.
#[derive(Clone, Debug, PartialEq)]
pub struct Export {
    pub format: SoundFormat,
    pub rate: u32,
    pub bits: Bits,
    pub quality: Quality,
    pub simd: SimdLevel,
    pub threads: usize,
    /// Frames asked of the engine at a time. The samples do not depend on it.
    pub block: usize,
    /// The first position in the order. `None` is the start, or the loop point for [`ExportEnding::Seamless`].
    pub from: Option<usize>,
    /// The last position in the order. `None` is the end.
    pub to: Option<usize>,
    pub ending: ExportEnding,
    /// The longest that tails may ring on, in seconds.
    pub tail: f64,
    pub stems: Option<Stems>,
    /// Whether stems leave out what they send to buses, and each of those buses gets a stem.
    pub dry: bool,
    /// The integrated loudness to bring it to, in LUFS.
    pub loudness: Option<f64>,
    pub removes_dc: bool,
    /// With no title, it has the song's.
    pub tags: Tags,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ExportEnding {
    /// Plays so many times, then lets the tails ring.
    Tail { loops: u32 },
    /// Plays so many times, then goes on looping while it fades out.
    Fade { loops: u32, seconds: f64 },
    /// Plays once, to the exact length, with the tail folded into the start.
    Seamless,
}

impl Default for Export {
    fn default() -> Self {
        Self {
            format: SoundFormat::default(),
            rate: 48_000,
            bits: Bits::default(),
            quality: Quality::default(),
            simd: SimdLevel::best(),
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            block: 4096,
            from: None,
            to: None,
            ending: ExportEnding::Tail { loops: 1 },
            tail: 30.0,
            stems: None,
            dry: false,
            loudness: None,
            removes_dc: false,
            tags: Tags::default(),
        }
    }
}

impl Export {
    pub const MOST_LOOPS: u32 = 999;
    /// Of a tail or a fade.
    pub const MOST_SECONDS: f64 = 300.0;
    const LOUDNESSES: RangeInclusive<f64> = -60.0..=0.0;

    /// Reads `-14` or `-14 LUFS`.
    pub fn parse_loudness(text: &str) -> Result<f64, String> {
        let lowercase = text.trim().to_lowercase().replace(['−', '–'], "-");
        let loudness = lowercase.strip_suffix("lufs").unwrap_or(&lowercase).trim().parse().ok();
        let (least, most) = Self::LOUDNESSES.into_inner();
        let cause = || format!("{} is no loudness; give LUFS from {least} to {most}, such as -14", quoted(text));
        loudness.filter(|loudness| Self::LOUDNESSES.contains(loudness)).ok_or_else(cause)
    }
}
