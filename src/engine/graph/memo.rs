//! What each group's kept stages last gave, and whether that still holds.

use super::Program;
use crate::dsp::{Lanes, Pace};
use crate::modules::Group;

/// A set of the things that a kept stage can follow from: the settings, and each of the note's outputs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Causes(u64);

impl Causes {
    pub const NONE: Self = Self(0);
    /// With the amounts of the pipes, the tempo, and which lanes sound.
    pub const SETTINGS: Self = Self(1);
    const ALL: Self = Self(u64::MAX);

    /// The note's output at this position of [`Program::note`]. Any beyond the last bit share it.
    #[inline(always)]
    pub fn note(position: usize) -> Self {
        Self(2 << position.min(62))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

pub struct Memo<L> {
    /// Goes up whenever a param may have moved.
    edition: u64,
    /// For each group, the edition, the tempo and the sounding lanes when it last ran.
    seen: Vec<Option<(u64, f32, u32)>>,
    /// For each group, each of the note's outputs if it was steady then.
    pub notes: Vec<Option<L>>,
    /// For each group, what the kept stages gave.
    values: Vec<L>,
    values_a_group: usize,
}

impl<L: Lanes> Memo<L> {
    pub fn new(program: &Program, groups: usize) -> Self {
        Self {
            edition: 0,
            seen: vec![None; groups],
            notes: vec![None; groups * program.note.len()],
            values: vec![L::from(0.0); groups * program.kept],
            values_a_group: program.kept,
        }
    }

    pub fn clear(&mut self) {
        self.seen.fill(None);
        self.notes.fill(None);
    }

    pub fn forget(&mut self) {
        self.edition += 1;
    }

    /// What has moved since the group last ran, or moves now. Its note slots have been filled.
    #[inline(always)]
    pub fn news(&mut self, program: &Program, group: &Group<L>, tempo: f32, has_ramps: bool) -> Causes {
        let now = (!has_ramps).then_some((self.edition, tempo, group.active));
        let is_same = std::mem::replace(&mut self.seen[group.index], now) == now && !has_ramps;
        let mut news = if is_same { Causes::NONE } else { Causes::ALL };
        let notes = self.notes[group.index * program.note.len()..].iter_mut().zip(&program.note);
        for (position, (before, &(_, slot))) in notes.enumerate() {
            let slot = &group.slots[slot as usize];
            match (*before, slot.pace()) {
                (Some(value), Pace::Steady) if value.differing(slot.get_moving(0)) == 0 => continue,
                (_, Pace::Steady) => *before = Some(slot.get_moving(0)),
                _ => *before = None,
            }
            news = news.and(Causes::note(position));
        }
        news
    }

    /// Notes what a stage has just given. If that is not steady, the stage's causes will be news next time too.
    #[inline(always)]
    pub fn keep(&mut self, group: &Group<L>, at: usize, written: &[u32]) {
        for (value, &slot) in self.values[group.index * self.values_a_group + at..].iter_mut().zip(written) {
            *value = group.slots[slot as usize].get_moving(0);
        }
    }

    #[inline(always)]
    pub fn recall(&self, group: &Group<L>, at: usize, written: &[u32]) {
        for (value, &slot) in self.values[group.index * self.values_a_group + at..].iter().zip(written) {
            group.slots[slot as usize].hold(*value);
        }
    }
}
