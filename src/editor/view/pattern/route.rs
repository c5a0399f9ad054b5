//! The rows of a song in the order in which they play, across jumps, breaks and loops.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use crate::song::{EffectKind, Pattern, PatternId, Song};

/// Far more than any song has, but loops within loops multiply.
const MOST_RUNS: usize = 20_000;

/// Rows of one position that play one after another.
#[derive(Clone)]
pub struct Run {
    pub position: usize,
    pub rows: Range<u32>,
}

#[derive(Default)]
pub struct PlayedRoute {
    /// From the song's start until it comes back to where it has been.
    pub runs: Vec<Run>,
    song: Option<Arc<Song>>,
    /// Each is kept until its pattern is edited.
    summaries: HashMap<PatternId, Summary>,
}

struct Summary {
    pattern: Arc<Pattern>,
    /// By row.
    exits: BTreeMap<u32, Exit>,
    /// The tracks that have an `X` or a `Z`.
    with_points: BTreeSet<usize>,
}

#[derive(Clone, Copy, Default)]
struct Exit {
    jump: Option<usize>,
    break_to: Option<u32>,
    /// The rows that a loop goes back, and how often.
    repeat: Option<(u32, u32)>,
}

impl PlayedRoute {
    pub fn follow(&mut self, song: &Arc<Song>) {
        if song.tracks.iter().all(|track| track.automates.is_none()) {
            *self = Self::default();
        } else if !self.song.replace(Arc::clone(song)).is_some_and(|old| Arc::ptr_eq(&old, song)) {
            let mut old = std::mem::take(&mut self.summaries);
            for pattern in &song.patterns {
                let kept = old.remove(&pattern.id).filter(|summary| Arc::ptr_eq(&summary.pattern, pattern));
                self.summaries.insert(pattern.id, kept.unwrap_or_else(|| Summary::of(pattern)));
            }
            self.runs = self.walk(song);
        }
    }

    pub fn has_points(&self, pattern: &Pattern, track: usize) -> bool {
        self.summaries.get(&pattern.id).is_none_or(|summary| summary.with_points.contains(&track))
    }

    fn walk(&self, song: &Song) -> Vec<Run> {
        let (mut runs, mut entered, mut repeats) = (Vec::new(), HashSet::from([(0, 0)]), HashMap::new());
        let (mut position, mut row) = (0, 0);
        while let Some(pattern) = song.pattern_at(position).filter(|_| runs.len() < MOST_RUNS) {
            let found = self.summaries[&pattern.id].exits.range(row..).next();
            let (last, exit) = found.map_or((pattern.rows - 1, Exit::default()), |(row, exit)| (*row, *exit));
            runs.push(Run { position, rows: row..last + 1 });
            if let Some((back, times)) = exit.repeat {
                let done = repeats.remove(&last).unwrap_or(0);
                if done < times {
                    repeats.insert(last, done + 1);
                    row = last.saturating_sub(back);
                    continue;
                }
                if exit.jump.is_none() && exit.break_to.is_none() && last + 1 < pattern.rows {
                    row = last + 1;
                    continue;
                }
            }
            repeats.clear();
            position = exit.jump.unwrap_or(position + 1);
            row = exit.break_to.filter(|row| song.pattern_at(position).is_some_and(|it| *row < it.rows)).unwrap_or(0);
            if !entered.insert((position, row)) {
                break;
            }
        }
        runs
    }
}

impl Summary {
    fn of(pattern: &Arc<Pattern>) -> Self {
        let (mut exits, mut with_points) = (BTreeMap::<_, Exit>::new(), BTreeSet::new());
        for (row, track, cell) in pattern.cells() {
            for effect in cell.effects() {
                match effect.kind {
                    EffectKind::Jump => exits.entry(row).or_default().jump = Some(effect.value as usize),
                    EffectKind::Break => exits.entry(row).or_default().break_to = Some(effect.value),
                    EffectKind::Loop => {
                        exits.entry(row).or_default().repeat = Some((effect.value >> 8, effect.value & 0xFF))
                    }
                    kind if kind.is_point() => _ = with_points.insert(track),
                    _ => {}
                }
            }
        }
        Self { pattern: Arc::clone(pattern), exits, with_points }
    }
}
