//! Locking values for one note, and what the grid shows of locks, conditions, timings and launches.

use std::sync::Arc;

use super::{Harness, SIZES};
use crate::document::Request;
use crate::editor::{Event, MouseAction, Pane};
use crate::engine::midi::KnobMode;
use crate::engine::{Launch, Quantum};
use crate::files::lock_text::input_name;
use crate::song::{Knob, Pattern, Speed, TrackTiming};

const NOTES: &[&str] = &["00 | C-4 01", "04 | E-4", "08 | G-4 02", "10 | OFF"];

/// Those of the first track's note on a row.
fn locks(app: &Harness, row: u32) -> Vec<String> {
    let cell = app.song().patterns[0].cell(row, 0).cloned().unwrap_or_default();
    cell.locks.iter().map(|lock| format!("{} {}", input_name(&lock.input), lock.value)).collect()
}

fn locking_tune(lines: &[&str]) -> Harness {
    let mut app = Harness::new(lines);
    app.keys("ctrl+alt+d /").answer("osc.tune");
    app
}

#[test]
fn in_lock_mode_a_slider_sets_the_lock_and_plays_the_note() {
    for size in SIZES {
        let mut app = locking_tune(NOTES).sized(size);
        let instruments = app.song().instruments.clone();
        app.shows("LOCKING C-4 on row 00 of one: sine").shows("change it to lock it for this note").wait(0.5);
        app.keys("=").answer("7").shows("st*").shows("1 lock").shows("is locked at");
        assert_eq!((app.pitch(), locks(&app, 0)), (Some(67), vec!["osc.tune 7".into()]));
        assert_eq!(app.wait(0.5).keys("z").pitch(), Some(67));
        assert_eq!(app.wait(1.0).keys("alt+n").pitch(), Some(53));
        app.keys("esc").lacks("LOCKING").shows("00 *C-4").shows("04 │E-4").shows("C-4 on 01 sine locks osc.tune");
        assert_eq!(app.wait(1.0).keys("ctrl+e z").pitch(), Some(60));
        assert_eq!((app.keys("space").pitch(), app.wait(0.45).pitch()), (Some(53), Some(64)));
        assert!(app.song().instruments == instruments);
    }
}

#[test]
fn a_run_of_moves_is_one_step_and_reset_removes_the_lock() {
    let mut app = locking_tune(NOTES);
    app.keys("backspace").shows("has no lock on osc.tune").keys("+ + + - +");
    let stepped = locks(&app, 0);
    assert!(stepped.len() == 1 && stepped != locks(locking_tune(NOTES).keys("+"), 0));
    assert!(locks(app.keys("backspace"), 0).is_empty());
    assert_eq!(locks(app.keys("esc ctrl+z").shows("LOCKING"), 0), stepped);
    assert!(locks(app.keys("ctrl+z"), 0).is_empty() && !app.document().is_unsaved());
}

#[test]
fn a_dragged_slider_locks_and_the_last_value_is_heard() {
    let mut app = locking_tune(NOTES).sized((120, 40));
    let (sliders, y) = (app.view().matrix.geometry.sliders, app.find("tune").1);
    app.mouse(MouseAction::Press, (sliders.x, y)).wait(0.05).mouse(MouseAction::Drag, (sliders.right(), y));
    app.mouse(MouseAction::Release, (sliders.right(), y));
    assert_eq!((locks(&app, 0), app.wait(0.3).pitch()), (vec!["osc.tune 24".into()], Some(84)));
    assert_eq!(app.wait(0.5).pitch(), None);
    assert!(!app.keys("ctrl+z").document().is_unsaved());
}

#[test]
fn it_steps_from_note_to_note_and_stays_on_its_note_while_the_song_plays() {
    let mut app = locking_tune(NOTES);
    app.keys("} =")
        .answer("1")
        .shows("E-4 on row 04 of one: sine")
        .keys("} =")
        .answer("2")
        .shows("row 08 of one: high");
    assert_eq!([0, 4, 8].map(|row| locks(&app, row).concat()), ["", "osc.tune 1", "osc.tune 2"]);
    app.keys("}").shows("row 00").keys("{").shows("row 08").keys("space").wait(0.3).shows("LOCKING G-4 on row 08");
    app.keys("tab").shows("high effects").keys("tab").shows("[voice]").shows("LOCKING");
    assert_eq!(app.keys("ctrl+alt+d").view().panes.focus, Pane::Pattern);
    app.keys("f3").lacks("LOCKING").keys("}").shows("while locking");
}

#[test]
fn nothing_but_a_lock_is_changed_by_mistake() {
    let mut app = Harness::new(NOTES);
    app.keys("down ctrl+alt+d").shows("one has none on row 01").keys("up ctrl+alt+d /").answer("osc.wave");
    for keys in ["+", "enter", "backspace", "down right enter", "+", "=", "alt+n"] {
        app.keys(keys).shows("A note can lock only the value of an input");
    }
    assert!(!app.document().is_unsaved());
    app.keys(">")
        .shows("Locking has ended")
        .keys("f2 ctrl+alt+d")
        .script("pattern.clear row=0 track=one")
        .lacks("LOCKING");
}

#[test]
fn scripts_set_and_clear_locks_by_name() {
    let mut app = Harness::new(NOTES);
    app.script("lock.set env.release '80 ms' row=4\nlock.set effects:out.level 0.5\nlock.set env.release 1s\nlock.set effects:out.pan -1 row=8");
    assert_eq!(locks(&app, 4), ["env.release 1", "effects:out.level 0.5"]);
    let faults = [
        ("lock.set osc.tun 1", "osc.tune"),
        ("lock.set osc.tune 500", "96"),
        ("lock.set osc.tune 1 row=10", "Only a note has locks"),
        ("lock.clear effects:out.level row=8", "pan"),
        ("lock.clear row=0", "no locks"),
    ];
    for (line, cause) in faults {
        assert!(app.try_script(line).is_err_and(|fault| fault.contains(cause)), "{line}");
    }
    assert_eq!(locks(app.script("lock.clear effects:out.level row=4"), 4), ["env.release 1"]);
    app.script("lock.clear row=0 to-row=15");
    assert!(!app.song().patterns[0].has_locks());
}

#[test]
fn locks_go_where_their_note_goes_and_show_in_every_width() {
    let mut app = Harness::new(&["00 | C-4 01"]);
    app.script("lock.set osc.tune 3").keys("+ x up ctrl+c down down ctrl+v");
    let Some(Request::Clipboard(_, text)) = app.take_requests().pop() else { panic!("nothing was copied") };
    app.terminal(2).keys("down down down down").handle(Event::Paste(text));
    app.terminal(1).keys("down down down down alt+v alt+j");
    assert_eq!([0, 2, 4, 7].map(|row| locks(&app, row).concat()), ["osc.tune 3"; 4]);
    app.shows("02 *D-4 01").keys("alt+,").shows("02 *D-4").keys("alt+, tab").shows("02 *•│");
    app.keys("shift+tab home 1 down delete up z");
    assert!(locks(&app, 0).is_empty() && locks(&app, 2).is_empty());
}

#[test]
fn a_condition_is_chosen_by_name_typed_and_stepped_through() {
    let mut app = Harness::new(&["00 | C-4 01 .. V44", "01 | D-4", "03 | E-4"]);
    app.keys("%").answer("3:4").shows("V44 EP34").shows("; plays only on pass 3 of every 4");
    app.keys("tab left +").shows("EP44").keys("+").shows("EP15").shows("a pass is once round");
    app.keys("enter").answer("not-fill").shows("EF03 if: plays only outside a fill; the fill is off").keys("+ + + +");
    app.shows("EF05").keys("down tab shift+tab right right right right right");
    app.type_text("ep").shows("EP12 pass: plays only on pass 1 of every 2");
    app.script("pattern.condition first row=0 to-row=3");
    assert_eq!(app.rows().iter().filter(|row| row.contains("EF00") && !row.contains("EP")).count(), 3);
    assert!(app.try_script("pattern.condition 5:4").is_err_and(|fault| fault.contains("no condition")));
    assert!(!app.script("pattern.condition always row=0 to-row=3").rows().concat().contains("EF"));
}

fn with_timing(rows: u32, speed: Speed) -> Harness {
    let mut song = Harness::test_song(&["00 | C-4 01 | D-4", "06 | E-4"]);
    Arc::make_mut(&mut song.patterns[0]).timings.insert(0, TrackTiming { rows, speed, offset: 0 });
    song.patterns.push(Arc::new(Pattern::new("chorus", 8)));
    Harness::with(song, None, "")
}

#[test]
fn a_track_shows_its_timing_and_has_its_own_play_head() {
    with_timing(5, Speed::new(3, 2).unwrap()).shows("one    ↺5×3/2│").keys("alt+,").shows("│one↺│");
    let mut app = with_timing(5, Speed::USUAL);
    app.shows("04 │··· ·· ·· ···│").shows("05 │             │").shows("06 │E-4");
    app.keys("end").shows("one starts again after 5 rows").keys("space").wait(7.5 * 0.125);
    let ((x, own), (_, shared)) = (app.shows("▶07 │").find("02 ▶"), app.find("▶07"));
    let background = |x: u16, y: u16| app.buffer()[(x, y)].bg;
    assert!(
        background(x + 5, own) == background(x + 20, shared) && background(x + 5, own) != background(x + 5, shared)
    );
}

#[test]
fn the_header_shows_parts_mutes_and_solos_and_what_waits() {
    let mut app = with_timing(16, Speed::USUAL).sized((120, 40));
    let (tracks, chorus) = (app.song().tracks.iter().map(|it| it.id).collect::<Vec<_>>(), app.song().patterns[1].id);
    let launch =
        |app: &mut Harness, launches: &[Launch]| _ = app.change(|it| it.transport.launch(Quantum::Bar, launches));
    launch(app.keys("space").wait(0.3), &[Launch::Part(tracks[1], Some(chorus)), Launch::Mute(tracks[2], Some(true))]);
    app.shows("two   →chorus│three   →mute│").wait(2.0).shows("two   ▶chorus│three   muted│");
    launch(&mut app, &[Launch::Solo(tracks[2], true)]);
    app.shows("three   →solo│").wait(2.0).shows("one     muted│").shows("three    solo│");
}

fn with_knob() -> Harness {
    let mut song = Harness::test_song(NOTES);
    let target = crate::files::target::parse("sine.osc.tune", &song).unwrap();
    song.knobs.push(Knob { controller: 20, channel: None, target });
    Harness::with(song, None, "")
}

#[test]
fn a_relative_knob_goes_on_from_the_lock_and_loses_no_step() {
    let (mut app, up): (_, &[u8]) = (with_knob(), &[0xB0, 20, 65]);
    app.change(|document| document.transport.engine.set_knob_mode(20..=20, None, KnobMode::BinaryOffset));
    app.script("lock.set osc.tune -24").keys("ctrl+alt+d").wait(0.1).midi(&[up; 8]).wait(0.5).midi(&[up; 8]).wait(0.1);
    // 16 of 128 steps, on a slider of 48 semitones.
    assert_eq!(locks(&app, 0), ["osc.tune -18"]);
}

#[test]
fn a_learnt_knob_sets_the_lock_and_no_other_note_hears_it() {
    let mut app = with_knob();
    app.keys("ctrl+alt+d").wait(0.5).midi(&[&[0xB0, 20, 100]]).wait(0.05).midi(&[&[0xB0, 20, 127]]).wait(0.3);
    assert_eq!((locks(&app, 0), app.pitch()), (vec!["osc.tune 24".into()], Some(84)));
    assert_eq!(app.wait(0.5).keys("esc ctrl+e z").pitch(), Some(60));
    assert_eq!(locks(app.wait(1.0).keys("ctrl+e").midi(&[&[0x90, 62, 100]]).wait(0.05), 0), ["osc.tune 24"]);
    assert!(!app.keys("ctrl+z ctrl+z").document().is_unsaved());
}

#[test]
fn a_take_lands_on_the_rows_of_a_track_with_its_own_timing() {
    for (speed, song_rows, own_row) in [(Speed::USUAL, 8, 3), (Speed::USUAL, 18, 3), (Speed::new(1, 2).unwrap(), 22, 1)]
    {
        let mut app = with_timing(5, speed);
        app.keys("ctrl+r").wait(f64::from(song_rows) * 0.125 + 0.02).keys("n").wait(0.05);
        let written = app.rows().into_iter().find(|row| row.contains("A-4"));
        assert_eq!(written, Some(format!("{own_row:02} | A-4 01")), "after {song_rows} rows");
    }
}
