//! Which lines the rows of a grid take: the module under the cursor unfolds, and the others keep only their pins.

use std::ops::Range;

use super::grid::PinGrid;
use super::row::RowPart;
use crate::editor::view::layout::scrolled;
use crate::song::{Graph, VOICES};

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// Its module's position among the grid's groups.
    pub group: usize,
    pub kind: LineKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum LineKind {
    /// Heads an unfolded module, of whose rows so many are left out.
    Title {
        left_out: usize,
    },
    Value(usize),
    /// The rows of a folded module that share this line. Where there are several, a pin shows its row's initial.
    Folded(Vec<usize>),
    /// Beneath the diagram: a row's pin, which stands beside the row's value if it is the first.
    Pipe {
        row: usize,
        column: usize,
        is_first: bool,
    },
}

/// How much shows of the modules that the cursor is not on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Density {
    AllValues,
    LinePerInput,
    LinePerModule,
}

/// It does not depend on the cursor, so no line above the cursor's module moves as that unfolds.
pub struct Outline {
    density: Density,
    /// For each group, the rows on each of its lines while it is folded.
    folded: Vec<Vec<Vec<usize>>>,
}

/// Room is kept for so many rows of an unfolded module. The few modules that have more scroll through them.
const USUAL_ROWS: usize = 8;
/// With less room than this for its values, it is better that the whole list scrolls.
const FEWEST_VALUES: usize = 3;

impl Line {
    pub fn rows(&self) -> &[usize] {
        match &self.kind {
            LineKind::Title { .. } => &[],
            LineKind::Value(row) | LineKind::Pipe { row, .. } => std::slice::from_ref(row),
            LineKind::Folded(rows) => rows,
        }
    }
}

impl Outline {
    /// `room` is the width in which a folded line names its inputs.
    pub fn new(grid: &PinGrid, graph: &Graph, density: Density, room: u16) -> Self {
        let fold = |group: &Range<usize>| {
            let mut lines: Vec<Vec<usize>> = Vec::new();
            let is_moved = |row: &usize| density != Density::LinePerModule && grid.moved.contains_key(row);
            let stays = |row: &usize| grid.is_pinned(*row) || is_moved(row) || grid.locked.contains(row);
            for row in group.clone().filter(|row| stays(row) || is_whole(grid, *row)) {
                match lines.last_mut() {
                    Some(line) if density == Density::LinePerModule && can_share(grid, graph, line, row, room) => {
                        line.push(row)
                    }
                    _ => lines.push(vec![row]),
                }
            }
            lines.resize(lines.len().max(1), Vec::new());
            lines
        };
        Self { density, folded: grid.groups.iter().map(fold).collect() }
    }

    /// The lines that keep every pin in sight, wherever the cursor is.
    pub fn height(&self, grid: &PinGrid) -> usize {
        let groups = || grid.groups.iter().zip(&self.folded).filter(|(rows, _)| !is_settings(grid, rows));
        if self.density == Density::AllValues {
            return grid.groups.iter().map(|rows| rows.len() + 1).sum();
        }
        let growth = groups().map(|(rows, folded)| (rows.len().min(USUAL_ROWS) + 1).saturating_sub(folded.len()));
        groups().map(|(_, folded)| folded.len()).sum::<usize>() + growth.max().unwrap_or(0)
    }

    /// With the module of the row `cursor` unfolded. If that would push pins out of `height`, it lists only a part of
    /// its rows without pins, from `first_value` on.
    pub fn lines(self, grid: &PinGrid, cursor: usize, height: usize, first_value: &mut usize) -> Vec<Line> {
        let open = grid.group_of(cursor);
        let others = grid.groups.iter().zip(&self.folded).filter(|(rows, _)| !rows.contains(&cursor));
        let taken: usize = others.filter(|(rows, _)| !is_settings(grid, rows)).map(|(_, folded)| folded.len()).sum();
        let mut lines = Vec::new();
        for (group, (rows, folded)) in grid.groups.iter().zip(self.folded).enumerate() {
            let line = |kind| Line { group, kind };
            if is_whole(grid, rows.start) || (group != open && self.density != Density::AllValues) {
                lines.extend(folded.into_iter().map(LineKind::Folded).map(line));
                continue;
            }
            let (mut listed, mut values): (Vec<_>, Vec<_>) =
                rows.clone().partition(|row| grid.is_pinned(*row) || grid.locked.contains(row));
            let room = height.saturating_sub(taken + 1 + listed.len());
            let room = if room < FEWEST_VALUES { USUAL_ROWS } else { room };
            if self.density != Density::AllValues && room < values.len() {
                let nearest = values.partition_point(|row| *row < cursor).min(values.len() - 1);
                *first_value = scrolled(*first_value, nearest, room, values.len());
                values = values[*first_value..][..room].to_vec();
            }
            listed.append(&mut values);
            listed.sort_unstable();
            lines.push(line(LineKind::Title { left_out: rows.len() - listed.len() }));
            lines.extend(listed.into_iter().map(LineKind::Value).map(line));
        }
        lines
    }
}

/// The values and the pipes of the cursor's module, for beneath the diagram. An empty cell has a line while the cursor
/// is on it.
pub fn pipe_lines(grid: &PinGrid, cursor: (usize, Option<usize>)) -> Vec<Line> {
    let (group, mut lines) = (grid.group_of(cursor.0), Vec::new());
    for row in grid.rows_around(cursor.0) {
        let mut columns: Vec<usize> = grid.pinned_columns(row).collect();
        columns.extend(cursor.1.filter(|column| row == cursor.0 && grid.pin(row, *column).is_none()));
        columns.sort_unstable();
        lines.extend(columns.is_empty().then_some(LineKind::Value(row)));
        lines.extend(columns.iter().map(|&column| LineKind::Pipe { row, column, is_first: column == columns[0] }));
    }
    lines.into_iter().map(|kind| Line { group, kind }).collect()
}

fn is_whole(grid: &PinGrid, row: usize) -> bool {
    grid.rows[row].part == RowPart::Whole
}

/// The patch's own settings take no pins, so they may lie out of sight.
fn is_settings(grid: &PinGrid, rows: &Range<usize>) -> bool {
    grid.rows[rows.start].module == VOICES
}

/// Whether each pin could still be told by its cell and its initial. The mark of a loop takes the initial's place.
fn can_share(grid: &PinGrid, graph: &Graph, line: &[usize], row: usize, room: u16) -> bool {
    let label = |row: usize| grid.rows[row].label(graph);
    let has_loop = |row| grid.pinned_columns(row).any(|column| grid.pin(row, column).is_some_and(|it| it.closes_loop));
    let is_distinct = |&other: &usize| {
        label(other).chars().next() != label(row).chars().next()
            && grid.pinned_columns(row).all(|column| grid.pin(other, column).is_none())
            && !has_loop(other)
    };
    let width: usize = line.iter().map(|other| label(*other).len() + 1).sum();
    let shows_lock = line.iter().chain([&row]).any(|row| grid.locked.contains(row));
    width + label(row).len() <= room.into() && !shows_lock && !has_loop(row) && line.iter().all(is_distinct)
}
