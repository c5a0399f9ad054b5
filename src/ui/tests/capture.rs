//! The live tempo and capturing, by commands.

use super::harness::Harness;

fn two_positions() -> Harness {
    let mut app = Harness::new(&["00 | C-4 01", "08 | OFF"]);
    app.script("order.new-pattern chorus\ncells.set \"00 | G-4 01\"\ncursor.go position=0");
    app
}

#[test]
fn a_live_tempo_is_no_edit_and_ends_when_the_songs_is_edited() {
    let mut app = Harness::new(&["00 | C-4 01"]);
    assert_eq!(app.script("play.tempo 90\nplay.tempo +10").query("play.status")["tempo"], 100.0);
    assert_eq!(app.script("play.song").wait(0.1).query("play.status")["tempo"], 100.0);
    let halfway = app.script("play.tempo 140 4").wait(1.1).query("play.status")["tempo"].as_f64().unwrap();
    assert!((110.0..130.0).contains(&halfway), "{halfway}");
    assert_eq!(app.wait(1.5).query("play.status")["tempo"], 140.0);
    assert!(!app.document().is_unsaved() && app.song().tempo == 120.0);
    assert_eq!(app.script("song.tempo 125").wait(0.3).query("play.status")["tempo"], 125.0);
    assert!(app.try_script("play.tempo 5000").unwrap_err().contains("2000"));
    assert!(app.script("play.stop").try_script("play.nudge-ahead").unwrap_err().contains("not playing"));
}

#[test]
fn a_capture_is_one_undo_step_and_shares_the_patterns_that_played_as_written() {
    let mut app = two_positions();
    assert!(app.try_script("play.capture").unwrap_err().contains("nothing has been played"));
    let before = app.song().clone();
    app.script("play.song\nplay.queue 0").wait(2.5).wait(2.4).script("play.stop");
    assert!(app.try_script("play.capture append").unwrap().starts_with("Captured 3 positions"));
    let song = app.query("song.get");
    assert_eq!(song["order"], serde_json::json!(["verse", "chorus", "verse", "verse", "chorus-2"]));
    assert_eq!(app.song().sections().collect::<Vec<_>>(), [(2, "Capture 1")]);
    assert_eq!(*app.script("edit.undo").song(), before);
    assert_eq!(app.script("play.capture").song().order.len(), 3);
}

#[test]
fn a_setting_that_was_moved_while_playing_is_captured_as_automation() {
    let mut app = two_positions();
    app.script("play.song").wait(0.55).script("input.set sine.osc.tune 7").wait(0.3).script("play.stop");
    assert!(app.try_script("play.capture").unwrap().contains("1 automation track"));
    assert_eq!(app.song().tracks[3].automates.as_ref().unwrap().label(app.song()), "sine osc.tune");
    assert_eq!(app.wait(0.2).script("play.song").wait(0.1).pitch(), Some(60));
    assert_eq!(app.wait(0.3).pitch(), Some(67));
}

#[test]
fn a_capture_plays_back_as_it_was_heard_whatever_the_performance_ended_with() {
    let mut app = two_positions();
    app.script("play.song").wait(0.4).script("launch.mute track=1 when=row\nplay.tempo 200").wait(0.4);
    assert_eq!(app.pitch(), None);
    app.keys("space shift+f6").shows("Alt+R capture").keys("alt+r r").shows("Captured");
    assert_eq!(app.wait(0.1).keys("f5").wait(0.1).query("play.status")["tempo"], 120.0);
    assert_eq!(app.pitch(), Some(60));
}

#[test]
fn another_song_has_nothing_of_the_last_ones_performance() {
    let mut app = two_positions();
    app.script("play.tempo 90\nplay.song").wait(0.3).script("file.new unsaved=discard").wait(0.1);
    assert_eq!(app.document().transport.performance().song.tempo, None);
    assert!(app.try_script("play.capture").unwrap_err().contains("nothing has been played"));
}
