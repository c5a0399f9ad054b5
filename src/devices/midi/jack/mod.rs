//! JACK MIDI: a client of its own beside the sound's, and its connections.

mod cycle;
mod state;
mod transport;

use std::collections::HashSet;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use jack::{AsyncClient, AudioIn, Client, ClientOptions, ClientStatus, MidiIn, MidiOut, PortFlags, PortSpec, Unowned};

use self::cycle::{Cycle, CycleCommand, MOST_INPUTS};
use self::state::ClientState;
use self::transport::ClientTransport;
use super::backend::{Backend, CLIENT, MidiPort};
use super::bridge::{BackendQueues, InputQueue};
use super::manager::ManagerCommand;
use super::router::{MOST_OUTPUTS, RouteChange};
use crate::devices::jack_guard::ClientGuard;
use crate::devices::transport::SharedTransport;
use crate::engine::midi::PortId;
use crate::files::config::JackTransport;

/// The left side of every instance's sound. Ours is among them.
const SOUND_PORTS: &str = "^pintrack_out(-[0-9]+)?:out_0$";
const NO_SERVER: &str = "no server is running";

pub struct Jack {
    /// Outlives each client. Only the running client's cycle takes the lock, so it is never contended.
    backend_queues: Arc<Mutex<BackendQueues>>,
    is_in_step: Arc<AtomicBool>,
    /// The system's queue, since JACK's own is the cycle's alone.
    input_queue: Arc<Mutex<InputQueue>>,
    wake: Sender<ManagerCommand>,
    transport: SharedTransport,
    active: Option<ActiveClient>,
}

struct ActiveClient {
    client: AsyncClient<Notifications, Cycle>,
    commands: rtrb::Producer<CycleCommand>,
    state: Arc<ClientState>,
    /// Each source gets an input of its own, so that one can go without ending the others' notes.
    inputs: Vec<InputPort>,
    outputs: [Option<jack::Port<Unowned>>; MOST_OUTPUTS],
    /// Takes no sound. Its connection only makes JACK run this client after the sound's.
    sync: Option<jack::Port<Unowned>>,
    /// The sources that have been connected once. One that the user then disconnects is left alone.
    connected_once: HashSet<String>,
    transport: ClientTransport,
}

struct InputPort {
    port: jack::Port<Unowned>,
    name: String,
    sources: Vec<String>,
}

struct Notifications {
    state: Arc<ClientState>,
    wake: Sender<ManagerCommand>,
    guard: ClientGuard,
}

impl jack::NotificationHandler for Notifications {
    unsafe fn shutdown(&mut self, _: ClientStatus, _: &str) {
        self.guard.lose_server();
        self.state.is_over.store(true, Relaxed);
    }

    fn port_registration(&mut self, client: &Client, port: jack::PortId, is_registered: bool) {
        self.rescan(|| client.port_by_id(port).filter(|_| is_registered)?.name().ok());
    }

    fn ports_connected(&mut self, _: &Client, _: jack::PortId, _: jack::PortId, _: bool) {
        self.rescan(|| None);
    }
}

impl Notifications {
    fn rescan(&self, fresh_port: impl FnOnce() -> Option<String>) {
        self.state.is_notifying.store(true, SeqCst);
        let name = fresh_port();
        self.state.fresh.lock().unwrap_or_else(PoisonError::into_inner).extend(name);
        self.wake.send(ManagerCommand::Rescan).ok();
        self.state.is_notifying.store(false, SeqCst);
    }
}

/// Closing a client cancels its notifications' thread, which aborts the program if that thread is in a callback. On a
/// busy machine it often is, since the callback has just woken the thread that closes.
impl Drop for ActiveClient {
    fn drop(&mut self) {
        self.transport.disconnect();
        // SAFETY: the client is open, and deactivating it twice does nothing. No callback begins after this.
        unsafe { jack::jack_sys::jack_deactivate(self.client.as_client().raw()) };
        while self.state.is_notifying.load(SeqCst) {
            thread::sleep(Duration::from_millis(1));
        }
    }
}

impl Jack {
    pub fn new(
        backend_queues: BackendQueues,
        input_queue: Arc<Mutex<InputQueue>>,
        wake: Sender<ManagerCommand>,
        transport: SharedTransport,
    ) -> Self {
        Self {
            is_in_step: Arc::clone(&backend_queues.is_in_step),
            backend_queues: Arc::new(Mutex::new(backend_queues)),
            input_queue,
            wake,
            transport,
            active: None,
        }
    }

    fn open(&self) -> Result<ActiveClient, String> {
        let guard = ClientGuard::take().ok_or(NO_SERVER)?;
        let (client, _) = Client::new(CLIENT, ClientOptions::NO_START_SERVER).map_err(|error| match error {
            jack::Error::LibraryError(_) => "JACK is not installed",
            _ => NO_SERVER,
        })?;
        let (state, (commands, inbox)) = (Arc::<ClientState>::default(), rtrb::RingBuffer::new(1024));
        let notifications = Notifications { state: Arc::clone(&state), wake: self.wake.clone(), guard };
        let cycle = Cycle::new(Arc::clone(&self.backend_queues), inbox, Arc::clone(&state));
        let client = client.activate_async(notifications, cycle).map_err(|error| error.to_string())?;
        Ok(ActiveClient {
            transport: ClientTransport::new(self.transport.clone(), client.as_client()),
            client,
            commands,
            state,
            inputs: Vec::new(),
            outputs: Default::default(),
            sync: None,
            connected_once: HashSet::new(),
        })
    }

    fn release(&self, input: &InputPort) {
        self.input_queue.lock().unwrap_or_else(PoisonError::into_inner).release_port(PortId::of(&input.name));
    }
}

impl Backend for Jack {
    fn name(&self) -> &'static str {
        "jack"
    }

    fn ports(&mut self) -> Result<Vec<MidiPort>, String> {
        if let Some(over) = self.active.take_if(|active| active.state.is_over.load(Relaxed)) {
            self.is_in_step.store(false, Relaxed);
            over.inputs.iter().for_each(|input| self.release(input));
            return Err(NO_SERVER.into());
        }
        let active = self.active.take().map_or_else(|| self.open(), Ok)?;
        let client = self.active.insert(active).client.as_client();
        let describe = |name: String| {
            let flags = client.port_by_name(&name).filter(|port| !client.is_mine(port))?.flags();
            let is_source = flags.contains(PortFlags::IS_OUTPUT);
            Some(MidiPort { name, is_source, is_hardware: flags.contains(PortFlags::IS_PHYSICAL) })
        };
        let names = client.ports(None, Some(MidiIn::default().jack_port_type()), PortFlags::empty());
        Ok(names.into_iter().filter_map(describe).collect())
    }

    fn listen(&mut self, sources: &[&str], _: &mut Vec<String>) -> Vec<String> {
        let Some(mut active) = self.active.take() else { return Vec::new() };
        active.disconnect_unwanted(sources);
        for input in &mut active.inputs {
            let before = std::mem::replace(&mut input.sources, input.port.get_connections());
            if before.iter().any(|source| !input.sources.contains(source)) {
                self.release(input);
            }
        }
        if active.inputs.is_empty() {
            active.add_input();
        }
        sources.iter().for_each(|source| active.connect_once(source));
        let heard: Vec<_> = active.inputs.iter().flat_map(|input| input.sources.clone()).collect();
        if !heard.is_empty() || active.outputs.iter().any(Option::is_some) {
            self.is_in_step.store(active.keep_in_step(), Relaxed);
        }
        self.active = Some(active);
        heard
    }

    fn set_transport(&mut self, part: JackTransport, problems: &mut Vec<String>) {
        let Some(ActiveClient { transport, client, state, .. }) = &mut self.active else {
            return self.transport.connect(part, None);
        };
        if transport.take_part(part, client.as_client(), state) {
            problems.push("Another program is JACK's timebase master, so the tempo and the bars are its own".into());
        }
    }

    fn id_of(&self, source: &str) -> PortId {
        let mut inputs = self.active.iter().flat_map(|active| &active.inputs);
        let input = inputs.find(|input| input.sources.iter().any(|other| other == source));
        input.map(|input| PortId::of(&input.name)).unwrap_or_default()
    }

    fn open_output(&mut self, output_index: usize, port: &str) -> Result<(), String> {
        let active = self.active.as_mut().ok_or(NO_SERVER)?;
        let client = active.client.as_client();
        let own = match &mut active.outputs[output_index] {
            Some(own) => own,
            none => {
                let made = client.register_port(&numbered("midi_out", output_index), MidiOut::default());
                let made = made.map_err(|error| error.to_string())?;
                let own = none.insert(made.clone_unowned());
                active
                    .commands
                    .push(CycleCommand::Output(output_index, made))
                    .map_err(|_| "the server does not answer")?;
                own
            }
        };
        if !own.is_connected_to(port).unwrap_or(false) {
            own.name()
                .and_then(|own| client.connect_ports_by_name(&own, port))
                .map_err(|_| "JACK refuses the connection")?;
            self.is_in_step.store(active.keep_in_step(), Relaxed);
        }
        Ok(())
    }

    fn change_route(&mut self, change: RouteChange) {
        self.active.iter_mut().for_each(|active| _ = active.commands.push(CycleCommand::ChangeRoute(change)));
    }

    /// One cycle may be under way, one does the commands, and in one more a listener that runs before us hears them.
    fn flush(&mut self) {
        let Some(ActiveClient { state, .. }) = &self.active else { return };
        let (goal, began) = (state.cycles.load(Relaxed) + 3, Instant::now());
        while state.cycles.load(Relaxed) < goal && began.elapsed() < Duration::from_millis(600) {
            std::thread::sleep(Duration::from_millis(2));
        }
    }

    fn close_output(&mut self, output_index: usize) {
        if let Some((active, own)) = self.active.as_ref().and_then(|it| Some((it, it.outputs[output_index].as_ref()?)))
        {
            active.client.as_client().disconnect(own).ok();
        }
    }
}

impl ActiveClient {
    /// Disconnects what it once connected and is no longer to hear.
    fn disconnect_unwanted(&mut self, wanted: &[&str]) {
        for source in self.connected_once.extract_if(|source| !wanted.contains(&source.as_str())) {
            for input in self.inputs.iter().filter(|input| input.port.is_connected_to(&source).unwrap_or(false)) {
                self.client.as_client().disconnect_ports_by_name(&source, &input.name).ok();
            }
        }
        for source in self.state.fresh.lock().unwrap_or_else(PoisonError::into_inner).drain(..) {
            self.connected_once.remove(&source);
        }
    }

    fn add_input(&mut self) -> Option<usize> {
        let index = Some(self.inputs.len()).filter(|index| *index < MOST_INPUTS)?;
        let made = self.client.as_client().register_port(&numbered("midi_in", index), MidiIn::default()).ok()?;
        let (port, name) = (made.clone_unowned(), made.name().ok()?);
        self.commands.push(CycleCommand::Input(PortId::of(&name), made)).ok()?;
        self.inputs.push(InputPort { port, name, sources: Vec::new() });
        Some(index)
    }

    fn connect_once(&mut self, source: &str) {
        let has_it = |input: &&InputPort| input.sources.iter().any(|other| other == source);
        // Patched in by hand as well, it would strike every note twice.
        if let Some(second) = self.inputs.iter().filter(has_it).nth(1) {
            self.client.as_client().disconnect_ports_by_name(source, &second.name).ok();
        }
        if !self.connected_once.contains(source) && !self.inputs.iter().any(|input| has_it(&input)) {
            let free = self.inputs.iter().position(|input| input.sources.is_empty()).or_else(|| self.add_input());
            let Some(input) = self.inputs.get_mut(free.unwrap_or(0)) else { return };
            if self.client.as_client().connect_ports_by_name(source, &input.name).is_err() {
                return;
            }
            input.sources.push(source.to_owned());
        }
        self.connected_once.insert(source.to_owned());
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
