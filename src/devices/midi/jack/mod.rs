//! JACK MIDI: a client of its own beside the sound's, and its connections.

mod cycle;

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use jack::{AsyncClient, AudioIn, Client, ClientOptions, ClientStatus, MidiIn, MidiOut, PortFlags, PortSpec, Unowned};

use self::cycle::{Cycle, Errand, MOST_INPUTS};
use super::CLIENT;
use super::backend::{Backend, Port};
use super::cable::{End, Inlet};
use super::hub::Order;
use super::switchboard::{SOCKETS, Wire};
use crate::devices::jack_lease::Lease;
use crate::engine::midi::PortId;

/// The left side of every instance's sound. Ours is among them.
const SOUND_PORTS: &str = "^pintrack_out(-[0-9]+)?:out_0$";
const NO_SERVER: &str = "no server is running";

pub struct Jack {
    /// Outlives each client. Only the running client's cycle takes the lock, so it is never contended.
    end: Arc<Mutex<End>>,
    is_in_step: Arc<AtomicBool>,
    /// The system's inlet, since JACK's own is the cycle's alone.
    inlet: Arc<Mutex<Inlet>>,
    wake: Sender<Order>,
    session: Option<Session>,
}

struct Session {
    client: AsyncClient<Watcher, Cycle>,
    errands: rtrb::Producer<Errand>,
    news: Arc<News>,
    /// Each source gets an input of its own, so that one can go without ending the others' notes.
    inputs: Vec<Input>,
    outputs: [Option<jack::Port<Unowned>>; SOCKETS],
    /// Takes no sound. Its connection only makes JACK run this client after the sound's.
    sync: Option<jack::Port<Unowned>>,
    /// The sources that have been connected once. One that the user then disconnects is left alone.
    offered: HashSet<String>,
}

struct Input {
    port: jack::Port<Unowned>,
    name: String,
    sources: Vec<String>,
}

/// What the client's own threads have to tell.
#[derive(Default)]
struct News {
    is_over: AtomicBool,
    cycles: AtomicU64,
    /// Ports that have been made since the last look, perhaps in the place of one of the same name.
    fresh: Mutex<Vec<String>>,
}

struct Watcher {
    news: Arc<News>,
    wake: Sender<Order>,
    lease: Lease,
}

impl jack::NotificationHandler for Watcher {
    unsafe fn shutdown(&mut self, _: ClientStatus, _: &str) {
        self.lease.lose_server();
        self.news.is_over.store(true, Relaxed);
    }

    fn port_registration(&mut self, client: &Client, port: jack::PortId, is_registered: bool) {
        let name = client.port_by_id(port).filter(|_| is_registered).and_then(|port| port.name().ok());
        self.news.fresh.lock().unwrap_or_else(PoisonError::into_inner).extend(name);
        self.wake.send(Order::Look).ok();
    }

    fn ports_connected(&mut self, _: &Client, _: jack::PortId, _: jack::PortId, _: bool) {
        self.wake.send(Order::Look).ok();
    }
}

impl Jack {
    pub fn new(end: End, inlet: Arc<Mutex<Inlet>>, wake: Sender<Order>) -> Self {
        Self { is_in_step: Arc::clone(&end.is_in_step), end: Arc::new(Mutex::new(end)), inlet, wake, session: None }
    }

    fn open(&self) -> Result<Session, String> {
        let lease = Lease::take().ok_or(NO_SERVER)?;
        let (client, _) = Client::new(CLIENT, ClientOptions::NO_START_SERVER).map_err(|error| match error {
            jack::Error::LibraryError(_) => "JACK is not installed",
            _ => NO_SERVER,
        })?;
        let (news, (errands, inbox)) = (Arc::<News>::default(), rtrb::RingBuffer::new(1024));
        let watcher = Watcher { news: Arc::clone(&news), wake: self.wake.clone(), lease };
        let cycle = Cycle::new(Arc::clone(&self.end), inbox, Arc::clone(&news));
        let client = client.activate_async(watcher, cycle).map_err(|error| error.to_string())?;
        Ok(Session {
            client,
            errands,
            news,
            inputs: Vec::new(),
            outputs: Default::default(),
            sync: None,
            offered: HashSet::new(),
        })
    }

    fn release(&self, input: &Input) {
        self.inlet.lock().unwrap_or_else(PoisonError::into_inner).unplug(PortId::of(&input.name));
    }
}

impl Backend for Jack {
    fn name(&self) -> &'static str {
        "jack"
    }

    fn ports(&mut self) -> Result<Vec<Port>, String> {
        if let Some(over) = self.session.take_if(|session| session.news.is_over.load(Relaxed)) {
            self.is_in_step.store(false, Relaxed);
            over.inputs.iter().for_each(|input| self.release(input));
            return Err(NO_SERVER.into());
        }
        let session = self.session.take().map_or_else(|| self.open(), Ok)?;
        let client = self.session.insert(session).client.as_client();
        let describe = |name: String| {
            let flags = client.port_by_name(&name).filter(|port| !client.is_mine(port))?.flags();
            let is_source = flags.contains(PortFlags::IS_OUTPUT);
            Some(Port { name, is_source, is_hardware: flags.contains(PortFlags::IS_PHYSICAL) })
        };
        let names = client.ports(None, Some(MidiIn::default().jack_port_type()), PortFlags::empty());
        Ok(names.into_iter().filter_map(describe).collect())
    }

    fn listen(&mut self, sources: &[&str], _: &mut Vec<String>) -> Vec<String> {
        let Some(mut session) = self.session.take() else { return Vec::new() };
        session.withdraw_from(sources);
        for input in &mut session.inputs {
            let before = std::mem::replace(&mut input.sources, input.port.get_connections());
            if before.iter().any(|source| !input.sources.contains(source)) {
                self.release(input);
            }
        }
        if session.inputs.is_empty() {
            session.add_input();
        }
        sources.iter().for_each(|source| session.offer_input(source));
        let heard: Vec<_> = session.inputs.iter().flat_map(|input| input.sources.clone()).collect();
        if !heard.is_empty() || session.outputs.iter().any(Option::is_some) {
            self.is_in_step.store(session.keep_in_step(), Relaxed);
        }
        self.session = Some(session);
        heard
    }

    fn plug(&mut self, socket: usize, port: &str) -> Result<(), String> {
        let session = self.session.as_mut().ok_or(NO_SERVER)?;
        let client = session.client.as_client();
        let own = match &mut session.outputs[socket] {
            Some(own) => own,
            none => {
                let made = client.register_port(&numbered("midi_out", socket), MidiOut::default());
                let made = made.map_err(|error| error.to_string())?;
                let own = none.insert(made.clone_unowned());
                session.errands.push(Errand::Output(socket, made)).map_err(|_| "the server does not answer")?;
                own
            }
        };
        if !own.is_connected_to(port).unwrap_or(false) {
            own.name()
                .and_then(|own| client.connect_ports_by_name(&own, port))
                .map_err(|_| "JACK refuses the connection")?;
            self.is_in_step.store(session.keep_in_step(), Relaxed);
        }
        Ok(())
    }

    fn wire(&mut self, wire: Wire) {
        self.session.iter_mut().for_each(|session| _ = session.errands.push(Errand::Wire(wire)));
    }

    /// One cycle may be under way, one does the errands, and in one more a listener that runs before us hears them.
    fn settle(&mut self) {
        let Some(Session { news, .. }) = &self.session else { return };
        let (goal, began) = (news.cycles.load(Relaxed) + 3, Instant::now());
        while news.cycles.load(Relaxed) < goal && began.elapsed() < Duration::from_millis(600) {
            std::thread::sleep(Duration::from_millis(2));
        }
    }

    fn unplug(&mut self, socket: usize) {
        if let Some((session, own)) = self.session.as_ref().and_then(|it| Some((it, it.outputs[socket].as_ref()?))) {
            session.client.as_client().disconnect(own).ok();
        }
    }
}

impl Session {
    /// Disconnects what it once connected and is no longer to hear.
    fn withdraw_from(&mut self, wanted: &[&str]) {
        for source in self.offered.extract_if(|source| !wanted.contains(&source.as_str())) {
            for input in self.inputs.iter().filter(|input| input.port.is_connected_to(&source).unwrap_or(false)) {
                self.client.as_client().disconnect_ports_by_name(&source, &input.name).ok();
            }
        }
        for source in self.news.fresh.lock().unwrap_or_else(PoisonError::into_inner).drain(..) {
            self.offered.remove(&source);
        }
    }

    fn add_input(&mut self) -> Option<usize> {
        let index = Some(self.inputs.len()).filter(|index| *index < MOST_INPUTS)?;
        let made = self.client.as_client().register_port(&numbered("midi_in", index), MidiIn::default()).ok()?;
        let (port, name) = (made.clone_unowned(), made.name().ok()?);
        self.errands.push(Errand::Input(PortId::of(&name), made)).ok()?;
        self.inputs.push(Input { port, name, sources: Vec::new() });
        Some(index)
    }

    fn offer_input(&mut self, source: &str) {
        let has_it = |input: &&Input| input.sources.iter().any(|other| other == source);
        // Patched in by hand as well, it would strike every note twice.
        if let Some(second) = self.inputs.iter().filter(has_it).nth(1) {
            self.client.as_client().disconnect_ports_by_name(source, &second.name).ok();
        }
        if !self.offered.contains(source) && !self.inputs.iter().any(|input| has_it(&input)) {
            let free = self.inputs.iter().position(|input| input.sources.is_empty()).or_else(|| self.add_input());
            let Some(input) = self.inputs.get_mut(free.unwrap_or(0)) else { return };
            if self.client.as_client().connect_ports_by_name(source, &input.name).is_err() {
                return;
            }
            input.sources.push(source.to_owned());
        }
        self.offered.insert(source.to_owned());
    }

    /// Tells whether this client now runs after the sound's.
    fn keep_in_step(&mut self) -> bool {
        let client = self.client.as_client();
        let sounds = client.ports(Some(SOUND_PORTS), None, PortFlags::IS_OUTPUT);
        if self.sync.is_none() && !sounds.is_empty() {
            self.sync = client.register_port("sync", AudioIn::default()).ok().map(|port| port.clone_unowned());
        }
        let Some((sync, name)) = self.sync.as_ref().and_then(|port| Some((port, port.name().ok()?))) else {
            return false;
        };
        let joins = |sound: &String| {
            sync.is_connected_to(sound).unwrap_or(false) || client.connect_ports_by_name(sound, &name).is_ok()
        };
        !sounds.is_empty() && sounds.iter().all(joins)
    }
}

fn numbered(name: &str, index: usize) -> String {
    if index == 0 { name.to_owned() } else { format!("{name}_{}", index + 1) }
}
