//! What several of the document's commands share.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;

use serde_json::{Value, json};

use crate::devices::{AudioHost, DeviceInfo};
use crate::document::command::{Call, CommandRow, Invocation, Item, Kind, Line, Parameter, Question, Reply, Response};
use crate::document::state::Document;
use crate::files;
use crate::modules::{Audio, SoundFile};
use crate::song::edit::Outcome;
use crate::song::{Instrument, Pattern, Song};

pub type Command = CommandRow<fn(&mut Document, &Call) -> Response>;

pub const MENU_VALUE: Parameter<String> =
    Parameter::text("value", "what that setting's own command takes").kind(Kind::Rest).optional();

/// A line of a menu: its word for a script, its label, its present state, and the command that changes it.
pub type MenuEntry = (&'static str, &'static str, String, &'static str);

/// Makes an edit, with nothing to say about it.
pub fn edit(document: &mut Document, call: &Call, label: &str, change: impl FnOnce(&mut Song) -> Outcome) -> Response {
    Ok(document.edit(&call.author, label, change)?.into())
}

/// As [`edit`], for a change that cannot fail by itself.
pub fn set(document: &mut Document, call: &Call, label: &str, change: impl FnOnce(&mut Song)) -> Response {
    edit(document, call, label, |song| {
        change(song);
        Ok(())
    })
}

/// Goes on with the command of the chosen entry. A script that chooses none is shown their states.
pub fn menu(call: &Call, choice: &Parameter<String>, title: &str, entries: &[MenuEntry]) -> Response {
    if !call.is_interactive && call.get(choice)?.is_none() {
        let lines = entries.iter().map(|(word, _, state, _)| Line::Entry(word.to_string(), state.clone()));
        return Ok(Reply { page: Some((title.to_owned(), lines.collect())), ..Reply::default() });
    }
    let items = || entries.iter().map(|(word, label, state, _)| Item::new(*label, state).value(word));
    let chosen = call.ask(choice, || Question::list(title, items()))?;
    let (.., command) = entries.iter().find(|(word, ..)| *word == chosen).ok_or("There is no such setting")?;
    let words = call.get(&MENU_VALUE)?.map(|value| value.split('\n').map(str::to_owned).collect());
    Ok(Reply::then(Invocation { command: command.to_string(), words: words.unwrap_or_default() }))
}

/// An output or an input, which is chosen by its host and its name.
pub fn device_item(DeviceInfo { host, name, description, .. }: DeviceInfo) -> Item {
    match host {
        // Its name is a long number.
        AudioHost::System => Item::new(description, "").value(format!("{host} {name}")),
        _ => Item::new(format!("{host} {name}"), description),
    }
}

/// A list that starts on the item in use.
pub fn list_in_use(title: &str, mut items: Vec<Item>, in_use: &str) -> Question {
    let start = items.iter().position(|item| item.value == in_use);
    start.into_iter().for_each(|start| items[start].tag = "in use".into());
    Question::list_from(title, items, start.unwrap_or(0))
}

/// The pattern at the call's place, with its position among the song's patterns.
pub fn pattern(call: &Call) -> (usize, &Pattern) {
    let index = call.song.order[call.place.position].pattern;
    (index, &call.song.patterns[index])
}

/// The instrument at the call's place.
pub fn instrument(call: &Call) -> Outcome<&Instrument> {
    call.song.instruments.get(call.place.instrument).ok_or_else(|| "The song has no instruments".into())
}

/// Every instrument, for a list to pick from.
pub fn instrument_items(song: &Song) -> impl Iterator<Item = Item> {
    let patches = song.instruments.iter().map(|instrument| &instrument.patch);
    patches
        .zip(1..)
        .map(|(patch, number)| Item::new(format!("{number:02X} {}", patch.name), &patch.about).value(&patch.name))
}

/// The positions of the order from one on, for a list to pick from.
pub fn position_items(song: &Song, from: usize) -> impl Iterator<Item = Item> {
    (from..).map_while(|position| {
        let section = song.order.get(position)?.section.as_deref().unwrap_or_default();
        Some(Item::new(format!("{position:02X} {}", song.pattern_at(position)?.name), section).value(position))
    })
}

/// Adds the first of `extensions`, unless the path has one of them.
pub fn with_extension(path: PathBuf, extensions: &[&str]) -> PathBuf {
    if files::has_extension(&path, extensions) { path } else { path.with_added_extension(extensions[0]) }
}

/// Each different sound once, for a query. An embedded one has a name but no path, and a missing one has no length.
pub fn sounds_json(sounds: Vec<&SoundFile>) -> Value {
    let mut seen = HashSet::new();
    let different = sounds.into_iter().filter(|it| seen.insert((&it.path, it.audio.as_ref().map(Arc::as_ptr))));
    let describe = |sound: &SoundFile| {
        let audio = sound.audio.as_deref();
        json!({
            "name": sound.name(),
            "path": (!sound.is_embedded).then_some(&sound.path),
            "embedded": sound.is_embedded,
            "missing": audio.is_none(),
            "rate": audio.map(|audio| audio.rate),
            "channels": audio.map(|audio| audio.channels.len()),
            "frames": audio.map(Audio::frames),
        })
    };
    different.map(describe).collect()
}
