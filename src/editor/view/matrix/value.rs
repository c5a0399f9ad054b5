//! What a row holds of its own: a number, a choice, a drawing or a file. Modules and the patch's settings look alike here.

use super::row::{MatrixRow, PatchSetting, RowPart};
use crate::document::Outcome;
use crate::modules::{Input, Measure, OptionKind, OptionValue};
use crate::song::edit::Site;
use crate::song::{Duplicates, GraphRef, ModuleKind, NextNote, Oversample, Patch, Song, Steal, VoiceMode, limits};

#[derive(Clone, Debug)]
pub enum RowValue<'a> {
    Number {
        spec: &'static Input,
        value: f64,
    },
    Choice {
        words: Vec<&'static str>,
        chosen: usize,
        help: &'static str,
    },
    /// Harmonics, cycles or a sound file.
    Data {
        value: &'a OptionValue,
        help: &'static str,
    },
    Nothing,
}

pub static POOL: Input = Input::new(
    "voices",
    Measure::Number,
    Patch::DEFAULT_VOICES as f64,
    (*limits::VOICES.start() as f64, *limits::VOICES.end() as f64),
    "how many notes can sound at once",
)
.slider(1.0, 32.0);

static GLIDE: Input = Input::new(
    "glide",
    Measure::Seconds,
    0.0,
    (*limits::GLIDE_SECONDS.start(), *limits::GLIDE_SECONDS.end()),
    "how long a mono or legato voice takes to reach a new note",
);

static FADE_OUT: Input = Input::new(
    "fade_out",
    Measure::Seconds,
    Patch::DEFAULT_FADE_OUT,
    (*limits::FADE_OUT_SECONDS.start(), *limits::FADE_OUT_SECONDS.end()),
    "how long the last note takes to go, if next_note is fade",
)
.slider(0.005, 20.0);

fn oversample_value(oversample: Oversample) -> RowValue<'static> {
    RowValue::Choice {
        words: Oversample::NAMED.map(|named| named.0).to_vec(),
        chosen: oversample as usize,
        help: "runs it so many times faster, for cleaner sync, FM and drive",
    }
}

impl PatchSetting {
    fn value(self, patch: &Patch) -> RowValue<'static> {
        let choice = |words: &[&'static str], chosen, help| RowValue::Choice { words: words.to_vec(), chosen, help };
        match self {
            Self::Voices => RowValue::Number { spec: &POOL, value: patch.voices.into() },
            Self::Glide => RowValue::Number { spec: &GLIDE, value: patch.glide },
            Self::FadeOut => RowValue::Number { spec: &FADE_OUT, value: patch.fade_out },
            Self::NextNote => choice(
                &NextNote::NAMED.map(|named| named.0),
                patch.next_note as usize,
                "what a track's next note does to the last",
            ),
            Self::Duplicates => choice(
                &Duplicates::NAMED.map(|named| named.0),
                patch.duplicates as usize,
                "which of a track's earlier notes on this patch its next one ends",
            ),
            Self::DuplicateAction => {
                choice(&NextNote::NAMED.map(|named| named.0), patch.duplicate_action as usize, "how it ends those")
            }
            Self::Mode => choice(
                &VoiceMode::NAMED.map(|named| named.0),
                patch.mode as usize,
                "poly plays chords, mono one note, legato joins notes that overlap",
            ),
            Self::Steal => choice(
                &Steal::NAMED.map(|named| named.0),
                patch.steal as usize,
                "which note gives way when every voice is busy",
            ),
            Self::Velocity => choice(&["on", "off"], usize::from(!patch.velocity), "whether harder notes are louder"),
            Self::Oversample => oversample_value(patch.oversample),
        }
    }

    /// A choice is set by the position of its word.
    fn set(self, patch: &mut Patch, value: f64) {
        match self {
            Self::Voices => patch.voices = value.round() as u32,
            Self::Glide => patch.glide = value,
            Self::FadeOut => patch.fade_out = value,
            Self::NextNote => patch.next_note = NextNote::NAMED[value as usize].1,
            Self::Duplicates => patch.duplicates = Duplicates::NAMED[value as usize].1,
            Self::DuplicateAction => patch.duplicate_action = NextNote::NAMED[value as usize].1,
            Self::Mode => patch.mode = VoiceMode::NAMED[value as usize].1,
            Self::Steal => patch.steal = Steal::NAMED[value as usize].1,
            Self::Velocity => patch.velocity = value == 0.0,
            Self::Oversample => patch.oversample = Oversample::NAMED[value as usize].1,
        }
    }
}

impl RowValue<'_> {
    pub fn help(&self) -> &'static str {
        match self {
            Self::Number { spec, .. } => spec.help,
            Self::Choice { help, .. } | Self::Data { help, .. } => help,
            Self::Nothing => "",
        }
    }

    /// Sound and gates come through pipes, so their own setting shows only where it has been changed.
    pub fn has_slider(&self) -> bool {
        let Self::Number { spec, value } = self else { return false };
        !matches!(spec.measure, Measure::Sound | Measure::Gate) || *value != spec.default
    }
}

impl MatrixRow {
    pub fn value<'a>(&self, song: &'a Song, site: &Site) -> RowValue<'a> {
        let module = site.module(song, &self.module).ok();
        match (&self.part, module.map(|module| &module.kind), site.graph) {
            (RowPart::Input(name), ..) => match module.and_then(|module| module.input(name)) {
                Some(input) => RowValue::Number { spec: input.spec, value: input.value },
                None => RowValue::Nothing,
            },
            (&RowPart::Option(index), Some(ModuleKind::Builtin { spec, options, .. }), _) if index < options.len() => {
                let (help, value) = (spec.options[index].help, &options[index]);
                match spec.options[index].kind {
                    OptionKind::Choice(words) => {
                        RowValue::Choice { words: words.to_vec(), chosen: value.as_choice(), help }
                    }
                    _ => RowValue::Data { value, help },
                }
            }
            (RowPart::Setting(PatchSetting::Oversample), ..) if !site.within.is_empty() => {
                site.graph(song).map_or(RowValue::Nothing, |graph| oversample_value(graph.oversample))
            }
            (RowPart::Setting(setting), _, GraphRef::Voice(index)) => {
                song.instruments.get(index).map_or(RowValue::Nothing, |instrument| setting.value(&instrument.patch))
            }
            _ => RowValue::Nothing,
        }
    }

    /// Sets its number, or chooses the word at this position.
    pub fn set(&self, song: &mut Song, site: &Site, value: f64) -> Outcome {
        match (&self.part, site.graph) {
            (RowPart::Input(name), _) => *site.module_mut(song, &self.module)?.value_mut(name).ok_or(NO_VALUE)? = value,
            (RowPart::Option(_), _) => *self.option_mut(song, site)? = OptionValue::Choice(value as usize),
            (RowPart::Setting(PatchSetting::Oversample), _) if !site.within.is_empty() => {
                site.graph_mut(song)?.oversample = Oversample::NAMED[value as usize].1
            }
            (RowPart::Setting(setting), GraphRef::Voice(index)) => setting.set(song.patch_mut(index)?, value),
            _ => return Err(NO_VALUE.into()),
        }
        Ok(())
    }

    pub fn option_mut<'a>(&self, song: &'a mut Song, site: &Site) -> Outcome<&'a mut OptionValue> {
        match (&self.part, &mut site.module_mut(song, &self.module)?.kind) {
            (&RowPart::Option(index), ModuleKind::Builtin { options, .. }) if index < options.len() => {
                Ok(&mut options[index])
            }
            _ => Err(NO_VALUE.into()),
        }
    }
}

pub const NO_VALUE: &str = "This row has no value of its own";
