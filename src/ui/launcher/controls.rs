//! The two lines under the launcher's blocks: the scenes, and then the switches and the morph fader.

use crate::document::commands::{LaunchState, quantum_name};
use crate::editor::view::launcher::SCENE_COMMANDS;
use crate::editor::{Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::ui::canvas::{Canvas, width};

pub fn draw(canvas: &mut Canvas, model: &ViewModel) {
    let (song, transport, controls) = (&model.view.song, &model.document.transport, &model.view.launcher.controls);
    let lit = |is_on| if is_on { LaunchState::On } else { LaunchState::Off };
    draw_button(canvas, model, controls.release, ("scene.release", "song"), LaunchState::Off);
    for (index, (area, scene)) in controls.scenes.iter().zip(&song.scenes).enumerate() {
        let command = SCENE_COMMANDS.get(index).copied().unwrap_or_default();
        draw_button(canvas, model, *area, (command, &scene.name), transport.scene_state(song, scene));
    }
    let rest = match song.scenes.len() - controls.scenes.len() {
        _ if song.scenes.is_empty() => format!(" {} stores what plays as a scene", model.view.key_for("scene.store")),
        0 => String::new(),
        hidden => format!("+{hidden}"),
    };
    let after = controls.after_scenes;
    canvas.text(after.x, after.y, after.width, &rest, StyleRole::Dim);
    let whole = &transport.performance().song;
    draw_button(canvas, model, controls.looping, ("launcher.loop", "loop"), lit(whole.looped.is_some()));
    draw_button(canvas, model, controls.fill, ("launcher.fill", "fill"), lit(whole.is_fill));
    draw_button(canvas, model, controls.quantum, ("launch.quantum", quantum_name(transport.quantum)), LaunchState::Off);
    draw_fader(canvas, model);
}

/// A command's key and a label. Only a key of one character has room.
fn draw_button(canvas: &mut Canvas, model: &ViewModel, area: Rect, (command, label): (&str, &str), state: LaunchState) {
    let key = model.view.keymap.key_label(command).filter(|key| width(key) == 1).unwrap_or_default();
    canvas.text(area.x + 1, area.y, 1, &key, StyleRole::Key);
    let (mark, role) = match state {
        LaunchState::Off => (' ', StyleRole::Text),
        LaunchState::Waiting => ('›', StyleRole::Warning),
        LaunchState::On => ('▶', StyleRole::Good),
    };
    canvas.glyph(area.x + 2, area.y, mark, role);
    let end = canvas.text(area.x + 3, area.y, area.width.saturating_sub(4), label, role);
    if state == LaunchState::On {
        canvas.highlight(Rect::new(area.x + 2, area.y, end - area.x - 1, 1), role);
    }
}

fn draw_fader(canvas: &mut Canvas, model: &ViewModel) {
    let (song, transport, controls) = (&model.view.song, &model.document.transport, &model.view.launcher.controls);
    let (Some(ends), fader @ Rect { width: 1.., .. }) = (transport.morph_ends(song), controls.fader) else { return };
    let role = |end| if end == transport.nearer_morph_end() { StyleRole::Strong } else { StyleRole::Dim };
    let ([from, to], [left, right]) = (ends.map(|end| &song.scenes[end].name), controls.fader_ends);
    canvas.text_right(left.right().saturating_sub(3), left.y, left.width.saturating_sub(4), from, role(0));
    canvas.text(right.x + 3, right.y, right.width.saturating_sub(3), to, role(1));
    for (command, x) in [("launcher.morph-left", fader.x - 2), ("launcher.morph-right", fader.right() + 1)] {
        let key = model.view.keymap.key_label(command).filter(|key| width(key) == 1).unwrap_or_default();
        canvas.text(x, fader.y, 1, &key, StyleRole::Key);
    }
    (fader.x..fader.right()).for_each(|x| canvas.glyph(x, fader.y, '─', StyleRole::SliderTrack));
    canvas.glyph(fader.x + fader.width / 2, fader.y, '┴', StyleRole::SliderTrack);
    let knob = (transport.morph.amount * f64::from(fader.width - 1)).round() as u16;
    canvas.glyph(fader.x + knob, fader.y, '◆', StyleRole::Slider);
}
