//! A real JACK server on its dummy driver.

use std::fs::File;
use std::process::Stdio;
use std::time::{Duration, Instant};

use rustix::process::Signal;

use super::Home;
use super::process::{Running, eventually, wait_until};
use super::sound::Sound;

pub struct Jack<'a> {
    home: &'a Home,
    server: Running,
}

impl<'a> Jack<'a> {
    /// Homes take turns: JACK names a client's socket after the user and the client alone, so two servers' clients
    /// would collide. Only programs that start after this find the server.
    pub fn start(home: &'a Home, rate: u32) -> Self {
        let lock = format!("pintrack-tests-jack-{}.lock", rustix::process::getuid().as_raw());
        let turn = File::options().create(true).append(true).open(std::env::temp_dir().join(lock)).unwrap();
        turn.lock().unwrap();
        home.jack_turn.set(turn).unwrap();
        Self { home, server: Self::server(home, rate) }.started()
    }

    pub fn restart(mut self, rate: u32) -> Self {
        self.server.signal(Signal::TERM);
        self.server.wait();
        self.server = Self::server(self.home, rate);
        self.started()
    }

    /// `--sync` has it wait for a client that is late, as one on a busy machine is.
    fn server(home: &Home, rate: u32) -> Running {
        let driver = ["-d", "dummy", "-r", &rate.to_string(), "-p", "1024"];
        Running::quietly(home.command("jackd").args(["-r", "--sync"]).args(driver))
    }

    fn started(self) -> Self {
        wait_until("JACK has not started", || self.connections().contains("system:playback_1"));
        self
    }

    /// Each port, with those that it is connected to indented beneath it.
    pub fn connections(&self) -> String {
        let list = self.home.path("ports.txt");
        eventually(|| {
            let mut command = self.home.command("jack_lsp");
            let mut lister =
                Running::start(command.arg("-c").stdout(File::create(&list).unwrap()).stderr(Stdio::null()));
            if has_left(&mut lister) { Ok(self.home.read("ports.txt")) } else { Err("jack_lsp hangs".to_owned()) }
        })
    }

    pub fn connect(&self, from: &str, to: &str) {
        has_left(&mut Running::quietly(self.home.command("jack_connect").args([from, to])));
        let list = self.connections();
        assert!(list.lines().any(|line| line.starts_with(' ') && line.trim() == to), "{list}");
    }

    /// A second of Pintrack's left side, once that is connected to the speakers.
    pub fn record(&self) -> Sound {
        self.record_for(1)
    }

    pub fn record_for(&self, seconds: u32) -> Sound {
        // The MIDI client's `sync` port may have been connected first.
        wait_until("Pintrack is not connected", || {
            let list = self.connections();
            let after = list.lines().skip_while(|line| *line != "pintrack_out:out_0").skip(1);
            after.take_while(|line| line.starts_with(' ')).any(|line| line.trim() == "system:playback_1")
        });
        let arguments =
            ["-f", "jack.wav", "-d", &seconds.to_string(), "-b", "16", "-B", "262144", "pintrack_out:out_0"];
        assert!(Running::quietly(self.home.command("jack_rec").args(arguments)).wait().success());
        let wav = hound::WavReader::open(self.home.path("jack.wav")).unwrap();
        let rate = wav.spec().sample_rate;
        Sound { samples: wav.into_samples::<i16>().map(|sample| f32::from(sample.unwrap()) / 32_768.0).collect(), rate }
    }
}

impl Jack<'_> {
    /// A client called `seq` that plays notes round and round: the loop's frames, then each note's start, key and frames.
    pub fn sequence(&self, frames: &str) -> Client {
        Client(Running::quietly(self.home.command("jack_midiseq").arg("seq").args(frames.split(' '))))
    }

    /// A client called `synth` that notes what it is sent.
    pub fn monitor(&self) -> Client {
        let log = File::create(self.home.path("midi.txt")).unwrap();
        let client = Client(Running::start(
            self.home.command("jack_midi_dump").args(["-a", "synth"]).stdout(log).stderr(Stdio::null()),
        ));
        wait_until("the monitor has not started", || self.connections().contains("synth:input"));
        client
    }

    /// Each message that the monitor has had, with its frame.
    pub fn monitored(&self) -> Vec<(u64, Vec<u8>)> {
        let message = |line: &str| {
            let (frame, rest) = line.strip_suffix('\n')?.split_once(':')?;
            let byte = |word: &str| u8::from_str_radix(word, 16).ok().filter(|_| word.len() == 2);
            Some((frame.trim().parse().ok()?, rest.split_whitespace().map_while(byte).collect()))
        };
        self.home.read("midi.txt").split_inclusive('\n').filter_map(message).collect()
    }
}

/// It leaves the server properly when it is dropped, so that the server does not stop to wait for it.
pub struct Client(Running);

impl Drop for Client {
    fn drop(&mut self) {
        self.0.signal(Signal::INT);
        has_left(&mut self.0);
    }
}

/// Waits for a client to end, but not for good: libjack can deadlock in closing one while another comes or goes.
fn has_left(client: &mut Running) -> bool {
    let deadline = Instant::now() + Duration::from_secs(5);
    while client.0.try_wait().unwrap().is_none() {
        if Instant::now() > deadline {
            return false;
        }
        std::thread::sleep(Duration::from_millis(2));
    }
    true
}

/// Gently, so that the server gives up its place in the machine's short list of servers.
impl Drop for Jack<'_> {
    fn drop(&mut self) {
        self.server.signal(Signal::TERM);
        self.server.0.wait().ok();
    }
}
