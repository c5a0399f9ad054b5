//! What follows from a netlist's shape: the order of its elements, its loops, and which signals are stereo.

use foldhash::HashSet;

use super::netlist::{External, Netlist};
use crate::engine::graph::ElementId;
use crate::modules::{Family, Measure};
use crate::song::{NodeKind, Side, Wiring, late_links};

pub struct Analysis {
    /// For each wire, whether it carries the previous sample.
    pub late: Vec<bool>,
    /// For each element, the wires into it.
    pub incoming: Vec<Vec<usize>>,
    /// The elements that are heard or watched, in dependency order. The elements of one loop stand together.
    pub components: Vec<Component>,
    /// For each element, whether it runs once for each side.
    pub doubled: Vec<bool>,
}

pub struct Component {
    pub elements: Vec<usize>,
    pub is_loop: bool,
}

impl Analysis {
    /// Elements in `stay_doubled` do so even if fed mono now, since their sides may hold different tails.
    pub fn of(netlist: &Netlist, roots: &[usize], externals: &[External], stay_doubled: &HashSet<ElementId>) -> Self {
        let mut incoming = vec![Vec::new(); netlist.elements.len()];
        for (index, wire) in netlist.wires.iter().enumerate() {
            incoming[wire.to.0].push(index);
        }
        let late = late_links(netlist.elements.len(), netlist.wires.iter().map(|wire| (wire.from.0, wire.to.0)));
        let is_stereo_external = |id| externals.iter().any(|external| Some(external.id) == id && external.stereo);
        let doubled = netlist
            .elements
            .iter()
            .map(|element| {
                stay_doubled.contains(&element.id) || is_stereo_external(element.external) || element.is_live_input()
            })
            .collect();
        let mut analysis = Self { late, incoming, components: Vec::new(), doubled };
        analysis.find_components(netlist, roots);
        analysis.spread_stereo(netlist);
        analysis
    }

    pub fn is_stereo(&self, netlist: &Netlist, (element, output): (usize, usize)) -> bool {
        self.doubled[element]
            || netlist.elements[element].dsp.as_ref().is_some_and(|dsp| output < dsp.factory.shape().stereo_outputs)
    }

    /// Whether the output can sound with nothing coming in: a source reaches it through inputs for sound.
    pub fn sounds_by_itself(&self, netlist: &Netlist) -> bool {
        let carries_sound = |wire: usize| {
            let (element, input) = netlist.wires[wire].to;
            netlist.elements[element].dsp.as_ref().is_none_or(|dsp| dsp.inputs[input].measure == Measure::Sound)
        };
        let upstream =
            self.post_order(netlist, &[Wiring::OUT], &mut vec![false; netlist.elements.len()], carries_sound);
        upstream.into_iter().map(|element| &netlist.elements[element]).any(|element| match element.kind {
            NodeKind::Module(spec, _) => {
                let mut offsets = spec
                    .inputs
                    .iter()
                    .zip(&element.values)
                    .filter(|(input, _)| input.measure == Measure::Sound)
                    .peekable();
                spec.family == Family::Source || offsets.peek().is_none() || offsets.any(|(_, offset)| *offset != 0.0)
            }
            NodeKind::Junction => element.values != [0.0],
            NodeKind::Note => true,
            NodeKind::External(_) => false,
        })
    }

    /// Kosaraju's algorithm, walking against the pipes so that only what reaches a root is found.
    fn find_components(&mut self, netlist: &Netlist, roots: &[usize]) {
        let count = netlist.elements.len();
        let needed = self.post_order(netlist, roots, &mut vec![false; count], |_| true);
        let mut consumers = vec![Vec::new(); count];
        for wire in &netlist.wires {
            consumers[wire.from.0].push(wire.to.0);
        }
        let mut unplaced = vec![false; count];
        needed.iter().for_each(|&element| unplaced[element] = true);
        let mut component_of = vec![usize::MAX; count];
        for &first in needed.iter().rev() {
            let (mut elements, mut stack) = (Vec::new(), vec![first]);
            while let Some(element) = stack.pop() {
                if std::mem::take(&mut unplaced[element]) {
                    component_of[element] = self.components.len();
                    elements.push(element);
                    stack.extend(&consumers[element]);
                }
            }
            if !elements.is_empty() {
                self.components
                    .push(Component { is_loop: elements.len() > 1 || consumers[first].contains(&first), elements });
            }
        }
        let mut seen = vec![false; count];
        for index in (0..self.components.len()).filter(|&index| self.components[index].is_loop).collect::<Vec<_>>() {
            let on_time_within = |wire: usize| !self.late[wire] && component_of[netlist.wires[wire].from.0] == index;
            self.components[index].elements =
                self.post_order(netlist, &self.components[index].elements, &mut seen, on_time_within);
        }
        self.components.reverse();
    }

    /// The roots and what feeds them through the wires that `follow` accepts, each after what feeds it.
    fn post_order(
        &self,
        netlist: &Netlist,
        roots: &[usize],
        seen: &mut [bool],
        follow: impl Fn(usize) -> bool,
    ) -> Vec<usize> {
        let mut order = Vec::new();
        let mut stack: Vec<_> = roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((element, is_finished)) = stack.pop() {
            if is_finished {
                order.push(element);
            } else if !std::mem::replace(&mut seen[element], true) {
                stack.push((element, true));
                let feeders = self.incoming[element].iter().rev().filter(|&&wire| follow(wire));
                stack.extend(feeders.map(|&wire| (netlist.wires[wire].from.0, false)));
            }
        }
        order
    }

    fn spread_stereo(&mut self, netlist: &Netlist) {
        let can_double = |element: usize| {
            let shape = netlist.elements[element].dsp.as_ref().map(|dsp| dsp.factory.shape());
            shape.is_none_or(|shape| shape.stereo_inputs + shape.stereo_outputs == 0)
        };
        for component in 0..self.components.len() {
            // Round a loop, stereo may take several passes to come back.
            let mut spreading = true;
            while std::mem::take(&mut spreading) {
                for &element in &self.components[component].elements {
                    let mut wires = self.incoming[element].iter().map(|&wire| &netlist.wires[wire]);
                    if !self.doubled[element]
                        && can_double(element)
                        && wires.any(|wire| wire.side != Side::Both || self.is_stereo(netlist, wire.from))
                    {
                        (self.doubled[element], spreading) = (true, true);
                    }
                }
            }
        }
    }
}
