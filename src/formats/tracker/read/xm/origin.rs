//! Tells which tracker wrote an XM. Many give FastTracker 2's name, so their habits must give them away.

use super::super::fields::Fields;
use super::super::mixing::Mixer;
use super::super::modplug::Chunks;
use super::super::text::Charset;
use super::layout::{INSTRUMENT_BYTES, LAST_VERSION, Layout};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    FastTracker,
    /// A later tracker that has its pan law.
    Heir,
    ModPlug {
        has_even_power_pan: bool,
    },
    OpenMpt {
        has_even_power_pan: bool,
    },
    /// It gives FastTracker 2's name, and is not known.
    Lookalike,
    Other,
}

impl Origin {
    pub fn of(file: &[u8], layout: &Layout, chunks: &Chunks) -> Self {
        match file.part(38, 20) {
            b"FastTracker v2.00   " if file.long(60) == 276 => Self::by_habits(file, layout, chunks),
            b"FastTracker v2.00   " => Self::Lookalike,
            b"FastTracker v 2.00  " => Self::ModPlug { has_even_power_pan: false },
            b"Fasttracker II clone" => Self::FastTracker,
            // It has given its version for as long as it has had the pan law.
            name if name.starts_with(b"MilkyTracker ") && name.byte(13) != b' ' => Self::Heir,
            name if name.starts_with(b"OpenMPT ") => {
                Self::OpenMpt { has_even_power_pan: name >= b"OpenMPT 1.22.07.19".as_slice() }
            }
            _ => Self::Other,
        }
    }

    fn by_habits(file: &[u8], layout: &Layout, chunks: &Chunks) -> Self {
        let headers = || layout.instruments.iter().map(|instrument| instrument.header);
        // FastTracker 2 stores 33 bytes of an instrument with no samples, and ModPlug Tracker all of them.
        let odd = headers().find(|header| header.len() >= 29 && header.word(27) == 0 && header.len() != 33);
        let is_modplugs = |header: &[u8]| header.len() == INSTRUMENT_BYTES && header.long(29) == 0;
        let has_midi = headers().any(|header| header.long(241) != 0 || header.byte(247) != 0);
        let is_modplug = !has_midi && odd.map_or(chunks.are_there, is_modplugs);
        // FastTracker 2 pads a title with spaces, and states the length of each sample's name.
        let has_spaces = !file.part(17, 20).contains(&0);
        let mut samples = layout.instruments.iter().flat_map(|instrument| &instrument.samples);
        let has_lengths = samples.any(|sample| !matches!(sample.header.byte(17), 0 | 0xAD));
        match odd {
            _ if file.word(58) < LAST_VERSION => Self::FastTracker,
            _ if is_modplug => Self::ModPlug { has_even_power_pan: has_spaces },
            None if has_spaces => Self::FastTracker,
            None if !has_midi && !has_lengths => Self::ModPlug { has_even_power_pan: false },
            _ => Self::Lookalike,
        }
    }

    /// Whether the effects that ModPlug Tracker added are meant.
    pub fn is_modplug(self) -> bool {
        matches!(self, Self::ModPlug { .. } | Self::OpenMpt { .. })
    }

    pub fn mixer(self) -> Mixer {
        match self {
            Self::FastTracker | Self::Heir | Self::OpenMpt { has_even_power_pan: true } => Mixer::FastTracker,
            Self::ModPlug { has_even_power_pan: true } => Mixer::FastTracker,
            Self::ModPlug { .. } => Mixer::ModPlug,
            _ => Mixer::Usual,
        }
    }

    pub fn charset(self) -> Charset {
        match self {
            Self::FastTracker | Self::Lookalike => Charset::Dos,
            Self::ModPlug { .. } | Self::OpenMpt { .. } => Charset::Windows,
            Self::Heir | Self::Other => Charset::Modern,
        }
    }
}
