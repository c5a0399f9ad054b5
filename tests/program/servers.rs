//! What must hold on PulseAudio and on PipeWire alike.

use std::fs::File;

use rustix::process::Signal;

use crate::support::Home;
use crate::support::process::{Running, signal, wait_until};
use crate::support::pulse::Pulse;
use crate::support::sound::Sound;
use crate::support::tmux::Terminal;
use crate::support::tone::{A4, C4, E5, drone};

fn on_each_server(test: impl Fn(&Home, Pulse)) {
    for is_pipewire in [false, true] {
        let home = Home::new();
        home.write("song.yaml", drone());
        let server = if is_pipewire { Pulse::pipewire(&home, 1024) } else { Pulse::start(&home) };
        assert_eq!(server.control(&["info"]).contains("on PipeWire"), is_pipewire);
        println!("PipeWire: {is_pipewire}");
        test(&home, server);
    }
}

/// As the status line shows them.
fn dropouts(terminal: &Terminal) -> usize {
    let screen = terminal.wait_for("pulse 48k");
    screen.split_once(" dropout").map_or(0, |(before, _)| before.rsplit(' ').next().unwrap().parse().unwrap())
}

#[test]
fn dropouts_are_counted_only_when_the_sound_breaks() {
    on_each_server(|home, server| {
        let terminal = Terminal::pintrack(home, &["song.yaml"]);
        terminal.wait_for("pulse 48k");
        terminal.press(&["Space"]);
        server.wait_for_pitch(A4);
        let start = server.now();
        // The status line lags behind the sound.
        server.record(0.6);
        let at_first = dropouts(&terminal);
        server.record(2.0);
        let counted = dropouts(&terminal) - at_first;
        server.record(0.3);
        // A busy machine may cause real ones.
        let breaks = server.since(start).breaks_in_sine(A4);
        assert!(counted <= breaks, "{counted} were counted, but the sound broke {breaks} times");

        let (instance, before, start) = (home.wait_for_instance("song"), dropouts(&terminal), server.now());
        signal(instance, Signal::STOP);
        server.wait_for_silence();
        signal(instance, Signal::CONT);
        wait_until("the dropout is not counted", || dropouts(&terminal) > before);
        server.wait_for_pitch(A4);
        assert!(server.since(start).breaks_in_sine(A4) > 0);
    });
}

#[test]
fn a_paused_output_wakes_for_a_note() {
    on_each_server(|home, server| {
        let terminal = Terminal::pintrack(home, &["song.yaml", "--buffer", "4096"]);
        wait_until("it runs on", || server.control(&["list", "sink-inputs"]).contains("Corked: yes"));
        terminal.press(&["z"]);
        wait_until("the note is not heard", || server.since(0).has_pitch(C4));
        server.wait_for_silence();
        assert_eq!(dropouts(&terminal), 0);
    });
}

#[test]
fn a_mixer_sees_one_name_at_every_run() {
    on_each_server(|home, server| {
        let _player = Running::quietly(&mut home.pintrack(&["play", "song.yaml"]));
        server.wait_for_pitch(A4);
        let streams = server.control(&["list", "sink-inputs"]);
        assert!(streams.contains("application.name = \"Pintrack\""), "{streams}");
    });
}

#[test]
fn only_a_device_that_was_not_named_follows_the_default() {
    on_each_server(|home, server| {
        home.write("named.yaml", drone().replace("A-4", "E-5"));
        let _unnamed = Running::quietly(&mut home.pintrack(&["play", "song.yaml"]));
        server.wait_for_pitch(A4);
        let _named = Running::quietly(&mut home.pintrack(&["play", "named.yaml", "--device", "test"]));
        wait_until("both do not play", || server.latest().peak() > 0.6);
        server.control(&["set-default-sink", "spare"]);
        server.wait_for_pitch(E5);
        server.record(1.0);
        server.wait_for_pitch(E5);
    });
}

#[test]
fn a_server_that_hangs_is_given_up_and_taken_up_again() {
    on_each_server(|home, server| {
        let terminal = Terminal::pintrack(home, &["song.yaml", "--host", "pulse"]);
        terminal.wait_for("pulse 48k");
        terminal.press(&["Space"]);
        server.wait_for_pitch(A4);
        server.signal(Signal::STOP);
        terminal.wait_for("no sound");
        server.signal(Signal::CONT);
        terminal.wait_for("pulse 48k");
        server.record(0.5);
        server.wait_for_pitch(A4);
    });
}

#[test]
fn a_device_that_returns_at_another_rate_keeps_the_place_and_the_stream() {
    let home = Home::new();
    home.write("song.yaml", drone().replace("00 | A-4 01", "00 | A-4 01\n      04 | E-5 01"));
    let pulse = Pulse::start(&home);
    home.succeed(&["play", "--detach", "song.yaml", "--host", "pulse", "--buffer", "4096"]);
    let stream = File::create(home.path("heard.wav")).unwrap();
    let mut listener = Running::start(home.pintrack(&["listen"]).stdout(stream));
    let length = || home.path("heard.wav").metadata().unwrap().len() as usize;
    wait_until("nothing is streamed", || length() > 0);
    pulse.wait_for_pitch(E5);
    drop(pulse);

    let pulse = Pulse::with(&home, 44_100, 2, "float32le");
    wait_until("there is no sound", || pulse.since(0).peak() > 0.1);
    pulse.record(0.5);
    assert!(pulse.since(0).has_pitch(E5), "the pattern has started again: {:?} Hz", pulse.since(0).pitch());
    let second = 4 * 48_000;
    let start = length().next_multiple_of(4) + second / 2;
    wait_until("the stream has ended", || length() >= start + second);
    let bytes = std::fs::read(home.path("heard.wav")).unwrap();
    let heard = Sound::from_stream(&[&bytes[..44], &bytes[start..]].concat()[..], 1);
    assert_eq!((heard.rate, listener.0.try_wait().unwrap()), (48_000, None));
    heard.assert_unbroken_sine(E5);
}
