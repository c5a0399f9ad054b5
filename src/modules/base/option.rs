//! Options: the settings of a module that are not numbers, and so take no pipes.

use std::sync::Arc;

use super::breakpoints::Breakpoints;
use super::sound::{Audio, SoundFile};
use super::zone::Zone;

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
    /// The points of an envelope, with its sustain and its loop.
    Breakpoints,
    /// A sound file. None by default.
    Sound,
    /// Sounds, each with the keys and velocities that play it. None by default.
    Zones,
}

#[derive(Clone, Debug, PartialEq)]
pub enum OptionValue {
    Choice(usize),
    Harmonics(Vec<f64>),
    Cycles(Vec<Vec<f64>>),
    Breakpoints(Breakpoints),
    Sound(Option<SoundFile>),
    Zones(Vec<Zone>),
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
            OptionKind::Breakpoints => OptionValue::Breakpoints(Breakpoints::default()),
            OptionKind::Sound => OptionValue::Sound(None),
            OptionKind::Zones => OptionValue::Zones(Vec::new()),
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

    pub fn as_breakpoints(&self) -> Option<&Breakpoints> {
        if let Self::Breakpoints(shape) = self { Some(shape) } else { None }
    }

    pub fn as_audio(&self) -> Option<&Arc<Audio>> {
        match self {
            Self::Sound(Some(file)) => file.audio.as_ref(),
            _ => None,
        }
    }

    pub fn as_zones(&self) -> &[Zone] {
        if let Self::Zones(zones) = self { zones } else { &[] }
    }

    /// Every sound that it refers to.
    pub fn sounds(&self) -> impl Iterator<Item = &SoundFile> {
        let lone = if let Self::Sound(sound) = self { sound.as_ref() } else { None };
        lone.into_iter().chain(self.as_zones().iter().map(|zone| &zone.sound))
    }

    pub fn sounds_mut(&mut self) -> impl Iterator<Item = &mut SoundFile> {
        let (lone, zones) = match self {
            Self::Sound(sound) => (sound.as_mut(), &mut [][..]),
            Self::Zones(zones) => (None, &mut zones[..]),
            _ => (None, &mut [][..]),
        };
        lone.into_iter().chain(zones.iter_mut().map(|zone| &mut zone.sound))
    }
}
