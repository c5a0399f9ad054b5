//! Songs of several patterns, and ways to look at what they hold and play.

use std::sync::Arc;

use crate::document::commands::cells::parse_lines;
use crate::engine::NoteList;
use crate::files::grid;
use crate::song::{Cell, OrderEntry, Pattern, Song};
use crate::ui::tests::Harness;

/// The test song with these patterns, which are called `a`, `b` and so on. Each is its length and its lines, with `;`
/// between. `order` has a letter for each position.
pub fn song(patterns: &[(u32, &str)], order: &str) -> Song {
    let mut song = Harness::test_song(&[]);
    song.patterns = ('a'..).zip(patterns).map(|(name, (rows, _))| Arc::new(Pattern::new(name, *rows))).collect();
    for (index, (_, lines)) in patterns.iter().enumerate() {
        let write = |pattern: &mut Pattern| {
            for line in parse_lines(&lines.replace(';', "\n"))? {
                (0..).zip(line.cells).for_each(|(track, cell)| pattern.set(line.row.unwrap(), track, cell));
            }
            Ok(())
        };
        song.change_pattern(index, write).unwrap();
    }
    song.order = OrderEntry::list(order.bytes().map(|letter| usize::from(letter - b'a')));
    song
}

/// In the pattern.
pub fn editing(patterns: &[(u32, &str)], order: &str) -> Harness {
    Harness::with(song(patterns, order), None, "")
}

/// In the arrangement.
pub fn arranging(patterns: &[(u32, &str)], order: &str) -> Harness {
    let mut app = editing(patterns, order);
    app.keys("alt+1");
    app
}

/// Makes the third track one that automates.
pub fn with_automation(mut song: Song) -> Song {
    song.tracks[2].automates = Some(crate::files::target::parse("sine.osc.tune", &song).unwrap());
    song
}

/// The patterns' names along the order.
pub fn order(app: &Harness) -> String {
    let song = app.song();
    song.order.iter().map(|entry| song.patterns[entry.pattern].name.as_str()).collect::<Vec<_>>().join(" ")
}

/// A track's cells at each position, as `row cell` with `; ` between.
pub fn track(app: &Harness, track: usize) -> Vec<String> {
    let text = |(row, cell): (u32, &Cell)| {
        let mut text = format!("{row} ");
        grid::write_cell(&mut text, cell);
        text
    };
    let block = |pattern: &Pattern| pattern.cells_of(track).map(text).collect::<Vec<_>>().join("; ");
    app.song().order.iter().map(|entry| block(&app.song().patterns[entry.pattern])).collect()
}

/// Each note that is played, as its key and its instrument from 1.
pub fn played(app: &Harness) -> String {
    let notes = NoteList::of(app.song()).unwrap().notes;
    notes.iter().map(|note| format!("{}/{}", note.key, note.instrument + 1)).collect::<Vec<_>>().join(" ")
}

/// Where a block is on the screen.
pub fn place(app: &Harness, position: usize, track: usize) -> (u16, u16) {
    let area = app.view().arrangement.geometry.block(position, track);
    (area.x, area.y)
}

/// The first glyph of each of a track's blocks on the screen.
pub fn letters(app: &Harness, track: usize) -> String {
    let buffer = app.buffer();
    (0..app.song().order.len()).map(|position| buffer[place(app, position, track)].symbol()).collect()
}
