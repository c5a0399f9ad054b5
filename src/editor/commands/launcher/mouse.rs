//! The mouse in the launcher. Each click places the cursor, and gives the command that it stands for.

use super::keys::{launch_position, launch_scene, loop_selection, morph_to, move_morph, set_goal, solo};
use crate::document::Outcome;
use crate::document::command::Invocation;
use crate::editor::access::Editor;
use crate::editor::commands::arrangement::{arrangement_mouse, go_to, select_positions, stretch_to};
use crate::editor::keys::{Mouse, MouseAction};
use crate::editor::view::Rect;
use crate::editor::view::launcher::LauncherDrag;

pub fn launcher_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome<Option<Invocation>> {
    let (view, fader) = (&*editor.view, editor.view.launcher.controls.fader);
    let pointed = view.arrangement.geometry.block_at(mouse.x, mouse.y, &view.song);
    Ok(match (mouse.action, view.launcher.drag) {
        (MouseAction::Press | MouseAction::RightPress, _) => {
            editor.view.launcher.drag = None;
            press_control(editor, mouse).or_else(|| press_grid(editor, mouse, pointed))
        }
        (MouseAction::Drag, Some(LauncherDrag::Morph)) => Some(morph_at(fader, mouse.x)),
        (MouseAction::Drag, Some(LauncherDrag::Loop)) => {
            stretch_to(editor, (pointed.0, editor.view.block_cursor().1));
            select_positions(editor);
            None
        }
        (MouseAction::Drag, None) => None,
        (MouseAction::Release, _) => {
            matches!(editor.view.launcher.drag.take(), Some(LauncherDrag::Loop)).then(|| loop_selection(editor))
        }
        (action, _) if fader.contains(mouse.x, mouse.y) => action.scroll().map(|down| move_morph(editor, -down as f64)),
        _ => arrangement_mouse(editor, mouse).map(|()| None)?,
    })
}

fn morph_at(fader: Rect, x: u16) -> Invocation {
    morph_to(f64::from(x.saturating_sub(fader.x)) / f64::from(fader.width.max(2) - 1))
}

fn press_control(editor: &mut Editor, mouse: Mouse) -> Option<Invocation> {
    let (controls, is_on) = (editor.view.launcher.controls.clone(), |area: &Rect| area.contains(mouse.x, mouse.y));
    if let Some(scene) = controls.scenes.iter().position(is_on) {
        return Some((if mouse.action == MouseAction::Press { launch_scene } else { set_goal })(editor, scene));
    }
    if is_on(&controls.fader) {
        editor.view.launcher.drag = Some(LauncherDrag::Morph);
        return Some(morph_at(controls.fader, mouse.x));
    }
    let buttons = [
        (controls.release, "scene.release"),
        (controls.after_scenes, if controls.scenes.is_empty() { "scene.store" } else { "scene.launch" }),
        (controls.looping, "launcher.loop"),
        (controls.fill, "play.fill"),
        (controls.quantum, "launch.quantum"),
    ];
    buttons.iter().find(|(area, _)| is_on(area)).map(|(_, command)| Invocation::of(command))
}

fn press_grid(editor: &mut Editor, mouse: Mouse, pointed: (usize, usize)) -> Option<Invocation> {
    let (geometry, cursor) = (editor.view.arrangement.geometry, editor.view.block_cursor());
    let (is_left, is_on) = (mouse.action == MouseAction::Press, |area: Rect| area.contains(mouse.x, mouse.y));
    let [headings, labels, blocks] = geometry.filled(&editor.view.song);
    if is_on(headings) {
        go_to(editor, (cursor.0, pointed.1));
        return Some(match is_left {
            _ if mouse.y == geometry.parts.y => Invocation::of("launch.follow"),
            true => Invocation::of("launch.mute"),
            false => solo(editor, mouse.fine),
        });
    }
    if is_on(labels) {
        go_to(editor, (pointed.0, cursor.1));
        if !is_left {
            select_positions(editor);
            editor.view.launcher.drag = Some(LauncherDrag::Loop);
        }
        return is_left.then(|| launch_position(editor));
    }
    is_on(blocks).then(|| {
        go_to(editor, pointed);
        Invocation::of(if is_left { "launch.part" } else { "launch.follow" })
    })
}
