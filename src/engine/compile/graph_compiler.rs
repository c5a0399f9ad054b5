//! Keeps one graph's program up to date, and compiles only when something about it has changed.

use std::any::Any;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::emit::{EmitOptions, StateLayout, emit};
use super::netlist::{External, Netlist, NetlistContext};
use super::progress::PlanProgress;
use super::rates::join_rates;
use super::share::Share;
use super::zones::OffsetColumns;
use crate::dsp::LaneKind;
use crate::engine::events::{AutomationSlot, LockSlot};
use crate::engine::graph::{ElementId, Program, ZoneTable};
use crate::engine::instruments::PlanSerial;
use crate::engine::settings::Settings;
use crate::modules::{UnitFactory, UnitShape};
use crate::song::{Fader, Graph, Oversample, Place, Port, Tuning, Wiring};

/// A port within a graph, after the nested patches that it lies in, outermost first.
pub type LocalPort = (Vec<String>, Port);

/// All that a graph's program depends on, besides the graph. It holds no position of a track or of its own
/// instrument, so it stays equal when those move.
#[derive(Clone, PartialEq)]
pub struct GraphRequest {
    pub settings: Settings,
    pub tuning: Arc<Tuning>,
    pub externals: Vec<External>,
    /// Of the instrument that it belongs to.
    pub oversample: Oversample,
    /// Of an instrument's effects, unless it would do nothing.
    pub fader: Option<Fader>,
    /// If only one stem's share of the sound is wanted.
    pub share: Option<Share>,
    pub automated: BTreeMap<AutomationSlot, LocalPort>,
    pub locked: BTreeMap<LockSlot, LocalPort>,
    /// Each with its position among all watched inputs.
    pub watched: Vec<(usize, LocalPort)>,
    /// Each with its position among all probes.
    pub probes: Vec<(usize, LocalPort)>,
    /// Each with its position among all metered sources.
    pub metered: Vec<(usize, LocalPort)>,
}

#[derive(Default)]
pub struct GraphCompiler {
    compiled: Option<(Graph, GraphRequest)>,
    netlist: Netlist,
    layout: StateLayout,
    offset_columns: OffsetColumns,
    /// The plan that brought the last edit, until its ramps have ended and it has been tidied up.
    pub edited_in: Option<PlanSerial>,
    pub is_stereo: bool,
    /// See [`Program::latency`].
    pub latency: usize,
}

impl GraphRequest {
    pub fn new(settings: Settings) -> Self {
        let (tuning, externals, automated, locked, watched, probes, metered) = Default::default();
        Self {
            settings,
            tuning,
            externals,
            oversample: Oversample::None,
            fader: None,
            share: None,
            automated,
            locked,
            watched,
            probes,
            metered,
        }
    }
}

impl GraphCompiler {
    /// Whether its last program will do, provided that the graph is the same. That is quicker to tell by address.
    pub fn is_current(&self, request: &GraphRequest, progress: PlanProgress) -> bool {
        self.edited_in.is_none_or(|serial| serial > progress.faded)
            && self.compiled.as_ref().is_some_and(|(_, old)| old == request)
    }

    /// What it gives, as the next graph hears it.
    pub fn as_external(&self, id: u32, is_stereo: bool) -> External {
        External { id, stereo: self.is_stereo || is_stereo, latency: self.latency }
    }

    /// The one that it last compiled.
    pub fn graph(&self) -> Option<&Graph> {
        self.compiled.as_ref().map(|(graph, _)| graph)
    }

    /// Has it take no graph for current, since the names of its sources mean others now.
    pub fn forget_graph(&mut self) {
        self.compiled = None;
    }

    /// The program that a new compiler would make. Only the modules that have changed are built.
    pub fn compile_afresh(&mut self, graph: &Graph, place: Place, request: GraphRequest) -> Program {
        *self = Self { netlist: std::mem::take(&mut self.netlist), ..Self::default() };
        // Nothing is left to fade out.
        let progress = PlanProgress { faded: PlanProgress::FIRST.serial, ..PlanProgress::FIRST };
        self.update(graph, place, request, progress).unwrap_or_default()
    }

    /// Frees what its modules were built with. Its later programs can be measured, but not played.
    pub fn keep_only_shapes(&mut self) {
        for dsp in self.netlist.elements.iter_mut().filter_map(|element| element.dsp.as_mut()) {
            dsp.factory = Arc::new(ShapeOnly(dsp.factory.shape()));
        }
    }

    /// The next program, if there needs to be one.
    pub fn update(
        &mut self,
        graph: &Graph,
        place: Place,
        request: GraphRequest,
        progress: PlanProgress,
    ) -> Option<Program> {
        let has_faded = self.edited_in.take_if(|serial| *serial <= progress.faded).is_some();
        if let Some((old_graph, old)) = &self.compiled {
            if old_graph != graph
                || old.oversample != request.oversample
                || old.tuning != request.tuning
                || (old.settings, &old.externals, old.fader, &old.automated, &old.locked)
                    != (request.settings, &request.externals, request.fader, &request.automated, &request.locked)
            {
                self.edited_in = Some(progress.serial);
            } else if *old == request && !has_faded {
                return None;
            }
        }
        let (mut wiring, in_voice) = (Wiring::of(graph, place), matches!(place, Place::Voice));
        wiring.oversample(request.oversample);
        request.fader.into_iter().for_each(|fader| wiring.add_fader(fader));
        self.latency = join_rates(&mut wiring, |position| request.externals[position].latency);
        let to_copy = request.share.as_ref().map(|share| share.apply(&mut wiring));
        let zones = if in_voice { self.offset_columns.table_of(&mut wiring) } else { ZoneTable::default() };
        let find = |(within, port): &LocalPort, is_input| wiring.locate(within, port, is_input);
        let input = |port| find(port, true).filter(|(node, input)| *input < wiring.nodes[*node].values.len());
        // What stands for a bypassed module would take the value as sound.
        let moved = |port| input(port).filter(|_| !is_bypassed(graph, port));
        let options = EmitOptions {
            externals: &request.externals,
            automated: located(&request.automated, moved, to_copy),
            locked: located(&request.locked, moved, to_copy),
            watched: request.watched.iter().filter_map(|(index, port)| Some((*index, input(port)?))).collect(),
            probes: request.probes.iter().filter_map(|(index, port)| Some((*index, find(port, false)?))).collect(),
            metered: request.metered.iter().filter_map(|(index, port)| Some((*index, find(port, false)?))).collect(),
            zones: &zones,
            is_settled: self.edited_in.is_none(),
            folds_output_gain: in_voice && self.edited_in.is_none(),
        };
        let moved = options.automated.iter().map(|it| it.1).chain(options.locked.iter().map(|it| it.1));
        let context = NetlistContext {
            settings: request.settings,
            tuning: &request.tuning,
            in_voice,
            externals: &request.externals,
            automated: &moved.collect::<Vec<_>>(),
            probed: &options.probes.iter().map(|(_, port)| *port).collect::<Vec<_>>(),
            progress,
        };
        self.netlist = self.netlist.followed_by(wiring, &context);
        let (mut program, layout) = emit(&self.netlist, &options, &self.layout);
        (program.zones, program.simd, program.latency) = (zones, request.settings.simd, self.latency);
        program.external_latencies = request.externals.iter().map(|external| external.latency).collect();
        (self.layout, self.is_stereo) = (layout, program.is_stereo());
        self.compiled = Some((graph.clone(), request));
        Some(program)
    }

    pub fn label(&self, element: ElementId) -> Option<&str> {
        self.netlist.elements.iter().find(|found| found.id == element).map(|element| element.label.as_str())
    }
}

/// The node and the input of each port that is found, and the same in the graph's copy if it has one.
fn located<'a, Name: Copy>(
    ports: &'a BTreeMap<Name, LocalPort>,
    find: impl Fn(&'a LocalPort) -> Option<(usize, usize)>,
    to_copy: Option<usize>,
) -> Vec<(Name, (usize, usize))> {
    let found: Vec<_> = ports.iter().filter_map(|(name, port)| Some((*name, find(port)?))).collect();
    let copied = found.iter().filter_map(|&(name, (node, input))| Some((name, (node + to_copy?, input))));
    found.iter().copied().chain(copied).collect()
}

fn is_bypassed(graph: &Graph, (within, port): &LocalPort) -> bool {
    graph.nested(within).and_then(|graph| graph.module(&port.module)).is_some_and(|module| module.bypassed)
}

struct ShapeOnly(UnitShape);

impl UnitFactory for ShapeOnly {
    fn shape(&self) -> UnitShape {
        self.0
    }

    fn erased_unit(&self, _: LaneKind, _: usize) -> Box<dyn Any> {
        unreachable!("a program that is only measured gets no units")
    }
}
