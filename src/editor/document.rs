//! The song as a document: new, open, save, undo and quit.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::Context::Global;
use super::pattern::Cursor;
use super::{Answer, Command, Editor, Item, Outcome, Pane, Request};
use crate::files::library::{self, Collection};
use crate::files::{self, Faults, Fingerprint, Loaded, paths, recent};
use crate::song::Song;

/// What to go on with once a question is answered.
type Then = Rc<dyn Fn(&mut Editor) -> Outcome>;

/// Where a song was read from, and what was there just before.
type SongFile = (PathBuf, Fingerprint);

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("file.save", Global, &["ctrl+s"], "Save the song", |editor| save(editor, Rc::new(|_| Ok(())))),
    Command::new("file.save-as", Global, &[], "Save the song under another name", |editor| save_as(editor, Rc::new(|_| Ok(())))),
    Command::new("file.open", Global, &["ctrl+o"], "Open a song", open),
    Command::new("file.recent", Global, &[], "Open a recent song", open_recent),
    Command::new("file.examples", Global, &[], "Open a song from the library", open_example),
    Command::new("file.new", Global, &["ctrl+n"], "Start a new song", |editor| replace_song(editor, library::new_song(), None, Vec::new())),
    Command::new("file.quit", Global, &["ctrl+q"], "Quit, asking first if there is unsaved work", quit),
    Command::new("edit.undo", Global, &["ctrl+z"], "Undo the last edit", Editor::undo),
    Command::new("edit.redo", Global, &["ctrl+y"], "Redo what was undone", Editor::redo),
];

impl Editor {
    /// Its title, or else its file's name.
    pub fn song_name(&self) -> String {
        let stem = || self.path.as_deref()?.file_stem().map(|stem| stem.to_string_lossy().into_owned());
        Some(self.song.title.clone())
            .filter(|title| !title.is_empty())
            .or_else(stem)
            .unwrap_or_else(|| "Untitled".into())
    }

    /// Goes over to another song, with nothing to undo and nothing unsaved.
    pub fn open_song(&mut self, song: Song, file: Option<SongFile>) {
        let (path, known) = file.unzip();
        self.release_keys();
        self.stop();
        self.engine.silence();
        (self.song, self.path, self.history) = (song, path, self.history.restarted(known.unwrap_or_default()));
        (self.instrument, self.pattern.cursor, self.pattern.anchor) = (0, Cursor::default(), None);
        self.matrix.start_afresh();
        self.prompt = None;
        self.set_focus(Pane::Pattern);
        self.engine.update(&self.song);
        self.remember_file();
        self.settle();
    }

    fn is_own_file(&self, path: &Path) -> bool {
        self.path.as_deref().is_some_and(|own| files::is_same_file(own, path))
    }

    pub(super) fn remember_file(&self) {
        if let Some((list, path)) = self.config.recent_file.as_deref().zip(self.path.as_deref()) {
            recent::add(list, path);
        }
    }

    /// The song's folder as a prompt begins with it: nothing for the current one.
    pub(super) fn folder_text(&self) -> String {
        let folder = self.path.as_deref().and_then(Path::parent).filter(|folder| !folder.as_os_str().is_empty());
        folder.map(|folder| folder.join("").display().to_string()).unwrap_or_default()
    }

    /// A name beside the song's file, and like it, for a prompt to suggest.
    pub(super) fn suggested_file(&self, ending: &str) -> String {
        let stem = self.path.as_deref().and_then(Path::file_stem).map(|stem| stem.to_string_lossy().into_owned());
        format!("{}{}{ending}", self.folder_text(), stem.unwrap_or_else(|| files::file_stem_for(&self.song_name())))
    }

    /// Goes on at once if nothing is unsaved, and otherwise once it is saved or given up.
    pub(super) fn after_saving(
        &mut self,
        before_what: &str,
        then: impl Fn(&mut Editor) -> Outcome + 'static,
    ) -> Outcome {
        if !self.is_unsaved() {
            return then(self);
        }
        let then: Then = Rc::new(then);
        let after_save = then.clone();
        let answers = vec![
            Answer::new('y', "save", move |editor| save(editor, after_save.clone())),
            Answer::new('n', "discard", move |editor| then(editor)),
        ];
        self.ask_choice(format!("{} has unsaved changes. Save them before {before_what}?", self.song_name()), answers)
    }

    /// Writes over nothing but `old`.
    fn write(&mut self, path: PathBuf, old: Fingerprint) -> Outcome {
        self.history.before_save.iter().for_each(|prepare| prepare());
        let from = self.path.as_deref();
        let written = crate::formats::save_song_as(from, &path, &self.song, old).map_err(|faults| faults.summary())?;
        if from != Some(&path) {
            self.history.relocate(
                &mut self.song,
                from.map_or(Path::new("."), paths::folder_of),
                paths::folder_of(&path),
            );
        }
        self.say(format!("Saved {}", path.display()));
        self.path = Some(path);
        self.history.mark_saved(written);
        self.remember_file();
        self.request(Request::Saved);
        Ok(())
    }
}

fn save(editor: &mut Editor, then: Then) -> Outcome {
    match editor.path.clone().filter(|path| !crate::formats::is_foreign(path)) {
        Some(path) => save_to(editor, path, editor.history.known_file, then),
        None => save_as(editor, then),
    }
}

fn save_as(editor: &mut Editor, then: Then) -> Outcome {
    editor.ask_path(
        "Save the song as",
        editor.suggested_file(".yaml"),
        crate::formats::native_extensions(),
        move |editor, typed| {
            let path = with_extension(typed, crate::formats::native_extensions());
            let known = if editor.is_own_file(&path) { editor.history.known_file } else { Fingerprint::default() };
            save_to(editor, path, known, then.clone())
        },
    )
}

/// Asks first if the file holds anything but what the user has `accepted` to lose. An answer is for the file as it
/// was at the question, so one that changes meanwhile is asked about again.
fn save_to(editor: &mut Editor, path: PathBuf, accepted: Fingerprint, then: Then) -> Outcome {
    let found = Fingerprint::of(&path);
    if found == accepted || found == Fingerprint::default() {
        return editor.write(path, found).and_then(|()| then(editor));
    }
    let (is_own, faults, name) =
        (editor.is_own_file(&path), crate::formats::load_song(&path).err(), path.display().to_string());
    let go_on = move |editor: &mut Editor| save_to(editor, path.clone(), found, then.clone());
    match (is_own, faults) {
        (true, None) => editor.ask_before_saving_over(go_on),
        (true, Some(faults)) => {
            editor.confirm(format!("The file on disk does not load. Save over it? {}", faults.summary()), go_on)
        }
        (false, None) => editor.confirm(format!("{name} is there already. Replace it?"), go_on),
        (false, Some(_)) => Err(format!("{name} is there and does not load as a song, so it is left alone")),
    }
}

/// Adds the first of `extensions`, unless the path has one of them.
pub fn with_extension(path: PathBuf, extensions: &[&str]) -> PathBuf {
    if files::has_extension(&path, extensions) { path } else { path.with_added_extension(extensions[0]) }
}

fn quit(editor: &mut Editor) -> Outcome {
    let leave = |editor: &mut Editor| {
        editor.after_saving("quitting", |editor| {
            editor.request(Request::Quit);
            Ok(())
        })
    };
    match editor.export_progress() {
        Some(_) => editor.confirm("An export is running. Cancel it, and quit?", leave),
        None => leave(editor),
    }
}

fn replace_song(editor: &mut Editor, song: Song, file: Option<SongFile>, warnings: Vec<String>) -> Outcome {
    editor.after_saving("leaving it", move |editor| {
        editor.open_song(song.clone(), file.clone());
        editor.report("Opened with warnings", warnings.clone());
        Ok(())
    })
}

fn open_loaded(editor: &mut Editor, loaded: Result<Loaded<Song>, Faults>, file: Option<SongFile>) -> Outcome {
    match loaded {
        Ok(Loaded { value, warnings }) => {
            replace_song(editor, value, file, warnings.iter().map(ToString::to_string).collect())
        }
        Err(faults) if faults.0.len() == 1 => Err(faults.summary()),
        Err(faults) => editor.show_text("Not opened", faults.0.iter().map(ToString::to_string).collect()),
    }
}

fn open_file(editor: &mut Editor, path: PathBuf) -> Outcome {
    if editor.is_own_file(&path) && editor.is_unsaved() {
        // Saving first would make what is read now out of date.
        return editor.confirm("That is this song. Give up the unsaved changes, and read it again?", move |editor| {
            let found = Fingerprint::of(&path);
            let loaded = crate::formats::load_song(&path).map_err(|faults| faults.summary())?;
            editor.history.mark_saved(found);
            open_loaded(editor, Ok(loaded), Some((path.clone(), found)))
        });
    }
    let found = Fingerprint::of(&path);
    open_loaded(editor, crate::formats::load_song(&path), Some((path, found)))
}

fn open(editor: &mut Editor) -> Outcome {
    editor.ask_path("Open a song", editor.folder_text(), &crate::formats::song_extensions(), |editor, typed| {
        open_file(
            editor,
            if typed.exists() { typed } else { with_extension(typed, crate::formats::native_extensions()) },
        )
    })
}

fn open_recent(editor: &mut Editor) -> Outcome {
    let paths = editor.config.recent_file.as_deref().map(recent::list).unwrap_or_default();
    if paths.is_empty() {
        return Err("No song has been opened or saved yet".into());
    }
    let item = |path: &PathBuf| {
        Item::new(path.file_name().unwrap_or_default().to_string_lossy(), paths::folder_of(path).to_string_lossy())
    };
    editor.pick("Recent songs", paths.iter().map(item).collect(), move |editor, index| {
        open_file(editor, paths[index].clone())
    })
}

fn open_example(editor: &mut Editor) -> Outcome {
    let entries = Collection::Songs.entries();
    let items = entries.iter().map(|entry| Item::new(&entry.name, &entry.group)).collect();
    editor.pick("Songs", items, move |editor, index| match &entries[index].origin {
        files::Origin::File(path) => open_file(editor, path.clone()),
        _ => open_loaded(editor, entries[index].song(), None),
    })
}
