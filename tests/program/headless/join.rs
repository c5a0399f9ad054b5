//! Two terminals on one instance, one of them over SSH.

use rustix::process::Signal;
use serde_json::Value;

use super::PLAY_SAFELY;
use crate::support::Home;
use crate::support::link::Link;
use crate::support::process::{signal, wait_until};
use crate::support::pulse::Pulse;
use crate::support::ssh::Sshd;
use crate::support::tmux::Terminal;
use crate::support::tone::{A4, drone};

/// Notes, moves, structural edits, undo and redo, and a slider. None leaves the typist's own track and instrument.
/// Ctrl+C dismisses any question that undo or redo asks.
const KEYS: [&[&str]; 14] = [
    &["z"],
    &["x", "c"],
    &["q", "w", "e"],
    &["Down"],
    &["Up"],
    &["DC"],
    &["M-j"],
    &["M-Left"],
    &["M-Right"],
    &["M-t", "v"],
    &["C-z", "C-c"],
    &["C-y", "C-c"],
    &["F3", "Down", "+", "F2"],
    &["M-n", "C-u", "a", "Enter"],
];

/// The drone, with a second instrument that reaches no output, so that typing adds nothing to the sound.
fn song() -> String {
    drone().replace("tracks: [lead, other]", "  - { name: mute, modules: { lpf: filter } }\ntracks: [lead, one, two]")
}

fn query(home: &Home, arguments: &[&str]) -> Value {
    serde_json::from_str(&home.succeed(&[&["do"], arguments].concat()).stdout).unwrap()
}

fn type_at_random(terminal: &Terminal, mut state: u32) {
    for _ in 0..40 {
        let mut next = || {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            KEYS[(state >> 16) as usize % KEYS.len()]
        };
        terminal.press(&[next(), next(), next(), next()].concat());
    }
}

#[test]
fn two_people_type_at_random_while_the_song_plays_unbroken() {
    let home = Home::new();
    home.write("song.yaml", song());
    let (pulse, sshd) = (Pulse::start(&home), Sshd::start(&home));
    let local = Terminal::pintrack(&home, &PLAY_SAFELY);
    local.wait_for("pulse 48k");
    let remote = sshd.pintrack((100, 30), &["attach", "--join"]);
    remote.wait_for("terminal 2 with 1");
    local.press(&["C-f", ">", "Tab", "Space"]);
    remote.press(&["C-f", ">", "Tab", "Tab"]);
    pulse.wait_for_pitch(A4);
    let start = pulse.now();
    std::thread::scope(|scope| {
        scope.spawn(|| type_at_random(&local, 1));
        type_at_random(&remote, 2);
    });
    // Each sees what the other did last, so both have caught up.
    for (typist, watcher, tempo) in [(&local, &remote, "121"), (&remote, &local, "122")] {
        typist.run("song.tempo");
        typist.type_text(&format!("{tempo}\r"));
        watcher.wait_for(&format!("{tempo} BPM"));
    }
    pulse.record(0.5);
    pulse.since(start).assert_unbroken_sine(A4);

    let (song, cells) = (query(&home, &["song.get"]), query(&home, &["cells.get"]));
    let [tracks, cells] = [&song["tracks"], &cells["cells"]].map(|list| list.as_array().unwrap().len());
    assert!(tracks > 8 && cells > 40, "{tracks} tracks, {cells} cells");
    assert_eq!(query(&home, &["cells.get", "track=lead"])["cells"].as_array().unwrap().len(), 1);
    home.succeed(&["do", "file.save"]);
    home.succeed(&["check", "song.yaml"]);
    remote.press(&["C-q"]);
    remote.expect_exit(0);
    local.wait_for("Left: terminal 2");
    local.press(&["C-q"]);
    local.expect_exit(0);
}

#[test]
fn a_stalled_frozen_or_vanished_terminal_holds_up_neither_the_other_nor_the_sound() {
    let home = Home::new();
    home.write("song.yaml", song());
    let (pulse, sshd) = (Pulse::start(&home), Sshd::start(&home));
    let first = Terminal::pintrack(&home, &PLAY_SAFELY);
    first.wait_for("pulse 48k");
    let link = Link::to(sshd.port);
    let remote = sshd.pintrack_through(link.port, (120, 40), &["attach", "song", "--join"]);
    remote.wait_for("terminal 2 with 1");
    let third = Terminal::pintrack(&home, &["attach", "--join"]);
    third.wait_for("terminal 3 with 1 2");
    home.wait_for_instance("3 attached");
    first.press(&["Space"]);
    pulse.wait_for_pitch(A4);
    let start = pulse.now();

    link.set_stalled(true);
    signal(first.process(), Signal::STOP);
    for octave in ["oct 5", "oct 6", "oct 7"] {
        third.press(&["]"]);
        third.wait_for(octave);
        pulse.record(0.5);
    }
    home.succeed(&["do", "song.title", "Still here"]);
    third.wait_for("Still here");
    link.set_stalled(false);
    assert!(remote.wait_for("Still here").contains("oct 4"));

    // The terminal that started the instance goes, and the others work on.
    signal(first.process(), Signal::KILL);
    signal(remote.process(), Signal::KILL);
    wait_until("only the third is left", || query(&home, &["terminal.list"]) == serde_json::json!([3]));
    pulse.record(0.5);
    pulse.since(start).assert_unbroken_sine(A4);

    let other = Terminal::pintrack(&home, &["attach"]);
    other.wait_for("Still here");
    assert!(third.expect_exit(0).contains("taken over"));
}

#[test]
fn closing_a_joined_window_leaves_a_background_song_playing() {
    let home = Home::new();
    home.write("song.yaml", drone());
    home.succeed(&["play", "song.yaml", "--detach", "--host", "none"]);
    let joined = Terminal::pintrack(&home, &["attach", "--join"]);
    joined.wait_for("PLAYING");
    signal(joined.process(), Signal::HUP);
    home.wait_for_instance("playing, detached");
    home.succeed(&["stop"]);
}
