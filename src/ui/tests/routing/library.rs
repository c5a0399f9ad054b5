//! The shipped patches and songs, opened in the editor.

use std::path::Path;

use crate::files::library::{self, Collection};
use crate::song::{Patch, Song};
use crate::ui::tests::Harness;

pub const USUAL_SIZE: (u16, u16) = (120, 40);

pub fn patches() -> impl Iterator<Item = Patch> {
    Collection::Patches.built_in().into_iter().map(|entry| entry.patch(Path::new("")).unwrap().value)
}

/// The test song, whose first instrument has this patch and holds a note.
pub fn song_with(patch: Patch) -> Song {
    let mut song = Harness::test_song(&["00 | C-3 01"]);
    let name = song.instruments[0].patch.name.clone();
    *song.patch_mut(0).unwrap() = Patch { name, ..patch };
    song
}

/// With the cursor in the pattern.
pub fn opened(patch: &str) -> Harness {
    Harness::with(song_with(library::built_in_patch(patch).unwrap()), None, "").sized(USUAL_SIZE)
}

/// Opens each voice and its effects, of the patches and of the songs, and each song's mix. Gives their number.
pub fn each_graph(mut check: impl FnMut(&mut Harness, &str)) -> usize {
    let mut count = 0;
    let mut visit = |app: &mut Harness, level: &str, name: &str| {
        check(app.run(&format!("matrix.{level}")), &format!("{name} {level}"));
        count += 1;
    };
    for patch in patches() {
        let name = patch.name.clone();
        let mut app = Harness::with(song_with(patch), None, "").sized(USUAL_SIZE);
        ["voice", "effects"].into_iter().for_each(|level| visit(&mut app, level, &name));
    }
    for entry in Collection::Songs.built_in() {
        let mut app = Harness::with(entry.song().unwrap().value, None, "").sized(USUAL_SIZE);
        visit(&mut app, "mix", &entry.name);
        for index in 0..app.song().instruments.len() {
            let name = format!("{}: {}", entry.name, app.song().instruments[index].patch.name);
            ["voice", "effects"].into_iter().for_each(|level| visit(&mut app, level, &name));
            app.keys(">");
        }
    }
    count
}

/// The cells of the screen, by line.
pub fn cells(app: &Harness) -> Vec<Vec<char>> {
    app.screen().lines().map(|line| line.chars().collect()).collect()
}
