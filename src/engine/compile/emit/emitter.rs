//! A program while it is being emitted: its signals, and where its steps go.

use foldhash::{HashMap, HashSet};

use super::layout::StateLayout;
use crate::engine::compile::analysis::Analysis;
use crate::engine::compile::netlist::{External, Netlist};
use crate::engine::events::{AutomationSlot, LockSlot};
use crate::engine::graph::{LoopSteps, Op, Piece, Program, Step, ZoneTable};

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

pub(super) struct Emitter<'a> {
    pub netlist: &'a Netlist,
    pub analysis: &'a Analysis,
    pub options: &'a EmitOptions<'a>,
    pub before: &'a StateLayout,
    pub layout: StateLayout,
    pub program: Program,
    /// For each element, each of its outputs and each piece of the span: the left and the right slot.
    pub outputs: Vec<Vec<Vec<[u32; 2]>>>,
    /// For the pieces of a signal and another number of pieces, the slots that have it at that rate.
    pub at_other_rates: HashMap<(Vec<u32>, u8), Vec<u32>>,
    /// The loop being emitted, and the signals that it computes.
    pub open_loop: LoopSteps,
    pub on_loop: HashSet<u32>,
}

impl Emitter<'_> {
    pub fn signal(&mut self) -> u32 {
        self.program.slots += 1;
        self.program.slots as u32 - 1
    }

    pub fn silence(&mut self) -> u32 {
        let silence = self.program.silence.unwrap_or_else(|| self.signal());
        *self.program.silence.insert(silence)
    }

    /// Adds a step to the loop if it depends on the loop, and otherwise lets it run first, in a block.
    pub fn push(&mut self, mut op: Op) {
        let mut is_on_loop = false;
        op.for_each_slot(|slot| is_on_loop |= self.on_loop.contains(slot));
        if is_on_loop {
            self.on_loop.extend(op.written());
            self.open_loop.ops.push(op);
        } else {
            self.program.steps.push(Step::Block(op));
        }
    }

    /// The left and the right slot that hold an output, for one piece of a span at any rate.
    pub fn output_slots(&mut self, (element, output): (usize, usize), piece: Piece) -> [u32; 2] {
        let pieces = &self.outputs[element][output];
        if pieces.len() == usize::from(piece.count) {
            return pieces[usize::from(piece.index)];
        }
        [0, 1].map(|side| self.at_rate(self.outputs[element][output].iter().map(|slots| slots[side]).collect(), piece))
    }

    /// The slot that holds one piece of the signal whose own pieces are `from`.
    pub fn at_rate(&mut self, from: Vec<u32>, piece: Piece) -> u32 {
        let key = (from, piece.count);
        if key.0.len() == usize::from(piece.count) {
            return key.0[usize::from(piece.index)];
        } else if !self.at_other_rates.contains_key(&key) {
            let to: Vec<_> = (0..piece.count).map(|_| self.signal()).collect();
            self.push(Op::ChangeRate { from: key.0.clone(), to: to.clone() });
            self.at_other_rates.insert(key.clone(), to);
        }
        self.at_other_rates[&key][usize::from(piece.index)]
    }
}
