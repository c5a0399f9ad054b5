//! Changes what some positions play, and leaves alone the others that share their patterns.

use crate::song::edit::Outcome;
use crate::song::{Pattern, Song};

impl Song {
    /// The positions that play a pattern.
    pub fn uses_of(&self, pattern: usize) -> impl Iterator<Item = usize> {
        self.order.iter().enumerate().filter(move |(_, entry)| entry.pattern == pattern).map(|(position, _)| position)
    }

    /// Has each position play a changed version of its pattern. Positions that shared a pattern and are changed alike
    /// go on sharing one, which is a copy unless they are all of its uses.
    pub(super) fn replace_patterns(&mut self, changed: impl IntoIterator<Item = (usize, Pattern)>) -> Outcome {
        let mut versions: Vec<Vec<(Pattern, Vec<usize>)>> = vec![Vec::new(); self.patterns.len()];
        for (position, pattern) in changed {
            let index = self.order[position].pattern;
            match versions[index].iter_mut().find(|(version, _)| *version == pattern) {
                Some((_, positions)) => positions.push(position),
                None if pattern == *self.patterns[index] => {}
                None => versions[index].push((pattern, vec![position])),
            }
        }
        for (old, versions) in versions.into_iter().enumerate() {
            for (version, positions) in versions {
                let is_every_use = self.uses_of(old).count() == positions.len();
                let index = if is_every_use { old } else { self.add_pattern(Pattern::clone(&self.patterns[old])) };
                positions.into_iter().for_each(|position| self.order[position].pattern = index);
                self.change_pattern(index, |pattern| {
                    *pattern = Pattern { id: pattern.id, name: std::mem::take(&mut pattern.name), ..version };
                    Ok(())
                })?;
            }
        }
        Ok(())
    }

    /// The pattern at a position that the order has.
    pub(super) fn played_at(&self, position: usize) -> &Pattern {
        &self.patterns[self.order[position].pattern]
    }
}
