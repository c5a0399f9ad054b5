//! The parameters, and their present values. Projects hold their ids and ranges, so neither can ever change.

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::menu::SLOTS;

pub const MACROS: usize = 8;
const FIRST_MACRO_ID: u32 = 100;
/// In dB. The lowest is silence. 0 lies at three quarters, which a host that keeps floats from 0 to 1 holds exactly.
const VOLUME: RangeInclusive<f64> = -60.0..=20.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Param {
    /// A slot of the menu.
    Patch,
    Volume,
    /// The turn of the patch's macro at this position.
    Macro(usize),
}

/// Every one starts at 0.
#[derive(Default)]
pub struct Values([AtomicU64; Param::COUNT]);

impl Param {
    pub const COUNT: usize = 2 + MACROS;

    /// In the order in which a host shows them.
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Patch, Self::Volume].into_iter().chain((0..MACROS).map(Self::Macro))
    }

    pub fn with_id(id: u32) -> Option<Self> {
        Self::all().find(|param| param.id() == id)
    }

    pub fn id(self) -> u32 {
        match self {
            Self::Patch => 0,
            Self::Volume => 1,
            Self::Macro(index) => FIRST_MACRO_ID + index as u32,
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Patch => "Patch".into(),
            Self::Volume => "Volume".into(),
            Self::Macro(index) => format!("Macro {}", index + 1),
        }
    }

    pub fn range(self) -> RangeInclusive<f64> {
        match self {
            Self::Patch => 0.0..=(SLOTS - 1) as f64,
            Self::Volume => VOLUME,
            Self::Macro(_) => -1.0..=1.0,
        }
    }

    /// The nearest value that it can have, or its default for what is no number.
    pub fn nearest(self, value: f64) -> f64 {
        let (least, most) = self.range().into_inner();
        let value = if value.is_nan() { 0.0 } else { value.clamp(least, most) };
        if self == Self::Patch { value.round() } else { value }
    }

    pub fn index(self) -> usize {
        match self {
            Self::Patch => 0,
            Self::Volume => 1,
            Self::Macro(index) => 2 + index,
        }
    }
}

impl Values {
    pub fn get(&self, param: Param) -> f64 {
        f64::from_bits(self.0[param.index()].load(Ordering::Acquire))
    }

    /// Tells whether that changed it.
    pub fn set(&self, param: Param, value: f64) -> bool {
        let value = param.nearest(value);
        f64::from_bits(self.0[param.index()].swap(value.to_bits(), Ordering::AcqRel)) != value
    }

    pub fn slot(&self) -> usize {
        self.get(Param::Patch) as usize
    }
}

pub fn gain_of(decibels: f64) -> f64 {
    if decibels <= *VOLUME.start() { 0.0 } else { 10_f64.powf(decibels / 20.0) }
}

pub fn volume_text(decibels: f64) -> String {
    let tenths = (decibels * 10.0).round();
    // Adding 0 turns −0 into 0.
    if tenths <= VOLUME.start() * 10.0 { "-inf dB".into() } else { format!("{:.1} dB", tenths / 10.0 + 0.0) }
}

pub fn parse_volume(text: &str) -> Option<f64> {
    let text = text.to_lowercase();
    parse_number(text.trim().trim_end_matches("db"))
}

pub fn parse_number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| !number.is_nan())
}
