//! A graph as the engine plays it across edits: what the song has now, and what is still fading out.
//!
//! A removed pipe stays for a moment with an amount of 0, so that it ramps away. A module whose DSP must
//! be rebuilt stays beside its heir, and their pipes cross-fade. So no module needs code for edits.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::identity::{Serial, Turn, match_names};
use super::tables::Recipe;
use crate::dsp::{Quality, mix_seed};
use crate::engine::Settings;
use crate::modules::{Blueprint, Input, OutputPace, Role, Setup};
use crate::song::{NodeKind, Side, Wiring};

/// Stays the same for as long as a part's DSP and state do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PartId(u32);

/// Sound that enters a graph: the voices, or one instrument.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct External {
    /// Unlike a position, this survives a change in the list of instruments.
    pub id: u32,
    pub stereo: bool,
}

#[derive(Clone)]
pub struct Part {
    pub id: PartId,
    /// Its name, with the nested patches around it.
    pub label: String,
    pub kind: NodeKind,
    pub values: Vec<f64>,
    pub dsp: Option<Dsp>,
    /// The id of the external sound that it stands for.
    pub external: Option<u32>,
    /// The part whose state it starts from.
    pub heir_of: Option<PartId>,
    leaving_since: Option<Serial>,
}

#[derive(Clone)]
pub struct Dsp {
    pub blueprint: Arc<dyn Blueprint>,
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
}

/// A pipe's identity: its ends, and which of several equal pipes it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WireId {
    from: (PartId, usize),
    to: (PartId, usize),
    side: Side,
    twin: u32,
}

#[derive(Clone, Copy)]
pub struct Wire {
    pub id: WireId,
    pub from: (usize, usize),
    pub to: (usize, usize),
    pub side: Side,
    pub amount: f64,
    leaving_since: Option<Serial>,
}

/// The parts start with the wiring's nodes, in their order. Those that are leaving follow.
#[derive(Clone, Default)]
pub struct Circuit {
    pub wiring: Wiring,
    pub parts: Vec<Part>,
    pub wires: Vec<Wire>,
    ids_given: u32,
}

/// What a circuit is built from, besides its wiring.
pub struct Context<'a> {
    pub settings: Settings,
    pub in_voice: bool,
    pub externals: &'a [External],
    /// The nodes and inputs that automation moves.
    pub automated: &'a [(usize, usize)],
    pub probe: Option<(usize, usize)>,
    pub turn: Turn,
}

/// Which ports are in use.
struct Ports {
    /// The inputs that a pipe or automation moves.
    moved: HashSet<(usize, usize)>,
    /// The nodes that are listened to at an output other than their main one.
    further_heard: HashSet<usize>,
}

impl Circuit {
    /// The circuit that takes the place of this one.
    pub fn followed_by(&self, wiring: Wiring, context: &Context) -> Self {
        let mut next = Self { ids_given: self.ids_given, ..Self::default() };
        let heard = wiring.links.iter().map(|link| link.from).chain(context.probe);
        let ports = Ports {
            moved: wiring.links.iter().map(|link| link.to).chain(context.automated.iter().copied()).collect(),
            further_heard: heard.filter(|(_, output)| *output > 0).map(|(node, _)| node).collect(),
        };
        for (node, forebear) in self.forebears(&wiring, context).into_iter().enumerate() {
            let part = next.part(&wiring, node, forebear.map(|index| &self.parts[index]), &ports, context);
            next.parts.push(part);
        }
        let mut twins = HashMap::new();
        for link in &wiring.links {
            let (from, to) = ((next.parts[link.from.0].id, link.from.1), (next.parts[link.to.0].id, link.to.1));
            let twin = twins.entry((from, to, link.side)).and_modify(|count| *count += 1).or_insert(0);
            let id = WireId { from, to, side: link.side, twin: *twin };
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
        next.keep_leavers(self, context);
        next
    }

    /// For each node of `wiring`, the part that it goes on from.
    fn forebears(&self, wiring: &Wiring, context: &Context) -> Vec<Option<usize>> {
        let (old_families, new_families) = (families(&self.wiring), families(wiring));
        let mut forebears = vec![None; wiring.nodes.len()];
        // A patch's node comes before its members, so their family is matched after it.
        for (family, members) in new_families.iter().enumerate() {
            let old_family = if family == 0 { Some(0) } else { forebears[family - 1].map(|parent| parent + 1) };
            let Some(old_members) = old_family.and_then(|family: usize| old_families.get(family)) else { continue };
            let matched = match_names(&names(&self.wiring, old_members), &names(wiring, members));
            for (&member, old) in members.iter().zip(matched) {
                forebears[member] = old.map(|position| old_members[position]);
            }
        }
        for (node, forebear) in wiring.nodes.iter().zip(&mut forebears) {
            if let NodeKind::External(index) = node.kind {
                let id = Some(context.externals[index].id);
                *forebear = self.parts[..self.wiring.nodes.len()].iter().position(|part| part.external == id);
            }
        }
        forebears
    }

    fn part(
        &mut self,
        wiring: &Wiring,
        node: usize,
        forebear: Option<&Part>,
        ports: &Ports,
        context: &Context,
    ) -> Part {
        let (label, kind, values) =
            (wiring.path(node), wiring.nodes[node].kind.clone(), wiring.nodes[node].values.clone());
        let external = if let NodeKind::External(index) = kind { Some(context.externals[index].id) } else { None };
        let mut same = forebear.filter(|old| old.kind == kind || external.is_some());
        let mut dsp = None;
        if let NodeKind::Module(spec, options) = &kind
            && let Role::Dsp { build, pace, tables } = spec.role
        {
            let fixed: Vec<_> = (0..)
                .zip(&values)
                .map(|(input, &value)| (!ports.moved.contains(&(node, input))).then_some(value))
                .collect();
            let Settings { rate, quality, .. } = context.settings;
            let setup = Setup {
                rate: rate as f32,
                quality,
                options,
                fixed: &fixed,
                inputs: spec.inputs,
                in_voice: context.in_voice,
                uses_further_outputs: ports.further_heard.contains(&node),
            };
            let built_for = BuiltFor::of(&setup);
            let running = same.and_then(|old| old.dsp.as_ref()).filter(|old| old.built_for == built_for);
            same = same.filter(|_| running.is_some());
            let blueprint = match (running, tables) {
                (Some(old), _) => Arc::clone(&old.blueprint),
                (None, Some(_)) => Recipe::new(spec, options, context.settings).blueprint(|| build(&setup)),
                (None, None) => build(&setup).into(),
            };
            let seed = label.bytes().fold(0, |seed, byte| mix_seed(seed, byte.into()));
            dsp = Some(Dsp { blueprint, inputs: spec.inputs, pace: pace(&setup), seed, built_for });
        }
        let same_type = |old: &&Part| matches!((&old.kind, &kind), (NodeKind::Module(was, _), NodeKind::Module(is, _)) if was == is);
        let heir_of = forebear.filter(|_| same.is_none()).filter(same_type).map(|old| old.id);
        self.ids_given += 1;
        let id = same.map_or(PartId(self.ids_given), |old| old.id);
        Part { id, label, kind, values, dsp, external, heir_of, leaving_since: None }
    }

    /// Keeps what `old` had and this lacks, until it has faded.
    fn keep_leavers(&mut self, old: &Self, context: &Context) {
        let leaves = |since: Option<Serial>| {
            Some(since.unwrap_or(context.turn.serial)).filter(|since| *since > context.turn.faded)
        };
        let mut places: HashMap<_, _> = self.parts.iter().enumerate().map(|(index, part)| (part.id, index)).collect();
        let staying = self.parts.len();
        for part in &old.parts {
            if let (false, leaving_since @ Some(_)) = (places.contains_key(&part.id), leaves(part.leaving_since)) {
                places.insert(part.id, self.parts.len());
                self.parts.push(Part { leaving_since, heir_of: None, ..part.clone() });
            }
        }
        let wanted: HashSet<_> = self.wires.iter().map(|wire| wire.id).collect();
        for wire in old.wires.iter().filter(|wire| !wanted.contains(&wire.id)) {
            let ends = (places.get(&wire.id.from.0), places.get(&wire.id.to.0));
            if let ((Some(&from), Some(&to)), leaving_since @ Some(_)) = (ends, leaves(wire.leaving_since)) {
                // A part that is leaving goes on as it was; only what it gives to the others fades.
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

impl BuiltFor {
    fn of(setup: &Setup) -> Self {
        let facts = |(index, input): (usize, &Input)| {
            (if input.sizes_memory { setup.ceiling(index) } else { 0.0 }, input.picks_dsp && setup.is_unused(index))
        };
        Self {
            quality: setup.quality,
            uses_further_outputs: setup.uses_further_outputs,
            inputs: setup.inputs.iter().enumerate().map(facts).collect(),
        }
    }
}

/// The nodes at the top, then those inside each node. External sounds are matched by id, not here.
fn families(wiring: &Wiring) -> Vec<Vec<usize>> {
    let mut families = vec![Vec::new(); wiring.nodes.len() + 1];
    for (index, node) in wiring.nodes.iter().enumerate().filter(|(_, node)| !matches!(node.kind, NodeKind::External(_)))
    {
        families[node.parent.map_or(0, |parent| parent + 1)].push(index);
    }
    families
}

fn names<'a>(wiring: &'a Wiring, nodes: &[usize]) -> Vec<&'a str> {
    nodes.iter().map(|&node| wiring.nodes[node].name.as_str()).collect()
}
