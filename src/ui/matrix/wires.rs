//! The wires of the diagram. Where two meet they have a junction, and where they only cross the upright one passes over.

use crate::editor::view::matrix::MatrixView;
use crate::editor::view::matrix::diagram::{Wire, WireKind};
use crate::files::theme::StyleRole;
use crate::ui::canvas::Canvas;

const LEFT: u8 = 1;
const RIGHT: u8 = 2;
const UP: u8 = 4;
const DOWN: u8 = 8;

/// What one output's wires make of a cell.
#[derive(Clone, Copy)]
struct Piece {
    sides: u8,
    output: (usize, usize),
    kind: WireKind,
    is_lit: bool,
}

/// The cells in view.
struct Sheet {
    pieces: Vec<Option<Piece>>,
    origin: (usize, usize),
    size: (usize, usize),
}

pub fn role_of(kind: WireKind) -> StyleRole {
    match kind {
        WireKind::Sound => StyleRole::Source,
        WireKind::Control => StyleRole::SliderLive,
        WireKind::Loop => StyleRole::PinLoop,
    }
}

/// A level piece, and an upright one.
pub fn strokes(kind: WireKind, unicode: bool) -> [char; 2] {
    match kind {
        WireKind::Control if unicode => ['╌', '╎'],
        WireKind::Control => ['.', ':'],
        WireKind::Sound | WireKind::Loop => ['─', '│'],
    }
}

/// The pipe under the cursor is lit.
pub fn draw(canvas: &mut Canvas, matrix: &MatrixView, lit: &[usize]) {
    let window = matrix.diagram_window();
    let size = (usize::from(window.width), usize::from(window.height));
    let mut sheet = Sheet { pieces: vec![None; size.0 * size.1], origin: matrix.diagram_origin, size };
    let left = sheet.origin.0;
    for wire in matrix.diagram.wires.iter().filter(|wire| wire.to.0 > left && wire.from.0 < left + size.0) {
        sheet.add(wire, wire.pipes.iter().any(|pipe| lit.contains(pipe)));
    }
    for (index, piece) in sheet.pieces.iter().enumerate() {
        let Some(piece) = piece else { continue };
        let [level, upright] = strokes(piece.kind, canvas.unicode());
        let glyph = match [LEFT, RIGHT, UP, DOWN].map(|side| piece.sides & side != 0) {
            [_, _, false, false] => level,
            [false, false, ..] => upright,
            [true, true, true, true] => '┼',
            [true, true, true, false] => '┴',
            [true, true, false, true] => '┬',
            [true, false, true, true] => '┤',
            [false, true, true, true] => '├',
            [true, false, true, false] => '╯',
            [true, false, false, true] => '╮',
            [false, true, true, false] => '╰',
            [false, true, false, true] => '╭',
        };
        let role = if piece.is_lit { StyleRole::Pin } else { role_of(piece.kind) };
        canvas.glyph(window.x + (index % size.0) as u16, window.y + (index / size.0) as u16, glyph, role);
    }
}

impl Sheet {
    fn add(&mut self, wire: &Wire, is_lit: bool) {
        let (start, end, (left, top)) = (wire.from.1, wire.to.1, self.origin);
        let piece = |sides| Piece { sides, output: wire.output, kind: wire.kind, is_lit };
        for x in wire.from.0.max(left)..wire.to.0.min(left + self.size.0) {
            match x.cmp(&wire.turn) {
                std::cmp::Ordering::Equal if start != end => {
                    let (leaves, arrives) = if end > start { (DOWN, UP) } else { (UP, DOWN) };
                    self.put(x, start, piece(LEFT | leaves));
                    self.put(x, end, piece(RIGHT | arrives));
                    for y in (start.min(end) + 1).max(top)..start.max(end).min(top + self.size.1) {
                        self.put(x, y, piece(UP | DOWN));
                    }
                }
                side => self.put(x, if side.is_lt() { start } else { end }, piece(LEFT | RIGHT)),
            }
        }
    }

    fn put(&mut self, x: usize, y: usize, new: Piece) {
        let Some(line) = y.checked_sub(self.origin.1).filter(|line| *line < self.size.1) else { return };
        match &mut self.pieces[line * self.size.0 + x - self.origin.0] {
            Some(old) if old.output == new.output => {
                (old.sides, old.kind, old.is_lit) =
                    (old.sides | new.sides, old.kind.min(new.kind), old.is_lit | new.is_lit)
            }
            Some(_) if new.sides == LEFT | RIGHT => {}
            cell => *cell = Some(new),
        }
    }
}
