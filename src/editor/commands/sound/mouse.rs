//! The mouse in the sound pane.

use super::common::change_zone;
use super::cursor::{go, step_zone, zoom};
use super::loops::move_marker;
use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::keys::{Mouse, MouseAction};
use crate::editor::view::sound::{SoundTab, column_widths, markers};
use crate::song::edit::snapped;

pub fn sound_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome {
    let header = editor.view.sound_geometry().header;
    match editor.view.sound.cursor.tab {
        _ if mouse.action == MouseAction::Press && header.contains(mouse.x, mouse.y) => {
            editor.clicked = Some("sound.next-tab");
            Ok(())
        }
        SoundTab::Wave if editor.view.audio().is_ok() => wave_mouse(editor, mouse),
        SoundTab::Zones if editor.view.zone().is_ok() => zones_mouse(editor, mouse),
        _ => Ok(()),
    }
}

/// A drag in the wave selects, and one that begins on a marker's label moves that.
fn wave_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome {
    let (view, geometry, shown) = (&*editor.view, editor.view.sound_geometry(), editor.view.shown_frames());
    let frame = geometry.frame_at(mouse.x + u16::from(mouse.x + 1 == geometry.wave.right()), &shown);
    match (mouse.action, view.sound.cursor.marker) {
        (MouseAction::ScrollUp | MouseAction::ScrollDown, _) => {
            let factor = if mouse.action == MouseAction::ScrollUp { 0.5 } else { 2.0 };
            if view.sound.cursor.anchor.is_none() {
                go(editor, frame, false)?;
            }
            zoom(editor, factor)
        }
        (MouseAction::Press, _) => {
            let distance = |at: u32| geometry.column_of(at, &shown).map(|x| x.abs_diff(mouse.x)).filter(|it| *it <= 2);
            let near = markers(view.zone()?)
                .into_iter()
                .filter_map(|(at, marker)| Some((distance(at)?, !marker.is_loop_point(), at, marker)));
            let grabbed = near.min().filter(|_| mouse.y == geometry.labels.y);
            go(editor, grabbed.map_or(frame, |(.., at, _)| at), false)?;
            editor.view.sound.cursor.marker = grabbed.map(|(.., marker)| marker);
            Ok(())
        }
        (MouseAction::Drag, Some(marker)) => {
            let snaps = marker.is_loop_point() && !view.sound.is_free_of_zeros;
            move_marker(editor, marker, if snaps { snapped(view.audio()?, frame) } else { frame })
        }
        (MouseAction::Drag, None) => go(editor, frame, true),
        (MouseAction::RightPress, _) => {
            editor.clicked = Some("wave.toggle-slice");
            go(editor, frame, false)
        }
        _ => Ok(()),
    }
}

/// A click chooses a zone, and a drag in the map gives it those keys and velocities.
fn zones_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome {
    if let Some(rows) = mouse.action.scroll() {
        return step_zone(editor, rows);
    }
    let (geometry, view) = (editor.view.sound_geometry(), &mut *editor.view);
    let (zones, chosen) = (view.zones(), view.sound.cursor.zone);
    match (mouse.action, view.sound.map_drag) {
        (MouseAction::Press, _) if geometry.map.contains(mouse.x, mouse.y) => {
            let map = geometry.key_map(zones, chosen);
            let under = (0..zones.len())
                .filter(|at| map.rect_of(&zones[*at].keys, &zones[*at].velocities).contains(mouse.x, mouse.y));
            under.min_by_key(|at| *at != chosen).into_iter().for_each(|zone| view.sound.select_zone(zone));
            view.sound.map_drag = Some((map, (mouse.x, mouse.y)));
        }
        (MouseAction::Press, _) if geometry.list.contains(mouse.x, mouse.y) => {
            let (widths, mut right) = (column_widths(zones), geometry.list.x);
            let reaches = |column: &usize| {
                right += widths[*column];
                mouse.x < right
            };
            let column = std::iter::once(0).chain(view.sound.first_column.max(1)..widths.len()).find(reaches);
            let zone =
                Some(view.sound.first_zone + usize::from(mouse.y - geometry.list.y)).filter(|zone| *zone < zones.len());
            if let Some((zone, column)) = zone.zip(column) {
                editor.clicked = ((zone, column) == (chosen, view.sound.cursor.column)).then_some("zones.type");
                view.sound.select_zone(zone);
                view.sound.cursor.column = column;
            }
        }
        (MouseAction::Drag, Some((map, (x, y)))) => {
            let [(from, one), (to, other)] = [map.at(x, y), map.at(mouse.x, mouse.y)];
            return change_zone(editor, "resize a zone", |zone| {
                zone.keys = from.min(to)..=from.max(to);
                // A drag along one row is about the keys alone.
                if one != other {
                    zone.velocities = *one.start().min(other.start())..=*one.end().max(other.end());
                }
                Ok(())
            });
        }
        (MouseAction::Press | MouseAction::Release, _) => view.sound.map_drag = None,
        _ => {}
    }
    Ok(())
}
