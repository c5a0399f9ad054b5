//! JACK's transport on a real server, with JACK's own tools at the other end.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::time::{Duration, Instant};

use rustix::process::Signal;

use crate::support::Home;
use crate::support::jack::Jack;
use crate::support::process::{Running, eventually, wait_until};

/// A millisecond.
const CLOSE: u64 = 48;

/// Sends a note on each of four beats, from C-4 up by semitones.
fn song(tempo: u32, channel: u8) -> String {
    format!(
        "tempo: {tempo}\nrows_per_beat: 1\ninstruments: [{{ midi_out: {{ port: synth, channel: {channel} }} }}]\n\
         patterns: {{ p: {{ rows: 4, grid: \"0 | C-4\\n1 | C#4\\n2 | D-4\\n3 | D#4\" }} }}"
    )
}

/// What it says goes to a file of the song's name.
fn play(home: &Home, song: &str, arguments: &[&str]) -> Running {
    let said = File::create(home.path(song)).unwrap();
    Running::start(home.pintrack(&["play", "--set", &format!("{song}.yaml")]).args(arguments).stderr(said))
}

#[track_caller]
fn wait_for_words(home: &Home, song: &str, words: &str) {
    eventually(|| if home.read(song).contains(words) { Ok(()) } else { Err(home.read(song)) });
}

/// The frame and the key of each message with this status, once there are so many.
#[track_caller]
fn notes(jack: &Jack, status: u8, count: usize) -> Vec<(u64, u8)> {
    eventually(|| {
        let sent = jack.monitored().into_iter().filter(|(_, bytes)| bytes[0] == status);
        let notes: Vec<_> = sent.map(|(frame, bytes)| (frame, bytes[1])).collect();
        if notes.len() >= count { Ok(notes) } else { Err(format!("{notes:?}")) }
    })
}

#[track_caller]
fn wait_for_stop(jack: &Jack, channel: u8) -> usize {
    eventually(|| match [0x80, 0x90].map(|status| notes(jack, status + channel - 1, 0).len()) {
        [ended, started] if ended == started => Ok(started),
        counts => Err(format!("a note hangs: {counts:?}")),
    })
}

#[track_caller]
fn assert_spaced(notes: &[(u64, u8)], frames: u64) {
    let is_in_time = |(count, (frame, _)): (u64, &(u64, u8))| frame.abs_diff(notes[0].0 + count * frames) <= CLOSE;
    assert!((0..).zip(notes).all(is_in_time), "{notes:?}");
}

/// `jack_transport`, which takes commands.
struct Remote(Running);

impl Remote {
    fn start(home: &Home) -> Self {
        let mut command = home.command("jack_transport");
        Self(Running(command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()))
    }

    fn tell(&mut self, lines: &str) {
        writeln!(self.0.0.stdin.as_ref().unwrap(), "{lines}").unwrap();
    }

    fn quit(mut self) {
        self.tell("quit");
        self.0.wait();
    }
}

/// One whole line of `jack_showtime`, which never ends by itself, with no spaces.
fn shown_time(home: &Home) -> String {
    let mut tool = Running::start(home.command("jack_showtime").stdout(Stdio::piped()).stderr(Stdio::null()));
    let mut lines = BufReader::new(tool.0.stdout.take().unwrap()).lines().map_while(Result::ok);
    let first = lines.next().unwrap_or_default();
    tool.signal(Signal::INT);
    std::thread::spawn(move || lines.count());
    // It must leave the server properly, but libjack can deadlock in that.
    let deadline = Instant::now() + Duration::from_secs(2);
    wait_until("it runs on", || tool.0.try_wait().unwrap().is_some() || Instant::now() > deadline);
    first.split_whitespace().collect()
}

#[test]
fn it_follows_by_frames_and_then_by_a_masters_bars_and_leaves_that_master_its_place() {
    let home = Home::new();
    home.write("song.yaml", song(300, 1));
    let jack = Jack::start(&home, 48_000);
    let _monitor = jack.monitor();
    let _player = play(&home, "song", &["--host", "jack", "--jack-transport", "follow"]);
    wait_for_words(&home, "song", "Ready for JACK's transport to play song");
    let mut remote = Remote::start(&home);
    remote.tell("locate 19200\nplay");
    let by_frames = notes(&jack, 0x90, 5);
    assert_eq!(by_frames[..3].iter().map(|(_, key)| *key).collect::<Vec<_>>(), [62, 63, 60]);
    assert_spaced(&by_frames, 9600);
    remote.tell("stop");
    wait_until("it plays on", || home.succeed(&["do", "play.status"]).stdout.contains("\"playing\":false"));
    let before = wait_for_stop(&jack, 1);

    // At this tempo a period is a whole number of ticks, which that tool needs to keep time.
    remote.tell("master\ntempo 375\nlocate 0");
    wait_until("it has not got the tempo", || home.succeed(&["do", "play.status"]).stdout.contains("\"tempo\":375"));
    remote.tell("play");
    let by_bars = &notes(&jack, 0x90, before + 6)[before..];
    assert_eq!(by_bars[0].1, 60);
    assert_spaced(&by_bars[1..], 7680);

    home.succeed(&["do", "midi.jack-transport", "lead"]);
    wait_for_words(&home, "song", "Another program is JACK's timebase master");
    remote.quit();
    home.succeed(&["do", "play.song"]);
    wait_until("it has not become the master", || shown_time(&home).contains("RollingBBT"));
}

#[test]
fn it_leads_another_instance_from_the_first_note_through_a_change_of_song_to_the_stop() {
    let home = Home::new();
    for (name, tempo, channel) in [("leader", 333, 1), ("faster", 400, 1), ("follower", 90, 2)] {
        home.write(&format!("{name}.yaml"), song(tempo, channel));
    }
    let jack = Jack::start(&home, 48_000);
    let _monitor = jack.monitor();
    let _follower = play(&home, "follower", &["--host", "jack", "--jack-transport", "follow"]);
    wait_for_words(&home, "follower", "Ready for JACK's transport");
    let _leader = play(&home, "leader", &["faster.yaml", "--host", "jack", "--jack-transport", "lead"]);
    notes(&jack, 0x90, 5);
    let shown = shown_time(&home);
    assert!(shown.contains("RollingBBT"), "{shown}");
    home.succeed(&["do", "--to", "leader", "set.next"]);
    wait_for_words(&home, "leader", "Playing faster");
    notes(&jack, 0x90, notes(&jack, 0x90, 0).len() + 4);
    home.succeed(&["do", "--to", "leader", "play.stop"]);
    wait_until("the transport rolls on", || shown_time(&home).contains("Stopped"));
    let count = wait_for_stop(&jack, 1);
    wait_for_stop(&jack, 2);
    for (led, followed) in notes(&jack, 0x90, count).iter().zip(notes(&jack, 0x91, count)) {
        assert!(led.1 == followed.1 && led.0.abs_diff(followed.0) <= CLOSE, "{:?}", jack.monitored());
    }
}

#[test]
fn with_no_server_it_says_so_and_plays_and_leads_the_next_one() {
    let home = Home::new();
    home.write("song.yaml", song(120, 1));
    let first = Jack::start(&home, 48_000);
    let _player = play(&home, "song", &["--host", "none", "--jack-transport", "lead"]);
    wait_until("it does not lead", || shown_time(&home).contains("RollingBBT"));
    let _second = first.restart(44_100);
    wait_for_words(&home, "song", "JACK's transport waits for a server");
    wait_until("it does not lead again", || shown_time(&home).contains("RollingBBT"));
    assert!(home.succeed(&["do", "play.status"]).stdout.contains("\"playing\":true"));
}
