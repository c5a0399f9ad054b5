//! A graph as the engine plays it across edits: what the song has now, and what is still fading out.
//!
//! A removed pipe stays for a moment with an amount of 0, so that it ramps away. A module whose DSP must
//! be rebuilt stays beside its replacement, and their pipes cross-fade. So no module needs code for edits.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::components::components;
use super::names::match_names;
use super::progress::PlanProgress;
use super::rates::input_rate;
use super::tables::TableKey;
use crate::dsp::{Quality, mix_seed};
use crate::engine::graph::ElementId;
use crate::engine::instruments::PlanSerial;
use crate::engine::settings::Settings;
use crate::modules::internal::INTERNAL;
use crate::modules::{Input, OutputPace, Role, Setup, TunedPitches, UnitFactory};
use crate::song::{NodeKind, Side, Tuning, Wiring};

/// Sound that enters a graph: the voices, or one instrument.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct External {
    /// Unlike a position, this survives a change in the list of instruments.
    pub id: u32,
    pub stereo: bool,
    /// The frames by which oversampling has made it late.
    pub latency: usize,
}

#[derive(Clone)]
pub struct Element {
    pub id: ElementId,
    /// Its name, with the nested patches around it.
    pub label: String,
    pub kind: NodeKind,
    pub values: Vec<f64>,
    pub dsp: Option<Dsp>,
    /// Its samples in each frame: those that come in, and those that go out. They differ only where the rate changes.
    pub rates: [usize; 2],
    /// The id of the external sound that it stands for.
    pub external: Option<u32>,
    /// The element whose state it starts from.
    pub replaces: Option<ElementId>,
    leaving_since: Option<PlanSerial>,
}

#[derive(Clone)]
pub struct Dsp {
    pub factory: Arc<dyn UnitFactory>,
    pub inputs: &'static [Input],
    pub pace: OutputPace,
    pub seed: u32,
    built_for: BuiltFor,
}

/// All that may shape a module's DSP, besides its type and options.
#[derive(Clone, PartialEq)]
struct BuiltFor {
    quality: Quality,
    uses_further_outputs: bool,
    inputs: Vec<(f32, bool)>,
    tuning: Option<TunedPitches>,
}

/// A pipe's identity: its ends, and which of several equal pipes it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WireId {
    from: (ElementId, usize),
    to: (ElementId, usize),
    side: Side,
    duplicate: u32,
}

#[derive(Clone, Copy)]
pub struct Wire {
    pub id: WireId,
    pub from: (usize, usize),
    pub to: (usize, usize),
    pub side: Side,
    pub amount: f64,
    leaving_since: Option<PlanSerial>,
}

/// The elements start with the wiring's nodes, in their order. Those that are leaving follow.
#[derive(Clone, Default)]
pub struct Netlist {
    pub wiring: Wiring,
    pub elements: Vec<Element>,
    pub wires: Vec<Wire>,
    ids_given: u32,
}

/// What a netlist is built from, besides its wiring.
pub struct NetlistContext<'a> {
    pub settings: Settings,
    pub tuning: &'a Tuning,
    pub in_voice: bool,
    pub externals: &'a [External],
    /// The nodes and inputs that automation or a lock moves.
    pub automated: &'a [(usize, usize)],
    pub probed: &'a [(usize, usize)],
    pub progress: PlanProgress,
}

/// Which ports are in use.
struct UsedPorts {
    /// The inputs that a pipe, automation or a lock moves.
    modulated: HashSet<(usize, usize)>,
    /// The nodes that are listened to at an output other than their main one.
    uses_further_outputs: HashSet<usize>,
}

impl Netlist {
    /// The netlist that takes the place of this one.
    pub fn followed_by(&self, wiring: Wiring, context: &NetlistContext) -> Self {
        let mut next = Self { ids_given: self.ids_given, ..Self::default() };
        let heard = wiring.links.iter().map(|link| link.from).chain(context.probed.iter().copied());
        let ports = UsedPorts {
            modulated: wiring.links.iter().map(|link| link.to).chain(context.automated.iter().copied()).collect(),
            uses_further_outputs: heard.filter(|(_, output)| *output > 0).map(|(node, _)| node).collect(),
        };
        for (node, predecessor) in self.predecessors(&wiring, context).into_iter().enumerate() {
            let element = next.element(&wiring, node, predecessor.map(|index| &self.elements[index]), &ports, context);
            next.elements.push(element);
        }
        let mut duplicates = HashMap::default();
        for link in &wiring.links {
            let (from, to) = ((next.elements[link.from.0].id, link.from.1), (next.elements[link.to.0].id, link.to.1));
            let duplicate = duplicates.entry((from, to, link.side)).and_modify(|count| *count += 1).or_insert(0);
            let id = WireId { from, to, side: link.side, duplicate: *duplicate };
            next.wires.push(Wire {
                id,
                from: link.from,
                to: link.to,
                side: link.side,
                amount: link.amount,
                leaving_since: None,
            });
        }
        next.wiring = wiring;
        next.keep_fading(self, context);
        if next.has_loop_of_several_rates() {
            next.wires.retain(|wire| wire.leaving_since.is_none());
        }
        next
    }

    /// No wiring has one, but a pipe that is fading out can close one with those that are new.
    fn has_loop_of_several_rates(&self) -> bool {
        let is_mixed = |members: &Vec<usize>| {
            let rate = self.elements[members[0]].rates[0];
            members.len() > 1 && members.iter().any(|&member| self.elements[member].rates != [rate; 2])
        };
        let links = self.wires.iter().map(|wire| (wire.from.0, wire.to.0));
        self.elements.iter().any(|element| element.rates != [1; 2])
            && components(self.elements.len(), links).iter().any(is_mixed)
    }

    /// For each node of `wiring`, the element that it goes on from.
    fn predecessors(&self, wiring: &Wiring, context: &NetlistContext) -> Vec<Option<usize>> {
        let (old_scopes, new_scopes) = (scopes(&self.wiring), scopes(wiring));
        let mut predecessors = vec![None; wiring.nodes.len()];
        // A patch's node comes before its members, so their scope is matched after it.
        for (scope, members) in new_scopes.iter().enumerate() {
            let old_scope = if scope == 0 { Some(0) } else { predecessors[scope - 1].map(|parent| parent + 1) };
            let Some(old_members) = old_scope.and_then(|scope: usize| old_scopes.get(scope)) else { continue };
            let matched = match_names(&names(&self.wiring, old_members), &names(wiring, members));
            for (&member, old) in members.iter().zip(matched) {
                predecessors[member] = old.map(|position| old_members[position]);
            }
        }
        for (node, predecessor) in wiring.nodes.iter().zip(&mut predecessors) {
            if let NodeKind::External(index) = node.kind {
                let id = Some(context.externals[index].id);
                *predecessor =
                    self.elements[..self.wiring.nodes.len()].iter().position(|element| element.external == id);
            }
        }
        predecessors
    }

    fn element(
        &mut self,
        wiring: &Wiring,
        node: usize,
        predecessor: Option<&Element>,
        ports: &UsedPorts,
        context: &NetlistContext,
    ) -> Element {
        let (label, kind, values) =
            (wiring.path(node), wiring.nodes[node].kind.clone(), wiring.nodes[node].values.clone());
        let external = if let NodeKind::External(index) = kind { Some(context.externals[index].id) } else { None };
        let rates = [input_rate(&wiring.nodes[node]), wiring.nodes[node].oversample.factor()];
        let mut same = predecessor.filter(|old| old.kind == kind && old.rates == rates || external.is_some());
        let mut dsp = None;
        if let NodeKind::Module(spec, options) = &kind
            && let Role::Dsp { build, pace, tables } = spec.role
        {
            let fixed: Vec<_> = (0..)
                .zip(&values)
                .map(|(input, &value)| (!ports.modulated.contains(&(node, input))).then_some(value))
                .collect();
            let settings @ Settings { rate, quality, simd, .. } =
                Settings { rate: context.settings.rate * rates[1] as u32, ..context.settings };
            let tuning = spec.follows_tuning().then(|| context.tuning.pitches());
            let setup = Setup {
                rate: rate as f32,
                oversample: rates[1],
                quality,
                simd,
                options,
                fixed: &fixed,
                inputs: spec.inputs,
                in_voice: context.in_voice,
                uses_further_outputs: ports.uses_further_outputs.contains(&node),
                tuning: tuning.as_ref(),
            };
            let built_for = BuiltFor::of(&setup);
            let running = same.and_then(|old| old.dsp.as_ref()).filter(|old| old.built_for == built_for);
            same = same.filter(|_| running.is_some());
            let factory = match (running, tables) {
                (Some(old), _) => Arc::clone(&old.factory),
                (None, Some(_)) => TableKey::new(spec, options, settings, rates[1]).factory(|| build(&setup)),
                (None, None) => build(&setup).into(),
            };
            let seed = label.bytes().fold(0, |seed, byte| mix_seed(seed, byte.into()));
            dsp = Some(Dsp { factory, inputs: spec.inputs, pace: pace(&setup), seed, built_for });
        }
        let same_type = |old: &&Element| matches!((&old.kind, &kind), (NodeKind::Module(was, _), NodeKind::Module(is, _)) if was == is);
        let replaces = predecessor.filter(|_| same.is_none()).filter(same_type).map(|old| old.id);
        self.ids_given += 1;
        let id = same.map_or(ElementId(self.ids_given), |old| old.id);
        Element { id, label, kind, values, dsp, rates, external, replaces, leaving_since: None }
    }

    /// Keeps what `old` had and this lacks, until it has faded.
    fn keep_fading(&mut self, old: &Self, context: &NetlistContext) {
        let leaves = |since: Option<PlanSerial>| {
            Some(since.unwrap_or(context.progress.serial)).filter(|since| *since > context.progress.faded)
        };
        let mut places: HashMap<_, _> =
            self.elements.iter().enumerate().map(|(index, element)| (element.id, index)).collect();
        let staying = self.elements.len();
        for element in &old.elements {
            if let (false, leaving_since @ Some(_)) = (places.contains_key(&element.id), leaves(element.leaving_since))
            {
                places.insert(element.id, self.elements.len());
                self.elements.push(Element { leaving_since, replaces: None, ..element.clone() });
            }
        }
        let wanted: HashSet<_> = self.wires.iter().map(|wire| wire.id).collect();
        for wire in old.wires.iter().filter(|wire| !wanted.contains(&wire.id)) {
            let ends = (places.get(&wire.id.from.0), places.get(&wire.id.to.0));
            if let ((Some(&from), Some(&to)), leaving_since @ Some(_)) = (ends, leaves(wire.leaving_since)) {
                // An element that is leaving goes on as it was; only what it gives to the others fades.
                let amount = if to < staying { 0.0 } else { wire.amount };
                self.wires.push(Wire {
                    from: (from, wire.from.1),
                    to: (to, wire.to.1),
                    amount,
                    leaving_since,
                    ..*wire
                });
            }
        }
    }
}

impl Element {
    pub fn is_internal(&self) -> bool {
        matches!(self.kind, NodeKind::Module(spec, _) if INTERNAL.contains(&spec))
    }

    pub fn is_live_input(&self) -> bool {
        matches!(self.kind, NodeKind::Module(spec, _) if matches!(spec.role, Role::Live))
    }
}

impl BuiltFor {
    fn of(setup: &Setup) -> Self {
        let facts = |(index, input): (usize, &Input)| {
            (if input.sizes_memory { setup.ceiling(index) } else { 0.0 }, input.picks_dsp && setup.is_unused(index))
        };
        Self {
            quality: setup.quality,
            uses_further_outputs: setup.uses_further_outputs,
            inputs: setup.inputs.iter().enumerate().map(facts).collect(),
            tuning: setup.tuning.cloned(),
        }
    }
}

/// The nodes at the top, then those inside each node. External sounds are matched by id, not here.
fn scopes(wiring: &Wiring) -> Vec<Vec<usize>> {
    let mut scopes = vec![Vec::new(); wiring.nodes.len() + 1];
    for (index, node) in wiring.nodes.iter().enumerate().filter(|(_, node)| !matches!(node.kind, NodeKind::External(_)))
    {
        scopes[node.parent.map_or(0, |parent| parent + 1)].push(index);
    }
    scopes
}

fn names<'a>(wiring: &'a Wiring, nodes: &[usize]) -> Vec<&'a str> {
    nodes.iter().map(|&node| wiring.nodes[node].name.as_str()).collect()
}
