//! MIDI through a real JACK server, to and from its own example clients.

use rustix::process::Signal;

use crate::support::Home;
use crate::support::jack::Jack;
use crate::support::process::{Running, eventually, wait_until};
use crate::support::pulse::Pulse;
use crate::support::sound::Sound;
use crate::support::tmux::Terminal;
use crate::support::tone::{A4, C4, E5, tone};

/// A sine for just as long as its key is down, which starts at its peak so that its first frame shows.
const PATCH: &str = "
modules:
  osc: { type: oscillator, wave: sine, phase: 0.25 }
  amp: { type: amplifier, gain: 0 }
pipes: [note.pitch -> osc.freq, osc -> amp, note.gate -> amp.gain, amp -> out * 0.5]
";
/// A-4 and E-5, 7001 and 12,999 frames apart: no multiple of a buffer.
const TWO_NOTES: &str = "20000 0 69 4000 7001 76 4000";
/// A-4, struck every second and hardly ever up.
const LONG_NOTE: &str = "48000 0 69 47999";

fn play(home: &Home, arguments: &[&str]) -> Running {
    Running::quietly(home.pintrack(&["play"]).args(arguments))
}

fn onsets(sound: &Sound) -> Vec<u64> {
    let follows_silence = |frame: &usize| sound.samples[frame - 100..*frame].iter().all(|sample| *sample == 0.0);
    (100..sound.samples.len())
        .filter(|frame| sound.samples[*frame] != 0.0)
        .filter(follows_silence)
        .map(|it| it as u64)
        .collect()
}

/// A busy machine may drop a JACK cycle, so a few gaps may be off. With a buffer's jitter, hardly any would be right.
#[track_caller]
fn assert_gaps(frames: &[u64], gaps: &[u64], within: u64) {
    let found: Vec<_> = frames.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let right = found.iter().filter(|gap| gaps.iter().any(|wanted| gap.abs_diff(*wanted) <= within)).count();
    assert!(found.len() >= 8 && 4 * right >= 3 * found.len(), "{found:?}");
}

fn frames_of(messages: &[(u64, Vec<u8>)], status: u8) -> Vec<u64> {
    messages.iter().filter(|(_, bytes)| bytes[0] == status).map(|(frame, _)| *frame).collect()
}

fn driving_song(rows: u32) -> String {
    tone("A-4", rows).replace("  - name: sine", "  - name: sine\n    midi_out: { port: SYNTH, channel: 2 }")
}

#[test]
fn a_patch_plays_a_sequencer_that_comes_later_at_its_pitch_and_to_the_frame() {
    let home = Home::new();
    home.write("sine.yaml", PATCH);
    let jack = Jack::start(&home, 48_000);
    let mut synthesizer = play(&home, &["sine.yaml", "--host", "jack"]);
    wait_until("there is no MIDI input", || jack.connections().contains("pintrack:midi_in"));
    let _sequencer = jack.sequence(TWO_NOTES);
    wait_until("the sequencer is not connected", || jack.connections().contains("pintrack:sync\n   pintrack_out"));
    let sound = jack.record_for(4);
    assert_gaps(&onsets(&sound), &[7001, 12_999], 0);
    let notes = sound.notes();
    assert!([A4, E5].iter().all(|hertz| notes.iter().filter(|note| note.has_pitch(*hertz)).count() >= 6));
    synthesizer.signal(Signal::INT);
    assert!(synthesizer.wait().success());
}

#[test]
fn jack_midi_plays_through_pulseaudio_and_unplugging_releases_a_held_note() {
    let home = Home::new();
    home.write("sine.yaml", PATCH);
    let (jack, pulse) = (Jack::start(&home, 48_000), Pulse::start(&home));
    let _synthesizer = play(&home, &["sine.yaml", "--host", "pulse", "--buffer", "2048"]);
    let sequencer = jack.sequence(LONG_NOTE);
    pulse.wait_for_pitch(A4);
    drop(sequencer);
    pulse.wait_for_silence();
}

#[test]
fn the_editor_rests_beside_an_untouched_keyboard_and_its_first_note_is_heard() {
    for host in ["pulse", "alsa"] {
        let home = Home::new();
        home.write("song.yaml", tone("C-4", 4));
        let (jack, pulse) = (Jack::start(&home, 48_000), Pulse::start(&home));
        let terminal = Terminal::pintrack(&home, &["song.yaml", "--host", host, "--buffer", "2048"]);
        terminal.wait_for(&format!("{host} 48k"));
        // A port that is there at the first search is not announced.
        wait_until("it has not searched for ports", || home.succeed(&["do", "midi.status"]).stdout.contains("jack"));
        let untouched = jack.sequence("2000000000 1999999998 60 1");
        terminal.wait_for("MIDI comes from seq:out");
        wait_until("it runs on", || !pulse.control(&["list", "sink-inputs"]).contains("Corked: no"));
        // It starts after a second, by when it has been connected, and sounds only once.
        let _played = jack.sequence("2000000000 48000 69 1999000000");
        pulse.wait_for_pitch(A4);
        drop(untouched);
    }
}

#[test]
fn midi_and_sound_return_with_a_jack_server_that_was_restarted() {
    let home = Home::new();
    home.write("sine.yaml", PATCH);
    let first = Jack::start(&home, 48_000);
    let _synthesizer = play(&home, &["sine.yaml", "--host", "jack"]);
    wait_until("it has not joined", || {
        ["pintrack:midi_in", "pintrack_out"].iter().all(|it| first.connections().contains(it))
    });
    let jack = first.restart(44_100);
    let _sequencer = jack.sequence(TWO_NOTES);
    wait_until("nothing is heard", || jack.record().notes().iter().any(|note| note.has_pitch(E5)));
}

#[test]
fn notes_and_clock_reach_another_client_and_nothing_hangs_after_the_end() {
    let home = Home::new();
    home.write("song.yaml", driving_song(1).replace("tempo: 120", "tempo: 250"));
    let jack = Jack::start(&home, 48_000);
    let _monitor = jack.monitor();
    let mut player = play(&home, &["song.yaml", "--loop", "--host", "jack", "--send-clock", "synth"]);
    wait_until("too few notes have come", || frames_of(&jack.monitored(), 0x91).len() > 12);
    player.signal(Signal::TERM);
    assert!(player.wait().success());

    let sent =
        eventually(|| Some(jack.monitored()).filter(|sent| sent.last().unwrap().1 == [0xFC]).ok_or("no Stop".into()));
    let (notes, start) = (frames_of(&sent, 0x91), frames_of(&sent, 0xFA));
    let pulses: Vec<_> = frames_of(&sent, 0xF8).into_iter().filter(|frame| *frame >= start[0]).collect();
    assert_gaps(&notes, &[11_520], 0);
    assert_gaps(&pulses, &[480], 0);
    assert!(start == [notes[0]] && notes.iter().all(|frame| pulses.contains(frame)));
    assert!(sent.iter().any(|(_, bytes)| bytes == &[0x91, 69, 127]));
    assert_eq!(frames_of(&sent, 0x81).len(), notes.len());
}

#[test]
fn a_fade_leaves_no_gear_silent_after_the_end_of_the_song_or_a_signal() {
    let song = "instruments: [{ name: rack, midi_out: synth }]\n\
                patterns: { p: { rows: ROWS, grid: \"0 | C-4 01 7F O40\\n1 | ... .. .. O40\\n4 | OFF\" } }";
    for signal in [None, Some(Signal::INT), Some(Signal::TERM), Some(Signal::HUP)] {
        let home = Home::new();
        home.write("song.yaml", song.replace("ROWS", if signal.is_some() { "4000" } else { "8" }));
        let jack = Jack::start(&home, 48_000);
        let _monitor = jack.monitor();
        let mut player = play(&home, &["song.yaml", "--host", "jack"]);
        let levels = || -> Vec<_> {
            jack.monitored().into_iter().filter_map(|(_, it)| it.strip_prefix(&[0xB0, 11]).map(|it| it[0])).collect()
        };
        wait_until("it has not faded", || levels().contains(&0));
        signal.into_iter().for_each(|signal| player.signal(signal));
        player.wait();
        wait_until("the gear is left silent", || levels().ends_with(&[0, 127]));
    }
}

#[test]
fn one_instance_follows_the_clock_of_another() {
    let home = Home::new();
    home.write("leader.yaml", "tempo: 240\npatterns: { p: { rows: 16 } }");
    home.write("sine.yaml", PATCH);
    home.write(
        "follower.yaml",
        "tempo: 90\ninstruments: [sine.yaml]\npatterns: { p: { rows: 4, grid: \"0 | C-4\\n1 | OFF\" } }",
    );
    let jack = Jack::start(&home, 48_000);
    let _follower = play(&home, &["follower.yaml", "--host", "jack", "--follow-clock"]);
    wait_until("there is no MIDI input", || jack.connections().contains("pintrack:midi_in"));
    assert_eq!(jack.record().peak(), 0.0, "it waits for its leader");
    let mut leader = play(&home, &["leader.yaml", "--loop", "--host", "jack", "--send-clock", "pintrack:midi_in"]);
    wait_until("it does not follow", || jack.record().notes().iter().any(|note| note.has_pitch(C4)));
    assert_gaps(&onsets(&jack.record_for(4)), &[12_000], 24);
    leader.signal(Signal::TERM);
    leader.wait();
    assert_eq!(jack.record().peak(), 0.0);
}

#[test]
fn the_editor_enters_what_is_played_and_quitting_it_ends_the_notes_that_it_sent() {
    let home = Home::new();
    home.write("song.yaml", driving_song(1000));
    let jack = Jack::start(&home, 48_000);
    let _monitor = jack.monitor();
    let terminal = Terminal::pintrack(&home, &["song.yaml", "--host", "none"]);
    terminal.wait_for_editor();
    terminal.press(&["Down"]);
    let sequencer = jack.sequence("48000 24000 62 100");
    terminal.wait_for("D-4 01 40");
    drop(sequencer);
    terminal.wait_for("MIDI no longer comes from seq:out");
    terminal.press(&["C-s", "F5"]);
    wait_until("the song's note has not come", || jack.monitored().iter().any(|(_, bytes)| bytes == &[0x91, 69, 127]));
    terminal.press(&["C-q"]);
    terminal.expect_exit(0);
    wait_until("the note hangs", || jack.monitored().iter().any(|(_, bytes)| bytes == &[0x81, 69, 64]));
}

#[test]
fn devices_lists_the_ports_or_says_why_there_are_none() {
    let home = Home::new();
    assert!(home.succeed(&["devices"]).stdout.contains("jack MIDI: no server is running"));
    let jack = Jack::start(&home, 48_000);
    let _monitor = jack.monitor();
    let listed = home.succeed(&["devices"]).stdout;
    assert!(listed.contains("jack MIDI:\n  to   synth:input") && listed.contains("alsa MIDI"), "{listed}");
}

#[test]
fn songs_and_patches_are_not_played_together() {
    let home = Home::new();
    home.write("song.yaml", tone("A-4", 1));
    home.write("broken.yaml", "modules: { osc: oscilator }");
    assert!(home.fail(&["play", "e-piano", "song.yaml"]).contains("song.yaml: this is a song"));
    assert!(home.fail(&["play", "broken.yaml"]).contains("did you mean `oscillator`"));
}
