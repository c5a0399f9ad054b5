//! The mouse in the mixer: it places the cursor, mutes and solos, and drags sliders and numbers.

use super::navigate::strips;
use super::values::{set, step};
use crate::document::Outcome;
use crate::editor::access::Editor;
use crate::editor::keys::{Mouse, MouseAction};
use crate::editor::view::matrix::StepSize;
use crate::editor::view::mixer::{StripControl, insert_label, insert_places};
use crate::editor::view::{Rect, View, rounded};
use crate::files::value::{decibels, from_decibels};
use crate::song::FaderInput;

pub fn mixer_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome {
    editor.view.settle_mixer();
    match mouse.action {
        MouseAction::Press | MouseAction::RightPress => press(editor, mouse),
        MouseAction::Drag => drag(editor, mouse),
        MouseAction::Release => {
            editor.view.mixer.dragged_from = None;
            Ok(())
        }
        action => strips(editor, action.scroll().unwrap_or(0)),
    }
}

fn is_in(column: Rect, x: u16) -> bool {
    (column.x..column.right()).contains(&x)
}

fn press(editor: &mut Editor, mouse: Mouse) -> Outcome {
    let view = &mut *editor.view;
    let Some((strip, _)) = view.shown_strips().find(|(_, y)| *y == mouse.y) else { return Ok(()) };
    let (before, geometry) = ((view.mixer.strip, view.mixer.cursor.control), view.mixer.geometry.clone());
    let control = control_at(view, strip, mouse.x);
    view.go_to_strip(strip);
    view.mixer.cursor.control = control.unwrap_or(before.1);
    view.settle_mixer();
    let is_on_slider = is_in(geometry.level_slider, mouse.x) || is_in(geometry.pan_slider, mouse.x);
    let has_no_value = matches!(control, Some(StripControl::Insert(_)));
    view.mixer.dragged_from = control.filter(|_| !has_no_value).map(|_| mouse.x);
    view.mixer.drags_slider = is_on_slider;
    editor.clicked = match control {
        _ if is_in(geometry.mute, mouse.x) => Some("mixer.mute"),
        _ if is_in(geometry.solo, mouse.x) => Some("mixer.solo"),
        Some(_) if mouse.action == MouseAction::RightPress => Some("mixer.enter"),
        Some(control) if has_no_value && before == (strip, control) => Some("mixer.enter"),
        _ if is_on_slider => return drag(editor, mouse),
        _ => None,
    };
    Ok(())
}

fn control_at(view: &View, position: usize, x: u16) -> Option<StripControl> {
    let (geometry, strips) = (&view.mixer.geometry, &view.mixer.strips);
    let fixed = [
        (geometry.level_slider, StripControl::Level),
        (geometry.level, StripControl::Level),
        (geometry.pan_slider, StripControl::Pan),
        (geometry.pan, StripControl::Pan),
        (geometry.route, StripControl::Route),
    ];
    let buses = (view.song.instruments.len() + view.mixer.first_bus..).map(StripControl::Send);
    let found = fixed.into_iter().chain(geometry.sends.iter().copied().zip(buses)).find(|(it, _)| is_in(*it, x));
    found.map(|(_, control)| control).or_else(|| {
        let strip = &strips.all[position];
        let labels = strip.all_inserts(&view.song).into_iter().map(|it| insert_label(&it, strip, strips, &view.song));
        let labels: Vec<_> = labels.collect();
        let shown = match view.mixer.cursor.control {
            StripControl::Insert(index) if position == view.mixer.strip => index,
            _ => 0,
        };
        let mut places = insert_places(&labels, geometry.inserts, shown).into_iter();
        let index = places.find(|(_, left, width)| x <= left + width).map_or(labels.len(), |(index, ..)| index);
        is_in(geometry.inserts, x).then_some(StripControl::Insert(index))
    })
}

/// A slider goes to the mouse. A number takes a step for each column that the mouse moves.
fn drag(editor: &mut Editor, mouse: Mouse) -> Outcome {
    let (mixer, control) = (&editor.view.mixer, editor.view.mixer.cursor.control);
    let Some(from) = mixer.dragged_from else { return Ok(()) };
    let slider = if control == StripControl::Pan { mixer.geometry.pan_slider } else { mixer.geometry.level_slider };
    if let Some(input) = control.fader_input().filter(|_| mixer.drags_slider) {
        let position = (f64::from(mouse.x) - f64::from(slider.x)) / f64::from(slider.width - 1);
        let value = input.spec().value_at(position);
        let is_audible_level = input == FaderInput::Level && value > 0.0;
        return set(editor, if is_audible_level { from_decibels(decibels(value).round()) } else { rounded(value, 2) });
    }
    editor.view.mixer.dragged_from = Some(mouse.x);
    let (way, size) =
        (if mouse.x > from { 1.0 } else { -1.0 }, if mouse.fine { StepSize::Fine } else { StepSize::Normal });
    (0..mouse.x.abs_diff(from)).try_for_each(|_| step(editor, way, size))
}
