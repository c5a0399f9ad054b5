//! Takes each event of a terminal to whoever it is for: a prompt, the piano, a command or a pane.

use std::time::Instant;

use super::access::Editor;
use super::commands::arrangement::arrangement_mouse;
use super::commands::launcher::launcher_mouse;
use super::commands::matrix::mouse::matrix_mouse;
use super::commands::mixer::mixer_mouse;
use super::commands::pattern::clipboard::paste_text;
use super::commands::pattern::mouse::grid_mouse;
use super::commands::pattern::typing::type_in_grid;
use super::commands::sound::mouse::sound_mouse;
use super::commands::{curve_mouse, instruments_mouse, order_mouse, scope_mouse};
use super::dispatch::{run_for_user, show_reply, steer_prompt};
use super::keys::{Code, Event, Keystroke, Mouse, MouseAction, is_non_latin};
use super::playing::{lift_key, note_press, play_in_browser, play_piano_key, sound_letter};
use super::view::Pane;
use super::view::prompt::{LineEdit, Prompt, PromptAction, PromptOutcome};
use crate::document::Outcome;
use crate::document::command::{Context, Reply};
use crate::files::piano::PianoKey;

/// The starts of the names of commands that a held key does not repeat. Space would start and stop the song thirty
/// times a second.
const ACT_ONCE: [&str; 5] = ["play.", "launch.", "scene.", "launcher.loop", "launcher.solo"];

pub fn handle_event(editor: &mut Editor, event: Event) {
    editor.view.now = editor.view.now.max(Instant::now());
    if matches!(event, Event::Key(_) | Event::Mouse(_) | Event::Paste(_)) {
        editor.view.last_input = Some(editor.view.now);
    }
    let outcome = match event {
        Event::Key(key) => press(editor, key, false),
        Event::Repeat(key) => press(editor, key, true),
        Event::Mouse(mouse) => use_mouse(editor, mouse),
        Event::Paste(text) => paste(editor, &text),
        Event::Release(key) => {
            release_fill(editor, Some(place_of(key)));
            return lift_key(editor, key);
        }
        Event::Resize { width, height } => return editor.view.panes.size = (width, height),
        Event::KeyReleases(are_reported) => {
            editor.view.keyboard.has_releases = are_reported;
            release_fill(editor, None);
            return editor.release_keys();
        }
        Event::FocusLost => {
            release_fill(editor, None);
            return editor.release_keys();
        }
    };
    editor.view.show_outcome(outcome);
    editor.clicked.take().into_iter().for_each(|command| run_for_user(editor, command));
}

fn press(editor: &mut Editor, key: Keystroke, repeated: bool) -> Outcome {
    editor.view.message = None;
    note_press(editor, key);
    if editor.view.prompt.is_some() {
        return press_in_prompt(editor, key);
    }
    let view = &mut *editor.view;
    let chord = view.chord_of(key, view.contexts());
    let piano_key = chord.typed().and_then(|letter| view.config.piano.key(letter));
    match (piano_key, view.keymap.command(view.contexts(), chord), chord.typed()) {
        (Some(key), ..) if view.keyboard.play_mode => return play_piano_key(editor, key, repeated),
        (_, Some(command), _) if matches!(command.name, "play.fill" | "launcher.fill") => {
            let is_fill = editor.document.transport.performance().song.is_fill;
            if view.fill_key.press(place_of(key), is_fill, view.keyboard.has_releases, view.now) {
                run_for_user(editor, command.name);
            }
        }
        (_, Some(command), _) if repeated && ACT_ONCE.iter().any(|start| command.name.starts_with(start)) => {}
        (_, Some(command), _) => run_for_user(editor, command.name),
        (None, None, Some(letter)) if is_non_latin(letter) => {
            view.say(format!("This terminal does not say which key {letter} is: switch to a Latin layout"));
        }
        (_, None, Some(letter)) if view.panes.focus == Pane::Pattern => return type_in_grid(editor, letter, repeated),
        (_, None, Some(letter)) => return sound_letter(editor, letter, repeated),
        (_, None, None) if chord.ctrl || chord.alt => {
            let (help, quit) = (view.key_for("help.keys"), view.key_for("file.quit"));
            view.say(format!("{chord} does nothing here; {help} lists the keys, and {quit} quits"));
        }
        (_, None, None) => {}
    }
    Ok(())
}

/// What a key's press and its release have in common, whichever modifiers have been let go.
fn place_of(key: Keystroke) -> Code {
    key.chord.lowercase().code
}

fn release_fill(editor: &mut Editor, key: Option<Code>) {
    if editor.view.fill_key.release(key, editor.view.now) {
        editor.document.transport.end_fill();
    }
}

fn press_in_prompt(editor: &mut Editor, key: Keystroke) -> Outcome {
    let view = &mut *editor.view;
    let chord = view.chord_of(key, &[Context::Prompt]);
    let is_piano = matches!(view.prompt(), Some(Prompt::Sounds(browser)) if browser.is_piano);
    if let Some(letter) = chord.typed().filter(|_| is_piano) {
        match (view.config.piano.key(letter), view.keymap.command(&[], chord)) {
            (Some(PianoKey::Note(slot)), _) => return play_in_browser(editor, slot),
            (Some(PianoKey::Off), _) => editor.release_keys(),
            (None, Some(command)) if command.name.starts_with("piano.octave") => run_for_user(editor, command.name),
            (None, _) => {}
        }
        return Ok(());
    }
    let is_page = matches!(view.prompt(), Some(Prompt::Page(_)));
    // A question and a page take a letter as a key, whatever its case or script.
    let typed = if matches!(view.prompt(), Some(Prompt::Text(_) | Prompt::Pick(_) | Prompt::Sounds(_))) {
        key.text
    } else {
        chord.typed()
    };
    // Only a page has no other use for a character.
    let command = view.keymap.command(&[Context::Prompt], chord).filter(|_| is_page || typed.is_none());
    match (command.map(|command| (command.context, command.name)), typed) {
        (Some((Context::Prompt, name) | (_, name @ ("play.silence" | "play.stop"))), _) => run_for_user(editor, name),
        (Some((_, "help.keys")), _) if is_page => view.prompt = None,
        (Some((_, name)), _) if name == "file.quit" || (is_page && name == "help.palette") => {
            view.prompt = None;
            run_for_user(editor, name);
        }
        (_, Some(letter)) => {
            return steer_prompt(editor, |prompt, layout| {
                prompt.act(PromptAction::Line(LineEdit::Type(letter)), layout)
            });
        }
        (_, None) => {}
    }
    Ok(())
}

fn paste(editor: &mut Editor, text: &str) -> Outcome {
    editor.view.message = None;
    match editor.view.panes.focus {
        _ if editor.view.prompt.is_some() => steer_prompt(editor, |prompt, _| {
            prompt.paste(text);
            PromptOutcome::StaysOpen
        }),
        Pane::Pattern => paste_text(editor, text),
        _ => Err(format!("Pasted text goes into the pattern ({}) or a prompt", editor.view.key_for("view.pattern"))),
    }
}

fn use_mouse(editor: &mut Editor, mouse: Mouse) -> Outcome {
    let pressed = matches!(mouse.action, MouseAction::Press | MouseAction::RightPress);
    if pressed {
        editor.view.message = None;
        editor.close_step();
    }
    if editor.view.prompt.is_some() {
        return steer_prompt(editor, |prompt, layout| prompt.mouse(mouse, layout));
    }
    // A drag belongs to the pane that it began in, wherever it goes.
    let (under, panes) = (editor.view.layout().pane_at(mouse.x, mouse.y), &mut editor.view.panes);
    let pane = match mouse.action {
        MouseAction::Drag => panes.dragged,
        MouseAction::Release => panes.dragged.take(),
        _ => under,
    };
    if pressed {
        panes.dragged = under;
        under.into_iter().for_each(|pane| editor.view.set_focus(pane));
    }
    match pane {
        Some(Pane::Pattern) => curve_mouse(editor, mouse).unwrap_or_else(|| grid_mouse(editor, mouse)),
        Some(Pane::Order) => order_mouse(editor, mouse),
        Some(Pane::Instruments) => instruments_mouse(editor, mouse),
        Some(Pane::Matrix) => matrix_mouse(editor, mouse),
        Some(Pane::Sound) => sound_mouse(editor, mouse),
        Some(Pane::Arrangement) => arrangement_mouse(editor, mouse),
        Some(Pane::Launcher) => launcher_mouse(editor, mouse)?.map_or(Ok(()), |it| show_reply(editor, Reply::then(it))),
        Some(Pane::Mixer) => mixer_mouse(editor, mouse),
        Some(Pane::Scope) => scope_mouse(editor, mouse),
        None => Ok(()),
    }
}
