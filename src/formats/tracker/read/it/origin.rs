//! Tells which tracker wrote an IT.

use super::super::fields::Fields;
use super::super::text::Charset;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Or Schism Tracker, which keeps its rules and its letters.
    ImpulseTracker,
    /// Or OpenMPT, whose settings then say how it plays.
    ModPlug,
    /// OpenMPT's export for other trackers.
    OpenMptExport,
    Other,
}

impl Origin {
    pub fn of(file: &[u8]) -> Self {
        // The version that wrote it, and the oldest that can read it.
        match (file.word(40), file.word(42)) {
            (0x5000..0x6000, _) if file.has(60, b"OMPT") => Self::ModPlug,
            (0x5000..0x6000, _) => Self::OpenMptExport,
            (0x888..0x1000, _) | (_, 0x888) | (0x300, 0x300) => Self::ModPlug,
            (0x217, 0x200) | (0x214, 0x202) if file.long(60) == 0 => Self::ModPlug,
            (..0x2000, _) => Self::ImpulseTracker,
            _ => Self::Other,
        }
    }

    pub fn charset(self) -> Charset {
        match self {
            Self::ImpulseTracker => Charset::Dos,
            Self::ModPlug | Self::OpenMptExport => Charset::Windows,
            Self::Other => Charset::Modern,
        }
    }
}
