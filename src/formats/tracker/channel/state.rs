//! What a tracker remembers of a channel, and the cell that is being translated.

use crate::formats::left_out::LeftOut;
use crate::formats::tracker::drafts::{Draft, Wanted};
use crate::formats::tracker::route::Step;
use crate::formats::tracker::source::{self, Cell, Command, Family, Instrument, Sample, Source};
use crate::formats::tracker::usage::Usage;
use crate::song::{EFFECTS, EffectKind};

pub const OPEN_FILTER: (u8, u8) = (127, 0);

/// Each is one place in which a tracker keeps an effect's last digits.
#[derive(Clone, Copy)]
pub enum Memory {
    /// Scream Tracker's one place for most effects.
    Shared,
    Arpeggio,
    SlideUp,
    SlideDown,
    FineSlideUp,
    FineSlideDown,
    ExtraFineSlideUp,
    ExtraFineSlideDown,
    Glide,
    Vibrato,
    Tremolo,
    Panbrello,
    Tremor,
    VolumeSlide,
    FineVolumeUp,
    FineVolumeDown,
    ColumnSlide,
    ChannelVolumeSlide,
    GlobalVolumeSlide,
    PanSlide,
    Offset,
    Retrigger,
    Extended,
}

/// The last note that was struck, until it is cut.
#[derive(Clone, Copy)]
pub struct Voice {
    pub instrument: u8,
    pub sample: usize,
    /// Frames a second, and the frames that it has played, as near as whole rows can tell.
    pub rate: f64,
    pub position: f64,
    /// Until its volume envelope ends, and until that or a fade has silenced it for good.
    pub envelope_ticks_left: f64,
    pub ticks_left: f64,
    pub is_released: bool,
    /// Whether it had nothing to play from the start, so that a swap takes over at once.
    pub is_paused: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Swap {
    AtEnd,
    Now,
}

pub struct Channel {
    /// The last that a cell has named, or 0.
    pub instrument: u8,
    pub note: Option<u8>,
    pub voice: Option<Voice>,
    /// The note that a glide heads for and its rate, and whether Pintrack's track still knows it.
    pub goal: Option<(u8, f64)>,
    pub knows_goal: bool,
    /// Whether its pitch has moved since it was struck, or a glide arrived.
    pub has_slid: bool,
    /// When the sample that was last named takes over, if it is yet to.
    pub swap: Option<Swap>,
    /// Whether the next note takes its sample's volume and pan, because a number came before any note.
    pub awaits_defaults: bool,
    pub has_fine_vibrato: bool,
    pub retrigger_count: u32,
    pub high_offset: u8,
    /// Where a note with no instrument starts, in 256 frames.
    pub kept_offset: u32,
    /// A place from 0 to 256, and whether it is surround: now, and as effects have set it.
    pub pan: (u32, bool),
    pub own_pan: (u32, bool),
    /// Cutoff and resonance: the tracker's, and those that Pintrack's track has been given.
    pub filter: (u8, u8),
    pub written_filter: (u8, u8),
    pub memory: [u8; Memory::Extended as usize + 1],
    /// What 00 would repeat on Pintrack's track, where that is certain.
    pub written: [Option<u32>; EFFECTS.len()],
}

/// All that the translation of one cell reads and changes.
pub struct CellTranslator<'a> {
    pub source: &'a Source,
    pub step: &'a Step,
    pub track: usize,
    pub cell: Cell,
    pub channel: &'a mut Channel,
    pub draft: Draft,
    /// The song's, from 0 to 128.
    pub song_level: &'a mut u32,
    pub usage: &'a mut [Usage],
    /// As an earlier translation has found it.
    pub known_usage: &'a [Usage],
    pub left_out: &'a mut LeftOut,
}

impl Channel {
    pub fn new(settings: &source::Channel) -> Self {
        let pan = (if settings.is_surround { 128 } else { settings.pan.into() }, settings.is_surround);
        Self {
            instrument: 0,
            note: None,
            voice: None,
            goal: None,
            knows_goal: false,
            has_slid: false,
            swap: None,
            awaits_defaults: false,
            has_fine_vibrato: false,
            retrigger_count: 0,
            high_offset: 0,
            kept_offset: 0,
            pan,
            own_pan: pan,
            filter: OPEN_FILTER,
            written_filter: OPEN_FILTER,
            memory: [0; _],
            written: [Some(0); _],
        }
    }
}

impl<'a> CellTranslator<'a> {
    pub fn family(&self) -> Family {
        self.source.family
    }

    /// Whether the module is of this family, and keeps its first tracker's oddities.
    pub fn is_faithful(&self, family: Family) -> bool {
        self.family() == family && self.source.quirks.faithful
    }

    /// Whether its effects are lettered as Scream Tracker's are.
    pub fn has_letters(&self) -> bool {
        matches!(self.family(), Family::S3m | Family::It)
    }

    pub fn digits_of(&self, command: Command) -> Option<u8> {
        self.cell.effect.filter(|effect| effect.0 == command).map(|effect| effect.1)
    }

    pub fn sample_of(&self, voice: &Voice) -> &'a Sample {
        &self.source.samples[voice.sample]
    }

    pub fn instrument_of(&self, voice: &Voice) -> Option<&'a Instrument> {
        self.source.instrument(voice.instrument)
    }

    /// The voice, unless it has come to its end.
    pub fn playing(&self) -> Option<Voice> {
        self.channel.voice.filter(|voice| {
            let sample = self.sample_of(voice);
            let loops = sample.looping.is_some() || (sample.sustain.is_some() && !voice.is_released);
            voice.ticks_left > 0.0 && (loops || voice.position < sample.frames() as f64)
        })
    }

    pub fn note_usage(&mut self, note: impl FnOnce(&mut Usage)) {
        self.channel.voice.inspect(|voice| note(&mut self.usage[usize::from(voice.instrument)]));
    }

    /// The ticks of the row on which a slide moves.
    pub fn slide_ticks(&self) -> u32 {
        let (once, all) = self.step.timing.ticks();
        all - all / once
    }

    /// The digits, or for 00 those that the tracker remembers. ProTracker remembers only glides, waves and offsets.
    pub fn recall(&mut self, memory: Memory, digits: u8) -> u8 {
        let memory = match (self.family(), memory) {
            (_, Memory::Offset) | (Family::Mod | Family::S3m, Memory::Glide) => memory,
            (Family::Mod, _) | (Family::Xm, Memory::Arpeggio) => return digits,
            (Family::S3m, _) if self.source.quirks.faithful => Memory::Shared,
            (_, Memory::SlideDown) if !self.is_faithful(Family::Xm) => Memory::SlideUp,
            (Family::It, Memory::Glide) if !self.source.quirks.compatible_glide => Memory::SlideUp,
            _ => memory,
        };
        let kept = &mut self.channel.memory[memory as usize];
        *kept = if digits == 0 { *kept } else { digits };
        *kept
    }

    /// As [`Self::recall`], for an effect whose two digits are remembered apart.
    pub fn recall_each(&mut self, memory: Memory, digits: u8) -> u8 {
        let kept = &mut self.channel.memory[memory as usize];
        *kept =
            [0xF0, 0x0F].into_iter().map(|mask| if digits & mask == 0 { *kept & mask } else { digits & mask }).sum();
        *kept
    }

    pub fn put(&mut self, kind: EffectKind, value: u32) {
        self.draft.effects.retain(|wanted| wanted.kind != kind);
        self.draft.effects.push(Wanted::exactly(kind, value));
    }

    /// Adds to an amount, which the volume column may have begun. `is_recalled` if the cell has 00 for it.
    pub fn add(&mut self, kind: EffectKind, amount: u32, is_recalled: bool) {
        match self.draft.effects.iter_mut().find(|wanted| wanted.kind == kind) {
            Some(wanted) => *wanted = Wanted::exactly(kind, wanted.value.unwrap_or(0) + amount),
            None if amount == 0 && !is_recalled => {}
            None => {
                let may_repeat =
                    is_recalled && kind.info().has_memory && self.channel.written[kind as usize] == Some(amount);
                let value = (amount > 0).then(|| amount.min(kind.max_value()));
                self.draft.effects.push(Wanted { kind, value, may_repeat, may_omit: amount == 0 });
            }
        }
    }

    /// Writes a setting, unless it `stands` at that value each time that the cell is played.
    pub fn set(&mut self, kind: EffectKind, value: u32, stands: bool) {
        let earlier = self.draft.effects.iter().position(|wanted| wanted.kind == kind);
        let stands = stands && earlier.is_none_or(|at| self.draft.effects.remove(at).may_omit);
        self.draft.effects.retain(|wanted| wanted.kind != kind);
        self.draft.effects.push(Wanted::setting(kind, value, stands));
    }
}
