//! A real PulseAudio server that plays into nothing, and a recording of what it plays.

use std::fs::File;
use std::os::unix::fs::FileExt;
use std::process::Stdio;

use super::Home;
use super::process::{Running, eventually, wait_until};
use super::sound::Sound;

/// Both are killed when this is dropped, as in a crash.
pub struct Pulse<'a> {
    home: &'a Home,
    _recorder: Running,
    _server: Running,
    recording: File,
    rate: u32,
    channels: usize,
}

impl<'a> Pulse<'a> {
    pub fn start(home: &'a Home) -> Self {
        Self::with(home, 48_000, 2, "float32le")
    }

    /// The default sink is `test`, and it is recorded. There is a second, `spare`.
    pub fn with(home: &'a Home, rate: u32, channels: usize, format: &str) -> Self {
        // ALSA's default leads to this server, whatever the machine's own is.
        home.write(".asoundrc", "pcm.!default { type pulse }\nctl.!default { type pulse }\n");
        let map = ["front-left", "front-right", "rear-left", "rear-right"][..channels].join(",");
        let sink = format!("rate={rate} channels={channels} channel_map={map} format={format} norewinds=1");
        let server = Running::quietly(
            home.command("pulseaudio")
                .args(["-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm=yes"])
                .args(["-L", &format!("module-null-sink sink_name=test {sink}")])
                .args(["-L", &format!("module-null-sink sink_name=spare {sink}")])
                .arg("-L")
                .arg(format!("module-native-protocol-unix socket={} auth-anonymous=1", home.path("pulse").display())),
        );
        let pactl = || home.command("pactl").args(["set-default-sink", "test"]).output();
        wait_until("PulseAudio has not started", || pactl().is_ok_and(|output| output.status.success()));
        let recording = tempfile::tempfile().unwrap();
        let recorder = Running::start(
            home.command("parec")
                .args(["-d", "test.monitor", "--latency-msec=20", "--format=float32le"])
                .args([format!("--rate={rate}"), format!("--channels={channels}"), format!("--channel-map={map}")])
                .stdout(recording.try_clone().unwrap())
                .stderr(Stdio::null()),
        );
        let pulse = Self { home, _recorder: recorder, _server: server, recording, rate, channels };
        wait_until("the recording has not started", || pulse.now() > 0);
        pulse
    }

    /// Runs `pactl`, and gives what it prints.
    pub fn control(&self, arguments: &[&str]) -> String {
        let output = self.home.command("pactl").env("LC_ALL", "C").args(arguments).output().unwrap();
        assert!(output.status.success(), "pactl {arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8_lossy(&output.stdout).into_owned()
    }

    /// The frames recorded so far.
    pub fn now(&self) -> usize {
        self.recording.metadata().unwrap().len() as usize / (4 * self.channels)
    }

    pub fn channel_since(&self, start: usize, channel: usize) -> Sound {
        let mut bytes = vec![0; (self.now() - start) * 4 * self.channels];
        self.recording.read_exact_at(&mut bytes, (start * 4 * self.channels) as u64).unwrap();
        let all = bytes.as_chunks::<4>().0.iter().map(|sample| f32::from_le_bytes(*sample));
        Sound { samples: all.skip(channel).step_by(self.channels).collect(), rate: self.rate }
    }

    /// The left side.
    pub fn since(&self, start: usize) -> Sound {
        self.channel_since(start, 0)
    }

    /// Lets this much more be played.
    pub fn record(&self, seconds: f64) {
        let end = self.now() + (seconds * f64::from(self.rate)) as usize;
        wait_until("the recording has stopped", || self.now() >= end);
    }

    fn latest(&self) -> Sound {
        self.since(self.now().saturating_sub(self.rate as usize / 5))
    }

    /// Waits until the last fifth of a second has this pitch.
    #[track_caller]
    pub fn wait_for_pitch(&self, hertz: f64) {
        eventually(|| match self.latest() {
            sound if sound.has_pitch(hertz) => Ok(()),
            sound => Err(format!("{hertz} Hz is not heard, but {:?} at a peak of {}", sound.pitch(), sound.peak())),
        });
    }

    #[track_caller]
    pub fn wait_for_silence(&self) {
        wait_until("there is still sound", || self.latest().peak() == 0.0);
    }
}
