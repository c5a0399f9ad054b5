//! Patterns and their grids.

use std::collections::HashMap;
use std::sync::Arc;

use super::reader::FileReader;
use super::song::track_name;
use super::variation::LockLines;
use crate::files::fault::quoted;
use crate::files::grid;
use crate::files::limits::CELLS;
use crate::files::names::clean;
use crate::files::song_settings::{parse_time_signature, texts_key};
use crate::files::yaml::{MapEntry, Node, strip_comment};
use crate::song::{Cell, Pattern, Song, TextKind, Track, limits, validate_name, validate_text};

/// What the cells of a song may refer to, and what they have needed so far.
struct CellBounds {
    instruments: usize,
    /// `None` if the song lists none, and so has as many as its grids fill.
    tracks: Option<usize>,
    /// For each track.
    effect_columns: Vec<usize>,
    locks: usize,
    lock_lines: LockLines,
}

impl FileReader<'_> {
    /// Reads the patterns into the song, and widens its tracks to hold them.
    pub(super) fn patterns(&mut self, node: Option<&Node>, song: &mut Song, are_graphs_whole: bool) -> LockLines {
        let faults = self.check.count();
        let mut entries = node.map(|node| self.check.entries(node)).unwrap_or_default();
        if entries.is_empty() && self.check.count() == faults {
            self.check.fault(node.map_or(1, |node| node.line), "a song needs at least one pattern under `patterns:`");
        }
        if let Some(extra) = entries.get(limits::PATTERNS) {
            self.check.fault(
                extra.line,
                format!("{} patterns are more than the limit of {}", entries.len(), limits::PATTERNS),
            );
            entries.truncate(limits::PATTERNS);
        }
        // Counting is far quicker than reading, so a song that is too large is refused at once.
        let mut cells = 0;
        let is_past_limit = |entry: &&&MapEntry| {
            cells += entry.value.get("grid").and_then(Node::as_text).map_or(0, grid::count_cells);
            cells > CELLS
        };
        let too_full = entries.iter().find(is_past_limit).map(|entry| entry.line);
        if let Some(line) = too_full {
            self.check.fault(line, format!("the song has more than the limit of {CELLS} filled cells"));
        }
        let tracks = Some(song.tracks.len()).filter(|tracks| *tracks > 0);
        let (instruments, lock_lines) = (song.instruments.len(), LockLines::new());
        let mut bounds = CellBounds { instruments, tracks, effect_columns: vec![1], locks: 0, lock_lines };
        let mut texts = 0;
        song.patterns.clear();
        for entry in &entries {
            let name = clean(&entry.key).into_owned();
            self.check.take(entry.line, validate_name("pattern", &name));
            let fields =
                self.check.fields(&entry.value, &["rows", "time_signature", "markers", "lyrics", "tracks", "grid"]);
            if fields.get("rows").is_none() {
                self.check.fault(entry.line, format!("pattern {} needs its length, such as `rows: 16`", quoted(&name)));
            }
            let rows = fields.get("rows").and_then(|node| self.check.integer(node, "rows", limits::ROWS));
            let mut pattern = Pattern::new(name, rows.unwrap_or(*limits::ROWS.end()));
            pattern.time_signature =
                fields.get("time_signature").and_then(|node| self.check.parse(node, parse_time_signature));
            for kind in TextKind::ALL {
                fields.get(texts_key(kind)).into_iter().for_each(|node| self.texts(node, kind, &mut pattern));
            }
            let before = texts;
            texts += pattern.texts().len();
            if (before..texts).contains(&limits::TEXTS) {
                let cause = format!("the song has more than the limit of {} markers and lyrics", limits::TEXTS);
                self.check.fault(entry.line, cause);
            }
            if let Some(grid) = fields
                .get("grid")
                .filter(|grid| !grid.is_blank() && too_full.is_none() && bounds.locks <= limits::LOCKS)
            {
                self.grid(grid, (song.patterns.len(), &mut pattern), &mut bounds, are_graphs_whole.then_some(song));
            }
            song.patterns.push(Arc::new(pattern));
        }
        for (index, &columns) in bounds.effect_columns.iter().enumerate() {
            if index == song.tracks.len() {
                song.tracks.push(Track::new(track_name(index)));
            }
            song.tracks[index].effect_columns = song.tracks[index].effect_columns.max(columns);
        }
        // Only now are the tracks known, if the song lists none.
        for (entry, pattern) in entries.iter().zip(&mut song.patterns) {
            if let Some(node) = entry.value.get("tracks") {
                Arc::make_mut(pattern).timings = self.timings(node, pattern.rows, &song.tracks);
            }
        }
        bounds.lock_lines
    }

    fn texts(&mut self, node: &Node, kind: TextKind, pattern: &mut Pattern) {
        for MapEntry { key, line, value } in self.check.entries(node) {
            let advice = "each line here is a decimal row number, a colon and a text";
            let row = self.check.take(*line, row_number(key, pattern.rows, advice));
            let Some((row, text)) = row.zip(self.check.name(value)) else { continue };
            if pattern.text(row, kind).is_some() {
                self.check.fault(*line, format!("row {row} already has a {}", kind.name()));
            }
            self.check.take(*line, validate_text(&text));
            pattern.set_text(row, kind, &text);
        }
    }

    /// The pattern comes with its position. `whole_song` is the song, unless its graphs have faults.
    fn grid(
        &mut self,
        node: &Node,
        (index, pattern): (usize, &mut Pattern),
        bounds: &mut CellBounds,
        whole_song: Option<&Song>,
    ) {
        let mut first_lines = HashMap::new();
        for (line, text) in (node.line..).zip(self.check.text(node).unwrap_or_default().lines()) {
            let text = strip_comment(text).0.trim();
            if self.check.is_full() {
                return;
            }
            if text.is_empty() {
                continue;
            }
            let mut parts = text.split('|');
            let advice = "a grid line is a decimal number, then `|` before each cell";
            let row = row_number(parts.next().unwrap_or_default().trim(), pattern.rows, advice);
            let Some(row) = self.check.take(line, row) else {
                continue;
            };
            if let Some(first) = first_lines.insert(row, line) {
                self.check.fault(line, format!("duplicate row {row}; it is already on line {first}"));
            }
            for (track, text) in parts.enumerate().filter(|(_, text)| !text.trim_start().is_empty()) {
                let cell = grid::parse_cell_in(text, whole_song).and_then(|cell| bounds.check(track, cell));
                if let Some(cell) = self.check.take(line, cell) {
                    if !cell.locks.is_empty() {
                        bounds.lock_lines.insert((index, row), line);
                        bounds.locks += cell.locks.iter().count();
                        if bounds.locks > limits::LOCKS {
                            let cause = format!("the song has more than the limit of {} locks", limits::LOCKS);
                            return self.check.fault(line, cause);
                        }
                    }
                    pattern.set(row, track, cell);
                } else if track >= bounds.tracks.unwrap_or(limits::TRACKS) {
                    break;
                }
            }
        }
    }
}

fn row_number(text: &str, rows: u32, advice: &str) -> Result<u32, String> {
    match text.parse::<u32>() {
        Ok(row) if row < rows => Ok(row),
        Ok(row) => Err(format!("row {row} lies past the pattern's end; its {rows} rows go from 0 to {}", rows - 1)),
        Err(_) => Err(format!("{} is not a row number; {advice}", quoted(text))),
    }
}

impl CellBounds {
    fn check(&mut self, track: usize, cell: Cell) -> Result<Cell, String> {
        match self.tracks {
            Some(tracks) if track >= tracks => {
                return Err(format!("more cells than tracks: this is cell {}, and `tracks` lists {tracks}", track + 1));
            }
            None if track >= limits::TRACKS => {
                return Err(format!("more cells than the limit of {} tracks", limits::TRACKS));
            }
            _ => {}
        }
        if let Some(index) = cell.instrument.map(usize::from).filter(|index| *index >= self.instruments) {
            return Err(match self.instruments {
                0 => format!("there is no instrument {:02X}; the song has none", index + 1),
                last => format!("there is no instrument {:02X}; the last is {last:02X}, in hex", index + 1),
            });
        }
        if track >= self.effect_columns.len() {
            self.effect_columns.resize(track + 1, 1);
        }
        self.effect_columns[track] = self.effect_columns[track].max(cell.effects.len());
        Ok(cell)
    }
}
