//! Tracks, the order and the song's settings.

use super::sound_files::quoted;
use super::{Harness, SIZES};
use crate::files::{self, watch::FileChange};
use crate::modules;
use crate::song::Track;
use crate::song::{GraphRef, Module, Pipe, Port};

fn order(app: &Harness) -> Vec<&str> {
    let song = app.song();
    song.order.iter().map(|entry| song.patterns[entry.pattern].name.as_str()).collect()
}

#[test]
fn tracks_are_added_named_moved_and_removed_in_every_pattern() {
    for size in SIZES {
        let mut app = Harness::new(&["00 | C-4 | D-4 | E-4"]).sized(size);
        app.command("order.clone").keys("alt+t alt+n").answer("horn").keys("alt+right").shows("│two          │horn");
        app.keys("ctrl+left")
            .holds(&["00 | C-4 | D-4 | | E-4"])
            .keys("shift+tab ctrl+alt+r")
            .holds(&["00 | C-4 | | E-4"]);
        app.keys("ctrl+right").holds(&["00 | C-4 | | E-4"]).lacks("│two");
        app.keys("ctrl+alt+r ctrl+alt+r ctrl+alt+r").shows("at least one track");
    }
}

#[test]
fn an_effect_column_in_use_is_removed_only_on_request() {
    let mut app = Harness::new(&[]);
    app.keys("alt+x tab left left left c 0 6").holds(&["00 | ... .. .. ... C06"]);
    app.keys("ctrl+alt+x").shows("in use, first on row 00").keys("n").holds(&["00 | ... .. .. ... C06"]);
    app.keys("ctrl+alt+x y").holds(&[]).keys("ctrl+alt+x").shows("keeps one effect column");
}

#[test]
fn mute_and_solo_are_heard_by_track_and_by_instrument() {
    let mut app = Harness::new(&["00 | C-4 01 | E-4 02 20"]);
    let mut heard = |keys| app.keys("f12").keys(keys).wait(0.1).keys("f5").pitch();
    assert_eq!(
        [heard(""), heard("alt+m"), heard("alt+s"), heard("tab alt+s"), heard("alt+s"), heard("shift+tab alt+m")],
        [60, 76, 60, 76, 76, 60].map(Some)
    );
    assert_eq!([heard("alt+i down alt+s"), heard("alt+m"), heard("alt+s")], [Some(76), None, Some(60)]);
}

#[test]
fn a_repeat_shares_its_notes_until_it_is_made_unique() {
    let mut app = Harness::new(&["00 | C-4"]);
    app.keys("alt+o = enter down x").shows("verse ×2").keys("ctrl+left").holds(&["00 | C-4", "01 | D-4 01"]);
    app.keys("alt+o alt+u enter c").holds(&["00 | C-4", "01 | D-4 01", "02 | E-4 01"]);
    app.keys("ctrl+right").holds(&["00 | C-4", "01 | D-4 01"]);
    assert_eq!(order(&app), ["verse2", "verse"]);
}

#[test]
fn the_loop_point_and_jumps_stay_with_their_music() {
    let mut app = Harness::new(&["15 | ... .. .. J01"]);
    app.keys("alt+o + alt+n").answer("chorus").keys("alt+l up").holds(&["15 | ... .. .. J02"]);
    app.keys("+ up").holds(&["15 | ... .. .. J03"]);
    assert_eq!((order(&app), app.song().loop_to), (vec!["verse", "part2", "chorus"], 2));
    app.keys("end shift+up").shows("the song loops to here").keys("down delete").command("order.delete-unused");
    assert_eq!((order(&app), app.song().loop_to, app.song().patterns.len()), (vec!["verse", "chorus"], 1, 2));
}

#[test]
fn an_invalid_edit_is_rolled_back_and_its_prompt_stays_open() {
    let mut app = Harness::new(&[]);
    let before = app.keys("alt+o +").song().clone();
    app.keys("alt+n").answer("verse").shows("Cannot rename the pattern").shows("› verse");
    assert_eq!(*app.song(), before);
    assert_eq!(order(app.answer("-b")), ["verse", "verse-b"]);
}

#[test]
fn an_edit_that_would_need_too_much_memory_to_load_is_refused() {
    let mut song = Harness::test_song(&[]);
    let voice = song.graph_mut(GraphRef::Voice(0)).unwrap();
    for name in ["a", "b", "c", "d", "e", "f", "g", "h"] {
        voice.modules.push(Module::new(name, modules::find("delay").unwrap()));
        let pipes = [("osc", name, "in"), ("env", name, "time"), (name, "amp", "in")];
        voice.pipes.extend(pipes.map(|(from, to, input)| Pipe {
            from: Port::new(from, "out"),
            to: Port::new(to, input),
            amount: 1.0,
        }));
    }
    std::sync::Arc::make_mut(&mut song.instruments[0].patch).voices = 1;
    let mut app = Harness::with(song, None, "");
    app.keys("f3 /").answer("voices").keys("=").answer("256").shows("delays and sounds need");
    assert_eq!(app.song().instruments[0].patch.voices, 1);
}

#[test]
fn shortening_a_pattern_says_what_it_cut_off() {
    let mut app = Harness::new(&["00 | C-4", "12 | D-4 | E-4"]);
    app.keys("end alt+p")
        .answer("0")
        .shows("from 1 to 4096")
        .keys("backspace")
        .answer("7")
        .shows("Cut off 2 filled cells");
    app.holds(&["00 | C-4"]).keys("ctrl+z").holds(&["00 | C-4", "12 | D-4 | E-4"]);
}

#[test]
fn the_songs_settings_are_changed_from_one_list() {
    let mut app = Harness::new(&[]);
    app.keys("ctrl+u").shows("120 beats a minute").answer("tempo").answer("93.25 BPM").shows("93.25 BPM");
    app.keys("ctrl+u").answer("rows").answer("6").keys("ctrl+u").answer("title").answer("夜の歌").shows("夜の歌 •");
    assert_eq!((app.song().tempo, app.song().rows_per_beat), (93.25, 6));
    app.command("song.tuning").answer("equal steps").answer("6");
    assert_eq!(app.keys("x").pitch(), Some(64));
    app.command("song.tuning").answer("pitch of").answer("220");
    assert_eq!(app.keys("n").pitch(), Some(57));
}

#[test]
fn an_earlier_entry_is_reached_and_edited_in_the_list_while_the_playing_one_plays_on() {
    for edit in ["=", "delete", "shift+down", "delete ctrl+z"] {
        let mut app = Harness::new(&["00 | A-3 01"]);
        app.script("order.new-pattern chorus\ncells.set 'A-4 01'").keys("ctrl+right f7").wait(0.3);
        let row = app.document().transport.play_head().unwrap().row;
        app.keys("alt+o up").shows("F7 play here").wait(0.1);
        assert_eq!(app.keys(edit).pitch(), Some(69), "{edit}");
        let head = app.document().transport.play_head().unwrap();
        assert!(order(&app)[head.order] == "chorus" && head.row > row, "{edit}");
    }
}

#[test]
fn a_step_through_the_order_from_the_grid_takes_the_music_along() {
    let mut app = Harness::new(&["00 | A-3 01"]);
    app.script("order.new-pattern chorus\ncells.set 'A-4 01'").keys("f5").wait(0.1);
    assert_eq!(app.keys("ctrl+right").wait(0.1).pitch(), Some(69));
}

#[test]
fn a_reload_and_its_undo_leave_a_held_note_the_playing_entry_and_the_cursor_where_they_were() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("song.yaml");
    let mut app = Harness::new(&[]);
    app.script(&format!("order.new-pattern chorus\ncells.set 'A-4 01' track=two\nfile.save {}", quoted(&path)));
    app.keys("ctrl+right tab f7").wait(0.3);

    let mut song = app.song().clone();
    song.insert_track(0, Track::new("first")).and_then(|()| song.insert_entry(0, 0)).unwrap();
    files::save_song(&path, &song).unwrap();
    app.workspace.file_changed(app.client, FileChange::Written);
    for (keys, position, track) in [("", 2, 2), ("ctrl+z", 1, 1), ("ctrl+y", 2, 2)] {
        assert_eq!(app.keys(keys).pitch(), Some(69));
        let head = app.document().transport.play_head().unwrap();
        assert_eq!((head.order, app.view().pattern.cursor.track), (position, track), "{keys}");
    }
}
