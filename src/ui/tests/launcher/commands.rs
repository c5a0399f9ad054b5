//! The launching commands, as a script or a pad runs them.

use serde_json::json;

use super::support::{assert_unedited, keys_heard, light, performing};
use crate::document::commands::LaunchState::{Off, On, Waiting};

#[test]
fn a_position_waits_for_the_pattern_unless_it_is_told_otherwise() {
    for (when, beats) in [("", 7.6), ("pattern", 7.6), ("bar", 3.6), ("beat", 0.6)] {
        let mut app = performing("");
        let status = app.script("play.queue 0").wait(0.1).script(&format!("play.queue 2 {when}")).query("play.status");
        assert!((status["beats_until"].as_f64().unwrap() - beats).abs() < 0.05, "{when}: {status}");
        app.wait(beats / 4.0 - 0.02);
        assert_eq!([light(&app, "play.queue 0"), light(&app, "play.queue 2 bar")], [Some(On), Some(Waiting)]);
        assert_eq!(keys_heard(&mut app), [79, 91], "{when}");
        assert_eq!([light(&app, "play.queue 0"), light(&app, "play.queue 2")], [Some(Off), Some(On)]);
        assert_unedited(&app);
    }
}

#[test]
fn a_part_loops_while_the_order_goes_on_until_its_track_follows_again() {
    let mut app = performing("");
    assert_eq!(keys_heard(app.script("play.song").wait(0.1).script("launch.part track=high position=2")), [72, 84]);
    assert_eq!(app.query("play.status")["tracks"][1]["waiting"]["part"]["to"], "c");
    assert_eq!(light(&app, "launch.part track=high pattern=c"), Some(Waiting));
    assert_eq!(keys_heard(app.wait(0.7)), [72, 91]);
    assert_eq!(keys_heard(app.wait(1.8)), [76, 91]);
    let lights = ["launch.part track=high pattern=c", "launch.part track=low pattern=b", "launch.follow all"];
    assert_eq!(lights.map(|line| light(&app, line)), [On, On, Off].map(Some));
    assert_eq!(app.query("play.status")["tracks"][1]["part"], "c");
    assert_eq!(
        light(app.script("launch.part track=low pattern=a row\nlaunch.follow track=high"), lights[2]),
        Some(Off)
    );
    assert_eq!(keys_heard(app.wait(2.8)), [72, 84]);
    assert_eq!(app.query("play.status")["tracks"][0]["part"], "a");
    assert_eq!(light(app.script("launch.follow all").wait(1.0), lights[2]), Some(On));
    assert_unedited(&app);
}

#[test]
fn a_launch_starts_a_stopped_song_but_a_mute_only_prepares_it() {
    let mut app = performing("");
    assert_eq!(keys_heard(app.script("launch.mute track=low\nplay.fill on\nlaunch.follow all")), [0; 0]);
    assert_eq!(keys_heard(app.script("launch.part track=high pattern=b")), [88]);
    assert_eq!(keys_heard(app.script("play.stop\nplay.loop from=2")), [91]);
}

#[test]
fn a_loop_holds_a_position_a_range_or_a_section_until_it_is_released() {
    let mut app = performing("");
    let positions = |app: &mut crate::ui::tests::Harness, count| -> Vec<_> {
        (0..count).map(|_| app.wait(2.0).query("play.status")["position"].as_u64().unwrap()).collect()
    };
    assert_eq!(positions(app.script("play.song").wait(0.5).script("play.loop"), 2), [0, 0]);
    assert_eq!(light(app.script("play.loop from=Chorus"), "play.loop from=1 to=2"), Some(Waiting));
    assert_eq!(positions(&mut app, 4), [1, 2, 1, 2]);
    assert_eq!(app.script("play.loop on").query("play.status")["loop"], json!({ "from": 1, "to": 2 }));
    assert_eq!([light(&app, "play.loop"), light(&app, "play.loop from=3")], [Some(On), Some(Off)]);
    assert_eq!(positions(app.script("play.loop from=0\nlaunch.cancel"), 1), [2]);
    assert_eq!(positions(app.script("play.queue 1"), 2), [1, 1]);
    assert_eq!(positions(app.script("play.loop off"), 2), [2, 3]);
    assert_unedited(&app);
}

#[test]
fn a_mute_waits_for_the_quantum_and_a_second_press_or_a_cancel_takes_it_back() {
    let mut app = performing("");
    assert_eq!(keys_heard(app.script("play.song\nplay.loop").wait(0.1).script("launch.mute track=low")), [72, 84]);
    assert_eq!(light(&app, "launch.mute track=low"), Some(Waiting));
    assert_eq!(keys_heard(app.wait(0.7)), [84]);
    for undo in ["launch.mute track=low", "launch.cancel"] {
        assert_eq!(keys_heard(app.script("launch.mute track=low").script(undo).wait(0.8)), [84], "{undo}");
        assert_eq!(light(&app, "launch.mute off track=low"), Some(On));
    }
    assert_eq!(keys_heard(app.script("launch.quantum row\nlaunch.mute on track=high")), [0; 0]);
    assert_eq!(["row", "bar"].map(|when| light(&app, &format!("launch.quantum {when}"))), [Some(On), Some(Off)]);
    assert_unedited(&app);
}

#[test]
fn a_solo_ends_the_others_unless_it_is_told_to_keep_them() {
    let mut app = performing("");
    let mut soloed = |line| {
        let status = app.script(line).query("play.status");
        [0, 1, 2].map(|track| status["tracks"][track]["solo"] == true)
    };
    assert_eq!(soloed("track.solo track=low"), [true, false, false]);
    assert_eq!(soloed("track.solo track=high"), [false, true, false]);
    assert_eq!(soloed("track.solo track=extra others=keep"), [false, true, true]);
    assert_eq!(soloed("track.solo track=high"), [false; 3]);
    assert_eq!(keys_heard(app.script("play.song").wait(0.1).script("track.solo on bar track=high")), [72, 84]);
    assert_eq!(keys_heard(app.wait(0.7)), [84]);
    assert_eq!(keys_heard(app.script("track.solo off\ninstrument.solo instrument=plain").wait(0.8)), [76]);
    app.shows("SOLO").shows("solo");
    assert_eq!(keys_heard(app.script("instrument.solo")), [76, 88]);
    assert_unedited(&app);
}

#[test]
fn wrong_arguments_are_refused_with_their_cause_and_launch_nothing() {
    let mut app = performing("");
    for (line, cause) in [
        ("play.queue 1 bars", "did you mean `bar`"),
        ("play.loop from=2 to=1", "would end at position 1, before it starts at 2"),
        ("play.loop to=9", "no such position"),
        ("launch.part pattern=z", "unknown pattern"),
        ("launch.part pattern=a position=1", "not both"),
        ("launch.mute track=hihg", "did you mean `high`"),
        ("scene.launch", "has no scenes"),
        ("scene.morph amount=1", "needs two scenes"),
    ] {
        let refusal = app.try_script(line).unwrap_err();
        assert!(refusal.contains(cause), "{line}: {refusal}");
        assert_eq!(light(&app, line), None, "{line}");
    }
    assert_eq!(light(&app, "play.toggle"), Some(Off));
    assert_eq!([light(&app, "launch.mute"), light(&app, "file.save")], [None, None]);
}
