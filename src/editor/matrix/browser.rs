//! The patch browser, and the commands that add, rename, move, save and remove instruments.

use std::rc::Rc;

use super::Level;
use crate::editor::Context::{Global, Instruments, Matrix};
use crate::editor::message::counted;
use crate::editor::{Command, Editor, Item, Outcome};
use crate::files::library::{self, Collection, LibraryEntry};
use crate::files::{self, Origin};
use crate::song::edit::Site;
use crate::song::{Graph, GraphRef, Key, Note, Patch, Song, validate_name};

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("instrument.browse", Global, &["alt+b"], "Browse the patches, hearing each, and add one as a new instrument", add),
    Command::new("instrument.add", Instruments, &["+", "insert"], "Add an instrument from the patch browser", add),
    Command::new("instrument.replace", Instruments, &["alt+l"], "Give this instrument another patch, heard in the song as you browse", replace),
    Command::new("instrument.rename", Instruments, &["alt+r"], "Rename the instrument", rename),
    Command::new("instrument.describe", Instruments, &[], "Write a line on what the instrument is", describe),
    Command::new("instrument.duplicate", Instruments, &["alt+c"], "Add a copy of the instrument", duplicate),
    Command::new("instrument.remove", Instruments, &["delete"], "Remove the instrument and its notes", remove),
    Command::new("instrument.move-up", Instruments, &["alt+pageup"], "Give the instrument a lower number", |editor| shift(editor, -1)),
    Command::new("instrument.move-down", Instruments, &["alt+pagedown"], "Give the instrument a higher number", |editor| shift(editor, 1)),
    Command::new("instrument.save", Instruments, &["alt+w"], "Save the instrument among your patches", save),
    Command::new("matrix.load-patch", Matrix, &["alt+l"], "Give this instrument another patch, heard in the song as you browse", replace),
    Command::new("matrix.save-patch", Matrix, &["alt+w"], "Save this instrument among your patches", save),
    Command::new("matrix.add-patch", Matrix, &[], "Add a patch from the library as a nested module", add_nested),
];

/// A patch to choose, or why it cannot be read.
type Offer = (Item, Result<Patch, String>);

impl Editor {
    fn patch(&self) -> Result<&Patch, String> {
        Ok(&self.song.instruments.get(self.instrument).ok_or("The song has no instruments")?.patch)
    }

    fn library_patches(&self) -> Vec<Offer> {
        let offer = |entry: LibraryEntry| {
            let patch = entry.patch(self.song_folder()).map(|loaded| loaded.value).map_err(|faults| faults.summary());
            let owner = if matches!(entry.origin, Origin::File(_)) { "yours " } else { "" };
            let detail = patch.as_ref().map_or_else(String::clone, |patch| patch.about.clone());
            (Item::new(&entry.name, detail).tag(format!("{owner}{}", entry.group).trim_end()), patch)
        };
        Collection::Patches.entries().into_iter().map(offer).collect()
    }

    /// Lists the patches. `place` puts one into a song and says which instrument it became.
    ///
    /// A patch that is only effects would be a silent instrument, so it joins the selected instrument's effects.
    fn browse(
        &mut self,
        title: String,
        label: &'static str,
        place: impl Fn(&mut Song, Patch) -> Result<usize, String> + 'static,
    ) -> Outcome {
        let empty =
            (Item::new("empty", "No modules: build a sound from nothing"), Ok(Patch::new("new", Graph::default())));
        let (items, patches): (Vec<_>, Vec<_>) = std::iter::once(empty).chain(self.library_patches()).unzip();
        let selected = self.instrument;
        let place = Rc::new(move |song: &mut Song, index: usize| match patches[index].clone()? {
            patch if is_effect(&patch) => {
                let effects = Site::top(GraphRef::Effects(selected));
                song.add_nested(&effects, &patch.name, files::nested_graph(&patch), None)
                    .map(|_| (selected, Some(patch.name)))
            }
            patch => place(song, patch).map(|instrument| (instrument, None)),
        });
        let tried = Rc::clone(&place);
        let preview = move |editor: &mut Editor, index: usize| {
            let mut song = editor.song.clone();
            let placed = tried(&mut song, index).ok().filter(|_| song.validate_change(&editor.song).is_ok());
            if let Some((instrument, _)) = placed {
                editor.try_out(&song);
                editor.audition(instrument, editor.key_at(0).unwrap_or(Key::MIDDLE_C));
            }
        };
        self.pick_with_preview(title, items, 0, preview, move |editor, index| {
            match editor.edit_giving(label, |song| place(song, index))? {
                (_, Some(effect)) => {
                    editor
                        .say(format!("{effect} is an effect, so it went into the effects of {}", editor.patch()?.name));
                    editor.show_level(Level::Effects)
                }
                (instrument, None) => editor.show_instrument(instrument),
            }
        })
    }

    /// Selects an instrument, and opens its voice if there is nothing in it yet.
    fn show_instrument(&mut self, index: usize) -> Outcome {
        self.select_instrument(index);
        if self.patch()?.voice.modules.is_empty() {
            return self.show_level(Level::Voice);
        }
        self.say(format!("Instrument {:02X} is {}", index + 1, self.patch()?.name));
        Ok(())
    }
}

fn is_effect(patch: &Patch) -> bool {
    patch.voice.modules.is_empty() && !patch.effects.modules.is_empty()
}

fn add(editor: &mut Editor) -> Outcome {
    editor.browse("Add an instrument".into(), "add a patch", Song::add_instrument)
}

fn replace(editor: &mut Editor) -> Outcome {
    let (index, title) = (editor.instrument, format!("Replace {}", editor.patch()?.name));
    editor.browse(title, "load a patch", move |song, patch| song.replace_instrument(index, patch).map(|()| index))
}

fn add_nested(editor: &mut Editor) -> Outcome {
    let (items, patches): (Vec<_>, Vec<_>) = editor.library_patches().into_iter().unzip();
    let near = editor.module().ok().map(|module| module.name.clone());
    editor.pick("Add a patch as a module", items, move |editor, index| {
        let (patch, site) = (patches[index].clone()?, editor.site());
        let add = |song: &mut Song| song.add_nested(&site, &patch.name, files::nested_graph(&patch), near.as_deref());
        let name = editor.edit_giving(&format!("add {}", patch.name), add)?;
        editor.show_new_module(&name)
    })
}

fn rename(editor: &mut Editor) -> Outcome {
    let (index, old) = (editor.instrument, editor.patch()?.name.clone());
    editor.ask_text(format!("Rename {old}"), &old, move |editor, text| {
        editor.edit("rename an instrument", |song| song.rename_instrument(index, text.trim()))
    })
}

fn describe(editor: &mut Editor) -> Outcome {
    let (index, Patch { name, about, .. }) = (editor.instrument, editor.patch()?.clone());
    editor.ask_text(format!("What {name} is"), about, move |editor, text| {
        editor
            .edit("describe an instrument", |song| song.patch_mut(index).map(|patch| patch.about = text.trim().into()))
    })
}

fn duplicate(editor: &mut Editor) -> Outcome {
    let index = editor.instrument;
    let twin = editor.edit_giving("duplicate an instrument", |song| song.duplicate_instrument(index))?;
    editor.show_instrument(twin)
}

fn remove(editor: &mut Editor) -> Outcome {
    let (index, name) = (editor.instrument, editor.patch()?.name.clone());
    let notes = |song: &Song| {
        let cells = song.patterns.iter().flat_map(|pattern| pattern.cells());
        cells.filter(|(.., cell)| matches!(cell.note, Some(Note::On(_)))).count()
    };
    let mut without = editor.song.clone();
    without.remove_instrument(index)?;
    let (lost, label) = (notes(&editor.song) - notes(&without), format!("remove {name}"));
    let remove = move |editor: &mut Editor| {
        editor.release_keys();
        editor.edit(&label, |song| song.remove_instrument(index))
    };
    if lost == 0 {
        remove(editor)
    } else {
        editor.confirm(format!("Remove {name} and its {}?", counted(lost, "note")), remove)
    }
}

fn shift(editor: &mut Editor, by: isize) -> Outcome {
    let from = editor.instrument;
    let to = from.saturating_add_signed(by).min(editor.song.instruments.len().saturating_sub(1));
    editor.release_keys();
    editor.edit_merging("move an instrument", |song| song.move_instrument(from, to))?;
    editor.select_instrument(to);
    Ok(())
}

fn save(editor: &mut Editor) -> Outcome {
    let patch = editor.patch()?.clone();
    editor.ask_text("Save among your patches as", patch.name.clone(), move |editor, text| {
        let patch = Patch { name: text.trim().into(), ..patch.clone() };
        validate_name("patch", &patch.name)?;
        let path = library::user_patch_path(&patch.name).map_err(|faults| faults.summary())?;
        let question = path.exists().then(|| format!("Replace your patch {}?", patch.name));
        let write = move |editor: &mut Editor| {
            files::save_patch(&path, &patch, editor.song_folder()).map_err(|faults| faults.summary())?;
            editor.say(format!("Saved {}", path.display()));
            Ok(())
        };
        match question {
            Some(question) => editor.confirm(question, write),
            None => write(editor),
        }
    })
}
