//! A set on real sound servers: one song takes over from another.

use std::collections::HashSet;

use serde_json::Value;

use crate::support::Home;
use crate::support::jack::Jack;
use crate::support::process::{eventually, wait_until};
use crate::support::pulse::Pulse;
use crate::support::tone::tone;

/// At 256 beats a minute. It is no whole number of blocks or of buffers.
const BAR: usize = 45_000;

/// Steady levels, so that every frame can be told: 1/4 that dies away after the end, and 1/8 more as each bar starts.
fn first_song() -> String {
    let bars: String =
        (1..200).map(|bar| format!("{} | ... | C-4 02\\n{} | ... | OFF\\n", 4 * bar, 4 * bar + 1)).collect();
    format!(
        "tempo: 256\nrows_per_beat: 1\ninstruments:\n\
         - {{ name: pad, modules: {{ env: {{ type: envelope, attack: 20 ms, sustain: 1, release: 2 s }} }}, \
              pipes: [note.gate -> env.gate, env -> out * 0.25] }}\n\
         - {{ name: mark, pipes: [note.gate -> out * 0.125] }}\n\
         patterns: {{ p: {{ rows: 800, grid: \"0 | C-4 01\\n{bars}\" }} }}"
    )
}

const SECOND_SONG: &str =
    "instruments: [{ pipes: [note.gate -> out * 0.5] }]\npatterns: { p: { rows: 1000, grid: \"0 | C-4\" } }";

fn home_with_set() -> Home {
    let home = Home::new();
    home.write("first.yaml", first_song());
    home.write("bad.yaml", SECOND_SONG.replace("note.gate", "note.gat"));
    home.write("second.yaml", SECOND_SONG);
    home
}

fn query(home: &Home, command: &str) -> Value {
    serde_json::from_str(&home.succeed(&["do", command]).stdout).unwrap()
}

fn wait_for_song(home: &Home, number: u64) {
    wait_until("the song has not taken over", || query(home, "set.list")["open"] == number);
}

/// A dropout on a busy machine adds silence, which the songs never have. So that is left out.
#[track_caller]
fn assert_takes_over_on_the_bar(samples: &[f32]) {
    let samples: Vec<_> = samples.iter().copied().filter(|sample| *sample != 0.0).collect();
    let steps_by = |step: f32| {
        let is_step = |frame: &usize| (samples[*frame] - samples[frame - 1] - step).abs() < 0.01;
        (1..samples.len()).filter(is_step).collect::<Vec<_>>()
    };
    let (bars, changes) = (steps_by(0.125), steps_by(0.5));
    assert_eq!(changes, [bars.last().unwrap() + BAR], "the bars began at {bars:?}");
    let tail = &samples[changes[0]..][..9600];
    // A tenth of the release has gone by the end.
    assert!((tail[0] - 0.75).abs() < 0.001 && (tail[9599] - 0.725).abs() < 0.001, "{} to {}", tail[0], tail[9599]);
    assert!(tail.windows(2).all(|pair| (0.0..0.001).contains(&(pair[0] - pair[1]))), "the tail is not smooth");
}

#[test]
fn on_pulseaudio_the_next_song_that_loads_takes_over_on_the_bars_frame_over_the_tail() {
    let home = home_with_set();
    let pulse = Pulse::start(&home);
    let set = ["play", "--set", "first.yaml", "bad.yaml", "second.yaml", "--detach", "--buffer", "8192"];
    assert!(home.succeed(&set).stderr.contains("bad.yaml:1:"));
    wait_until("no bar has begun", || pulse.since(0).peak() > 0.3);
    assert!(home.succeed(&["do", "set.next"]).stdout.contains("second takes over on the next bar"));
    wait_until("the second song is not heard", || pulse.latest().peak() > 0.5);
    pulse.record(0.3);
    assert_takes_over_on_the_bar(&pulse.since(0).samples);
    let refusal = home.fail(&["do", "set.go", "bad"]);
    assert!(refusal.contains("bad does not load, so it is skipped: bad.yaml:1:"), "{refusal}");
    assert_eq!(query(&home, "play.status")["playing"], true);
    home.succeed(&["do", "play.silence"]);
    pulse.wait_for_silence();
}

#[test]
fn on_jack_too_and_no_note_hangs_on_other_gear_across_changes() {
    let home = home_with_set();
    for (name, key, port) in [("low.yaml", "C-3", "synth"), ("high.yaml", "C-5", "synth:input")] {
        let song = tone(key, 1000).replace("tempo: 120", "tempo: 600");
        home.write(name, song.replace("  - name: sine", &format!("  - name: sine\n    midi_out: \"{port}\"")));
    }
    let jack = Jack::start(&home, 48_000);
    let _monitor = jack.monitor();
    home.succeed(&[
        "play",
        "--set",
        "first.yaml",
        "second.yaml",
        "low.yaml",
        "high.yaml",
        "--detach",
        "--host",
        "jack",
    ]);
    let samples = std::thread::scope(|scope| {
        let recording = scope.spawn(|| jack.record_for(4));
        wait_until("the recording has not begun", || home.path("jack.wav").exists());
        let bar = || query(&home, "play.status")["row"].as_u64().unwrap() / 4;
        let first = bar();
        wait_until("no bar has begun", || bar() > first);
        home.succeed(&["do", "set.next"]);
        recording.join().unwrap().samples
    });
    assert_takes_over_on_the_bar(&samples);

    for number in [3, 4, 3, 4, 2] {
        home.succeed(&["do", "set.go", &number.to_string(), "row"]);
        wait_for_song(&home, number);
    }
    let sent =
        eventually(|| Some(jack.monitored()).filter(|sent| sent.len() >= 8).ok_or(format!("{:?}", jack.monitored())));
    let notes: Vec<_> = sent.iter().map(|(_, bytes)| (bytes[0], bytes[1])).collect();
    assert_eq!(notes, [48, 72, 48, 72].map(|key| [(0x90, key), (0x80, key)]).concat());
    let changes: HashSet<_> = sent[1..7].iter().map(|(frame, _)| frame).collect();
    assert_eq!(changes.len(), 3, "each note ends on the frame on which the next song's starts: {sent:?}");
}

#[test]
fn a_set_goes_on_after_edits_and_stops_and_keeps_the_unsaved_work_of_each_song() {
    let home = home_with_set();
    home.succeed(&["play", "--set", "bad.yaml", "first.yaml", "second.yaml", "--detach", "--host", "none"]);
    home.succeed(&["do", "song.tempo", "201"]);
    home.succeed(&["do", "set.next", "row"]);
    wait_for_song(&home, 3);
    home.succeed(&["do", "song.tempo", "202"]);
    home.succeed(&["do", "play.stop"]);
    assert!(home.succeed(&["do", "set.previous"]).stdout.contains("Opened first. The unsaved work on second is kept"));
    assert_eq!(query(&home, "play.status")["tempo"], 201.0);
    assert!(home.succeed(&["stop"]).stderr.contains("Unsaved work on second, first is kept"));
    let kept = home.recovery_files();
    assert!(kept.len() == 2 && ["tempo: 201", "tempo: 202"].iter().all(|it| kept.concat().contains(it)), "{kept:?}");
    assert!(home.fail(&["play", "--set", "bad.yaml", "--host", "none"]).starts_with("bad.yaml:1:"));
}

#[test]
fn a_playlist_is_the_same_list_and_performing_does_not_end_it() {
    let home = home_with_set();
    home.write("last.yaml", tone("A-4", 1));
    home.succeed(&["play", "first.yaml", "last.yaml", "--detach", "--host", "none"]);
    for command in
        [&["play.queue", "0", "beat"][..], &["play.tempo", "200"], &["play.fill", "on"], &["set.next", "row"]]
    {
        home.succeed(&[&["do"], command].concat());
    }
    home.wait_for_no_instance();
}
