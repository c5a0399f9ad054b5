//! Emits the elements in their order: modules, junctions and loops, and what the screen reads of them.

use std::sync::Arc;

use super::emitter::{EmitOptions, Emitter};
use super::layout::{ParamId, StateLayout};
use super::sums::InputSide;
use crate::engine::compile::analysis::{Analysis, Component};
use crate::engine::compile::netlist::{Dsp, Netlist};
use crate::engine::compile::optimize::{optimize, voice_gains};
use crate::engine::compile::slots::{drop_unused_sources, place_signals};
use crate::engine::graph::{Inherit, Op, Piece, Program, Step, UnitPlan};
use crate::song::{NodeKind, NoteSource, Wiring};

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
        at_other_rates: Default::default(),
        open_loop: Default::default(),
        on_loop: Default::default(),
    };
    analysis.components.iter().for_each(|component| emitter.component(component));
    let out = emitter.output_slots((Wiring::OUT, 0), Piece::WHOLE);
    let probes =
        options.probes.iter().map(|&(probe, from)| (probe, emitter.output_slots(from, Piece::WHOLE))).collect();
    let Emitter { mut program, layout, .. } = emitter;
    (program.out, program.probes) = (out, probes);
    for &(slot, (node, input)) in &options.automated {
        program
            .automation
            .extend(layout.params.get(&ParamId::Setting(netlist.elements[node].id, input)).map(|&param| (slot, param)));
    }
    drop_unused_sources(&mut program);
    optimize(&mut program, options.folds_output_gain);
    place_signals(&mut program);
    program.voice_gains = voice_gains(&program);
    (program, layout)
}

impl Emitter<'_> {
    fn component(&mut self, Component { elements, is_loop }: &Component) {
        // A late pipe needs its source's slots before that source has been emitted.
        elements.iter().for_each(|&element| self.name_outputs(element));
        let [input_rate, rate] = self.netlist.elements[elements[0]].rates;
        // One that changes the rate takes the whole span in one step.
        for piece in Piece::all(if input_rate == rate { rate } else { 1 }) {
            for pieces in elements.iter().filter(|_| *is_loop).flat_map(|&element| &self.outputs[element]) {
                self.on_loop.extend(pieces[usize::from(piece.index)]);
            }
            elements.iter().for_each(|&element| self.element(element, piece, *is_loop));
            if *is_loop {
                self.program.steps.push(Step::Loop(std::mem::take(&mut self.open_loop)));
                self.on_loop.clear();
            }
        }
        elements.iter().for_each(|&element| self.watches(element));
        elements.iter().for_each(|&element| self.meters(element));
    }

    fn element(&mut self, index: usize, piece: Piece, is_loop: bool) {
        let (element, sides) = (&self.netlist.elements[index], 1 + usize::from(self.analysis.doubled[index]));
        match (&element.dsp, &element.kind) {
            (Some(dsp), _) => (0..sides).for_each(|side| self.module(index, dsp, side, piece, is_loop)),
            _ if element.is_live_input() => self.push(Op::LiveInput { to: self.outputs[index][0][0] }),
            (_, NodeKind::Junction) => self.junction(index, sides, piece, is_loop),
            (_, NodeKind::Note) => {
                let mut slots = self.outputs[index].iter().map(|pieces| pieces[0][0]);
                self.program.note.extend(NoteSource::all().zip(&mut slots));
                self.program.offsets.extend(slots.enumerate());
            }
            _ => match self.options.externals.iter().position(|external| Some(external.id) == element.external) {
                Some(position) => self.program.externals.push((position, self.outputs[index][0][0])),
                None => self.outputs[index][0][0] = [self.silence(); 2],
            },
        }
        self.layout.elements.insert(element.id);
        if sides == 2 && element.dsp.is_some() {
            self.layout.doubled.insert(element.id);
        }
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
            let is_stereo = self.analysis.is_stereo(self.netlist, (element, output));
            let pieces = (0..self.netlist.elements[element].rates[1]).map(|_| {
                let left = self.signal();
                [left, if is_stereo { self.signal() } else { left }]
            });
            let pieces = pieces.collect();
            self.outputs[element].push(pieces);
        }
    }

    fn junction(&mut self, element: usize, sides: usize, piece: Piece, is_loop: bool) {
        let at = usize::from(piece.index);
        for side in 0..sides {
            let sum = self.sum((element, 0), InputSide::Side(side), piece);
            match self.lone_source(&sum, (element, 0)).filter(|_| !is_loop) {
                Some(source) if sides == 1 => self.outputs[element][0][at] = [source; 2],
                Some(source) => self.outputs[element][0][at][side] = source,
                None => self.push(Op::Sum { sum, to: self.outputs[element][0][at][side] }),
            }
        }
    }

    fn module(&mut self, element: usize, dsp: &Dsp, side: usize, piece: Piece, on_loop: bool) {
        let (shape, [input_rate, rate]) = (dsp.factory.shape(), self.netlist.elements[element].rates);
        let pieces = |own_rate| Piece::all(own_rate).filter(move |it| input_rate != rate || it.index == piece.index);
        let is_mono = shape.stereo_inputs + shape.stereo_outputs == 0;
        let input_side = if is_mono { InputSide::Side(side) } else { InputSide::BothAsMono };
        let known = self.layout.units.get(&(self.netlist.elements[element].id, side)).copied();
        let unit = known.unwrap_or_else(|| self.unit(element, dsp, side, on_loop));
        let inputs = || dsp.inputs.iter().enumerate();

        let mut wires = Vec::new();
        for (position, (input, _)) in inputs().filter(|(_, input)| input.is_signal).enumerate() {
            let channels: &[_] =
                if position < shape.stereo_inputs { &[InputSide::Side(0), InputSide::Side(1)] } else { &[input_side] };
            for (&input_side, piece) in channels.iter().flat_map(|side| pieces(input_rate).map(move |it| (side, it))) {
                let sum = self.sum((element, input), input_side, piece);
                wires.push(self.lone_source(&sum, (element, input)).unwrap_or_else(|| {
                    let to = self.signal();
                    self.push(Op::Sum { sum, to });
                    to
                }));
            }
        }
        debug_assert_eq!(wires.len(), shape.signals, "the signals of {}", self.netlist.elements[element].label);
        if shape.coefs > 0 {
            let controls = inputs().filter(|(_, input)| !input.is_signal);
            let controls = controls.map(|(input, _)| self.control((element, input), input_side, piece)).collect();
            let to: Vec<_> = (0..shape.coefs).map(|_| self.signal()).collect();
            wires.extend(&to);
            self.push(Op::Coefs { unit, controls, to });
        }
        let (outputs_at, paced) = (wires.len(), shape.signals + shape.coefs.min(1));
        for (output, own) in self.outputs[element].iter().enumerate() {
            for slots in pieces(rate).map(|piece| &own[usize::from(piece.index)]) {
                wires.extend(if output < shape.stereo_outputs { &slots[..] } else { &slots[side..=side] });
            }
        }
        self.push(Op::Run {
            unit,
            wires,
            outputs_at,
            paced,
            pace: dsp.pace,
            skips: false,
            is_product: shape.is_product,
        });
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
            rate: element.rates[1],
            zones,
            inherit,
        });
        self.program.units.len() - 1
    }

    fn watches(&mut self, element: usize) {
        for &(position, (_, input)) in self.options.watched.iter().filter(|(_, (node, _))| *node == element) {
            let last = Piece::all(self.netlist.elements[element].rates[0]).next_back().unwrap_or(Piece::WHOLE);
            let control = self.control((element, input), InputSide::BothAsMono, last);
            self.program.steps.push(Step::Block(Op::Watch { control, index: self.program.watches.len() }));
            self.program.watches.push(position);
        }
    }

    fn meters(&mut self, element: usize) {
        for &(position, from) in self.options.metered.iter().filter(|(_, (node, _))| *node == element) {
            // A module may leave out the further outputs that no pipe takes.
            if from.1 == 0 || self.netlist.wires.iter().any(|wire| wire.from == from) {
                let op = Op::Meter { from: self.output_slots(from, Piece::WHOLE), index: self.program.meters.len() };
                self.program.steps.push(Step::Block(op));
                self.program.meters.push(position);
            }
        }
    }
}
