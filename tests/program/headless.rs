//! Instances that outlive their terminal, and terminals at the far end of SSH.

mod frozen;
mod join;
mod putty;

use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::net::UnixListener;
use std::path::PathBuf;

use rustix::process::Signal;

use crate::support::Home;
use crate::support::link::Link;
use crate::support::process::{signal, wait_until};
use crate::support::pulse::Pulse;
use crate::support::ssh::Sshd;
use crate::support::tmux::Terminal;
use crate::support::tone::{A4, E5, drone, tone};

/// Large enough that a busy machine causes no gap of its own.
const PLAY_SAFELY: [&str; 3] = ["song.yaml", "--buffer", "8192"];

fn socket_folder(home: &Home) -> PathBuf {
    std::fs::read_dir(home.path("state/pintrack/instances")).unwrap().next().unwrap().unwrap().path()
}

#[test]
fn a_dropped_connection_leaves_no_gap_and_attach_brings_back_the_edit_and_its_undo() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let (pulse, sshd) = (Pulse::start(&home), Sshd::start(&home));
    let first = sshd.pintrack((120, 40), &PLAY_SAFELY);
    first.wait_for("pulse 48k");
    // The tempo is an edit that shows and is not heard in a held note.
    first.run("song.tempo");
    first.type_text("\x15133\r");
    first.wait_for("133 BPM");
    first.press(&["Space"]);
    pulse.wait_for_pitch(A4);
    let start = pulse.now();
    signal(first.process(), Signal::KILL);
    home.wait_for_instance("playing, detached, unsaved");
    // As at logout.
    std::fs::remove_dir_all(home.path("run")).unwrap();
    pulse.record(1.0);

    let second = sshd.pintrack((80, 24), &["attach"]);
    assert!(second.wait_for("133 BPM").contains("PLAYING"));
    pulse.record(0.5);
    pulse.since(start).assert_unbroken_sine(A4);
    second.press(&["C-z"]);
    second.wait_for("120 BPM");
    second.press(&["C-q"]);
    second.expect_exit(0);
    assert_eq!(home.instances(), [""; 0]);
}

#[test]
fn a_frozen_connection_disturbs_nothing_and_a_second_takes_over() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let (pulse, sshd) = (Pulse::start(&home), Sshd::start(&home));
    let frozen = sshd.pintrack((120, 40), &PLAY_SAFELY);
    frozen.wait_for_editor();
    frozen.press(&["Space"]);
    pulse.wait_for_pitch(A4);
    let (start, client) = (pulse.now(), frozen.process());
    signal(client, Signal::STOP);
    pulse.record(2.0);
    let second = sshd.pintrack((100, 30), &["attach", "song"]);
    second.wait_for("PLAYING");
    second.press(&["]"]);
    second.wait_for("oct 5");
    signal(client, Signal::CONT);
    assert!(frozen.expect_exit(0).contains("Another terminal has taken over"));
    pulse.since(start).assert_unbroken_sine(A4);
    home.wait_for_instance("playing, attached");
}

#[test]
fn an_idle_editor_sends_nothing_and_a_stalled_link_gathers_no_backlog() {
    let home = Home::new();
    home.write("song.yaml", drone().replace("rows_per_beat: 1", "rows_per_beat: 8"));
    let (pulse, sshd) = (Pulse::start(&home), Sshd::start(&home));
    let link = Link::to(sshd.port);
    let terminal = sshd.pintrack_through(link.port, (120, 40), &PLAY_SAFELY);
    terminal.wait_for("pulse 48k");
    let bytes_in = |seconds| {
        let before = link.bytes_sent();
        pulse.record(seconds);
        link.bytes_sent() - before
    };
    wait_until("the first frames have not ended", || bytes_in(0.5) == 0);
    assert_eq!(bytes_in(2.0), 0);

    terminal.press(&["Space"]);
    terminal.wait_for("▶010");
    link.set_stalled(true);
    wait_until("frames are still sent into a stalled link", || bytes_in(1.0) == 0);
    // Only one direction is stalled.
    terminal.press(&["Space"]);
    pulse.wait_for_silence();
    link.set_stalled(false);
    terminal.wait_for("STOPPED");
}

#[test]
fn closing_a_local_window_stops_the_music_and_keeps_the_work() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let terminal = Terminal::editing(&home, "song.yaml");
    terminal.press(&["s", "Space"]);
    terminal.wait_for("PLAYING");
    drop(terminal);
    home.wait_for_no_instance();
    assert!(matches!(&home.recovery_files()[..], [only] if only.contains("C#4")));
}

#[test]
fn a_setting_makes_a_dropped_connection_stop_too() {
    let home = Home::new();
    home.write("config/pintrack/config.yaml", "on_hangup: stop\n");
    let sshd = Sshd::start(&home);
    let terminal = sshd.pintrack((80, 24), &["--host", "none"]);
    terminal.wait_for_editor();
    signal(terminal.process(), Signal::KILL);
    home.wait_for_no_instance();
}

#[test]
fn a_detached_instance_is_listed_offered_and_stopped_with_its_work_kept() {
    let home = Home::new();
    home.write("my song.yaml", drone());
    let first = Terminal::editing(&home, "my song.yaml");
    first.press(&["s", "C-d"]);
    assert!(first.expect_exit(0).contains("pintrack attach my-song"));
    home.wait_for_instance("stopped, detached, unsaved");

    let second = Terminal::pintrack(&home, &["./my song.yaml"]);
    second.wait_for("Attach to it?");
    second.press(&["Enter"]);
    second.wait_for("C#4");
    assert!(home.fail(&["stop", "other"]).contains("only: my-song"));
    assert!(home.succeed(&["stop", "my-song"]).stderr.contains("Unsaved work is kept"));
    second.expect_exit(0);
    assert!(matches!(&home.recovery_files()[..], [only] if only.contains("C#4")));
    assert!(home.fail(&["attach"]).contains("no instance is running"));
}

#[test]
fn a_detached_instance_ends_by_itself_only_with_nothing_to_play_or_lose() {
    let home = Home::new();
    home.write("config/pintrack/config.yaml", "detached_timeout: 100 ms\n");
    for (song, key) in [("playing.yaml", "Space"), ("unsaved.yaml", "s"), ("idle.yaml", "Down")] {
        home.write(song, drone());
        let terminal = Terminal::editing(&home, song);
        terminal.press(&[key, "C-d"]);
        terminal.expect_exit(0);
    }
    wait_until("the idle instance lives on", || !home.instances().iter().any(|line| line.starts_with("idle")));
    assert!(home.fail(&["stop"]).ends_with("name one of: playing, unsaved\n"));
}

#[test]
fn a_detached_playlist_goes_on_to_its_next_song_and_can_be_attached() {
    let home = Home::new();
    home.write("first.yaml", tone("A-4", 1));
    home.write("second.yaml", tone("E-5", 1000));
    let pulse = Pulse::start(&home);
    home.succeed(&["play", "--detach", "first.yaml", "second.yaml"]);
    pulse.wait_for_pitch(E5);
    assert!(Terminal::pintrack(&home, &["attach"]).wait_for("Tone E-5").contains("PLAYING"));
}

#[test]
fn sockets_are_private_and_stale_ones_are_cleared() {
    let home = Home::new();
    home.write("song.yaml", drone());
    home.succeed(&["play", "--detach", "song.yaml", "--host", "none"]);
    let socket = socket_folder(&home).join("song.sock");
    let mode = |path: &std::path::Path| path.metadata().unwrap().permissions().mode() & 0o777;
    assert_eq!((mode(&socket_folder(&home)), mode(&socket)), (0o700, 0o600));
    home.kill_instances();
    assert!(socket.exists());
    assert_eq!(home.instances(), [""; 0]);
    assert!(!socket.exists());
}

#[test]
fn an_instance_is_reached_under_a_home_too_long_for_a_sockets_address() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let run =
        |arguments: &[&str]| home.pintrack(arguments).env("XDG_STATE_HOME", home.path(&"long".repeat(40))).output();
    assert!(run(&["play", "--detach", "song.yaml", "--host", "none"]).unwrap().status.success());
    assert!(run(&["stop", "song"]).unwrap().status.success());
}

#[test]
fn a_client_of_another_version_is_told_so() {
    let home = Home::new();
    home.succeed(&["list"]);
    let older = UnixListener::bind(socket_folder(&home).join("old.sock")).unwrap();
    std::thread::spawn(move || {
        older.incoming().flatten().for_each(|mut client| _ = writeln!(client, "pintrack 0.0.1+1 0"))
    });
    assert!(home.fail(&["attach", "old"]).contains("the instance 'old' runs version 0.0.1+1, and this is"));
}
