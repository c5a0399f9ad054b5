//! The fewest insertions, removals and replacements that turn one sequence into another (Ukkonen's algorithm).
//!
//! A replacement counts as one edit, so that changing an entry among many equal ones shifts none of the others.

/// The time is this times the length at worst, and the memory its square. Sequences that differ more share only their
/// start and their end.
const MOST_EDITS: usize = 500;

/// How far into both sequences a path of edits has come.
type Point = (usize, usize);

/// The old and the new position of each item that those edits leave alone.
pub fn kept_items<T: PartialEq>(old: &[T], new: &[T]) -> Vec<Point> {
    let start = equal_run(old.iter(), new.iter());
    let end = equal_run(old[start..].iter().rev(), new[start..].iter().rev());
    let middle = search(&old[start..old.len() - end], &new[start..new.len() - end]);
    let ends = (0..start).map(|at| (at, at)).chain((1..=end).map(|back| (old.len() - back, new.len() - back)));
    ends.chain(middle.into_iter().map(|(old, new)| (start + old, start + new))).collect()
}

/// The end of a path: its last edit, and the run of equal items after that.
#[derive(Clone, Copy)]
struct Run {
    start: Point,
    length: usize,
    /// The run before it, among those with one edit less.
    previous: usize,
}

fn search<T: PartialEq>(old: &[T], new: &[T]) -> Vec<Point> {
    let run = |start: Point, previous| Run { start, length: equal_run(&old[start.0..], &new[start.1..]), previous };
    let end = |run: &Run| (run.start.0 + run.length, run.start.1 + run.length);
    // For each number of edits, the furthest run on each diagonal, from the most removals to the most insertions.
    let mut levels = vec![vec![Some(run((0, 0), 0))]];
    for edits in 1..=MOST_EDITS + 1 {
        let last = &levels[edits - 1];
        if let Some(mut at) = last.iter().position(|run| run.as_ref().map(end) == Some((old.len(), new.len()))) {
            let mut kept = Vec::new();
            while let Some(Run { start, length, previous }) = levels.pop().and_then(|level| level[at]) {
                at = previous;
                kept.extend((0..length).map(|step| (start.0 + step, start.1 + step)));
            }
            return kept;
        }
        let furthest = |diagonal: usize| {
            // A removal, an insertion and a replacement. Of those that come equally far, the last is taken.
            let moves = [(0, (1, 0)), (2, (0, 1)), (1, (1, 1))].into_iter().filter_map(|(back, step)| {
                let previous = diagonal.checked_sub(back)?;
                let from = end(last.get(previous)?.as_ref()?);
                Some(((from.0 + step.0, from.1 + step.1), previous))
            });
            let within = moves.filter(|(point, _)| point.0 <= old.len() && point.1 <= new.len());
            within.max_by_key(|(point, _)| point.0).map(|(start, previous)| run(start, previous))
        };
        levels.push((0..=2 * edits).map(furthest).collect());
    }
    Vec::new()
}

fn equal_run<T: PartialEq>(first: impl IntoIterator<Item = T>, second: impl IntoIterator<Item = T>) -> usize {
    first.into_iter().zip(second).take_while(|(one, other)| one == other).count()
}
