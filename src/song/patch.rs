//! A patch: a voice graph, its pool and its effects.

use std::collections::BTreeMap;

use super::{Graph, Oversample};
use crate::modules::{OptionValue, Zone};

#[derive(Clone, Debug, PartialEq)]
pub struct Patch {
    pub name: String,
    /// A line on what it is.
    pub about: String,
    /// The size of the pool.
    pub voices: u32,
    pub mode: VoiceMode,
    pub steal: Steal,
    /// Seconds that a mono or legato voice takes to reach a new note.
    pub glide: f64,
    pub next_note: NextNote,
    /// Seconds that [`NextNote::Fade`] takes.
    pub fade_out: f64,
    /// Which of the notes that a track has left on this patch its next one there ends, and how.
    pub duplicates: Duplicates,
    pub duplicate_action: NextNote,
    /// Semitones by which a full pitch bend moves a note.
    pub bend_range: f64,
    /// Where controllers stand until they are moved: by number, a value from 0 to 127.
    pub controllers: BTreeMap<u8, u8>,
    /// Whether velocity scales each voice's output.
    pub velocity: bool,
    pub oversample: Oversample,
    pub voice: Graph,
    /// Run once, on the sum of the voices.
    pub effects: Graph,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum VoiceMode {
    #[default]
    Poly,
    /// One note at a time, each struck anew.
    Mono,
    /// One note at a time. A note that overlaps the last only changes its pitch.
    Legato,
}

/// Which voice gives way in a full pool. Released voices always go before held ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Steal {
    #[default]
    Oldest,
    Newest,
    Lowest,
    Highest,
    Quietest,
    Random,
}

/// What a track's next note does to the last one that it played on this patch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NextNote {
    #[default]
    Release,
    Cut,
    /// It stays held while it fades out.
    Fade,
    /// It stays held until it falls silent, is stolen, or the song stops.
    Continue,
}

/// Which earlier notes of a track a new note on the same patch takes for its duplicates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Duplicates {
    #[default]
    None,
    SameKey,
    All,
}

// So that `Arc` takes a shared patch as equal without looking inside. A valid song holds no NaN.
impl Eq for Patch {}

impl Patch {
    pub const DEFAULT_VOICES: u32 = 16;
    pub const DEFAULT_FADE_OUT: f64 = 0.5;

    pub fn new(name: impl Into<String>, voice: Graph) -> Self {
        Self {
            name: name.into(),
            about: String::new(),
            voices: Self::DEFAULT_VOICES,
            mode: VoiceMode::default(),
            steal: Steal::default(),
            glide: 0.0,
            next_note: NextNote::default(),
            fade_out: Self::DEFAULT_FADE_OUT,
            duplicates: Duplicates::default(),
            duplicate_action: NextNote::Cut,
            bend_range: 2.0,
            controllers: BTreeMap::new(),
            velocity: true,
            oversample: Oversample::None,
            voice,
            effects: Graph::plain_effects(),
        }
    }

    /// Those of all samplers in its voice.
    pub fn zones(&self) -> Vec<&Zone> {
        let mut zones = Vec::new();
        self.voice.visit_options(&mut |_, options, _| zones.extend(options.iter().flat_map(OptionValue::as_zones)));
        zones
    }

    /// How many notes can sound at once.
    pub fn polyphony(&self) -> usize {
        if self.mode == VoiceMode::Poly { self.voices.max(1) as usize } else { 1 }
    }
}

impl VoiceMode {
    /// Each with its word in a file.
    pub const NAMED: [(&'static str, Self); 3] = [("poly", Self::Poly), ("mono", Self::Mono), ("legato", Self::Legato)];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}

impl Steal {
    /// Each with its word in a file.
    pub const NAMED: [(&'static str, Self); 6] = [
        ("oldest", Self::Oldest),
        ("newest", Self::Newest),
        ("lowest", Self::Lowest),
        ("highest", Self::Highest),
        ("quietest", Self::Quietest),
        ("random", Self::Random),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}

impl NextNote {
    /// Each with its word in a file.
    pub const NAMED: [(&'static str, Self); 4] =
        [("release", Self::Release), ("cut", Self::Cut), ("fade", Self::Fade), ("continue", Self::Continue)];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}

impl Duplicates {
    /// Each with its word in a file.
    pub const NAMED: [(&'static str, Self); 3] =
        [("none", Self::None), ("same-key", Self::SameKey), ("all", Self::All)];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}
