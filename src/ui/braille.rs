//! A canvas of braille dots, two across and four down in each cell.

use super::canvas::Canvas;
use crate::editor::Rect;
use crate::files::theme::StyleRole;

/// Places are given from 0 to 1: `x` from the left and `y` from the bottom.
pub struct Dots {
    area: Rect,
    cells: Vec<u8>,
}

/// The bit of each dot, by column and row.
const BITS: [[u8; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];
const BLANK: u32 = 0x2800;

impl Dots {
    pub fn new(area: Rect) -> Self {
        Self { area, cells: vec![0; usize::from(area.width) * usize::from(area.height)] }
    }

    pub fn columns(&self) -> usize {
        usize::from(self.area.width) * 2
    }

    pub fn column_at(&self, x: f32) -> usize {
        ((x * self.columns() as f32) as usize).min(self.columns().saturating_sub(1))
    }

    /// A stroke up a column. What lies beyond the top or the bottom is drawn on that edge.
    pub fn stroke(&mut self, column: usize, from: f32, to: f32) {
        let (one, other) = (self.row_at(from), self.row_at(to));
        (one.min(other)..=one.max(other)).for_each(|row| self.set(column, row));
    }

    /// A stroke along a row of dots, counted from the top, between two columns.
    pub fn across(&mut self, row: usize, from: usize, to: usize) {
        (from.min(to)..=from.max(to)).for_each(|column| self.set(column, row));
    }

    /// A dot, unless it lies outside.
    pub fn dot(&mut self, x: f32, y: f32) {
        if (0.0..=1.0).contains(&x) && (0.0..=1.0).contains(&y) {
            self.set(self.column_at(x), self.row_at(y));
        }
    }

    /// A dotted line from side to side.
    pub fn rule(&mut self, y: f32) {
        (0..self.columns()).step_by(4).for_each(|column| self.stroke(column, y, y));
    }

    /// A dotted line from top to bottom.
    pub fn upright(&mut self, x: f32) {
        (0..usize::from(self.area.height) * 4).step_by(4).for_each(|row| self.set(self.column_at(x), row + 1));
    }

    /// An unbroken curve through the lowest and the highest point of each column.
    pub fn curve(&mut self, extent: impl Fn(usize) -> (f32, f32)) {
        let mut before: Option<(usize, usize)> = None;
        for column in 0..self.columns() {
            let (low, high) = extent(column);
            let (top, bottom) = (self.row_at(high), self.row_at(low));
            // It reaches as far as the row next to the last column's, which keeps a slope one dot thick.
            let (from, to) =
                before.map_or((top, bottom), |last| (top.min(last.1 + 1), bottom.max(last.0.saturating_sub(1))));
            // A curve that has left the picture at the bottom is not drawn along its edge.
            if high >= -0.01 || from < to {
                (from..=to).for_each(|row| self.set(column, row));
            }
            before = Some((top, bottom));
        }
    }

    /// Draws the cells that have dots, over whatever was there.
    pub fn show(&self, canvas: &mut Canvas, role: StyleRole) {
        let width = usize::from(self.area.width);
        for (index, bits) in self.cells.iter().enumerate().filter(|(_, bits)| **bits != 0) {
            let glyph = char::from_u32(BLANK + u32::from(*bits)).unwrap_or(' ');
            canvas.glyph(self.area.x + (index % width) as u16, self.area.y + (index / width) as u16, glyph, role);
        }
    }

    /// Takes in the other's dots wherever the two share a cell, since a cell has only one colour.
    pub fn absorb(&mut self, other: &Self) {
        self.cells
            .iter_mut()
            .zip(&other.cells)
            .filter(|(ours, _)| **ours != 0)
            .for_each(|(ours, theirs)| *ours |= theirs);
    }

    fn row_at(&self, y: f32) -> usize {
        let rows = usize::from(self.area.height) * 4;
        (((1.0 - y) * rows as f32) as usize).min(rows.saturating_sub(1))
    }

    fn set(&mut self, column: usize, row: usize) {
        if column < self.columns()
            && let Some(cell) = self.cells.get_mut(row / 4 * usize::from(self.area.width) + column / 2)
        {
            *cell |= BITS[column % 2][row % 4];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_curve_that_jumps_is_unbroken() {
        let mut dots = Dots::new(Rect::new(0, 0, 1, 1));
        dots.curve(|column| (column as f32, column as f32));
        assert_eq!(char::from_u32(BLANK + u32::from(dots.cells[0])), Some('⡸'));
    }

    #[test]
    fn no_place_and_no_size_is_out_of_bounds() {
        let (mut none, mut one) = (Dots::new(Rect::default()), Dots::new(Rect::new(0, 0, 1, 1)));
        for dots in [&mut none, &mut one] {
            dots.dot(2.0, 0.5);
            dots.stroke(9, 0.0, 1.0);
            dots.stroke(0, f32::NAN, f32::NEG_INFINITY);
        }
        assert_eq!((none.cells, one.cells), (vec![], vec![0x47]));
    }
}
