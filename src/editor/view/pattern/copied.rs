//! Copied cells. They are also text, in the form of a song's grid.

use super::block::Block;
use super::field::{Field, set_effect};
use crate::document::commands::cells::{GridLine, parse_lines};
use crate::files::grid;
use crate::song::{Cell, limits};

#[derive(Clone)]
pub struct CopiedCells {
    /// With its rows and tracks counted from 0.
    pub block: Block,
    /// By row, then track. What is left out is empty.
    pub cells: Vec<Vec<Cell>>,
}

impl CopiedCells {
    pub fn cell(&self, row: u32, track: usize) -> Cell {
        self.cells.get(row as usize).and_then(|cells| cells.get(track)).cloned().unwrap_or_default()
    }

    /// Every row and cell is written, so that the text has the block's shape.
    pub fn text(&self) -> String {
        let columns = |track: usize| self.cells.iter().map(|cells| cells[track].effects.len()).max().unwrap_or(0);
        let columns: Vec<_> = self.block.tracks().map(columns).collect();
        let line = |(row, cells): (usize, &Vec<Cell>)| {
            let mut line = format!("{row:02}");
            grid::write_cells(&mut line, cells.iter().map(Some).zip(columns.iter().copied()));
            line + "\n"
        };
        self.cells.iter().enumerate().map(line).collect()
    }

    /// Reads lines of a grid. Row numbers count from the first, and may be left out.
    pub fn parse(pasted: &str) -> Result<Self, String> {
        let (mut cells, mut first_number) = (Vec::<Vec<Cell>>::new(), None);
        for GridLine { number, row, cells: mut line } in
            parse_lines(pasted).map_err(|cause| format!("Nothing was pasted: {cause}"))?
        {
            let fault = |cause: String| format!("Nothing was pasted: line {number}: {cause}");
            let row = match row.map(|row| row as usize) {
                Some(row) => row.checked_sub(*first_number.get_or_insert(row.saturating_sub(cells.len()))),
                None => Some(cells.len()),
            };
            let row = row.filter(|row| *row >= cells.len()).ok_or_else(|| fault("the row numbers must rise".into()))?;
            if row >= *limits::ROWS.end() as usize {
                return Err(fault(format!("a pattern has at most {} rows", limits::ROWS.end())));
            }
            line.truncate(limits::TRACKS);
            cells.resize(row, Vec::new());
            cells.push(line);
        }
        let last_track = cells.iter().map(Vec::len).max().and_then(|tracks| tracks.checked_sub(1));
        let last_track = last_track.ok_or("Nothing was pasted: the text holds no cells")?;
        let block =
            Block { top: 0, bottom: cells.len() as u32 - 1, left: (0, Field::Note), right: (last_track, Field::LAST) };
        Ok(Self { block, cells })
    }

    /// A single effect column goes to whichever column the cursor is in.
    pub fn aimed_at(mut self, field: Field) -> Self {
        let Block { left: (0, from @ Field::Effect(_)), right, .. } = self.block else { return self };
        if let (Field::Effect(column), true) = (field, right == (0, from)) {
            for cell in self.cells.iter_mut().flatten() {
                set_effect(cell, column, from.effect(cell));
            }
            (self.block.left, self.block.right) = ((0, field), (0, field));
        }
        self
    }
}
