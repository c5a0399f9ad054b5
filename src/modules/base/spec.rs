//! How a module type describes itself. Loading, validation, the matrix and the reference all read this.

use super::input::Input;
use super::option::{OptionSpec, OptionValue};
use super::tuned_pitches::TunedPitches;
use super::unit::UnitFactory;
use crate::dsp::{Pace, Quality, SimdLevel};

/// One module type.
pub struct Spec {
    /// What follows `type:` in a file.
    pub name: &'static str,
    pub family: Family,
    /// One sentence on what it does.
    pub about: &'static str,
    /// The first is the main input.
    pub inputs: &'static [Input],
    /// The first is the main output.
    pub outputs: &'static [Output],
    pub options: &'static [OptionSpec],
    pub role: Role,
}

/// Where a module type is listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    Source,
    Modulator,
    Filter,
    Effect,
    Utility,
}

/// What the engine does with a module.
#[derive(Clone, Copy)]
pub enum Role {
    /// Runs DSP.
    Dsp {
        build: fn(&Setup) -> Box<dyn UnitFactory>,
        /// How fast its outputs can move.
        pace: fn(&Setup) -> OutputPace,
        /// See [`Role::with_tables`].
        tables: Option<Tables>,
    },
    /// Gives the audio input, which the engine is handed with each block.
    Live,
    /// Becomes an input of the patch that holds it.
    Inlet,
    /// Becomes an output of the patch that holds it.
    Outlet,
}

/// What can be known of a module's tables from its options, without building them.
#[derive(Clone, Copy)]
pub struct Tables {
    /// At a sample rate.
    pub bytes: fn(&[OptionValue], f32) -> usize,
    pub sound_use: fn(&[OptionValue]) -> Option<SoundUse>,
}

/// What a module makes of its sound file.
#[derive(Debug, PartialEq)]
pub struct SoundUse {
    /// Such as `64 waves of 256 frames`.
    pub summary: String,
    /// What was guessed or left out.
    pub remark: Option<String>,
}

/// How fast a module's outputs can move, which decides how often its listeners compute coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutputPace {
    /// Always this pace.
    Fixed(Pace),
    /// As fast as its fastest input. Only for a module with no state.
    OfInputs,
}

impl Role {
    /// A module that makes audio.
    pub const fn audio(build: fn(&Setup) -> Box<dyn UnitFactory>) -> Self {
        Self::Dsp { build, pace: |_| OutputPace::Fixed(Pace::Audio), tables: None }
    }

    /// A module that makes audio from large tables, whose `bytes` are known from its options and the rate.
    /// Equal modules share one factory, so it may depend on nothing but those and the quality.
    pub const fn with_tables(
        build: fn(&Setup) -> Box<dyn UnitFactory>,
        bytes: fn(&[OptionValue], f32) -> usize,
    ) -> Self {
        Self::with_sound_tables(build, Tables { bytes, sound_use: |_| None })
    }

    /// As [`Self::with_tables`], for tables that are made from a sound file.
    pub const fn with_sound_tables(build: fn(&Setup) -> Box<dyn UnitFactory>, tables: Tables) -> Self {
        Self::Dsp { build, pace: |_| OutputPace::Fixed(Pace::Audio), tables: Some(tables) }
    }

    /// A module that makes a control signal, such as an envelope.
    pub const fn slow(build: fn(&Setup) -> Box<dyn UnitFactory>) -> Self {
        Self::Dsp { build, pace: |_| OutputPace::Fixed(Pace::Slow), tables: None }
    }

    /// A module whose outputs depend on nothing but its present inputs.
    pub const fn stateless(build: fn(&Setup) -> Box<dyn UnitFactory>) -> Self {
        Self::Dsp { build, pace: |_| OutputPace::OfInputs, tables: None }
    }
}

/// One output of a module type.
#[derive(Debug)]
pub struct Output {
    pub name: &'static str,
    pub help: &'static str,
}

impl Output {
    /// The main output.
    pub const fn main(help: &'static str) -> Self {
        Self { name: "out", help }
    }
}

/// What a module is built from. `fixed` may shape its DSP only through [`Setup::ceiling`] and
/// [`Setup::is_unused`], since an edit that changes neither keeps the module that is running.
pub struct Setup<'a> {
    /// Samples a second.
    pub rate: f32,
    /// How many times that is the song's rate.
    pub oversample: usize,
    pub quality: Quality,
    pub simd: SimdLevel,
    pub options: &'a [OptionValue],
    /// For each input, its value if no pipe or automation can move it.
    pub fixed: &'a [Option<f64>],
    pub inputs: &'static [Input],
    /// Whether it is copied for each voice of a pool.
    pub in_voice: bool,
    /// Whether anything listens to an output other than the main one.
    pub uses_further_outputs: bool,
    /// The song's, for a type that [follows it](Spec::follows_tuning).
    pub tuning: Option<&'a TunedPitches>,
}

impl Setup<'_> {
    /// The most that an input marked [`Input::sizes_memory`] can reach.
    ///
    /// A pool multiplies memory by its voices, so there a fixed value gets only the power of two above it.
    pub fn ceiling(&self, input: usize) -> f32 {
        let max = self.inputs[input].max;
        match self.fixed[input] {
            Some(value) if self.in_voice => value.max(max / 64.0).log2().ceil().exp2().min(max) as f32,
            _ => max as f32,
        }
    }

    /// Whether an input marked [`Input::picks_dsp`] stays at its default.
    pub fn is_unused(&self, input: usize) -> bool {
        self.fixed[input] == Some(self.inputs[input].default)
    }

    /// The position of the chosen word in a choice option.
    pub fn choice(&self, option: usize) -> usize {
        self.options[option].as_choice()
    }
}

impl Spec {
    pub fn input_index(&self, name: &str) -> Option<usize> {
        self.inputs.iter().position(|input| input.name == name)
    }

    /// Whether it is built with the song's tuning, and anew when that changes.
    pub fn follows_tuning(&self) -> bool {
        self.inputs.iter().any(|input| input.follows_tuning)
    }

    pub fn sound_use(&self, options: &[OptionValue]) -> Option<SoundUse> {
        let Role::Dsp { tables: Some(tables), .. } = self.role else { return None };
        (tables.sound_use)(options)
    }

    pub fn option_index(&self, name: &str) -> Option<usize> {
        self.options.iter().position(|option| option.name == name)
    }
}

impl PartialEq for Spec {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl std::fmt::Debug for Spec {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}

impl Family {
    pub fn title(self) -> &'static str {
        match self {
            Self::Source => "Sources",
            Self::Modulator => "Modulators",
            Self::Filter => "Filters",
            Self::Effect => "Effects",
            Self::Utility => "Utilities",
        }
    }
}
