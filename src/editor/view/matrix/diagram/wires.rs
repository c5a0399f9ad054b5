//! Routes the links between two layers. Each output has one upright run, which all of its pipes share.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::layers::{Link, Slot};
use super::nodes::WireKind;

/// It runs right from `from`, up or down in the column `turn`, and right again to just before `to`.
#[derive(Clone, Debug, PartialEq)]
pub struct Wire {
    pub from: (usize, usize),
    pub turn: usize,
    pub to: (usize, usize),
    pub kind: WireKind,
    /// Wires of one output join where they meet. Others cross.
    pub output: Slot,
    /// Their positions in the graph.
    pub pipes: Vec<usize>,
}

struct Run {
    output: Slot,
    start: usize,
    top: usize,
    bottom: usize,
}

/// For each output that has to turn, the column of its run, counted from the left of the gap.
pub fn columns(links: &[Link], line_of: impl Fn(Slot) -> usize) -> HashMap<Slot, usize> {
    let mut runs: BTreeMap<Slot, Run> = BTreeMap::new();
    for link in links {
        let (start, end) = (line_of(link.from), line_of(link.to));
        let run = runs.entry(link.from).or_insert(Run { output: link.from, start, top: start, bottom: start });
        (run.top, run.bottom) = (run.top.min(end), run.bottom.max(end));
    }
    let mut runs: Vec<Run> = runs.into_values().filter(|run| run.top < run.bottom).collect();
    // In this order, runs that go the same way do not cross.
    runs.sort_by_key(|run| if run.top < run.start { (0, run.start) } else { (1, usize::MAX - run.start) });
    let entering: HashMap<usize, Slot> = links.iter().map(|link| (line_of(link.to), link.from)).collect();
    let mut columns = HashMap::default();
    let mut placed: Vec<(Run, usize)> = Vec::new();
    while !runs.is_empty() {
        // A wire must have left a line before another takes it.
        let waited_for: Vec<Slot> =
            runs.iter().filter_map(|run| entering.get(&run.start).copied().filter(|it| *it != run.output)).collect();
        let run = runs.remove(runs.iter().position(|run| !waited_for.contains(&run.output)).unwrap_or(0));
        let overlapping = placed.iter().filter(|(other, _)| other.top <= run.bottom && run.top <= other.bottom);
        let column = overlapping.map(|(_, column)| column + 1).max().unwrap_or(0);
        columns.insert(run.output, column);
        placed.push((run, column));
    }
    columns
}
