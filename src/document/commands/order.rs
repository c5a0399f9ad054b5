//! The order and its patterns: which play, in which order, and where the song loops.

use std::sync::Arc;

use super::common::{Command, edit, pattern, set};
use crate::document::command::Context::{Global, Order, Pattern as Grid};
use crate::document::command::{Call, Goal, Item, Parameter, Question, Reply, Response, Subject, read};
use crate::document::message::counted;
use crate::document::state::Document;
use crate::engine::Position;
use crate::files::clean_name;
use crate::song::{EffectKind, Pattern, Song, TrackSet, limits};

const NAME: Parameter<String> = Parameter::text("name", "the pattern's name");
const NEW_NAME: Parameter<String> = NAME.optional();
const SECTION: Parameter<String> = Parameter::text("name", "an empty one removes the name");
const PATTERN: Parameter<usize> = Parameter::new("pattern", "a pattern's name", read::pattern);
const ROWS: Parameter<u32> =
    Parameter::new("rows", "the pattern's length", |text, _| read::number_within(text, limits::ROWS));

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("order.new-pattern", Order, &["+", "insert"], "Add an empty pattern after this one", new_pattern).takes(&[NEW_NAME.info]),
    Command::new("order.repeat", Order, &["="], "Play this pattern once more; the two uses share their notes", repeat),
    Command::new("order.clone", Order, &["alt+c"], "Add a copy of this pattern after it", clone).takes(&[NEW_NAME.info]),
    Command::new("order.make-unique", Order, &["alt+u"], "Give this use of a shared pattern a copy of its own", make_unique),
    Command::new("order.remove", Order, &["delete", "backspace"], "Take this position out of the order", remove),
    Command::new("order.move-up", Order, &["shift+up"], "Move this position earlier", |document, call| shift(document, call, -1)),
    Command::new("order.move-down", Order, &["shift+down"], "Move this position later", |document, call| shift(document, call, 1)),
    Command::new("order.previous-pattern", Order, &["left"], "Play the previous pattern here instead", |document, call| cycle(document, call, -1)),
    Command::new("order.next-pattern", Order, &["right"], "Play the next pattern here instead", |document, call| cycle(document, call, 1)),
    Command::new("order.choose-pattern", Order, &["/"], "Choose the pattern for this position by name", choose).takes(&[PATTERN.info]),
    Command::new("order.loop-here", Order, &["alt+l"], "Make the song loop back to this position", loop_here),
    Command::new("order.rename-pattern", Order, &["alt+n"], "Rename the pattern", rename).takes(&[NAME.info]),
    Command::new("order.section", Order, &["alt+w"], "Name the section that begins at this position", section).takes(&[SECTION.info]),
    Command::new("order.delete-unused", Order, &[], "Delete the patterns that neither the order nor a scene plays", delete_unused).on(Subject::Nothing),
    Command::new("pattern.split", Grid, &["ctrl+alt+k"], "Split the pattern in two above this row, wherever it plays", split),
    Command::new("pattern.join", Grid, &["ctrl+alt+u"], "Join the pattern with the next, wherever the two follow each other", join).on(Subject::Position),
    Command::new("pattern.length", Global, &["alt+p"], "Set the number of rows in the pattern", length).on(Subject::Position).takes(&[ROWS.info]),
];

/// Puts the pattern that `make` gives after the call's place, and goes there.
fn add_position(
    document: &mut Document,
    call: &Call,
    label: &str,
    muted: TrackSet,
    make: impl FnOnce(&mut Song) -> usize,
) -> Response {
    let (position, name) = (call.place.position + 1, call.get(&NEW_NAME)?);
    edit(document, call, label, |song| {
        let pattern = make(song);
        name.into_iter().for_each(|name| Arc::make_mut(&mut song.patterns[pattern]).name = name);
        song.insert_entry(position, pattern)?;
        song.order[position].muted = muted;
        Ok(())
    })?;
    Ok(Reply::go_to(Goal::Position(position)))
}

fn new_pattern(document: &mut Document, call: &Call) -> Response {
    let empty = pattern(call).1.emptied("part");
    add_position(document, call, "add a pattern", TrackSet::default(), |song| song.add_pattern(empty))
}

fn repeat(document: &mut Document, call: &Call) -> Response {
    let muted = call.song.order[call.place.position].muted;
    add_position(document, call, "repeat a pattern", muted, |_| pattern(call).0)
}

fn clone(document: &mut Document, call: &Call) -> Response {
    let muted = call.song.order[call.place.position].muted;
    add_position(document, call, "clone a pattern", muted, |song| song.add_pattern(pattern(call).1.clone()))
}

fn make_unique(document: &mut Document, call: &Call) -> Response {
    let (index, shared) = pattern(call);
    if call.song.uses_of(index).count() == 1 {
        return Err(format!("{} is played only here already", shared.name).into());
    }
    set(document, call, "make a pattern unique", |song| {
        song.order[call.place.position].pattern = song.add_pattern(shared.clone())
    })
}

fn remove(document: &mut Document, call: &Call) -> Response {
    edit(document, call, "remove a position", |song| song.remove_entry(call.place.position))
}

fn shift(document: &mut Document, call: &Call, by: isize) -> Response {
    let from = call.place.position;
    let to = from.saturating_add_signed(by).min(call.song.order.len() - 1);
    document.edit_merging(&call.author, "move a position", |song| song.move_entry(from, to))?;
    Ok(Reply::go_to(Goal::Position(to)))
}

fn play_here(document: &mut Document, call: &Call, pattern: usize) -> Response {
    let position = call.place.position;
    document.edit_merging(&call.author, &format!("change the pattern at position {position:02X}"), |song| {
        song.order[position].pattern = pattern;
        Ok(())
    })?;
    Ok(Reply::default())
}

fn cycle(document: &mut Document, call: &Call, by: isize) -> Response {
    play_here(document, call, pattern(call).0.saturating_add_signed(by).min(call.song.patterns.len() - 1))
}

fn choose(document: &mut Document, call: &Call) -> Response {
    let item = |(index, pattern): (usize, &Arc<Pattern>)| {
        let tag = match call.song.uses_of(index).next() {
            Some(_) => "",
            None if call.song.is_in_a_scene(index) => "in a scene",
            None => "unused",
        };
        Item::new(&pattern.name, counted(pattern.rows as usize, "row")).tag(tag)
    };
    let chosen = call.ask(&PATTERN, || {
        Question::list_from("Pattern", call.song.patterns.iter().enumerate().map(item), pattern(call).0)
    })?;
    play_here(document, call, chosen)?;
    Ok(Reply::go_to(Goal::Position(call.place.position)))
}

fn loop_here(document: &mut Document, call: &Call) -> Response {
    set(document, call, "set the loop point", |song| song.loop_to = call.place.position)
}

fn rename(document: &mut Document, call: &Call) -> Response {
    let (index, pattern) = pattern(call);
    let name = call.ask(&NAME, || Question::text("Name of the pattern", &pattern.name))?;
    set(document, call, "rename the pattern", |song| Arc::make_mut(&mut song.patterns[index]).name = name)
}

fn section(document: &mut Document, call: &Call) -> Response {
    let position = call.place.position;
    let old = call.song.order[position].section.as_deref().unwrap_or_default();
    let name = call.ask(&SECTION, || Question::text(format!("Section that begins at {position:02X}"), old))?;
    let name = Some(clean_name(&name)).filter(|name| !name.is_empty());
    set(document, call, "name a section", |song| song.order[position].section = name.map(Into::into))
}

fn split(document: &mut Document, call: &Call) -> Response {
    let (position, row) = (call.place.position, call.place.row);
    let second = document.edit(&call.author, "split a pattern", |song| song.split_pattern(position, row))?;
    let [first_name, second_name] =
        [second - 1, second].map(|position| &document.song().patterns[document.song().order[position].pattern].name);
    let text = format!("Split into {first_name} and {second_name}");
    Ok(Reply { goal: Some(Goal::Row(Position { order: second, row: 0 })), ..recut(document.song(), call, text) })
}

fn join(document: &mut Document, call: &Call) -> Response {
    let (position, row) = (call.place.position, call.place.row);
    let order = document.edit(&call.author, "join two patterns", |song| song.join_patterns(position))?;
    let [first_name, second_name] =
        [position, position + 1].map(|position| &call.song.patterns[call.song.order[position].pattern].name);
    let text = format!("Joined {first_name} and {second_name}");
    Ok(Reply { goal: Some(Goal::Row(Position { order, row })), ..recut(document.song(), call, text) })
}

/// Tells of a split or a join. Chance is drawn by position and row, so it is the one thing that they change.
fn recut(song: &Song, call: &Call, text: String) -> Reply {
    let text = match song.order.len().abs_diff(call.song.order.len()) {
        1 => text,
        places => format!("{text}, in {places} places"),
    };
    let mut effects = song.patterns.iter().flat_map(|pattern| pattern.cells()).flat_map(|(.., cell)| cell.effects());
    match effects.any(|effect| effect.kind == EffectKind::Probability) {
        true => Reply::warn(format!("{text}. Notes with a Y effect draw their chances anew")),
        false => Reply::say(text),
    }
}

fn length(document: &mut Document, call: &Call) -> Response {
    let (index, old) = pattern(call);
    let rows = call.ask(&ROWS, || Question::text(format!("Rows in {}", old.name), old.rows))?;
    set(document, call, "change the pattern's length", |song| Arc::make_mut(&mut song.patterns[index]).set_rows(rows))?;
    let (cells, texts) = (old.cells_from(rows).count(), old.texts().filter(|(row, ..)| *row >= rows).count());
    let texts_lost = if texts == 1 { "1 marker or lyric".into() } else { format!("{texts} markers or lyrics") };
    let lost = match (cells, texts) {
        (0, 0) => return Ok(Reply::default()),
        (_, 0) => counted(cells, "filled cell"),
        (0, _) => texts_lost,
        _ => format!("{} and {texts_lost}", counted(cells, "filled cell")),
    };
    Ok(Reply::warn(format!("Cut off {lost}; {} undoes that", call.key_for("edit.undo"))))
}

fn delete_unused(document: &mut Document, call: &Call) -> Response {
    set(document, call, "delete unused patterns", |song| song.remove_unused_patterns())?;
    Ok(Reply::say(format!(
        "Deleted {}",
        counted(call.song.patterns.len() - document.song().patterns.len(), "unused pattern")
    )))
}
