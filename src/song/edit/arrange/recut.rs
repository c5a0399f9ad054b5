//! Splitting a pattern and joining two, such that the song plays as it did.

use std::sync::Arc;

use super::route::{Parts, loops};
use crate::song::edit::Outcome;
use crate::song::{Condition, Effect, EffectKind, OrderEntry, Pattern, PatternId, Song, limits};

impl Song {
    /// Splits the pattern at a position above a row, wherever it plays. Gives the position that the row then has.
    pub fn split_pattern(&mut self, position: usize, row: u32) -> Outcome<usize> {
        let (before, index) = (self.clone(), self.order[position].pattern);
        let whole = &before.patterns[index];
        if !(1..whole.rows).contains(&row) {
            return Err("Put the cursor on the row with which the second pattern is to begin".into());
        }
        if let Some((end, _)) = loops(whole).find(|(end, back)| (end.saturating_sub(*back) + 1..=*end).contains(&row)) {
            return Err(format!("The loop on row {end:02} goes back over this row, and cannot leave its pattern"));
        }
        self.check_swing(row)?;
        let refusal = |cause| format!("{} cannot be split: {cause}", whole.name);
        before.check_timings(whole).and_then(|()| before.check_passes(index)).map_err(refusal)?;
        // A scene goes on playing the whole.
        let first = if self.is_in_a_scene(index) { self.add_pattern(whole.part(0, row)) } else { index };
        if first == index {
            self.patterns[index] = Arc::new(whole.part(0, row));
        }
        let second = self.add_pattern(whole.part(row, whole.rows));
        let mut parts = Parts::default();
        for (position, entry) in std::mem::take(&mut self.order).into_iter().enumerate() {
            let rest = (entry.pattern == index).then(|| OrderEntry { muted: entry.muted, ..OrderEntry::new(second) });
            parts.0.extend([(position, 0)].into_iter().chain(rest.as_ref().map(|_| (position, row))));
            let pattern = if entry.pattern == index { first } else { entry.pattern };
            self.order.extend([OrderEntry { pattern, ..entry }].into_iter().chain(rest));
        }
        let added = self.order.len() - before.order.len();
        self.redirect(|old| if old < before.order.len() { parts.in_parts((old, 0)).0 } else { old + added });
        self.keep_route(&before, |at| parts.in_parts(at), |at| parts.in_wholes(at))?;
        Ok(parts.in_parts((position, row)).0)
    }

    /// Joins the pattern at a position with the next, there and wherever else the same two can be joined. Gives the
    /// position that it then has.
    pub fn join_patterns(&mut self, position: usize) -> Outcome<usize> {
        let before = self.clone();
        before.check_join(position)?;
        let pair = |at: usize| before.order.get(at + 1).map(|next| [before.order[at].pattern, next.pattern]);
        let [first, second] = [position, position + 1].map(|at| before.played_at(at));
        let mut parts = Parts::default();
        self.order.clear();
        while let Some(entry) = before.order.get(parts.0.len()) {
            let at = parts.0.len();
            let is_joined = pair(at) == pair(position) && at + 1 != position && before.check_join(at).is_ok();
            parts.0.push((self.order.len(), 0));
            parts.0.extend(is_joined.then_some((self.order.len(), first.rows)));
            let pattern = if is_joined { before.patterns.len() } else { entry.pattern };
            self.order.push(OrderEntry { pattern, ..entry.clone() });
        }
        self.add_pattern(first.followed_by(second));
        [first.id, second.id].into_iter().for_each(|id| self.drop_if_unused(id));
        if self.position_of(first.id).is_none() {
            self.patterns.last_mut().into_iter().for_each(|joined| Arc::make_mut(joined).name.clone_from(&first.name));
        }
        let removed = before.order.len() - self.order.len();
        self.redirect(|old| parts.0.get(old).map_or_else(|| old - removed, |(whole, _)| *whole));
        self.keep_route(&before, |at| parts.in_wholes(at), |at| parts.in_parts(at))?;
        self.check_passes(self.order[parts.0[position].0].pattern)
            .map_err(|cause| not_joined(first, second, &cause))?;
        Ok(parts.0[position].0)
    }

    /// Says why the position and the next cannot be one.
    fn check_join(&self, position: usize) -> Outcome {
        let next = self.order.get(position + 1).ok_or("This is the last position, so no pattern follows it")?;
        let (first, second) = (self.played_at(position), self.played_at(position + 1));
        let differs = |track: &usize| self.is_block_muted(position, *track) != next.muted.contains(*track);
        let check_own =
            |index: usize| self.check_timings(&self.patterns[index]).and_then(|()| self.check_passes(index));
        let cause = if first.rows + second.rows > *limits::ROWS.end() {
            format!("a pattern has at most {} rows", limits::ROWS.end())
        } else if self.loop_to == position + 1 {
            "the song loops to the second".into()
        } else if let Some(section) = &next.section {
            format!("the section {section} begins with the second")
        } else if let Some(track) = (0..self.tracks.len()).find(differs) {
            format!("track {} is muted in only one of them", self.tracks[track].name)
        } else if self.time_signature_of(first) != self.time_signature_of(second) {
            "their time signatures differ".into()
        } else if let Err(cause) = [self.order[position].pattern, next.pattern].into_iter().try_for_each(check_own) {
            cause
        } else {
            return self.check_swing(first.rows);
        };
        Err(not_joined(first, second, &cause))
    }

    /// A track starts afresh with each new pattern, so one with a timing would come to other rows.
    fn check_timings(&self, pattern: &Pattern) -> Outcome {
        pattern.timings.keys().next().map_or(Ok(()), |track| {
            Err(format!(
                "track {} has a length, speed or offset of its own in {}",
                self.tracks[*track].name, pattern.name
            ))
        })
    }

    /// Passes are counted while one pattern repeats, so they would be counted otherwise.
    fn check_passes(&self, index: usize) -> Outcome {
        let pattern = &self.patterns[index];
        let is_next = |position| self.order[self.position_after(position)].pattern == index;
        let may_repeat = pattern.has_jumps() || loops(pattern).next().is_some() || self.uses_of(index).any(is_next);
        match pattern.cells().find(|(.., cell)| may_repeat && cell.effects().any(counts_passes)) {
            Some((row, track, _)) => Err(format!(
                "the condition on row {row:02} of track {} would count other passes",
                self.tracks[track].name
            )),
            None => Ok(()),
        }
    }

    /// Swing delays the odd rows of each pattern, so no row may go from even to odd.
    fn check_swing(&self, rows_before: u32) -> Outcome {
        let effects = self.patterns.iter().flat_map(|pattern| pattern.cells()).flat_map(|(.., cell)| cell.effects());
        let mut swings = effects.filter(|effect| effect.kind == EffectKind::Swing && effect.value > 0);
        match rows_before % 2 == 1 && swings.next().is_some() {
            true => {
                Err("The song has swing, which would fall on other rows: the first pattern needs an even length".into())
            }
            false => Ok(()),
        }
    }

    fn drop_if_unused(&mut self, id: PatternId) {
        let is_unused = |index: &usize| self.uses_of(*index).next().is_none() && !self.is_in_a_scene(*index);
        let Some(index) = self.position_of(id).filter(is_unused) else { return };
        self.patterns.remove(index);
        self.pattern_uses_mut().for_each(|pattern| *pattern -= usize::from(*pattern > index));
    }
}

fn not_joined(first: &Pattern, second: &Pattern, cause: &str) -> String {
    format!("{} and {} cannot be joined: {cause}", first.name, second.name)
}

fn counts_passes(effect: Effect) -> bool {
    effect.kind == EffectKind::Pass
        || effect.kind == EffectKind::If && matches!(Condition::of(effect.value), Some((Condition::FirstPass, _)))
}

impl Pattern {
    /// Its rows from `top` up to `end`.
    fn part(&self, top: u32, end: u32) -> Self {
        let (mut part, moved) = (self.clone(), |row: u32| (top..end).contains(&row).then(|| row - top));
        part.rearrange(|row, track, cell| Some((moved(row)?, track, cell)));
        part.move_texts(moved);
        Self { rows: end - top, ..part }
    }

    fn followed_by(&self, second: &Self) -> Self {
        let mut joined = Self { rows: self.rows + second.rows, ..self.clone() };
        for (row, track, cell) in second.cells() {
            let mut cell = cell.clone();
            // A loop that reached back beyond its pattern's first row must still stop there.
            for effect in cell.effects.iter_mut().flatten().filter(|effect| effect.kind == EffectKind::Loop) {
                effect.value = (effect.value >> 8).min(row) << 8 | effect.value & 0xFF;
            }
            joined.set(self.rows + row, track, cell);
        }
        second.texts().for_each(|(row, kind, text)| joined.set_text(self.rows + row, kind, text));
        joined
    }
}
