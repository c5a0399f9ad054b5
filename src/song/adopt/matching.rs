//! Pairs the items of a new list with those of an old one, by the surest evidence first.

use std::cmp::Ordering;
use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

use super::features::Features;

/// Indexes whatever is kept for both lists.
const OLD: usize = 0;
const NEW: usize = 1;
/// Items that have less than this share of their features in common are not alike.
const LEAST_LIKENESS: f64 = 0.5;
/// Likeness takes each item times each other. Beyond so many features in all, about 0.1 s, it is not looked for.
const MOST_COMPARED: usize = 30_000_000;

pub struct Matching {
    /// For each item of the old list and of the new, its position in the other.
    partners: [Vec<Option<usize>>; 2],
}

impl Matching {
    pub fn new(old_items: usize, new_items: usize) -> Self {
        Self { partners: [vec![None; old_items], vec![None; new_items]] }
    }

    /// By name, then by content, then by place. `names` are the old and the new. `features` is asked about the
    /// positions in the old list (0) and the new (1) that names leave in doubt.
    pub fn of(names: [Vec<&str>; 2], features: impl Fn(usize, &[usize]) -> Vec<Features>) -> Self {
        let mut matching = Self::new(names[OLD].len(), names[NEW].len());
        let mut uses: HashMap<&str, [usize; 2]> = HashMap::new();
        for list in [OLD, NEW] {
            names[list].iter().for_each(|name| uses.entry(name).or_default()[list] += 1);
        }
        let name = |list: usize, position: usize| names[list][position];
        matching.pair_equal(|list, position| {
            let is_clear = uses[name(list, position)] == [1, 1];
            (name(list, position), (!is_clear).then_some(list))
        });
        let left = matching.left();
        if left.iter().any(Vec::is_empty) {
            return matching;
        }
        let known: [HashMap<_, _>; 2] =
            [OLD, NEW].map(|list| left[list].iter().copied().zip(features(list, &left[list])).collect());
        let content = |list: usize, position: usize| &known[list][&position];
        matching.pair_equal(|list, position| (name(list, position), content(list, position)));
        matching.pair_alike(content, |old, new| name(OLD, old) == name(NEW, new));
        matching.pair_equal(name);
        // Empty items are all equal, which says nothing.
        matching.pair_equal(|list, position| Some(content(list, position)).filter(|it| !it.is_empty()).ok_or(list));
        matching.pair_alike(content, |_, _| true);
        matching.pair_by_place();
        matching
    }

    /// For each new item, the position that it had.
    pub fn old_positions(self) -> Vec<Option<usize>> {
        let [_, of_new] = self.partners;
        of_new
    }

    /// Does nothing if either has a partner.
    pub fn pair(&mut self, old: usize, new: usize) {
        if self.partners[OLD].get(old) == Some(&None) && self.partners[NEW][new].is_none() {
            (self.partners[OLD][old], self.partners[NEW][new]) = (Some(new), Some(old));
        }
    }

    /// Pairs items that have the same key, in order. `key` is given the list and a position in it.
    pub fn pair_equal<Key: Eq + Hash>(&mut self, key: impl Fn(usize, usize) -> Key) {
        let [old_left, new_left] = self.left();
        let mut waiting: HashMap<Key, VecDeque<usize>> = HashMap::new();
        old_left.into_iter().for_each(|old| waiting.entry(key(OLD, old)).or_default().push_back(old));
        for new in new_left {
            if let Some(old) = waiting.get_mut(&key(NEW, new)).and_then(VecDeque::pop_front) {
                self.pair(old, new);
            }
        }
    }

    /// Pairs items that follow the same item, or else that have the same position.
    pub fn pair_by_place(&mut self) {
        let mut next_old = 0;
        for new in 0..self.partners[NEW].len() {
            self.pair(next_old, new);
            next_old = self.partners[NEW][new].map_or(next_old, |old| old + 1);
        }
        (0..self.partners[NEW].len()).for_each(|position| self.pair(position, position));
    }

    /// Pairs the most alike first.
    fn pair_alike<'a>(&mut self, content: impl Fn(usize, usize) -> &'a Features, may: impl Fn(usize, usize) -> bool) {
        let left = self.left();
        let [old, new] =
            [OLD, NEW].map(|list| left[list].iter().map(|&it| (it, content(list, it))).collect::<Vec<_>>());
        let size = |items: &[(usize, &Features)]| items.iter().map(|(_, features)| 1 + features.len()).sum::<usize>();
        if size(&old).saturating_mul(new.len()).saturating_add(size(&new).saturating_mul(old.len())) > MOST_COMPARED {
            return;
        }
        let pairs = old.iter().flat_map(|old| new.iter().map(move |new| (old, new)));
        let mut pairs: Vec<_> = pairs
            .filter(|(old, new)| may(old.0, new.0))
            .map(|(old, new)| (likeness(old.1, new.1), old.0, new.0))
            .filter(|(likeness, ..)| *likeness >= LEAST_LIKENESS)
            .collect();
        pairs.sort_by(|first, second| second.0.total_cmp(&first.0));
        pairs.into_iter().for_each(|(_, old, new)| self.pair(old, new));
    }

    /// The positions in each list that have no partner yet.
    fn left(&self) -> [Vec<usize>; 2] {
        self.partners.each_ref().map(|partners| (0..partners.len()).filter(|&it| partners[it].is_none()).collect())
    }
}

/// The share of their features that both have, from 0 to 1.
fn likeness(first: &Features, second: &Features) -> f64 {
    let (mut in_first, mut in_second, mut common) = (0, 0, 0);
    while let (Some(one), Some(other)) = (first.get(in_first), second.get(in_second)) {
        let order = one.cmp(other);
        in_first += usize::from(order != Ordering::Greater);
        in_second += usize::from(order != Ordering::Less);
        common += usize::from(order == Ordering::Equal);
    }
    2.0 * common as f64 / (first.len() + second.len()).max(1) as f64
}
