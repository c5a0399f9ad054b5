//! Puts each node into a layer, and cuts each edge into links from one layer to the next.

use foldhash::HashMap;

use super::nodes::{Routing, WireKind};

/// A unit, and a position among its inputs or its outputs. The first units are the nodes. Each of the others carries
/// one output's pipes through a layer.
pub type Slot = (usize, usize);

#[derive(Clone)]
pub struct Link {
    pub from: Slot,
    pub to: Slot,
    pub kind: WireKind,
    pub pipes: Vec<usize>,
}

/// Layers count from the right, where the output is.
#[derive(Clone)]
pub struct Layers {
    /// The units of each layer, from the top down.
    pub units: Vec<Vec<usize>>,
    /// The links that leave each layer.
    pub links: Vec<Vec<Link>>,
    pub unit_count: usize,
}

impl Layers {
    pub fn of(routing: &Routing) -> Self {
        let depths = depths(routing);
        let count = depths.iter().max().map_or(0, |deepest| deepest + 1);
        let mut layers =
            Self { units: vec![Vec::new(); count], links: vec![Vec::new(); count], unit_count: depths.len() };
        depths.iter().enumerate().for_each(|(node, depth)| layers.units[*depth].push(node));
        // For an output and a layer, the link by which its pipes leave that layer to pass through the next.
        let mut passing: HashMap<(Slot, usize), usize> = HashMap::default();
        for edge in &routing.edges {
            let (mut from, last) = (edge.from, depths[edge.to.0] + 1);
            for depth in (last + 1..=depths[edge.from.0]).rev() {
                let index = *passing.entry((edge.from, depth)).or_insert_with(|| {
                    layers.units[depth - 1].push(layers.unit_count);
                    layers.links[depth].push(Link {
                        from,
                        to: (layers.unit_count, 0),
                        kind: edge.kind,
                        pipes: Vec::new(),
                    });
                    layers.unit_count += 1;
                    layers.links[depth].len() - 1
                });
                let link = &mut layers.links[depth][index];
                link.pipes.push(edge.pipe);
                (link.kind, from) = (link.kind.min(edge.kind), link.to);
            }
            layers.links[last].push(Link { from, to: edge.to, kind: edge.kind, pipes: vec![edge.pipe] });
        }
        layers
    }
}

/// Each node lies as far right as its listeners let it, so a modulator stands next to what it moves.
fn depths(routing: &Routing) -> Vec<usize> {
    let count = routing.nodes.len();
    let (mut feeders, mut listeners) = (vec![Vec::new(); count], vec![0_usize; count]);
    for edge in &routing.edges {
        feeders[edge.to.0].push(edge.from.0);
        listeners[edge.from.0] += 1;
    }
    let ends: Vec<usize> = (0..count).filter(|node| listeners[*node] == 0).collect();
    let (mut depths, mut ready) = (vec![0; count], ends.clone());
    while let Some(node) = ready.pop() {
        for &feeder in &feeders[node] {
            depths[feeder] = depths[feeder].max(depths[node] + 1);
            listeners[feeder] -= 1;
            ready.extend((listeners[feeder] == 0).then_some(feeder));
        }
    }
    // What leads nowhere stands just after its sources, or else before the output.
    for &node in &ends[1..] {
        depths[node] = feeders[node].iter().map(|feeder| depths[*feeder] - 1).min().unwrap_or(1);
    }
    depths
}
