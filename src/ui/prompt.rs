//! The box of the prompt that is open.

use super::canvas::{Canvas, width};
use super::sound;
use crate::document::command::Line;
use crate::editor::view::prompt::{Choice, LineInput, Page, Pick, Prompt, TextPrompt};
use crate::editor::view::scrolled;
use crate::editor::{Rect, ViewModel};
use crate::files::theme::StyleRole;

pub fn draw(canvas: &mut Canvas, model: &ViewModel) {
    let Some(prompt) = model.view.prompt() else { return };
    let area = prompt.area(&model.view.layout());
    canvas.clear(area, StyleRole::Popup);
    match prompt {
        Prompt::Text(text) => draw_text(canvas, area, text),
        Prompt::Choice(choice) => draw_choice(canvas, area, choice, model),
        Prompt::Pick(pick) => draw_pick(canvas, area, pick),
        Prompt::Sounds(browser) => {
            draw_query(canvas, area, &browser.pick);
            if browser.is_piano {
                let line = padded(area.inner().line(0));
                canvas.text_right(line.right(), line.y, line.width / 2, "The note keys play it", StyleRole::Accent);
            }
            sound::browser::draw(canvas, area, browser, model);
        }
        Prompt::Page(page) => draw_page(canvas, area, page),
    }
}

/// A line with a column of air at each end.
fn padded(line: Rect) -> Rect {
    Rect { x: line.x + 1, width: line.width.saturating_sub(2), ..line }
}

fn draw_input(canvas: &mut Canvas, line: Rect, input: &LineInput) {
    let (mut before, after) = input.halves();
    let left = canvas.text(line.x, line.y, line.width, "› ", StyleRole::Accent);
    let room = line.right().saturating_sub(left);
    if width(before) >= room {
        let starts = before.char_indices().rev().map(|(start, _)| start);
        before = &before[starts.take_while(|start| width(&before[*start..]) < room).last().unwrap_or(before.len())..];
    }
    let caret = canvas.text(left, line.y, room, before, StyleRole::Popup);
    canvas.text(caret, line.y, line.right().saturating_sub(caret), after, StyleRole::Popup);
    if input.is_suggestion() {
        canvas.tint(Rect::new(left, line.y, caret - left, 1), StyleRole::Selection);
    }
    canvas.tint(Rect::new(caret, line.y, 1, 1), StyleRole::Cursor);
}

fn mark_chosen(canvas: &mut Canvas, line: Rect) {
    canvas.glyph(line.x, line.y, '▸', StyleRole::Accent);
    canvas.tint(line, StyleRole::Selection);
}

fn draw_text(canvas: &mut Canvas, area: Rect, prompt: &TextPrompt) {
    let inside = canvas.frame(area, true, &prompt.title, "");
    draw_input(canvas, padded(inside.line(0)), &prompt.line);
    if prompt.completions.is_empty() {
        return;
    }
    canvas.rule(area.line(2), ['├', '┤'], StyleRole::BorderFocus);
    let list = Pick::list_area(area);
    let first = scrolled(0, prompt.highlighted.unwrap_or(0), list.height.into(), prompt.completions.len());
    for ((index, name), row) in prompt.completions.iter().enumerate().skip(first).zip(0..list.height) {
        let role = if name.ends_with(std::path::is_separator) { StyleRole::Source } else { StyleRole::Popup };
        canvas.text(list.x + 3, list.y + row, list.width.saturating_sub(4), name, role);
        if prompt.highlighted == Some(index) {
            mark_chosen(canvas, list.line(row));
        }
    }
    canvas.scrollbar(list, first, prompt.completions.len());
}

fn draw_choice(canvas: &mut Canvas, area: Rect, choice: &Choice, model: &ViewModel) {
    let mut inside = padded(canvas.frame(area, true, "", ""));
    let answers = inside.cut_bottom(1);
    for (line, y) in choice.lines(area).iter().zip(inside.y..inside.bottom()) {
        canvas.text(inside.x, y, inside.width, line, StyleRole::Heading);
    }
    let accept = model.view.keymap.key_label("prompt.accept");
    let keys = choice.answers.iter().map(|answer| match accept.as_ref().filter(|_| answer.takes_enter) {
        Some(accept) => (format!("{}/{accept}", answer.key), answer.label),
        None => (answer.key.to_string(), answer.label),
    });
    let mut x = answers.x;
    for (key, label) in keys.chain(model.view.keymap.key_label("prompt.cancel").map(|key| (key, "cancel"))) {
        if x + width(&key) + 1 + width(label) <= answers.right() {
            x = canvas.text(x, answers.y, answers.width, &key, StyleRole::Key);
            x = canvas.text(x + 1, answers.y, answers.width, label, StyleRole::Popup) + 3;
        }
    }
}

/// The box of a list, down to the rule beneath what is typed.
fn draw_query(canvas: &mut Canvas, area: Rect, pick: &Pick) {
    let inside = canvas.frame(area, true, &pick.title, &format!("{} of {}", pick.matches.len(), pick.items.len()));
    draw_input(canvas, padded(inside.line(0)), &pick.query);
    canvas.rule(area.line(2), ['├', '┤'], StyleRole::BorderFocus);
}

fn draw_pick(canvas: &mut Canvas, area: Rect, pick: &Pick) {
    draw_query(canvas, area, pick);
    let list = Pick::list_area(area);
    if pick.matches.is_empty() {
        canvas.text(list.x + 3, list.y, list.width.saturating_sub(4), "Nothing matches", StyleRole::Dim);
    }
    let longest = pick.matches.iter().map(|index| width(&pick.items[*index].label)).max().unwrap_or(0);
    for ((position, index), row) in pick.matches.iter().enumerate().skip(pick.first).zip(0..list.height) {
        let (item, mut line) = (&pick.items[*index], padded(list.line(row)));
        line.cut_left(2);
        let tag_x = canvas.text_right(line.right(), line.y, line.width / 3, &item.tag, StyleRole::Key);
        let label =
            line.cut_left(if item.detail.is_empty() { tag_x - line.x } else { longest.min(line.width / 2) + 2 });
        canvas.text(label.x, label.y, label.width.saturating_sub(1), &item.label, StyleRole::Popup);
        canvas.text(
            line.x,
            line.y,
            tag_x.saturating_sub(line.x + u16::from(!item.tag.is_empty())),
            &item.detail,
            StyleRole::Dim,
        );
        if position == pick.cursor {
            mark_chosen(canvas, list.line(row));
        }
    }
    canvas.scrollbar(list, pick.first, pick.matches.len());
}

fn draw_page(canvas: &mut Canvas, area: Rect, page: &Page) {
    let inside = canvas.frame(area, true, &page.title, "");
    let (rows, text) = (page.rows(area), padded(inside));
    for (row, y) in rows.iter().skip(page.first).zip(text.y..text.bottom()) {
        match row {
            Line::Heading(heading) => canvas.text(text.x, y, text.width, heading, StyleRole::Heading),
            Line::Text(line) => canvas.text(text.x, y, text.width, line, StyleRole::Popup),
            Line::Entry(key, line) => {
                canvas.text(text.x, y, Page::KEY_WIDTH - 1, key, StyleRole::Key);
                canvas.text(
                    text.x + Page::KEY_WIDTH,
                    y,
                    text.width.saturating_sub(Page::KEY_WIDTH),
                    line,
                    StyleRole::Popup,
                )
            }
        };
    }
    canvas.scrollbar(inside, page.first, rows.len());
}
