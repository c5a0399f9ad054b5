//! Keeps jumps, breaks and ramps leading where they led, once rows have gone to other positions.

use crate::song::edit::Outcome;
use crate::song::{Effect, EffectKind, Pattern, Song};

/// A position in the order, and a row there.
type Place = (usize, u32);

/// For each position of an order of parts, the place in an order of whole patterns at which it begins.
#[derive(Default)]
pub struct Parts(pub Vec<Place>);

impl Parts {
    pub fn in_wholes(&self, (part, row): Place) -> Place {
        (self.0[part].0, self.0[part].1 + row)
    }

    pub fn in_parts(&self, place: Place) -> Place {
        let part = self.0.partition_point(|start| *start <= place) - 1;
        (part, place.1 - self.0[part].1)
    }
}

/// A point of an automation curve.
#[derive(Clone, Copy)]
struct Point {
    row: u32,
    /// Its row with its delay.
    time: f64,
    effect: Effect,
}

impl Song {
    /// The two functions take a place of the song `before` to this one, and back.
    pub(super) fn keep_route(
        &mut self,
        before: &Song,
        new_place: impl Fn(Place) -> Place,
        old_place: impl Fn(Place) -> Place,
    ) -> Outcome {
        let exits: Vec<_> = self.patterns.iter().map(|pattern| pattern.exit_rows()).collect();
        let mut versions: Vec<_> = (0..self.order.len()).map(|position| self.played_at(position).clone()).collect();
        let mut goals = vec![(self.loop_to, 0)];
        for (position, entry) in self.order.iter().enumerate() {
            for &row in &exits[entry.pattern] {
                let goal = before.goal_of(old_place((position, row))).map(&new_place);
                goals.extend(goal);
                if goal != self.goal_of((position, row)) {
                    versions[position].lead_to((position, row), goal.unwrap_or((self.order.len(), 0)), self)?;
                }
            }
        }
        for track in (0..self.tracks.len()).filter(|track| self.tracks[*track].automates.is_some()) {
            for position in (0..self.order.len()).filter(|position| !self.is_block_muted(*position, track)) {
                let last = points(self.played_at(position), track).next_back();
                if let Some(ramp) = last.filter(|point| point.effect.kind == EffectKind::Ramp) {
                    let old_end = before.end_of_ramp(old_place((position, ramp.row)), track);
                    self.keep_ramp(&mut versions, (position, track), ramp, old_end, &goals)?;
                }
            }
        }
        self.replace_patterns(versions.into_iter().enumerate())
    }

    /// Where the jump and the break of a row lead. `None` if that is past the end of the order.
    fn goal_of(&self, (position, row): Place) -> Option<Place> {
        let pattern = self.played_at(position);
        let goal = pattern.last_value(row, EffectKind::Jump).map_or(position + 1, |goal| goal as usize);
        let rows = self.pattern_at(goal)?.rows;
        Some((goal, pattern.last_value(row, EffectKind::Break).filter(|row| *row < rows).unwrap_or(0)))
    }

    /// The point at which the ramp on a row ends, with its time counted from the start of that row.
    fn end_of_ramp(&self, (position, row): Place, track: usize) -> Option<Point> {
        let (pattern, following) = (self.played_at(position), self.position_after(position));
        let beyond = points(self.played_at(following), track).filter(|_| !self.is_block_muted(following, track));
        let beyond = beyond.map(|point| Point { time: point.time + f64::from(pattern.rows), ..point });
        let end = points(pattern, track).filter(|point| point.row > row).chain(beyond).next()?;
        Some(Point { time: end.time - f64::from(row), ..end })
    }

    /// A ramp looks no further than the next pattern. So one that has lost its end gets a point on the way there, and
    /// one that has gained an end becomes a plain point.
    fn keep_ramp(
        &self,
        versions: &mut [Pattern],
        (position, track): (usize, usize),
        ramp: Point,
        old_end: Option<Point>,
        goals: &[Place],
    ) -> Outcome {
        match (old_end, self.end_of_ramp((position, ramp.row), track)) {
            (None, Some(_)) => versions[position].change_cell(ramp.row, track, |cell| {
                let ramps = cell.effects.iter_mut().flatten().filter(|effect| effect.kind == EffectKind::Ramp);
                ramps.for_each(|effect| effect.kind = EffectKind::Set);
            }),
            (Some(end), None) => {
                // The new point must be played on time after the ramp, and never without it.
                let next = self.position_after(position);
                let skips_ramp = |goal: &Place| *goal == (next, 0) || goal.0 == position && goal.1 > ramp.row;
                let has_other_way = goals.iter().any(skips_ramp)
                    || versions[position].exit_rows().last().is_some_and(|row| *row >= ramp.row)
                    || loops(&versions[position]).chain(loops(&versions[next])).next().is_some();
                let mut cell = versions[next].cell(0, track).cloned().unwrap_or_default();
                let delay = ramp.time.fract();
                let passed = f64::from(versions[position].rows - ramp.row) + cell.delay() - delay;
                let (from, to) = (f64::from(ramp.effect.value), f64::from(end.effect.value));
                let value = (from + (to - from) * passed / (end.time - delay)).round() as u32;
                let is_added = cell.add_effect(Effect { kind: EffectKind::Ramp, value }).is_some();
                if !is_added || has_other_way {
                    let (name, row) = (&self.tracks[track].name, ramp.row);
                    let pattern = &versions[position].name;
                    return Err(format!(
                        "The ramp on row {row:02} of {name} in {pattern} would lose its end: give it a nearer point first"
                    ));
                }
                versions[next].set(0, track, cell);
            }
            _ => {}
        }
        Ok(())
    }
}

impl Pattern {
    /// Those with a jump or a break.
    fn exit_rows(&self) -> Vec<u32> {
        self.filled_rows().filter(|row| self.row(*row).any(|(_, cell)| cell.effects().any(is_exit))).collect()
    }

    /// Of several on a row, the last counts.
    fn last_value(&self, row: u32, kind: EffectKind) -> Option<u32> {
        self.row(row).flat_map(|(_, cell)| cell.effects()).filter(|it| it.kind == kind).last().map(|it| it.value)
    }

    /// Replaces the jump and the break of a row. It needs no jump to the next position, so more uses can share it.
    fn lead_to(&mut self, (position, row): Place, goal: Place, song: &Song) -> Outcome {
        let tracks: Vec<_> = self.row(row).filter(|it| it.1.effects().any(is_exit)).map(|(track, _)| track).collect();
        for &track in &tracks {
            self.change_cell(row, track, |cell| {
                cell.effects.iter_mut().for_each(|it| _ = it.take_if(|it| is_exit(*it)))
            });
        }
        let jump = (goal.0 != position + 1).then_some(Effect { kind: EffectKind::Jump, value: goal.0 as u32 });
        let break_to = (goal.1 > 0 || jump.is_none()).then_some(Effect { kind: EffectKind::Break, value: goal.1 });
        for effect in jump.into_iter().chain(break_to) {
            let with_effect = |track| {
                let mut cell = self.cell(row, track).cloned().unwrap_or_default();
                cell.add_effect(effect).filter(|()| effect.value <= effect.kind.max_value()).map(|()| (track, cell))
            };
            let out_of_reach = || {
                let name = effect.kind.info().name;
                format!("The {name} on row {row:02} of {} could not reach where it leads now", self.name)
            };
            let mut all_tracks = tracks.iter().copied().chain(0..song.tracks.len());
            let (track, cell) = all_tracks.find_map(with_effect).ok_or_else(out_of_reach)?;
            self.set(row, track, cell);
        }
        Ok(())
    }
}

/// The row of each loop effect, and how many rows it goes back.
pub fn loops(pattern: &Pattern) -> impl Iterator<Item = (u32, u32)> {
    let effects = pattern.cells().flat_map(|(row, _, cell)| cell.effects().map(move |effect| (row, effect)));
    effects.filter(|(_, effect)| effect.kind == EffectKind::Loop).map(|(row, effect)| (row, effect.value >> 8))
}

fn is_exit(effect: Effect) -> bool {
    matches!(effect.kind, EffectKind::Jump | EffectKind::Break)
}

fn points(pattern: &Pattern, track: usize) -> impl DoubleEndedIterator<Item = Point> {
    pattern.cells_of(track).filter_map(|(row, cell)| {
        let effect = cell.effects().filter(|effect| effect.kind.is_point()).last()?;
        Some(Point { row, time: f64::from(row) + cell.delay(), effect })
    })
}
