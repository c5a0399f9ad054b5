//! Copying, moving and clearing blocks.

use super::support::*;
use crate::dsp::Random;
use crate::editor::{Event, Mouse, MouseAction};
use crate::engine::NoteList;
use crate::song::Song;
use crate::ui::tests::Harness;

#[test]
fn an_edit_of_a_shared_pattern_changes_only_the_selected_positions() {
    let mut app = arranging(&[(16, "0 | C-4 01 | E-4 02")], "aaaa");
    app.keys("down shift+down delete").shows("Cleared 2 blocks; a is shared, so its copy a2 has the change");
    assert_eq!((order(&app).as_str(), letters(&app, 0).as_str()), ("a a2 a2 a", "A··A"));
    assert_eq!(order(app.keys("ctrl+z")), "a a a a");
    assert_eq!(order(app.keys("home shift+end delete")), "a a a a");
    assert_eq!([letters(&app, 0), letters(&app, 1)], ["····", "AAAA"]);
}

#[test]
fn a_paste_brings_its_columns_fills_a_selection_and_adds_positions() {
    let mut app = arranging(&[(16, "0 | C-4 01 .. V44 Q80"), (8, "2 | D-4 02"), (16, "")], "abccc");
    app.keys("ctrl+c right down down shift+end ctrl+v").shows("Pasted 3 blocks");
    assert_eq!((order(&app).as_str(), app.song().tracks[1].effect_columns), ("a b c c c", 2));
    assert_eq!(track(&app, 1), ["", "", "0 C-4 01 .. V44 Q80", "0 C-4 01 .. V44 Q80", "0 C-4 01 .. V44 Q80"]);
    app.keys("home left shift+down ctrl+c end ctrl+v");
    assert_eq!(track(&app, 0)[4..], ["0 C-4 01 .. V44 Q80", "2 D-4 02"]);
    assert_eq!(app.song().pattern_at(5).unwrap().rows, 8);
    app.keys("home ctrl+a ctrl+c right ctrl+v").shows("The copy has 3 tracks, and there are only 2 from here");
}

#[test]
fn a_paste_tells_what_a_shorter_pattern_has_no_room_for() {
    let mut app = arranging(&[(16, "0 | C-4 01; 12 | D-4"), (8, "4 | G-4 02")], "ab");
    app.keys("ctrl+c down ctrl+v").shows("1 cell did not fit in a shorter pattern");
    assert_eq!(track(&app, 0)[1], "0 C-4 01");
}

#[test]
fn every_note_keeps_the_instrument_that_was_carried_to_it() {
    let patterns = [(4, "0 | C-4 02"), (4, "0 | D-4"), (4, "0 | | E-4 01"), (4, "0 | | F-4")];
    let mut app = arranging(&patterns, "abbcd");
    assert_eq!(played(app.keys("delete")), "D-4/2 D-4/2 E-4/1 F-4/1");
    assert_eq!(order(&app), "a b b c d");
    app.keys("ctrl+z").script("arrangement.copy position=1 track=one\narrangement.paste position=3 track=two");
    assert_eq!(played(&app), "C-4/2 D-4/2 D-4/2 D-4/2 F-4/1");
    app.keys("ctrl+z").script("instrument.move-up instrument=high\narrangement.paste position=3 track=three");
    assert_eq!(track(&app, 2)[3], "0 D-4 01");
}

#[test]
fn effects_on_the_whole_song_stay_with_their_positions() {
    let mut app = arranging(&[(16, "0 | C-4 01 .. F09000"), (16, "0 | ... .. .. W40; 7 | D-4 01 .. B00")], "ab");
    app.keys("ctrl+x down ctrl+v");
    assert_eq!(track(&app, 0), ["0 ... .. .. F09000", "0 C-4 01 .. W40; 7 ... .. .. B00"]);
}

#[test]
fn a_run_of_moves_is_one_step_and_leaves_what_it_passes() {
    let mut app = arranging(&[(16, "12 | C-4 01"), (16, "0 | D-4 02"), (8, ""), (16, "")], "abbcd");
    let first = app.keys("\\").song().clone();
    app.keys("ctrl+down").shows("Moved 1 block over 1 with cells");
    // It is too long for `c`.
    app.keys("ctrl+down ctrl+down ctrl+right");
    assert_eq!((order(&app).as_str(), app.song().patterns.len()), ("a b b c d", 4));
    assert_eq!([letters(&app, 0), letters(&app, 1)], ["·AA··", "····×"]);
    app.keys("ctrl+down").shows("beyond the edge");
    assert!(*app.keys("ctrl+z").song() == first);
    assert!(app.try_script("arrangement.move-down 3 position=0 track=1").unwrap_err().contains("shorter pattern"));
}

#[test]
fn notes_and_automation_keep_to_their_kinds_of_track() {
    let song = with_automation(song(&[(16, "0 | C-4 01 | | ... .. .. X8000"), (16, "")], "ab"));
    let mut app = Harness::with(song, None, "");
    app.keys("alt+1 ctrl+c ctrl+end ctrl+v").shows("Notes cannot go on track three");
    app.keys("ctrl+left").shows("Automation cannot go on track two").keys("ctrl+down");
    assert_eq!(track(&app, 2), ["", "0 ... .. .. X8000"]);
}

#[test]
fn a_drag_moves_blocks_or_with_a_modifier_copies_them() {
    for (fine, left) in [(false, "···"), (true, "A··")] {
        let mut app = arranging(&[(16, "0 | C-4 01"), (16, "")], "abb");
        let way = [(MouseAction::Press, 0, 0), (MouseAction::Drag, 1, 0), (MouseAction::Drag, 2, 1)];
        for (action, position, track) in way.into_iter().chain([(MouseAction::Release, 2, 1)]) {
            let (x, y) = place(&app, position, track);
            app.handle(Event::Mouse(Mouse { action, x, y, fine }));
        }
        assert_eq!([letters(&app, 0), letters(&app, 1)], [left, "··A"]);
        assert_eq!(order(app.keys("ctrl+z")), "a b b");
    }
}

#[test]
fn no_edit_of_blocks_changes_a_note_that_starts_outside_them() {
    let mut random = Random::new(3);
    let mut below = |limit: usize| (random.bits() >> 8) as usize % limit;
    // A note's key tells its track, and a position lasts half a second.
    let notes = |song: &Song| -> Vec<_> {
        let notes = NoteList::of(song).unwrap().notes.into_iter();
        notes.map(|it| ((it.start * 2.0 + 0.01) as usize, it.key.number(), it.instrument, it.start)).collect()
    };
    for case in 0..60 {
        let mut cell =
            |note: &str| ["".into(), note.into(), format!("{note} 01"), format!("{note} 02")][below(4)].clone();
        let lines = [(); 3].map(|()| format!("0 | {} | {}; 2 | {}", cell("C-4"), cell("C-5"), cell("C-4")));
        let order: String = (0..7).map(|_| ['a', 'b', 'c'][below(3)]).collect();
        let mut app = editing(&lines.each_ref().map(|lines| (4, lines.as_str())), &order);
        let (before, from, goal) = (notes(app.song()), below(6), below(6));
        let blocks = format!("track=1 position={goal} to-position={}", goal + 1);
        app.script(&format!("arrangement.copy track=1 position={from}"));
        let edits = ["arrangement.clear", "arrangement.paste", "arrangement.replace 01 02", "arrangement.transpose 1"];
        app.script(&format!("{} {blocks}", edits[case % 4]));
        let outside = |mut notes: Vec<(usize, u8, usize, f64)>| {
            notes.retain(|(position, key, ..)| *key == 72 || !(goal..=goal + 1).contains(position));
            notes
        };
        assert_eq!(outside(notes(app.song())), outside(before), "case {case}: {lines:?} {order} {blocks}");
    }
}
