//! Takes in another copy of the song: recovered work, a file changed on disk, a kept version. Each is one undo step.

use std::time::SystemTime;

use super::ask;
use crate::editor::{Answer, Editor, Item, Outcome, Prompt, Request, counted};
use crate::files;
use crate::song::Song;

const NO_FILE: &str = "This song has no file yet";

impl Editor {
    /// Whether the song may be replaced, or a question asked. An open prompt acts on the song as it was.
    pub fn may_be_interrupted(&self) -> bool {
        matches!(self.prompt, None | Some(Prompt::Page(_)))
    }

    /// The answer comes as [`Request::Recover`]. Esc gives none.
    pub fn offer_recovery(&mut self, written: SystemTime) {
        let question = format!("Unsaved work on this song was left {}. Recover it?", ago(written));
        // Not `n` or `d`, which a hand that has started on the piano might hit.
        let answers = vec![
            Answer::new('y', "recover", |editor| ask(editor, Request::Recover(true))).or_enter(),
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

    /// Goes on to a save, but asks first if the song's file has become something that does not load.
    pub(in crate::editor) fn unless_file_is_broken(
        &mut self,
        save: impl Fn(&mut Self) -> Outcome + 'static,
    ) -> Outcome {
        match self.path().filter(|path| path.is_file()).map(files::load_song) {
            Some(Err(faults)) => {
                self.confirm(format!("The file on disk does not load. Save over it? {}", faults.summary()), save)
            }
            _ => save(self),
        }
    }

    fn replace_song(&mut self, label: &str, replacement: Song) -> Outcome {
        self.release_keys();
        self.edit(label, |song| {
            *song = replacement;
            Ok(())
        })
    }
}

fn ask_before_reload(editor: &mut Editor) -> Outcome {
    // No step of the history is what the file holds any more.
    editor.mark_unsaved();
    let answers =
        vec![Answer::new('l', "load it (undo brings yours back)", reload), Answer::new('k', "keep mine", |_| Ok(()))];
    editor.ask_choice("The file has changed on disk, and you have unsaved edits.", answers)
}

pub(super) fn reload(editor: &mut Editor) -> Outcome {
    let path = editor.path().ok_or(NO_FILE)?;
    let loaded = files::load_song(path).map_err(|faults| format!("Not reloaded: {}", faults.summary()))?;
    editor.replace_song("reload from disk", loaded.value)?;
    editor.history.mark_saved();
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
