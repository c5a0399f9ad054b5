//! The launcher, by keys and by the mouse.

use serde_json::json;

use super::support::{SCENES, assert_unedited, keys_heard, performing};
use crate::document::command::Context;
use crate::editor::{Command, Event, MouseAction, Pane, Rect};
use crate::ui::tests::{Harness, SIZES};

fn launching(size: (u16, u16)) -> Harness {
    let mut app = performing(SCENES).sized(size);
    app.keys("shift+f6");
    app
}

/// The marks before a track's blocks, from the top.
fn marks(app: &Harness, track: usize) -> String {
    let (buffer, geometry) = (app.buffer(), app.view().arrangement.geometry);
    (0..4).map(|position| geometry.block(position, track)).map(|at| buffer[(at.x - 1, at.y)].symbol()).collect()
}

fn is_fill(app: &Harness) -> bool {
    app.document().transport.performance().song.is_fill
}

#[test]
fn it_shows_what_plays_and_counts_down_to_what_waits() {
    for size in SIZES {
        let mut app = launching(size);
        app.keys("a")
            .wait(0.1)
            .keys("down down right enter")
            .shows("In 4 beats: high of c")
            .shows("bar 1 of 2, beat 1");
        assert_eq!([marks(&app, 0), marks(&app, 1)], ["▶   ", "▶ › "]);
        app.wait(0.5).keys("left \\").shows("In 2 beats: mute low, high of c").shows("›mute");
        app.wait(0.5).lacks("In ").shows("muted").shows("PARTS").shows("MUTES");
        assert_eq!([marks(&app, 0), marks(&app, 1)], ["▶   ", "  ▶ "]);
        app.wait(1.0).keys("/ a").shows("In 2 bars: 02 c").shows("›02").wait(0.25).shows("In 1 bar 3 beats");
        assert_eq!(app.keys("backspace").lacks("In ").view().block_cursor(), (2, 0));
        assert_eq!(keys_heard(app.keys("/ right delete")), [0; 0]);
        assert_eq!(keys_heard(app.wait(0.5)), [88]);
        app.keys("left |").wait(0.1).shows("SOLO").keys("right").shows("silenced by a solo");
        assert_eq!(app.keys("'").wait(0.1).lacks("silenced").view().panes.focus, Pane::Launcher);
        assert_unedited(&app);
    }
}

#[test]
fn a_selection_loops_and_the_other_views_show_that() {
    let mut app = launching(SIZES[0]);
    app.keys("down shift+down").shows("2 positions selected").keys("l").wait(4.1).shows("↺01-02").shows("LOOPING");
    app.shows("▶01┃Chorus")
        .shows("▶01┃b")
        .keys("alt+1")
        .shows("▶01┃0:02")
        .keys("shift+f6 l")
        .lacks("01┃")
        .lacks("LOOPING");
    app.keys("home alt+a down l").shows("↺00-01").script("play.tempo 200").wait(0.1).shows("200 BPM live");
}

#[test]
fn scenes_and_the_morph_have_keys() {
    let mut app = launching(SIZES[0]);
    app.keys("!").wait(0.1).shows("Launcher: calm").shows("!▶calm").keys("@").shows("@›wild").shows("scene wild");
    assert_eq!(keys_heard(app.wait(0.9)), [100]);
    assert_eq!(keys_heard(app.keys("- - - -")), [97]);
    assert_eq!(app.keys("tab").query("play.status")["morph"], json!({ "from": "bare", "to": "wild", "amount": 0.75 }));
    assert_eq!(keys_heard(app.keys("$").shows("no scene 4").keys("`").wait(1.6)), [76, 88]);
    assert_unedited(&app);
    app.keys("alt+n").answer("mine").shows("$ mine");
}

#[test]
fn the_fill_lasts_while_its_key_is_held_and_a_tap_latches_it() {
    for key in ["f", "shift+f7"] {
        let mut app = launching(SIZES[0]);
        assert!(is_fill(app.keys(key).wait(1.0).shows("FILL")) && !is_fill(app.keys(key).wait(0.15)));
        // A terminal that reports no releases sends a held key again and again.
        app.keys(key).wait(0.4);
        assert!((0..20).all(|_| is_fill(app.keys(key).wait(0.03))) && !is_fill(app.wait(0.1)));
        app.handle(Event::KeyReleases(true));
        assert!(is_fill(app.keys(key).wait(0.3).keys(key)) && !is_fill(app.release(key)));
        assert!(is_fill(app.keys(key).wait(0.1).release(key).wait(1.0)) && !is_fill(app.keys(key).release(key)));
        app.keys(key).wait(0.3).handle(Event::FocusLost);
        assert!(!is_fill(&app));
    }
}

#[test]
fn no_key_that_edits_in_the_arrangement_edits_here() {
    let mut app = launching(SIZES[0]);
    let is_near = |context| matches!(context, Context::Arrangement | Context::Order | Context::Pattern);
    for key in Command::descriptions().filter(|it| is_near(it.context)).flat_map(|it| it.keys) {
        app.keys(&format!("shift+f6 {key} esc esc")).wait(0.01);
        assert_eq!(app.document().revision(), 0, "{key}");
    }
}

#[test]
fn the_mouse_launches_mutes_loops_and_morphs() {
    let mut app = launching(SIZES[0]);
    let (geometry, controls) = (app.view().arrangement.geometry, app.view().launcher.controls.clone());
    let at = |area: Rect| (area.x, area.y);
    let label = |position| (geometry.numbers.x, geometry.numbers.y + position);
    assert_eq!(keys_heard(app.click(label(1))), [76, 88]);
    assert_eq!(
        keys_heard(app.click(at(geometry.block(2, 1))).click((geometry.blocks.x, geometry.names.y)).wait(0.8)),
        [91]
    );
    app.mouse(MouseAction::RightPress, label(1))
        .mouse(MouseAction::Drag, label(2))
        .mouse(MouseAction::Release, label(2));
    assert_eq!(keys_heard(app.shows("↺01-02").click(at(controls.scenes[0])).wait(0.8)), [72, 84]);
    let quarter = (controls.fader.x + (controls.fader.width - 1) / 4, 0);
    assert_eq!(
        keys_heard(app.mouse(MouseAction::Press, at(controls.fader)).mouse(MouseAction::Drag, quarter)),
        [72, 87]
    );
    app.mouse(MouseAction::RightPress, at(controls.scenes[2])).click(at(controls.fill)).click(at(controls.quantum));
    let status = app.query("play.status");
    assert_eq!(json!([status["morph"]["to"], status["fill"], status["quantum"]]), json!(["bare", true, "pattern"]));
    assert_unedited(&app);
}

#[test]
fn many_scenes_and_odd_sizes_fit() {
    let scenes: String = (1..=30).map(|number| format!("  長い名前 of scene {number}: {{ pattern: b }}\n")).collect();
    let mut app = performing(&format!("scenes:\n{scenes}"));
    for (width, height) in [(60, 16), (80, 24), (200, 50)] {
        app.handle(Event::Resize { width, height });
        let shown = app.keys("shift+f6 ! f9").wait(0.1).view().launcher.controls.scenes.len();
        app.shows("fill").shows("◆").shows(&format!("+{}", 30 - shown));
    }
}
