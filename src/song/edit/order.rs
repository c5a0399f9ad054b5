//! Adding, removing and moving order entries, and adding and removing patterns.

use std::sync::Arc;

use super::Outcome;
use super::names::numbered;
use crate::song::{Effect, EffectUnit, OrderEntry, Pattern, PatternId, Song, limits};

/// Where the item at `old` stands once the item at `from` has been moved to `to`.
pub(super) fn position_after_move(old: usize, from: usize, to: usize) -> usize {
    let without = old - usize::from(old > from);
    if old == from { to } else { without + usize::from(without >= to) }
}

impl Song {
    /// Adds an entry that plays `pattern`, which then stands at `at`.
    pub fn insert_entry(&mut self, at: usize, pattern: usize) -> Outcome {
        if self.order.len() >= limits::ORDER {
            return Err(format!("The order has at most {} positions", limits::ORDER));
        }
        if at > self.order.len() {
            return Err(self.no_entry(at));
        }
        if pattern >= self.patterns.len() {
            return Err("That pattern is gone".into());
        }
        self.order.insert(at, OrderEntry::new(pattern));
        self.redirect(|old| old + usize::from(old >= at));
        Ok(())
    }

    /// What led to it then leads to the entry after it, or else to the last. The rest of its section keeps the name.
    pub fn remove_entry(&mut self, at: usize) -> Outcome {
        if at >= self.order.len() {
            return Err(self.no_entry(at));
        }
        if self.order.len() == 1 {
            return Err("A song needs at least one position".into());
        }
        let removed = self.order.remove(at);
        if let Some(next) = self.order.get_mut(at).filter(|next| next.section.is_none()) {
            next.section = removed.section;
        }
        let last = self.order.len() - 1;
        self.redirect(|old| (old - usize::from(old > at)).min(last));
        Ok(())
    }

    /// The entry then stands at `to`, and those in between have moved up by one.
    pub fn move_entry(&mut self, from: usize, to: usize) -> Outcome {
        if from.max(to) >= self.order.len() {
            return Err(self.no_entry(from.max(to)));
        }
        let entry = self.order.remove(from);
        self.order.insert(to, entry);
        self.redirect(|old| position_after_move(old, from, to));
        Ok(())
    }

    /// Adds a pattern with a fresh id, under the first free name like its own: `verse2`, `verse3`. Gives its position.
    pub fn add_pattern(&mut self, pattern: Pattern) -> usize {
        let name = numbered(&pattern.name, 2, |name| self.patterns.iter().any(|pattern| pattern.name == name));
        self.patterns.push(Arc::new(Pattern { id: PatternId::fresh(), name, ..pattern }));
        self.patterns.len() - 1
    }

    /// Removes the patterns that neither the order nor a scene plays.
    pub fn remove_unused_patterns(&mut self) {
        let mut used: Vec<_> = self.pattern_uses_mut().map(|pattern| *pattern).collect();
        used.sort_unstable();
        used.dedup();
        self.patterns = used.iter().map(|&index| Arc::clone(&self.patterns[index])).collect();
        self.pattern_uses_mut().for_each(|pattern| *pattern = used.partition_point(|index| index < pattern));
    }

    /// Every reference to a pattern by its position.
    pub(in crate::song) fn pattern_uses_mut(&mut self) -> impl Iterator<Item = &mut usize> {
        let parts = self.scenes.iter_mut().flat_map(|scene| scene.parts.values_mut());
        self.order.iter_mut().map(|entry| &mut entry.pattern).chain(parts)
    }

    fn no_entry(&self, at: usize) -> String {
        format!("The order has no position {at:02X}; its last is {:02X}", self.order.len().saturating_sub(1))
    }

    /// Keeps the loop point and every jump on the music that they meant, as entries move.
    pub(super) fn redirect(&mut self, new_position: impl Fn(usize) -> usize) {
        // A loop to the very start means the whole song, whatever comes first.
        if self.loop_to != 0 {
            self.loop_to = new_position(self.loop_to);
        }
        let redirected = |effect: Effect| match effect.kind.info().unit {
            EffectUnit::OrderPosition => {
                Effect { value: (new_position(effect.value as usize) as u32).min(effect.kind.max_value()), ..effect }
            }
            _ => effect,
        };
        for pattern in self.patterns.iter_mut().filter(|pattern| pattern.has_jumps()) {
            let cells = pattern.cells().filter(|(.., cell)| cell.effects().any(|effect| redirected(effect) != effect));
            for (row, track, mut cell) in cells.map(|(row, track, cell)| (row, track, cell.clone())).collect::<Vec<_>>()
            {
                cell.effects.iter_mut().flatten().for_each(|effect| *effect = redirected(*effect));
                Arc::make_mut(pattern).set(row, track, cell);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::song::Cell;
    use crate::song::EffectKind;

    /// Four entries with a pattern each. It loops to the second, and the last jumps to the third.
    fn song() -> Song {
        let mut song = Song::new(Vec::new(), 1, 8);
        for at in 1..4 {
            let pattern = song.add_pattern(Pattern::new("part", 8));
            song.insert_entry(at, pattern).unwrap();
        }
        let jump = Cell { effects: vec![Some(Effect { kind: EffectKind::Jump, value: 2 })], ..Cell::default() };
        Arc::make_mut(&mut song.patterns[3]).set(7, 0, jump);
        Song { loop_to: 1, ..song }
    }

    /// The patterns of the order, of the loop point and of the jump's goal.
    fn route(song: &Song) -> (Vec<usize>, usize, usize) {
        let patterns: Vec<_> = song.order.iter().map(|entry| entry.pattern).collect();
        let jump = song.patterns[3].cell(7, 0).unwrap().effects().next().unwrap();
        let (loop_point, goal) = (patterns[song.loop_to], patterns[jump.value as usize]);
        (patterns, loop_point, goal)
    }

    #[test]
    fn the_loop_point_and_jumps_stay_on_their_entries() {
        let before = song();
        let mut song = before.clone();
        song.move_entry(0, 3).unwrap();
        assert_eq!(route(&song), (vec![1, 2, 3, 0], 1, 2));
        let mut song = before.clone();
        song.insert_entry(1, 3).unwrap();
        song.move_entry(3, 0).unwrap();
        assert_eq!(route(&song), (vec![2, 0, 3, 1, 3], 1, 2));
        song.remove_entry(3).unwrap();
        assert_eq!(route(&song), (vec![2, 0, 3, 3], 3, 2));
        assert!((0..3).all(|pattern| Arc::ptr_eq(&song.patterns[pattern], &before.patterns[pattern])));
    }

    #[test]
    fn a_loop_of_the_whole_song_stays_one() {
        let mut song = Song { loop_to: 0, ..song() };
        song.move_entry(0, 2).unwrap();
        song.insert_entry(0, 1).unwrap();
        assert_eq!(song.loop_to, 0);
    }

    #[test]
    fn a_copy_of_a_pattern_gets_its_own_name_and_id_and_goes_if_unused() {
        let mut song = song();
        let copy = song.add_pattern(Pattern::clone(&song.patterns[1]));
        assert!(song.patterns[copy].name == "part5" && song.patterns[copy].id != song.patterns[1].id);
        song.remove_entry(1).unwrap();
        song.remove_unused_patterns();
        assert!((0..3).map(|at| &song.pattern_at(at).unwrap().name).eq(["main", "part3", "part4"]));
        assert_eq!(song.patterns.len(), 3);
    }

    #[test]
    fn a_missing_entry_a_missing_pattern_and_the_last_entry_are_refused() {
        let mut song = song();
        let refusals = [song.remove_entry(4), song.move_entry(0, 4), song.move_entry(4, 0)];
        assert_eq!(refusals.map(Result::unwrap_err), ["The order has no position 04; its last is 03"; 3]);
        assert!(song.insert_entry(5, 0).is_err() && song.insert_entry(0, 4).is_err());
        assert!(Song::new(Vec::new(), 1, 8).remove_entry(0).is_err());
    }
}
