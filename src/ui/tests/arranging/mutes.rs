//! Blocks that are muted.

use super::support::*;
use crate::editor::MouseAction;
use crate::engine::NoteList;
use crate::song::TextKind;
use crate::ui::tests::Harness;
use crate::{files, formats};

fn mutes(app: &Harness) -> Vec<Vec<usize>> {
    app.song().order.iter().map(|entry| entry.muted.members().collect()).collect()
}

#[test]
fn a_mute_belongs_to_its_position_and_is_saved_and_undone() {
    let mut app = arranging(&[(4, "0 | C-4 01 | E-4 02")], "aaa");
    app.keys("down \\").shows("muted here");
    assert_eq!((order(&app).as_str(), letters(&app, 0).as_str()), ("a a a", "A×A"));
    assert_eq!(played(&app), "C-4/1 E-4/2 E-4/2 C-4/1 E-4/2");
    let text = files::song_text(app.song());
    assert!(text.starts_with("format: 2") && text.contains("  - { pattern: a, muted: [one] }\n"), "{text}");
    let other = place(&app, 2, 1);
    assert_eq!(mutes(app.mouse(MouseAction::RightPress, other)), [vec![], vec![0], vec![1]]);
    assert_eq!(mutes(app.keys("=")), [vec![], vec![0], vec![1], vec![1]]);
    assert!(files::song_text(app.keys("ctrl+z ctrl+z ctrl+z").song()).starts_with("format: 1"));
}

#[test]
fn mutes_follow_their_tracks_and_two_terminals_undo_their_own() {
    let mut app = arranging(&[(4, "")], "aa");
    app.keys("\\").terminal(2).keys("alt+1 right \\ alt+left");
    assert_eq!(mutes(&app), [vec![0, 1], vec![]]);
    assert_eq!(mutes(app.terminal(1).keys("ctrl+z")), [vec![0], vec![]]);
    assert_eq!(mutes(app.script("track.move-right track=two\ntrack.add track=one")), [vec![2], vec![]]);
    assert_eq!(mutes(app.script("track.remove track=two")), [[0; 0]; 2]);
}

#[test]
fn a_muted_block_ends_the_note_that_is_held_into_it_and_strikes_none() {
    let muted = "0 | ... .. .. EG; 1 | ... .. .. R01; 2 | OFF; 3 | D-4 02 .. F0F000";
    for ticks in [None, Some(Default::default())] {
        let mut song = song(&[(4, "0 | C-4 01"), (4, muted), (4, "1 | E-4")], "abc");
        song.ticks = ticks;
        song.order[1].muted.set(0, true);
        let list = NoteList::of(&song).unwrap();
        let notes: Vec<_> = list.notes.iter().map(|it| (it.key.number(), it.instrument, it.start, it.end)).collect();
        // Its instrument and its tempo still hold after it.
        assert_eq!(notes, [(60, 0, 0.0, 0.5), (64, 1, 1.0, 1.1875)]);
    }
}

#[test]
fn playing_obeys_a_mute_at_once_and_from_the_middle() {
    let mut app = arranging(&[(16, "0 | A-4 01; 8 | C-5")], "aa");
    assert_eq!(app.keys("f5").pitch(), Some(69));
    assert_eq!(app.keys("\\").pitch(), None);
    assert_eq!(app.wait(1.0).pitch(), None);
    assert_eq!(app.wait(0.8).pitch(), Some(69));
    assert_eq!(app.script("play.from-cursor position=0 row=8").wait(0.05).pitch(), None);
    assert_eq!(app.script("play.from-cursor position=1 row=8").pitch(), Some(72));
}

#[test]
fn muted_automation_has_no_points() {
    let patterns = [(4, "0 | | | ... .. .. Z0000"), (4, "2 | | | ... .. .. XFFFF")];
    let mut song = with_automation(song(&patterns, "ab"));
    assert!(NoteList::of(&song).unwrap().automation[&2].len() > 10);
    song.order[1].muted.set(2, true);
    assert_eq!(NoteList::of(&song).unwrap().automation[&2].len(), 1);
}

#[test]
fn a_midi_file_leaves_out_muted_blocks_and_has_sections_as_markers() {
    let (folder, mut app) = (tempfile::tempdir().unwrap(), arranging(&[(16, "0 | C-4 01")], "aaa"));
    let path = folder.path().join("song.mid");
    app.keys("down \\ down alt+w").answer("Outro");
    formats::format_named_by(&path).unwrap().export(&path, app.song()).unwrap();
    let list = NoteList::of(&formats::load_song(&path).unwrap().value).unwrap();
    assert!(list.notes.iter().map(|note| (note.start, note.end)).eq([(0.0, 2.0), (4.0, 6.0)]));
    assert_eq!(list.texts, [(4.0, TextKind::Marker, "Outro".into())]);
}
