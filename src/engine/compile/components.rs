//! Finds the loops of a directed graph.

/// The nodes in dependency order, with those of one loop together. This is Kosaraju's algorithm.
pub fn components(nodes: usize, links: impl Iterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
    let (mut listeners, mut sources) = (vec![Vec::new(); nodes], vec![Vec::new(); nodes]);
    for (from, to) in links {
        listeners[from].push(to);
        sources[to].push(from);
    }
    let mut seen = vec![false; nodes];
    let finished: Vec<_> = (0..nodes).flat_map(|first| post_order(first, &listeners, &mut seen)).collect();
    seen.fill(false);
    let found = finished.into_iter().rev().map(|first| post_order(first, &sources, &mut seen));
    found.filter(|members| !members.is_empty()).collect()
}

/// The nodes that `first` leads to and that have not been seen, each after all that it leads to.
fn post_order(first: usize, leads_to: &[Vec<usize>], seen: &mut [bool]) -> Vec<usize> {
    let (mut order, mut stack) = (Vec::new(), vec![(first, false)]);
    while let Some((node, is_finished)) = stack.pop() {
        if is_finished {
            order.push(node);
        } else if !std::mem::replace(&mut seen[node], true) {
            stack.push((node, true));
            stack.extend(leads_to[node].iter().map(|&next| (next, false)));
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_loop_comes_whole_between_what_feeds_it_and_what_it_feeds() {
        let mut found = components(5, [(3, 0), (1, 3), (3, 2), (2, 1), (4, 2)].into_iter());
        found[1].sort_unstable();
        assert_eq!(found, [vec![4], vec![1, 2, 3], vec![0]]);
    }
}
