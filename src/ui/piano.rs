//! Play mode's keyboard, with each key's letter on it.

use super::canvas::Canvas;
use crate::editor::{Rect, ViewModel};
use crate::files::theme::StyleRole;

/// A white key's columns, the first of which is the line between it and the one before.
const KEY_WIDTH: u16 = 3;
const MOST_ROWS: u16 = 7;

pub fn draw(canvas: &mut Canvas, area: Rect, model: &ViewModel) {
    let instrument = model.view.song.instruments.get(model.view.instrument);
    let name = instrument.map(|instrument| format!(": {:02X} {}", model.view.instrument + 1, instrument.patch.name));
    let held: Vec<_> = model.view.held_keys().collect();
    let note = match held.is_empty() {
        true => model.view.keymap.key_label("piano.play-mode").map_or_else(String::new, |key| format!("{key} ends it")),
        false => held.iter().map(|(_, key)| key.to_string()).collect::<Vec<_>>().join(" "),
    };
    let inside = canvas.frame(area, false, &format!("Play mode{}", name.unwrap_or_default()), &note);

    let letters: Vec<_> = model.view.config.piano.letters().collect();
    let is_black = |slot: usize| matches!(slot % 12, 1 | 3 | 6 | 8 | 10);
    let whites_before = |slot: usize| (0..slot).filter(|slot| !is_black(*slot)).count() as u16;
    let height = inside.height.min(MOST_ROWS);
    let left = inside.x + inside.width.saturating_sub(whites_before(letters.len()) * KEY_WIDTH) / 2;
    let mut slots: Vec<_> = (0..letters.len()).collect();
    slots.sort_by_key(|slot| is_black(*slot));
    for slot in slots {
        let key = Rect::new(
            left + whites_before(slot) * KEY_WIDTH,
            inside.y + (inside.height - height) / 2,
            KEY_WIDTH,
            height,
        );
        let is_down = held.iter().any(|(held, _)| usize::from(*held) == slot);
        if key.right() > inside.right() {
            continue;
        }
        if is_black(slot) {
            draw_black(canvas, Rect { width: 1, height: height.div_ceil(2), ..key }, letters[slot], is_down);
        } else {
            let octave = slot.is_multiple_of(12).then(|| usize::from(model.view.keyboard.octave) + slot / 12);
            draw_white(canvas, key, letters[slot], is_down, octave);
            if slot == 0 {
                canvas.clear(Rect { width: 1, ..key }, StyleRole::Text);
            }
        }
    }
}

fn draw_white(canvas: &mut Canvas, key: Rect, letter: char, is_down: bool, octave: Option<usize>) {
    let role = if is_down { StyleRole::PianoDown } else { StyleRole::PianoWhite };
    canvas.clear(key, StyleRole::PianoWhite);
    canvas.clear(Rect { x: key.x + 1, width: KEY_WIDTH - 1, ..key }, role);
    (key.y..key.bottom()).for_each(|y| canvas.glyph(key.x, y, '│', StyleRole::PianoLine));
    canvas.glyph(key.x + 1, key.bottom() - 1, letter, role);
    match octave {
        _ if is_down => canvas.glyph(key.x + 1, key.bottom() - 2, '●', role),
        Some(octave) => drop(canvas.text(key.x + 1, key.bottom() - 2, 2, &format!("C{octave}"), StyleRole::PianoLine)),
        None => {}
    }
}

/// It stands on the line between two white keys, and reaches half a column into each.
fn draw_black(canvas: &mut Canvas, key: Rect, letter: char, is_down: bool) {
    let role = if is_down { StyleRole::PianoDown } else { StyleRole::PianoBlack };
    canvas.clear(key, role);
    for y in key.y..key.bottom() {
        canvas.edge(key.x - 1, y, '▐', role);
        canvas.edge(key.x + 1, y, '▌', role);
    }
    if is_down {
        canvas.glyph(key.x, key.bottom().saturating_sub(2), '●', role);
    }
    canvas.glyph(key.x, key.bottom() - 1, letter, role);
}
