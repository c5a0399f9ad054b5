//! The zone map, with keys across and velocities upwards, and the list of the zones' settings.

use crate::editor::view::sound::{SoundGeometry, column_widths};
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::printable;
use crate::files::theme::StyleRole;
use crate::files::zone_fields::{FIELDS, key_text};
use crate::modules::Zone;
use crate::ui::canvas::{Canvas, width};

pub fn draw(canvas: &mut Canvas, geometry: &SoundGeometry, model: &ViewModel) {
    draw_map(canvas, geometry, model);
    draw_list(canvas, geometry, model);
}

fn fill(canvas: &mut Canvas, area: Rect, glyph: char, role: StyleRole) {
    (area.y..area.bottom()).for_each(|y| (area.x..area.right()).for_each(|x| canvas.glyph(x, y, glyph, role)));
}

fn draw_map(canvas: &mut Canvas, geometry: &SoundGeometry, model: &ViewModel) {
    let (zones, chosen) = (model.view.zones(), model.view.sound.cursor.zone);
    let map = model.view.sound.map_drag.map_or_else(|| geometry.key_map(zones, chosen), |(map, _)| map);
    let (area, scale_x) = (map.area, geometry.header.x);
    canvas.text_right(area.x - 1, area.y, area.x - scale_x, "127", StyleRole::Dim);
    canvas.text_right(area.x - 1, area.bottom() - 1, area.x - scale_x, "0", StyleRole::Dim);
    let key_rect = |key: u8| map.rect_of(&(key..=key), &Zone::ALL);
    for (key, rect) in Zone::ALL.map(|key| (key, key_rect(key))).filter(|(_, rect)| !rect.is_empty()) {
        fill(canvas, Rect { width: 1, ..rect }, if key % 12 == 0 { '┆' } else { '·' }, StyleRole::Faint);
        // Each white key has its letter where there is room.
        let (name, is_named) = (key_text(key), key % 12 == 0 || map.key_width >= 2);
        let label = if key % 12 == 0 {
            name.replace('-', "")
        } else {
            name.split('-').next().filter(|it| it.len() == 1).unwrap_or("").into()
        };
        if is_named && rect.x + width(&label) <= area.right() {
            canvas.text(
                rect.x,
                area.bottom(),
                area.width,
                &label,
                if key % 12 == 0 { StyleRole::Text } else { StyleRole::Dim },
            );
        }
    }
    for index in (0..zones.len()).filter(|index| *index != chosen).chain([chosen]) {
        let (zone, role) = (&zones[index], StyleRole::hue(index));
        let (rect, glyph) = (map.rect_of(&zone.keys, &zone.velocities), if index == chosen { '█' } else { '▒' });
        fill(canvas, rect, glyph, role);
        let slice_keys = zone.first_slice_key().into_iter().flat_map(|first| (first..=127).take(zone.slices().len()));
        for slice in slice_keys.map(|key| map.rect_of(&(key..=key), &zone.velocities)) {
            fill(canvas, slice, '░', role);
            fill(canvas, Rect { width: slice.width.min(1), height: 1, ..slice }, '▾', role);
        }
        let (number, root) = ((index + 1).to_string(), key_rect(zone.own_key()));
        if width(&number) <= rect.width {
            let x = if root.is_empty() { rect.x } else { root.x.min(rect.right() - width(&number)) };
            canvas.text(x, rect.bottom() - 1, rect.width, &number, role);
            canvas.highlight(Rect::new(x, rect.bottom() - 1, width(&number), 1), role);
        }
    }
    for (_, key) in model.view.held_keys() {
        let rect = key_rect(key.number());
        canvas.highlight(Rect::new(rect.x, area.bottom(), rect.width, 1), StyleRole::Good);
    }
}

fn draw_list(canvas: &mut Canvas, geometry: &SoundGeometry, model: &ViewModel) {
    let (view, SoundGeometry { headings, list, .. }) = (model.view, *geometry);
    let (zones, cursor, first) = (view.zones(), &view.sound.cursor, view.sound.first_zone);
    canvas.tint(headings, StyleRole::Header);
    let (widths, mut rest) = (column_widths(zones), list);
    for column in std::iter::once(0).chain(view.sound.first_column.max(1)..widths.len()) {
        if rest.width < widths[column].min(8) {
            canvas.glyph(headings.right() - 1, headings.y, '›', StyleRole::Accent);
            break;
        }
        let (cells, field) = (rest.cut_left(widths[column]), column.checked_sub(1).map(|index| &FIELDS[index]));
        let room = cells.width.saturating_sub(1);
        canvas.text(cells.x + 1, headings.y, room, field.map_or("    file", |field| field.name), StyleRole::Header);
        for ((index, zone), y) in zones.iter().enumerate().skip(first).zip(list.y..list.bottom()) {
            let (text, role) = match field {
                Some(field) => (
                    (field.shown)(zone),
                    if (field.stated)(zone).is_some() { StyleRole::Value } else { StyleRole::Dim },
                ),
                None if zone.audio().is_none() => {
                    (format!("{:>3}!{}", index + 1, printable(zone.sound.name())), StyleRole::Error)
                }
                None => (format!("{:>3} {}", index + 1, printable(zone.sound.name())), StyleRole::hue(index)),
            };
            canvas.text(cells.x + 1, y, room, &text, role);
            let cell = Rect::new(cells.x, y, cells.width, 1);
            match (index == cursor.zone, column == cursor.column) {
                (true, true) => canvas.tint(
                    cell,
                    if view.panes.focus == Pane::Sound { StyleRole::Cursor } else { StyleRole::CursorIdle },
                ),
                (true, false) => canvas.tint(cell, StyleRole::CursorRow),
                (false, _) => {}
            }
        }
    }
    if view.sound.first_column > 1 {
        canvas.glyph(headings.x + widths[0], headings.y, '‹', StyleRole::Accent);
    }
    canvas.scrollbar(list, first, zones.len());
}
