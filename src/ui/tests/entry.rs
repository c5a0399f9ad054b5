//! Typing into the grid.

use super::{Harness, SIZES};
use crate::editor::{Event, MouseAction};
use crate::song::{EFFECTS, GraphRef, Port, Target};

#[test]
fn typed_notes_reach_the_song_and_the_screen_at_every_size() {
    for size in SIZES {
        let mut app = Harness::new(&[]).sized(size);
        app.shows("oct 4").shows("EDIT").lacks("Test •");
        app.keys("z s q 1 ] > } u tab [ [ m");
        app.holds(&["00 | C-4 01", "01 | C#4 01", "02 | C-5 01", "03 | OFF", "04 | B-6 02", "06 | | B-3 02"]);
        app.shows("04 │B-6 02 ·· ···│··· ·· ·· ···").shows("Test •").shows("oct 3").shows("step 2");
    }
}

#[test]
fn the_two_rows_of_keys_are_two_chromatic_octaves() {
    let mut app = Harness::new(&[]);
    for (key, number) in "z s x d c v g b h n j m q 2 w 3 e r 5 t 6 y 7 u".split(' ').zip(60..) {
        assert_eq!(app.keys(key).pitch(), Some(number), "{key}");
    }
    // The default gate is 0.7 s, and each pitch takes 0.1 s to measure.
    assert_eq!((app.wait(0.45).pitch(), app.wait(0.05).pitch()), (Some(83), None));
}

#[test]
fn with_editing_off_a_note_is_heard_and_not_written() {
    let mut app = Harness::new(&["00 | D-4"]);
    assert_eq!(app.keys("ctrl+e n").pitch(), Some(69));
    app.keys("delete").shows("Editing is off").shows("no edit").holds(&["00 | D-4"]);
}

#[test]
fn hex_digits_fill_instrument_velocity_and_effect() {
    let mut app = Harness::new(&["00 | C-4"]);
    app.keys("right 0 2 up right right 4 a up right right v 4 8").holds(&["00 | C-4 02 4A V48"]);
    app.keys("up").shows("V48 vibrato: a cycle every 4 rows, 1 semitones each way");
    app.keys("ctrl+z").holds(&["00 | C-4 02 4A"]).keys("ctrl+z").holds(&["00 | C-4 02"]);
}

#[test]
fn a_wrong_digit_changes_nothing_and_says_why() {
    let mut app = Harness::new(&["00 | C-4 01 40"]);
    app.keys("right right 9").shows("There is no instrument 09");
    app.keys("right 8").shows("from 00 to 7F").keys("g").shows("takes a hex digit");
    app.keys("right right 7").shows("No effect starts with 7").keys("x").shows("automates nothing");
    app.keys("right 1").shows("letter first").holds(&["00 | C-4 01 40"]);
}

#[test]
fn every_effect_is_chosen_by_name_and_explained() {
    for info in EFFECTS.iter().filter(|info| !info.kind.is_point()) {
        let mut app = Harness::new(&[]);
        app.keys("alt+f").answer(info.name);
        let effect = app.view().shown_pattern().cell(0, 0).unwrap().effects[0].unwrap();
        assert_eq!(effect.kind, info.kind);
        app.shows(&format!("{effect} {}: ", info.name));
    }
}

#[test]
fn an_effect_of_two_letters_is_typed_letter_by_letter_with_its_family_in_sight() {
    let mut app = Harness::new(&[]);
    app.keys("right right right right right m").shows("I fade in, O fade out").keys("o 1 8").keys("h l 0 7 0 2 h j");
    app.holds(&["00 | ... .. .. MO18", "01 | ... .. .. HL0702", "02 | ... .. .. HJ"]);
    app.keys("e 9").shows("No effect starts with E9").keys("u 0 4 up u 2 0");
    assert_eq!(app.rows()[3], "03 | ... .. .. U20");
}

#[test]
fn ticks_are_turned_on_from_the_song_s_settings_and_change_what_an_effect_says() {
    let mut app = Harness::new(&["00 | C-4 01 .. U08"]);
    app.keys("right right right right right").shows("semitones over the row");
    app.keys("f10").answer("Ticks").answer("per_row").answer("3").shows("8 steps on each tick");
    app.script("song.ticks slides periods\ntrack.pan surround\ntrack.level 0.5");
    let (ticks, track) = (app.song().ticks.unwrap(), &app.song().tracks[0]);
    assert_eq!((ticks.per_row, ticks.slides.name(), track.surround, track.level), (3, "periods", true, 0.5));
    assert!(app.script("song.ticks off").song().ticks.is_none());
}

#[test]
fn a_tempo_is_typed_in_beats_a_minute_and_widens_its_column() {
    let mut app = Harness::new(&["01 | C-4 .. .. Q80 | D-4"]);
    app.keys("tab left left left f enter").answer("93.5").holds(&["00 | ... .. .. F05D80", "01 | C-4 .. .. Q80 | D-4"]);
    app.keys("up").shows("93.5 beats a minute").shows("·· F05D80│").shows("·· Q80   │D-4");
}

#[test]
fn automation_is_typed_and_shown_in_the_inputs_own_unit_and_heard() {
    let mut song = Harness::test_song(&["00 | C-4 01"]);
    song.tracks[1].automates =
        Some(Target { graph: GraphRef::Voice(0), within: Vec::new(), port: Port::new("osc", "freq") });
    let mut app = Harness::with(song, None, "");
    app.keys("tab enter").answer("220").keys("down down down x enter").answer("880 Hz");
    app.shows("sine osc.freq").shows("220 Hz").shows("440 Hz").shows("880 Hz");
    app.keys("home").shows("ramps sine osc.freq from 220 Hz");
    assert_eq!(app.keys("f5").wait(0.6).pitch(), Some(81));
    app.keys("f8 home enter").answer("1 MHz").shows("no unit").keys("esc").shows("220 Hz");
}

#[test]
fn notes_struck_together_are_a_chord_and_one_undo_step() {
    let mut app = Harness::new(&[]);
    app.keys("alt+c z c b").wait(0.2).keys("x v").holds(&["00 | C-4 01 | E-4 01 | G-4 01", "01 | D-4 01 | F-4 01"]);
    app.keys("n m").shows("needs another track");
    app.keys("ctrl+z").holds(&["00 | C-4 01 | E-4 01 | G-4 01"]).keys("ctrl+z").holds(&[]);
}

#[test]
fn where_releases_are_reported_a_chord_lasts_while_a_key_is_down() {
    let mut app = Harness::new(&[]);
    app.handle(Event::KeyReleases(true));
    app.keys("alt+c z").wait(1.0).keys("c").release("z").release("c").keys("b");
    app.holds(&["00 | C-4 01 | E-4 01", "01 | G-4 01"]);
}

#[test]
fn undo_goes_back_to_where_the_edit_was_made() {
    let mut app = Harness::new(&[]);
    app.keys("tab down down z shift+tab end f3 ctrl+z")
        .holds(&[])
        .shows("Undid: enter a note on row 02")
        .lacks("Test •");
    app.keys("x").holds(&["02 | | D-4 01"]).keys("ctrl+y").shows("Nothing to redo");
    app.keys("ctrl+z ctrl+y").holds(&["02 | | D-4 01"]);
}

#[test]
fn the_cursor_stays_in_view_in_a_long_wide_pattern() {
    for size in SIZES {
        let mut app = Harness::new(&[]).sized(size);
        app.keys("alt+p").answer("1000").keys(&"alt+t ".repeat(30)).keys("end z");
        app.keys("up").shows("999 │").shows("C-4 01").shows("track33").lacks("│one");
    }
}

#[test]
fn the_mouse_places_the_cursor_selects_scrolls_and_mutes() {
    let mut app = Harness::new(&["02 | | D-4 01 30", "04 | | | E-4"]);
    let (x, y) = app.find("D-4 01 30");
    app.click((x + 7, y)).keys("5").holds(&["02 | | D-4 01 50", "04 | | | E-4"]);
    let end = app.find("E-4");
    app.mouse(MouseAction::Press, (x, y)).mouse(MouseAction::Drag, end).mouse(MouseAction::Release, end);
    app.shows("Selected: 3 rows of 2 tracks").keys("esc");
    assert_eq!(app.mouse(MouseAction::ScrollDown, end).view().pattern.cursor.row, 6);
    let (name, instrument) = (app.find("two"), app.find("02 high"));
    app.click(name).shows("muted").click(instrument);
    assert_eq!((app.song().tracks[1].muted, app.view().instrument), (true, 1));
}
