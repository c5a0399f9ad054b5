//! Gives each unit its line: level with what it feeds where there is room, so that the sound's path runs straight.

use foldhash::HashMap;

use super::layers::{Layers, Link, Slot};
use super::nodes::Node;

/// The line of each unit's first input and first output.
pub fn port_lines(layers: &Layers, nodes: &[Node]) -> Vec<usize> {
    let mut lines = vec![0; layers.unit_count];
    for (units, links) in layers.units.iter().zip(&layers.links) {
        let mut gap = Gap { entering: HashMap::default(), placed: HashMap::default() };
        let mut leaving: HashMap<usize, Vec<&Link>> = HashMap::default();
        for link in links {
            gap.entering.insert(lines[link.to.0] + link.to.1, link.from);
            leaving.entry(link.from.0).or_default().push(link);
        }
        let mut free = 0;
        for &unit in units {
            let (border, height) = nodes.get(unit).map_or((0, 1), |node| (node.first_port_line(), node.size().1));
            let links = leaving.remove(&unit).unwrap_or_default();
            let level =
                links.iter().map(|link| (link.kind, (lines[link.to.0] + link.to.1).saturating_sub(link.from.1)));
            let mut line = level.min().map_or(0, |(_, line)| line).max(free + border);
            while !gap.try_place(&links, line) {
                line += 1;
            }
            (lines[unit], free) = (line, line - border + height);
        }
    }
    lines
}

/// Between two layers, an output that starts on the line where another's wire ends must turn off before that one turns
/// in. Outputs that all wait for each other in this way could not be routed.
struct Gap {
    /// By line, the output whose wire ends there.
    entering: HashMap<usize, Slot>,
    /// The line of each output so far.
    placed: HashMap<Slot, usize>,
}

impl Gap {
    fn try_place(&mut self, links: &[&Link], line: usize) -> bool {
        self.placed.extend(links.iter().map(|link| (link.from, line + link.from.1)));
        let next = |output: &Slot| self.entering.get(self.placed.get(output)?).copied().filter(|next| next != output);
        let is_in_circle = |link: &&Link| {
            std::iter::successors(next(&link.from), next).take(self.placed.len()).any(|output| output == link.from)
        };
        !links.iter().any(is_in_circle)
    }
}
