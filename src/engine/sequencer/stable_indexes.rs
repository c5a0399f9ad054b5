//! Numbers the tracks, or the order entries, in a way that edits during playback do not change.

use super::song_map::ListMap;

/// Each item's position when playback began. An item that is added later gets the lowest number that is free, so one
/// that is removed and brought back at once gets its own again.
#[derive(Default)]
pub struct StableIndexes<const MOST: usize> {
    /// By position. It is empty until something has moved.
    indexes: Vec<u16>,
}

impl<const MOST: usize> StableIndexes<MOST> {
    /// Numbers everything by its position. It allocates the first time only.
    pub fn reset(&mut self) {
        self.indexes.clear();
        // An edit writes the new list behind the old.
        self.indexes.reserve(2 * MOST);
    }

    pub fn get(&self, position: usize) -> usize {
        index_in(&self.indexes, position)
    }

    /// Gives an item that has come back the number that it had. Another may have that too by now.
    pub fn set(&mut self, position: usize, index: usize) {
        self.indexes.get_mut(position).into_iter().for_each(|own| *own = index as u16);
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.indexes.clone_from(&other.indexes);
    }

    pub fn follow_edit(&mut self, map: &ListMap) {
        let (old_positions, old_count) = (map.old_positions().iter().take(MOST), self.indexes.len());
        let mut is_used = [false; MOST];
        old_positions.clone().flatten().for_each(|old| is_used[self.get(*old).min(MOST - 1)] = true);
        let mut free = (0..MOST).filter(|index| !is_used[*index]);
        for old in old_positions {
            let index = old.map(|old| index_in(&self.indexes[..old_count], old)).or_else(|| free.next());
            self.indexes.push(index.unwrap_or_default().min(MOST - 1) as u16);
        }
        self.indexes.drain(..old_count);
    }
}

fn index_in(indexes: &[u16], position: usize) -> usize {
    indexes.get(position).map_or(position, |index| usize::from(*index))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_item_keeps_its_index_and_a_new_one_gets_the_lowest_that_is_free() {
        let (mut indexes, mut before) = (StableIndexes::<4>::default(), "abc");
        for (after, expected) in
            [("cab", &[2, 0, 1][..]), ("xcab", &[3, 2, 0, 1]), ("xb", &[3, 1]), ("bax", &[1, 0, 3])]
        {
            indexes.follow_edit(&ListMap::between(before.as_bytes(), after.as_bytes()));
            assert_eq!((0..after.len()).map(|position| indexes.get(position)).collect::<Vec<_>>(), expected);
            before = after;
        }
    }
}
