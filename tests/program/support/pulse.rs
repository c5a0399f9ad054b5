//! A real PulseAudio server that plays into nothing, and a recording of what it plays.

use std::ops::Deref;
use std::process::Stdio;

use rustix::process::Signal;

use super::Home;
use super::process::{Running, wait_until};
use super::recording::Recording;

/// All are killed when this is dropped, as in a crash.
pub struct Pulse<'a> {
    home: &'a Home,
    _recorder: Running,
    servers: Vec<Running>,
    recording: Recording,
}

impl<'a> Pulse<'a> {
    pub fn start(home: &'a Home) -> Self {
        Self::with(home, 48_000, 2, "float32le")
    }

    /// The default sink is `test`, and it is recorded. There is a second, `spare`.
    pub fn with(home: &'a Home, rate: u32, channels: usize, format: &str) -> Self {
        // ALSA's default leads to this server, whatever the machine's own is.
        home.write(".asoundrc", "pcm.!default { type pulse }\nctl.!default { type pulse }\n");
        let map = channel_map(channels);
        let sink = format!("rate={rate} channels={channels} channel_map={map} format={format} norewinds=1");
        let server = Running::quietly(
            home.command("pulseaudio")
                .args(["-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm=yes"])
                .args(["-L", &format!("module-null-sink sink_name=test {sink}")])
                .args(["-L", &format!("module-null-sink sink_name=spare {sink}")])
                .arg("-L")
                .arg(format!("module-native-protocol-unix socket={} auth-anonymous=1", home.path("pulse").display())),
        );
        Self::recorded(home, vec![server], rate, channels)
    }

    pub(super) fn recorded(home: &'a Home, servers: Vec<Running>, rate: u32, channels: usize) -> Self {
        let pactl = |arguments: &[&str]| home.command("pactl").args(arguments).output().unwrap().stdout;
        wait_until("the server has not started", || {
            pactl(&["set-default-sink", "test"]);
            pactl(&["get-default-sink"]) == b"test\n"
        });
        // The recorder must not move with the default sink. This tells PulseAudio, and its property tells PipeWire.
        pactl(&["set-default-source", "spare.monitor"]);
        let map = channel_map(channels);
        let recording = Recording { file: tempfile::tempfile().unwrap(), rate, channels };
        let recorder = Running::start(
            home.command("parec")
                .args(["-d", "test.monitor", "--latency-msec=20", "--format=float32le"])
                .args([format!("--rate={rate}"), format!("--channels={channels}"), format!("--channel-map={map}")])
                .arg("--property=node.dont-reconnect=true")
                .stdout(recording.file.try_clone().unwrap())
                .stderr(Stdio::null()),
        );
        let pulse = Self { home, _recorder: recorder, servers, recording };
        wait_until("the recording has not started", || pulse.now() > 0);
        pulse
    }

    pub fn signal(&self, signal: Signal) {
        self.servers.iter().for_each(|server| server.signal(signal));
    }

    /// Runs `pactl`, and gives what it prints.
    pub fn control(&self, arguments: &[&str]) -> String {
        let output = self.home.command("pactl").env("LC_ALL", "C").args(arguments).output().unwrap();
        assert!(output.status.success(), "pactl {arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8_lossy(&output.stdout).into_owned()
    }
}

fn channel_map(channels: usize) -> String {
    ["front-left", "front-right", "rear-left", "rear-right"][..channels].join(",")
}

impl Deref for Pulse<'_> {
    type Target = Recording;

    fn deref(&self) -> &Recording {
        &self.recording
    }
}
