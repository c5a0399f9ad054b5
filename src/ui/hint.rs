//! The foot of the screen: what the cursor is on, or a message, and the keys that act.

use super::canvas::{Canvas, width};
use crate::document::Tone;
use crate::editor::hint;
use crate::editor::view::prompt::{Prompt, wrap};
use crate::editor::{Rect, ViewModel};
use crate::files::theme::StyleRole;

/// A message that is too long for its line grows upwards, to this many.
const MOST_MESSAGE_LINES: usize = 5;
const GAP: u16 = 2;

type Keys = Vec<(String, &'static str)>;

pub fn draw(canvas: &mut Canvas, area: Rect, model: &ViewModel) {
    let (words, keys, always) = match model.view.prompt() {
        Some(prompt) => prompt_hint(model, prompt),
        None => pane_hint(model),
    };
    let (left, right) = (area.x + 1, area.right() - 1);
    if model.view.prompt().is_some() && model.view.message.is_none() && area.height > 1 && width(&words) > right - left
    {
        // A list's keys are plain enough to make way for the whole of a description.
        for (line, y) in wrap(&words, right - left).iter().zip(area.y..area.bottom()) {
            canvas.text(left, y, right - left, line, StyleRole::Text);
        }
        return;
    }
    let said = model.view.message.as_ref().map_or(words.as_str(), |message| &message.text);
    let keys_left = if area.height > 1 { left } else { left.saturating_add(width(said)).saturating_add(4) };
    let keys_start = draw_keys(
        canvas,
        Rect::new(keys_left, area.bottom() - 1, right.saturating_sub(keys_left), 1),
        &keys,
        &always,
        area.height == 1,
    );
    match &model.view.message {
        Some(message) => draw_message(canvas, area, message.tone, &message.text),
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
    let (mark, role) = match tone {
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
        canvas.text(area.x + 1, y, area.width - 2, line, role);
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
fn labelled(model: &ViewModel, commands: &[(&str, &'static str)]) -> Keys {
    commands.iter().filter_map(|(commands, label)| Some((model.view.keymap.key_label(commands)?, *label))).collect()
}

fn has_missing_sounds(model: &ViewModel) -> bool {
    model.view.song.sounds().iter().any(|sound| sound.audio.is_none())
}

fn pane_hint(model: &ViewModel) -> (String, Keys, Keys) {
    let hint = hint(model);
    let mut keys = hint.keys;
    if model.document.exporter.progress().is_some() {
        keys.insert(0, ("export.cancel", "cancel export"));
    }
    if has_missing_sounds(model) {
        keys.insert(0, ("sound.locate", "find sounds"));
    }
    if model.document.audio_in.take_state().is_some() {
        keys.insert(0, ("sound.record", "stop the take"));
    }
    let always = [("help.palette", "commands"), ("help.keys", "help")];
    let always = if model.view.layout().screen.width < 100 { &always[1..] } else { &always };
    (hint.text, labelled(model, &keys), labelled(model, always))
}

fn prompt_hint(model: &ViewModel, prompt: &Prompt) -> (String, Keys, Keys) {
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
        Prompt::Sounds(browser) if browser.is_piano => (
            "",
            &[
                (ARROWS, "move"),
                ("prompt.accept", "choose"),
                ("piano.octave-down piano.octave-up", "octave"),
                ("prompt.complete", "search"),
            ],
        ),
        Prompt::Sounds(_) => (
            "Type a name to search, or a folder and a slash to go there",
            &[
                (ARROWS, "move"),
                ("prompt.accept", "choose"),
                ("prompt.left", "up"),
                ("prompt.right", "again"),
                ("prompt.complete", "piano"),
            ],
        ),
        Prompt::Page(_) if has_missing_sounds(model) => {
            let advice =
                format!("Sounds are missing: close this, and {} finds them", model.view.key_for("sound.locate"));
            return (advice, labelled(model, &[(ARROWS, "scroll")]), labelled(model, &[("prompt.cancel", "close")]));
        }
        Prompt::Page(_) => ("", &[(ARROWS, "scroll"), ("prompt.page-up prompt.page-down", "page")]),
    };
    let typing = matches!(prompt, Prompt::Pick(_)).then(|| ("Type".to_owned(), "to search"));
    let leave = if matches!(prompt, Prompt::Page(_)) { "close" } else { "cancel" };
    let keys = typing.into_iter().chain(labelled(model, commands)).collect();
    (words.to_owned(), keys, labelled(model, &[("prompt.cancel", leave)]))
}
