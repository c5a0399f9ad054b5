//! The formats that a render is written in.

use std::path::Path;

use crate::files::has_extension;
use crate::files::wav::Bits;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SoundFormat {
    #[default]
    Wav,
    Flac,
}

impl SoundFormat {
    /// Each with its word on the command line, which is also its extension.
    pub const NAMED: [(&'static str, Self); 2] = [("wav", Self::Wav), ("flac", Self::Flac)];

    /// The one that a file's name asks for.
    pub fn of(path: &Path) -> Option<Self> {
        Self::NAMED.into_iter().find(|(extension, _)| has_extension(path, &[extension])).map(|(_, format)| format)
    }

    /// The one that is asked for, by the file's name or outright. Both must agree.
    pub fn choose(path: &Path, stated: Option<Self>) -> Result<Self, String> {
        match (Self::of(path), stated) {
            (Some(named), Some(stated)) if named != stated => {
                Err(format!("{} is a name for {}, but the format is {}", path.display(), named.name(), stated.name()))
            }
            (named, _) => Ok(named.or(stated).unwrap_or_default()),
        }
    }

    pub fn extension(self) -> &'static str {
        Self::NAMED[self as usize].0
    }

    pub fn name(self) -> String {
        self.extension().to_uppercase()
    }

    pub fn check(self, bits: Bits) -> Result<(), String> {
        match (self, bits) {
            (Self::Flac, Bits::Float) => Err("FLAC holds no floats; choose 16 or 24 bits, or WAV".into()),
            _ => Ok(()),
        }
    }

    pub(super) fn most_frames(self, bits: Bits) -> u64 {
        match self {
            Self::Wav => bits.most_frames(),
            // FLAC itself could hold more, but this is a day and more at the usual rates.
            Self::Flac => u64::from(u32::MAX) - 1,
        }
    }

    /// Why a sound cannot be longer than [`Self::most_frames`].
    pub(super) fn limit(self, bits: Bits, rate: u32) -> String {
        let minutes = self.most_frames(bits) / u64::from(rate) / 60;
        match self {
            Self::Wav => format!("a WAV file ends at 4 GB, which is {minutes} minutes at this rate and depth"),
            Self::Flac => format!("a render ends after {minutes} minutes at this rate"),
        }
    }
}
