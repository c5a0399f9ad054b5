//! A tracker module as its file states it, in one shape for all four formats. Nothing here is yet translated.

use std::ops::Range;

/// Whose rules its patterns follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Family {
    #[default]
    Mod,
    Xm,
    S3m,
    It,
}

#[derive(Clone, Debug, Default)]
pub struct Source {
    pub family: Family,
    pub quirks: Quirks,
    pub title: String,
    /// Lines end in `\n`.
    pub message: String,
    /// Ticks in a row, at least 1.
    pub speed: u8,
    pub tempo: u8,
    /// 0 to 128.
    pub global_volume: u8,
    /// What a full-scale sample at full volume, panned to one side, gives there.
    pub gain: f64,
    /// The position at which it starts again.
    pub restart: usize,
    pub channels: Vec<Channel>,
    pub order: Vec<Entry>,
    /// Every pattern that the order names is here, if only as an empty one.
    pub patterns: Vec<Pattern>,
    pub samples: Vec<Sample>,
    /// `None` if cells name samples.
    pub instruments: Option<Vec<Instrument>>,
}

/// What the header, or the tracker that wrote the file, says about how it plays.
#[derive(Clone, Copy, Debug, Default)]
pub struct Quirks {
    /// Slides move in semitones, and not in Amiga periods.
    pub linear_slides: bool,
    /// Slides stop at the ends of the Amiga's three octaves.
    pub amiga_limits: bool,
    /// It was written for the Amiga's own sound chip, and not on a PC.
    pub amiga: bool,
    /// S3M: volume slides act on a row's first tick too.
    pub fast_volume_slides: bool,
    /// IT's two switches of these names.
    pub old_effects: bool,
    pub compatible_glide: bool,
    /// IT: filters reach higher, as ModPlug Tracker's may.
    pub wide_filter: bool,
    /// The last three bits of a fine tuning are dropped, as FastTracker 2 drops them.
    pub coarse_finetune: bool,
    /// An instrument number with no new note changes the sample that is playing.
    pub swaps_samples: bool,
    /// S3M: its notes are in even steps, because a later tracker with no table of periods wrote it.
    pub even_tuning: bool,
    /// Notes fade in, as FastTracker 2's do.
    pub soft_attack: bool,
    /// Panning keeps the power even, as FastTracker 2's does. Otherwise the two sides add up to the same.
    pub even_power_pan: bool,
    /// Scream Tracker 3, FastTracker 2 or Impulse Tracker wrote it, or a tracker that keeps their oddities. ModPlug
    /// Tracker and old versions of OpenMPT do not.
    pub faithful: bool,
}

#[derive(Clone, Debug)]
pub struct Channel {
    pub name: String,
    /// 0 to 256.
    pub pan: u16,
    pub is_surround: bool,
    /// 0 to 64.
    pub volume: u8,
    pub is_muted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Pattern(usize),
    /// `+++`, which is passed over.
    Skip,
    /// `---`, which ends a subsong.
    End,
}

#[derive(Clone, Debug, Default)]
pub struct Pattern {
    pub name: String,
    /// At least one row. Each holds its filled cells with their channels, in rising order.
    pub rows: Vec<Vec<(usize, Cell)>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    pub note: Option<Note>,
    /// From 1; 0 is none. It may name one that is not there.
    pub instrument: u8,
    pub column: Option<Column>,
    pub effect: Option<(Command, u8)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Note {
    /// Semitones above C-0, below [`NOTES`]. A sample plays at its own rate on [`Family::middle_note`].
    On(u8),
    Off,
    Cut,
    Fade,
}

pub const NOTES: usize = 120;

/// The volume column. A slide's number is the digit in the file, so 0 may mean the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    /// 0 to 64.
    Volume(u8),
    /// 0 to 256.
    Pan(u16),
    VolumeUp(u8),
    VolumeDown(u8),
    FineVolumeUp(u8),
    FineVolumeDown(u8),
    VibratoSpeed(u8),
    VibratoDepth(u8),
    PanLeft(u8),
    PanRight(u8),
    /// These three are scaled to the digits of the effect that does the same.
    Glide(u8),
    SlideUp(u8),
    SlideDown(u8),
}

/// An effect. Its digits are those in the file, and mean what its family says, except where noted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Arpeggio,
    SlideUp,
    SlideDown,
    /// XM's `X1x` and `X2x`.
    ExtraFineSlide,
    Glide,
    Vibrato,
    FineVibrato,
    GlideAndVolumeSlide,
    VibratoAndVolumeSlide,
    Tremolo,
    Tremor,
    Volume,
    VolumeSlide,
    ChannelVolume,
    ChannelVolumeSlide,
    GlobalVolume,
    GlobalVolumeSlide,
    /// Scaled to go from 00 to FF. Surround is `S91`.
    Pan,
    PanSlide,
    Panbrello,
    Offset,
    Retrigger,
    KeyOff,
    EnvelopePosition,
    Jump,
    /// The row itself, where the file has it in decimal digits.
    Break,
    Speed,
    Tempo,
    /// `Exy` of MOD and XM.
    ExtendedE,
    /// `Sxy` of S3M and IT.
    ExtendedS,
    /// A `Zxx` whose macro sets the filter, 00 to 7F.
    Cutoff,
    Resonance,
}

#[derive(Clone, Debug, Default)]
pub struct Sample {
    pub name: String,
    /// One or two sides from −1 to 1, or none if it is empty.
    pub sides: Vec<Vec<f32>>,
    /// Frames a second on the middle note, before `transpose` and `finetune`.
    pub rate: u32,
    pub transpose: i8,
    /// In 128ths of a semitone.
    pub finetune: i8,
    /// Each within the sample, and at least two frames long.
    pub looping: Option<SampleLoop>,
    pub sustain: Option<SampleLoop>,
    /// Both 0 to 64. The first is what a note starts with, and the second scales all.
    pub volume: u8,
    pub global_volume: u8,
    /// 0 to 256.
    pub pan: Option<u16>,
    /// That of an XM instrument is given to each of its samples.
    pub vibrato: AutoVibrato,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SampleLoop {
    pub frames: Range<u32>,
    pub is_ping_pong: bool,
}

/// The numbers are those in the file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AutoVibrato {
    pub wave: Wave,
    pub speed: u8,
    pub depth: u8,
    pub sweep: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wave {
    #[default]
    Sine,
    Square,
    RampUp,
    RampDown,
    Random,
}

#[derive(Clone, Debug, Default)]
pub struct Instrument {
    pub name: String,
    /// For each of the [`NOTES`]: a position among the samples, and the note that it is played at.
    pub keys: Vec<Option<(usize, u8)>>,
    /// Those that are switched on. Levels go from 0 to 64 for volume, and from −32 to 32 for the others.
    pub volume_envelope: Option<Envelope>,
    pub pan_envelope: Option<Envelope>,
    pub pitch_envelope: Option<Envelope>,
    pub filter_envelope: Option<Envelope>,
    /// The 32,768ths of its level that a fading note loses in each tick.
    pub fade_out: u32,
    /// 0 to 128.
    pub global_volume: u8,
    /// 0 to 256.
    pub pan: Option<u16>,
    /// −32 to 32, and the note at which it has no effect.
    pub pitch_pan: (i8, u8),
    /// In percent, and in 64ths of the whole width.
    pub volume_swing: u8,
    pub pan_swing: u8,
    /// Both 0 to 127.
    pub cutoff: Option<u8>,
    pub resonance: Option<u8>,
    pub new_note: NoteAction,
    pub duplicate: Option<(DuplicateCheck, NoteAction)>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Envelope {
    /// At least one, each a tick and a level. The first is at tick 0, and none is earlier than the one before.
    pub points: Vec<(u16, i8)>,
    /// The positions of a first and a last point, which are there and in order.
    pub sustain: Option<(usize, usize)>,
    pub repeat: Option<(usize, usize)>,
    pub carries: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NoteAction {
    #[default]
    Cut,
    Continue,
    Off,
    Fade,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DuplicateCheck {
    Note,
    Sample,
    Instrument,
}

impl Family {
    /// C-5 in an IT. In the others it is C-4, which for a MOD is the period 428.
    pub fn middle_note(self) -> u8 {
        if self == Self::It { 60 } else { 48 }
    }
}

impl Source {
    /// The pattern at a position in the order, with its number.
    pub fn pattern_at(&self, position: usize) -> Option<(usize, &Pattern)> {
        match self.order.get(position)? {
            Entry::Pattern(number) => Some((*number, &self.patterns[*number])),
            Entry::Skip | Entry::End => None,
        }
    }

    /// Whether its notes come from a table of whole periods.
    pub fn has_period_table(&self) -> bool {
        match self.family {
            Family::Mod | Family::Xm => !self.quirks.linear_slides,
            Family::S3m => !self.quirks.even_tuning,
            Family::It => false,
        }
    }

    pub fn uses(&self, command: Command) -> bool {
        let mut cells = self.patterns.iter().flat_map(|pattern| &pattern.rows).flatten();
        cells.any(|(_, cell)| cell.effect.is_some_and(|effect| effect.0 == command))
    }

    pub fn moves_global_volume(&self) -> bool {
        self.uses(Command::GlobalVolume) || self.uses(Command::GlobalVolumeSlide)
    }

    /// By the number that a cell gives it.
    pub fn instrument(&self, number: u8) -> Option<&Instrument> {
        self.instruments.as_ref()?.get(usize::from(number).checked_sub(1)?)
    }

    /// The position of the sample that an instrument plays for a note, and the note that it is played at.
    pub fn sample_for(&self, instrument: u8, note: u8) -> Option<(usize, u8)> {
        let found = match self.instruments {
            Some(_) => *self.instrument(instrument)?.keys.get(usize::from(note))?,
            None => Some((usize::from(instrument).checked_sub(1)?, note)),
        };
        found.filter(|(sample, _)| *sample < self.samples.len())
    }
}

impl Sample {
    /// In semitones above its rate.
    pub fn tuning(&self, source: &Source) -> f64 {
        f64::from(self.transpose)
            + f64::from(if source.quirks.coarse_finetune { self.finetune & !7 } else { self.finetune }) / 128.0
    }

    pub fn frames(&self) -> usize {
        self.sides.first().map_or(0, Vec::len)
    }
}
