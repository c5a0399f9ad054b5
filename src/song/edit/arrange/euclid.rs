//! Euclidean rhythms: so many hits, spread as evenly as they can be over so many steps.

use std::fmt;
use std::ops::RangeInclusive;

use crate::song::{Cell, Pattern};

/// Whether each step is a hit. It has at least one step.
#[derive(Clone, Debug, PartialEq)]
pub struct Rhythm(Vec<bool>);

impl Rhythm {
    /// By Bjorklund's algorithm, which gives each rhythm in the form by which it is known. `hits` is 1 to `steps`.
    pub fn euclidean(hits: usize, steps: usize) -> Self {
        let (mut front, mut back) = ((vec![true], hits), (vec![false], steps - hits));
        while back.1 > usize::from(front.0.len() > 1) {
            let paired = ([&front.0[..], &back.0].concat(), front.1.min(back.1));
            back = if front.1 > back.1 { (front.0, front.1 - back.1) } else { (back.0, back.1 - front.1) };
            front = paired;
        }
        Self([front.0.repeat(front.1), back.0.repeat(back.1)].concat())
    }

    pub fn steps(&self) -> usize {
        self.0.len()
    }

    /// So many steps later.
    pub fn rotated(&self, steps: i32) -> Self {
        let mut rotated = self.0.clone();
        rotated.rotate_right(steps.rem_euclid(self.steps() as i32) as usize);
        Self(rotated)
    }

    /// Writes it again and again over rows of a track, a step every so many, in place of the notes that are there.
    /// Each hit gets the note, the instrument, the velocity and the locks of `hit`. Gives their number.
    pub fn fill(
        &self,
        pattern: &mut Pattern,
        track: usize,
        rows: RangeInclusive<u32>,
        every: usize,
        hit: &Cell,
    ) -> usize {
        let (rest, mut hits) = (Cell::default(), 0);
        for (passed, row) in rows.enumerate() {
            let is_hit = passed % every == 0 && self.0[passed / every % self.steps()];
            let Cell { note, instrument, velocity, locks, .. } = if is_hit { hit } else { &rest };
            pattern.change_cell(row, track, |cell| {
                (cell.note, cell.instrument, cell.velocity, cell.locks) = (*note, *instrument, *velocity, locks.clone())
            });
            hits += usize::from(is_hit);
        }
        hits
    }
}

impl fmt::Display for Rhythm {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|is_hit| formatter.write_str(if *is_hit { "x" } else { "." }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_known_rhythms_have_their_known_forms() {
        for (hits, known) in
            [(3, "x..x..x."), (5, "x.xx.xx."), (5, "x..x..x..x..x..."), (2, "x.x.."), (7, "x.xx.x.xx.x.")]
        {
            assert_eq!(Rhythm::euclidean(hits, known.len()).to_string(), known);
        }
        assert_eq!(Rhythm::euclidean(3, 8).rotated(-1).to_string(), "..x..x.x");
    }

    #[test]
    fn any_two_spans_of_one_length_differ_by_at_most_one_hit() {
        for (hits, steps) in (1..=32).flat_map(|steps| (1..=steps).map(move |hits| (hits, steps))) {
            let twice = Rhythm::euclidean(hits, steps).0.repeat(2);
            assert_eq!((twice.len(), twice[0]), (2 * steps, true));
            for length in 1..=steps {
                let mut counts = twice.windows(length).map(|span| span.iter().filter(|is_hit| **is_hit).count());
                let even = length * hits / steps..=(length * hits).div_ceil(steps);
                assert!(counts.all(|count| even.contains(&count)), "{hits}/{steps}");
            }
        }
    }
}
