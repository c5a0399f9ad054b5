//! One cell of the pattern grid, in full or in brief.

use super::canvas::Canvas;
use crate::editor::Rect;
use crate::editor::view::pattern::Field;
use crate::editor::view::{TrackForm, TrackLayout};
use crate::files::theme::StyleRole;
use crate::song::{Cell, EffectClass, Note};

/// Beside a note that has locks, and beside a value that is one.
pub const LOCK_MARK: char = '*';
/// As many as the widest field needs.
const DOTS: &str = "······";

/// `plain` is one role for all that is filled, in place of each field's own.
pub fn draw_cell(canvas: &mut Canvas, line: Rect, track: &TrackLayout, cell: Option<&Cell>, plain: Option<StyleRole>) {
    if track.form != TrackForm::Open
        && let Some(cell) = cell
    {
        return draw_brief_cell(canvas, line, track, cell, plain);
    }
    for &(field, x, width) in track.fields.iter().filter(|(_, x, width)| x + width <= line.right()) {
        let filled = cell.and_then(|cell| Some((field.text(cell)?, plain.unwrap_or_else(|| field_ink(field, cell)))));
        let (text, role) = filled.as_ref().map_or((DOTS, StyleRole::Faint), |(text, role)| (text, *role));
        for (glyph, x) in text.chars().zip(x..x + width) {
            canvas.glyph(x, line.y, glyph, role);
        }
    }
}

/// The first thing that a cell holds. The next one follows if it fits, or else a mark in its colour.
fn draw_brief_cell(canvas: &mut Canvas, line: Rect, track: &TrackLayout, cell: &Cell, plain: Option<StyleRole>) {
    // Beside a note, an instrument's number says the least, and an effect the most.
    let effects = (0..cell.effects.len()).map(Field::Effect);
    let fields = [Field::Note].into_iter().chain(effects).chain([Field::Velocity]);
    let fields = fields.chain(cell.note.is_none().then_some(Field::Instrument));
    let mut filled =
        fields.filter_map(|field| Some((field.text(cell)?, plain.unwrap_or_else(|| field_ink(field, cell)))));
    let (x, right) = (track.x + 1, (track.x + track.width).min(line.right()));
    let Some((text, role)) = filled.next().filter(|_| x < right && track.curve.is_empty()) else { return };
    if track.form == TrackForm::Collapsed {
        return canvas.glyph(x, line.y, if matches!(cell.note, Some(Note::On(_))) { '•' } else { '-' }, role);
    }
    let end = canvas.text(x, line.y, right - x, &text, role);
    match filled.next() {
        Some((text, role)) if end + (text.len() as u16) < right => {
            _ = canvas.text_right(right, line.y, right - end, &text, role)
        }
        Some((_, role)) if end < right => canvas.glyph(end, line.y, '•', role),
        _ => {}
    }
}

fn field_ink(field: Field, cell: &Cell) -> StyleRole {
    match (field, field.effect(cell).map(|effect| effect.kind.info().class)) {
        (Field::Note, _) if cell.note == Some(Note::Off) => StyleRole::NoteOff,
        (Field::Note, _) => StyleRole::Note,
        (Field::Instrument, _) => StyleRole::hue(cell.instrument.unwrap_or(0).into()),
        (_, None) => StyleRole::Velocity,
        (_, Some(EffectClass::Pitch)) => StyleRole::EffectPitch,
        (_, Some(EffectClass::Level)) => StyleRole::EffectLevel,
        (_, Some(EffectClass::Time)) => StyleRole::EffectTime,
        (_, Some(EffectClass::Song)) => StyleRole::EffectSong,
        (_, Some(EffectClass::Automation)) => StyleRole::Automated,
    }
}
