//! The thread that keeps the wanted MIDI connections up while ports come and go.

use std::collections::HashMap;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use super::backend::{Backend, MidiPort, is_loopback, is_ours};
use super::lights::{Light, ShownLights};
use super::router::{MOST_OUTPUTS, RouteChange};
use super::{BackendPorts, MidiStatus, WantedPorts};
use crate::engine::midi::PortId;
use crate::files::config::JackTransport;

const SCAN_EVERY: Duration = Duration::from_millis(500);

pub enum ManagerCommand {
    SetWanted(WantedPorts),
    SetLights(Vec<Light>),
    /// A system says that its ports have changed.
    #[cfg_attr(not(target_os = "linux"), expect(dead_code, reason = "only JACK tells of changes"))]
    Rescan,
    /// Dropped after the next scan.
    Barrier(Sender<()>),
    Close,
}

pub struct ConnectionManager {
    backends: Vec<BackendState>,
    wanted_ports: WantedPorts,
    lights: Vec<Light>,
}

struct BackendState {
    backend: Box<dyn Backend>,
    /// By index.
    outputs: [Option<OpenOutput>; MOST_OUTPUTS],
}

/// A port that is sent to, and the names under which the engine means it.
struct OpenOutput {
    port: String,
    ids: Vec<PortId>,
    lights: ShownLights,
}

/// For each system, the ports to send to.
type Routes<'a> = Vec<HashMap<&'a str, Vec<PortId>>>;

impl ConnectionManager {
    pub fn new(backends: Vec<Box<dyn Backend>>, wanted_ports: WantedPorts) -> Self {
        Self {
            backends: backends
                .into_iter()
                .map(|backend| BackendState { backend, outputs: Default::default() })
                .collect(),
            wanted_ports,
            lights: Vec::new(),
        }
    }

    pub fn run(mut self, commands: &Receiver<ManagerCommand>, report: impl Fn(MidiStatus)) {
        let (mut reported, mut barriers, mut next_scan) = (None, Vec::new(), Instant::now());
        'scanning: loop {
            if Instant::now() >= next_scan {
                let status = self.scan();
                self.show_lights();
                if reported.replace(status.clone()).as_ref() != Some(&status) {
                    report(status);
                }
                barriers.clear();
                next_scan = Instant::now() + SCAN_EVERY;
            }
            let first = match commands.recv_timeout(next_scan.saturating_duration_since(Instant::now())) {
                Err(RecvTimeoutError::Disconnected) => break,
                first => first.ok(),
            };
            for command in first.into_iter().chain(commands.try_iter()) {
                match command {
                    ManagerCommand::SetWanted(wanted_ports) => self.wanted_ports = wanted_ports,
                    ManagerCommand::SetLights(lights) => {
                        let before = std::mem::replace(&mut self.lights, lights);
                        self.show_lights();
                        if before.iter().map(|it| &it.port).eq(self.lights.iter().map(|it| &it.port)) {
                            continue;
                        }
                    }
                    ManagerCommand::Barrier(barrier) => barriers.push(barrier),
                    ManagerCommand::Rescan => {}
                    ManagerCommand::Close => break 'scanning,
                }
                next_scan = Instant::now();
            }
        }
        for state in &mut self.backends {
            state.show(&[]);
            state.follow(&HashMap::new(), &mut Vec::new());
        }
    }

    fn show_lights(&mut self) {
        self.backends.iter_mut().for_each(|state| state.show(&self.lights));
    }

    fn scan(&mut self) -> MidiStatus {
        let list_ports =
            |state: &mut BackendState| BackendPorts { name: state.backend.name(), ports: state.backend.ports() };
        let systems: Vec<_> = self.backends.iter_mut().map(list_ports).collect();
        let mut status = MidiStatus::default();
        let routes = routes(&systems, &self.wanted_ports, &self.lights, &mut status.problems);
        let sources = sources(&systems, &self.wanted_ports, &routes, &mut status.problems);
        let transport = self.wanted_ports.choice.jack_transport;
        if transport != JackTransport::Off && !systems.iter().any(|it| it.name == "jack" && it.ports.is_ok()) {
            status.problems.push("JACK's transport waits for a server: none is running".into());
        }
        for (index, state) in self.backends.iter_mut().enumerate() {
            state.backend.set_transport(transport, &mut status.problems);
            if systems[index].ports.is_err() {
                state.outputs = Default::default();
                continue;
            }
            let heard = state.backend.listen(&sources[index], &mut status.problems);
            status.input_ids.extend(heard.iter().map(|source| state.backend.id_of(source)));
            status.inputs.extend(heard);
            state.follow(&routes[index], &mut status.problems);
            for OpenOutput { port, ids, .. } in state.outputs.iter().flatten() {
                status.outputs.push(port.clone());
                status.clock_outputs.extend(ids.contains(&PortId::CLOCK).then(|| port.clone()));
            }
        }
        MidiStatus { systems, ..status }
    }
}

impl BackendState {
    fn show(&mut self, lights: &[Light]) {
        for (output_index, open) in self.outputs.iter_mut().enumerate() {
            let Some(OpenOutput { port, lights: shown, .. }) = open else { continue };
            let wanted = || lights.iter().filter(|light| light.port == *port);
            let (dropped, changed) = (shown.drop_unwanted(wanted()), shown.update(wanted()));
            for message in dropped.iter().chain(&changed) {
                self.backend.change_route(RouteChange::Write(output_index, *message));
            }
            if !dropped.is_empty() {
                // The port may be about to close.
                self.backend.flush();
            }
        }
    }

    fn follow(&mut self, routes: &HashMap<&str, Vec<PortId>>, problems: &mut Vec<String>) {
        let (backend, mut has_changed) = (&mut self.backend, false);
        for (output_index, place) in self.outputs.iter_mut().enumerate() {
            let Some(open) = place else { continue };
            let wanted = routes.get(open.port.as_str());
            // The engine's own note-offs may come too late, under a name that leads here no more.
            for id in open.ids.extract_if(.., |id| wanted.is_none_or(|wanted| !wanted.contains(id))) {
                backend.change_route(RouteChange::Remove(id, output_index));
                backend.flush();
            }
            place.take_if(|_| wanted.is_none()).into_iter().for_each(|_| backend.close_output(output_index));
        }
        let mut ports: Vec<_> = routes.iter().collect();
        ports.sort_unstable_by_key(|(port, _)| **port);
        for (&port, ids) in ports {
            let own = self.outputs.iter().position(|open| open.as_ref().is_some_and(|open| open.port == port));
            let output_index = own.or_else(|| self.outputs.iter().position(Option::is_none));
            let output_index = output_index.ok_or_else(|| format!("no more than {MOST_OUTPUTS} ports can be open"));
            match output_index.and_then(|output_index| backend.open_output(output_index, port).map(|()| output_index)) {
                Ok(output_index) => {
                    has_changed |= own.is_none();
                    let open = self.outputs[output_index].get_or_insert_with(|| OpenOutput {
                        port: port.into(),
                        ids: Vec::new(),
                        lights: ShownLights::default(),
                    });
                    for id in ids.iter().filter(|id| !open.ids.contains(id)) {
                        backend.change_route(RouteChange::Add(*id, output_index));
                        has_changed = true;
                    }
                    open.ids.clone_from(ids);
                }
                Err(cause) => problems.push(format!("MIDI cannot be sent to '{port}': {cause}")),
            }
        }
        if has_changed {
            backend.flush();
        }
    }
}

/// Each port of one direction, with the place of its system.
fn ports_of(systems: &[BackendPorts], is_source: bool) -> impl Iterator<Item = (usize, &MidiPort)> + Clone {
    let all = systems
        .iter()
        .enumerate()
        .flat_map(|(index, system)| system.ports.iter().flatten().map(move |port| (index, port)));
    all.filter(move |(_, port)| port.is_source == is_source)
}

fn routes<'a>(
    systems: &'a [BackendPorts],
    wanted_ports: &WantedPorts,
    lights: &[Light],
    problems: &mut Vec<String>,
) -> Routes<'a> {
    let mut routes = vec![HashMap::<_, Vec<_>>::new(); systems.len()];
    let for_notes = wanted_ports.outputs.iter().map(|name| (name, PortId::of(name)));
    for (name, id) in for_notes.chain(wanted_ports.choice.clock_outputs.iter().map(|name| (name, PortId::CLOCK))) {
        let answering = ports_of(systems, false).filter(|(_, port)| port.answers_to(name));
        match answering.min_by_key(|(_, port)| !port.is_called(name)) {
            Some((system, port)) => {
                let ids = routes[system].entry(port.name.as_str()).or_default();
                ids.extend(Some(id).filter(|id| !ids.contains(id)));
            }
            None => problems.push(format!("There is no MIDI port '{name}' to send to")),
        }
    }
    for (system, port) in ports_of(systems, false).filter(|(_, port)| lights.iter().any(|it| it.port == port.name)) {
        routes[system].entry(port.name.as_str()).or_default();
    }
    problems.dedup();
    routes
}

/// For each system, the ports to listen to.
fn sources<'a>(
    systems: &'a [BackendPorts],
    wanted_ports: &WantedPorts,
    routes: &Routes,
    problems: &mut Vec<String>,
) -> Vec<Vec<&'a str>> {
    let all = ports_of(systems, true);
    let feeds_itself = routes.iter().flat_map(HashMap::keys).any(|name| is_loopback(name));
    let chosen: Vec<_> = match &wanted_ports.choice.inputs {
        None => all.filter(|(_, port)| !(is_ours(&port.name) || feeds_itself && is_loopback(&port.name))).collect(),
        Some(names) => {
            let missing = names.iter().filter(|name| !all.clone().any(|(_, port)| port.answers_to(name)));
            problems.extend(missing.map(|name| format!("There is no MIDI port '{name}' to listen to")));
            all.filter(|(_, port)| names.iter().any(|name| port.answers_to(name))).collect()
        }
    };
    // A bridge shows JACK the system's keyboards, each of which would then be heard twice.
    let with_hardware = chosen.iter().find(|(_, port)| port.is_hardware).map(|(system, _)| *system);
    let of = |index| {
        let own = chosen
            .iter()
            .filter(|(system, port)| *system == index && (!port.is_hardware || with_hardware == Some(index)));
        own.map(|(_, port)| port.name.as_str()).collect()
    };
    (0..systems.len()).map(of).collect()
}
