//! Brings a view up to date after anything has happened: with the transport, the output and its own cursors.

use std::time::Duration;

use super::access::Editor;
use super::playing::{end_take, follow_audition, follow_note};
use super::view::matrix::port_name;
use super::view::{Pane, View, scroll_grid, scrolled, settle_arrangement, settle_matrix};
use crate::document::{Tone, UserMessage};
use crate::song::edit::Signal;

/// A terminal that has had a key this recently keeps its cursor when another terminal starts the song.
const IN_USE: Duration = Duration::from_secs(10);
/// Joins two warnings.
const BETWEEN: &str = ". ";

/// Runs after every event and tick.
pub fn settle(editor: &mut Editor) {
    follow_document(editor);
    follow_note(editor);
    let view = &mut *editor.view;
    view.clamp_cursors();
    scroll_grid(view, editor.document.transport.is_playing());
    settle_matrix(view, &editor.document.transport.engine);
    settle_arrangement(view);
    view.settle_mixer();
    settle_scope(view);
    scroll_lists(view);
    let layout = view.layout();
    view.prompt.iter_mut().for_each(|open| open.prompt.scroll(&layout));
}

/// The part of [`settle`] that matters to a view that is never drawn.
pub fn follow_document(editor: &mut Editor) {
    editor.view.follow(editor.document);
    if editor.view.prompt.is_none() {
        editor.view.previewed_theme = None;
        if editor.document.end_preview(editor.view.client) {
            editor.release_keys();
        }
    }
    follow_transport(editor);
    editor.view.settle_sound();
    follow_audition(editor);
    show_trouble(editor.view, editor.document.output.line.trouble.as_deref());
}

fn follow_transport(editor: &mut Editor) {
    let (stops, (starts, starter)) = (editor.document.transport.stops(), editor.document.transport.starts());
    if std::mem::replace(&mut editor.view.seen.stops, stops) != stops {
        end_take(editor);
        editor.view.pattern.has_left_play_head = false;
    }
    let (view, transport) = (&mut *editor.view, &editor.document.transport);
    if std::mem::replace(&mut view.seen.starts, starts) != starts {
        view.mixer.loudness = Default::default();
        let is_anothers = starter.is_some_and(|starter| starter != view.client && starter.is_terminal());
        let is_in_use = view.last_input.is_some_and(|input| view.now < input + IN_USE);
        // A cursor that followed would stretch the selection, or move away from what is about to be launched.
        let has_selection = view.pattern.anchor.is_some() || view.arrangement.selection.is_some();
        let stays = has_selection || view.panes.front == Pane::Launcher;
        view.pattern.has_left_play_head = stays || (is_anothers && is_in_use && !view.recorder.is_recording);
    }
    // Silencing ends everyone's notes.
    view.keyboard.held.retain(|held| transport.holds(view.client, held.instrument, held.key));
}

/// Puts new trouble with the output on the message line, and takes off what is over.
fn show_trouble(view: &mut View, trouble: Option<&str>) {
    if view.seen.trouble.as_deref() == trouble {
        return;
    }
    let old = std::mem::replace(&mut view.seen.trouble, trouble.map(str::to_owned)).unwrap_or_default();
    if let Some(UserMessage { text, .. }) = &mut view.message {
        text.truncate(text.strip_suffix(&old).map_or(text.len(), |rest| rest.trim_end_matches(BETWEEN).len()));
    }
    view.message.take_if(|message| message.text.is_empty());
    match (&mut view.message, trouble) {
        // It comes just after a song is opened, and must not hide what was found then.
        (Some(UserMessage { tone: Tone::Warning | Tone::Error, text }), Some(trouble)) => {
            text.extend([BETWEEN, trouble])
        }
        (_, Some(trouble)) => view.warn(trouble),
        (_, None) => {}
    }
}

/// Keeps the probe on the source under the matrix's cursor.
fn settle_scope(view: &mut View) {
    let source = view.scope.is_probing.then(|| view.source_under_cursor()).flatten();
    if !view.scope.is_frozen {
        view.scope.probe_name = source.as_ref().map(port_name);
        let signal =
            view.site().graph(&view.song).ok().zip(source.as_ref()).map(|(graph, port)| Signal::of(graph, port));
        view.scope.is_slow = signal.is_some_and(|signal| signal != Signal::Sound);
    }
    let target = source.map(|port| view.site().target(port));

    if target != view.scope.probe {
        view.scope.probe = target;
        if !view.scope.is_frozen {
            view.scope.clear();
        }
    }
}

fn scroll_lists(view: &mut View) {
    let layout = view.layout();
    let scroll = |first: &mut usize, pane, cursor: usize, count: usize| {
        let visible = usize::from(layout.pane(pane).inner().height);
        // What comes next is worth seeing before it comes.
        *first = scrolled(scrolled(*first, cursor + 1, visible, count), cursor, visible, count);
    };
    scroll(&mut view.panes.first_order, Pane::Order, view.pattern.cursor.order, view.song.order.len());
    scroll(&mut view.panes.first_instrument, Pane::Instruments, view.instrument, view.song.instruments.len());
}
