//! Turns a circuit into a program.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::analysis::{Analysis, Step};
use super::circuit::{Circuit, Dsp, External, PartId, WireId};
use super::shortcuts::take_shortcuts;
use super::slots::share_slots;
use crate::engine::graph::{Control, Feed, Inherit, Op, ParamStart, Program, Stage, Term, UnitPlan};
use crate::song::{NodeKind, NoteSource, Side, Wiring};

/// Where a program keeps what the next one will want to take over.
#[derive(Default)]
pub struct Layout {
    parts: HashSet<PartId>,
    doubled: HashSet<PartId>,
    /// By part and side.
    units: HashMap<(PartId, usize), usize>,
    params: HashMap<ParamId, usize>,
    /// By part, output and side.
    carries: HashMap<(PartId, usize, usize), usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum ParamId {
    Setting(PartId, usize),
    Amount(WireId),
}

/// What the engine wants of a graph besides its sound. Ports are a node and one of its inputs or outputs.
pub struct Wishes<'a> {
    pub externals: &'a [External],
    /// Each with its track.
    pub automated: Vec<(usize, (usize, usize))>,
    /// Each with its position among all watched inputs.
    pub watched: Vec<(usize, (usize, usize))>,
    pub probe: Option<(usize, usize)>,
    /// Whether no edit is still ramping, so that a lone pipe at unity needs no work at all.
    pub is_settled: bool,
}

/// Which side of its pipes an input hears.
#[derive(Clone, Copy)]
enum Hears {
    Side(usize),
    BothAsMono,
}

struct Emitter<'a> {
    circuit: &'a Circuit,
    analysis: &'a Analysis,
    wishes: &'a Wishes<'a>,
    before: &'a Layout,
    layout: Layout,
    program: Program,
    /// For each part, the left and right slot of each output. Until they are shared, a slot is one signal.
    outputs: Vec<Vec<[u32; 2]>>,
    /// The loop being emitted: its steps, what it carries and the signals that it computes.
    loop_ops: Vec<Op>,
    carried: Vec<(u32, usize)>,
    on_loop: HashSet<u32>,
}

pub fn emit(circuit: &Circuit, wishes: &Wishes, before: &Layout) -> (Program, Layout) {
    let roots: Vec<_> = [Wiring::OUT].into_iter().chain(wishes.probe.map(|(node, _)| node)).collect();
    let analysis = Analysis::of(circuit, &roots, wishes.externals, &before.doubled);
    let mut emitter = Emitter {
        circuit,
        analysis: &analysis,
        wishes,
        before,
        layout: Layout::default(),
        program: Program { sounds_by_itself: analysis.sounds_by_itself(circuit), ..Program::default() },
        outputs: vec![Vec::new(); circuit.parts.len()],
        loop_ops: Vec::new(),
        carried: Vec::new(),
        on_loop: HashSet::new(),
    };
    analysis.steps.iter().for_each(|step| emitter.step(step));
    let Emitter { mut program, layout, outputs, .. } = emitter;
    program.out = outputs[Wiring::OUT][0];
    program.probe = wishes.probe.map(|(node, output)| outputs[node][output]);
    for &(track, (node, input)) in &wishes.automated {
        program
            .automation
            .extend(layout.params.get(&ParamId::Setting(circuit.parts[node].id, input)).map(|&param| (track, param)));
    }
    share_slots(&mut program);
    take_shortcuts(&mut program);
    (program, layout)
}

impl Emitter<'_> {
    fn step(&mut self, step: &Step) {
        // A late pipe needs its source's slots before that source has been emitted.
        for &part in &step.parts {
            self.name_outputs(part);
            if step.is_loop {
                self.on_loop.extend(self.outputs[part].as_flattened());
            }
        }
        for &index in &step.parts {
            let part = &self.circuit.parts[index];
            let sides = 1 + usize::from(self.analysis.doubled[index]);
            match (&part.dsp, &part.kind) {
                (Some(dsp), _) => (0..sides).for_each(|side| self.module(index, dsp, side, step.is_loop)),
                (_, NodeKind::Junction) => self.junction(index, sides, step.is_loop),
                (_, NodeKind::Note) => {
                    self.program.note.extend(NoteSource::all().zip(self.outputs[index].iter().map(|slots| slots[0])))
                }
                _ => match self.wishes.externals.iter().position(|external| Some(external.id) == part.external) {
                    Some(position) => self.program.externals.push((position, self.outputs[index][0])),
                    None => self.outputs[index][0] = [self.silence(); 2],
                },
            }
            self.layout.parts.insert(part.id);
            if sides == 2 && part.dsp.is_some() {
                self.layout.doubled.insert(part.id);
            }
        }
        if step.is_loop {
            let (ops, carried) = (std::mem::take(&mut self.loop_ops), std::mem::take(&mut self.carried));
            self.program.stages.push(Stage::Loop { ops, carried });
            self.on_loop.clear();
        }
        step.parts.iter().for_each(|&part| self.watches(part));
    }

    fn name_outputs(&mut self, part: usize) {
        let count = match self.circuit.parts[part].kind {
            NodeKind::Module(spec, _) => spec.outputs.len(),
            NodeKind::Note => NoteSource::all().count(),
            NodeKind::Junction | NodeKind::External(_) => 1,
        };
        for output in 0..count {
            let left = self.signal();
            let right = if self.analysis.is_stereo(self.circuit, (part, output)) { self.signal() } else { left };
            self.outputs[part].push([left, right]);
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
            self.program.stages.push(Stage::Block(op));
        }
    }

    fn junction(&mut self, part: usize, sides: usize, is_loop: bool) {
        for side in 0..sides {
            let feed = self.feed(part, 0, Hears::Side(side));
            match self.lone_source(&feed, (part, 0)).filter(|_| !is_loop) {
                Some(source) if sides == 1 => self.outputs[part][0] = [source; 2],
                Some(source) => self.outputs[part][0][side] = source,
                None => self.push(Op::Sum { feed, to: self.outputs[part][0][side] }),
            }
        }
    }

    fn module(&mut self, part: usize, dsp: &Dsp, side: usize, on_loop: bool) {
        let shape = dsp.blueprint.shape();
        let is_mono = shape.stereo_inputs + shape.stereo_outputs == 0;
        let hears = if is_mono { Hears::Side(side) } else { Hears::BothAsMono };
        let unit = self.unit(part, dsp, side, on_loop);
        let inputs = || dsp.inputs.iter().enumerate();

        let mut wires = Vec::new();
        for (position, (input, _)) in inputs().filter(|(_, input)| input.is_signal).enumerate() {
            let channels: &[_] =
                if position < shape.stereo_inputs { &[Hears::Side(0), Hears::Side(1)] } else { &[hears] };
            for &hears in channels {
                let feed = self.feed(part, input, hears);
                wires.push(self.lone_source(&feed, (part, input)).unwrap_or_else(|| {
                    let to = self.signal();
                    self.push(Op::Sum { feed, to });
                    to
                }));
            }
        }
        debug_assert_eq!(wires.len(), shape.signals, "the signals of {}", self.circuit.parts[part].label);
        if shape.coefs > 0 {
            let controls = inputs()
                .filter(|(_, input)| !input.is_signal)
                .map(|(input, _)| self.control(part, input, hears))
                .collect();
            let to: Vec<_> = (0..shape.coefs).map(|_| self.signal()).collect();
            wires.extend(&to);
            self.push(Op::Coefs { unit, controls, to, needs_lines: on_loop || !shape.joins_knots });
        }
        let outputs_at = wires.len();
        for (output, slots) in self.outputs[part].iter().enumerate() {
            wires.extend(if output < shape.stereo_outputs { &slots[..] } else { &slots[side..=side] });
        }
        self.push(Op::Run { unit, wires, outputs_at, pace: dsp.pace, skips: false });
    }

    fn unit(&mut self, part: usize, dsp: &Dsp, side: usize, on_loop: bool) -> usize {
        let part = &self.circuit.parts[part];
        let find = |id, side| self.before.units.get(&(id, side)).copied();
        let likeness =
            || [Some(part.id), part.heir_of].into_iter().flatten().find_map(|id| find(id, side).or(find(id, 0)));
        let inherit = find(part.id, side)
            .map(Inherit::Take)
            .or_else(|| likeness().map(Inherit::Copy))
            .unwrap_or(Inherit::Nothing);
        let seed = dsp.seed.wrapping_add(side as u32);
        self.layout.units.insert((part.id, side), self.program.units.len());
        self.program.units.push(UnitPlan {
            part: part.id,
            blueprint: Arc::clone(&dsp.blueprint),
            seed,
            on_loop,
            inherit,
        });
        self.program.units.len() - 1
    }

    fn watches(&mut self, part: usize) {
        for &(position, (_, input)) in self.wishes.watched.iter().filter(|(_, (node, _))| *node == part) {
            let mut control = self.control(part, input, Hears::BothAsMono);
            control.feed.terms.iter_mut().for_each(|term| term.frames_late = 0);
            self.program.stages.push(Stage::Block(Op::Watch { control, index: self.program.watches.len() }));
            self.program.watches.push(position);
        }
    }

    /// The signal that a feed merely passes on, or silence, if that is all that it gives.
    fn lone_source(&mut self, feed: &Feed, port: (usize, usize)) -> Option<u32> {
        let value = |param: u32| self.program.params[param as usize].0;
        let is_fixed = self.wishes.is_settled && self.wishes.automated.iter().all(|(_, automated)| *automated != port);
        match feed.terms[..] {
            _ if !is_fixed || value(feed.setting) != 0.0 => None,
            [] => Some(self.silence()),
            [term] if value(term.amount) * term.share == 1.0 && term.frames_late == 0 => Some(term.slot),
            _ => None,
        }
    }

    fn control(&mut self, part: usize, input: usize, hears: Hears) -> Control {
        let feed = self.feed(part, input, hears);
        match self.circuit.parts[part].dsp.as_ref().map(|dsp| &dsp.inputs[input]).filter(|input| !input.is_signal) {
            Some(input) => {
                Control { feed, in_octaves: input.moves_in_octaves(), min: input.min as f32, max: input.max as f32 }
            }
            None => Control { feed, in_octaves: false, min: f32::MIN, max: f32::MAX },
        }
    }

    fn feed(&mut self, index: usize, input: usize, hears: Hears) -> Feed {
        let (circuit, analysis) = (self.circuit, self.analysis);
        let part = &circuit.parts[index];
        let inherited = part.heir_of.and_then(|id| self.before.params.get(&ParamId::Setting(id, input)));
        let fallback = inherited.map_or(ParamStart::AtSetting, |&param| ParamStart::From(param));
        let setting = self.param(ParamId::Setting(part.id, input), part.values[input], fallback);
        let new_pipe = if self.before.parts.contains(&part.id) { ParamStart::FromZero } else { ParamStart::AtSetting };
        let mut terms = Vec::new();
        for (wire, is_late) in analysis.incoming[index].iter().map(|&wire| (&circuit.wires[wire], analysis.late[wire]))
        {
            if wire.to.1 != input {
                continue;
            }
            let slots = self.outputs[wire.from.0][wire.from.1];
            let sides: &[usize] = match (wire.side, hears) {
                (Side::Left, Hears::Side(1)) | (Side::Right, Hears::Side(0)) => continue,
                _ if slots[0] == slots[1] => &[0],
                (Side::Both, Hears::Side(side)) => &[side],
                _ => &[0, 1],
            };
            let amount = self.param(ParamId::Amount(wire.id), wire.amount, new_pipe);
            for &side in sides {
                terms.push(Term {
                    slot: slots[side],
                    amount,
                    share: 1.0 / sides.len() as f32,
                    frames_late: is_late.into(),
                });
                if is_late {
                    self.carry((circuit.parts[wire.from.0].id, wire.from.1, side), slots[side]);
                }
            }
        }
        Feed { setting, terms }
    }

    fn param(&mut self, id: ParamId, value: f64, fallback: ParamStart) -> u32 {
        *self.layout.params.entry(id).or_insert_with(|| {
            let start = self.before.params.get(&id).map_or(fallback, |&param| ParamStart::From(param));
            self.program.params.push((value as f32, start));
            self.program.params.len() - 1
        }) as u32
    }

    fn carry(&mut self, id @ (part, output, _): (PartId, usize, usize), slot: u32) {
        self.layout.carries.entry(id).or_insert_with(|| {
            let before = &self.before.carries;
            self.carried.push((slot, self.program.carries.len()));
            self.program.carries.push(before.get(&id).or(before.get(&(part, output, 0))).copied());
            self.program.carries.len() - 1
        });
    }
}
