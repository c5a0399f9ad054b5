//! Follows a subsong, and settles the drafts of its rows into patterns.
//!
//! A pattern that means different things at two places in the order is copied, so that both play as they did.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::channel::Channels;
use super::drafts::RowDraft;
use super::flow::Order;
use super::route::{Place, Step, Subsong, Timing};
use super::source::{Entry, Source};
use super::usage::Usage;
use crate::formats::left_out::LeftOut;
use crate::song::{Pattern, limits};

/// Beyond these no more copies are made, and a pattern plays everywhere as it does first.
const MOST_COPIED_CELLS: usize = 500_000;
const MOST_VERSIONS: usize = 32;

pub struct Translation {
    /// The module's own by their numbers, then the copies.
    pub patterns: Vec<Arc<Pattern>>,
    /// For each entry of the song's order, a position among those.
    pub order: Vec<usize>,
    /// By the number that a cell gives it.
    pub usage: Vec<Usage>,
    pub left_out: LeftOut,
}

/// By their numbers. Only those that have been played are there.
type Rows = BTreeMap<usize, RowDraft>;

/// One reading of a pattern.
struct Version {
    pattern: usize,
    rows: Rows,
}

struct Versions {
    all: Vec<Version>,
    /// For each of the module's patterns, its versions.
    by_pattern: Vec<Vec<usize>>,
    /// For each of the module's positions, the one that it plays.
    by_position: Vec<Option<usize>>,
    copied_cells: usize,
}

/// `known` is the usage that an earlier translation has found, or else the default for each instrument.
pub fn translate(source: &Source, subsong: &Subsong, order: &Order, known: &[Usage]) -> Translation {
    let (mut versions, mut channels) = (Versions::new(source), Channels::new(source, known));
    let (first, last) = (&subsong.steps[0], &subsong.steps[subsong.steps.len() - 1]);
    let pattern_of = |step: &Step| source.pattern_at(step.at.position).map_or(0, |(number, _)| number);
    for visit in subsong.steps.chunk_by(|one, next| one.at.position == next.at.position) {
        let pattern = pattern_of(&visit[0]);
        let mut rows = Rows::new();
        for step in visit {
            let is_opening = (pattern, step.at.row) == (pattern_of(first), first.at.row);
            let cells = channels.play_row(&source.patterns[pattern].rows[step.at.row], step, is_opening);
            let draft = RowDraft { cells, flow: order.flow(source, step, std::ptr::eq(step, last)) };
            rows.entry(step.at.row).and_modify(|earlier| *earlier = earlier.merge(&draft).0).or_insert(draft);
        }
        versions.add(visit[0].at.position, pattern, rows);
    }
    let usage = channels.into_usage();
    let mut left_out = LeftOut::default();
    versions.fill_unplayed(source, order, &usage, &mut left_out);
    let version_at = |position: &usize| versions.by_position[*position].or(source.pattern_at(*position).map(|it| it.0));
    let order = order.positions.iter().filter_map(version_at).collect();
    Translation { patterns: versions.settle(source), order, usage, left_out }
}

impl Version {
    /// The `played` rows as they would be in it, unless any disagrees.
    fn agreeing(&self, played: &Rows) -> Option<Rows> {
        let merge = |(row, draft): (&usize, &RowDraft)| {
            let (merged, agree) = self.rows.get(row).map_or_else(|| (draft.clone(), true), |own| own.merge(draft));
            agree.then_some((*row, merged))
        };
        played.iter().map(merge).collect()
    }
}

impl Versions {
    fn new(source: &Source) -> Self {
        let all: Vec<_> = (0..source.patterns.len()).map(|pattern| Version { pattern, rows: Rows::new() }).collect();
        let by_pattern = (0..all.len()).map(|pattern| vec![pattern]).collect();
        Self { all, by_pattern, by_position: vec![None; source.order.len()], copied_cells: 0 }
    }

    fn add(&mut self, position: usize, pattern: usize, mut played: Rows) {
        let known = self.by_position[position].take();
        let candidates = known.as_ref().map_or(&self.by_pattern[pattern][..], std::slice::from_ref);
        let agreed = candidates.iter().find_map(|at| Some((*at, self.all[*at].agreeing(&played)?)));
        let is_full = self.copied_cells > MOST_COPIED_CELLS
            || self.by_pattern[pattern].len() >= MOST_VERSIONS
            || self.all.len() >= limits::PATTERNS;
        let (at, rows) = match (agreed, known) {
            (Some(agreed), _) => agreed,
            (None, Some(at)) if !self.by_position.contains(&known) => (at, played),
            (None, _) if is_full => {
                let at = known.unwrap_or(pattern);
                played.retain(|row, _| !self.all[at].rows.contains_key(row));
                (at, played)
            }
            (None, _) => {
                // A position that is entered twice plays other rows each time, and needs those of both.
                let rows = known.map(|at| self.all[at].rows.clone()).unwrap_or_default();
                self.copied_cells += rows.values().chain(played.values()).map(|row| 1 + row.cells.len()).sum::<usize>();
                self.by_pattern[pattern].push(self.all.len());
                self.all.push(Version { pattern, rows });
                (self.all.len() - 1, played)
            }
        };
        self.by_position[position] = Some(at);
        self.all[at].rows.extend(rows);
    }

    /// Reads every pattern once from top to bottom, for the rows that the subsong never plays. Each cell is met once
    /// here, so this is also where what is left out is counted.
    fn fill_unplayed(&mut self, source: &Source, order: &Order, usage: &[Usage], left_out: &mut LeftOut) {
        let listed = source.order.iter().filter_map(|it| if let Entry::Pattern(at) = it { Some(*at) } else { None });
        let (mut channels, mut is_read) = (Channels::new(source, usage), vec![false; source.patterns.len()]);
        let (at, timing) = (Place::default(), Timing::at_start(source));
        let mut step = Step { at, next: at, is_loop: false, loops: Vec::new(), timing };
        for pattern in listed.chain(0..source.patterns.len()) {
            if std::mem::replace(&mut is_read[pattern], true) {
                continue;
            }
            channels.begin_pattern();
            for (row, cells) in source.patterns[pattern].rows.iter().enumerate().filter(|(_, it)| !it.is_empty()) {
                step.at.row = row;
                let draft =
                    RowDraft { cells: channels.read_row(cells, &mut step), flow: Some(order.stated_flow(cells)) };
                for version in &self.by_pattern[pattern] {
                    // A copy holds only what is played of it, once there are many.
                    if *version == pattern || self.copied_cells <= MOST_COPIED_CELLS {
                        self.copied_cells += usize::from(*version != pattern) * cells.len();
                        self.all[*version].rows.entry(row).or_insert_with(|| draft.clone());
                    }
                }
            }
        }
        *left_out = channels.left_out;
    }

    fn settle(&self, source: &Source) -> Vec<Arc<Pattern>> {
        let settle = |(at, version): (usize, &Version)| {
            let reading = self.by_pattern[version.pattern].iter().position(|other| *other == at).unwrap_or(0);
            let copy = if reading == 0 { String::new() } else { format!("-{}", reading + 1) };
            let name = format!("{:02}{copy} {}", version.pattern, source.patterns[version.pattern].name.trim());
            let mut pattern = Pattern::new(name.trim_end(), source.patterns[version.pattern].rows.len() as u32);
            for (row, draft) in &version.rows {
                draft.settle().into_iter().for_each(|(track, cell)| pattern.set(*row as u32, track, cell));
            }
            Arc::new(pattern)
        };
        self.all.iter().enumerate().map(settle).collect()
    }
}
