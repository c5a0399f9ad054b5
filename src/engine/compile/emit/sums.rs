//! Emits what arrives at an input: its setting, its locks and its pipes.

use super::emitter::Emitter;
use super::layout::ParamId;
use crate::engine::graph::{ControlInput, ElementId, InputSum, LockableInput, ParamStart, Piece, RUNAWAY, Term};
use crate::song::{NodeKind, Side};

/// Which side of its pipes an input hears.
#[derive(Clone, Copy)]
pub(super) enum InputSide {
    Side(usize),
    BothAsMono,
}

impl Emitter<'_> {
    /// The signal that an input's sum merely passes on, or silence, if that is all that it gives.
    pub fn lone_source(&mut self, sum: &InputSum, port: (usize, usize)) -> Option<u32> {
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

    pub fn control(&mut self, (element, input): (usize, usize), input_side: InputSide, piece: Piece) -> ControlInput {
        let sum = self.sum((element, input), input_side, piece);
        match self.netlist.elements[element].dsp.as_ref().map(|dsp| &dsp.inputs[input]).filter(|input| !input.is_signal)
        {
            Some(input) => {
                ControlInput { sum, in_octaves: input.moves_in_octaves(), min: input.min as f32, max: input.max as f32 }
            }
            None => ControlInput { sum, in_octaves: false, min: f32::MIN, max: f32::MAX },
        }
    }

    pub fn sum(&mut self, (index, input): (usize, usize), input_side: InputSide, piece: Piece) -> InputSum {
        let (netlist, analysis) = (self.netlist, self.analysis);
        let element = &netlist.elements[index];
        let inherited = element.replaces.and_then(|id| self.before.params.get(&ParamId::Setting(id, input)));
        let fallback = inherited.map_or(ParamStart::AtSetting, |&param| ParamStart::From(param));
        let setting = self.param(ParamId::Setting(element.id, input), element.values[input], fallback);
        // An internal module is late, so a sound that began in it at once would come out in the midst of its fade.
        let has_sounded =
            self.before.elements.contains(&element.id) || element.is_internal() && !self.before.elements.is_empty();
        let new_pipe = if has_sounded { ParamStart::FromZero } else { ParamStart::AtSetting };
        let mut terms = Vec::new();
        for (wire, is_late) in analysis.incoming[index].iter().map(|&wire| (&netlist.wires[wire], analysis.late[wire]))
        {
            if wire.to.1 != input {
                continue;
            }
            let slots = self.output_slots(wire.from, piece);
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
        let locked = self.locked_slot((index, input), setting as usize).map(|slot| self.at_rate(vec![slot], piece));
        InputSum { setting, locked, terms, piece }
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
        let carry = *self.layout.carries.entry(id).or_insert_with(|| {
            let before = &self.before.carries;
            self.program.carries.push(before.get(&id).or(before.get(&(element, output, 0))).copied());
            self.program.carries.len() - 1
        });
        if !self.open_loop.carried.contains(&(slot, carry)) {
            self.open_loop.carried.push((slot, carry));
        }
    }
}
