//! Numbers the signals that are in use, and lets those that are never alive together share a buffer, so that a graph
//! stays in the cache.

use foldhash::HashSet;

use crate::engine::graph::{Op, Program, Step};

const UNPLACED: u32 = u32::MAX;

/// For each signal, the last step that uses it.
fn last_uses(program: &mut Program) -> Vec<Option<usize>> {
    let mut last_use = vec![None; program.slots];
    for (index, step) in program.steps.iter_mut().enumerate() {
        step.ops_mut().iter_mut().for_each(|op| op.for_each_slot(|signal| last_use[*signal as usize] = Some(index)));
    }
    let externals = program.externals.iter().flat_map(|(_, sides)| sides);
    let probes = program.probes.iter().flat_map(|(_, sides)| sides);
    for &signal in program.out.iter().chain(probes).chain(&program.silence).chain(externals) {
        last_use[signal as usize] = Some(usize::MAX);
    }
    last_use
}

/// Leaves out the outputs of the note that nothing hears.
pub fn drop_unused_sources(program: &mut Program) {
    let last_use = last_uses(program);
    program.note.retain(|&(_, signal)| last_use[signal as usize].is_some());
    program.offsets.retain(|&(_, signal)| last_use[signal as usize].is_some());
}

/// Renumbers a program whose signals may be unused, and gives each its buffer.
pub fn place_signals(program: &mut Program) {
    let mut last_use = last_uses(program);
    let mut allocator = Allocator { slots: vec![UNPLACED; program.slots], ..Allocator::default() };
    program.silence.iter_mut().for_each(|signal| allocator.place(signal));
    program.note.iter_mut().for_each(|(_, signal)| allocator.place(signal));
    program.offsets.iter_mut().for_each(|(_, signal)| allocator.place(signal));
    program.lockable.iter_mut().for_each(|input| allocator.place(&mut input.slot));
    program.externals.iter_mut().flat_map(|(_, sides)| sides).for_each(|signal| allocator.place(signal));
    let mut ending = Vec::new();
    for (index, step) in program.steps.iter_mut().enumerate() {
        if let Step::Loop(steps) = step {
            let written: HashSet<_> = steps.ops.iter().flat_map(Op::written).copied().collect();
            let is_heard_later = |signal: &&u32| last_use[**signal as usize] > Some(index);
            steps.outputs = steps.ops.iter().flat_map(Op::written).filter(is_heard_later).copied().collect();
            steps.ops.iter().for_each(|op| op.for_each_read(|signal| steps.inputs.push(signal)));
            steps.inputs.retain(|signal| !written.contains(signal));
            steps.inputs.sort_unstable();
            steps.inputs.dedup();
        }
        for op in step.ops_mut() {
            op.for_each_slot(|signal| {
                let ends = last_use[*signal as usize].take_if(|last| *last == index).is_some();
                allocator.place(signal);
                ending.extend(ends.then(|| allocator.buffer_of[*signal as usize]));
            });
        }
        if let Step::Loop(steps) = step {
            let carried = steps.carried.iter_mut().map(|(signal, _)| signal);
            carried.chain(&mut steps.inputs).chain(&mut steps.outputs).for_each(|signal| allocator.place(signal));
        }
        // Only now, so that no step writes where it reads.
        allocator.free.append(&mut ending);
    }
    let probes = program.probes.iter_mut().flat_map(|(_, sides)| sides);
    program.out.iter_mut().chain(probes).for_each(|signal| allocator.place(signal));
    (program.slots, program.buffers) = (allocator.buffer_of.len(), allocator.buffers as usize);
    program.buffer_of = allocator.buffer_of;
}

#[derive(Default)]
struct Allocator {
    /// Each signal's slot.
    slots: Vec<u32>,
    /// Each slot's buffer.
    buffer_of: Vec<u32>,
    free: Vec<u32>,
    buffers: u32,
}

impl Allocator {
    /// Turns a signal into its slot, giving it one if it has none.
    fn place(&mut self, signal: &mut u32) {
        let slot = &mut self.slots[*signal as usize];
        if *slot == UNPLACED {
            let buffer = self.free.pop().unwrap_or(self.buffers);
            (*slot, self.buffers) = (self.buffer_of.len() as u32, self.buffers.max(buffer + 1));
            self.buffer_of.push(buffer);
        }
        *signal = *slot;
    }
}
