//! Selections, the clipboard and changes to whole blocks.

use super::{Harness, SIZES};
use crate::document::Request;
use crate::editor::Event;
use crate::song::EffectKind;

const RIFF: [&str; 2] = ["00 | C-4 01 40 V11 | E-4 02", "02 | OFF"];

fn paste(app: &mut Harness, text: &str) {
    app.handle(Event::Paste(text.into()));
}

#[test]
fn a_block_is_cut_and_pasted_elsewhere() {
    for size in SIZES {
        let mut app = Harness::new(&RIFF).sized(size);
        app.keys("shift+down shift+down shift+right").shows("Selected: 3 rows of 2 tracks").keys("ctrl+x").holds(&[]);
        app.keys("down down ctrl+v").holds(&["04 | | C-4 01 40 V11 | E-4 02", "06 | | OFF"]);
        app.keys("tab end ctrl+v").shows("2 pasted cells did not fit");
    }
}

#[test]
fn copied_cells_are_text_that_pastes_into_another_editor() {
    let mut app = Harness::new(&RIFF);
    let requests = app.keys("alt+a down down tab ctrl+c").take_requests();
    let [Request::Clipboard(_, text)] = &requests[..] else { panic!("{requests:?}") };
    assert_eq!(text, "00 | C-4 01 40 V11 | E-4 02\n01 | ...           | ...\n02 | OFF           | ...\n");
    let mut other = Harness::new(&["01 | G-2 | G-2 | G-2"]);
    paste(&mut other, &text.replace('\n', "\r"));
    other.holds(&["00 | C-4 01 40 V11 | E-4 02", "01 | | | G-2", "02 | OFF"]);
}

#[test]
fn a_paste_is_never_taken_as_keystrokes() {
    let mut app = Harness::new(&[]);
    for text in ["zxcv :file.quit\n", "\x11\x13", "", "05 | C-4\n03 | C-4", "C-4 09", "99999 | C-4\n999999 | C-4"] {
        paste(&mut app, text);
        assert!(app.view().message.is_some() && app.view().prompt().is_none(), "{text:?}");
        assert!(app.holds(&[]).take_requests().is_empty() && !app.document().transport.is_playing());
    }
    paste(app.command("song.title"), "One\x1b line\nand\r:another");
    assert_eq!(app.keys("enter").song().title, "One line");
}

#[test]
fn lines_of_a_song_file_paste_with_their_gaps_and_effect_columns() {
    let mut app = Harness::new(&[]);
    paste(app.keys("down"), "   08 | c-4 01 .. Q10 V22  # two effects\n\n   11 | | OFF\n");
    app.holds(&["01 | C-4 01 .. Q10 V22", "04 | | OFF"]).shows("Q10 V22│");
}

#[test]
fn mix_paste_fills_only_what_is_empty() {
    let mut app = Harness::new(&["00 | C-4 01 40 V11 | E-4 02", "01 | D-4 01"]);
    app.keys("shift+down ctrl+c tab home alt+v").holds(&["00 | C-4 01 40 V11 | E-4 02 .. V11", "01 | D-4 01 | D-4 01"]);
}

#[test]
fn one_column_is_copied_without_its_neighbours_and_floods_the_pattern() {
    let mut app = Harness::new(&["00 | C-4 01 40 V11", "12 | D-4 02"]);
    app.keys("right right right shift+down shift+down ctrl+c end up up up ctrl+alt+v");
    app.holds(&["00 | C-4 01 40 V11", "12 | D-4 02 40", "15 | ... .. 40"]);
}

#[test]
fn rows_are_inserted_and_deleted_in_one_track_or_all() {
    let mut app = Harness::new(&["00 | C-4 | D-4", "15 | E-4 | F-4"]);
    app.keys("insert").holds(&["00 | | D-4", "01 | C-4", "15 | | F-4"]);
    app.keys("alt+-").holds(&["00 | C-4", "14 | | F-4"]).keys("backspace alt+=").holds(&["15 | | F-4"]);
}

#[test]
fn transposing_moves_every_note_or_none() {
    let mut app = Harness::new(&["00 | C-4 01 40 | G-8", "02 | OFF"]);
    app.keys("ctrl+a ctrl+a * _").holds(&["00 | B-4 01 40 | F#9", "02 | OFF"]);
    app.keys("*").shows("beyond the keyboard").holds(&["00 | B-4 01 40 | F#9", "02 | OFF"]);
    app.keys("esc right right right + *").holds(&["00 | B-4 01 51 | F#9", "02 | OFF"]);
}

#[test]
fn interpolation_fills_numbers_and_only_otherwise_notes() {
    let mut app = Harness::new(&["00 | C-4 01 10 V08 | C-4", "02 | G-4 01 30 V40 | E-4"]);
    app.keys("ctrl+a alt+l tab ctrl+a alt+l");
    app.holds(&["00 | C-4 01 10 V08 | C-4", "01 | ... .. 20 V24 | D-4", "02 | G-4 01 30 V40 | E-4"]);
    app.keys("tab ctrl+a alt+l").shows("needs two");
}

#[test]
fn rows_are_reversed_expanded_and_shrunk() {
    let mut app = Harness::new(&["00 | C-4 | A-4", "01 | D-4"]);
    app.keys("shift+down shift+down alt+r").holds(&["00 | | A-4", "01 | D-4", "02 | C-4"]);
    app.command("block.expand").holds(&["00 | | A-4", "02 | D-4", "04 | C-4"]);
    app.keys("ctrl+a").command("block.shrink").holds(&["00 | | A-4", "01 | D-4", "02 | C-4"]);
}

#[test]
fn humanizing_scatters_velocity_and_timing_a_little() {
    let lines: Vec<_> = (0..16).map(|row| format!("{row} | C-4 01 40 V11 | C-4")).collect();
    let mut app = Harness::new(&lines.iter().map(String::as_str).collect::<Vec<_>>());
    let pattern = app.keys("ctrl+a alt+h alt+u").view().shown_pattern();
    let cells = || (0..16).map(|row| pattern.cell(row, 0).unwrap());
    let velocities: Vec<_> = cells().map(|cell| u32::from(cell.velocity.unwrap())).collect();
    let delays: Vec<_> = cells()
        .flat_map(|cell| cell.effects().skip(1))
        .inspect(|effect| assert_eq!(effect.kind, EffectKind::Delay))
        .map(|effect| effect.value)
        .collect();
    for (values, range) in [(velocities, 0x34..=0x4C), (delays, 1..=0x20)] {
        assert!(values.iter().all(|value| range.contains(value)), "{values:?}");
        assert!(values.iter().collect::<std::collections::HashSet<_>>().len() > 5, "{values:?}");
    }
    assert!((0..16).all(|row| pattern.cell(row, 1).unwrap().velocity.is_none()));
}
