//! Takes of the audio input, and rendering to a new sound.

use super::Harness;
use crate::devices::input::tests::{FedInput, wait_for};
use crate::devices::input::{InputChannels, InputRoute, InputStatus};
use crate::devices::{AudioHost, DeviceInfo};
use crate::document::{Request, TakeState};
use crate::dsp::measure::{peak, strongest};
use crate::modules::{Audio, OptionValue, Zone};

/// The engine's, in the harness.
const RATE: f64 = 16_000.0;
const ROW: usize = 2000;

fn microphone() -> InputStatus {
    let device = DeviceInfo { host: AudioHost::Alsa, name: "mic".into(), description: String::new(), is_default: true };
    InputStatus::Open(InputRoute {
        device,
        rate: 48_000,
        buffer: 480,
        channels: InputChannels([0, 1]),
        most_channels: 2,
    })
}

impl Harness {
    /// Opens the input, as the app does once it is needed.
    fn open_input(&mut self, folder: &tempfile::TempDir) -> FedInput {
        let input = FedInput::open(&self.document().audio_in.capture);
        self.change(|document| {
            assert!(document.wanted_input().is_some());
            document.audio_in.folder = Some(folder.path().into());
            document.follow_input(microphone());
        });
        input
    }

    /// Lets time pass until the other threads have done their work.
    fn finish_work(&mut self) -> &mut Self {
        let is_done = |app: &Self| app.document().audio_in.take_state().is_none() && app.document().task().is_none();
        wait_for(|| is_done(self.wait(0.005)).then_some(()));
        self
    }

    fn newest_zone(&self) -> Zone {
        let mut sampler = self.song().instruments.last().unwrap().patch.voice.modules[0].clone();
        let Some(OptionValue::Zones(zones)) = sampler.option_mut("zones") else { panic!("it is not sampled") };
        zones[0].clone()
    }
}

fn hertz(audio: &Audio, frames: std::ops::Range<usize>) -> f64 {
    strongest(&audio.channels[0][frames], RATE, 20.0..7000.0)
}

#[test]
fn a_take_shows_its_level_in_any_pane_and_becomes_a_selected_instrument_in_one_step() {
    let (mut app, folder) = (Harness::new(&[]).sized((60, 16)), tempfile::tempdir().unwrap());
    let before = app.song().clone();
    app.keys("f3 alt+z ctrl+alt+a").shows("i input").keys("t");
    let input = app.open_input(&folder);
    input.feed(4800, |_| [0.01, 0.0]);
    app.wait(0.005).shows("○ ARMED ▀▀▀·│····").shows("-40 dB").shows("Waiting for a sound over -30 dB");
    input.feed(4800, |_| [1.0, 0.5]);
    wait_for(|| matches!(app.document().audio_in.take_state(), Some(TakeState::Recording(_))).then_some(()));
    app.change(|document| _ = document.follow_input(microphone()));
    app.wait(3.0).shows("● TAKE 0:00").shows("CLIP").shows("Recording. Ctrl+Alt+A stops");
    app.keys("ctrl+alt+a").finish_work().shows("Instrument 03 is take1").shows("clips").lacks("TAKE");
    let zone = app.newest_zone();
    assert_eq!((zone.audio().unwrap().frames(), zone.sound.is_embedded, app.view().instrument), (5040, true, 2));
    assert!(app.workspace.document.wanted_input().is_none());
    assert!(*app.run("edit.undo").song() == before);
}

#[test]
fn a_cancelled_take_leaves_nothing_and_one_that_the_song_cannot_hold_is_kept_and_offered() {
    let (mut app, folder) = (Harness::new(&[]).sized((200, 50)), tempfile::tempdir().unwrap());
    app.script("sound.record");
    app.open_input(&folder).feed(4800, |_| [0.5; 2]);
    app.script("sound.record cancel").finish_work().shows("Nothing was recorded");
    assert_eq!((app.song().instruments.len(), std::fs::read_dir(folder.path()).unwrap().count()), (2, 0));

    app.script(&"instrument.duplicate\n".repeat(253)).script("sound.record");
    app.open_input(&folder).feed(4800, |_| [0.5; 2]);
    app.script("sound.record").finish_work().shows("at most 255 instruments. It is kept as");
    app.script("edit.undo");
    wait_for(|| app.run("sound.record-recover").view().prompt().map(drop));
    app.shows("A take was left").keys("y").finish_work().shows("Instrument FF is take1: 0.10 s, mono");
}

#[test]
fn an_input_that_does_not_work_is_given_up_for_the_one_before() {
    let mut app = Harness::new(&[]).sized((200, 50));
    app.keys("ctrl+alt+a i");
    assert_eq!(app.take_requests(), [Request::FindInputs(app.client)]);
    app.script("audio-in.device mic").change(|document| assert!(document.follow_input(microphone())));
    app.shows("The input is alsa 'mic', channels 1,2, at 48000 Hz").script("audio-in.channels 7");
    app.change(|document| assert!(!document.follow_input(InputStatus::Failed("it has no channel 7".into()))));
    app.shows("There is no input: it has no channel 7");
    let input = &app.document().audio_in;
    assert_eq!(
        (input.choice.device.to_string(), input.choice.channels, input.is_needed()),
        ("mic".into(), None, false)
    );
}

#[test]
fn a_selection_is_rendered_alone_with_its_tail_and_its_beats() {
    let mut app = Harness::new(&["00 | C-4 01 | C-5 02", "04 | A-4 01 | E-5 02", "08 | A-5 01"]);
    app.script("input.set sine.env.release 0.3");
    app.keys("down down down down shift+down shift+down shift+down ctrl+alt+p").finish_work();
    app.shows("Instrument 03 is one-sample");
    let zone = app.newest_zone();
    let audio = zone.audio().unwrap();
    assert!((hertz(audio, 0..4 * ROW) - 440.0).abs() < 1.0 && (peak(&audio.channels[0]) - 0.2).abs() < 0.005);
    // The tail is that of the same note, not the next row's.
    assert!(audio.frames() > 5 * ROW && (hertz(audio, 4 * ROW..5 * ROW) - 440.0).abs() < 5.0);
    assert_eq!((zone.beats, zone.root, app.view().instrument), (audio.frames() as f64 / (4 * ROW) as f64, None, 2));
}

#[test]
fn with_no_selection_the_pattern_is_rendered_as_far_as_it_plays_at_the_tempo_that_it_sets() {
    let mut app = Harness::new(&["00 | A-4 01 | --- .. .. F0F000", "01 | OFF", "07 | --- .. .. B00", "09 | C-4 01"]);
    app.script("sound.render-selection").finish_work().script("sound.render-selection").finish_work();
    let zone = app.newest_zone();
    assert_eq!((zone.audio().unwrap().frames(), zone.beats), (8 * ROW / 2, 2.0));
    assert_eq!(zone.sound.name(), "verse-sample2.wav");
    let silent = app.try_script("sound.render-selection row=2 to-row=3");
    app.finish_work();
    assert!(silent.err().unwrap_or_else(|| app.screen()).contains("nothing sounds there"));
}

#[test]
fn a_rendered_note_has_the_key_as_its_root_and_so_plays_in_tune() {
    let mut app = Harness::new(&[]);
    app.keys("[ ctrl+alt+n").finish_work().shows("Instrument 03 is sine-sample");
    let zone = app.newest_zone();
    assert!(zone.root == Some(48.0) && (zone.audio().unwrap().seconds() - 2.0).abs() < 0.02);
    assert!((hertz(zone.audio().unwrap(), 0..8000) - 130.8).abs() < 1.0);
    assert_eq!(app.keys("] n").pitch(), Some(69));
    app.script("sound.render-instrument instrument=high key=A-3 length=250ms").finish_work();
    let zone = app.newest_zone();
    assert!(zone.root == Some(57.0) && (hertz(zone.audio().unwrap(), 0..4000) - 440.0).abs() < 1.0);
}
