//! Instances that have stopped answering.

use std::fs::File;
use std::io::Write;
use std::os::unix::net::{UnixListener, UnixStream};

use rustix::net::{AddressFamily, SocketAddrUnix, SocketType};
use rustix::process::Signal;

use super::socket_folder;
use crate::support::Home;
use crate::support::process::{is_running, signal, wait_until};
use crate::support::tmux::Terminal;
use crate::support::tone::drone;

/// An editor with an unsaved note, whose instance is then frozen.
fn frozen_editor(home: &Home) -> (Terminal<'_>, u32) {
    home.write("song.yaml", drone());
    let terminal = Terminal::editing(home, "song.yaml");
    terminal.press(&["s"]);
    let instance = home.wait_for_instance("unsaved");
    signal(instance, Signal::STOP);
    (terminal, instance)
}

#[test]
fn a_frozen_instances_client_says_so_and_can_be_left_and_stop_then_keeps_the_work() {
    let home = Home::new();
    let (terminal, instance) = frozen_editor(&home);
    terminal.press(&["Down"]);
    terminal.wait_for("does not answer");
    terminal.press(&["C-c"]);
    assert!(terminal.expect_exit(1).contains(&format!("kill -9 {instance}")));

    let other = Terminal::editing(&home, "other.yaml");
    let listed = home.instances();
    assert!(listed[0].contains("stopped, attached") && listed[1].contains("does not answer"), "{listed:?}");
    assert!(home.fail(&["attach", "song"]).contains(&format!("kill -9 {instance}")));
    home.succeed(&["stop", "song"]);
    wait_until("the frozen instance lives on", || !is_running(instance));
    assert!(matches!(&home.recovery_files()[..], [only] if only.contains("C#4")));
    drop(other);
}

#[test]
fn keys_pressed_at_a_frozen_screen_do_nothing_when_it_thaws() {
    let home = Home::new();
    let (terminal, instance) = frozen_editor(&home);
    terminal.press(&["]"]);
    terminal.wait_for("does not answer");
    terminal.press(&["]", "]", "d"]);
    // The keys must have been read before the thaw, and nothing shows that they were.
    std::thread::sleep(std::time::Duration::from_millis(500));
    signal(instance, Signal::CONT);
    terminal.wait_for_no("does not answer");
    terminal.press(&["g"]);
    assert!(!terminal.wait_for("F#5").contains("D#"));
}

#[test]
fn stop_ends_a_player_that_was_suspended() {
    let home = Home::new();
    home.write("song.yaml", drone());
    home.succeed(&["play", "--detach", "song.yaml", "--host", "none"]);
    signal(home.wait_for_instance("playing"), Signal::STOP);
    home.succeed(&["stop"]);
    home.wait_for_no_instance();
}

#[test]
fn neither_a_full_queue_nor_a_held_lock_nor_a_stuck_event_loop_holds_up_the_others() {
    let home = Home::new();
    home.write("song.yaml", drone());
    home.succeed(&["play", "--detach", "song.yaml", "--host", "none"]);
    let folder = socket_folder(&home);

    let full = rustix::net::socket(AddressFamily::UNIX, SocketType::STREAM, None).unwrap();
    rustix::net::bind(&full, &SocketAddrUnix::new(folder.join("full.sock")).unwrap()).unwrap();
    rustix::net::listen(&full, 0).unwrap();
    let _queued = UnixStream::connect(folder.join("full.sock")).unwrap();

    // It greets as the real one does, and then says nothing.
    let mut greeting = String::new();
    let real = UnixStream::connect(folder.join("song.sock")).unwrap();
    std::io::BufRead::read_line(&mut std::io::BufReader::new(real), &mut greeting).unwrap();
    let stuck = UnixListener::bind(folder.join("stuck.sock")).unwrap();
    std::thread::spawn(move || {
        let greet = |mut client: UnixStream| client.write_all(greeting.as_bytes()).map(|()| client);
        stuck.incoming().flatten().map(greet).collect::<Vec<_>>()
    });

    let lock = File::open(&folder).unwrap();
    lock.lock().unwrap();
    let listed = home.instances();
    let states: Vec<_> =
        listed.iter().map(|line| (line.contains("does not answer"), line.contains("playing"))).collect();
    assert_eq!(states, [(true, false), (false, true), (true, false)], "{listed:?}");
    assert!(home.fail(&["attach", "stuck"]).contains("does not answer"));
    home.succeed(&["stop", "song"]);
}
