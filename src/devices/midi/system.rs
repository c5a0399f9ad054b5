//! The system's own MIDI, through midir: ALSA's sequencer, CoreMIDI or Windows'.

use std::collections::HashMap;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use midir::{Ignore, MidiIO, MidiInput, MidiInputConnection, MidiOutput};
use rtrb::Consumer;

use super::CLIENT;
use super::backend::{Backend, Port, is_ours};
use super::cable::{Arrival, Departure, End, Inlet};
use super::envelope::Envelope;
use super::switchboard::{SOCKETS, Switchboard, Wire};
use crate::devices::priority;
use crate::engine::midi::{Incoming, Message, PortId};

/// The audio thread cannot wake another, so new messages are looked for this often while any port is open.
const SENDER_PACE: Duration = Duration::from_millis(1);
/// Over which a port's timestamps are compared with the clock.
const STAMP_MEMORY_SECONDS: f64 = 10.0;

pub(super) type Sink = Box<dyn FnMut(&[u8]) + Send>;

pub(super) enum Errand {
    Plug(usize, Option<Sink>),
    Wire(Wire),
    /// Dropped once all before it is done.
    Witness(#[expect(dead_code, reason = "it only travels to be dropped")] Sender<()>),
}

pub struct Native {
    /// Clients that only list ports, since midir uses one up for each connection.
    lookouts: Option<(MidiInput, MidiOutput)>,
    inlet: Arc<Mutex<Inlet>>,
    listening: HashMap<String, MidiInputConnection<()>>,
    /// A port of our own, for other programs to connect to.
    door: Option<MidiInputConnection<()>>,
    plugged: [bool; SOCKETS],
    errands: Sender<Errand>,
}

impl Native {
    pub fn new(End { inlet, outlet, .. }: End) -> Self {
        let errands = start_sender(outlet);
        Self { lookouts: None, inlet, listening: HashMap::new(), door: None, plugged: [false; _], errands }
    }

    fn connect(&self, name: &str) -> Option<MidiInputConnection<()>> {
        let input = new_input()?;
        let (port, mut hear) = (find(&input, name)?, listener(name, &self.inlet));
        input.connect(&port, "midi_in", move |stamp, bytes, ()| hear(stamp, bytes, Instant::now()), ()).ok()
    }

    #[cfg(unix)]
    fn open_door(&self) -> Option<MidiInputConnection<()>> {
        use midir::os::unix::VirtualInput;
        let mut hear = listener(CLIENT, &self.inlet);
        new_input()?.create_virtual("midi_in", move |stamp, bytes, ()| hear(stamp, bytes, Instant::now()), ()).ok()
    }

    #[cfg(not(unix))]
    fn open_door(&self) -> Option<MidiInputConnection<()>> {
        None
    }
}

impl Backend for Native {
    fn name(&self) -> &'static str {
        match std::env::consts::OS {
            "macos" => "core",
            "windows" => "windows",
            _ => "alsa",
        }
    }

    fn ports(&mut self) -> Result<Vec<Port>, String> {
        let (input, output) = match &mut self.lookouts {
            Some(lookouts) => lookouts,
            none => {
                check_sequencer()?;
                let both = MidiInput::new(CLIENT).and_then(|input| Ok((input, MidiOutput::new(CLIENT)?)));
                none.insert(both.map_err(|error| error.to_string())?)
            }
        };
        let sources = names(input).into_iter().map(|name| Port { name, is_source: true, is_hardware: true });
        let sinks = names(output).into_iter().map(|name| Port { name, is_source: false, is_hardware: true });
        Ok(sources.chain(sinks).filter(|port| !is_ours(&port.name)).collect())
    }

    fn listen(&mut self, sources: &[&str]) -> Vec<String> {
        let inlet = || self.inlet.lock().unwrap_or_else(PoisonError::into_inner);
        for (name, connection) in self.listening.extract_if(|name, _| !sources.contains(&name.as_str())) {
            connection.close();
            inlet().unplug(PortId::of(&name));
        }
        inlet().settle(Instant::now());
        self.door = self.door.take().or_else(|| self.open_door());
        for &name in sources {
            if !self.listening.contains_key(name) {
                self.listening.extend(self.connect(name).map(|connection| (name.to_owned(), connection)));
            }
        }
        sources.iter().filter(|name| self.listening.contains_key(**name)).map(|name| (*name).to_owned()).collect()
    }

    fn plug(&mut self, socket: usize, name: &str) -> Result<(), String> {
        if !self.plugged[socket] {
            let output = MidiOutput::new(CLIENT).map_err(|error| error.to_string())?;
            let port = find(&output, name).ok_or("it has gone")?;
            let mut connection = output.connect(&port, "midi_out").map_err(|error| error.to_string())?;
            // A port that fails has gone, which the next look finds out.
            self.errands.send(Errand::Plug(socket, Some(Box::new(move |bytes| _ = connection.send(bytes))))).ok();
            self.plugged[socket] = true;
        }
        Ok(())
    }

    fn wire(&mut self, wire: Wire) {
        self.errands.send(Errand::Wire(wire)).ok();
    }

    fn settle(&mut self) {
        wait_for(&self.errands);
    }

    fn unplug(&mut self, socket: usize) {
        self.plugged[socket] = false;
        self.errands.send(Errand::Plug(socket, None)).ok();
    }
}

/// Says why ALSA would fail, which it only prints.
fn check_sequencer() -> Result<(), String> {
    let opened = cfg!(target_os = "linux").then(|| std::fs::File::open("/dev/snd/seq"));
    match opened.and_then(Result::err).map(|error| (error.kind(), error)) {
        None => Ok(()),
        Some((std::io::ErrorKind::PermissionDenied, _)) => {
            Err("the sequencer is closed to this user; join the group `audio`, and log in again".into())
        }
        Some((std::io::ErrorKind::NotFound, _)) => {
            Err("there is no sequencer (/dev/snd/seq); `sudo modprobe snd-seq` loads it".into())
        }
        Some((_, error)) => Err(format!("the sequencer cannot be opened: {error}")),
    }
}

fn new_input() -> Option<MidiInput> {
    let mut input = MidiInput::new(CLIENT).ok()?;
    input.ignore(Ignore::SysexAndActiveSense);
    Some(input)
}

fn names(client: &impl MidiIO) -> Vec<String> {
    client.ports().iter().filter_map(|port| client.port_name(port).ok()).collect()
}

fn find<T: MidiIO>(client: &T, name: &str) -> Option<T::Port> {
    client.ports().into_iter().find(|port| client.port_name(port).is_ok_and(|own| own == name))
}

/// Takes one port's messages, each with its stamp in microseconds and the time at which it was handed over.
pub(super) fn listener(name: &str, inlet: &Arc<Mutex<Inlet>>) -> impl FnMut(u64, &[u8], Instant) + Send + use<> {
    let (port, inlet, origin) = (PortId::of(name), Arc::clone(inlet), Instant::now());
    let mut promptest = Envelope::new(STAMP_MEMORY_SECONDS);
    move |stamp, bytes, now| {
        let Some(message) = Message::parse(bytes) else { return };
        // Stamps count from a time unknown. The message that was handed over soonest tells it best.
        let seconds = now.saturating_duration_since(origin).as_secs_f64();
        let promptness = stamp as f64 / 1e6 - seconds;
        let delay = Duration::from_secs_f64((promptest.add(seconds, promptness) - promptness).min(0.1));
        let arrival =
            Arrival { at: now.checked_sub(delay).unwrap_or(now), frame: None, incoming: Incoming::Midi(port, message) };
        inlet.lock().unwrap_or_else(PoisonError::into_inner).put(arrival);
    }
}

/// Starts the thread that sends each message at its time. It ends when its errands do.
pub(super) fn start_sender(outlet: Consumer<Departure>) -> Sender<Errand> {
    let (errands, inbox) = mpsc::channel();
    thread::spawn(move || send_in_time(outlet, &inbox));
    errands
}

pub(super) fn wait_for(errands: &Sender<Errand>) {
    let (witness, dropped) = mpsc::channel();
    errands.send(Errand::Witness(witness)).ok();
    dropped.recv_timeout(Duration::from_secs(1)).ok();
}

fn send_in_time(mut outlet: Consumer<Departure>, errands: &Receiver<Errand>) {
    priority::request(priority::this_thread(), false);
    let (mut board, mut sinks) = (Switchboard::new(), [const { None::<Sink> }; SOCKETS]);
    let due = |departure: &Departure| departure.heard.max(departure.made);
    loop {
        let next = outlet.peek().map_or(SENDER_PACE, |next| due(next).saturating_duration_since(Instant::now()));
        let errand = errands.recv_timeout(if board.is_unused() { Duration::MAX } else { next });
        let mut write = |socket: usize, bytes: &[u8]| sinks[socket].iter_mut().for_each(|sink| sink(bytes));
        // Before the errand, so that what piled up while no port was open goes nowhere.
        let now = Instant::now();
        while outlet.peek().is_ok_and(|next| due(next) <= now) {
            outlet.pop().into_iter().for_each(|departure| board.send(&departure, now, &mut write));
        }
        match errand {
            Ok(Errand::Wire(wire)) => board.wire(wire, &mut write),
            Ok(Errand::Plug(socket, sink)) => sinks[socket] = sink,
            Ok(Errand::Witness(_)) | Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return,
        }
    }
}
