//! The order that a subsong gets, and the jumps and breaks that lead Pintrack along the tracker's route.

use super::drafts::{Flow, Wanted};
use super::route::{Place, Step, Subsong};
use super::source::{Cell, Command, Entry, Source};
use crate::song::EffectKind::{Break, GoOn, Jump};

/// The module's positions that the song's order has, in that order.
pub struct Order {
    pub positions: Vec<usize>,
    /// For each of the module's positions, where it is among those.
    places: Vec<Option<usize>>,
}

impl Order {
    /// The first subsong keeps the whole list up to the mark that ends it. Any other has only what it plays.
    pub fn of(source: &Source, subsong: &Subsong, is_first: bool) -> Self {
        let mut is_kept = vec![false; source.order.len()];
        subsong.steps.iter().for_each(|step| is_kept[step.at.position] = true);
        if is_first {
            let last = is_kept.iter().rposition(|is_played| *is_played).unwrap_or(0);
            let end = (last..is_kept.len()).find(|at| source.order[*at] == Entry::End).unwrap_or(is_kept.len());
            (0..end).for_each(|position| is_kept[position] = source.pattern_at(position).is_some());
        }
        let from_start = (subsong.start()..is_kept.len()).chain(0..subsong.start());
        let positions: Vec<_> = from_start.filter(|position| is_kept[*position]).collect();
        let mut places = vec![None; source.order.len()];
        positions.iter().enumerate().for_each(|(place, position)| places[*position] = Some(place));
        Self { positions, places }
    }

    /// The start for a position that it does not have.
    pub fn place_of(&self, position: usize) -> usize {
        self.places.get(position).copied().flatten().unwrap_or(0)
    }

    /// The effects that lead from a step to the next, or end the song there.
    pub fn flow(&self, source: &Source, step: &Step, is_last: bool) -> Option<Flow> {
        let (_, pattern) = source.pattern_at(step.at.position).filter(|_| !step.is_loop || is_last)?;
        let [at, next] = [step.at, step.next].map(|it| Place { position: self.place_of(it.position), row: it.row });
        let [jumps, breaks] = [Command::Jump, Command::Break].map(|it| last_with(&pattern.rows[at.row], it));
        let is_last_row = at.row + 1 == pattern.rows.len();
        if !is_last && !is_last_row && (jumps, breaks) == (None, None) && next == (Place { row: at.row + 1, ..at }) {
            return Some(Flow::default());
        }
        // A song ends at a jump back, or past its order.
        let runs_out = at.position + 1 == self.positions.len() && jumps.is_none();
        let goal = if is_last && (runs_out || next > at) { self.positions.len() } else { next.position };
        let needs_jump = jumps.is_some() || goal != at.position + 1;
        let needs_break = breaks.is_some() || (next.row > 0 && !is_last) || !(is_last_row || needs_jump);
        let track = jumps.or(breaks).unwrap_or(0);
        let mut effects = vec![
            (track, Wanted::setting(Jump, goal as u32, !needs_jump)),
            (breaks.unwrap_or(track), Wanted::setting(Break, next.row as u32, !needs_break)),
        ];
        if next <= at && !is_last {
            effects.push((track, Wanted::exactly(GoOn, 0)));
        }
        Some(Flow(effects))
    }

    /// The jump and the break of a row that the subsong never plays, as they are written.
    pub fn stated_flow(&self, cells: &[(usize, Cell)]) -> Flow {
        let translate = |(track, cell): &(usize, Cell)| match cell.effect? {
            (Command::Jump, goal) => Some((*track, Wanted::exactly(Jump, self.place_of(goal.into()) as u32))),
            (Command::Break, row) => Some((*track, Wanted::exactly(Break, row.into()))),
            _ => None,
        };
        Flow(cells.iter().filter_map(translate).collect())
    }
}

fn last_with(cells: &[(usize, Cell)], command: Command) -> Option<usize> {
    cells.iter().rfind(|(_, cell)| cell.effect.is_some_and(|effect| effect.0 == command)).map(|(channel, _)| *channel)
}
