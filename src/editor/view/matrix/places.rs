//! Between the cells of the grid and those of the screen, in the matrix and beneath the diagram.

use std::ops::Range;

use super::geometry::marker_x;
use super::outline::{Line, LineKind};
use super::state::MatrixView;
use crate::editor::view::layout::Rect;

impl MatrixView {
    /// The positions in `lines` that are in view.
    pub fn lines_in_view(&self) -> Range<usize> {
        let end = self.lines.len().min(self.first_line + usize::from(self.geometry.body.height));
        self.first_line.min(end)..end
    }

    /// The line of a cell or, if that is not listed, the first of its module.
    pub fn line_of(&self, row: usize, column: Option<usize>) -> Option<usize> {
        let holds = |line: &Line| match line.kind {
            LineKind::Pipe { row: its_row, column: its_column, .. } => {
                its_row == row && column.is_none_or(|column| column == its_column)
            }
            _ => line.rows().contains(&row),
        };
        let group = self.grid.group_of(row);
        self.lines.iter().position(holds).or_else(|| self.lines.iter().position(|line| line.group == group))
    }

    /// Where a cell is, if it is in view.
    pub fn place_of(&self, row: usize, column: Option<usize>) -> Option<Rect> {
        let (geometry, index) =
            (&self.geometry, self.line_of(row, column).filter(|it| self.lines_in_view().contains(it))?);
        let in_view = geometry.columns.iter().find(|(index, _)| Some(*index) == column).map(|(_, area)| *area);
        let area = match (&self.lines[index].kind, in_view) {
            (_, Some(column)) => column,
            (LineKind::Pipe { .. }, _) if column.is_some() => geometry.pins,
            (LineKind::Value(_) | LineKind::Pipe { .. }, _) => {
                Rect { width: geometry.values.right() - geometry.labels.x, ..geometry.labels }
            }
            _ => Rect { x: geometry.names.x + 1, width: geometry.names.width.saturating_sub(2), ..geometry.names },
        };
        Some(area.line((index - self.first_line) as u16))
    }

    pub fn line_at(&self, x: u16, y: u16) -> Option<&Line> {
        let body = self.geometry.body;
        self.lines.get(self.first_line + usize::from(y.checked_sub(body.y).filter(|_| body.contains(x, y))?))
    }

    /// The column that lies at a place, or whose heading does.
    pub fn column_at(&self, x: u16, y: u16) -> Option<usize> {
        let geometry = &self.geometry;
        let is_heading = geometry.narrow.is_some() && (geometry.header.y..geometry.header.bottom()).contains(&y);
        let holds = |(position, (_, area)): &(usize, &(usize, Rect))| match is_heading {
            true => {
                geometry.heading(*position).contains(x, y) || (marker_x(*area), geometry.heading(*position).y) == (x, y)
            }
            false => area.contains(x, area.y),
        };
        geometry.columns.iter().enumerate().find(holds).map(|(_, (column, _))| *column)
    }

    /// The row and the column at a place in the body.
    pub fn cell_at(&self, x: u16, y: u16) -> Option<(usize, Option<usize>)> {
        let (line, is_on_pins) = (self.line_at(x, y)?, x >= self.geometry.pins.x);
        let column = match line.kind {
            LineKind::Pipe { column, .. } if is_on_pins => Some(column),
            _ if is_on_pins && !self.shows_diagram => Some(self.column_at(x, y)?),
            _ => None,
        };
        let pinned = line.rows().iter().find(|row| column.is_some_and(|column| self.grid.pin(**row, column).is_some()));
        Some((*pinned.or(line.rows().first()).unwrap_or(&self.grid.groups.get(line.group)?.start), column))
    }

    /// The part of the pane that the diagram scrolls in. Beside it are the signs that more lies that way.
    pub fn diagram_window(&self) -> Rect {
        let area = self.geometry.diagram;
        Rect { x: area.x + 1, width: area.width.saturating_sub(2), ..area }
    }

    /// The diagram's own cell at a place on the screen.
    pub fn diagram_cell_at(&self, x: u16, y: u16) -> Option<(usize, usize)> {
        let (window, (left, top)) = (self.diagram_window(), self.diagram_origin);
        window.contains(x, y).then(|| (left + usize::from(x - window.x), top + usize::from(y - window.y)))
    }

    /// How many of the graph's pipes have their pins in view in the matrix.
    pub fn pipes_in_view(&self) -> usize {
        let rows = self.lines[self.lines_in_view()].iter().flat_map(Line::rows);
        let pins =
            rows.flat_map(|row| self.geometry.columns.iter().filter_map(|(column, _)| self.grid.pin(*row, *column)));
        pins.map(|pin| pin.pipes.len()).sum()
    }
}
