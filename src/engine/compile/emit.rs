//! Turns a netlist into a program.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::analysis::{Analysis, Component};
use super::netlist::{Dsp, External, Netlist, WireId};
use super::optimize::optimize;
use super::slots::{drop_unused_sources, place_signals};
use crate::engine::events::{AutomationSlot, LockSlot};
use crate::engine::graph::{
    ControlInput, ElementId, Inherit, InputSum, LockableInput, LoopSteps, Op, ParamStart, Program, RUNAWAY, Step, Term,
    UnitPlan, ZoneTable,
};
use crate::song::{NodeKind, NoteSource, Side, Wiring};

/// Where a program keeps what the next one will want to take over.
#[derive(Default)]
pub struct StateLayout {
    elements: HashSet<ElementId>,
    doubled: HashSet<ElementId>,
    /// By element and side.
    units: HashMap<(ElementId, usize), usize>,
    params: HashMap<ParamId, usize>,
    /// The slot of each param that voices may have their own of.
    lockable: HashMap<usize, u32>,
    /// By element, output and side.
    carries: HashMap<(ElementId, usize, usize), usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum ParamId {
    Setting(ElementId, usize),
    Amount(WireId),
}

/// What the engine wants of a graph besides its sound. Ports are a node and one of its inputs or outputs.
pub struct EmitOptions<'a> {
    pub externals: &'a [External],
    pub automated: Vec<(AutomationSlot, (usize, usize))>,
    pub locked: Vec<(LockSlot, (usize, usize))>,
    /// Each with its position among all watched inputs.
    pub watched: Vec<(usize, (usize, usize))>,
    /// Each with its position among all probes.
    pub probes: Vec<(usize, (usize, usize))>,
    /// Each with its position among all metered sources. Unlike a probe, a meter makes nothing run.
    pub metered: Vec<(usize, (usize, usize))>,
    pub zones: &'a ZoneTable,
    /// Whether no edit is still ramping, so that a lone pipe at unity needs no work at all.
    pub is_settled: bool,
    /// Whether it is a settled voice, whose pool can apply the amount of a lone pipe to its output.
    pub folds_output_gain: bool,
}

/// Which side of its pipes an input hears.
#[derive(Clone, Copy)]
enum InputSide {
    Side(usize),
    BothAsMono,
}

struct Emitter<'a> {
    netlist: &'a Netlist,
    analysis: &'a Analysis,
    options: &'a EmitOptions<'a>,
    before: &'a StateLayout,
    layout: StateLayout,
    program: Program,
    /// For each element, the left and right slot of each output.
    outputs: Vec<Vec<[u32; 2]>>,
    /// The loop being emitted: its steps, what it carries and the signals that it computes.
    loop_ops: Vec<Op>,
    carried: Vec<(u32, usize)>,
    on_loop: HashSet<u32>,
}

pub fn emit(netlist: &Netlist, options: &EmitOptions, before: &StateLayout) -> (Program, StateLayout) {
    let roots: Vec<_> = [Wiring::OUT].into_iter().chain(options.probes.iter().map(|(_, (node, _))| *node)).collect();
    let analysis = Analysis::of(netlist, &roots, options.externals, &before.doubled);
    let mut emitter = Emitter {
        netlist,
        analysis: &analysis,
        options,
        before,
        layout: StateLayout::default(),
        program: Program { sounds_by_itself: analysis.sounds_by_itself(netlist), ..Program::default() },
        outputs: vec![Vec::new(); netlist.elements.len()],
        loop_ops: Vec::new(),
        carried: Vec::new(),
        on_loop: HashSet::default(),
    };
    analysis.components.iter().for_each(|component| emitter.component(component));
    let Emitter { mut program, layout, outputs, .. } = emitter;
    program.out = outputs[Wiring::OUT][0];
    program.probes = options.probes.iter().map(|&(probe, (node, output))| (probe, outputs[node][output])).collect();
    for &(slot, (node, input)) in &options.automated {
        program
            .automation
            .extend(layout.params.get(&ParamId::Setting(netlist.elements[node].id, input)).map(|&param| (slot, param)));
    }
    drop_unused_sources(&mut program);
    optimize(&mut program, options.folds_output_gain);
    place_signals(&mut program);
    (program, layout)
}

impl Emitter<'_> {
    fn component(&mut self, component: &Component) {
        // A late pipe needs its source's slots before that source has been emitted.
        for &element in &component.elements {
            self.name_outputs(element);
            if component.is_loop {
                self.on_loop.extend(self.outputs[element].as_flattened());
            }
        }
        for &index in &component.elements {
            let element = &self.netlist.elements[index];
            let sides = 1 + usize::from(self.analysis.doubled[index]);
            match (&element.dsp, &element.kind) {
                (Some(dsp), _) => (0..sides).for_each(|side| self.module(index, dsp, side, component.is_loop)),
                _ if element.is_live_input() => self.push(Op::LiveInput { to: self.outputs[index][0] }),
                (_, NodeKind::Junction) => self.junction(index, sides, component.is_loop),
                (_, NodeKind::Note) => {
                    let mut slots = self.outputs[index].iter().map(|slots| slots[0]);
                    self.program.note.extend(NoteSource::all().zip(&mut slots));
                    self.program.offsets.extend(slots.enumerate());
                }
                _ => match self.options.externals.iter().position(|external| Some(external.id) == element.external) {
                    Some(position) => self.program.externals.push((position, self.outputs[index][0])),
                    None => self.outputs[index][0] = [self.silence(); 2],
                },
            }
            self.layout.elements.insert(element.id);
            if sides == 2 && element.dsp.is_some() {
                self.layout.doubled.insert(element.id);
            }
        }
        if component.is_loop {
            let (ops, carried) = (std::mem::take(&mut self.loop_ops), std::mem::take(&mut self.carried));
            self.program.steps.push(Step::Loop(LoopSteps { ops, carried, ..LoopSteps::default() }));
            self.on_loop.clear();
        }
        component.elements.iter().for_each(|&element| self.watches(element));
        component.elements.iter().for_each(|&element| self.meters(element));
    }

    fn name_outputs(&mut self, element: usize) {
        let count = match self.netlist.elements[element].kind {
            NodeKind::Module(spec, _) => spec.outputs.len(),
            // A pipe that is fading out may come from a column that is gone.
            NodeKind::Note => {
                let from_note = self.netlist.wires.iter().filter(|wire| wire.from.0 == element);
                from_note.map(|wire| wire.from.1 + 1).fold(NoteSource::all().count(), usize::max)
            }
            NodeKind::Junction | NodeKind::External(_) => 1,
        };
        for output in 0..count {
            let left = self.signal();
            let right = if self.analysis.is_stereo(self.netlist, (element, output)) { self.signal() } else { left };
            self.outputs[element].push([left, right]);
        }
    }

    fn signal(&mut self) -> u32 {
        self.program.slots += 1;
        self.program.slots as u32 - 1
    }

    fn silence(&mut self) -> u32 {
        let silence = self.program.silence.unwrap_or_else(|| self.signal());
        *self.program.silence.insert(silence)
    }

    /// Adds a step to the loop if it depends on the loop, and otherwise lets it run first, in a block.
    fn push(&mut self, mut op: Op) {
        let mut is_on_loop = false;
        op.for_each_slot(|slot| is_on_loop |= self.on_loop.contains(slot));
        if is_on_loop {
            self.on_loop.extend(op.written());
            self.loop_ops.push(op);
        } else {
            self.program.steps.push(Step::Block(op));
        }
    }

    fn junction(&mut self, element: usize, sides: usize, is_loop: bool) {
        for side in 0..sides {
            let sum = self.sum(element, 0, InputSide::Side(side));
            match self.lone_source(&sum, (element, 0)).filter(|_| !is_loop) {
                Some(source) if sides == 1 => self.outputs[element][0] = [source; 2],
                Some(source) => self.outputs[element][0][side] = source,
                None => self.push(Op::Sum { sum, to: self.outputs[element][0][side] }),
            }
        }
    }

    fn module(&mut self, element: usize, dsp: &Dsp, side: usize, on_loop: bool) {
        let shape = dsp.factory.shape();
        let is_mono = shape.stereo_inputs + shape.stereo_outputs == 0;
        let input_side = if is_mono { InputSide::Side(side) } else { InputSide::BothAsMono };
        let unit = self.unit(element, dsp, side, on_loop);
        let inputs = || dsp.inputs.iter().enumerate();

        let mut wires = Vec::new();
        for (position, (input, _)) in inputs().filter(|(_, input)| input.is_signal).enumerate() {
            let channels: &[_] =
                if position < shape.stereo_inputs { &[InputSide::Side(0), InputSide::Side(1)] } else { &[input_side] };
            for &input_side in channels {
                let sum = self.sum(element, input, input_side);
                wires.push(self.lone_source(&sum, (element, input)).unwrap_or_else(|| {
                    let to = self.signal();
                    self.push(Op::Sum { sum, to });
                    to
                }));
            }
        }
        debug_assert_eq!(wires.len(), shape.signals, "the signals of {}", self.netlist.elements[element].label);
        if shape.coefs > 0 {
            let controls = inputs()
                .filter(|(_, input)| !input.is_signal)
                .map(|(input, _)| self.control(element, input, input_side))
                .collect();
            let to: Vec<_> = (0..shape.coefs).map(|_| self.signal()).collect();
            wires.extend(&to);
            self.push(Op::Coefs { unit, controls, to });
        }
        let outputs_at = wires.len();
        for (output, slots) in self.outputs[element].iter().enumerate() {
            wires.extend(if output < shape.stereo_outputs { &slots[..] } else { &slots[side..=side] });
        }
        self.push(Op::Run { unit, wires, outputs_at, pace: dsp.pace, skips: false, is_product: shape.is_product });
    }

    fn unit(&mut self, element: usize, dsp: &Dsp, side: usize, on_loop: bool) -> usize {
        let zones = self.options.zones.samplers.iter().find(|it| it.node == element).map(|it| it.numbers.clone());
        let element = &self.netlist.elements[element];
        let find = |id, side| self.before.units.get(&(id, side)).copied();
        let similar =
            || [Some(element.id), element.replaces].into_iter().flatten().find_map(|id| find(id, side).or(find(id, 0)));
        let inherit = find(element.id, side)
            .map(Inherit::Take)
            .or_else(|| similar().map(Inherit::Copy))
            .unwrap_or(Inherit::Nothing);
        let seed = dsp.seed.wrapping_add(side as u32);
        self.layout.units.insert((element.id, side), self.program.units.len());
        self.program.units.push(UnitPlan {
            element: element.id,
            factory: Arc::clone(&dsp.factory),
            seed,
            on_loop,
            zones,
            inherit,
        });
        self.program.units.len() - 1
    }

    fn watches(&mut self, element: usize) {
        for &(position, (_, input)) in self.options.watched.iter().filter(|(_, (node, _))| *node == element) {
            let control = self.control(element, input, InputSide::BothAsMono);
            self.program.steps.push(Step::Block(Op::Watch { control, index: self.program.watches.len() }));
            self.program.watches.push(position);
        }
    }

    fn meters(&mut self, element: usize) {
        for &(position, from) in self.options.metered.iter().filter(|(_, (node, _))| *node == element) {
            // A module may leave out the further outputs that no pipe takes.
            if from.1 == 0 || self.netlist.wires.iter().any(|wire| wire.from == from) {
                let op = Op::Meter { from: self.outputs[element][from.1], index: self.program.meters.len() };
                self.program.steps.push(Step::Block(op));
                self.program.meters.push(position);
            }
        }
    }

    /// The signal that an input's sum merely passes on, or silence, if that is all that it gives.
    fn lone_source(&mut self, sum: &InputSum, port: (usize, usize)) -> Option<u32> {
        let value = |param: u32| self.program.params[param as usize].0;
        let is_fixed =
            self.options.is_settled && self.options.automated.iter().all(|(_, automated)| *automated != port);
        match sum.terms[..] {
            _ if !is_fixed || sum.locked.is_some() || value(sum.setting) != 0.0 => None,
            [] => Some(self.silence()),
            [term] if value(term.amount) * term.share == 1.0 && !term.is_late => Some(term.slot),
            _ => None,
        }
    }

    fn control(&mut self, element: usize, input: usize, input_side: InputSide) -> ControlInput {
        let sum = self.sum(element, input, input_side);
        match self.netlist.elements[element].dsp.as_ref().map(|dsp| &dsp.inputs[input]).filter(|input| !input.is_signal)
        {
            Some(input) => {
                ControlInput { sum, in_octaves: input.moves_in_octaves(), min: input.min as f32, max: input.max as f32 }
            }
            None => ControlInput { sum, in_octaves: false, min: f32::MIN, max: f32::MAX },
        }
    }

    fn sum(&mut self, index: usize, input: usize, input_side: InputSide) -> InputSum {
        let (netlist, analysis) = (self.netlist, self.analysis);
        let element = &netlist.elements[index];
        let inherited = element.replaces.and_then(|id| self.before.params.get(&ParamId::Setting(id, input)));
        let fallback = inherited.map_or(ParamStart::AtSetting, |&param| ParamStart::From(param));
        let setting = self.param(ParamId::Setting(element.id, input), element.values[input], fallback);
        let new_pipe =
            if self.before.elements.contains(&element.id) { ParamStart::FromZero } else { ParamStart::AtSetting };
        let mut terms = Vec::new();
        for (wire, is_late) in analysis.incoming[index].iter().map(|&wire| (&netlist.wires[wire], analysis.late[wire]))
        {
            if wire.to.1 != input {
                continue;
            }
            let slots = self.outputs[wire.from.0][wire.from.1];
            let sides: &[usize] = match (wire.side, input_side) {
                (Side::Left, InputSide::Side(1)) | (Side::Right, InputSide::Side(0)) => continue,
                _ if slots[0] == slots[1] => &[0],
                (Side::Both, InputSide::Side(side)) => &[side],
                _ => &[0, 1],
            };
            let amount = self.param(ParamId::Amount(wire.id), wire.amount, new_pipe);
            for &side in sides {
                terms.push(Term { slot: slots[side], amount, share: 1.0 / sides.len() as f32, is_late });
                if is_late {
                    self.carry((netlist.elements[wire.from.0].id, wire.from.1, side), slots[side]);
                }
            }
        }
        InputSum { setting, locked: self.locked_slot((index, input), setting as usize), terms }
    }

    /// An input stays lockable through the edit that takes its last lock away, so that its voices can ramp back.
    fn locked_slot(&mut self, port: (usize, usize), param: usize) -> Option<u32> {
        if let Some(&slot) = self.layout.lockable.get(&param) {
            return Some(slot);
        }
        let names: Vec<_> = self.options.locked.iter().filter(|(_, it)| *it == port).map(|(name, _)| *name).collect();
        let start = self.program.params[param].1;
        let was_lockable = matches!(start, ParamStart::From(before) if self.before.lockable.contains_key(&before));
        if names.is_empty() && (self.options.is_settled || !was_lockable) {
            return None;
        }
        let (min, max) = match self.netlist.elements[port.0].kind {
            NodeKind::Module(spec, _) => (spec.inputs[port.1].min as f32, spec.inputs[port.1].max as f32),
            _ => (-RUNAWAY, RUNAWAY),
        };
        let slot = self.signal();
        self.program.lockable.push(LockableInput { names, param, slot, min, max });
        self.layout.lockable.insert(param, slot);
        Some(slot)
    }

    fn param(&mut self, id: ParamId, value: f64, fallback: ParamStart) -> u32 {
        *self.layout.params.entry(id).or_insert_with(|| {
            let start = self.before.params.get(&id).map_or(fallback, |&param| ParamStart::From(param));
            self.program.params.push((value as f32, start));
            self.program.params.len() - 1
        }) as u32
    }

    fn carry(&mut self, id @ (element, output, _): (ElementId, usize, usize), slot: u32) {
        self.layout.carries.entry(id).or_insert_with(|| {
            let before = &self.before.carries;
            self.carried.push((slot, self.program.carries.len()));
            self.program.carries.push(before.get(&id).or(before.get(&(element, output, 0))).copied());
            self.program.carries.len() - 1
        });
    }
}
