//! Takes in another copy of the song: recovered work, a file changed on disk, a kept version. Each is one undo step.

use std::rc::Rc;
use std::time::SystemTime;

use super::ask;
use crate::editor::{Answer, Editor, Item, Outcome, Prompt, Request, counted};
use crate::files::{self, Fingerprint};
use crate::song::Song;

const NO_FILE: &str = "This song has no file yet";

impl Editor {
    /// Whether the song may be replaced, or a question asked. An open prompt acts on the song as it was.
    pub fn may_be_interrupted(&self) -> bool {
        matches!(self.prompt, None | Some(Prompt::Page(_)))
    }

    /// What the song's file held when it was last read or written, or when the user chose to keep their own.
    pub fn known_file(&self) -> Fingerprint {
        self.history.known_file
    }

    /// For the song that the editor starts with.
    pub fn set_known_file(&mut self, file: Fingerprint) {
        self.history.known_file = file;
    }

    /// Has `prepare` run each time just before the song's file is written.
    pub fn before_each_save(&mut self, prepare: impl Fn() + 'static) {
        self.history.before_save = Some(Rc::new(prepare));
    }

    /// Tells of work that is older than the song's file, without offering it.
    pub fn mention_older_work(&mut self, written: SystemTime) {
        let (age, key) = (ago(written), self.key_for("file.recover"));
        self.warn(format!("Edits from {age}, older than this file, are kept: {key}"));
    }

    /// The answer comes as [`Request::Recover`]. Esc gives none.
    pub fn offer_recovery(&mut self, written: SystemTime, is_older_than_file: bool) {
        let since = if is_older_than_file { ", but the file has been written since" } else { "" };
        let question = format!("Unsaved work on this song was left {}{since}. Recover it?", ago(written));
        // Not `n` or `d`, which a hand that has started on the piano might hit.
        let recover = Answer::new('y', "recover", |editor| ask(editor, Request::Recover(true)));
        let answers = vec![
            if is_older_than_file { recover } else { recover.or_enter() },
            Answer::new('k', "throw it away", |editor| ask(editor, Request::Recover(false))),
        ];
        let outcome = self.ask_choice(question, answers);
        self.show_outcome(outcome);
    }

    /// Returns whether the editor now holds the song.
    pub fn recover(&mut self, song: Song) -> bool {
        let outcome = self.replace_song("recover unsaved work", song);
        let is_recovered = outcome.is_ok();
        self.say("Recovered. It is not saved yet");
        self.show_outcome(outcome);
        self.settle();
        is_recovered
    }

    /// Another program has written the song's file.
    pub fn file_changed(&mut self) {
        let outcome = if self.is_unsaved() { ask_before_reload(self) } else { reload(self) };
        self.show_outcome(outcome);
        self.settle();
    }

    /// For a song's file that another program has changed.
    pub(in crate::editor) fn ask_before_saving_over(
        &mut self,
        save: impl Fn(&mut Self) -> Outcome + 'static,
    ) -> Outcome {
        let answers = vec![
            Answer::new('y', "save over it", save),
            Answer::new('l', "load it", reload),
            Answer::new('n', "neither", |_| Ok(())),
        ];
        self.ask_choice("Another program has changed the file on disk. Save over it?", answers)
    }

    fn replace_song(&mut self, label: &str, mut replacement: Song) -> Outcome {
        self.release_keys();
        replacement.adopt_ids(&self.song);
        self.edit(label, |song| {
            *song = replacement;
            Ok(())
        })
    }
}

fn ask_before_reload(editor: &mut Editor) -> Outcome {
    let found = Fingerprint::of(editor.path().ok_or(NO_FILE)?);
    if found == editor.known_file() {
        return Ok(());
    }
    // No step of the history is what the file holds any more.
    editor.mark_unsaved();
    let keep = move |editor: &mut Editor| {
        editor.set_known_file(found);
        Ok(())
    };
    let answers =
        vec![Answer::new('l', "load it (undo brings yours back)", reload), Answer::new('k', "keep mine", keep)];
    editor.ask_choice("The file has changed on disk, and you have unsaved edits.", answers)
}

pub(super) fn reload(editor: &mut Editor) -> Outcome {
    let path = editor.path().ok_or(NO_FILE)?;
    let found = Fingerprint::of(path);
    let loaded = crate::formats::load_song(path).map_err(|faults| format!("Not reloaded: {}", faults.summary()))?;
    editor.replace_song("reload from disk", loaded.value)?;
    editor.history.mark_saved(found);
    match loaded.warnings.first() {
        Some(warning) => editor.warn(format!("Reloaded, but {warning}")),
        None => editor.say("Reloaded from disk"),
    }
    Ok(())
}

pub(super) fn pick_version(editor: &mut Editor) -> Outcome {
    let path = editor.path().ok_or(NO_FILE)?.to_owned();
    let versions = files::versions::list(&path);
    if versions.is_empty() {
        return Err("No earlier version of this song is kept: each save keeps the one before".to_owned());
    }
    let item = |version: &files::versions::Version| Item::new(format!("saved {}", ago(version.saved)), "");
    editor.pick("Earlier versions", versions.iter().map(item).collect(), move |editor, index| {
        let loaded = versions[index].song(&path).map_err(|faults| faults.summary())?;
        editor.replace_song("restore a version", loaded.value)?;
        editor.say(format!("This is the version saved {}. Save to keep it, or undo", ago(versions[index].saved)));
        Ok(())
    })
}

fn ago(time: SystemTime) -> String {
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
