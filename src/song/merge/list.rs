//! Merges what was added to a list, removed from it and moved within it.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use super::versions::{Merged, Versions};

/// The items of the merged list, in order, each in its three versions. An added item is all three of its own.
///
/// Each list has each key once. It is a conflict if one side removes what the other has changed or moved, or if both
/// add, remove or move the same item.
pub fn align<Key: Copy + Ord + Hash, Item: Copy>(
    lists: Versions<Vec<(Key, Item)>>,
    is_same: impl Fn(Item, Item) -> bool,
    name: impl Fn(Item) -> String,
) -> Merged<Vec<Versions<Item>>> {
    let has_same_keys = |list: &[(Key, Item)]| list.iter().map(|it| it.0).eq(lists.from.iter().map(|it| it.0));
    if has_same_keys(&lists.to) && has_same_keys(&lists.present) {
        return Ok((0..lists.from.len()).map(|at| lists.as_ref().map(|list| list[at].1)).collect());
    }
    let positions = lists.as_ref().map(|list| list.iter().map(|it| it.0).zip(0..).collect::<HashMap<Key, usize>>());
    let [changed, edited] = [&lists.to, &lists.present].map(|list| Placement::of(list, &positions.from));
    let find = |key: &Key| positions.as_ref().map(|positions| positions.get(key).copied());
    let added = lists.to.iter().chain(&lists.present).filter(|(key, _)| !positions.from.contains_key(key));
    let mut merged = Vec::new();
    for &(key, item) in lists.from.iter().chain(added) {
        let (to, present) = (|at: usize| lists.to[at].1, |at: usize| lists.present[at].1);
        let (by_change, by_edits) = (changed.slots.get(&key), edited.slots.get(&key));
        match (find(&key).into_array(), by_change, by_edits) {
            ([Some(at), Some(in_to), Some(in_present)], None, slot)
            | ([Some(at), Some(in_to), Some(in_present)], slot, None) => {
                let versions = Versions { from: item, to: to(in_to), present: present(in_present) };
                merged.push((slot.copied().unwrap_or((at + 1, None)), key, versions));
            }
            ([None, ..], Some(slot), None) | ([None, ..], None, Some(slot)) => {
                merged.push((*slot, key, Versions::all(item)))
            }
            ([Some(_), Some(at), None], None, _) if is_same(item, to(at)) => {}
            ([Some(_), None, Some(at)], _, None) if is_same(item, present(at)) => {}
            (positions, ..) => return Err(name(positions[2].map_or(item, present))),
        }
    }
    merged.sort_unstable_by_key(|(slot, ..)| *slot);
    // Two moves that cross may cancel each other, and then one would be lost.
    let moved = |by: &Placement<Key>| {
        let moved = merged.iter().enumerate().filter(|(_, (_, key, _))| by.slots.contains_key(key));
        moved.filter_map(|(at, (_, key, _))| Some((at, find(key).transpose()?))).collect::<Vec<_>>()
    };
    let moved_by_edits = moved(&edited);
    for (at, was) in moved(&changed) {
        let loses_a_move = |(other_at, other): &(usize, Versions<usize>)| {
            let came_first = was.from < other.from;
            let is_swapped = (was.to < other.to) != came_first || (was.present < other.present) != came_first;
            is_swapped && (at < *other_at) == came_first
        };
        if moved_by_edits.iter().any(loses_a_move) {
            return Err(name(merged[at].2.present));
        }
    }
    Ok(merged.into_iter().map(|(.., versions)| versions).collect())
}

/// Tells equal keys apart by counting them, for a list whose items have no ids.
pub fn with_occurrences<Key: Copy + Eq + Hash, Item>(
    items: impl Iterator<Item = (Key, Item)>,
) -> Vec<((Key, usize), Item)> {
    let mut counts = HashMap::new();
    items.map(|(key, item)| ((key, *counts.entry(key).and_modify(|count| *count += 1).or_insert(0)), item)).collect()
}

/// Sorts an item into the merged list: by how many original items come before it, then by the first key of the run
/// that was put there, and its place in that run. So it does not matter which side is which.
type Slot<Key> = (usize, Option<(Key, usize)>);

/// Where one side has put the items that it added or moved.
struct Placement<Key> {
    slots: HashMap<Key, Slot<Key>>,
}

impl<Key: Copy + Eq + Hash> Placement<Key> {
    fn of<Item>(list: &[(Key, Item)], original: &HashMap<Key, usize>) -> Self {
        let unmoved = longest_rising(list.iter().filter_map(|(key, _)| original.get(key).copied()));
        let (mut slots, mut items_before, mut run) = (HashMap::new(), 0, None);
        for (index, (key, _)) in list.iter().enumerate() {
            match original.get(key).filter(|position| unmoved.contains(position)) {
                Some(position) => (items_before, run) = (position + 1, None),
                None => _ = slots.insert(*key, (items_before, Some((*run.get_or_insert(*key), index)))),
            }
        }
        Self { slots }
    }
}

/// The members of a longest rising subsequence.
fn longest_rising(numbers: impl Iterator<Item = usize>) -> HashSet<usize> {
    // The lowest end that a subsequence of each length can have, and what comes before each number in its own.
    let (mut ends, mut previous) = (Vec::new(), HashMap::new());
    for number in numbers {
        let length = ends.partition_point(|end| *end < number);
        previous.extend(ends[..length].last().map(|before| (number, *before)));
        ends.splice(length..ends.len().min(length + 1), [number]);
    }
    std::iter::successors(ends.last().copied(), |number| previous.get(number).copied()).collect()
}
