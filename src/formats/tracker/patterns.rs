//! Follows a subsong, and settles the drafts of its rows into patterns.
//!
//! A pattern that means different things at two places in the order is copied, so that both play as they did.

use std::sync::Arc;

use super::channel::Channels;
use super::drafts::RowDraft;
use super::flow::Order;
use super::route::{Place, Step, Subsong, Timing};
use super::source::{Entry, Source};
use super::usage::Usage;
use crate::formats::left_out::LeftOut;
use crate::song::{Pattern, limits};

/// Beyond this many cells no more copies are made, and a pattern plays everywhere as it does first.
const MOST_CELLS_WITH_COPIES: usize = 500_000;

pub struct Translation {
    /// The module's own by their numbers, then the copies.
    pub patterns: Vec<Arc<Pattern>>,
    /// For each entry of the song's order, a position among those.
    pub order: Vec<usize>,
    /// By the number that a cell gives it.
    pub usage: Vec<Usage>,
    pub left_out: LeftOut,
}

/// One reading of a pattern. A row is `None` until it has been played.
struct Version {
    pattern: usize,
    rows: Vec<Option<RowDraft>>,
}

struct Versions {
    all: Vec<Version>,
    /// For each of the module's patterns, its readings that are in use.
    by_pattern: Vec<Vec<usize>>,
    /// For each of the module's positions, the one that it plays.
    by_position: Vec<Option<usize>>,
    cells: usize,
}

/// `known` is the usage that an earlier translation has found, or else the default for each instrument.
pub fn translate(source: &Source, subsong: &Subsong, order: &Order, known: &[Usage]) -> Translation {
    let (mut versions, mut channels) = (Versions::new(source), Channels::new(source, known));
    let (first, last) = (&subsong.steps[0], &subsong.steps[subsong.steps.len() - 1]);
    let pattern_of = |step: &Step| source.pattern_at(step.at.position).map_or(0, |(number, _)| number);
    for visit in subsong.steps.chunk_by(|one, next| one.at.position == next.at.position) {
        let pattern = pattern_of(&visit[0]);
        let mut rows = vec![None; source.patterns[pattern].rows.len()];
        for step in visit {
            let is_opening = (pattern, step.at.row) == (pattern_of(first), first.at.row);
            let cells = channels.play_row(&source.patterns[pattern].rows[step.at.row], step, is_opening);
            let draft = RowDraft { cells, flow: order.flow(source, step, std::ptr::eq(step, last)) };
            let row: &mut Option<RowDraft> = &mut rows[step.at.row];
            *row = Some(row.as_ref().map(|earlier| earlier.merge(&draft).0).unwrap_or(draft));
        }
        versions.add(visit[0].at.position, Version { pattern, rows });
    }
    let usage = channels.into_usage();
    let mut left_out = LeftOut::default();
    versions.fill_unplayed(source, order, &usage, &mut left_out);
    let version_at = |position: &usize| versions.by_position[*position].or(source.pattern_at(*position).map(|it| it.0));
    let order = order.positions.iter().filter_map(version_at).collect();
    Translation { patterns: versions.settle(source), order, usage, left_out }
}

/// As [`RowDraft::merge`], where either may not have been played.
fn merge_rows(ours: &Option<RowDraft>, theirs: &Option<RowDraft>) -> (Option<RowDraft>, bool) {
    match ours.as_ref().zip(theirs.as_ref()).map(|(ours, theirs)| ours.merge(theirs)) {
        Some((merged, agree)) => (Some(merged), agree),
        None => (ours.clone().or_else(|| theirs.clone()), true),
    }
}

impl Version {
    /// `None` if they disagree.
    fn merge(&self, other: &Self) -> Option<Self> {
        let mut rows = Vec::with_capacity(self.rows.len());
        for (row, agree) in self.rows.iter().zip(&other.rows).map(|(ours, theirs)| merge_rows(ours, theirs)) {
            rows.push(agree.then_some(row)?);
        }
        Some(Self { rows, ..*self })
    }

    /// Where they disagree it keeps its own.
    fn overrule(&self, other: &Self) -> Self {
        Self {
            rows: self.rows.iter().zip(&other.rows).map(|(ours, theirs)| merge_rows(ours, theirs).0).collect(),
            ..*self
        }
    }
}

impl Versions {
    fn new(source: &Source) -> Self {
        let blank = |(pattern, rows): (usize, usize)| Version { pattern, rows: vec![None; rows] };
        let all: Vec<_> = source.patterns.iter().map(|pattern| pattern.rows.len()).enumerate().map(blank).collect();
        let by_pattern = (0..all.len()).map(|pattern| vec![pattern]).collect();
        Self { all, by_pattern, by_position: vec![None; source.order.len()], cells: 0 }
    }

    fn add(&mut self, position: usize, played: Version) {
        let known = self.by_position[position].take();
        let readings = known.as_ref().map_or(&self.by_pattern[played.pattern][..], std::slice::from_ref);
        let agreed = readings.iter().find_map(|at| Some((*at, self.all[*at].merge(&played)?)));
        let is_full = self.cells > MOST_CELLS_WITH_COPIES || self.all.len() >= limits::PATTERNS;
        let (at, version) = match (agreed, known) {
            (Some(agreed), _) => agreed,
            (None, _) if is_full => {
                let at = known.unwrap_or(played.pattern);
                (at, self.all[at].overrule(&played))
            }
            // A position that is entered twice plays other rows each time, and needs those of both.
            (None, Some(at)) if self.by_position.contains(&known) => (self.all.len(), played.overrule(&self.all[at])),
            (None, Some(at)) => (at, played.overrule(&self.all[at])),
            (None, None) => (self.all.len(), played),
        };
        self.by_position[position] = Some(at);
        if at < self.all.len() {
            self.all[at] = version;
            return;
        }
        self.cells += version.rows.iter().flatten().map(|row| 1 + row.cells.len()).sum::<usize>();
        self.by_pattern[version.pattern].push(at);
        self.all.push(version);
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
            for (row, cells) in source.patterns[pattern].rows.iter().enumerate() {
                step.at.row = row;
                let draft =
                    RowDraft { cells: channels.read_row(cells, &mut step), flow: Some(order.stated_flow(cells)) };
                for version in &self.by_pattern[pattern] {
                    self.all[*version].rows[row].get_or_insert_with(|| draft.clone());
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
            let mut pattern = Pattern::new(name.trim_end(), version.rows.len() as u32);
            for (row, draft) in (0..).zip(&version.rows) {
                draft.iter().flat_map(RowDraft::settle).for_each(|(track, cell)| pattern.set(row, track, cell));
            }
            Arc::new(pattern)
        };
        self.all.iter().enumerate().map(settle).collect()
    }
}
