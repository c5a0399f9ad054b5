//! Changes every cell in a part of the song, knowing which instrument each note plays.

use std::ops::RangeInclusive;

use super::blocks::Blocks;
use crate::song::edit::Outcome;
use crate::song::{Cell, Pattern, Song};

#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    pub blocks: Blocks,
    /// In each of its patterns.
    pub rows: RangeInclusive<u32>,
    pub reach: Reach,
}

/// What else a change of a region's patterns reaches.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reach {
    /// No other position: a shared pattern is copied.
    Positions,
    /// Every position that shares them.
    Patterns,
    /// Also the patterns that the order does not play.
    UnusedToo,
}

impl Region {
    /// With all rows.
    pub fn of(blocks: Blocks, reach: Reach) -> Self {
        Self { blocks, rows: 0..=u32::MAX, reach }
    }
}

impl Song {
    /// Offers each filled cell of a region for change, with its track, and counts those that were changed.
    ///
    /// A note comes with the instrument that it plays, even where it names none. A shared pattern is offered once,
    /// with the instruments of its first use in the region. The notes outside the region keep their instruments.
    pub fn change_region(&mut self, region: &Region, change: impl Fn(usize, &mut Cell) -> Outcome) -> Outcome<usize> {
        let (before, Blocks { positions, tracks }) = (self.clone(), &region.blocks);
        let mut walk = Walk { song: &before, region, carried: vec![(0, 0); before.tracks.len()], changed: 0 };
        for track in tracks.clone() {
            let instrument = before.instrument_before(*positions.start(), track);
            walk.carried[track] = (instrument, instrument);
        }
        let (mut is_done, mut versions) = (vec![false; before.patterns.len()], Vec::new());
        for position in positions.clone() {
            let index = before.order[position].pattern;
            if region.reach == Reach::Positions {
                versions.push((position, walk.change(&before.patterns[index], &change)?));
            } else if std::mem::replace(&mut is_done[index], true) {
                walk.pass(&before.patterns[index], &self.patterns[index]);
            } else {
                self.set_pattern(index, walk.change(&before.patterns[index], &change)?)?;
            }
        }
        for index in (0..is_done.len()).filter(|index| region.reach == Reach::UnusedToo && !is_done[*index]) {
            walk.carried.fill((0, 0));
            self.set_pattern(index, walk.change(&before.patterns[index], &change)?)?;
        }
        self.replace_patterns(versions)?;
        let is_edited = |position: usize| positions.contains(&position) || is_done[before.order[position].pattern];
        let mut edited = (0..before.order.len()).filter(|position| is_edited(*position));
        let first = edited.next().unwrap_or(0);
        let span = first..=edited.next_back().unwrap_or(first);
        for track in tracks.clone() {
            self.keep_instruments(&before, span.clone(), track, is_edited)?;
        }
        Ok(walk.changed)
    }

    /// The rows and tracks of a region's cells at one position that `is_wanted`, which sees them as a change would.
    pub fn find_cells(&self, region: &Region, position: usize, is_wanted: impl Fn(&Cell) -> bool) -> Vec<(u32, usize)> {
        let (mut carried, mut found) = (vec![None; self.tracks.len()], Vec::new());
        for (row, track, cell) in self.played_at(position).cells().filter(|it| region.blocks.tracks.contains(&it.1)) {
            carried[track] = cell.instrument.or(carried[track]);
            let is_match = match cell.key().is_some() && cell.instrument.is_none() {
                true => {
                    let instrument = carried[track].get_or_insert_with(|| self.instrument_before(position, track));
                    is_wanted(&Cell { instrument: Some(*instrument), ..cell.clone() })
                }
                false => is_wanted(cell),
            };
            found.extend((is_match && region.rows.contains(&row)).then_some((row, track)));
        }
        found
    }

    /// An equal one stays shared with the song as it was.
    fn set_pattern(&mut self, index: usize, version: Pattern) -> Outcome {
        if version == *self.patterns[index] {
            return Ok(());
        }
        self.change_pattern(index, |pattern| {
            *pattern = version;
            Ok(())
        })
    }
}

/// A walk through the patterns of a region.
struct Walk<'a> {
    song: &'a Song,
    region: &'a Region,
    /// For each track, the instrument that it carries before the change and after it.
    carried: Vec<(u8, u8)>,
    changed: usize,
}

impl Walk<'_> {
    fn change(&mut self, pattern: &Pattern, change: impl Fn(usize, &mut Cell) -> Outcome) -> Outcome<Pattern> {
        let (mut version, carried_in) = (pattern.clone(), self.carried.clone());
        for (row, track, cell) in pattern.cells().filter(|(_, track, _)| self.region.blocks.tracks.contains(track)) {
            let (old, new) = &mut self.carried[track];
            *old = cell.instrument.unwrap_or(*old);
            let offered = Cell { instrument: cell.instrument.or(cell.key().and(Some(*old))), ..cell.clone() };
            let mut changed = offered.clone();
            if self.region.rows.contains(&row) {
                let name = &self.song.tracks[track].name;
                change(track, &mut changed)
                    .map_err(|cause| format!("On row {row:02} of {name} in {}, {cause}", pattern.name))?;
                self.changed += usize::from(changed != offered);
            }
            // A note that named no instrument names one only if it must.
            let is_implied = changed.instrument == changed.key().map_or(offered.instrument, |_| Some(*new));
            changed.instrument.take_if(|_| cell.instrument.is_none() && is_implied);
            *new = changed.instrument.unwrap_or(*new);
            version.set(row, track, changed);
        }
        // A track with a timing of its own may end on another row than its last.
        self.carried = carried_in;
        self.pass(pattern, &version);
        Ok(version)
    }

    /// Goes past a use of a pattern that has been changed already.
    fn pass(&mut self, pattern: &Pattern, version: &Pattern) {
        for track in self.region.blocks.tracks.clone() {
            let (old, new) = self.carried[track];
            self.carried[track] =
                (pattern.last_instrument(track).unwrap_or(old), version.last_instrument(track).unwrap_or(new));
        }
    }
}
