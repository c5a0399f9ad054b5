//! Options: the settings of a module that are not numbers, and so take no pipes.

use std::sync::Arc;

/// One option of a module type.
#[derive(Debug)]
pub struct OptionSpec {
    pub name: &'static str,
    pub kind: OptionKind,
    pub help: &'static str,
}

#[derive(Debug)]
pub enum OptionKind {
    /// One of these words. The first is the default.
    Choice(&'static [&'static str]),
    /// The levels of harmonics 1, 2, 3…, each −1 to 1.
    Harmonics { default: &'static [f64], most: usize },
    /// Single cycles, each a list of evenly spaced points from −1 to 1. None by default.
    Cycles { most: usize, most_points: usize },
    /// A WAV file. None by default.
    Sound,
}

#[derive(Clone, Debug, PartialEq)]
pub enum OptionValue {
    Choice(usize),
    Harmonics(Vec<f64>),
    Cycles(Vec<Vec<f64>>),
    Sound(Option<SoundFile>),
}

/// A reference to a WAV file, and what it held.
#[derive(Clone, Debug)]
pub struct SoundFile {
    /// As written in the song.
    pub path: String,
    /// `None` if the file could not be read. The module is then silent, and the reference is kept.
    pub audio: Option<Arc<Audio>>,
}

/// Decoded sound.
#[derive(Debug, PartialEq)]
pub struct Audio {
    pub rate: u32,
    /// One channel or two, of equal length.
    pub channels: Vec<Vec<f32>>,
}

impl PartialEq for SoundFile {
    fn eq(&self, other: &Self) -> bool {
        let same_audio = match (&self.audio, &other.audio) {
            (Some(ours), Some(theirs)) => Arc::ptr_eq(ours, theirs) || ours == theirs,
            (ours, theirs) => ours.is_none() && theirs.is_none(),
        };
        self.path == other.path && same_audio
    }
}

impl OptionSpec {
    pub const fn choice(name: &'static str, words: &'static [&'static str], help: &'static str) -> Self {
        Self { name, kind: OptionKind::Choice(words), help }
    }

    pub fn default_value(&self) -> OptionValue {
        match self.kind {
            OptionKind::Choice(_) => OptionValue::Choice(0),
            OptionKind::Harmonics { default, .. } => OptionValue::Harmonics(default.to_vec()),
            OptionKind::Cycles { .. } => OptionValue::Cycles(Vec::new()),
            OptionKind::Sound => OptionValue::Sound(None),
        }
    }
}

impl OptionValue {
    pub fn as_choice(&self) -> usize {
        match self {
            Self::Choice(index) => *index,
            _ => 0,
        }
    }

    pub fn as_audio(&self) -> Option<&Arc<Audio>> {
        match self {
            Self::Sound(Some(file)) => file.audio.as_ref(),
            _ => None,
        }
    }
}
