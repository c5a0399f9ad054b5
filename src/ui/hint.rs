//! The foot of the screen: what the cursor is on, or a message, and the keys that act.

use super::canvas::{Canvas, width};
use crate::editor::{Editor, Prompt, Rect, Tone, wrap};
use crate::files::theme::StyleRole;

/// A message that is too long for its line grows upwards, to this many.
const MOST_MESSAGE_LINES: usize = 5;
const GAP: u16 = 2;

type Keys = Vec<(String, &'static str)>;

pub fn draw(canvas: &mut Canvas, area: Rect, editor: &Editor) {
    let (words, keys, always) = match editor.prompt() {
        Some(prompt) => prompt_hint(editor, prompt),
        None => pane_hint(editor),
    };
    let (left, right) = (area.x + 1, area.right() - 1);
    if editor.prompt().is_some() && editor.message().is_none() && area.height > 1 && width(&words) > right - left {
        // A list's keys are plain enough to make way for the whole of a description.
        for (line, y) in wrap(&words, right - left).iter().zip(area.y..area.bottom()) {
            canvas.text(left, y, right - left, line, StyleRole::Text);
        }
        return;
    }
    let said = editor.message().map_or(words.as_str(), |(_, text)| text);
    let keys_left = if area.height > 1 { left } else { left.saturating_add(width(said)).saturating_add(4) };
    let keys_start = draw_keys(
        canvas,
        Rect::new(keys_left, area.bottom() - 1, right.saturating_sub(keys_left), 1),
        &keys,
        &always,
        area.height == 1,
    );
    match editor.message() {
        Some((tone, text)) => draw_message(canvas, area, tone, text),
        None => drop(canvas.text(
            left,
            area.y,
            if area.height > 1 { right } else { keys_start.min(right) } - left,
            &words,
            StyleRole::Text,
        )),
    }
}

fn draw_message(canvas: &mut Canvas, area: Rect, tone: Tone, text: &str) {
    let (mark, ink) = match tone {
        Tone::Plain => ("", StyleRole::Good),
        Tone::Warning => ("! ", StyleRole::Warning),
        Tone::Error => ("! ", StyleRole::Error),
    };
    let lines = wrap(&format!("{mark}{text}"), area.width - 2);
    let count = lines.len().min(MOST_MESSAGE_LINES) as u16;
    if count > 1 {
        canvas.clear(Rect::new(area.x, area.y + 1 - count, area.width, count), StyleRole::Text);
    }
    for (line, y) in lines.iter().zip(area.y + 1 - count..=area.y) {
        canvas.text(area.x + 1, y, area.width - 2, line, ink);
    }
}

/// Draws as many of `keys` as leave room for `always` at the right, and returns the first column used.
fn draw_keys(canvas: &mut Canvas, line: Rect, keys: &Keys, always: &Keys, flush_right: bool) -> u16 {
    let size = |(key, label): &(String, &str)| width(key) + 1 + width(label) + GAP;
    let reserved: u16 = always.iter().map(size).sum();
    let Some(room) = (line.width + GAP).checked_sub(reserved) else { return line.right() };
    let mut used = 0;
    let fits = |key: &&(String, &str)| (used + size(key) <= room).then(|| used += size(key)).is_some();
    let shown: Vec<_> = keys.iter().take_while(fits).collect();
    let start = if flush_right { line.x + room - used } else { line.x };
    for (group, mut x) in [(shown, start), (always.iter().collect(), line.x + room)] {
        for (key, label) in group {
            x = canvas.text(x, line.y, line.width, key, StyleRole::Key);
            x = canvas.text(x + 1, line.y, line.width, label, StyleRole::Dim) + GAP;
        }
    }
    start
}

/// The present keys of commands, each with a word for what it does.
fn labelled(editor: &Editor, commands: &[(&str, &'static str)]) -> Keys {
    commands.iter().filter_map(|(commands, label)| Some((editor.key_label(commands)?, *label))).collect()
}

fn pane_hint(editor: &Editor) -> (String, Keys, Keys) {
    let hint = editor.hint();
    let mut keys = hint.keys;
    if editor.export_progress().is_some() {
        keys.insert(0, ("export.cancel", "cancel export"));
    }
    let always = [("help.palette", "commands"), ("help.keys", "help")];
    let always = if editor.layout().screen.width < 100 { &always[1..] } else { &always };
    (hint.text, labelled(editor, &keys), labelled(editor, always))
}

fn prompt_hint(editor: &Editor, prompt: &Prompt) -> (String, Keys, Keys) {
    const ARROWS: &str = "prompt.up prompt.down";
    let (words, commands): (_, &[_]) = match prompt {
        Prompt::Text(text) if text.completes() => {
            ("", &[("prompt.accept", "accept"), ("prompt.complete", "complete"), (ARROWS, "choose")])
        }
        Prompt::Text(_) => ("", &[("prompt.accept", "accept")]),
        Prompt::Choice(_) => ("", &[]),
        Prompt::Pick(pick) => {
            let detail = pick.chosen().map_or("", |index| &pick.items[index].detail);
            (detail, &[(ARROWS, "move"), ("prompt.accept", "choose")])
        }
        Prompt::Page(_) => ("", &[(ARROWS, "scroll"), ("prompt.page-up prompt.page-down", "page")]),
    };
    let typing = matches!(prompt, Prompt::Pick(_)).then(|| ("Type".to_owned(), "to search"));
    let leave = if matches!(prompt, Prompt::Page(_)) { "close" } else { "cancel" };
    let keys = typing.into_iter().chain(labelled(editor, commands)).collect();
    (words.to_owned(), keys, labelled(editor, &[("prompt.cancel", leave)]))
}
