//! ALSA's own drivers and sequencer, in the virtual machine of `scripts/in-virtual-machine`.

use std::fs::{self, File};
use std::io::{ErrorKind, Read, Write};
use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
use std::os::unix::process::CommandExt;

use rustix::process::Signal;

use crate::support::Home;
use crate::support::process::{Running, eventually, wait_until};
use crate::support::sound::Sound;
use crate::support::tone::{A4, E5, drone, tone};

/// Each card's driver. What the loopback plays can be recorded, and what is written to the keyboard is played on it.
const HDMI: &str = "snd_dummy";
const LOOPBACK: &str = "snd_aloop";
const KEYBOARD: &str = "snd_virmidi";
const KEYBOARD_WIRE: &str = "/dev/snd/midiC2D0";
const NOBODY: u32 = 65_534;

/// A home, on a machine that has just these cards.
fn machine_with(cards: &[&str]) -> Home {
    assert!(std::env::var_os("PINTRACK_VIRTUAL_MACHINE").is_some(), "these tests unplug cards: use scripts/cross");
    [HDMI, LOOPBACK, KEYBOARD].into_iter().for_each(|card| plug(card, cards.contains(&card)));
    let home = Home::new();
    home.write("drone.yaml", drone());
    home
}

/// Unplugging waits until every program has closed the card.
fn plug(card: &str, is_in: bool) {
    let driver = format!("/sys/bus/platform/drivers/{card}");
    if fs::exists(format!("{driver}/{card}.0")).unwrap() != is_in {
        fs::write(format!("{driver}/{}", if is_in { "bind" } else { "unbind" }), format!("{card}.0")).unwrap();
    }
}

fn play(home: &Home, arguments: &[&str]) -> Running {
    // An emulated processor needs a long buffer.
    let player = Running::quietly(home.pintrack(&["play", "--buffer", "4096"]).args(arguments));
    wait_until("the card is not playing", is_playing);
    player
}

fn is_playing() -> bool {
    fs::read_to_string("/proc/asound/Loopback/pcm0p/sub0/status").is_ok_and(|status| status.contains("RUNNING"))
}

/// Half a second of each channel that the loopback plays, in the format that it plays in.
fn record(home: &Home) -> Vec<Sound> {
    let settings = fs::read_to_string("/proc/asound/Loopback/pcm0p/sub0/hw_params").unwrap();
    let setting = |name| settings.split_whitespace().skip_while(|word| *word != name).nth(1).unwrap();
    let (channels, rate): (usize, u32) = (setting("channels:").parse().unwrap(), setting("rate:").parse().unwrap());
    let flags = format!("-D plughw:Loopback,1 -t raw -f FLOAT_LE -c {channels} -r {rate} -s {}", rate / 2);
    let bytes = home.command("arecord").args(flags.split(' ')).output().unwrap().stdout;
    let all = bytes.as_chunks().0.iter().map(|sample| f32::from_le_bytes(*sample));
    let channel = |first| Sound { samples: all.clone().skip(first).step_by(channels).collect(), rate };
    (0..channels).map(channel).collect()
}

#[track_caller]
fn wait_for_pitch(home: &Home, hertz: f64) {
    wait_until("the note is not heard", || record(home)[0].has_pitch(hertz));
}

#[test]
#[ignore = "scripts/cross runs it"]
fn it_passes_over_hdmi_and_returns_to_a_card_that_was_unplugged() {
    let home = machine_with(&[HDMI, LOOPBACK]);
    let _player = play(&home, &["drone.yaml"]);
    wait_for_pitch(&home, A4);
    plug(LOOPBACK, false);
    plug(LOOPBACK, true);
    wait_until("the sound has not returned", is_playing);
    wait_for_pitch(&home, A4);
}

#[test]
#[ignore = "scripts/cross runs it"]
fn only_the_chosen_pair_of_a_card_sounds() {
    let home = machine_with(&[LOOPBACK]);
    let _player = play(&home, &["drone.yaml", "--device", "hw:Loopback", "--channels", "3,4"]);
    let heard = || record(&home).iter().map(|it| (it.has_pitch(A4), it.peak() == 0.0)).collect::<Vec<_>>();
    wait_until("other channels sound", || heard() == [(false, true), (false, true), (true, false), (true, false)]);
}

#[test]
#[ignore = "scripts/cross runs it"]
fn devices_tells_no_card_from_a_closed_one_and_a_busy_one() {
    let home = machine_with(&[]);
    let said = home.succeed(&["devices"]).stdout;
    assert!(said.contains("there is no sound card"), "{said}");

    plug(LOOPBACK, true);
    fs::set_permissions(home.folder(), fs::Permissions::from_mode(0o777)).unwrap();
    fs::copy(Home::PROGRAM, home.path("pintrack")).unwrap();
    let stranger = home.command("./pintrack").arg("devices").uid(NOBODY).gid(NOBODY).output().unwrap();
    let said = String::from_utf8_lossy(&stranger.stdout);
    assert!(said.contains("not in the audio group") && said.contains("the sequencer is closed"), "{said}");

    let hold = |device| Running::quietly(home.command("aplay").args(["-D", device, "-f", "dat", "/dev/zero"]));
    let _holders = [hold("hw:Loopback,0"), hold("hw:Loopback,1")];
    wait_until("the card is not held", is_playing);
    eventually(|| {
        let said = home.succeed(&["devices"]).stdout;
        if said.contains("the card Loopback is busy with aplay") { Ok(()) } else { Err(said) }
    });
}

#[test]
#[ignore = "scripts/cross runs it"]
fn a_keyboard_that_is_plugged_in_later_plays_and_unplugging_it_releases_its_notes() {
    let home = machine_with(&[LOOPBACK]);
    let _synthesizer = play(&home, &["plain"]);
    for (key, hertz) in [(69, A4), (76, E5)] {
        plug(KEYBOARD, true);
        let is_heard = || fs::read_to_string("/proc/asound/seq/clients").unwrap().contains("Connected From: 24:0");
        wait_until("the keyboard is not connected", is_heard);
        File::options().write(true).open(KEYBOARD_WIRE).unwrap().write_all(&[0x90, key, 100]).unwrap();
        wait_for_pitch(&home, hertz);
        plug(KEYBOARD, false);
        wait_until("the note hangs", || record(&home)[0].peak() == 0.0);
    }
}

#[test]
#[ignore = "scripts/cross runs it"]
fn notes_and_clock_reach_a_port_and_nothing_hangs_after_the_end() {
    let home = machine_with(&[LOOPBACK, KEYBOARD]);
    home.write("song.yaml", tone("A-4", 1).replace("name: sine", "name: sine\n    midi_out: virmidi"));
    let mut wire = File::options().read(true).custom_flags(libc::O_NONBLOCK).open(KEYBOARD_WIRE).unwrap();
    // ALSA keeps nothing for a reader until its first read.
    assert_eq!(wire.read(&mut [0]).map_err(|error| error.kind()), Err(ErrorKind::WouldBlock));
    let mut sent = Vec::new();
    // Reading ends in an error when there is no more for now, and keeps what came.
    let mut wait_for = |what: &str, is_there: fn(&[u8]) -> bool| {
        wait_until(what, || {
            wire.read_to_end(&mut sent).ok();
            is_there(&sent)
        });
    };
    let mut player = play(&home, &["song.yaml", "--loop", "--send-clock", "virmidi"]);
    wait_for("too few notes have come", |sent| sent.iter().filter(|byte| **byte == 0x90).count() > 4);
    player.signal(Signal::TERM);
    assert!(player.wait().success());
    wait_for("there is no Stop", |sent| sent.contains(&0xFC));

    let count = |bytes: &[u8]| sent.windows(bytes.len()).filter(|window| *window == bytes).count();
    assert_eq!((count(&[0xFA]), count(&[0x90, 69, 127])), (1, count(&[0x80, 69])), "{sent:02X?}");
    let beats: Vec<_> = sent.split(|byte| *byte == 0x90).collect();
    for beat in &beats[1..beats.len() - 1] {
        assert_eq!(beat.iter().filter(|byte| **byte == 0xF8).count(), 24, "{sent:02X?}");
    }
}
