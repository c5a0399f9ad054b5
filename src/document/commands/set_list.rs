//! The set list: calling its songs, adding and removing them, and telling how it stands.

use std::ops::ControlFlow::Break;

use serde_json::json;

use super::common::{Command, with_extension};
use super::file::{OVERWRITE, SAVE_AS, UNSAVED, settle_unsaved};
use super::launch::arguments::WHEN;
use super::launch::quantum_name;
use crate::document::command::Context::Global;
use crate::document::command::{Call, Interrupt, Item, Parameter, ParameterInfo, Question, Reply, Response};
use crate::document::message::Job;
use crate::document::set_list::{SetCall, SetStep};
use crate::document::state::Document;
use crate::formats;

const NO_SET: &str = "There is no set yet: `set.add` adds a song";

const SONG: Parameter<String> = Parameter::text("song", "its file's name with no extension, or its number from 1");
const PATH: Parameter<String> = Parameter::path("path", "the song's file");
const OF_STEP: &[ParameterInfo] = &[WHEN.info, UNSAVED.info, SAVE_AS.info, OVERWRITE.info];
const OF_GO: &[ParameterInfo] = &[SONG.info, WHEN.info, UNSAVED.info, SAVE_AS.info, OVERWRITE.info];

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("set.next", Global, &["shift+f8"], "Have the next song of the set take over", |document, call| step(document, call, SetStep::Next)).takes(OF_STEP),
    Command::new("set.previous", Global, &[], "Have the song before this one take over", |document, call| step(document, call, SetStep::Previous)).takes(OF_STEP),
    Command::new("set.go", Global, &[], "Choose a song of the set to take over", go).takes(OF_GO),
    Command::new("set.add", Global, &[], "Add a song to the end of the set", add).takes(&[PATH.info]),
    Command::new("set.remove", Global, &[], "Take a song out of the set", remove).takes(&[SONG.info]),
    Command::new("set.list", Global, &[], "Tell the songs of the set, and which plays, is loaded or waits", list),
];

/// It never asks about unsaved work, since that is kept unless the caller says otherwise.
fn step(document: &mut Document, call: &Call, step: SetStep) -> Response {
    let (set_list, when) = (&document.set_list, call.get(&WHEN)?.unwrap_or(document.transport.quantum));
    let Some(goal) = set_list.goal_of(step) else {
        return Err(match step {
            _ if set_list.songs().is_empty() => NO_SET,
            SetStep::Previous => "The set has no song before this one that loads",
            _ => "The set has no song after this one that loads",
        }
        .into());
    };
    let (name, unsaved) = (set_list.songs()[goal].name(), call.get(&UNSAVED)?);
    if unsaved.is_some()
        && let Break(reply) = settle_unsaved(document, call, "leaving it")?
    {
        return Ok(reply);
    }
    let discards = (unsaved.as_deref() == Some("discard")).then(|| document.revision());
    document.call_song(SetCall { step, when, discards });
    Ok(match document.is_cued() {
        true => Reply::say(document.cue_message()),
        false => Reply { job: Some(Job::NextSong), ..Reply::say(format!("Loading {name}…")) },
    })
}

fn go(document: &mut Document, call: &Call) -> Response {
    let index = ask_song(document, call, "Go to a song of the set")?;
    // Whatever kept it from loading may have been mended.
    document.set_list.set_fault(index, None);
    step(document, call, SetStep::To(document.set_list.songs()[index].id))
}

fn add(document: &mut Document, call: &Call) -> Response {
    let question = || Question::path("Add a song to the set", document.file.folder_text(), &formats::song_extensions());
    let typed = call.ask_path(&PATH, question)?;
    let path = if typed.exists() { typed } else { with_extension(typed, formats::native_extensions()) };
    if !path.is_file() {
        return Err(format!("{} is no file", path.display()).into());
    }
    let set_list = &mut document.set_list;
    if let Some(open) = document.file.path().filter(|_| set_list.songs().is_empty()) {
        let first = set_list.add(open.to_owned());
        set_list.set_open(Some(first));
    }
    let index = set_list.add(path);
    Ok(Reply::say(format!("{} is song {} of the set", set_list.songs()[index].name(), index + 1)))
}

fn remove(document: &mut Document, call: &Call) -> Response {
    let index = ask_song(document, call, "Take a song out of the set")?;
    if document.set_list.waits_for().is_some() && document.set_list.next() == Some(index) {
        document.call_off_song();
    }
    Ok(Reply::say(format!("{} is no longer in the set", document.set_list.remove(index).name())))
}

fn list(document: &mut Document, call: &Call) -> Response {
    let set_list = &document.set_list;
    let songs = set_list.songs().iter().enumerate();
    if call.is_interactive {
        let lines =
            songs.map(|(index, song)| format!("{:>2}  {}  {}", index + 1, song.name(), remarks(document, index)));
        return if set_list.songs().is_empty() { Err(NO_SET.into()) } else { Ok(Reply::page("The set", lines)) };
    }
    let songs = songs.map(|(index, song)| {
        json!({
            "number": index + 1,
            "name": song.name(),
            "path": song.path.to_string_lossy(),
            "state": state(document, index),
            "unsaved": is_unsaved(document, index),
            "fault": song.fault,
        })
    });
    Ok(Reply::json(json!({
        "songs": songs.collect::<Vec<_>>(),
        "open": set_list.open().map(|index| index + 1),
        "next": set_list.next().map(|index| index + 1),
        "waits_for": set_list.waits_for().map(quantum_name),
    })))
}

fn ask_song(document: &Document, call: &Call, title: &str) -> Result<usize, Interrupt> {
    let set_list = &document.set_list;
    if set_list.songs().is_empty() {
        return Err(NO_SET.into());
    }
    let items = set_list.songs().iter().enumerate().map(|(index, song)| {
        Item::new(song.name(), remarks(document, index)).tag((index + 1).to_string()).value(index + 1)
    });
    Ok(set_list.find(&call.ask(&SONG, || Question::list_from(title, items, set_list.next().unwrap_or(0)))?)?)
}

fn state(document: &Document, index: usize) -> Option<&'static str> {
    let (set_list, is_next) = (&document.set_list, document.set_list.next() == Some(index));
    Some(match () {
        _ if is_next && document.is_cued() => "waiting",
        _ if set_list.open() == Some(index) && document.transport.is_playing() => "playing",
        _ if set_list.open() == Some(index) => "open",
        _ if is_next && set_list.is_loading() => "loading",
        _ if is_next && set_list.loaded().is_some() => "loaded",
        _ => set_list.songs()[index].fault.as_ref().map(|_| "skipped")?,
    })
}

fn is_unsaved(document: &Document, index: usize) -> bool {
    let set_list = &document.set_list;
    (set_list.open() == Some(index) && document.is_unsaved())
        || set_list.set_aside_at(&set_list.songs()[index].path).is_some()
}

fn remarks(document: &Document, index: usize) -> String {
    let (unsaved, fault) = (is_unsaved(document, index).then_some("unsaved"), &document.set_list.songs()[index].fault);
    [state(document, index), unsaved, fault.as_deref()].into_iter().flatten().collect::<Vec<_>>().join(", ")
}
