//! The system's own MIDI. What differs between ALSA, CoreMIDI and Windows is met here, above a [`Driver`].

#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::backend::{Backend, CLIENT, MidiPort, is_ours};
use super::bridge::{BackendQueues, InputQueue, TimedInput};
use super::loopback::LoopbackFilter;
use super::router::{MOST_OUTPUTS, RouteChange};
use super::running_max::RunningMax;
use super::sender::{SendBytes, SenderCommand, start_sender, wait_for};
use crate::engine::midi::{Incoming, Message, PortId};

/// Why a port that was listed cannot be connected.
pub const GONE: &str = "it has gone";
/// Over which a port's timestamps are compared with the clock.
const STAMP_MEMORY_SECONDS: f64 = 10.0;

/// Takes a message's stamp in microseconds, its bytes, and the time at which it was handed over.
pub type InputCallback = Box<dyn FnMut(u64, &[u8], Instant) + Send>;

/// A port as the system lists it. Two may have one name.
#[derive(Clone, PartialEq)]
pub struct Endpoint {
    pub name: String,
    pub id: String,
    pub is_source: bool,
}

pub trait Driver {
    /// Dropping it ends the connection, though a message that is on its way may still come.
    type Input;

    /// As `std::env::consts::OS`.
    const OS: &str;

    fn endpoints(&mut self) -> Result<Vec<Endpoint>, String>;
    fn connect_input(&mut self, source: &Endpoint, hear: InputCallback) -> Result<Self::Input, String>;
    /// A port of our own, if the system has such.
    fn create_input(&mut self, name: &str, hear: InputCallback) -> Option<Self::Input>;
    fn connect_output(&mut self, destination: &Endpoint) -> Result<SendBytes, String>;
}

pub struct SystemBackend<D: Driver> {
    driver: D,
    /// Each has a name of its own, which it keeps while it is there.
    ports: Vec<(String, Endpoint)>,
    input_queue: Arc<Mutex<InputQueue>>,
    /// Each with whether it is still to be heard.
    listening: HashMap<String, (D::Input, Arc<Mutex<bool>>)>,
    /// By the name that a source and a destination share.
    loopbacks: HashMap<String, Arc<Mutex<LoopbackFilter>>>,
    /// A port of our own, for other programs to connect to.
    virtual_input: Option<D::Input>,
    open_outputs: [bool; MOST_OUTPUTS],
    commands: Sender<SenderCommand>,
}

impl<D: Driver> SystemBackend<D> {
    pub fn new(driver: D, BackendQueues { input_queue, output_queue, .. }: BackendQueues) -> Self {
        Self {
            driver,
            ports: Vec::new(),
            input_queue,
            listening: HashMap::new(),
            loopbacks: HashMap::new(),
            virtual_input: None,
            open_outputs: [false; _],
            commands: start_sender(output_queue),
        }
    }

    fn endpoint(&self, name: &str, is_source: bool) -> Option<Endpoint> {
        self.ports.iter().find(|(own, it)| own == name && it.is_source == is_source).map(|(_, it)| it.clone())
    }

    /// The second of one name is `name #2`, and so on.
    fn name_ports(&mut self, endpoints: Vec<Endpoint>) {
        let gone: Vec<_> = self.ports.extract_if(.., |(_, known)| !endpoints.contains(known)).collect();
        self.loopbacks.retain(|name, _| self.ports.iter().any(|(own, _)| own == name));
        for endpoint in endpoints {
            // One that replaces another waits for the next scan, so that the old one's connections are closed first.
            let replaces =
                |(_, old): &(_, Endpoint)| (&old.name, old.is_source) == (&endpoint.name, endpoint.is_source);
            if !self.ports.iter().any(|(_, known)| *known == endpoint) && !gone.iter().any(replaces) {
                let numbered = (2..).map(|number| format!("{} #{number}", endpoint.name));
                let mut names = std::iter::once(endpoint.name.clone()).chain(numbered);
                let name = names.find(|name| self.endpoint(name, endpoint.is_source).is_none());
                self.ports.extend(name.map(|name| (name, endpoint)));
            }
        }
    }

    fn connect(&mut self, name: &str) -> Result<(), String> {
        let source = self.endpoint(name, true).ok_or(GONE)?;
        let (loopbacks, is_open) =
            (Arc::clone(self.loopbacks.entry(name.to_owned()).or_default()), Arc::new(Mutex::new(true)));
        // What was sent while nobody listened proves nothing.
        *lock(&loopbacks) = LoopbackFilter::default();
        let (mut hear, still_open) = (input_callback(name, &self.input_queue), Arc::clone(&is_open));
        let filtered = move |stamp, bytes: &[u8], now| {
            let is_open = lock(&still_open);
            if *is_open && !lock(&loopbacks).is_own_message(bytes, now) {
                hear(stamp, bytes, now);
            }
        };
        self.listening.insert(name.to_owned(), (self.driver.connect_input(&source, Box::new(filtered))?, is_open));
        Ok(())
    }
}

impl<D: Driver> Backend for SystemBackend<D> {
    fn name(&self) -> &'static str {
        match D::OS {
            "macos" => "core",
            "windows" => "windows",
            _ => "alsa",
        }
    }

    fn ports(&mut self) -> Result<Vec<MidiPort>, String> {
        let endpoints = self.driver.endpoints()?;
        self.name_ports(endpoints.into_iter().filter(|endpoint| !is_ours(&endpoint.name)).collect());
        let port = |(name, it): &(String, Endpoint)| MidiPort {
            name: name.clone(),
            is_source: it.is_source,
            is_hardware: true,
        };
        Ok(self.ports.iter().map(port).collect())
    }

    fn listen(&mut self, sources: &[&str], problems: &mut Vec<String>) -> Vec<String> {
        for (name, (_connection, is_open)) in self.listening.extract_if(|name, _| !sources.contains(&name.as_str())) {
            // No note may start after the port's notes have been released.
            *lock(&is_open) = false;
            lock(&self.input_queue).release_port(PortId::of(&name));
        }
        lock(&self.input_queue).retry_release(Instant::now());
        if self.virtual_input.is_none() {
            // ALSA puts the client's name before a port's. CoreMIDI does not, and we must know our own.
            let name = if D::OS == "macos" { format!("{CLIENT}:midi_in") } else { "midi_in".to_owned() };
            self.virtual_input = self.driver.create_input(&name, Box::new(input_callback(CLIENT, &self.input_queue)));
        }
        let mut heard = Vec::new();
        for &name in sources {
            match if self.listening.contains_key(name) { Ok(()) } else { self.connect(name) } {
                Ok(()) => heard.push(name.to_owned()),
                Err(cause) => problems.push(format!("MIDI cannot come from '{name}': {cause}")),
            }
        }
        heard
    }

    fn open_output(&mut self, output_index: usize, name: &str) -> Result<(), String> {
        if !self.open_outputs[output_index] {
            let destination = self.endpoint(name, false).ok_or(GONE)?;
            let mut send = self.driver.connect_output(&destination)?;
            let loopbacks = Arc::clone(self.loopbacks.entry(name.to_owned()).or_default());
            let send_bytes = move |bytes: &[u8]| {
                lock(&loopbacks).note_sent(bytes, Instant::now());
                send(bytes);
            };
            self.commands.send(SenderCommand::SetOutput(output_index, Some(Box::new(send_bytes)))).ok();
            self.open_outputs[output_index] = true;
        }
        Ok(())
    }

    fn change_route(&mut self, change: RouteChange) {
        self.commands.send(SenderCommand::ChangeRoute(change)).ok();
    }

    fn flush(&mut self) {
        wait_for(&self.commands);
    }

    fn close_output(&mut self, output_index: usize) {
        self.open_outputs[output_index] = false;
        self.commands.send(SenderCommand::SetOutput(output_index, None)).ok();
    }
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The [`InputCallback`] for one port.
pub(super) fn input_callback(
    name: &str,
    input_queue: &Arc<Mutex<InputQueue>>,
) -> impl FnMut(u64, &[u8], Instant) + Send + use<> {
    let (port, input_queue, origin) = (PortId::of(name), Arc::clone(input_queue), Instant::now());
    let mut promptest = RunningMax::new(STAMP_MEMORY_SECONDS);
    move |stamp, bytes, now| {
        let Some(message) = Message::parse(bytes) else { return };
        // Stamps count from a time unknown. The message that was handed over soonest tells it best.
        let seconds = now.saturating_duration_since(origin).as_secs_f64();
        let promptness = stamp as f64 / 1e6 - seconds;
        let delay = Duration::from_secs_f64((promptest.add(seconds, promptness) - promptness).min(0.1));
        let timed_input = TimedInput {
            at: now.checked_sub(delay).unwrap_or(now),
            frame: None,
            incoming: Incoming::Midi(port, message),
        };
        lock(&input_queue).put(timed_input);
    }
}
