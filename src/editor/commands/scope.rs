//! The commands of the scope.

use super::row::{ViewCommand, plain};
use crate::document::Outcome;
use crate::document::command::Context;
use crate::document::command::Context::Matrix;
use crate::editor::access::Editor;
use crate::editor::keys::{Mouse, MouseAction};
use crate::editor::view::Pane;
use crate::editor::view::scope::{HEIGHTS, SPANS, ScopeMode, Spectrum, USUAL_SPANS};

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("scope.next-view", Context::Scope, &["tab"], "Show the next of waveform, spectrum and X-Y", |editor| turn_view(editor, 1)),
    plain("scope.previous-view", Context::Scope, &["shift+tab"], "Show the previous of waveform, spectrum and X-Y", |editor| turn_view(editor, 2)),
    plain("scope.freeze", Context::Scope, &["enter", "alt+f"], "Freeze the picture, or let it go on", freeze),
    plain("scope.zoom-in", Context::Scope, &["+", "shift+right"], "Show less time, or fewer frequencies", |editor| zoom(editor, 1)),
    plain("scope.zoom-out", Context::Scope, &["-", "shift+left"], "Show more time, or more frequencies", |editor| zoom(editor, -1)),
    plain("scope.taller", Context::Scope, &["up"], "Magnify the level", |editor| scale(editor, 0.5)),
    plain("scope.flatter", Context::Scope, &["down"], "Make room for a higher level", |editor| scale(editor, 2.0)),
    plain("scope.left", Context::Scope, &["left"], "Look further left in a frozen waveform or a zoomed spectrum", |editor| pan(editor, -1.0)),
    plain("scope.right", Context::Scope, &["right"], "Look further right", |editor| pan(editor, 1.0)),
    plain("scope.reset", Context::Scope, &["backspace"], "Go back to the usual zoom, and a height that follows the sound", reset),
    plain("scope.probe", Context::Scope, &["|"], "Show the source under the matrix's cursor, or the output again", probe),
    plain("scope.leave", Context::Scope, &["esc"], "Go back to the pattern or the matrix", |editor| editor.go_to(editor.view.panes.front)),
    plain("matrix.probe", Matrix, &["|"], "Probe: the scope shows the source under the cursor, or the output again", probe),
];

pub fn scope_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome {
    match mouse.action {
        MouseAction::ScrollUp => zoom(editor, 1),
        MouseAction::ScrollDown => zoom(editor, -1),
        MouseAction::RightPress => freeze(editor),
        MouseAction::Press if mouse.y == editor.view.layout().pane(Pane::Scope).y => turn_view(editor, 1),
        _ => Ok(()),
    }
}

fn turn_view(editor: &mut Editor, by: usize) -> Outcome {
    let scope = &mut editor.view.scope;
    scope.mode = ScopeMode::ALL[(scope.mode as usize + by) % ScopeMode::ALL.len()];
    (scope.spectrum, scope.chosen_height) = (Spectrum::default(), None);
    scope.analyse(0.0);
    Ok(())
}

fn freeze(editor: &mut Editor) -> Outcome {
    editor.view.scope.is_frozen ^= true;
    Ok(())
}

fn zoom(editor: &mut Editor, closer: i32) -> Outcome {
    let scope = &mut editor.view.scope;
    match scope.mode {
        ScopeMode::Waveform => {
            let span = &mut scope.spans[usize::from(scope.is_slow)];
            *span = span.saturating_add_signed(-closer as isize).min(SPANS.len() - 1);
        }
        ScopeMode::Spectrum => scope.band_zoom = (scope.band_zoom + closer).clamp(0, 4),
        ScopeMode::Xy => return scale(editor, 0.5_f32.powi(closer)),
    }
    scope.analyse(0.0);
    Ok(())
}

fn scale(editor: &mut Editor, factor: f32) -> Outcome {
    editor.view.scope.chosen_height = Some((editor.view.scope.height() * factor).clamp(HEIGHTS.0 / 16.0, HEIGHTS.1));
    Ok(())
}

fn pan(editor: &mut Editor, way: f32) -> Outcome {
    let scope = &mut editor.view.scope;
    let (left, right) = scope.band();
    let last_start = scope.sides[0].len().saturating_sub(scope.window()) as f32;
    match scope.mode {
        ScopeMode::Spectrum => scope.band_centre = (left + right) / 2.0 + way * (right - left) / 4.0,
        _ if scope.is_frozen => scope.start = (scope.start + way * scope.window() as f32 / 4.0).clamp(0.0, last_start),
        _ => {}
    }
    Ok(())
}

fn reset(editor: &mut Editor) -> Outcome {
    let scope = &mut editor.view.scope;
    (scope.spans, scope.band_zoom, scope.band_centre, scope.chosen_height) = (USUAL_SPANS, 0, 0.5, None);
    scope.analyse(0.0);
    Ok(())
}

fn probe(editor: &mut Editor) -> Outcome {
    let scope = &mut editor.view.scope;
    (scope.is_probing, scope.is_frozen) = (!scope.is_probing, false);
    editor.view.say(match editor.view.scope.is_probing {
        true => "The scope shows the source under the matrix's cursor: play a note to see it",
        false => "The scope shows the output",
    });
    Ok(())
}
