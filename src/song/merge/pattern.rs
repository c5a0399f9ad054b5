//! Merges patterns cell by cell, and passes over each pattern and row that only one side has changed.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::by_track::ByTrack;
use super::numbering::{CellById, Numbering};
use super::versions::{Merged, Versions};
use crate::song::pattern::Row;
use crate::song::{Pattern, Song, TrackId, TrackTiming};

/// One of the three songs, and whether its cells' numbers mean the same as those of the others.
#[derive(Clone, Copy)]
struct Owner<'a> {
    song: &'a Song,
    numbers_as_from: bool,
    numbers_as_merged: bool,
}

pub struct PatternMerger<'a> {
    owners: Versions<Owner<'a>>,
    numbering: Numbering,
}

impl<'a> PatternMerger<'a> {
    /// `merged` has its tracks, instruments and order.
    pub fn new(songs: Versions<&'a Song>, merged: &Song) -> Self {
        let (from, numbering) = (Numbering::of(songs.from), Numbering::of(merged));
        let owners = songs.map(|song| {
            let own = Numbering::of(song);
            Owner { song, numbers_as_from: own == from, numbers_as_merged: own == numbering }
        });
        Self { owners, numbering }
    }

    /// Each version comes with its song.
    pub fn merge(&self, versions: Versions<(&Song, &Arc<Pattern>)>) -> Merged<Arc<Pattern>> {
        let versions = versions.map(|(song, pattern)| (self.owner(song), pattern));
        if let Some(Some(pattern)) = as_it_is(versions.map(|(owner, pattern)| (owner, Some(pattern)))) {
            return Ok(Arc::clone(pattern));
        }
        let present = versions.present.1;
        let mut merged = Pattern::clone(present);
        merged.name = versions.merge(|it| &it.1.name, || format!("the name of pattern {}", present.name))?.clone();
        merged.rows = versions.merge(|it| it.1.rows, || format!("the length of pattern {}", present.name))?;
        merged.time_signature =
            versions.merge(|it| it.1.time_signature, || format!("the time signature of pattern {}", present.name))?;
        merge_texts(versions.map(|(_, pattern)| &**pattern), &mut merged)?;
        let name = |track: &str| format!("the length and speed of track {track} in {}", present.name);
        let timings = versions.map(|(owner, pattern)| timings(owner.song, pattern));
        merged.timings = timings.merge_tracks(|track| self.numbering.tracks.position(track), name)?;
        if merged.timings.values().any(|timing| timing.rows > merged.rows) {
            return Err(format!("the length of pattern {}", present.name));
        }
        let rows: BTreeSet<u32> =
            versions.into_array().iter().flat_map(|it| it.1.filled.iter().map(|row| row.0)).collect();
        for row in rows {
            let name = |track| {
                let tracks = versions.into_array().into_iter().rev().flat_map(|(owner, _)| &owner.song.tracks);
                let track = tracks.filter(|it| it.id == track).map(|it| it.name.as_str()).next().unwrap_or_default();
                format!("row {row:02} of track {track} in {}", present.name)
            };
            let cells = match as_it_is(versions.map(|(owner, pattern)| (owner, pattern.shared_row(row)))) {
                Some(cells) => cells.cloned(),
                None => self.row(versions.map(|(owner, pattern)| cells_by_id(owner.song, pattern, row)), name)?,
            };
            if cells.is_some() && row >= merged.rows {
                return Err(format!("row {row:02} of {}", present.name));
            }
            merged.set_row(row, cells);
        }
        Ok(if merged == **present { Arc::clone(present) } else { Arc::new(merged) })
    }

    fn owner(&self, song: &Song) -> Owner<'a> {
        let is_it = |owner: &Owner| std::ptr::eq(owner.song, song);
        [self.owners.from, self.owners.to].into_iter().find(is_it).unwrap_or(self.owners.present)
    }

    /// `None` if it is empty.
    fn row(&self, cells: Versions<RowById>, name: impl Fn(TrackId) -> String) -> Merged<Option<Arc<Row>>> {
        let tracks: BTreeSet<_> = cells.as_ref().into_array().into_iter().flat_map(BTreeMap::keys).collect();
        let mut merged = Row::new();
        for &track in tracks {
            if let Some(cell) = cells.as_ref().merge(|cells| cells.get(&track), || name(track))? {
                merged.push(self.numbering.cell(track, cell).ok_or_else(|| name(track))?);
            }
        }
        merged.sort_unstable_by_key(|(track, _)| *track);
        Ok((!merged.is_empty()).then(|| Arc::new(merged)))
    }
}

/// `merged` has its length, and the present texts.
fn merge_texts(versions: Versions<&Pattern>, merged: &mut Pattern) -> Merged<()> {
    for (row, kind, _) in versions.into_array().into_iter().flat_map(Pattern::texts) {
        let name = || format!("the {} on row {row:02} of {}", kind.name(), versions.present.name);
        let text = versions.merge(|pattern| pattern.text(row, kind), name)?;
        if text.is_some() && row >= merged.rows {
            return Err(name());
        }
        merged.set_text(row, kind, text.unwrap_or_default());
    }
    Ok(())
}

/// Whether two patterns, each with its song, are the same music under the same name.
pub fn is_same(one: (&Song, &Arc<Pattern>), other: (&Song, &Arc<Pattern>)) -> bool {
    let mut rows = one.1.filled.iter().chain(&other.1.filled).map(|(row, _)| *row);
    (&one.1.name, one.1.rows) == (&other.1.name, other.1.rows)
        && (one.1.time_signature, &one.1.texts) == (other.1.time_signature, &other.1.texts)
        && timings(one.0, one.1) == timings(other.0, other.1)
        && rows.all(|row| cells_by_id(one.0, one.1, row) == cells_by_id(other.0, other.1, row))
}

fn timings<'a>(song: &'a Song, pattern: &Pattern) -> ByTrack<'a, TrackTiming> {
    ByTrack::of(song, pattern.timings.iter().map(|(track, timing)| (*track, *timing)))
}

type RowById = BTreeMap<TrackId, CellById>;

fn cells_by_id(song: &Song, pattern: &Pattern, row: u32) -> RowById {
    pattern.row(row).map(|(track, cell)| (song.tracks[track].id, CellById::of(cell, song))).collect()
}

/// The version of a pattern or a row that can go into the merged song unread, if there is one.
fn as_it_is<'a, T>(versions: Versions<(Owner, Option<&'a Arc<T>>)>) -> Option<Option<&'a Arc<T>>> {
    let Versions { from, to, present } = versions;
    let is_untouched = |(owner, part): (Owner, Option<&Arc<T>>)| {
        let means_the_same = std::ptr::eq(owner.song, from.0.song) || owner.numbers_as_from && from.0.numbers_as_from;
        means_the_same && part.map(Arc::as_ptr) == from.1.map(Arc::as_ptr)
    };
    let mut sides = [(present, to), (to, present)].into_iter();
    sides.find(|(side, other)| side.0.numbers_as_merged && is_untouched(*other)).map(|(side, _)| side.1)
}
