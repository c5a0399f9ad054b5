//! What each group's cached steps last gave, and whether that still holds.

use super::dependencies::Dependencies;
use super::program::Program;
use crate::dsp::{Lanes, Pace};
use crate::modules::LaneGroup;

pub struct StepCache<L> {
    /// Goes up whenever a param may have moved.
    generation: u64,
    /// For each group, the edition, the tempo and the sounding lanes when it last ran.
    seen: Vec<Option<(u64, f32, u32)>>,
    /// For each group, each of the note's outputs if it was steady then.
    pub notes: Vec<Option<L>>,
    /// For each group, what the cached steps gave.
    values: Vec<L>,
    values_a_group: usize,
}

impl<L: Lanes> StepCache<L> {
    pub fn new(program: &Program, groups: usize) -> Self {
        Self {
            generation: 0,
            seen: vec![None; groups],
            notes: vec![None; groups * program.note.len()],
            values: vec![L::from(0.0); groups * program.cached],
            values_a_group: program.cached,
        }
    }

    pub fn clear(&mut self) {
        self.seen.fill(None);
        self.notes.fill(None);
    }

    pub fn invalidate(&mut self) {
        self.generation += 1;
    }

    /// What has moved since the group last ran, or moves now. Its note slots have been filled.
    #[inline(always)]
    pub fn changes(&mut self, program: &Program, group: &LaneGroup<L>, tempo: f32, has_ramps: bool) -> Dependencies {
        let now = (!has_ramps).then_some((self.generation, tempo, group.active));
        let is_same = std::mem::replace(&mut self.seen[group.index], now) == now && !has_ramps;
        let mut changes = if is_same { Dependencies::NONE } else { Dependencies::ALL };
        let notes = self.notes[group.index * program.note.len()..].iter_mut().zip(&program.note);
        for (position, (before, &(_, slot))) in notes.enumerate() {
            let slot = &group.slots[slot as usize];
            match (*before, slot.pace()) {
                (Some(value), Pace::Steady) if value.differing(slot.get_moving(0)) == 0 => continue,
                (_, Pace::Steady) => *before = Some(slot.get_moving(0)),
                _ => *before = None,
            }
            changes = changes.and(Dependencies::note(position));
        }
        changes
    }

    /// Notes what a step has just given. If that is not steady, its dependencies count as changed next time too.
    #[inline(always)]
    pub fn store(&mut self, group: &LaneGroup<L>, at: usize, written: &[u32]) {
        for (value, &slot) in self.values[group.index * self.values_a_group + at..].iter_mut().zip(written) {
            *value = group.slots[slot as usize].get_moving(0);
        }
    }

    #[inline(always)]
    pub fn load(&self, group: &LaneGroup<L>, at: usize, written: &[u32]) {
        for (value, &slot) in self.values[group.index * self.values_a_group + at..].iter().zip(written) {
            group.slots[slot as usize].hold(*value);
        }
    }
}
