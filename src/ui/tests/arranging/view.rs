//! What the arrangement shows, and the ways about it.

use serde_json::json;

use super::support::*;
use crate::editor::{MouseAction, Pane};
use crate::files::library;
use crate::song::{OrderEntry, Track};
use crate::ui::tests::{Harness, SIZES};

#[test]
fn equal_blocks_of_a_track_look_alike_in_any_pattern() {
    let patterns = [
        (16, "0 | C-4 01 | E-4 02; 8 | D-4"),
        (16, "0 | C-4 .. .. F09000 | E-4 01; 8 | D-4"),
        (16, "0 | C-4 02; 8 | D-4"),
    ];
    let mut app = arranging(&patterns, "abacb");
    // The last `b` carries another instrument into the same notes, which are then those of `c`.
    assert_eq!([0, 1, 2].map(|track| letters(&app, track)), ["AAABB", "ABA·B", "·····"]);
    app.shows("a ×2").shows("one at 00: 2 notes, as at 01 02").keys("down").shows("F09000 stays with the position");
    app.script("cells.set pattern=b row=8 'E-4'");
    assert_eq!(letters(&app, 0), "ABACD");
}

#[test]
fn a_picture_shows_when_the_notes_come_and_how_high() {
    let song = song(&[(24, "0 | C-4 | | ... .. .. Z0000; 12 | C-5; 23 | | G-2 | ... .. .. XFFFF")], "a");
    let mut app = Harness::with(with_automation(song), None, "");
    app.keys("alt+1").shows("A⡀⠀⠀⠀⠀⠀⠁⠀⠀⠀⠀⠀ A⠀⠀⠀⠀⠀⠀⠀⠀⠀⠀⠀⠠ A⣀⣀⣀⠤⠤⠤⠒⠒");
}

#[test]
fn times_follow_tempos_breaks_and_jumps() {
    let patterns = [(16, "8 | ... .. .. F03C00"), (16, "3 | ... .. .. J03"), (16, ""), (16, "")];
    let mut app = arranging(&patterns, "abcd");
    let times = |app: &mut Harness| {
        let all = app.query("arrangement.get");
        json!([(0..4).map(|at| &all["positions"][at]["seconds"]).collect::<Vec<_>>(), all["seconds"]])
    };
    assert_eq!(times(&mut app), json!([[0.0, 3.0, null, 4.0], 8.0]));
    app.shows("01 0:03").shows("02    -").shows("4 positions · 0:08");
    app.script("song.tempo 60").shows("01 0:04");
    app.script("cells.set pattern=b row=3 '...'");
    assert_eq!(times(&mut app), json!([[0.0, 4.0, 8.0, 12.0], 16.0]));
}

#[test]
fn it_shows_the_play_head_the_queue_the_loop_point_and_the_tracks_that_sound() {
    for size in SIZES {
        let mut app = arranging(&[(16, "0 | | C-4 01"), (16, "")], "abb").sized(size);
        app.keys("down alt+l").shows("b ×2 ↺").keys("f5").wait(0.2).shows("▶00 0:00");
        let (buffer, y) = (app.buffer(), app.view().arrangement.geometry.meters.y);
        assert_eq!([0, 1].map(|track| buffer[(place(&app, 0, track).0, y)].symbol()), ["─", "━"]);
        app.keys("end alt+j").wait(0.1).shows("›02 0:04").wait(2.0).shows("▶02 0:04");
    }
}

#[test]
fn every_block_of_a_large_song_can_be_reached_on_a_small_screen() {
    let mut song = song(&[(16, "0 | C-4")], "a");
    song.tracks = (1..=64).map(|number| Track::new(format!("strings{number}"))).collect();
    song.order = OrderEntry::list([0; 300]);
    for size in [(60, 16), (80, 24), (200, 50)] {
        let mut app = Harness::with(song.clone(), None, "").sized(size);
        app.keys("alt+1").shows("st1 st2").keys("end ctrl+end").shows("s63 s64").shows("strings64 at 12B: empty");
        let corner = place(&app, 299, 63);
        assert!(app.view().layout().pane(Pane::Arrangement).inner().contains(corner.0, corner.1));
        app.keys("{ {");
        assert_eq!(app.view().arrangement.geometry.tracks(&song).len() == 64, size.0 == 200);
    }
}

#[test]
fn a_section_is_named_shown_found_and_outlives_its_first_position() {
    let mut app = arranging(&[(16, ""), (16, "")], "aabb");
    app.keys("down down alt+w").answer(" Chorus ").shows("02 0:04 Chorus b").shows("02 b     Chorus");
    assert_eq!(app.keys("home pagedown").view().block_cursor().0, 2);
    app.keys("down").shows("one at 03 in Chorus").keys("home").command("cursor.go-to-marker").answer("cho");
    assert_eq!(app.view().block_cursor().0, 2);
    assert!(app.keys("= up backspace").song().sections().eq([(2, "Chorus")]));
    app.script("order.section '' position=2").lacks("Chorus").keys("ctrl+z").shows("Chorus");
    // A marker at the top of a pattern stands in for a name.
    app.script("pattern.marker Intro position=0 row=0").shows("00 0:00 Intro");
}

#[test]
fn positions_and_tracks_are_edited_without_leaving_it() {
    let mut app = arranging(&[(16, "0 | C-4"), (16, "4 | | D-4")], "ab");
    assert_eq!(order(app.keys("= alt+c + alt+pageup end backspace")), "a a part2 a2");
    app.keys("home alt+m").shows("muted").keys("alt+right alt+t");
    assert!(app.song().tracks.iter().map(|track| (&*track.name, track.muted)).take(3).eq([
        ("two", false),
        ("one", true),
        ("track4", false)
    ]));
    assert_eq!(app.view().panes.focus, Pane::Arrangement);
}

#[test]
fn enter_and_a_second_click_open_a_block_on_its_first_row() {
    let mut app = arranging(&[(16, ""), (16, "4 | | D-4")], "ab");
    let block = place(&app, 1, 1);
    let opened = |app: &Harness| (app.view().panes.focus, app.view().block_cursor(), app.view().pattern.cursor.row);
    assert_eq!(opened(app.keys("down right enter")), (Pane::Pattern, (1, 1), 4));
    assert_eq!(opened(app.keys("home alt+1 home").click(block)), (Pane::Arrangement, (1, 1), 0));
    assert_eq!(opened(app.click(block)), (Pane::Pattern, (1, 1), 4));
}

#[test]
fn the_mouse_selects_blocks_and_whole_positions() {
    let mut app = arranging(&[(16, "")], "aaaa");
    let (from, to) = (place(&app, 2, 2), place(&app, 1, 1));
    app.mouse(MouseAction::Press, from).mouse(MouseAction::Drag, to).mouse(MouseAction::Release, to);
    app.shows("2 tracks at 2 positions selected");
    let time = app.find("0:02");
    app.click(time).shows("3 tracks at 1 position").keys("shift+down").shows("3 tracks at 2 positions");
    app.keys("ctrl+a").shows("3 tracks at 4 positions").keys("esc").lacks("selected");
    app.keys("home alt+a down right").shows("at 2 positions selected").keys("alt+a down").lacks("selected");
}

#[test]
fn nothing_changes_on_the_screen_while_the_song_is_stopped() {
    let mut app = Harness::with(library::demo_song(), None, "");
    let before = app.keys("alt+1 f5").wait(0.5).keys("f12").wait(4.0).buffer();
    assert!(app.wait(0.5).buffer() == before && app.workspace.next_tick().is_none());
}

#[test]
fn a_script_names_a_position_by_its_section() {
    let mut app = arranging(&[(16, "")], "aaa");
    app.script("order.section Chorus position=2\narrangement.mute position=chorus track=two");
    assert!(app.song().is_block_muted(2, 1));
    assert!(app.try_script("play.queue Chrous").unwrap_err().contains("did you mean `Chorus`"));
}

#[test]
fn a_selection_stays_when_the_song_starts() {
    arranging(&[(16, "")], "aaa").keys("down shift+down f5").wait(0.2).shows("1 track at 2 positions selected");
}
