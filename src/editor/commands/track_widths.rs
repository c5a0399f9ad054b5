//! Narrowing and collapsing tracks, which changes only this terminal's view.

use super::row::{ViewCommand, plain};
use crate::document::Outcome;
use crate::document::command::Context::Pattern;
use crate::editor::access::Editor;
use crate::editor::view::pattern::{Field, TrackWidth};

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("track.narrow", Pattern, &["alt+,"], "Narrow the track or the selected ones to their notes; again, collapse them", |editor| resize(editor, true)),
    plain("track.widen", Pattern, &["alt+."], "Widen them again", |editor| resize(editor, false)),
    plain("pattern.fit-tracks", Pattern, &["alt+5"], "Narrow tracks by themselves so that eight are in sight, or leave them wide", fit),
];

fn resize(editor: &mut Editor, narrows: bool) -> Outcome {
    let view = &mut *editor.view;
    let (tracks, own) = (view.block().tracks(), &view.song.tracks[view.pattern.cursor.track]);
    let (width, word) = match (view.pattern.grid.widths.get(&own.id), narrows) {
        (None, true) | (Some(TrackWidth::Collapsed), false) => {
            (Some(TrackWidth::Narrow), "narrow; Right opens it for a moment")
        }
        (Some(_), true) => (Some(TrackWidth::Collapsed), "collapsed whenever the cursor is elsewhere"),
        (_, false) => (None, "wide"),
    };
    let text = format!("{} is {word}", own.name);
    for track in &view.song.tracks[tracks] {
        match width {
            Some(width) => view.pattern.grid.widths.insert(track.id, width),
            None => view.pattern.grid.widths.remove(&track.id),
        };
    }
    if narrows {
        (view.pattern.cursor.field, view.pattern.cursor.digit) = (Field::Note, 0);
    }
    view.say(text);
    Ok(())
}

fn fit(editor: &mut Editor) -> Outcome {
    editor.view.pattern.grid.keeps_wide ^= true;
    editor.view.say(match editor.view.pattern.grid.keeps_wide {
        true => "Tracks stay as wide as what they hold",
        false => "Tracks are narrowed so that eight are in sight, or sixteen when zoomed",
    });
    Ok(())
}
