//! Clearing, pasting and moving blocks. A block is one track at one position, with its timing.
//!
//! Effects on the whole song, such as a tempo or a jump, belong to their position and are no part of a block.

use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::song::edit::Outcome;
use crate::song::{Cell, Effect, EffectClass, Pattern, Song, TrackTiming, limits};

/// A rectangle of the arrangement.
#[derive(Clone, Debug, PartialEq)]
pub struct Blocks {
    pub positions: RangeInclusive<usize>,
    pub tracks: RangeInclusive<usize>,
}

/// Blocks of a song as it was, which may since have been edited or closed.
#[derive(Clone)]
pub struct CopiedBlocks {
    pub song: Arc<Song>,
    pub blocks: Blocks,
}

/// What came of putting blocks in a place.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Placed {
    /// The blocks that held something, and have been written over.
    pub replaced: usize,
    /// The cells that lay beyond the end of a shorter pattern.
    pub cut_off: usize,
}

impl Blocks {
    /// From one corner to the other, each a position and a track.
    pub fn between(one: (usize, usize), other: (usize, usize)) -> Self {
        Self { positions: one.0.min(other.0)..=one.0.max(other.0), tracks: one.1.min(other.1)..=one.1.max(other.1) }
    }

    pub fn first(&self) -> (usize, usize) {
        (*self.positions.start(), *self.tracks.start())
    }

    pub fn last(&self) -> (usize, usize) {
        (*self.positions.end(), *self.tracks.end())
    }

    /// Its numbers of positions and of tracks.
    pub fn size(&self) -> (usize, usize) {
        (self.last().0 - self.first().0 + 1, self.last().1 - self.first().1 + 1)
    }

    pub fn contains(&self, position: usize, track: usize) -> bool {
        self.positions.contains(&position) && self.tracks.contains(&track)
    }

    /// Each block's position and track.
    pub fn all(&self) -> impl Iterator<Item = (usize, usize)> {
        self.positions.clone().flat_map(|position| self.tracks.clone().map(move |track| (position, track)))
    }

    /// Moved by so many positions and tracks. `None` if it would leave the song.
    pub fn shifted(&self, (down, right): (isize, isize), song: &Song) -> Option<Self> {
        let shift = |(position, track): (usize, usize)| {
            Some((position.checked_add_signed(down)?, track.checked_add_signed(right)?))
                .filter(|(position, track)| *position < song.order.len() && *track < song.tracks.len())
        };
        Some(Self::between(shift(self.first())?, shift(self.last())?))
    }
}

impl Effect {
    /// Whether it acts on all tracks at once.
    pub fn is_song_wide(self) -> bool {
        self.kind.info().class == EffectClass::Song
    }
}

impl Cell {
    /// Whether it holds anything that belongs to its block.
    pub fn is_part_of_block(&self) -> bool {
        let has_note = self.note.is_some() || self.instrument.is_some() || self.velocity.is_some();
        has_note || self.effects().any(|effect| !effect.is_song_wide())
    }

    /// Puts an effect in the first free column, if there is one.
    pub(super) fn add_effect(&mut self, effect: Effect) -> Option<()> {
        match self.effects.iter().position(Option::is_none) {
            Some(column) => self.effects[column] = Some(effect),
            None if self.effects.len() < limits::EFFECT_COLUMNS => self.effects.push(Some(effect)),
            None => return None,
        }
        Some(())
    }

    fn keep_effects(&mut self, is_kept: impl Fn(Effect) -> bool) {
        self.effects.iter_mut().for_each(|column| *column = column.filter(|effect| is_kept(*effect)));
    }
}

impl Song {
    pub fn clear_blocks(&mut self, blocks: &Blocks) -> Outcome {
        self.rewrite_blocks(Some(blocks), None).map(drop)
    }

    /// Fills `goal` with the copied blocks, again and again if it is larger.
    pub fn paste_blocks(&mut self, copied: &CopiedBlocks, goal: &Blocks) -> Outcome<Placed> {
        self.rewrite_blocks(None, Some((copied, goal)))
    }

    /// `moved` are blocks of this very song.
    pub fn move_blocks(&mut self, moved: &CopiedBlocks, goal: &Blocks) -> Outcome<Placed> {
        self.rewrite_blocks(Some(&moved.blocks), Some((moved, goal)))
    }

    pub fn is_block_filled(&self, position: usize, track: usize) -> bool {
        self.played_at(position).cells_of(track).any(|(_, cell)| cell.is_part_of_block())
    }

    /// Both at once, so that a pattern is copied only if it differs in the end.
    fn rewrite_blocks(
        &mut self,
        cleared: Option<&Blocks>,
        pasted: Option<(&CopiedBlocks, &Blocks)>,
    ) -> Outcome<Placed> {
        let (before, mut placed) = (self.clone(), Placed::default());
        let edited = || cleared.into_iter().chain(pasted.map(|(_, goal)| goal));
        let is_edited = |position, track| edited().any(|blocks| blocks.contains(position, track));
        let tracks = || (0..before.tracks.len()).filter(|track| edited().any(|it| it.tracks.contains(track)));
        let first = edited().map(|blocks| blocks.first().0).min().unwrap_or(0);
        let positions = first..=edited().map(|blocks| blocks.last().0).max().unwrap_or(0);
        let instruments = pasted.map(|(copied, _)| self.instruments_for(&copied.song)).unwrap_or_default();
        let mut changed = Vec::new();
        for position in positions.clone() {
            let mut pattern = before.played_at(position).clone();
            for track in tracks().filter(|track| is_edited(position, *track)) {
                let source =
                    pasted.and_then(|(copied, goal)| Some((&*copied.song, copied.source(goal, position, track)?)));
                let is_moved_away = cleared.is_some_and(|blocks| blocks.contains(position, track));
                placed.replaced += usize::from(!is_moved_away && before.is_block_filled(position, track));
                let is_muted = source.is_some_and(|(song, (position, track))| song.is_block_muted(position, track));
                self.order[position].muted.set(track, is_muted);
                let mut cells = match source {
                    Some((song, from)) => before.cells_for(track, song, from, &instruments)?,
                    None => Vec::new(),
                };
                placed.cut_off += cells.extract_if(.., |(row, _)| *row >= pattern.rows).count();
                pattern.set_block(track, cells)?;
                let timing = source.and_then(|(song, (position, from))| song.played_at(position).timings.get(&from));
                pattern.set_timing(track, timing.copied().unwrap_or(TrackTiming::usual(pattern.rows)));
            }
            changed.push((position, pattern));
        }
        self.replace_patterns(changed)?;
        for track in tracks() {
            self.keep_instruments(&before, positions.clone(), track, |position| is_edited(position, track))?;
        }
        Ok(placed)
    }

    /// The cells of a block of `song`, as they go onto a track of this one.
    fn cells_for(
        &self,
        track: usize,
        song: &Song,
        (position, from): (usize, usize),
        instruments: &[Option<u8>],
    ) -> Outcome<Vec<(u32, Cell)>> {
        let (pattern, goal) = (song.played_at(position), &self.tracks[track]);
        let (unnamed, mut cells) = (pattern.first_unnamed_note(from), Vec::new());
        for (row, cell) in pattern.cells_of(from).filter(|(_, cell)| cell.is_part_of_block()) {
            match (song.tracks[from].automates.is_some(), goal.automates.is_some()) {
                (true, false) if cell.effects().any(|effect| effect.kind.is_point()) => {
                    return Err(format!("Automation cannot go on track {}, which automates nothing", goal.name));
                }
                (false, true) if cell.note.is_some() => {
                    return Err(format!("Notes cannot go on track {}, which is for automation", goal.name));
                }
                _ => {}
            }
            let carried = (unnamed == Some(row)).then(|| song.instrument_before(position, from));
            let instrument = cell.instrument.or(carried).and_then(|index| *instruments.get(usize::from(index))?);
            let mut cell = Cell { instrument, ..cell.clone() };
            cell.keep_effects(|effect| !effect.is_song_wide());
            cells.push((row, cell));
        }
        Ok(cells)
    }

    /// For each instrument of another song or version, the same one here, or else its namesake, or else its number.
    fn instruments_for(&self, other: &Song) -> Vec<Option<u8>> {
        let found = other.instruments.iter().enumerate().map(|(index, instrument)| {
            let same = self.position_of(instrument.id).or_else(|| self.instrument_index(&instrument.patch.name));
            same.or((index < self.instruments.len()).then_some(index)).and_then(|index| u8::try_from(index).ok())
        });
        found.collect()
    }
}

impl CopiedBlocks {
    /// The block that goes to a place, if that lies within `goal`.
    fn source(&self, goal: &Blocks, position: usize, track: usize) -> Option<(usize, usize)> {
        let ((top, left), (height, width)) = (self.blocks.first(), self.blocks.size());
        goal.contains(position, track)
            .then(|| (top + (position - goal.first().0) % height, left + (track - goal.first().1) % width))
    }
}

impl Pattern {
    /// Replaces all that a track holds but its song-wide effects. `cells` are in order of their rows.
    fn set_block(&mut self, track: usize, cells: Vec<(u32, Cell)>) -> Outcome {
        let old = self.clone();
        for (row, cell) in old.cells_of(track) {
            if cells.binary_search_by_key(&row, |(row, _)| *row).is_err() {
                let mut rest = Cell { effects: cell.effects.clone(), ..Cell::default() };
                rest.keep_effects(Effect::is_song_wide);
                self.set(row, track, rest);
            }
        }
        for (row, mut cell) in cells {
            for effect in old.cell(row, track).into_iter().flat_map(Cell::effects).filter(|it| it.is_song_wide()) {
                let full = || format!("Row {row:02} of {} would have no effect column left for {effect}", old.name);
                cell.add_effect(effect).ok_or_else(full)?;
            }
            self.set(row, track, cell);
        }
        Ok(())
    }
}
