//! Takes all channels through a row.

use super::state::{CellTranslator, Channel, Memory};
use crate::formats::left_out::LeftOut;
use crate::formats::tracker::drafts::Draft;
use crate::formats::tracker::route::Step;
use crate::formats::tracker::source::{Cell, Command, Family, Source};
use crate::formats::tracker::usage::Usage;
use crate::song::{Effect, EffectClass, EffectKind};

pub struct Channels<'a> {
    source: &'a Source,
    channels: Vec<Channel>,
    /// The song's level as the tracker has it, if any effect moves it. Otherwise the instruments' gain holds it.
    song_level: Option<u32>,
    has_begun: bool,
    /// For rows that are read and not played: where each channel's loop starts.
    loop_starts: Vec<usize>,
    usage: Vec<Usage>,
    known_usage: &'a [Usage],
    pub left_out: LeftOut,
}

impl<'a> Channels<'a> {
    pub fn new(source: &'a Source, known_usage: &'a [Usage]) -> Self {
        Self {
            source,
            channels: source.channels.iter().map(Channel::new).collect(),
            song_level: source.moves_global_volume().then_some(source.global_volume.into()),
            has_begun: false,
            loop_starts: vec![0; source.channels.len()],
            usage: vec![Usage::default(); known_usage.len()],
            known_usage,
            left_out: LeftOut::default(),
        }
    }

    pub fn into_usage(self) -> Vec<Usage> {
        self.usage
    }

    /// The drafts of a row's cells. `is_opening` for the row that the song starts with, each time that it is played.
    pub fn play_row(&mut self, cells: &[(usize, Cell)], step: &Step, is_opening: bool) -> Vec<(usize, Draft)> {
        let (mut cells, mut drafts) = (cells.iter().peekable(), Vec::new());
        let opening_level = self.song_level.filter(|_| is_opening);
        let (mut song_level, has_begun) = (self.song_level.unwrap_or(0), std::mem::replace(&mut self.has_begun, true));
        for (track, channel) in self.channels.iter_mut().enumerate() {
            let cell = cells.next_if(|(of, _)| *of == track).map(|(_, cell)| *cell);
            if cell.is_none() && channel.voice.is_none() && (track > 0 || opening_level.is_none()) {
                continue;
            }
            let mut translator = CellTranslator {
                source: self.source,
                step,
                track,
                cell: cell.unwrap_or_default(),
                channel,
                draft: Draft::default(),
                song_level: &mut song_level,
                usage: &mut self.usage,
                known_usage: self.known_usage,
                left_out: &mut self.left_out,
            };
            if let (Some(level), 0) = (opening_level, track) {
                translator.set(EffectKind::SongLevel, level, has_begun || level == Effect::FULL_LEVEL);
            }
            let draft = translator.translate();
            if cell.is_some() || !draft.is_empty() {
                drafts.push((track, draft));
            }
        }
        self.song_level = self.song_level.and(Some(song_level));
        drafts
    }

    pub fn begin_pattern(&mut self) {
        self.loop_starts.fill(0);
    }

    /// As [`Self::play_row`], for a row that no route leads to. It makes of `step` what the row alone can tell.
    pub fn read_row(&mut self, cells: &[(usize, Cell)], step: &mut Step) -> Vec<(usize, Draft)> {
        (step.timing.hold, step.loops) = (None, Vec::new());
        for &(channel, cell) in cells {
            match cell.effect {
                Some((Command::Speed, speed @ 1..)) => step.timing.speed = speed.into(),
                Some((Command::ExtendedE, 0x60) | (Command::ExtendedS, 0xB0)) => {
                    self.loop_starts[channel] = step.at.row
                }
                Some((Command::ExtendedE, 0x61..=0x6F) | (Command::ExtendedS, 0xB1..=0xBF)) => {
                    step.loops.push((channel, self.loop_starts[channel]))
                }
                Some((Command::ExtendedE | Command::ExtendedS, digits @ 0xE0..=0xEF)) => {
                    step.timing.hold = Some((channel, u32::from(digits & 0xF)))
                }
                _ => {}
            }
        }
        self.play_row(cells, step, false)
    }
}

impl CellTranslator<'_> {
    fn translate(mut self) -> Draft {
        if self.cell != Cell::default() {
            self.translate_cell();
        }
        self.swap_sample();
        self.let_row_pass();
        for wanted in &self.draft.effects {
            let written = &mut self.channel.written[wanted.kind as usize];
            // Another draft may take the place of an idle one.
            *written = if self.draft.is_idle { None } else { wanted.value.or(*written) };
        }
        self.draft
    }

    fn translate_cell(&mut self) {
        if let Some((command, digits)) = self.cell.effect {
            if self.is_faithful(Family::S3m) {
                self.recall(Memory::Shared, digits);
            }
            if command == Command::ExtendedS {
                self.cell.effect = Some((command, self.recall(Memory::Extended, digits)));
            }
        }
        let was_silent = self.playing().is_none();
        let delay = self.delay_note();
        self.play_note();
        // The tracker's own effect comes first in the cell, and what only follows from the note comes last.
        let of_note = self.draft.effects.len();
        self.play_column();
        let first = self.draft.effects.clone();
        self.play_effect();
        if let Some(delay) = delay {
            self.put(EffectKind::Delay, delay);
        }
        let rank = |kind| first.iter().position(|it| it.kind == kind).map_or(0, |at| 1 + usize::from(at < of_note));
        self.draft.effects.sort_by_key(|wanted| rank(wanted.kind));
        let shapes_note = |kind: EffectKind| {
            matches!(kind.info().class, EffectClass::Pitch if kind != EffectKind::WaveShape)
                || matches!(kind, EffectKind::Tremolo | EffectKind::Envelopes)
        };
        let draft = &mut self.draft;
        draft.is_idle = was_silent
            && (draft.note, draft.instrument, draft.velocity) == (None, None, None)
            && draft.effects.iter().all(|wanted| shapes_note(wanted.kind));
    }

    fn let_row_pass(&mut self) {
        if let Some(voice) = &mut self.channel.voice {
            voice.position += voice.rate * self.step.timing.seconds();
            let ticks = f64::from(self.step.timing.ticks().1);
            (voice.envelope_ticks_left, voice.ticks_left) =
                (voice.envelope_ticks_left - ticks, voice.ticks_left - ticks);
        }
    }
}
