//! The thread that keeps the wanted MIDI connections up while ports come and go.

use std::collections::HashMap;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use super::backend::{Backend, Port, is_loopback, is_ours};
use super::switchboard::{SOCKETS, Wire};
use super::{Gear, System, Wants};
use crate::engine::midi::PortId;

const LOOK_EVERY: Duration = Duration::from_millis(500);

pub enum Order {
    Want(Wants),
    /// A system says that its ports have changed.
    #[cfg_attr(not(target_os = "linux"), expect(dead_code, reason = "only JACK tells of changes"))]
    Look,
    /// Dropped after the next look.
    Witness(Sender<()>),
    Close,
}

pub struct Hub {
    branches: Vec<Branch>,
    wants: Wants,
}

struct Branch {
    backend: Box<dyn Backend>,
    /// By socket.
    plugs: [Option<Plug>; SOCKETS],
}

/// A port that is sent to, and the names under which the engine means it.
struct Plug {
    port: String,
    ids: Vec<PortId>,
}

/// For each system, the ports to send to.
type Routes<'a> = Vec<HashMap<&'a str, Vec<PortId>>>;

impl Hub {
    pub fn new(backends: Vec<Box<dyn Backend>>, wants: Wants) -> Self {
        Self {
            branches: backends.into_iter().map(|backend| Branch { backend, plugs: Default::default() }).collect(),
            wants,
        }
    }

    pub fn run(mut self, orders: &Receiver<Order>, report: impl Fn(Gear)) {
        let (mut reported, mut witnesses) = (None, Vec::new());
        'looking: loop {
            let gear = self.look();
            if reported.replace(gear.clone()).as_ref() != Some(&gear) {
                report(gear);
            }
            witnesses.clear();
            let first = match orders.recv_timeout(LOOK_EVERY) {
                Err(RecvTimeoutError::Disconnected) => break,
                first => first.ok(),
            };
            for order in first.into_iter().chain(orders.try_iter()) {
                match order {
                    Order::Want(wants) => self.wants = wants,
                    Order::Witness(witness) => witnesses.push(witness),
                    Order::Look => {}
                    Order::Close => break 'looking,
                }
            }
        }
        for branch in &mut self.branches {
            branch.follow(&HashMap::new(), &mut Vec::new());
        }
    }

    fn look(&mut self) -> Gear {
        let survey = |branch: &mut Branch| System { name: branch.backend.name(), ports: branch.backend.ports() };
        let systems: Vec<_> = self.branches.iter_mut().map(survey).collect();
        let mut gear = Gear::default();
        let routes = routes(&systems, &self.wants, &mut gear.troubles);
        let sources = sources(&systems, &self.wants, &routes, &mut gear.troubles);
        for (index, branch) in self.branches.iter_mut().enumerate() {
            if systems[index].ports.is_err() {
                branch.plugs = Default::default();
                continue;
            }
            gear.heard.extend(branch.backend.listen(&sources[index], &mut gear.troubles));
            branch.follow(&routes[index], &mut gear.troubles);
            for Plug { port, ids } in branch.plugs.iter().flatten() {
                gear.driven.push(port.clone());
                gear.clocked.extend(ids.contains(&PortId::CLOCK).then(|| port.clone()));
            }
        }
        Gear { systems, ..gear }
    }
}

impl Branch {
    fn follow(&mut self, routes: &HashMap<&str, Vec<PortId>>, troubles: &mut Vec<String>) {
        let (backend, mut has_changed) = (&mut self.backend, false);
        for (socket, place) in self.plugs.iter_mut().enumerate() {
            let Some(plug) = place else { continue };
            let wanted = routes.get(plug.port.as_str());
            // The engine's own note-offs may come too late, under a name that leads here no more.
            for id in plug.ids.extract_if(.., |id| wanted.is_none_or(|wanted| !wanted.contains(id))) {
                backend.wire(Wire::Unroute(id, socket));
                backend.settle();
            }
            place.take_if(|_| wanted.is_none()).into_iter().for_each(|_| backend.unplug(socket));
        }
        let mut ports: Vec<_> = routes.iter().collect();
        ports.sort_unstable_by_key(|(port, _)| **port);
        for (&port, ids) in ports {
            let own = self.plugs.iter().position(|plug| plug.as_ref().is_some_and(|plug| plug.port == port));
            let socket = own.or_else(|| self.plugs.iter().position(Option::is_none));
            let socket = socket.ok_or_else(|| format!("no more than {SOCKETS} ports can be open"));
            match socket.and_then(|socket| backend.plug(socket, port).map(|()| socket)) {
                Ok(socket) => {
                    let plug = self.plugs[socket].get_or_insert_with(|| Plug { port: port.into(), ids: Vec::new() });
                    for id in ids.iter().filter(|id| !plug.ids.contains(id)) {
                        backend.wire(Wire::Route(*id, socket));
                        has_changed = true;
                    }
                    plug.ids.clone_from(ids);
                }
                Err(cause) => troubles.push(format!("MIDI cannot be sent to '{port}': {cause}")),
            }
        }
        if has_changed {
            backend.settle();
        }
    }
}

/// Each port of one direction, with the place of its system.
fn ports_of(systems: &[System], is_source: bool) -> impl Iterator<Item = (usize, &Port)> + Clone {
    let all = systems
        .iter()
        .enumerate()
        .flat_map(|(index, system)| system.ports.iter().flatten().map(move |port| (index, port)));
    all.filter(move |(_, port)| port.is_source == is_source)
}

fn routes<'a>(systems: &'a [System], wants: &Wants, troubles: &mut Vec<String>) -> Routes<'a> {
    let mut routes = vec![HashMap::<_, Vec<_>>::new(); systems.len()];
    let for_notes = wants.outputs.iter().map(|name| (name, PortId::of(name)));
    for (name, id) in for_notes.chain(wants.choice.clock_outputs.iter().map(|name| (name, PortId::CLOCK))) {
        let answering = ports_of(systems, false).filter(|(_, port)| port.answers_to(name));
        match answering.min_by_key(|(_, port)| port.name != *name && port.lasting_name() != name) {
            Some((system, port)) => {
                let ids = routes[system].entry(port.name.as_str()).or_default();
                ids.extend(Some(id).filter(|id| !ids.contains(id)));
            }
            None => troubles.push(format!("There is no MIDI port '{name}' to send to")),
        }
    }
    troubles.dedup();
    routes
}

/// For each system, the ports to listen to.
fn sources<'a>(systems: &'a [System], wants: &Wants, routes: &Routes, troubles: &mut Vec<String>) -> Vec<Vec<&'a str>> {
    let all = ports_of(systems, true);
    let feeds_itself = routes.iter().flat_map(HashMap::keys).any(|name| is_loopback(name));
    let chosen: Vec<_> = match &wants.choice.inputs {
        None => all.filter(|(_, port)| !(is_ours(&port.name) || feeds_itself && is_loopback(&port.name))).collect(),
        Some(names) => {
            let missing = names.iter().filter(|name| !all.clone().any(|(_, port)| port.answers_to(name)));
            troubles.extend(missing.map(|name| format!("There is no MIDI port '{name}' to listen to")));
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
