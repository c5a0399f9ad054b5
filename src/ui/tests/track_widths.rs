//! How many tracks the grid shows, and their meters.

use super::Harness;
use crate::editor::view::grid_layout;
use crate::files::{self, library};

fn in_sight(app: &Harness) -> usize {
    let grid = grid_layout(app.view());
    grid.tracks.iter().filter(|track| track.x + track.width <= grid.body.right()).count()
}

#[test]
fn eight_tracks_of_any_shipped_song_are_in_sight_and_sixteen_when_zoomed() {
    for entry in std::fs::read_dir("songs").unwrap() {
        let song = files::load_song(&entry.unwrap().path()).unwrap().value;
        let (tracks, positions) = (song.tracks.len(), song.order.len());
        let mut app = Harness::with(song, None, "").sized((120, 40));
        for (keys, wanted) in [("", 8), ("alt+z", 16)] {
            app.keys(keys);
            for step in 0..positions * tracks {
                app.keys(if step % tracks > 0 {
                    "tab"
                } else if wanted == 8 {
                    "ctrl+right"
                } else {
                    "ctrl+left"
                });
                assert!(in_sight(&app) >= wanted.min(tracks), "{}", app.screen());
            }
        }
    }
}

#[test]
fn empty_columns_fold_away_only_when_room_is_short_and_never_under_the_cursor() {
    let mut app = Harness::new(&["00 | C-4 01 | D-4 | E-4 .. .. V44"]);
    app.shows("C-4 01 ·· ···│D-4 ·· ·· ···│E-4 ·· ·· V44");
    app.keys("alt+t alt+t alt+t shift+tab shift+tab shift+tab")
        .shows("C-4 01 ·· ···│···   │···   │···   │D-4│E-4 V44")
        .shows("│track4│");
    app.keys("shift+tab").shows("C-4 01│···   │···   │···   │D-4│E-4 ·· ·· V44");
    app.keys("right right right right right delete tab").shows("│D-4│E-4  │");
}

#[test]
fn a_track_is_narrowed_and_collapsed_and_opens_for_the_cursor() {
    let mut app = Harness::new(&["00 | C-4 01 .. V44 | D-4", "01 | ... .. 20", "02 | OFF"]);
    app.keys("alt+,").shows("│C-4•│D-4").shows("│20  │");
    app.keys("right").shows("C-4 01 ·· V44").keys("left alt+, tab").shows("00 │•│D-4").shows("02 │-│");
    app.keys("alt+left").shows("D-4 ·· ·· ···│•│");
    app.keys("tab alt+. alt+.").shows("C-4 01 ·· V44");
    assert!(!app.keys("ctrl+z").document().is_unsaved(), "a width is no edit");
}

#[test]
fn fitting_can_be_turned_off() {
    let mut app = Harness::with(library::demo_song(), None, "").sized((120, 40));
    app.keys("ctrl+right ctrl+right ctrl+right ctrl+right");
    assert!(in_sight(&app) >= 8 && in_sight(app.keys("alt+5")) < 8);
}

#[test]
fn each_track_has_a_meter_that_follows_its_own_notes_even_as_tracks_move() {
    let mut app = Harness::new(&["00 | C-4 01 | | E-4 01 08"]);
    let meters = |app: &mut Harness| {
        let (grid, buffer) = (grid_layout(app.wait(1.0).view()), app.buffer());
        grid.tracks.iter().map(|track| buffer[(track.x, grid.header.y)].symbol().to_owned()).collect::<String>()
    };
    assert_eq!(meters(app.keys("alt+p").answer("64").keys("f5")), "▆│▁");
    assert_eq!(meters(app.keys("alt+right").wait(1.0)), "│▆▁");
    assert_eq!(meters(app.keys("f8").wait(1.0)), "│││");
}

#[test]
fn the_grid_says_that_a_block_is_muted_and_which_scale_is_kept() {
    let mut app = Harness::new(&["00 | C-4 01"]);
    app.lacks("muted").script("arrangement.mute position=0 track=one").shows("one     muted");
    app.keys("alt+8").answer("d dorian").shows("D dorian · follow");
}
