//! Takes and live input, through real sound servers.

use std::fs;
use std::path::PathBuf;

use serde_json::Value;

use crate::support::jack::Jack;
use crate::support::process::{Running, eventually, wait_until};
use crate::support::pulse::Pulse;
use crate::support::sound::Sound;
use crate::support::tmux::Terminal;
use crate::support::tone::{A4, E5, drone};
use crate::support::{Home, Wav};

const BAR: usize = 24_000;
const PULSE_AT: usize = 6000;
/// Bars of half a second, each with a pulse on its second beat.
const PULSES: &str = "\
tempo: 480
instruments: [{ name: pulse, pipes: [note.gate -> out * 0.5] }]
tracks: [a]
patterns:
  main:
    rows: 16
    grid: |
      04 | C-4 01
      05 | OFF
order: [main]
";
/// The input at half its level, and a song that is over at once.
const EFFECTS_BOX: &str = "\
instruments: [{ name: unused, pipes: [] }]
mix:
  modules: { mic: { type: live } }
  pipes: [mic -> out * 0.5]
tracks: [a]
patterns: { main: { rows: 1 } }
order: [main]
";

fn run(home: &Home, command: &str) -> String {
    let ran = home.succeed(&[&["do"], &command.split(' ').collect::<Vec<_>>()[..]].concat());
    ran.stdout + &ran.stderr
}

fn status(home: &Home) -> Value {
    serde_json::from_str(&run(home, "audio-in.status")).unwrap()
}

fn wait_for_seconds(home: &Home, seconds: f64) {
    wait_until("the take does not grow", || status(home)["seconds"].as_f64().unwrap() > seconds);
}

fn take_files(home: &Home) -> Vec<PathBuf> {
    let entries = fs::read_dir(home.path("state/pintrack/takes")).into_iter().flatten().flatten();
    entries.map(|entry| entry.path()).filter(|path| path.extension().is_some_and(|end| end == "wav")).collect()
}

/// Arms a take, and gives its file a second name, `take.wav`, which outlasts the first.
fn arm(home: &Home, start: &str) {
    wait_until("an earlier take's file is still there", || take_files(home).is_empty());
    run(home, &format!("sound.record {start}"));
    fs::remove_file(home.path("take.wav")).ok();
    fs::hard_link(&take_files(home)[0], home.path("take.wav")).unwrap();
}

fn left_of(wav: &Wav) -> Sound {
    Sound { samples: wav.frames.iter().map(|frame| frame[0]).collect(), rate: wav.spec.sample_rate }
}

/// Records whole bars of [`PULSES`] until their first pulse is `late` by some frames, give or take `tolerance`. A busy
/// machine may spoil a take with a real dropout. `once_armed` is called before the song starts.
fn assert_lines_up(home: &Home, late: i64, tolerance: i64, once_armed: impl Fn()) {
    let mut errors = Vec::new();
    while errors.len() < 4 {
        run(home, "play.stop");
        arm(home, "bar");
        once_armed();
        run(home, "play.song");
        wait_for_seconds(home, 0.0);
        assert!(run(home, "sound.record stop").contains("s, mono"));
        let frames = home.wav("take.wav").frames;
        assert!(frames.len() >= BAR && frames.len().is_multiple_of(BAR), "{} frames", frames.len());
        errors.push(frames.iter().position(|frame| frame[0] > 0.25).map(|at| at as i64 - PULSE_AT as i64 - late));
        println!("off by {errors:?} frames");
        if errors.last().unwrap().is_some_and(|error| error.abs() <= tolerance) {
            return;
        }
    }
    panic!("the takes are off by {errors:?} frames");
}

/// Plays a tone into a sink, as a musician would into a microphone.
fn play_into(home: &Home, sink: &str, hertz: f64, rate: u32) -> Running {
    let sample = |frame| (0.5 * (std::f64::consts::TAU * hertz * f64::from(frame) / f64::from(rate)).sin()) as f32;
    let tone = home.write("tone.raw", (0..60 * rate).flat_map(|at| sample(at).to_le_bytes()).collect::<Vec<_>>());
    let format = ["--raw", "--format=float32le", "--channels=1", "--latency-msec=500", &format!("--rate={rate}")];
    Running::quietly(home.command("paplay").args(["-d", sink]).args(format).arg(tone))
}

#[test]
fn a_take_on_the_bar_through_a_monitor_lines_up_with_the_song() {
    let home = Home::new();
    home.write("song.yaml", PULSES);
    let pulse = Pulse::start(&home);
    home.succeed(&["play", "song.yaml", "--loop", "--detach", "--buffer", "2048", "--audio-in", "test.monitor"]);
    assert_eq!(pulse.control(&["list", "short", "source-outputs"]).lines().count(), 1, "only the test records");
    assert_lines_up(&home, 0, 48, || {});
    run(&home, "sound.record-latency 10ms");
    assert_lines_up(&home, -480, 48, || {});
    wait_until("the input stays open", || pulse.control(&["list", "short", "source-outputs"]).lines().count() == 1);
}

#[test]
fn a_take_on_the_bar_through_jack_lines_up_with_the_song_and_a_cards_latency_is_allowed_for() {
    let home = Home::new();
    home.write("song.yaml", PULSES);
    let jack = Jack::start(&home, 48_000);
    home.succeed(&["play", "song.yaml", "--loop", "--detach", "--host", "jack"]);
    assert!(home.succeed(&["devices", "--host", "jack"]).stdout.contains("jack inputs:\n  * system"));
    assert!(run(&home, "audio-in.device pintrack_out").contains("jack 'pintrack_out', channels 1,2"));
    assert_lines_up(&home, 0, 2, || {});

    // The card states a latency each way. A cable that has none then brings the song in early by their sum.
    let stated = String::from_utf8(home.command("jack_lsp").arg("-l").output().unwrap().stdout).unwrap();
    let latency = |port: &str, kind: &str| -> i64 {
        let after = stated.split_once(port).unwrap().1.split_once(&format!("{kind} latency = [ ")).unwrap().1;
        after.split(' ').nth(1).unwrap().parse().unwrap()
    };
    let round_trip = latency("system:capture_1", "capture") + latency("system:playback_1", "playback");
    assert!(round_trip >= 2048);
    run(&home, "audio-in.device system");
    assert_lines_up(&home, -round_trip, 2, || {
        assert!(jack.connections().contains("pintrack_in:in_0\n   system:capture_1"));
        for [from, to] in [["pintrack_out:out_0", "pintrack_in:in_0"], ["pintrack_out:out_1", "pintrack_in:in_1"]] {
            jack.connect(from, to);
        }
    });
}

#[test]
fn a_take_waits_for_its_threshold_and_outlives_its_input() {
    let home = Home::new();
    home.write("song.yaml", drone());
    home.write("config/pintrack/config.yaml", "audio_in: spare\naudio_in_channels: 2\nrecord_threshold: -20 dB\n");
    let pulse = Pulse::start(&home);
    home.succeed(&["play", "song.yaml", "--detach"]);
    assert!(home.succeed(&["devices", "--host", "pulse"]).stdout.contains("pulse inputs:\n  * spare.monitor"));
    assert!(home.fail(&["do", "audio-in.channels", "3,4"]).contains("'spare.monitor' has no channel 4, only 2"));
    arm(&home, "threshold");
    pulse.record(0.2);
    assert_eq!(status(&home)["take"], "waiting for the threshold");
    let _player = play_into(&home, "spare", E5, 48_000);
    wait_for_seconds(&home, 0.3);
    drop(pulse);
    wait_until("the take has not ended", || status(&home)["take"] == "none");
    let take = left_of(&home.wav("take.wav"));
    assert_eq!(take.samples.iter().position(|sample| sample.abs() >= 0.1), Some(240));
    assert!(take.has_pitch(E5) && take.seconds() > 0.3);
    assert!(run(&home, "song.get").contains("take1"));
    assert!(home.fail(&["do", "sound.record"]).contains("There is no input: pulse: no server is running"));
}

#[test]
fn a_take_survives_a_kill_and_so_does_the_instrument_that_it_becomes() {
    let home = Home::new();
    home.write("song.yaml", drone());
    let pulse = Pulse::start(&home);
    let _player = play_into(&home, "spare", E5, 48_000);
    let terminal = Terminal::pintrack(&home, &["song.yaml"]);
    terminal.wait_for("pulse 48k");
    terminal.press(&["C-M-a", "t"]);
    terminal.wait_for("TAKE 0:01");
    home.kill_instances();
    let left = left_of(&Wav::parse(&fs::read(&take_files(&home)[0]).unwrap()));
    assert!(left.seconds() >= 1.0 && left.has_pitch(E5));

    let terminal = Terminal::pintrack(&home, &["song.yaml"]);
    terminal.wait_for("A take was left");
    terminal.press(&["y"]);
    terminal.wait_for("Instrument 02 is take1");
    wait_until("the take's file stays", || take_files(&home).is_empty());
    home.kill_instances();

    let terminal = Terminal::pintrack(&home, &["song.yaml", "--buffer", "4096"]);
    terminal.wait_for("Recover it?");
    terminal.press(&["y"]);
    terminal.wait_for("take1");
    terminal.press(&[">", "z"]);
    pulse.wait_for_pitch(E5);
}

/// Waits for a fifth of a second of one unbroken sine, at half the level that was played in.
fn wait_for_clean_tone(latest: impl Fn() -> Sound, hertz: f64) {
    eventually(|| match latest() {
        sound if sound.has_pitch(hertz) && sound.breaks_in_sine(hertz) == 0 && (sound.peak() - 0.25).abs() < 0.01 => {
            Ok(())
        }
        sound => Err(format!("{:?} Hz at {}, {} breaks", sound.pitch(), sound.peak(), sound.breaks_in_sine(hertz))),
    });
}

#[test]
fn an_effects_box_plays_an_input_of_another_rate_and_waits_for_it_when_it_goes() {
    let home = Home::new();
    home.write("box.yaml", EFFECTS_BOX);
    let pulse = Pulse::start(&home);
    let plug_in = || pulse.control(&["load-module", "module-null-sink", "sink_name=usb", "rate=44100", "norewinds=1"]);
    let card = plug_in();
    let log = fs::File::create(home.path("said.txt")).unwrap();
    let arguments = ["play", "box.yaml", "--buffer", "2048", "--audio-in", "usb"];
    let _box = Running::start(home.pintrack(&arguments).stderr(log));
    wait_until("it is not said", || {
        home.read("said.txt").contains("Live input from pulse 'usb.monitor', channels 1,2, at 44100")
    });
    // Long enough for the song to end, and for an output with nothing to play to be paused.
    pulse.record(1.5);
    let player = play_into(&home, "usb", A4, 44_100);
    wait_for_clean_tone(|| pulse.latest(), A4);
    drop(player);
    pulse.control(&["unload-module", card.trim()]);
    wait_until("it is not said", || home.read("said.txt").contains("No live input: pulse 'usb.monitor' has gone"));
    pulse.wait_for_silence();
    plug_in();
    let _player = play_into(&home, "usb", E5, 44_100);
    wait_for_clean_tone(|| pulse.latest(), E5);
    let rendered = home.succeed(&["render", "box.yaml", "-o", "box.wav"]);
    assert!(rendered.stderr.contains("the live input is silent in a render"), "{rendered:?}");
}

#[test]
fn live_input_comes_through_alsa_and_pipewire_but_never_unasked_from_the_outputs_own_monitor() {
    for is_pipewire in [false, true] {
        let home = Home::new();
        home.write("box.yaml", EFFECTS_BOX);
        let server = if is_pipewire { Pulse::pipewire(&home, 1024) } else { Pulse::start(&home) };
        let input = if is_pipewire { "spare" } else { "alsa" };
        let _player = play_into(&home, "spare", A4, 48_000);
        let terminal = Terminal::pintrack(&home, &["box.yaml", "--buffer", "2048", "--audio-in", input]);
        wait_for_clean_tone(|| server.latest(), A4);
        if !is_pipewire {
            server.control(&["set-default-source", "test.monitor"]);
            run(&home, "audio-in.device automatic");
            terminal.wait_for("would feed back");
            server.wait_for_silence();
        }
    }
}

#[test]
fn an_effects_box_on_jack_plays_another_programs_sound() {
    let home = Home::new();
    home.write("box.yaml", EFFECTS_BOX);
    home.write("song.yaml", drone());
    let jack = Jack::start(&home, 48_000);
    // The box takes the plain name for its ports, and finds the other once that is there.
    home.succeed(&["play", "box.yaml", "--detach", "--host", "jack", "--audio-in", "jack pintrack_out-01"]);
    home.succeed(&["play", "song.yaml", "--detach", "--host", "jack"]);
    wait_for_clean_tone(|| jack.record(), A4);
    ["song", "box"].into_iter().for_each(|name| drop(home.succeed(&["stop", name])));
}
