//! The real binary, playing through real sound servers.

use std::process::Stdio;

use rustix::process::Signal;

use crate::support::Home;
use crate::support::jack::Jack;
use crate::support::process::{Running, wait_until};
use crate::support::pulse::Pulse;
use crate::support::tmux::Terminal;
use crate::support::tone::{A4, C4, E5, drone, tone, too_heavy};

fn home_with_drone() -> Home {
    let home = Home::new();
    home.write("song.yaml", drone());
    home
}

pub fn output_status(terminal: &Terminal) -> String {
    terminal.run("output.status");
    let status = terminal.wait_for("DSP load");
    terminal.press(&["Escape"]);
    terminal.wait_for_no("DSP load");
    status
}

#[test]
fn space_plays_and_stops_through_the_pulse_and_alsa_hosts() {
    for host in ["pulse", "alsa"] {
        let home = home_with_drone();
        let pulse = Pulse::start(&home);
        let terminal = Terminal::pintrack(&home, &["song.yaml", "--host", host]);
        terminal.wait_for(&format!("{host} 48k"));
        assert_eq!(pulse.since(0).peak(), 0.0);
        terminal.press(&["Space"]);
        pulse.wait_for_pitch(A4);
        terminal.press(&["Space"]);
        pulse.wait_for_silence();
        terminal.press(&["C-q"]);
        terminal.expect_exit(0);
    }
}

#[test]
fn space_plays_through_jack_at_its_rate() {
    let home = home_with_drone();
    let jack = Jack::start(&home, 44_100);
    let terminal = Terminal::pintrack(&home, &["song.yaml", "--host", "jack"]);
    terminal.wait_for("jack 44.1k");
    terminal.press(&["Space"]);
    terminal.wait_for("PLAYING");
    let sound = jack.record();
    assert!(sound.has_pitch(A4), "{:?}", sound.pitch());
    terminal.press(&["C-q"]);
    terminal.expect_exit(0);
}

#[test]
fn a_typed_note_is_heard_and_ctrl_s_saves_it() {
    let home = home_with_drone();
    let pulse = Pulse::start(&home);
    let terminal = Terminal::pintrack(&home, &["song.yaml", "--buffer", "2048"]);
    terminal.wait_for("pulse 48k");
    terminal.press(&["Down", "z"]);
    wait_until("the note is not heard", || pulse.since(0).has_pitch(C4));
    terminal.press(&["C-s"]);
    terminal.wait_for("Saved");
    let saved = home.read("song.yaml");
    assert!(saved.lines().any(|line| line.contains("01 | C-4 01")), "{saved}");
}

#[test]
fn an_idle_output_is_paused_and_a_key_wakes_it() {
    for host in ["pulse", "alsa"] {
        let home = home_with_drone();
        let pulse = Pulse::start(&home);
        let terminal = Terminal::pintrack(&home, &["song.yaml", "--host", host, "--buffer", "2048"]);
        terminal.wait_for(&format!("{host} 48k"));
        let wait_for_pause =
            || wait_until("it runs on", || !pulse.control(&["list", "sink-inputs"]).contains("Corked: no"));
        wait_for_pause();
        terminal.press(&["z"]);
        wait_until("the note is not heard", || pulse.since(0).has_pitch(C4));
        wait_for_pause();
        drop(pulse);
        terminal.press(&["z"]);
        terminal.wait_for("no sound");
    }
}

#[test]
fn a_matrix_edit_changes_a_note_that_is_playing() {
    let home = home_with_drone();
    let pulse = Pulse::start(&home);
    let terminal = Terminal::pintrack(&home, &["song.yaml"]);
    terminal.wait_for_editor();
    terminal.press(&["Space", "F3"]);
    pulse.wait_for_pitch(A4);
    terminal.type_text("/osc tune\r=7\r");
    pulse.wait_for_pitch(E5);
    // Without the pin from the note's pitch, the oscillator is at its own C-4, and seven semitones.
    terminal.type_text("/osc freq\r");
    terminal.press(&["C-Right", "Enter"]);
    pulse.wait_for_pitch(C4 * E5 / A4);
    terminal.press(&["C-s"]);
    terminal.wait_for("Saved");
    let saved = home.read("song.yaml");
    assert!(saved.contains("tune: 7") && !saved.contains("note.pitch"), "{saved}");
}

#[test]
fn a_device_that_is_waited_for_plays_when_it_comes_and_takes_one_connection() {
    let home = home_with_drone();
    let pulse = Pulse::start(&home);
    let terminal = Terminal::pintrack(&home, &["song.yaml", "--host", "pulse", "--device", "late"]);
    terminal.wait_for("there is no device 'late'");
    terminal.press(&["Space"]);
    pulse.record(2.0);
    pulse.control(&["load-module", "module-remap-sink", "sink_name=late", "master=test"]);
    pulse.wait_for_pitch(A4);
    assert_eq!(pulse.control(&["list", "clients"]).matches("application.name = \"Pintrack").count(), 1);
}

#[test]
fn a_servers_dummy_output_counts_as_no_sound_until_a_card_comes() {
    let home = home_with_drone();
    let pulse = Pulse::start(&home);
    let dummy = pulse.control(&["load-module", "module-null-sink", "sink_name=auto_null", "norewinds=1"]);
    pulse.control(&["set-default-sink", "auto_null"]);
    let terminal = Terminal::pintrack(&home, &["song.yaml", "--host", "pulse"]);
    terminal.wait_for("the server has no card");
    pulse.control(&["set-default-sink", "test"]);
    pulse.control(&["unload-module", dummy.trim()]);
    terminal.press(&["Space"]);
    pulse.wait_for_pitch(A4);
    wait_until("the dummy is still named as the output", || output_status(&terminal).contains("Output: pulse 'test'"));
}

#[test]
fn the_devices_own_rate_and_format_are_used_and_a_pair_can_be_chosen() {
    let home = home_with_drone();
    let pulse = Pulse::with(&home, 44_100, 4, "s16le");
    let _player = Running::quietly(&mut home.pintrack(&["play", "song.yaml", "--channels", "3,4"]));
    wait_until("channel 4 does not play", || pulse.channel_since(0, 3).has_pitch(A4));
    assert!(pulse.channel_since(0, 2).has_pitch(A4));
    assert_eq!([0, 1].map(|channel| pulse.channel_since(0, channel).peak()), [0.0; 2]);
    assert!(pulse.control(&["list", "short", "sink-inputs"]).contains("s16le 4ch 44100Hz"));
    assert!(home.fail(&["play", "song.yaml", "--host", "pulse", "--channels", "5,6"]).contains("has no channel 6"));
}

#[test]
fn with_no_device_the_editor_runs_on_a_silent_clock_and_says_why() {
    let home = home_with_drone();
    let terminal = Terminal::pintrack(&home, &["song.yaml", "--host", "pulse"]);
    terminal.wait_for("No sound: pulse: no server is running. `pintrack devices`");
    terminal.press(&["Space"]);
    terminal.wait_for("▶002");
    Pulse::start(&home).wait_for_pitch(A4);
}

#[test]
fn with_no_device_play_fails_and_devices_explains() {
    let home = home_with_drone();
    let said = home.fail(&["play", "song.yaml", "--device", "no such card"]);
    assert_eq!(said.lines().count(), 1, "the sound libraries' own messages belong in the log: {said}");
    assert!(said.contains("there is no device 'no such card'"), "{said}");
    let explained = home.succeed(&["devices", "--host", "pulse"]).stdout;
    assert!(explained.contains("There is no sound") && explained.contains("no sound server is running"), "{explained}");
    let _pulse = Pulse::start(&home);
    let listed = home.succeed(&["devices", "--host", "pulse"]).stdout;
    assert!(listed.contains("* test") && listed.contains("spare") && listed.contains("plays through pulse 'test'"));
}

#[test]
fn the_sound_returns_with_its_server_even_at_another_rate() {
    for host in ["pulse", "alsa"] {
        let home = home_with_drone();
        let pulse = Pulse::start(&home);
        let terminal = Terminal::pintrack(&home, &["song.yaml", "--host", host]);
        terminal.wait_for_editor();
        terminal.press(&["Space"]);
        pulse.wait_for_pitch(A4);
        drop(pulse);
        terminal.wait_for("no sound");
        terminal.press(&["Up", "Down", "Home", "C-s"]);
        terminal.wait_for("Saved");
        Pulse::with(&home, 44_100, 2, "float32le").wait_for_pitch(A4);
        terminal.wait_for_no("no sound");
    }
}

#[test]
fn a_device_chosen_while_playing_takes_over_and_is_remembered() {
    let home = home_with_drone();
    let pulse = Pulse::start(&home);
    let terminal = Terminal::pintrack(&home, &["song.yaml", "--host", "pulse", "--device", "spare"]);
    terminal.wait_for("pulse 48k");
    terminal.press(&["Space", "M-d"]);
    terminal.wait_for("in use");
    assert_eq!(pulse.since(0).peak(), 0.0);
    terminal.type_text("alsa default\r");
    pulse.wait_for_pitch(A4);
    terminal.wait_for("Playing through alsa");
    terminal.run("output.buffer");
    terminal.type_text("2048\r");
    // ALSA splits the two buffers that are asked of it into three.
    terminal.wait_for("1365 frames at a time");
    terminal.press(&["C-q"]);
    terminal.expect_exit(0);
    assert!(home.succeed(&["devices"]).stdout.contains("through alsa 'default' at 48000 Hz, 1365 frames"));
}

#[test]
fn play_goes_through_its_songs_in_order_and_ends() {
    let home = Home::new();
    home.write("a.yaml", tone("A-4", 1));
    home.write("e.yaml", tone("E-5", 1));
    let pulse = Pulse::start(&home);
    let said = home.succeed(&["play", "a.yaml", "e.yaml", "--buffer", "4096"]).stderr;
    assert!(said.contains("Playing Tone A-4\nPlaying Tone E-5\n"), "{said}");
    pulse.wait_for_silence();
    let notes = pulse.since(0).notes();
    assert_eq!(notes.len(), 2);
    for (note, hertz) in notes.iter().zip([A4, E5]) {
        assert!(note.has_pitch(hertz) && (0.5..0.6).contains(&note.seconds()), "{:?} {}", note.pitch(), note.seconds());
    }
}

#[test]
fn a_looped_playlist_starts_again() {
    let home = Home::new();
    home.write("a.yaml", tone("A-4", 1));
    home.write("e.yaml", tone("E-5", 1));
    let said = std::fs::File::create(home.path("said")).unwrap();
    let _player = Running::start(home.pintrack(&["play", "a.yaml", "e.yaml", "--loop", "--host", "none"]).stderr(said));
    wait_until("it has not come round", || home.read("said").contains("Tone A-4\nPlaying Tone E-5\nPlaying Tone A-4"));
}

#[test]
fn play_refuses_a_faulty_song_before_it_plays_any() {
    let home = home_with_drone();
    home.write("bad.yaml", drone().replace("oscillator", "oscilator"));
    assert!(home.fail(&["play", "song.yaml", "bad.yaml", "--host", "none"]).starts_with("bad.yaml:8:"));
}

#[test]
fn play_fades_out_on_sigint_and_sigterm() {
    for signal in [Signal::INT, Signal::TERM] {
        let home = home_with_drone();
        let pulse = Pulse::start(&home);
        let mut player = Running::quietly(&mut home.pintrack(&["play", "song.yaml", "--loop", "--buffer", "4096"]));
        pulse.wait_for_pitch(A4);
        let start = pulse.now();
        player.signal(signal);
        assert!(player.wait().success());
        pulse.wait_for_silence();
        let envelope = pulse.since(start).envelope();
        assert!(envelope.windows(2).all(|pair| pair[0] - pair[1] < 0.05), "it is cut off: {envelope:?}");
    }
}

#[test]
fn listen_streams_what_plays_and_a_frozen_listener_disturbs_nothing() {
    let home = home_with_drone();
    let pulse = Pulse::start(&home);
    home.succeed(&["play", "--detach", "song.yaml", "--buffer", "8192"]);
    pulse.wait_for_pitch(A4);
    let start = pulse.now();
    // Its pipe is never read.
    let _frozen = Running::start(home.pintrack(&["listen"]).stdout(Stdio::piped()));
    let mut listener = Running::start(home.pintrack(&["listen", "song"]).stdout(Stdio::piped()));
    let heard = crate::support::sound::Sound::from_stream(listener.0.stdout.take().unwrap(), 5);
    heard.assert_unbroken_sine(A4);
    assert!(listener.wait().success(), "a player that has had enough is no failure");
    pulse.since(start).assert_unbroken_sine(A4);
}

#[test]
fn an_overload_is_met_by_doing_less_and_is_told() {
    let home = Home::new();
    home.write("heavy.yaml", too_heavy());
    let terminal = Terminal::pintrack(&home, &["heavy.yaml", "--host", "none"]);
    terminal.wait_for_editor();
    terminal.press(&["Space"]);
    terminal.wait_for("overload: draft, ");
    terminal.wait_for("too heavy for this machine");
    terminal.press(&["F12"]);
    terminal.wait_for_no("overload");
}

#[test]
#[ignore = "reads the shared example"]
fn the_first_example_plays_as_it_stands() {
    let home = Home::new();
    let pulse = Pulse::start(&home);
    let song = Home::shared_file("examples/first.yaml");
    home.succeed(&["play", &song, "--buffer", "8192"]);
    pulse.wait_for_silence();
    home.succeed(&["render", &song, "-o", "first.wav", "--bits", "32"]);
    let samples = hound::WavReader::open(home.path("first.wav")).unwrap().into_samples::<f32>();
    let rendered: Vec<_> = samples.step_by(2).map(Result::unwrap).skip_while(|sample| *sample == 0.0).collect();
    let heard = pulse.since(0).samples.into_iter().skip_while(|sample| *sample == 0.0);
    let differences: Vec<_> =
        heard.zip(&rendered).take(4 * 48_000).map(|(heard, rendered)| (heard - rendered).abs()).collect();
    assert_eq!(differences.len(), 4 * 48_000);
    assert_eq!(differences.iter().position(|difference| *difference > 1e-4), None, "it differs from the render");
}
