//! Two terminals on one document.

use ratatui::style::Modifier;

use super::Harness;
use crate::document::{Client, Request};
use crate::editor::{Event, Pane};

const A_NOTE_EACH: [&str; 2] = ["00 | C-4 01", "04 | | D-4 01"];

/// Both have typed a note, the second terminal last.
fn with_a_note_each() -> Harness {
    let mut app = Harness::new(&[]);
    app.keys("z").terminal(2).keys("tab down down down down x").holds(&A_NOTE_EACH);
    app
}

#[test]
fn each_has_its_own_cursor_panes_size_octave_and_theme() {
    let mut app = with_a_note_each().sized((200, 50));
    app.keys("f3 ] alt+z").command("view.theme").keys("down").shows("oct 5").shows("terminal 2 with 1");
    let (second, theme) = (app.view().pattern.cursor, app.view().theme().about.clone());
    app.terminal(1).shows("oct 4").holds(&A_NOTE_EACH);
    let view = app.view();
    assert_eq!((view.panes.focus, view.panes.size, view.panes.zoomed), (Pane::Pattern, (80, 24), false));
    assert!(view.theme().about != theme && view.prompt.is_none());
    assert_eq!([view.pattern.cursor.row, second.row], [1, 5]);
}

#[test]
fn the_others_cursor_shows_in_the_grid_and_in_the_matrix() {
    let underlined = |app: &Harness| {
        let buffer = app.buffer();
        let cells = buffer.content.iter().filter(|cell| cell.modifier.contains(Modifier::UNDERLINED));
        cells.map(|cell| cell.symbol()).collect::<String>().trim().to_owned()
    };
    let mut app = with_a_note_each();
    assert_eq!(underlined(app.keys("up").terminal(1).shows("2D-4")), "D-4");
    app.terminal(2).keys("f3 /").answer("env.attack");
    assert_eq!(underlined(app.terminal(1).keys("f3").shows("2env")), "env");
    assert_eq!(underlined(app.keys("pagedown").shows("2attack")), "attack");
    assert_eq!(underlined(app.keys(">")), "");
}

#[test]
fn a_cursor_and_a_selection_stay_on_their_track_entry_instrument_and_module_as_others_move_them() {
    let mut app = Harness::new(&["00 | ... | E-4 02"]);
    app.script("order.new-pattern chorus").keys("ctrl+right tab shift+down > f3 /").answer("env.decay");
    app.script(
        "track.add track=one
        order.repeat position=0
        instrument.move-up instrument=high
        matrix.rename contour module=high.env
        matrix.add lfo module=high.osc",
    );
    let view = app.view();
    let block = view.selection().unwrap();
    assert_eq!((view.pattern.cursor.order, block.tracks(), block.rows()), (2, 2..=2, 0..=1));
    app.shows("Matrix: 01 high").shows("contour.decay is");
    app.script("track.remove track=two");
    assert_eq!(app.song().tracks[app.view().pattern.cursor.track].name, "three");
}

#[test]
fn an_open_prompt_keeps_its_text_and_its_subject_through_others_edits() {
    let mut app = Harness::new(&[]);
    app.keys("tab alt+n").type_text("ba").terminal(2).keys("alt+t alt+right z").terminal(1).answer("ss");
    let names = |app: &Harness| app.song().tracks.iter().map(|track| track.name.clone()).collect::<Vec<_>>();
    assert_eq!(names(&app), ["one", "bass", "track4", "three"]);

    app.keys("> f3 /").answer("osc.tune").keys("=").type_text("7");
    app.script("matrix.rename tone module=high.osc\ninstrument.remove instrument=sine confirm=yes").keys("enter");
    assert_eq!(app.query("input.get high.tone.tune")["value"], 7.0);
}

#[test]
fn a_prompt_whose_subject_is_removed_closes_and_says_so() {
    for (keys, removal, lost) in [
        ("tab alt+n", "track.remove track=two", "track"),
        ("alt+i alt+r", "instrument.remove instrument=sine", "instrument"),
        ("f3 alt+r", "matrix.remove module=sine.osc", "module"),
        ("alt+p", "order.new-pattern\norder.remove position=0", "pattern"),
    ] {
        let mut app = Harness::new(&[]);
        app.keys(keys).script(removal).shows(&format!("The {lost} that the prompt was about has been removed"));
        assert!(app.view().prompt.is_none());
    }
}

#[test]
fn undo_takes_back_ones_own_edit_and_leaves_the_others_later_ones() {
    let mut app = with_a_note_each();
    app.keys("alt+left").terminal(1).keys("ctrl+z").holds(&["04 | D-4 01"]);
    assert_eq!(app.song().tracks[app.view().pattern.cursor.track].name, "one");
    app.terminal(2).keys("ctrl+z ctrl+z").holds(&[]);
    assert!(!app.document().is_unsaved());
    app.terminal(1).keys("ctrl+y").terminal(2).keys("ctrl+y").holds(&A_NOTE_EACH);
}

#[test]
fn undo_asks_before_it_takes_back_the_others_edit_and_tells_them() {
    let mut app = with_a_note_each();
    app.terminal(1).keys("ctrl+z ctrl+z").shows("undo terminal 2's").keys("n").holds(&A_NOTE_EACH[1..]);
    // The answer is for the edit that was asked about, not for one made meanwhile.
    app.keys("ctrl+z").terminal(2).keys("c").terminal(1).keys("y").holds(&["05 | | E-4 01"]);
    app.keys("z").terminal(2).shows("Undone by terminal 1").keys("ctrl+y");
    assert!(app.rows().contains(&A_NOTE_EACH[1].to_owned()));
}

#[test]
fn undo_never_overwrites_what_the_other_has_changed_since() {
    let mut app = Harness::new(&[]);
    app.keys("z x").terminal(2).keys("down v");
    let both = ["00 | C-4 01", "01 | F-4 01"];
    app.terminal(1).keys("ctrl+z").shows("Cannot undo").shows("row 01").keys("esc").holds(&both);
    app.keys("ctrl+z s").holds(&both).keys("ctrl+z").holds(&both[1..]);
}

#[test]
fn a_sliders_run_stays_one_undo_step_while_the_other_types() {
    let mut app = Harness::new(&[]);
    app.keys("f3 /").answer("osc.tune");
    for _ in 0..3 {
        app.terminal(1).keys("+").terminal(2).keys("z");
    }
    assert_eq!(app.query("input.get sine.osc.tune")["value"], 3.0);
    assert_eq!(app.terminal(1).keys("ctrl+z").query("input.get sine.osc.tune")["value"], 0.0);
    assert_eq!(app.rows().len(), 3);
}

#[test]
fn a_held_note_lasts_until_its_own_terminal_lets_go_or_leaves() {
    let mut app = Harness::new(&[]);
    for terminal in [2, 1] {
        app.terminal(terminal).handle(Event::KeyReleases(true));
        app.keys("f9 z");
    }
    assert_eq!(app.release("z").script("instrument.move-down instrument=sine\ntrack.add\nedit.undo").pitch(), Some(60));
    app.workspace.detach(Client::Terminal(2));
    assert_eq!(app.pitch(), None);
}

#[test]
fn one_terminals_take_does_not_turn_the_others_typing_into_recording() {
    let mut app = Harness::new(&[]);
    app.terminal(2).keys("tab tab down").terminal(1).keys("ctrl+r").wait(0.5).keys("z");
    app.terminal(2).keys("x alt+left alt+left").terminal(1).wait(0.5).keys("c space");
    app.holds(&["01 | D-4 01", "04 | | C-4 01", "08 | | E-4 01"]);
    app.keys("ctrl+z").holds(&["01 | D-4 01"]);
}

#[test]
fn moving_in_the_order_does_not_take_along_the_music_that_the_other_started() {
    let mut app = Harness::new(&[]);
    app.script("order.new-pattern")
        .terminal(2)
        .terminal(1)
        .keys("space")
        .wait(0.1)
        .terminal(2)
        .keys("ctrl+right")
        .wait(0.1);
    assert_eq!((app.document().transport.play_head().unwrap().order, app.view().pattern.cursor.order), (0, 1));
}

#[test]
fn a_patch_that_one_tries_out_is_still_heard_after_the_others_edit() {
    let mut app = Harness::new(&["00 | A-4 01"]);
    app.keys("space f3 /").answer("osc.wave").keys("enter").type_text("square");
    let peak = |app: &mut Harness| crate::dsp::measure::peak(&app.wait(0.05).listen(0.1));
    let square = peak(&mut app);
    assert!((peak(app.script("song.title other")) / square - 1.0).abs() < 0.05);
    assert!(peak(app.keys("esc")) < 0.9 * square);
}

#[test]
fn each_scope_shows_its_own_probe() {
    let mut app = Harness::new(&["00 | A-4 01"]);
    app.terminal(2).keys("f3 /").answer("env.attack").keys("| space").wait(0.3);
    let latest = |app: &Harness| crate::dsp::measure::peak(app.view().scope.sides[0].last_chunk::<200>().unwrap());
    assert!((latest(&app) - 1.0).abs() < 0.01);
    assert!((0.1..0.3).contains(&latest(app.terminal(1))));
}

#[test]
fn midi_plays_and_writes_at_the_first_terminal_until_another_takes_it() {
    let mut app = Harness::new(&[]);
    app.terminal(2).keys("tab >").midi(&[&[0x90, 60, 127], &[0x80, 60, 0]]).wait(0.1);
    app.command("terminal.take-midi").wait(0.1).midi(&[&[0x90, 62, 127], &[0x80, 62, 0]]).wait(0.1);
    app.holds(&["00 | C-4 01 | D-4 02"]);
}

#[test]
fn quitting_beside_another_terminal_only_leaves() {
    let mut app = with_a_note_each();
    assert_eq!(app.keys("ctrl+q").take_requests(), [Request::Detach(Client::Terminal(2))]);
    app.workspace.detach(Client::Terminal(2));
    app.terminal(1).keys("ctrl+q").shows("unsaved changes");
    app.keys("esc").terminal(2).keys("ctrl+z").holds(&A_NOTE_EACH[..1]);
}
