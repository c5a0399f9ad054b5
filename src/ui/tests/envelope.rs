//! The editor of an envelope's points, and the settings for a track's next note.

use super::{Harness, SIZES};
use crate::editor::MouseAction;
use crate::modules::{Breakpoints, PointLoop};
use crate::song::{ModuleKind, NextNote};

/// In the editor of a new envelope, which shapes the notes of a new instrument.
fn app(size: (u16, u16)) -> Harness {
    let mut app = Harness::new(&[]).sized(size);
    app.keys("alt+b").answer("empty").keys("f3 a").answer("oscillator").keys("a").answer("multi-envelope");
    app.go("multi.points").shows("4 points").keys("enter").shows("Envelope: multi.points");
    app
}

fn shape(app: &Harness) -> Breakpoints {
    let module = app.song().instruments.last().unwrap().patch.voice.module("multi").unwrap();
    let ModuleKind::Builtin { options, .. } = &module.kind else { panic!("the envelope is gone") };
    options[0].as_breakpoints().unwrap().clone()
}

fn times(app: &Harness) -> Vec<f64> {
    shape(app).points.iter().map(|point| point.time).collect()
}

fn loops(app: &Harness) -> [Option<(usize, usize)>; 2] {
    [shape(app).sustain, shape(app).repeat].map(|marked| marked.map(|PointLoop { start, end }| (start, end)))
}

#[test]
fn a_new_one_shapes_the_notes_which_play_while_it_is_edited() {
    let mut app = app(SIZES[0]);
    let pipes = &app.song().instruments.last().unwrap().patch.voice.pipes;
    assert!(pipes.iter().any(|pipe| pipe.from.port == "gate" && pipe.to.module == "multi"));
    assert!(pipes.iter().any(|pipe| pipe.from.module == "multi" && pipe.to.port == "gain"));
    assert_eq!(app.keys("n").pitch(), Some(69));
}

#[test]
fn points_are_moved_by_steps_and_typed_and_each_points_moves_are_one_undo_step() {
    for mut app in SIZES.map(app) {
        app.keys("shift+right").shows("stays at the start");
        app.keys("right down shift+down alt+right shift+right shift+right alt+.")
            .shows("Point 2 of 4 is 0.71 at 41 ms");
        assert_eq!(times(app.keys("right ctrl+right ctrl+right pageup")), [0.0, 0.041, 0.32, 0.62]);
        app.shows("curve 0.3").keys("alt+n").answer("1 s").keys("=").answer("-50%").keys("alt+c").answer("-1");
        app.shows("is -0.5 at 1.04 s, curve -1")
            .keys("alt+t")
            .answer("2 s")
            .shows("out of range")
            .keys("ctrl+u")
            .answer("0.5");
        assert_eq!(times(&app), [0.0, 0.041, 0.5, 1.341]);
        assert_eq!(times(app.keys(&"ctrl+shift+left ".repeat(9))), [0.0, 0.041, 0.041, 1.341]);
        assert_eq!(times(app.keys(&"ctrl+z ".repeat(6))), [0.0, 0.041, 0.3, 0.6]);
        assert_eq!(shape(app.keys("ctrl+z")), Breakpoints::default());
        app.keys("esc").shows("Matrix");
    }
}

#[test]
fn the_detail_view_marks_the_points_and_the_sustain() {
    let mut app = app((120, 40));
    app.shows("Alt+S sustain  Alt+L loop").keys("esc").shows("multi: multi-envelope").shows("▲ sustain");
    assert_eq!(app.screen().matches('○').count(), 4);
}

#[test]
fn the_sustain_and_the_loop_keep_their_points_as_others_come_and_go() {
    for mut app in SIZES.map(app) {
        assert_eq!(loops(app.keys("right alt+r alt+l").shows("└").shows(" loop ")), [Some((1, 2)), Some((1, 3))]);
        assert_eq!(loops(app.keys("alt+a alt+k end alt+a")), [Some((1, 3)), Some((1, 2))]);
        assert_eq!(times(&app), [0.0, 0.02, 0.16, 0.3, 0.6, 0.8]);
        assert_eq!(loops(app.keys("home right delete")), [Some((1, 2)), Some((1, 1))]);
        assert_eq!(loops(app.keys("alt+l alt+s")), [Some((1, 1)), None]);
        assert_eq!(loops(app.keys("alt+s alt+r").shows("Set one end")), [None, None]);
        assert_eq!(times(app.keys("home delete")), [0.0, 0.14, 0.44, 0.64]);
        app.keys("delete delete delete delete").shows("at least one point");
    }
}

#[test]
fn the_mouse_takes_drags_adds_bows_and_removes_points() {
    for mut app in SIZES.map(app) {
        let frame = app.view().envelope_frame().unwrap();
        let (x, y) = frame.cell_of(&shape(&app), 2).unwrap();
        assert_eq!(shape(app.click((x + 1, y)).shows("Point 3 of 4")), Breakpoints::default());
        app.mouse(MouseAction::Press, (x, y)).mouse(MouseAction::Drag, (x, frame.plot.y)).shows("is 1 at 300 ms");
        app.mouse(MouseAction::Drag, (frame.plot.right(), y))
            .mouse(MouseAction::Release, (x, y))
            .shows("is 0.6 at 600 ms");
        assert_eq!(shape(app.keys("ctrl+z")), Breakpoints::default());
        let empty = (x + 8, frame.plot.y);
        app.click(empty).shows("Point 4 of 5 is 1 at").mouse(MouseAction::ScrollUp, (x + 4, y)).shows("curve 0.05");
        assert_eq!(shape(app.mouse(MouseAction::RightPress, empty)), Breakpoints::default());
    }
}

#[test]
fn zooming_follows_the_point_and_makes_the_steps_smaller() {
    let mut app = app(SIZES[0]);
    app.keys("+ + + + end").shows("zoom ×16").shows("‹ sustain").shows("◆").keys("shift+left");
    assert_eq!(times(&app)[3], 0.5995);
}

#[test]
fn a_script_builds_an_envelope_in_beats_and_sets_the_next_note() {
    let mut app = app(SIZES[0]);
    let name = app.song().instruments.last().unwrap().patch.name.clone();
    app.script(&format!("envelope.unit beats input={name}.multi.points\nenvelope.add 4/3 -1\nenvelope.loop-end"));
    let beats_a_second = app.song().tempo / 60.0;
    assert_eq!(times(&app), [0.0, 0.02 * beats_a_second, 0.3 * beats_a_second, 0.6 * beats_a_second, 4.0 / 3.0]);
    assert_eq!((shape(&app).points[4].level, loops(&app)[1]), (-1.0, Some((0, 4))));
    assert!(app.try_script("envelope.level 1 point=6").unwrap_err().contains("has 5 points"));

    app.script(&format!("matrix.type fade input={name}.patch.next_note\nmatrix.type 2s input={name}.patch.fade_out"));
    let patch = &app.song().instruments.last().unwrap().patch;
    assert_eq!((patch.next_note, patch.fade_out), (NextNote::Fade, 2.0));
}
