//! Finding, replacing and transposing, over a selection, a pattern, a track or the song.

use serde_json::json;

use super::query::{NOTHING, parse_instruments, parse_query, query_text};
use super::scope::{SCOPE, Scope, ScopeSource};
use crate::document::command::Context::Pattern;
use crate::document::command::{Call, Interrupt, Item, Parameter, Question, Reply, Response};
use crate::document::{Outcome, counted};
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, with_call};
use crate::editor::view::arrangement::Search;
use crate::editor::view::pattern::{Field, GridCursor};
use crate::files::quoted;
use crate::song::edit::arrange::CellQuery;
use crate::song::{Cell, Key, Note, Song};

pub const FIND: Parameter<String> = Parameter::text(
    "find",
    "a note (`C-4`, `C-*`, `OFF`), an instrument (`02`, a name), an effect (`V`, `V44`), or one of each",
);
pub const WITH: Parameter<CellQuery> = Parameter::new("with", "the same, or `none` to remove it", |text, song| {
    parse_query(if text == NOTHING && song.instrument_index(text).is_none() { "" } else { text }, song)
});
pub const SEMITONES: Parameter<i32> = Parameter::new("semitones", "up, or down with a minus", |text, _| {
    let number = text.trim().replace('−', "-").parse().ok().filter(|number: &i32| (-127..=127).contains(number));
    number.ok_or_else(|| format!("{} is not a whole number of semitones from -127 to 127", quoted(text)))
});
pub const ONLY: Parameter<Vec<bool>> =
    Parameter::new("only", "instruments, such as `bass,lead`, or `-drums` for all others", parse_instruments).by_name();

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("notes.find", Pattern, &["alt+'"], "Find (search for) a note, an instrument or an effect", find).takes(&[FIND.info, SCOPE.info]),
    with_call("notes.find-next", Pattern, &["alt+0"], "Go to the next cell that was searched for", |editor, call| go_to_match(editor, call, Direction::Next)),
    with_call("notes.find-previous", Pattern, &["alt+9"], "Go to the previous cell that was searched for", |editor, call| go_to_match(editor, call, Direction::Previous)),
    with_call("notes.replace", Pattern, &["ctrl+alt+w"], "Replace a note, an instrument or an effect, in the selection, pattern, track or song", |editor, call| replace(editor, call, Scope::asked)).takes(&[FIND.info, WITH.info, SCOPE.info]),
    with_call("notes.transpose", Pattern, &["alt+;"], "Transpose the selection, pattern, track or song, or only some instruments in it", |editor, call| transpose(editor, call, Scope::asked)).takes(&[SEMITONES.info, SCOPE.info, ONLY.info]),
];

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    /// The cell under the cursor will do.
    FromHere,
    Next,
    Previous,
}

fn asked_query(editor: &Editor, call: &Call, verb: &str) -> Result<(String, CellQuery), Interrupt> {
    let text = call.ask(&FIND, || {
        let (field, search) = (editor.view.pattern.cursor.field, editor.view.arrangement.search.as_ref());
        let pointed = field.text(&editor.view.cell_at_cursor()).filter(|_| field != Field::Velocity);
        let suggestion = pointed.or(search.map(|search| search.text.clone())).unwrap_or_default();
        Question::text(format!("{verb} a note (C-4, C-*), instrument (02, name) or effect (V, V44)"), suggestion)
    })?;
    match parse_query(&text, &call.song)? {
        query if query == CellQuery::default() => Err("Give a note, an instrument or an effect to look for".into()),
        query => Ok((text, query)),
    }
}

fn find(editor: &mut Editor, call: &Call) -> Response {
    let (text, _) = asked_query(editor, call, "Find")?;
    let Scope { region, .. } = Scope::asked_or(editor.view, call, "song")?;
    let (positions, tracks) = region.blocks.size();
    let has_all_rows = region.rows.contains(&u32::MAX);
    let has_all =
        (has_all_rows && positions == call.song.order.len(), has_all_rows && tracks == call.song.tracks.len());
    editor.view.arrangement.search = Some(Search { text, has_all, region });
    go_to_match(editor, call, Direction::FromHere)
}

/// It goes along the order, and round its end.
fn go_to_match(editor: &mut Editor, call: &Call, direction: Direction) -> Response {
    let no_search = || format!("Nothing has been searched for yet, with {}", call.key_for("notes.find"));
    let Search { text, region, .. } = editor.view.arrangement.search.clone().ok_or_else(no_search)?;
    let (song, query) = (&call.song, parse_query(&text, &call.song)?);
    let (here, positions) = ((call.place.position, call.place.row, call.place.track), &region.blocks.positions);
    let matches = |position| {
        song.find_cells(&region, position, |cell| query.matches(cell))
            .into_iter()
            .map(move |(row, track)| (position, row, track))
    };
    let all = || positions.clone().flat_map(matches);
    let ahead = match direction {
        Direction::Previous => {
            (*positions.start()..=here.0.min(*positions.end())).flat_map(matches).rfind(|at| *at < here)
        }
        _ => (here.0.max(*positions.start())..=*positions.end())
            .flat_map(matches)
            .find(|at| *at > here || *at == here && direction == Direction::FromHere),
    };
    let found = ahead.or_else(|| if direction == Direction::Previous { all().next_back() } else { all().next() });
    let wanted = query_text(&query, song);
    let (order, row, track) = found.ok_or_else(|| format!("Found no {}", wanted.trim_start_matches("any ")))?;
    let cell = song.patterns[song.order[order].pattern].cell(row, track).cloned().unwrap_or_default();
    let field = match cell.effects.iter().position(|column| column.is_some_and(|it| query.matches_effect(it))) {
        Some(column) => Field::Effect(column),
        None if query.note.is_none() && cell.instrument.is_some() => Field::Instrument,
        None => Field::Note,
    };
    editor.leave_play_head();
    editor.view.pattern.anchor = None;
    editor.view.pattern.cursor = GridCursor { order, row, track, field, digit: 0 };
    editor.view.clamp_cursors();
    let count = (direction == Direction::FromHere).then(|| all().count());
    if !call.is_interactive {
        return Ok(Reply::json(json!({ "position": order, "row": row, "track": track + 1, "found": count })));
    }
    let keys = call.key_for("notes.find-next notes.find-previous");
    Ok(match (count, ahead) {
        (Some(count), _) => Reply::say(format!("Found {wanted} in {}; {keys} go on and back", counted(count, "cell"))),
        (None, None) => Reply::say(format!("Went round the end, to {wanted}")),
        (None, Some(_)) => Reply::default(),
    })
}

pub fn replace(editor: &mut Editor, call: &Call, scope: ScopeSource) -> Response {
    let (_, query) = asked_query(editor, call, "Replace")?;
    let wanted = query_text(&query, &call.song);
    let new = call.ask(&WITH, || Question::text(format!("Replace {wanted} with (nothing removes it)"), ""))?;
    let scope = scope(editor.view, call)?;
    let changed = editor.edit("replace", |song| {
        scope.change(song, |cell| if query.matches(cell) { query.replace(&new, cell) } else { Ok(()) })
    })?;
    let done = if new == CellQuery::default() { "Removed" } else { "Replaced" };
    Ok(report(editor, call, changed, format!("{done} {wanted} in {} of {}", counted(changed, "cell"), scope.name)))
}

pub fn transpose(editor: &mut Editor, call: &Call, scope: ScopeSource) -> Response {
    let by = call.ask(&SEMITONES, || Question::text("Transpose by so many semitones, such as 7 or -12", ""))?;
    let scope = scope(editor.view, call)?;
    let moved =
        |key: Key| key.transposed(by).ok_or(format!("{key} would go beyond the keyboard, so nothing was transposed"));
    let Some(changed) = change_keys(editor, call, &scope, "transpose", moved)? else { return Ok(Reply::default()) };
    Ok(report(editor, call, changed, format!("Transposed {} of {} by {by:+}", counted(changed, "note"), scope.name)))
}

/// Asks for the instruments, and changes their notes. `None` if that was only a preview.
pub fn change_keys(
    editor: &mut Editor,
    call: &Call,
    scope: &Scope,
    label: &str,
    change: impl Fn(Key) -> Outcome<Key>,
) -> Result<Option<usize>, Interrupt> {
    let all = parse_instruments("*", &call.song)?;
    let chosen = match all.len() {
        1 => call.get(&ONLY)?.unwrap_or(all),
        _ => call.ask_or(&ONLY, all, || Question::previewed_list("Instruments", instrument_items(&call.song), 0))?,
    };
    let apply = |song: &mut Song| {
        scope.change(song, |cell: &mut Cell| {
            let is_chosen = cell.instrument.is_some_and(|index| chosen.get(usize::from(index)) == Some(&true));
            cell.note = cell.key().filter(|_| is_chosen).map(&change).transpose()?.map(Note::On).or(cell.note);
            Ok(())
        })
    };
    Ok(edit_or_preview(editor, call, label, apply)?)
}

/// While a list is browsed, the engine plays the result and the song stays as it is.
pub fn edit_or_preview<T>(
    editor: &mut Editor,
    call: &Call,
    label: &str,
    change: impl FnOnce(&mut Song) -> Outcome<T>,
) -> Outcome<Option<T>> {
    if !call.is_preview {
        return editor.edit(label, change).map(Some);
    }
    if editor.document.transport.is_playing() {
        let mut song = Song::clone(&call.song);
        let is_valid = change(&mut song).is_ok() && song.validate_change(&call.song).is_ok();
        editor.preview(if is_valid { song } else { Song::clone(&call.song) });
    }
    Ok(None)
}

fn instrument_items(song: &Song) -> Vec<Item> {
    let names = || song.instruments.iter().map(|instrument| &instrument.patch.name);
    let only = names().map(|name| Item::new(name, "Only this instrument's notes"));
    let others = names().map(|name| Item::new(format!("-{name}"), "Every instrument but this one"));
    [Item::new("all", "Every instrument").value("*")].into_iter().chain(only).chain(others).collect()
}

/// A warning, if nothing was changed.
pub fn report(editor: &Editor, call: &Call, changed: usize, text: String) -> Reply {
    let text = text + &copies_text(&call.song, &editor.view.song).unwrap_or_default();
    if changed == 0 && call.is_interactive { Reply::warn(text) } else { Reply::say(text) }
}

/// Names the copies that an edit has made of shared patterns, to follow a sentence.
pub fn copies_text(before: &Song, after: &Song) -> Option<String> {
    let pairs = before.order.iter().zip(&after.order).filter(|(_, new)| new.pattern >= before.patterns.len());
    let mut copies: Vec<_> = pairs.map(|(old, new)| (new.pattern, old.pattern)).collect();
    copies.sort_unstable();
    copies.dedup();
    match copies[..] {
        [] => None,
        [(new, old)] => Some(format!(
            "; {} is shared, so its copy {} has the change",
            before.patterns[old].name, after.patterns[new].name
        )),
        _ => Some(format!("; {} copies of shared patterns have the change", copies.len())),
    }
}
