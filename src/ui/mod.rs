//! Draws the editor's state and changes nothing. The only user of ratatui.

mod ascii;
mod braille;
mod canvas;
mod grid;
mod hint;
mod lists;
mod look;
mod matrix;
mod painter;
mod piano;
mod plot;
mod prompt;
mod scope;
mod status;
#[cfg(test)]
pub mod tests;

use ratatui::buffer::Buffer;

use canvas::Canvas;
pub use look::Look;
pub use painter::Painter;

use crate::editor::{Editor, Layout, Pane, Rect, wrap};
use crate::files::theme::StyleRole;

pub fn draw_into(buffer: &mut Buffer, editor: &Editor, look: &Look) {
    let layout = editor.layout();
    let mut canvas = Canvas::new(buffer, look, editor.theme());
    canvas.clear(layout.screen, StyleRole::Text);
    if layout.is_too_small() {
        draw_too_small(&mut canvas, layout.screen, editor);
    } else {
        draw_panes(&mut canvas, &layout, editor);
    }
    if !look.unicode {
        ascii::convert(buffer);
    }
}

fn draw_panes(canvas: &mut Canvas, layout: &Layout, editor: &Editor) {
    status::draw(canvas, layout.status, editor);
    for pane in Pane::ALL.into_iter().filter(|pane| !layout.pane(*pane).is_empty()) {
        let area = layout.pane(pane);
        match pane {
            Pane::Pattern => grid::draw(canvas, area, editor),
            Pane::Order => lists::draw_order(canvas, area, editor),
            Pane::Instruments => lists::draw_instruments(canvas, area, editor),
            Pane::Matrix => matrix::draw(canvas, area, editor),
            Pane::Scope => scope::draw(canvas, area, editor),
        }
    }
    if !layout.piano.is_empty() {
        piano::draw(canvas, layout.piano, editor);
    }
    prompt::draw(canvas, editor);
    hint::draw(canvas, layout.hint, editor);
}

fn draw_too_small(canvas: &mut Canvas, screen: Rect, editor: &Editor) {
    let (width, height) = Layout::LEAST;
    let mut text = format!("Too small: {}×{}. Pintrack needs {width}×{height}.", screen.width, screen.height);
    if let Some(crate::editor::Prompt::Choice(choice)) = editor.prompt() {
        let keys: Vec<_> = choice.answers.iter().map(|answer| format!("{}: {}", answer.key, answer.label)).collect();
        text = format!("{text} {} {}", choice.question, keys.join(", "));
    }
    let lines = wrap(&text, screen.width);
    let top = screen.height.saturating_sub(lines.len() as u16) / 2;
    for (line, y) in lines.iter().zip(top..screen.height) {
        canvas.text(screen.width.saturating_sub(canvas::width(line)) / 2, y, screen.width, line, StyleRole::Warning);
    }
}
