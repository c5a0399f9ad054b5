//! Lets signals that are never alive together share a buffer, so that a graph stays in the cache.

use crate::engine::graph::{Program, Step};

const UNPLACED: u32 = u32::MAX;

/// Renumbers a program that has one slot for each signal.
pub fn share_slots(program: &mut Program) {
    let mut last_use = vec![None; program.slots];
    for (index, step) in program.steps.iter_mut().enumerate() {
        step.ops_mut().iter_mut().for_each(|op| op.for_each_slot(|signal| last_use[*signal as usize] = Some(index)));
    }
    let externals = program.externals.iter().flat_map(|(_, sides)| sides);
    let probes = program.probes.iter().flat_map(|(_, sides)| sides);
    for &signal in program.out.iter().chain(probes).chain(&program.silence).chain(externals) {
        last_use[signal as usize] = Some(usize::MAX);
    }
    program.note.retain(|&(_, signal)| last_use[signal as usize].is_some());
    program.offsets.retain(|&(_, signal)| last_use[signal as usize].is_some());

    let mut allocator = SlotAllocator { places: vec![UNPLACED; program.slots], free: Vec::new(), count: 0 };
    program.silence.iter_mut().for_each(|signal| allocator.place(signal));
    program.note.iter_mut().for_each(|(_, signal)| allocator.place(signal));
    program.offsets.iter_mut().for_each(|(_, signal)| allocator.place(signal));
    program.lockable.iter_mut().for_each(|input| allocator.place(&mut input.slot));
    program.externals.iter_mut().flat_map(|(_, sides)| sides).for_each(|signal| allocator.place(signal));
    let mut ending = Vec::new();
    for (index, step) in program.steps.iter_mut().enumerate() {
        for op in step.ops_mut() {
            op.for_each_slot(|signal| {
                let ends = last_use[*signal as usize].take_if(|last| *last == index).is_some();
                allocator.place(signal);
                ending.extend(ends.then_some(*signal));
            });
        }
        if let Step::Loop { carried, .. } = step {
            carried.iter_mut().for_each(|(signal, _)| allocator.place(signal));
        }
        // Only now, so that no step writes where it reads.
        allocator.free.append(&mut ending);
    }
    let probes = program.probes.iter_mut().flat_map(|(_, sides)| sides);
    program.out.iter_mut().chain(probes).for_each(|signal| allocator.place(signal));
    program.slots = allocator.count as usize;
}

struct SlotAllocator {
    /// Each signal's slot.
    places: Vec<u32>,
    free: Vec<u32>,
    count: u32,
}

impl SlotAllocator {
    /// Turns a signal into its slot, giving it one if it has none.
    fn place(&mut self, signal: &mut u32) {
        let place = &mut self.places[*signal as usize];
        if *place == UNPLACED {
            *place = self.free.pop().unwrap_or(self.count);
            self.count = self.count.max(*place + 1);
        }
        *signal = *place;
    }
}
