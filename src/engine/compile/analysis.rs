//! What follows from a circuit's shape: the order of its parts, its loops, and which signals are stereo.

use std::collections::HashSet;

use super::circuit::{Circuit, External, PartId};
use crate::modules::{Family, Measure};
use crate::song::{NodeKind, Side, Wiring, late_links};

pub struct Analysis {
    /// For each wire, whether it carries the previous sample.
    pub late: Vec<bool>,
    /// For each part, the wires into it.
    pub incoming: Vec<Vec<usize>>,
    /// The parts that are heard or watched, in dependency order. The parts of one loop stand together.
    pub steps: Vec<Step>,
    /// For each part, whether it runs once for each side.
    pub doubled: Vec<bool>,
}

pub struct Step {
    pub parts: Vec<usize>,
    pub is_loop: bool,
}

impl Analysis {
    /// Parts in `stay_doubled` do so even if fed mono now, since their sides may hold different tails.
    pub fn of(circuit: &Circuit, roots: &[usize], externals: &[External], stay_doubled: &HashSet<PartId>) -> Self {
        let mut incoming = vec![Vec::new(); circuit.parts.len()];
        for (index, wire) in circuit.wires.iter().enumerate() {
            incoming[wire.to.0].push(index);
        }
        let late = late_links(circuit.parts.len(), circuit.wires.iter().map(|wire| (wire.from.0, wire.to.0)));
        let is_stereo_external = |id| externals.iter().any(|external| Some(external.id) == id && external.stereo);
        let doubled = circuit
            .parts
            .iter()
            .map(|part| stay_doubled.contains(&part.id) || is_stereo_external(part.external))
            .collect();
        let mut analysis = Self { late, incoming, steps: Vec::new(), doubled };
        analysis.find_steps(circuit, roots);
        analysis.spread_stereo(circuit);
        analysis
    }

    pub fn is_stereo(&self, circuit: &Circuit, (part, output): (usize, usize)) -> bool {
        self.doubled[part]
            || circuit.parts[part].dsp.as_ref().is_some_and(|dsp| output < dsp.blueprint.shape().stereo_outputs)
    }

    /// Whether the output can sound with nothing coming in: a source reaches it through inputs for sound.
    pub fn sounds_by_itself(&self, circuit: &Circuit) -> bool {
        let carries_sound = |wire: usize| {
            let (part, input) = circuit.wires[wire].to;
            circuit.parts[part].dsp.as_ref().is_none_or(|dsp| dsp.inputs[input].measure == Measure::Sound)
        };
        let upstream = self.post_order(circuit, &[Wiring::OUT], &mut vec![false; circuit.parts.len()], carries_sound);
        upstream.into_iter().map(|part| &circuit.parts[part]).any(|part| match part.kind {
            NodeKind::Module(spec, _) => {
                let mut offsets = spec
                    .inputs
                    .iter()
                    .zip(&part.values)
                    .filter(|(input, _)| input.measure == Measure::Sound)
                    .peekable();
                spec.family == Family::Source || offsets.peek().is_none() || offsets.any(|(_, offset)| *offset != 0.0)
            }
            NodeKind::Junction => part.values != [0.0],
            NodeKind::Note => true,
            NodeKind::External(_) => false,
        })
    }

    /// Kosaraju's algorithm, walking against the pipes so that only what reaches a root is found.
    fn find_steps(&mut self, circuit: &Circuit, roots: &[usize]) {
        let count = circuit.parts.len();
        let needed = self.post_order(circuit, roots, &mut vec![false; count], |_| true);
        let mut listeners = vec![Vec::new(); count];
        for wire in &circuit.wires {
            listeners[wire.from.0].push(wire.to.0);
        }
        let mut unplaced = vec![false; count];
        needed.iter().for_each(|&part| unplaced[part] = true);
        let mut step_of = vec![usize::MAX; count];
        for &first in needed.iter().rev() {
            let (mut parts, mut stack) = (Vec::new(), vec![first]);
            while let Some(part) = stack.pop() {
                if std::mem::take(&mut unplaced[part]) {
                    step_of[part] = self.steps.len();
                    parts.push(part);
                    stack.extend(&listeners[part]);
                }
            }
            if !parts.is_empty() {
                self.steps.push(Step { is_loop: parts.len() > 1 || listeners[first].contains(&first), parts });
            }
        }
        let mut seen = vec![false; count];
        for index in (0..self.steps.len()).filter(|&index| self.steps[index].is_loop).collect::<Vec<_>>() {
            let on_time_within = |wire: usize| !self.late[wire] && step_of[circuit.wires[wire].from.0] == index;
            self.steps[index].parts = self.post_order(circuit, &self.steps[index].parts, &mut seen, on_time_within);
        }
        self.steps.reverse();
    }

    /// The roots and what feeds them through the wires that `follow` accepts, each after what feeds it.
    fn post_order(
        &self,
        circuit: &Circuit,
        roots: &[usize],
        seen: &mut [bool],
        follow: impl Fn(usize) -> bool,
    ) -> Vec<usize> {
        let mut order = Vec::new();
        let mut stack: Vec<_> = roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((part, is_finished)) = stack.pop() {
            if is_finished {
                order.push(part);
            } else if !std::mem::replace(&mut seen[part], true) {
                stack.push((part, true));
                let feeders = self.incoming[part].iter().rev().filter(|&&wire| follow(wire));
                stack.extend(feeders.map(|&wire| (circuit.wires[wire].from.0, false)));
            }
        }
        order
    }

    fn spread_stereo(&mut self, circuit: &Circuit) {
        let can_double = |part: usize| {
            let shape = circuit.parts[part].dsp.as_ref().map(|dsp| dsp.blueprint.shape());
            shape.is_none_or(|shape| shape.stereo_inputs + shape.stereo_outputs == 0)
        };
        for step in 0..self.steps.len() {
            // Round a loop, stereo may take several passes to come back.
            let mut spreading = true;
            while std::mem::take(&mut spreading) {
                for &part in &self.steps[step].parts {
                    let mut wires = self.incoming[part].iter().map(|&wire| &circuit.wires[wire]);
                    if !self.doubled[part]
                        && can_double(part)
                        && wires.any(|wire| wire.side != Side::Both || self.is_stereo(circuit, wire.from))
                    {
                        (self.doubled[part], spreading) = (true, true);
                    }
                }
            }
        }
    }
}
