//! The set list, by keys and by scripts.

use std::path::PathBuf;
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

use super::harness::Harness;
use crate::document::Document;
use crate::document::commands::{LaunchState, launch_state};
use crate::engine::{self, Engine, Settings};
use crate::files;

const RATE: u32 = 16_000;
/// At 120 beats a minute.
const BAR_SECONDS: f64 = 2.0;

/// Songs `a`, `b` and so on, each of which holds a level of its own: a tenth of full scale, two tenths…
struct Set {
    harness: Harness,
    engine: Engine,
    folder: TempDir,
}

fn song(tenths: usize) -> String {
    format!(
        "title: Song {tenths}\ninstruments: [{{ name: level, pipes: [note.gate -> out * 0.{tenths}] }}]\n\
         patterns: {{ p: {{ rows: 64, grid: \"0 | C-4\" }} }}\n"
    )
}

impl Set {
    /// The first is open, and plays.
    fn of(texts: &[String]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let paths: Vec<_> = ('a'..).take(texts.len()).map(|name| folder.path().join(format!("{name}.yaml"))).collect();
        paths.iter().zip(texts).for_each(|(path, text)| std::fs::write(path, text).unwrap());
        let first = files::parse_song(&texts[0], &paths[0]).unwrap().value;
        let (engine, controller) = engine::start(&first, Settings::new(RATE));
        let mut harness = Harness::with(first, Some(&paths[0]), "");
        harness.workspace.document.file.known = files::Fingerprint::of(&paths[0]);
        harness.workspace.replace_engine(controller);
        paths[1..].iter().for_each(|path| _ = harness.script(&format!("set.add '{}'", path.display())));
        harness.keys("f5");
        let mut set = Self { harness, engine, folder };
        set.wait(0.1);
        set
    }

    fn of_three() -> Self {
        Self::of(&[1, 2, 3].map(song))
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Does what the event loop does, and gives the level that is then heard, in tenths.
    fn wait(&mut self, seconds: f64) -> u32 {
        let mut buffer = [[0.0; 2]; RATE as usize / 50];
        for _ in 0..(seconds * 50.0).round() as usize {
            self.harness.change(|document| {
                document.change_song();
                load(document);
                document.cue_next_song();
            });
            self.engine.render(&mut buffer);
            self.harness.wait(0.005);
        }
        self.harness.workspace.take_ended_jobs();
        (10.0 * buffer[buffer.len() - 1][0]).round() as u32
    }

    fn after(&mut self, script: &str, seconds: f64) -> u32 {
        self.harness.script(script);
        self.wait(seconds)
    }

    fn states(&mut self) -> Value {
        self.harness.query("set.list")["songs"].as_array().unwrap().iter().map(|song| song["state"].clone()).collect()
    }
}

/// With the clock stopped, so that no test depends on how quick the other thread is.
fn load(document: &mut Document) {
    document.load_next_song();
    while document.set_list.is_loading() {
        std::thread::sleep(Duration::from_millis(1));
        document.load_next_song();
    }
}

#[test]
fn the_next_song_is_loaded_beforehand_and_takes_over_on_the_bar() {
    let mut set = Set::of_three();
    assert_eq!(set.states(), json!(["playing", "loaded", null]));
    set.harness.shows("next b").keys("shift+f8");
    assert_eq!(set.wait(BAR_SECONDS - 0.12), 1);
    set.harness.shows("b takes over on the next bar").shows("›b waits");
    let lights = [("set.next", &[][..]), ("set.go", &["a".into()]), ("set.go", &["2".into()]), ("set.previous", &[])];
    let lights = lights.map(|(command, words)| launch_state(set.harness.document(), command, words));
    assert!(lights == [LaunchState::Waiting, LaunchState::On, LaunchState::Waiting, LaunchState::Off].map(Some));
    assert_eq!(set.states(), json!(["playing", "waiting", null]));
    assert_eq!(set.wait(0.06), 2);
    set.harness.shows("Playing Song 2").shows("PLAYING");
    assert_eq!(set.states(), json!([null, "playing", "loaded"]));
    assert_eq!(set.wait(5.0 * BAR_SECONDS), 2, "it loops");
    assert_eq!(set.after("set.previous beat", 0.6), 1);
    assert_eq!(set.after("set.go 3 row", 0.2), 3);
    assert!(set.harness.try_script("set.next").unwrap_err().contains("no song after this one"));
}

#[test]
fn songs_are_chosen_from_a_list_and_a_later_call_replaces_an_earlier() {
    let mut set = Set::of_three();
    set.after("set.next", 0.1);
    set.harness.command("set.list").shows("1  a  playing").shows("2  b  waiting").keys("esc");
    set.harness.command("set.go").shows("Go to a song").keys("down enter");
    assert_eq!([set.wait(1.7), set.wait(0.2)], [1, 3]);
    assert!(set.harness.try_script("set.go 4").unwrap_err().contains("from 1 to 3"));
    assert!(set.harness.try_script("set.go bb").unwrap_err().contains("unknown song `bb`"));
}

#[test]
fn a_change_is_called_off_by_a_cancel_a_stop_or_taking_its_song_out() {
    for script in ["launch.cancel", "play.stop\nplay.song", "set.remove b"] {
        let mut set = Set::of_three();
        set.after("set.next", 0.1);
        assert_eq!(set.after(script, 2.0 * BAR_SECONDS), 1, "{script}");
        assert_eq!(set.harness.query("set.list")["waits_for"], Value::Null);
        assert_eq!(set.after("set.next row", 0.2), if script.starts_with("set") { 3 } else { 2 });
    }
}

#[test]
fn while_stopped_the_next_song_only_opens() {
    let mut set = Set::of_three();
    assert_eq!(set.after("play.metronome on\nplay.stop\nset.next", 0.3), 0);
    set.harness.shows("Opened Song 2").shows("STOPPED");
    assert_eq!(set.harness.query("play.status")["metronome"], true);
    assert_eq!(set.after("play.song", 0.4), 2);
}

#[test]
fn a_song_that_does_not_load_is_skipped_until_it_is_mended() {
    let mut set = Set::of(&[song(1), song(2).replace("note.gate", "note.gat"), song(3)]);
    set.harness.shows("b does not load, so it is skipped");
    assert_eq!(set.states(), json!(["playing", "skipped", "loaded"]));
    assert!(set.harness.query("set.list")["songs"][1]["fault"].as_str().unwrap().contains("b.yaml:2"));
    assert_eq!(set.after("set.go b row", 0.4), 1);
    assert_eq!(set.after("set.next row", 0.2), 3);
    assert_eq!(set.after("set.previous row", 0.2), 1);
    std::fs::write(set.path("b.yaml"), song(2)).unwrap();
    (0..2).for_each(|_| set.harness.workspace.document.set_list.follow_files());
    assert_eq!(set.after("set.next row", 0.2), 2);
}

#[test]
fn unsaved_work_comes_back_with_its_song_and_its_undo_unless_it_is_saved_or_given_up() {
    let mut set = Set::of_three();
    let revision = set.harness.script("song.tempo 150").document().revision();
    assert_eq!(set.after("set.next row", 0.2), 2);
    set.harness.shows("The unsaved work on Song 1 is kept");
    assert!(!set.harness.document().is_unsaved() && set.harness.query("set.list")["songs"][0]["unsaved"] == true);
    assert_eq!(set.after("set.previous row", 0.2), 1);
    assert!(set.harness.document().is_unsaved() && set.harness.document().revision() > revision + 1);
    assert_eq!(set.harness.query("play.status")["tempo"], 150.0);
    assert_eq!(set.harness.keys("ctrl+z").song().tempo, 120.0);

    for (unsaved, tempo) in [("discard", 120.0), ("save", 160.0)] {
        set.after(&format!("song.tempo 160\nset.next row unsaved={unsaved}"), 0.2);
        assert_eq!(set.after("set.previous row", 0.2), 1);
        assert!(!set.harness.document().is_unsaved() && set.harness.song().tempo == tempo);
    }
}

#[test]
fn a_change_survives_a_new_engine_as_at_another_rate() {
    let mut set = Set::of_three();
    set.after("set.next", 0.1);
    let (engine, controller) = engine::start(set.harness.song(), Settings::new(RATE / 2));
    set.harness.workspace.replace_engine(controller);
    set.engine = engine;
    // Each buffer now lasts twice as long.
    assert_eq!([set.wait(0.86), set.wait(0.08)], [1, 2]);
    assert_eq!(set.harness.document().transport.engine.settings().rate, RATE / 2);
}
