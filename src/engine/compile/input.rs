//! All that a plan is compiled from.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::graph_compiler::{GraphRequest, LocalPort};
use super::locks::LockIndex;
use super::netlist::External;
use crate::engine::events::{AutomationSlot, LockSlot};
use crate::engine::graph::{MOST_PROBES, TapsInUse};
use crate::engine::settings::Settings;
use crate::song::{Fader, FaderInput, GraphRef, InstrumentId, Locks, Oversample, Song, Target, Tuning};

/// A song, and what the app wants of it.
#[derive(Clone)]
pub struct CompileInput {
    pub song: Arc<Song>,
    pub settings: Settings,
    pub probes: [Option<Probe>; MOST_PROBES],
    /// `None` for one whose instrument has been removed.
    pub watched: Vec<Option<Target>>,
    pub metered: Vec<Option<Target>>,
    /// While a note's locks are being edited: its instrument, and those locks.
    pub edited_locks: Option<(InstrumentId, Locks)>,
}

#[derive(Clone)]
pub struct Probe {
    pub source: Target,
    /// Tells it from the probes before it.
    pub signal: u64,
}

impl CompileInput {
    pub fn new(song: &Song, settings: Settings) -> Self {
        Self {
            song: Arc::new(song.clone()),
            settings,
            probes: Default::default(),
            watched: Vec::new(),
            metered: Vec::new(),
            edited_locks: None,
        }
    }

    pub(super) fn requests(&self, locks: &LockIndex) -> GraphRequests {
        let mut requests = GraphRequests::of(&self.song, locks, self.settings);
        for (index, target) in (0..).zip(&self.watched).filter_map(|(index, target)| Some((index, target.as_ref()?))) {
            requests.at(target).watched.push((index, local_port(target)));
        }
        for (index, target) in (0..).zip(&self.metered).filter_map(|(index, target)| Some((index, target.as_ref()?))) {
            requests.at(target).metered.push((index, local_port(target)));
        }
        for (index, probe) in (0..).zip(&self.probes).filter_map(|(index, probe)| Some((index, probe.as_ref()?))) {
            requests.at(&probe.source).probes.push((index, local_port(&probe.source)));
        }
        requests
    }

    pub(super) fn taps(&self) -> TapsInUse {
        let probes = self.probes.each_ref().map(|probe| probe.as_ref().map(|probe| probe.signal));
        TapsInUse { probes, watched: self.watched.len(), metered: self.metered.len() }
    }
}

/// What is wanted of each graph, sorted in one pass over the song's targets.
pub(super) struct GraphRequests {
    settings: Settings,
    tuning: Arc<Tuning>,
    by_graph: HashMap<GraphRef, GraphRequest>,
}

impl GraphRequests {
    /// With nothing watched or probed.
    pub fn of(song: &Song, locks: &LockIndex, settings: Settings) -> Self {
        let mut requests = Self { settings, tuning: Arc::clone(&song.tuning), by_graph: HashMap::new() };
        for target in song.automated_inputs() {
            requests.at(target).automated.insert(AutomationSlot::of(target), local_port(target));
        }
        let mut moved: HashSet<_> = song.automated_inputs().filter_map(|target| Some(target.fader()?.0)).collect();
        for (instrument, input) in locks.inputs(song) {
            let target = Target::of_lock(instrument, input);
            moved.extend(target.fader().map(|_| instrument));
            requests.at(&target).locked.insert(LockSlot::of(input), local_port(&target));
        }
        for (position, instrument) in song.instruments.iter().enumerate() {
            let graphs = [GraphRef::Voice(position), GraphRef::Effects(position)];
            for graph in graphs.into_iter().filter(|_| instrument.patch.oversample != Oversample::None) {
                requests.of_graph(graph).oversample = instrument.patch.oversample;
            }
            if instrument.fader != Fader::default() || moved.contains(&position) {
                requests.at(&Target::of_fader(position, FaderInput::Level)).fader = Some(instrument.fader);
            }
        }
        requests
    }

    pub fn take(&mut self, graph: GraphRef, externals: Vec<External>) -> GraphRequest {
        let request = self.by_graph.remove(&graph).unwrap_or_else(|| GraphRequest::new(self.settings));
        GraphRequest { externals, tuning: Arc::clone(&self.tuning), ..request }
    }

    fn at(&mut self, target: &Target) -> &mut GraphRequest {
        self.of_graph(target.graph)
    }

    fn of_graph(&mut self, graph: GraphRef) -> &mut GraphRequest {
        self.by_graph.entry(graph).or_insert_with(|| GraphRequest::new(self.settings))
    }
}

fn local_port(target: &Target) -> LocalPort {
    (target.within.clone(), target.port.clone())
}
