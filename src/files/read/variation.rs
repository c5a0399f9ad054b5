//! The timings of a pattern's tracks, and the warnings for locks that do nothing.

use std::collections::{BTreeMap, HashMap};

use super::reader::FileReader;
use super::track_names::find_track;
use crate::files::lock_text;
use crate::files::song_settings::parse_speed;
use crate::files::yaml::{MapEntry, Node};
use crate::song::{Song, Track, TrackTiming, limits};

/// The line of each row that has locks, by the pattern's position and the row.
pub type LockLines = HashMap<(usize, u32), u32>;

impl FileReader<'_> {
    /// For a pattern of so many `rows`.
    pub(super) fn timings(&mut self, node: &Node, rows: u32, tracks: &[Track]) -> BTreeMap<usize, TrackTiming> {
        let mut timings = BTreeMap::new();
        for MapEntry { key, line, value } in self.check.entries(node) {
            let timing = self.timing(value, rows);
            if let Some(track) = self.check.take(*line, find_track(key, tracks))
                && timings.insert(track, timing).is_some()
            {
                self.check.fault(*line, format!("track {} already has a length and a speed here", track + 1));
            }
        }
        timings
    }

    /// A number alone is the length.
    fn timing(&mut self, node: &Node, rows: u32) -> TrackTiming {
        let fields = node.as_text().is_none().then(|| self.check.fields(node, &["rows", "speed", "offset"]));
        let field = |key| fields.as_ref()?.get(key);
        let (length, usual) = (if fields.is_some() { field("rows") } else { Some(node) }, TrackTiming::usual(rows));
        TrackTiming {
            rows: length.and_then(|node| self.check.integer(node, "a track's rows", 1..=rows)).unwrap_or(rows),
            speed: field("speed").and_then(|node| self.check.parse(node, parse_speed)).unwrap_or(usual.speed),
            offset: field("offset")
                .and_then(|node| self.check.integer(node, "offset", limits::TRACK_OFFSET))
                .unwrap_or(usual.offset),
        }
    }

    /// Each cause is told once, on its first line. `song` has no faults.
    pub(super) fn warn_of_locks(&mut self, song: &Song, lines: &LockLines) {
        for (cell, warning) in lock_text::warnings(song, &song.locked_cells()) {
            self.remark(lines.get(&(cell.pattern, cell.row)).copied().unwrap_or(1), warning);
        }
    }
}
