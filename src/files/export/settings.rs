//! The settings of an export.

use crate::dsp::{Quality, SimdLevel};
use crate::files::file_stem_for;
use crate::files::wav::Bits;
use crate::song::Song;

/// What to render, and how.
#[derive(Clone, Debug, PartialEq)]
pub struct Export {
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

/// What gets a file of its own. Each is heard alone through the mix, and all are equally long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stems {
    Instruments,
    Tracks,
}

impl Stems {
    /// Each with its word on the command line.
    pub const NAMED: [(&'static str, Self); 2] = [("instruments", Self::Instruments), ("tracks", Self::Tracks)];

    /// Each part that is not muted: its label, and the song with all the others muted.
    pub(super) fn split(self, song: &Song) -> Vec<(String, Song)> {
        let parts: Vec<_> = match self {
            Self::Instruments => song.instruments.iter().map(|part| (&part.patch.name, part.muted)).collect(),
            Self::Tracks => song.tracks.iter().map(|part| (&part.name, part.muted)).collect(),
        };
        let solo = |(index, (name, _)): (usize, (&String, bool))| {
            let mut song = song.clone();
            let mutes: Vec<_> = match self {
                Self::Instruments => song.instruments.iter_mut().map(|part| &mut part.muted).collect(),
                Self::Tracks => song.tracks.iter_mut().map(|part| &mut part.muted).collect(),
            };
            mutes.into_iter().enumerate().for_each(|(other, muted)| *muted = other != index);
            (format!("{:02}-{}", index + 1, file_stem_for(name)), song)
        };
        parts.into_iter().enumerate().filter(|(_, (_, muted))| !muted).map(solo).collect()
    }
}

impl Default for Export {
    fn default() -> Self {
        Self {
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
        }
    }
}

impl Export {
    pub const MOST_LOOPS: u32 = 999;
    /// Of a tail or a fade.
    pub const MOST_SECONDS: f64 = 300.0;
}
