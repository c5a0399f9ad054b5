//! Takes in another copy of the song: recovered work, a file changed on disk, a kept version. Each is one undo step.

use std::path::Path;
use std::time::SystemTime;

use super::common::Command;
use crate::document::client::{Author, Client};
use crate::document::command::Context::Global;
use crate::document::command::{Answer, Call, Item, Kind, Parameter, ParameterInfo, Question, Reply, Response, read};
use crate::document::file::Offer;
use crate::document::message::{UserMessage, counted};
use crate::document::state::Document;
use crate::files::watch::FileChange;
use crate::files::{self, Fingerprint, Loaded, SoundLoading};
use crate::formats;
use crate::song::Song;
use crate::song::edit::Outcome;

const NO_FILE: &str = "This song has no file yet";

const VERSION: Parameter<u32> =
    Parameter::new("version", "1 is the version before the last save, 2 the one before that", |text, _| {
        read::number_within(text, 1..=1000)
    });
const WORK: Parameter<bool> = Parameter::new("work", "what to do with it", |word, _| Ok(word == "recover"))
    .kind(Kind::OneOf(&["recover", "discard"]));
/// Only the question about a changed file gives it: the fingerprint of the file that the user does not want.
const KEEP_OVER: Parameter<String> = Parameter::text("keep-over", "");

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("file.restore", Global, &[], "Go back to a version that was saved earlier", restore).takes(&[VERSION.info]),
    Command::new("file.recover", Global, &[], "Recover unsaved work that an earlier run left", recover).takes(&[WORK.info]),
    Command::new("file.reload", Global, &[], "Load the song again from its file", reload),
];

/// A question that no command has asked, with the command and the parameter that take its answer.
pub type PendingQuestion = (&'static str, ParameterInfo, Question);

/// Reloads the song's file if another program has written it, unless there is unsaved work to ask about first.
pub fn file_changed(document: &mut Document, change: FileChange) -> Option<PendingQuestion> {
    match change {
        FileChange::Written => file_written(document),
        FileChange::Removed => {
            document.mark_unsaved();
            document.announce(UserMessage::warning("The song's file has gone from the disk. Save to write it again"));
            None
        }
    }
}

fn file_written(document: &mut Document) -> Option<PendingQuestion> {
    if !document.is_unsaved() {
        let reply = reload_now(document, &Client::File.into());
        document.announce(reply.map_or_else(|cause| Some(UserMessage::error(cause)), |reply| reply.message)?);
        return None;
    }
    let found = Some(Fingerprint::of(document.file.path()?)).filter(|found| *found != document.file.known)?;
    document.mark_unsaved();
    let answers = [Answer::new('l', "load it (undo brings yours back)", ""), Answer::new('k', "keep mine", found)];
    Some((
        "file.reload",
        KEEP_OVER.info,
        Question::choice("The file has changed on disk, and you have unsaved edits.", answers),
    ))
}

/// Offers the newest unsaved work on the song. Work that is older than the file is only mentioned.
pub fn offer_work(document: &mut Document, recover_key: &str) -> Option<PendingQuestion> {
    let findings = document.file.find_work(&document.history, false);
    let older = findings.older.map(|written| older_work(written, recover_key));
    findings.fault.map(UserMessage::error).or(older).into_iter().for_each(|message| document.announce(message));
    Some(("file.recover", WORK.info, recovery_question(document)?))
}

fn older_work(written: SystemTime, key: &str) -> UserMessage {
    UserMessage::warning(format!("Edits from {}, older than this file, are kept: {key}", ago(written)))
}

fn recovery_question(document: &Document) -> Option<Question> {
    let offer = document.file.offer.as_ref()?;
    let since = if offer.is_older_than_file { ", but the file has been written since" } else { "" };
    let text = format!("Unsaved work on this song was left {}{since}. Recover it?", ago(offer.written()));
    // Not `n` or `d`, which a hand that has started on the piano might hit.
    let recover = Answer::new('y', "recover", "recover");
    let recover = if offer.is_older_than_file { recover } else { recover.or_enter() };
    Some(Question::choice(text, [recover, Answer::new('k', "throw it away", "discard")]))
}

fn recover(document: &mut Document, call: &Call) -> Response {
    let fault = document.file.offer.is_none().then(|| document.file.find_work(&document.history, true).fault).flatten();
    let Some(question) = recovery_question(document) else {
        return fault
            .map_or_else(|| Ok(Reply::say("No unsaved work was left for this song")), |fault| Err(fault.into()));
    };
    let is_wanted = call.ask(&WORK, || question)?;
    let offer = document.file.offer.take().ok_or("That work is no longer on offer")?;
    if !is_wanted {
        document.file.discard(offer);
        return Ok(Reply::default());
    }
    if !files::has_skipped_sounds(&offer.song) {
        return Ok(take_offer(document, &call.author, offer)?);
    }
    let (path, loading) = (document.file.path().map(Path::to_owned), SoundLoading::sharing_with(document.song()));
    let read = move || offer.read_whole(path.as_deref(), loading);
    Ok(document.run_task(&call.author, "Recovering".into(), read, take_offer)?)
}

fn take_offer(document: &mut Document, author: &Author, offer: Offer) -> Outcome<Reply> {
    document.replace_song(author, "recover unsaved work", offer.song.clone())?;
    document.file.adopt(offer, &document.history);
    Ok(Reply::say("Recovered. It is not saved yet"))
}

/// Loads another copy of the song, and has `finish` take it in: at once, or later if it has long sounds to decode.
fn load_copy(
    document: &mut Document,
    author: &Author,
    (doing, is_slow): (&str, bool),
    load: impl Fn(SoundLoading) -> Outcome<Loaded<Song>> + Send + 'static,
    finish: impl FnOnce(&mut Document, &Author, Loaded<Song>) -> Outcome<Reply> + 'static,
) -> Outcome<Reply> {
    let loading = SoundLoading::sharing_with(document.song());
    let quick = (!is_slow).then(|| load(loading.clone().quick())).transpose()?;
    if let Some(loaded) = quick.filter(|loaded| !files::has_skipped_sounds(&loaded.value)) {
        return finish(document, author, loaded);
    }
    let path = document.file.path().map(Path::to_owned);
    document.run_task(
        author,
        doing.into(),
        move || load(loading),
        move |document, author, loaded| {
            // The paths of its sounds would start from the wrong folder.
            if document.file.path() != path.as_deref() {
                return Err("Not loaded, because the song was saved under another name meanwhile".into());
            }
            finish(document, author, loaded)
        },
    )
}

fn reload(document: &mut Document, call: &Call) -> Response {
    let Some(unwanted) = call.get(&KEEP_OVER)?.filter(|text| !text.is_empty()) else {
        return Ok(reload_now(document, &call.author)?);
    };
    let found = Fingerprint::of(document.file.path().ok_or(NO_FILE)?);
    // If it has changed yet again, that is asked about next.
    if found.to_string() == unwanted {
        document.file.known = found;
    }
    Ok(Reply::default())
}

pub(super) fn reload_now(document: &mut Document, author: &Author) -> Outcome<Reply> {
    document.finish_save();
    let path = document.file.path().ok_or(NO_FILE)?.to_owned();
    let (found, known, revision) = (Fingerprint::of(&path), document.file.known, document.revision());
    let import = if formats::is_foreign(&path) { document.file.import.clone() } else { Default::default() };
    let is_slow = formats::needs_bank(&path, &import);
    let load = move |loading| {
        formats::load_song_with(&path, loading, &import).map_err(|faults| format!("Not reloaded: {}", faults.summary()))
    };
    load_copy(document, author, ("Reloading", is_slow), load, move |document, author, loaded| {
        document.finish_save();
        // Then this copy may be older than the song, and a change that nobody asked for must not replace an edit.
        if document.file.known != known || (author.client == Client::File && document.revision() != revision) {
            if document.file.path().is_some_and(|path| Fingerprint::of(path) != document.file.known) {
                document.file.forget_change();
            }
            return Err("Not reloaded, because the song has changed meanwhile".into());
        }
        take_reloaded(document, author, loaded, found)
    })
}

fn take_reloaded(document: &mut Document, author: &Author, loaded: Loaded<Song>, found: Fingerprint) -> Outcome<Reply> {
    document.replace_song(author, "reload from disk", loaded.value)?;
    document.history.mark_saved();
    document.file.known = found;
    if author.client != Client::File {
        document.tell_others(author.client, UserMessage::warning(format!("Reloaded from disk by {}", author.client)));
    }
    Ok(match loaded.warnings.is_empty() {
        false => Reply::warn(format!("Reloaded, but {}", files::Faults(loaded.warnings).summary())),
        true => Reply::say("Reloaded from disk"),
    })
}

fn restore(document: &mut Document, call: &Call) -> Response {
    let path = document.file.path().ok_or(NO_FILE)?.to_owned();
    let versions = files::versions::list(&path);
    if versions.is_empty() {
        return Err("No earlier version of this song is kept: each save keeps the one before".into());
    }
    let items = || {
        versions
            .iter()
            .zip(1..)
            .map(|(version, number)| Item::new(format!("saved {}", ago(version.saved)), "").value(number))
    };
    let number = call.ask(&VERSION, || Question::list("Earlier versions", items()))?;
    let version =
        versions.get(number as usize - 1).ok_or_else(|| format!("Only {} kept", counted(versions.len(), "version")))?;
    let (version, saved, is_slow) = (version.clone(), version.saved, version.is_large_bundle());
    let load = move |loading| version.song(&path, loading).map_err(|faults| faults.summary());
    Ok(load_copy(document, &call.author, ("Restoring", is_slow), load, move |document, author, loaded| {
        document.replace_song(author, "restore a version", loaded.value)?;
        Ok(match loaded.warnings.iter().find(|warning| warning.line.is_some()) {
            Some(missing) => Reply::warn(format!("This is the version saved {}, but {missing}", ago(saved))),
            None => Reply::say(format!("This is the version saved {}. Save to keep it, or undo", ago(saved))),
        })
    })?)
}

pub(super) fn ago(time: SystemTime) -> String {
    let seconds = time.elapsed().unwrap_or_default().as_secs();
    let units = [(86_400, "day"), (3600, "hour"), (60, "minute")];
    let (length, unit) = units.into_iter().find(|(length, _)| seconds >= 2 * length).unwrap_or((1, "second"));
    format!("{} ago", counted((seconds / length) as usize, unit))
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn an_age_is_given_in_the_largest_unit_of_which_there_are_two() {
        let age = |seconds| ago(SystemTime::now() - Duration::from_secs(seconds));
        assert_eq!([150, 7000, 200_000].map(age), ["2 minutes ago", "116 minutes ago", "2 days ago"]);
    }
}
