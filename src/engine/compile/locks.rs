//! Keeps count of a song's locks as it is edited: which inputs they name, and the table of their values.

use std::collections::{BTreeSet, HashMap, VecDeque};
use std::sync::Arc;

use crate::engine::events::{LockSetId, LockTable};
use crate::song::{Cell, LockedInput, Pattern, Song};

/// So many sets that no cell has any more stay in the table, since a note that is held may still be retriggered.
const MOST_RETIRED: usize = 1024;

#[derive(Default)]
pub struct LockIndex {
    /// Those that have locks, as they were last counted.
    patterns: Vec<Arc<Pattern>>,
    /// How many cells lock each input, by the instrument that they name.
    inputs: HashMap<(Option<u8>, LockedInput), usize>,
    /// How many cells have each set of the table.
    sets: HashMap<LockSetId, usize>,
    /// The oldest first. One may be in use again.
    retired: VecDeque<LockSetId>,
    pub table: Arc<LockTable>,
}

impl LockIndex {
    pub fn of(song: &Song) -> Self {
        let mut index = Self::default();
        index.follow(song);
        index
    }

    /// It reads only the rows that differ from those of the last song.
    pub fn follow(&mut self, song: &Song) {
        let new: Vec<_> = song.patterns.iter().filter(|pattern| pattern.has_locks()).cloned().collect();
        let old = std::mem::take(&mut self.patterns);
        let is_shared = |(old, new): &(&Arc<Pattern>, &Arc<Pattern>)| Arc::ptr_eq(old, new);
        let start = old.iter().zip(&new).take_while(is_shared).count();
        let end = old[start..].iter().rev().zip(new[start..].iter().rev()).take_while(is_shared).count();
        let (gone, come) = (&old[start..old.len() - end], &new[start..new.len() - end]);
        // The counts come out right whichever patterns are compared, and most edits leave them in their order.
        for (before, after) in gone.iter().zip(come).filter(|pair| !is_shared(pair)) {
            for row in after.changed_rows(before).collect::<BTreeSet<_>>() {
                after.row(row).for_each(|(_, cell)| self.add(cell));
                before.row(row).for_each(|(_, cell)| self.remove(cell));
            }
        }
        come.iter().skip(gone.len()).flat_map(|pattern| pattern.cells()).for_each(|(.., cell)| self.add(cell));
        gone.iter().skip(come.len()).flat_map(|pattern| pattern.cells()).for_each(|(.., cell)| self.remove(cell));
        self.patterns = new;
    }

    /// Each locked input, with an instrument that has it. A cell that names none may be played by any.
    pub fn inputs<'a>(&'a self, song: &'a Song) -> impl Iterator<Item = (usize, &'a LockedInput)> {
        let with_players = self.inputs.keys().flat_map(|(named, input)| {
            let players = named.map(usize::from).map_or(0..song.instruments.len(), |named| named..named + 1);
            players.map(move |instrument| (instrument, input))
        });
        with_players.filter(|(at, input)| song.instruments.get(*at).is_some_and(|it| input.in_instrument(it).is_some()))
    }

    fn add(&mut self, cell: &Cell) {
        if cell.locks.is_empty() {
            return;
        }
        cell.locks.iter().for_each(|lock| *self.inputs.entry((cell.instrument, lock.input.clone())).or_default() += 1);
        let set = LockSetId::of(&cell.locks);
        if !self.sets.contains_key(&set) {
            Arc::make_mut(&mut self.table).insert(set, &cell.locks);
        }
        *self.sets.entry(set).or_default() += 1;
    }

    fn remove(&mut self, cell: &Cell) {
        let count_out = |uses: &mut usize| std::mem::replace(uses, *uses - 1) == 1;
        for key in cell.locks.iter().map(|lock| (cell.instrument, lock.input.clone())) {
            if self.inputs.get_mut(&key).is_some_and(count_out) {
                self.inputs.remove(&key);
            }
        }
        let set = LockSetId::of(&cell.locks);
        if self.sets.get_mut(&set).is_some_and(count_out) {
            self.retired.push_back(set);
        }
        if self.retired.len() > MOST_RETIRED
            && let Some(oldest) = self.retired.pop_front().filter(|oldest| self.sets.get(oldest) == Some(&0))
        {
            self.sets.remove(&oldest);
            Arc::make_mut(&mut self.table).remove(oldest);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::Random;
    use crate::song::tests::sample_song;
    use crate::song::{Key, Lock, Note, Port};

    #[test]
    fn an_index_that_has_followed_the_edits_agrees_with_a_new_one_and_stays_bounded() {
        let (mut song, mut index, mut random) = (sample_song(), LockIndex::default(), Random::new(3));
        let mut below = |end: usize| random.bits() as usize % end;
        song.patterns = (0..4).map(|number| Arc::new(Pattern::new(format!("p{number}"), 4))).collect();
        for step in 0..4 * MOST_RETIRED {
            let (pattern, other) = (below(4), below(4));
            let lock = |port| Lock {
                input: LockedInput { is_in_effects: false, within: Vec::new(), port: Port::new("osc", port) },
                value: step as f64,
            };
            let locks = ["tune", "freq"].into_iter().take(below(3)).map(lock).collect();
            let (note, instrument) = (Some(Note::On(Key::MIDDLE_C)), (below(3) as u8).checked_sub(1));
            let cell = Cell { note, instrument, locks, ..Cell::default() };
            match below(20) {
                0 => song.patterns.swap(pattern, other),
                1 => song.patterns[pattern] = Arc::clone(&song.patterns[other]),
                2 => song.patterns[pattern] = Arc::new(Pattern::new("empty", 4)),
                _ => Arc::make_mut(&mut song.patterns[pattern]).set(below(4) as u32, below(2), cell),
            }
            index.follow(&song);
            let fresh = LockIndex::of(&song);
            assert_eq!(index.inputs, fresh.inputs, "step {step}");
            for (set, uses) in &fresh.sets {
                assert_eq!((index.sets[set], index.table.values(*set)), (*uses, fresh.table.values(*set)));
            }
            assert!(index.sets.len() <= fresh.sets.len() + MOST_RETIRED);
        }
        assert_eq!(index.retired.len(), MOST_RETIRED);
    }
}
