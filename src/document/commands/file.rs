//! New, open, save and quit.

use std::ops::ControlFlow::{self, Break, Continue};
use std::path::{Path, PathBuf};

use super::common::{Command, with_extension};
use super::disk::reload_now;
use super::saving::{Pace, write};
use crate::document::client::Author;
use crate::document::command::Context::Global;
use crate::document::command::{Answer, CONFIRM, Call, Interrupt, Item, Parameter, Question, Reply, Response, read};
use crate::document::message::{Job, UserMessage};
use crate::document::state::{Document, Request};
use crate::files::library::{self, Collection};
use crate::files::{self, Faults, Fingerprint, Loaded, SoundLoading, paths, recent, unknown};
use crate::formats::{self, ImportChoices};
use crate::song::Song;

const PATH: Parameter<String> = Parameter::path("path", "the song's file");
const FIRST_PATH: Parameter<String> =
    Parameter::path("path", "a file to save as, if the song has none of its own").optional();
const NAME: Parameter<String> = Parameter::text("name", "a song of the library");
const SUBSONG: Parameter<u32> =
    Parameter::new("subsong", "its number, from 0", |text, _| read::number_within(text, 0..=u32::MAX));
pub(super) const UNSAVED: Parameter<String> =
    Parameter::one_of("unsaved", "what becomes of unsaved work", &["save", "discard"]).by_name();
pub(super) const SAVE_AS: Parameter<String> =
    Parameter::path("save-as", "where unsaved work goes if it has no file").by_name();
/// A prompt's answer gives the fingerprint of the file that it was about.
pub(super) const OVERWRITE: Parameter<String> = Parameter::one_of(
    "overwrite",
    "`yes` saves over a file with other content; `load` loads that instead",
    &["yes", "load"],
)
.by_name();

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("file.save", Global, &["ctrl+s"], "Save the song", |document, call| reply(save(document, call, &FIRST_PATH, Pace::MayGoOn))).takes(&[FIRST_PATH.info, OVERWRITE.info]),
    Command::new("file.save-as", Global, &[], "Save the song under another name", |document, call| reply(save_as(document, call, &PATH, Pace::MayGoOn))).takes(&[PATH.info, OVERWRITE.info]),
    Command::new("file.open", Global, &["ctrl+o"], "Open a song", open).takes(&[PATH.info, UNSAVED.info, SAVE_AS.info, OVERWRITE.info]),
    Command::new("file.recent", Global, &[], "Open a recent song", open_recent).takes(&[PATH.info, UNSAVED.info, SAVE_AS.info, OVERWRITE.info]),
    Command::new("file.examples", Global, &[], "Open a song from the library", open_example).takes(&[NAME.info, UNSAVED.info, SAVE_AS.info, OVERWRITE.info]),
    Command::new("file.subsong", Global, &[], "Open another of the songs that the module holds", open_subsong).takes(&[SUBSONG.info, UNSAVED.info, SAVE_AS.info, OVERWRITE.info]),
    Command::new("file.new", Global, &["ctrl+n"], "Start a new song", new).takes(&[UNSAVED.info, SAVE_AS.info, OVERWRITE.info]),
    Command::new("file.quit", Global, &["ctrl+q"], "Quit, asking first if there is unsaved work. Beside other terminals, only leave", quit).takes(&[UNSAVED.info, SAVE_AS.info, OVERWRITE.info, CONFIRM.info]),
];

/// It breaks if the user chose to load the file instead, so that what the save was for is called off.
type Saved = Result<ControlFlow<Reply, Reply>, Interrupt>;

fn reply(saved: Saved) -> Response {
    let (Continue(reply) | Break(reply)) = saved?;
    Ok(reply)
}

fn is_own_file(document: &Document, path: &Path) -> bool {
    document.file.path().is_some_and(|own| files::is_same_file(own, path))
}

fn save(document: &mut Document, call: &Call, other_path: &Parameter<String>, pace: Pace) -> Saved {
    let is_this_save =
        |(_, revision, path): &&(Job, u64, PathBuf)| *revision == document.revision() && is_own_file(document, path);
    if let (Some((job, _, path)), Pace::MayGoOn, None) =
        (document.running_save().filter(is_this_save), pace, call.get(other_path)?)
    {
        return Ok(Continue(Reply { job: Some(*job), ..Reply::say(format!("Saving {}…", path.display())) }));
    }
    document.finish_save();
    let own = document.file.path().filter(|path| !formats::is_foreign(path)).map(Path::to_owned);
    match own.zip(call.get(other_path)?.is_none().then_some(document.file.known)) {
        Some((path, known)) => save_to(document, call, path, known, pace),
        None => save_as(document, call, other_path, pace),
    }
}

fn save_as(document: &mut Document, call: &Call, path: &Parameter<String>, pace: Pace) -> Saved {
    let extensions = formats::native_extensions();
    let ending = if document.file.path().is_some_and(files::bundle::is_bundle) { ".pintrack" } else { ".yaml" };
    let typed =
        call.ask_path(path, || Question::path("Save the song as", document.suggested_file(ending), extensions))?;
    document.finish_save();
    let path = with_extension(typed, extensions);
    let known = if is_own_file(document, &path) { document.file.known } else { Fingerprint::default() };
    save_to(document, call, path, known, pace)
}

/// Asks first if the file holds anything but what is `known`. An answer is for the file as it was at the question, so
/// one that changes meanwhile is asked about again.
fn save_to(document: &mut Document, call: &Call, path: PathBuf, known: Fingerprint, pace: Pace) -> Saved {
    let (found, answer) = (Fingerprint::of(&path), call.get(&OVERWRITE)?.unwrap_or_default());
    if found == known || found == Fingerprint::default() {
        return Ok(Continue(write(document, &call.author, path, found, pace)?));
    }
    let (is_own, name) = (is_own_file(document, &path), path.display());
    if formats::is_foreign(&path) {
        return Err(format!("{name} is another program's file, so it is left alone").into());
    }
    let question =
        match (is_own, formats::load_song_with(&path, SoundLoading::default().none(), &Default::default()).err()) {
            (false, Some(_)) => {
                return Err(format!("{name} is there and does not load as a song, so it is left alone").into());
            }
            _ if answer == "yes" || answer == found.to_string() => {
                return Ok(Continue(write(document, &call.author, path, found, pace)?));
            }
            (true, None) if answer == "load" => return Ok(Break(reload_now(document, &call.author)?)),
            (true, None) => Question::choice(
                "Another program has changed the file on disk. Save over it?",
                [
                    Answer::new('y', "save over it", found),
                    Answer::new('l', "load it", "load"),
                    Answer::cancel('n', "neither"),
                ],
            ),
            (true, Some(faults)) => Question::yes_or_no(
                format!("The file on disk does not load. Save over it? {}", faults.summary()),
                found,
            ),
            (false, None) => Question::yes_or_no(format!("{name} is there already. Replace it?"), found),
        };
    Err(Interrupt::asks(OVERWRITE.info, question))
}

/// Continues at once if nothing is unsaved, and otherwise once it is saved or given up.
pub(super) fn settle_unsaved(document: &mut Document, call: &Call, before_what: &str) -> Saved {
    document.finish_save();
    let question = || {
        let text = format!("{} has unsaved changes. Save them before {before_what}?", document.name());
        Question::choice(text, [Answer::new('y', "save", "save"), Answer::new('n', "discard", "discard")])
    };
    if document.is_unsaved() && call.ask(&UNSAVED, question)? == "save" {
        return save(document, call, &SAVE_AS, Pace::AtOnce);
    }
    Ok(Continue(Reply::default()))
}

fn quit(document: &mut Document, call: &Call) -> Response {
    let client = call.author.client;
    if client.is_terminal() && document.terminals.iter().any(|other| *other != client) {
        document.requests.push(Request::Detach(client));
        return Ok(Reply::default());
    }
    if document.exporter.progress().is_some() {
        call.confirm("An export is running. Cancel it, and quit?")?;
    }
    let saved = settle_unsaved(document, call, "quitting")?;
    document.requests.extend(saved.is_continue().then_some(Request::Quit));
    reply(Ok(saved))
}

fn new(document: &mut Document, call: &Call) -> Response {
    open_loaded(document, call, Ok(Loaded { value: library::new_song(), warnings: Vec::new() }), None)
}

fn open_loaded(
    document: &mut Document,
    call: &Call,
    loaded: Result<Loaded<Song>, Faults>,
    file: Option<(PathBuf, Fingerprint)>,
) -> Response {
    let loaded = match loaded {
        Ok(loaded) => loaded,
        Err(faults) if faults.0.len() == 1 => return Err(faults.summary().into()),
        Err(faults) if !call.is_interactive => return Err(faults.to_string().into()),
        Err(faults) => return Ok(Reply::page("Not opened", faults.0.iter().map(ToString::to_string))),
    };
    let reply = match settle_unsaved(document, call, "leaving it")? {
        Continue(reply) => reply,
        Break(reply) => return Ok(reply),
    };
    Ok(go_over(document, &call.author, loaded, file, reply))
}

fn go_over(
    document: &mut Document,
    author: &Author,
    loaded: Loaded<Song>,
    file: Option<(PathBuf, Fingerprint)>,
    reply: Reply,
) -> Reply {
    document.open_song(loaded.value, file);
    document.file.import = document.file.import.lasting();
    let client = author.client;
    document.tell_others(client, UserMessage::warning(format!("Opened by {client}: {}", document.name())));
    reply.with_warnings("Opened with warnings", &loaded.warnings)
}

fn open_file(document: &mut Document, call: &Call, path: PathBuf) -> Response {
    document.finish_save();
    if is_own_file(document, &path) && document.is_unsaved() {
        // Saving first would make what is read now out of date.
        let question =
            Question::yes_or_no("That is this song. Give up the unsaved changes, and read it again?", "discard");
        if call.get(&UNSAVED)?.as_deref() != Some("discard") {
            return Err(Interrupt::asks(UNSAVED.info, question));
        }
    }
    document.set_list.release_work(&path)?;
    let (found, import) = (Fingerprint::of(&path), document.file.import.lasting());
    if formats::needs_bank(&path, &import) {
        return open_in_task(document, call, path);
    }
    match formats::load_song_with(&path, SoundLoading::default().quick(), &import) {
        Ok(loaded) if files::has_skipped_sounds(&loaded.value) => open_in_task(document, call, path),
        loaded => open_loaded(document, call, loaded, Some((path, found))),
    }
}

/// For a song with long sounds. The present song stays until they are decoded, and for good if it is edited meanwhile.
fn open_in_task(document: &mut Document, call: &Call, path: PathBuf) -> Response {
    if let Break(reply) = settle_unsaved(document, call, "leaving it")? {
        return Ok(reply);
    }
    document.file.openings += 1;
    let (name, revision, opening) = (path.display().to_string(), document.revision(), document.file.openings);
    let import = document.file.import.lasting();
    let load = move || {
        let found = Fingerprint::of(&path);
        let loaded = formats::load_song_with(&path, SoundLoading::default(), &import);
        Ok((loaded.map_err(|faults| faults.summary())?, (path, found)))
    };
    Ok(document.run_task(&call.author, format!("Opening {name}"), load, move |document, author, (loaded, file)| {
        if document.file.openings != opening {
            return Err(format!("{name} was not opened, because another song was asked for"));
        }
        document.finish_save();
        if document.revision() != revision && document.is_unsaved() {
            return Err(format!("{name} was not opened, because this song was edited meanwhile"));
        }
        Ok(go_over(document, author, loaded, Some(file), Reply::say(format!("Opened {name}"))))
    })?)
}

fn open(document: &mut Document, call: &Call) -> Response {
    let question = || Question::path("Open a song", document.file.folder_text(), &formats::song_extensions());
    let typed = call.ask_path(&PATH, question)?;
    open_file(document, call, if typed.exists() { typed } else { with_extension(typed, formats::native_extensions()) })
}

fn open_subsong(document: &mut Document, call: &Call) -> Response {
    let module = document.file.path().and_then(|path| Some((path.to_owned(), formats::format_of(path)?)));
    let (path, format) =
        module.filter(|(_, format)| format.has_subsongs()).ok_or("Only a tracker module has subsongs")?;
    let subsongs = format.subsongs(&path).map_err(|faults| faults.summary())?;
    let items = subsongs.iter().enumerate().map(|(number, about)| Item::new(number.to_string(), about));
    let subsong = call.ask(&SUBSONG, || Question::list_from("Subsong", items, document.file.import.subsong))?;
    let (import, found) =
        (ImportChoices { subsong: subsong as usize, ..document.file.import.clone() }, Fingerprint::of(&path));
    let mut loaded = format.import(&path, &import).map_err(|faults| faults.summary())?;
    if let Break(reply) = settle_unsaved(document, call, "leaving it")? {
        return Ok(reply);
    }
    // They were shown when the module was opened.
    loaded.warnings.clear();
    let reply = go_over(document, &call.author, loaded, Some((path, found)), Reply::say(format!("Subsong {subsong}")));
    document.file.import = import;
    Ok(reply)
}

fn open_recent(document: &mut Document, call: &Call) -> Response {
    let paths = document.file.recent_list.as_deref().map(recent::list).unwrap_or_default();
    if paths.is_empty() {
        return Err("No song has been opened or saved yet".into());
    }
    let item = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Item::new(name, paths::folder_of(path).to_string_lossy()).value(path.display())
    };
    let chosen = call.ask_path(&PATH, || Question::list("Recent songs", paths.iter().map(item)))?;
    // A name that is not UTF-8 is not quite what its text says.
    let listed = paths.iter().find(|path| path.to_string_lossy() == chosen.to_string_lossy());
    open_file(document, call, listed.cloned().unwrap_or(chosen))
}

fn open_example(document: &mut Document, call: &Call) -> Response {
    let entries = Collection::Songs.entries();
    let items = || entries.iter().map(|entry| Item::new(&entry.name, &entry.group).value(entry.reference()));
    let name = call.ask(&NAME, || Question::list("Songs", items()))?;
    let entry = library::find(&entries, &name)
        .ok_or_else(|| unknown("song", &name, entries.iter().map(|it| it.name.as_str())))?;
    match &entry.origin {
        files::Origin::File(path) => open_file(document, call, path.clone()),
        _ => open_loaded(document, call, entry.song(), None),
    }
}
