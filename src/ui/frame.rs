//! Draws one whole frame of a terminal.

use ratatui::buffer::Buffer;

use super::canvas::{self, Canvas};
use super::terminal_style::TerminalStyle;
use super::{arrangement, ascii, grid, hint, launcher, lists, matrix, mixer, piano, prompt, scope, sound, status};
use crate::editor::view::prompt::wrap;
use crate::editor::{Layout, Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;

pub fn draw_into(buffer: &mut Buffer, model: &ViewModel, terminal_style: &TerminalStyle) {
    let layout = model.view.layout();
    let mut canvas = Canvas::new(buffer, terminal_style, model.view.theme());
    canvas.clear(layout.screen, StyleRole::Text);
    if layout.is_too_small() {
        draw_too_small(&mut canvas, layout.screen, model);
    } else {
        draw_panes(&mut canvas, &layout, model);
    }
    if !terminal_style.unicode {
        ascii::convert(buffer);
    }
}

fn draw_panes(canvas: &mut Canvas, layout: &Layout, model: &ViewModel) {
    status::draw(canvas, layout.status, model);
    for pane in Pane::ALL.into_iter().filter(|pane| !layout.pane(*pane).is_empty()) {
        let area = layout.pane(pane);
        match pane {
            Pane::Pattern => grid::draw(canvas, area, model),
            Pane::Order => lists::draw_order(canvas, area, model),
            Pane::Instruments => lists::draw_instruments(canvas, area, model),
            Pane::Matrix => matrix::draw(canvas, area, model),
            Pane::Sound => sound::draw(canvas, area, model),
            Pane::Arrangement => arrangement::draw(canvas, area, model),
            Pane::Launcher => launcher::draw(canvas, area, model),
            Pane::Mixer => mixer::draw(canvas, area, model),
            Pane::Scope => scope::draw(canvas, area, model),
        }
    }
    if !layout.piano.is_empty() {
        piano::draw(canvas, layout.piano, model);
    }
    prompt::draw(canvas, model);
    hint::draw(canvas, layout.hint, model);
}

fn draw_too_small(canvas: &mut Canvas, screen: Rect, model: &ViewModel) {
    let (width, height) = Layout::LEAST;
    let mut text = format!("Too small: {}×{}. Pintrack needs {width}×{height}.", screen.width, screen.height);
    if let Some(crate::editor::view::prompt::Prompt::Choice(choice)) = model.view.prompt() {
        let keys: Vec<_> = choice.answers.iter().map(|answer| format!("{}: {}", answer.key, answer.label)).collect();
        text = format!("{text} {} {}", choice.question, keys.join(", "));
    }
    let lines = wrap(&text, screen.width);
    let top = screen.height.saturating_sub(lines.len() as u16) / 2;
    for (line, y) in lines.iter().zip(top..screen.height) {
        canvas.text(screen.width.saturating_sub(canvas::width(line)) / 2, y, screen.width, line, StyleRole::Warning);
    }
}
