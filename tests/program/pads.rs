//! A MIDI controller on a real JACK server plays an instance that has no terminal.

use std::fs::File;
use std::process::Stdio;
use std::time::Duration;

use rustix::process::Signal;
use serde_json::Value;

use crate::support::Home;
use crate::support::jack::Jack;
use crate::support::process::{Running, eventually, wait_until};
use crate::support::pulse::Pulse;
use crate::support::sound::Sound;

const CONFIG: &str = "config/pintrack/config.yaml";
/// At 480 BPM and 48 kHz.
const ROW: usize = 1500;

/// Returns once the song has started. What it says is in `said.txt`.
fn play(home: &Home, host: &str, flags: &[&str]) -> JackClient {
    let buffer: &[&str] = if host == "pulse" { &["--buffer", "2048"] } else { &[] };
    let said = File::create(home.path("said.txt")).unwrap();
    let mut command = home.pintrack(&["play", "song.yaml", "--host", host]);
    let player = Running::start(command.args(buffer).args(flags).stdout(Stdio::null()).stderr(said));
    wait_until_said(home, "Playing");
    JackClient(player)
}

#[track_caller]
fn wait_until_said(home: &Home, words: &str) {
    eventually(|| Some(home.read("said.txt")).filter(|said| !said.contains(words)).map_or(Ok(()), Err));
}

/// Two long patterns with a quiet pulse two rows before each bar. Only the first row of the second is loud.
fn pulses() -> String {
    let bars = (0..100).map(|bar| format!("      {} | C-4 01\n      {} | OFF\n", 16 * bar + 14, 16 * bar + 15));
    let bars: String = bars.collect();
    format!(
        "tempo: 480\ninstruments:\n  - {{ name: quiet, pipes: [note.gate -> out * 0.125] }}\n  \
         - {{ name: loud, pipes: [note.gate -> out * 0.5] }}\norder: [first, second]\npatterns:\n  \
         first:\n    rows: 1600\n    grid: |\n{bars}  \
         second:\n    rows: 1600\n    grid: |\n      0 | C-4 02\n      1 | OFF\n{bars}"
    )
}

/// For each loud pulse, the frames since the pulse before it.
fn gaps_before_launches(sound: &Sound) -> Vec<usize> {
    let samples = &sound.samples;
    let onsets: Vec<_> = (1..samples.len()).filter(|at| samples[*at] > 0.1 && samples[at - 1] == 0.0).collect();
    onsets.windows(2).filter(|pair| samples[pair[1]] > 0.4).map(|pair| pair[1] - pair[0]).collect()
}

/// It is asked to end when it is dropped, since the server stops to wait for one that is killed.
struct JackClient(Running);

impl Drop for JackClient {
    fn drop(&mut self) {
        self.0.signal(Signal::INT);
        // Not for good, since libjack can deadlock in closing a client.
        let is_running = |_: &u32| self.0.0.try_wait().is_ok_and(|ended| ended.is_none());
        (0..1000).take_while(is_running).for_each(|_| std::thread::sleep(Duration::from_millis(5)));
    }
}

/// The side of the controller `seq` that takes its lights. Like the monitor, it notes what it is sent.
fn plug_in_lights(home: &Home) -> JackClient {
    let log = File::create(home.path("midi.txt")).unwrap();
    JackClient(Running::start(home.command("jack_midi_dump").args(["-a", "seqin"]).stdout(log).stderr(Stdio::null())))
}

/// The values that one pad's light has been sent.
fn light(jack: &Jack, note: u8) -> Vec<u8> {
    jack.monitored().into_iter().filter_map(|(_, bytes)| Some(bytes.strip_prefix(&[0x90, note])?[0])).collect()
}

#[test]
fn a_launch_from_a_pad_lands_on_the_bars_frame_and_the_lights_follow() {
    for host in ["jack", "pulse"] {
        let home = Home::new();
        home.write("song.yaml", pulses());
        home.write(
            CONFIG,
            "lights: { waiting: 19 }\nbindings:\n- { note: 36, port: seq, do: play.queue 0 bar }\n\
             - { note: 37, port: seq, do: play.queue 1 bar }",
        );
        let (jack, pulse) = (Jack::start(&home, 48_000), (host == "pulse").then(|| Pulse::start(&home)));
        let _lights = plug_in_lights(&home);
        let player = play(&home, host, &[]);
        // Its presses fall anywhere in the bar.
        let _pads = jack.sequence("31013 20000 37 100");
        let mut gaps = Vec::new();
        // A busy machine may drop a buffer, and so spoil a gap. A launch that was off by a frame would spoil them all.
        eventually(|| {
            match &pulse {
                Some(pulse) => gaps = gaps_before_launches(&pulse.since(0)),
                None => gaps.extend(gaps_before_launches(&jack.record_for(3))),
            }
            let exact = gaps.iter().filter(|gap| **gap == 2 * ROW).count();
            (exact >= 3 && 4 * exact >= 3 * gaps.len()).then_some(()).ok_or_else(|| format!("{host}: {gaps:?}"))
        });
        wait_until("the light does not follow", || light(&jack, 37).windows(3).any(|it| it == [127, 19, 127]));
        drop(player);
        wait_until("the light is left on", || light(&jack, 37).ends_with(&[0]));
        let (left, launched) = (light(&jack, 36), light(&jack, 37));
        assert!(left.ends_with(&[0]) && launched.windows(2).all(|pair| pair[0] != pair[1]), "{left:?} {launched:?}");
    }
}

#[test]
fn no_note_hangs_here_or_on_other_gear_across_launches_and_mutes_from_pads() {
    const SONG: &str = "
tempo: 480
instruments: [{ name: both, midi_out: { port: synth, channel: 2 }, pipes: [note.gate -> out * 0.25] }]
tracks: [a, b]
order: [long, busy, empty]
patterns:
  long: { rows: 32, grid: '0 | C-4 01 | E-4 01' }
  busy: { rows: 4, grid: \"0 | D-4 01 | F-4 01\\n1 | G-4 01 | B-4 01\\n2 | OFF | A-4 01\\n3 | C-5 01\" }
  empty: { rows: 16 }
";
    const COMMANDS: [&str; 8] = [
        "play.queue 0 beat",
        "launch.mute when=beat track=a",
        "launch.part beat track=b pattern=busy",
        "play.queue 1 row",
        "launch.part row track=a pattern=long",
        "track.solo track=b",
        "launch.part row track=a pattern=empty",
        "launch.follow all when=beat",
    ];
    for host in ["jack", "pulse"] {
        let home = Home::new();
        home.write("song.yaml", SONG);
        let bindings =
            COMMANDS.iter().zip(36..).map(|(command, note)| format!("- {{ note: {note}, do: {command} }}\n"));
        home.write(CONFIG, format!("bindings:\n{}", bindings.collect::<String>()));
        let (jack, pulse) = (Jack::start(&home, 48_000), (host == "pulse").then(|| Pulse::start(&home)));
        let _monitor = jack.monitor();
        let _player = play(&home, host, &["--loop"]);
        let presses: String = (0..COMMANDS.len()).map(|pad| format!(" {} {} 100", 5003 * pad, 36 + pad)).collect();
        let pads = jack.sequence(&format!("41011{presses}"));
        let keys = |status: u8| {
            let sent = jack.monitored().into_iter().filter(|(_, bytes)| bytes[0] == status);
            let mut keys: Vec<_> = sent.map(|(_, bytes)| bytes[1]).collect();
            keys.sort_unstable();
            keys
        };
        let status = || serde_json::from_str(&home.run(&["do", "play.status"]).stdout).unwrap_or(Value::Null);
        for is_muted in [true, false] {
            wait_until("the pads do nothing", || status()["tracks"][0]["muted"] == is_muted);
        }
        wait_until("too few notes have come", || keys(0x91).len() > 25);
        drop(pads);

        // The song plays on with nothing to play, so no stop can end a note for it.
        for track in ["track=a", "track=b"] {
            home.succeed(&["do", "launch.part", "row", track, "pattern=empty"]);
        }
        wait_until("a note hangs on the gear", || keys(0x91) == keys(0x81));
        match &pulse {
            Some(pulse) => pulse.wait_for_silence(),
            None => wait_until("a note hangs here", || jack.record().peak() == 0.0),
        }
        assert_eq!(status()["playing"], true);
        assert!(!home.read("said.txt").contains("config.yaml"), "{}", home.read("said.txt"));
        assert!(keys(0x91).iter().all(|key| *key >= 60), "a pad has played a note");
    }
}

#[test]
fn a_learnt_pad_is_remembered_and_starts_an_instance_that_has_played_its_song_and_paused() {
    let home = Home::new();
    home.write(
        "song.yaml",
        "instruments: [{ pipes: [note.gate -> out * 0.5] }]\npatterns: { p: { rows: 2, grid: '0 | C-4' } }",
    );
    let config = "bindings:\n- { note: 1, do: play.qeue 0 }\n- { note: 2, do: launch.mute track=bass }\n";
    home.write(CONFIG, config);
    let (jack, pulse) = (Jack::start(&home, 48_000), Pulse::start(&home));
    let pads = jack.sequence("10000 0 36 100");
    let first = play(&home, "pulse", &[]);
    wait_until_said(&home, "waits for the MIDI controller");
    home.succeed(&["do", "midi.bind", "play.song"]);
    wait_until_said(&home, "Bound play.song to note 36 on channel 1 from seq:out");
    drop(first);
    drop(pads);
    for told in [home.read("said.txt"), home.read("state/pintrack/pintrack.log")] {
        assert!(
            told.contains("config.yaml:2: unknown command") && told.contains("config.yaml:3: launch.mute"),
            "{told}"
        );
    }
    assert_eq!(home.read(CONFIG), config);

    let untouched = jack.sequence("2000000000 1999999998 60 1");
    let _second = play(&home, "pulse", &[]);
    wait_until_said(&home, "waits for the MIDI controller");
    wait_until("it runs on", || !pulse.control(&["list", "sink-inputs"]).contains("Corked: no"));
    drop(untouched);
    let start = pulse.now();
    let _pads = jack.sequence("10000 0 36 100");
    wait_until("nothing is heard", || pulse.since(start).peak() > 0.4);
}

#[test]
fn a_clock_choice_holds_in_the_next_run_unless_the_config_or_a_flag_says_otherwise() {
    let home = Home::new();
    let run = |flags: &[&str], commands: &[[&str; 2]]| {
        home.succeed(&[&["play", "e-piano", "--host", "none", "--detach"], flags].concat());
        commands.iter().for_each(|[command, argument]| _ = home.succeed(&["do", command, argument]));
        let settings = home.succeed(&["do", "midi.settings"]).stdout;
        home.succeed(&["stop"]);
        ["follow-clock", "jack-transport"]
            .map(|name| settings.lines().find_map(|line| line.strip_prefix(name)).unwrap().trim().to_owned())
    };
    assert_eq!(run(&["--follow-clock"], &[["midi.jack-transport", "lead"]]), ["yes", "lead"]);
    assert_eq!(run(&[], &[]), ["no", "lead"]);
    assert_eq!(run(&["--jack-transport", "off"], &[["midi.follow-clock", "on"]]), ["yes", "off"]);
    home.write(CONFIG, "jack_transport: follow");
    assert_eq!(run(&[], &[]), ["yes", "follow"]);
}
