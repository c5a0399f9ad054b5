//! Leaves out the branches of a voice that its key or its zone has turned off.
//!
//! A drum kit has all its generators in every voice, and a gain of 0 on those that a drum does not use. Such a gain stays
//! for as long as the voice lives, so what comes before it is never heard, and what comes after it is silent.

use super::program::{Op, Program};
use super::sum_context::Param;
use crate::dsp::{BLOCK, LaneGroup, Lanes, Pace, Quad, lane_of, set_bits};
use crate::modules::Unit;

/// Each is a bit for each lane of a group.
#[derive(Clone, Copy, Default)]
pub struct StepLanes {
    pub computed: u32,
    /// Those that are read, and known to be 0.
    pub silent: u32,
}

pub struct Branches {
    /// For each group, the lanes of each step that is not cached.
    steps: Vec<StepLanes>,
    /// For each slot, while those are worked out.
    silent: Vec<u32>,
    read: Vec<u32>,
}

impl Branches {
    pub fn new(program: &Program, groups: usize) -> Self {
        let (steps, slots) =
            if program.voice_gains.is_empty() { (0, 0) } else { (program.positions[0].len(), program.slots) };
        Self { steps: vec![StepLanes::default(); groups * steps], silent: vec![0; slots], read: vec![0; slots] }
    }

    #[inline(always)]
    pub fn of_group(&self, program: &Program, group: usize) -> &[StepLanes] {
        let count = program.positions[0].len();
        &self.steps[group * count..][..count]
    }

    /// After a span in which every step has run. It holds until the group's settings or notes change.
    #[inline(never)]
    pub fn find<L: Lanes>(
        &mut self,
        program: &Program,
        units: &[Option<Box<dyn Unit<L>>>],
        params: &[Param],
        group: &LaneGroup<L>,
    ) {
        let Self { steps, silent, read } = self;
        let ops = program.positions[0].iter().map(|&position| &program.steps[position as usize].ops()[0]);
        let zeros =
            |value: &L| (0..L::COUNT).fold(0, |zeros, lane| zeros | u32::from(value.each()[lane] == 0.0) << lane);
        silent.fill(0);
        for &slot in program.voice_gains.iter().filter(|&&slot| group.pace(slot) == Pace::Steady) {
            silent[slot as usize] = zeros(&group.value(slot));
        }
        for op in ops.clone() {
            let of = |slot: &u32| silent[*slot as usize];
            let lanes = match op {
                Op::Sum { sum, .. } if params[sum.setting as usize].setting == 0.0 && program.is_fixed(sum) => {
                    sum.terms.iter().fold(u32::MAX, |lanes, term| lanes & of(&term.slot))
                }
                Op::Run { wires, outputs_at, is_product: true, .. } => {
                    wires[..*outputs_at].iter().fold(0, |lanes, slot| lanes | of(slot))
                }
                Op::Run { unit, wires, .. } => {
                    let (shape, state) = (
                        program.units[*unit].factory.shape(),
                        units[*unit].iter().flat_map(|unit| unit.lanes(group.index)),
                    );
                    let inputs = wires[..shape.signals].iter().map(of);
                    if shape.passes_silence {
                        inputs.chain(state.map(zeros)).fold(u32::MAX, |all, one| all & one)
                    } else {
                        0
                    }
                }
                _ => 0,
            };
            op.written().iter().for_each(|&slot| silent[slot as usize] = lanes);
        }
        read.fill(0);
        let leaving = program.out.iter().chain(program.probes.iter().flat_map(|(_, slots)| slots));
        leaving.for_each(|&slot| read[slot as usize] = group.active);
        let steps = &mut steps[group.index * ops.len()..][..ops.len()];
        for (op, lanes) in ops.zip(steps).rev() {
            // A tail has a say in how long the voice lives.
            let has_tail = matches!(op, Op::Run { unit, .. } if program.units[*unit].factory.shape().has_tail);
            *lanes = match op.written() {
                written @ [first, ..] if !has_tail => {
                    let wanted = written.iter().fold(0, |lanes, &slot| lanes | read[slot as usize]);
                    StepLanes { computed: wanted & !silent[*first as usize], silent: wanted & silent[*first as usize] }
                }
                _ => StepLanes { computed: group.active, silent: 0 },
            };
            op.for_each_read(|slot| read[slot as usize] |= lanes.computed);
        }
    }
}

/// Makes some lanes of a signal 0. It is steady or lies in rows.
#[inline]
pub fn silence_lanes<L: Lanes>(group: &LaneGroup<L>, slot: u32, lanes: u32) {
    for lane in set_bits(lanes).map(|lane| lane % L::COUNT) {
        match group.pace(slot) {
            Pace::Steady => lane_of(&group.slot(slot).value, lane).set(0.0),
            _ => group.rows_of(slot)[lane].fill_with(0..BLOCK, |_| Quad::from(0.0)),
        }
    }
}
