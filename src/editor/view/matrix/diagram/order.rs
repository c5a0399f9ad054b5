//! Sorts the units of each layer so that few links cross, by sweeps that move each to the mean of its neighbours.

use super::layers::{Layers, Link, Slot};
use super::nodes::Node;

const SWEEPS: usize = 4;

pub fn sort(layers: &mut Layers, nodes: &[Node]) {
    let mut ranks = Ranks::of(layers, nodes);
    let mut best: Option<(usize, Layers)> = None;
    for _ in 0..SWEEPS {
        for depth in 1..layers.units.len() {
            ranks.sort(&mut layers.units[depth], layers.links[depth].iter().map(|link| (link.from.0, link.to)));
            sort_shared_inputs(&mut layers.links[depth], &ranks, nodes);
        }
        let crossings = layers.links.iter().map(|links| ranks.crossings(links)).sum();
        if crossings == 0 {
            return;
        }
        if best.as_ref().is_none_or(|(fewest, _)| crossings < *fewest) {
            best = Some((crossings, layers.clone()));
        }
        for depth in (1..layers.units.len()).rev() {
            ranks.sort(&mut layers.units[depth - 1], layers.links[depth].iter().map(|link| (link.to.0, link.from)));
        }
    }
    best.into_iter().for_each(|(_, best)| *layers = best);
}

/// About the line on which each unit will start.
struct Ranks {
    tops: Vec<usize>,
    heights: Vec<usize>,
    /// Room for each unit's sum and count of neighbours.
    pulls: Vec<(usize, usize)>,
}

impl Ranks {
    fn of(layers: &Layers, nodes: &[Node]) -> Self {
        let count = layers.unit_count;
        let heights = (0..count).map(|unit| nodes.get(unit).map_or(1, |node| node.size().1)).collect();
        let mut ranks = Self { tops: vec![0; count], heights, pulls: vec![(0, 0); count] };
        layers.units.iter().for_each(|units| ranks.stack(units));
        ranks
    }

    fn at(&self, (unit, port): Slot) -> usize {
        self.tops[unit] + port
    }

    fn stack(&mut self, units: &[usize]) {
        let mut top = 0;
        for &unit in units {
            (self.tops[unit], top) = (top, top + self.heights[unit]);
        }
    }

    /// A unit with no neighbour on that side stays behind the one above it.
    fn sort(&mut self, units: &mut [usize], neighbours: impl Iterator<Item = (usize, Slot)>) {
        units.iter().for_each(|unit| self.pulls[*unit] = (0, 0));
        for (unit, neighbour) in neighbours {
            self.pulls[unit] = (self.pulls[unit].0 + self.at(neighbour), self.pulls[unit].1 + 1);
        }
        let mut latest = 0;
        let mean = |&unit: &usize| {
            latest = (self.pulls[unit].0 * 1000).checked_div(self.pulls[unit].1).unwrap_or(latest);
            (latest, unit)
        };
        let mut means: Vec<_> = units.iter().map(mean).collect();
        means.sort_by_key(|(mean, _)| *mean);
        units.iter_mut().zip(means).for_each(|(place, (_, unit))| *place = unit);
        self.stack(units);
    }

    fn crossings(&self, links: &[Link]) -> usize {
        let mut ends: Vec<_> = links.iter().map(|link| (self.at(link.from), self.at(link.to))).collect();
        ends.sort_unstable();
        let (mut above, mut count) = (Vec::new(), 0);
        for (_, to) in ends {
            let place = above.partition_point(|other| *other <= to);
            count += above.len() - place;
            above.insert(place, to);
        }
        count
    }
}

/// Pipes into one input may take its lines in any order, so they take that of their sources.
fn sort_shared_inputs(links: &mut [Link], ranks: &Ranks, nodes: &[Node]) {
    let input = |link: &Link| (link.to.0, nodes.get(link.to.0).map(|node| &node.inputs[link.to.1].0));
    links.sort_by_key(|link| link.to);
    for shared in links.chunk_by_mut(|one, next| input(one) == input(next)) {
        let first = shared[0].to.1;
        shared.sort_by_key(|link| ranks.at(link.from));
        shared.iter_mut().zip(first..).for_each(|(link, line)| link.to.1 = line);
    }
}
