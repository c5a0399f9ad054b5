//! Commands on whole modules: add, insert, rename, remove, bypass, duplicate, mark, copy, paste and group.

use super::Row;
use super::hint::pipe_name;
use crate::editor::Context::Matrix;
use crate::editor::message::counted;
use crate::editor::{Command, Editor, Item, Outcome};
use crate::modules::{Family, Measure, REGISTRY, Role, Spec};
use crate::song::edit::Site;
use crate::song::{OUT, Port, Song};

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("matrix.add", Matrix, &["a", "alt+a", "insert"], "Add a module, wired the usual way", add),
    Command::new("matrix.insert", Matrix, &["ctrl+a"], "Insert a module into the pipe under the cursor", insert),
    Command::new("matrix.rename", Matrix, &["alt+r"], "Rename this module", rename),
    Command::new("matrix.delete", Matrix, &["delete"], "Remove the pin under the cursor, or on a value its module", delete),
    Command::new("matrix.remove", Matrix, &["alt+x"], "Remove this module, or the marked ones", remove),
    Command::new("matrix.bypass", Matrix, &["\\"], "Bypass this module or the marked ones, or bring them back", bypass),
    Command::new("matrix.duplicate", Matrix, &["alt+c"], "Duplicate this module with its pipes", duplicate),
    Command::new("matrix.mark", Matrix, &["alt+m"], "Mark this module for copying, grouping or removing, or unmark it", mark),
    Command::new("matrix.copy", Matrix, &["ctrl+c"], "Copy this module, or the marked ones with the pipes between them", copy),
    Command::new("matrix.cut", Matrix, &["ctrl+x"], "Copy, then remove", |editor| copy(editor).and_then(|()| remove(editor))),
    Command::new("matrix.paste", Matrix, &["ctrl+v", "alt+v"], "Paste the copied modules, into any instrument or the mix", paste),
    Command::new("matrix.group", Matrix, &["ctrl+alt+g"], "Group the marked modules into a nested patch", group),
    Command::new("matrix.ungroup", Matrix, &["ctrl+alt+u"], "Put this nested patch's modules in its place", ungroup),
    Command::new("matrix.move-up", Matrix, &["alt+pageup"], "List this module earlier", |editor| shift(editor, -1)),
    Command::new("matrix.move-down", Matrix, &["alt+pagedown"], "List this module later", |editor| shift(editor, 1)),
];

impl Editor {
    fn edit_graph<T>(
        &mut self,
        label: &str,
        change: impl FnOnce(&mut Song, &Site) -> Result<T, String>,
    ) -> Result<T, String> {
        let site = self.site();
        self.edit_giving(label, |song| change(song, &site))
    }

    /// The marked modules, or else the one under the cursor.
    fn chosen_modules(&self) -> Result<Vec<String>, String> {
        if self.matrix.marked.is_empty() {
            Ok(vec![self.module()?.name.clone()])
        } else {
            Ok(self.matrix.marked.clone())
        }
    }

    fn pick_type(
        &mut self,
        title: String,
        fits: impl Fn(&Spec) -> bool,
        accept: impl Fn(&mut Editor, &'static Spec) -> Outcome + 'static,
    ) -> Outcome {
        let is_nested = !self.site().within.is_empty();
        let is_offered = |spec: &&Spec| fits(spec) && (is_nested || !matches!(spec.role, Role::Outlet));
        let mut types: Vec<&'static Spec> = REGISTRY.iter().copied().filter(is_offered).collect();
        types.sort_by_key(|spec| spec.family);
        let items = types.iter().map(|spec| Item::new(spec.name, spec.about).tag(spec.family.title())).collect();
        self.pick(title, items, move |editor, index| accept(editor, types[index]))
    }

    /// Goes to a new module and says how it is wired, or to its column if that is still to be pinned.
    pub(super) fn show_new_module(&mut self, name: &str) -> Outcome {
        let graph = self.graph()?;
        let feeding = graph.pipes.iter().filter(|pipe| pipe.to.module == name).map(|pipe| pipe.from.module.as_str());
        let fed = graph.pipes.iter().filter(|pipe| pipe.from.module == name).map(|pipe| pipe.to.module.as_str());
        let (feeding, fed) = (list(feeding), list(fed));
        let column = graph.module(name).and_then(|module| Some(Port::new(name, *module.outputs().first()?)));
        let main = graph.module(name).and_then(|module| module.inputs().first().map(|input| input.spec.measure));
        if feeding.is_empty() && main == Some(Measure::Sound) {
            self.say(format!("Added {name}. Pin a source to its row, and its column to where its signal should go"));
            self.show_module(name);
        } else if fed.is_empty() {
            let (key, row) = (self.key_for("matrix.pin"), self.likeliest_input()?);
            self.say(format!(
                "Added {name}. {key} pins it to {}; Up and Down choose another input",
                self.row_name(&row)
            ));
            self.show(row, column);
        } else {
            let path: Vec<&str> = [&feeding, name, &fed].into_iter().filter(|part| !part.is_empty()).collect();
            self.say(format!("Added {name}: {}", path.join(" -> ")));
            self.show_module(name);
        }
        Ok(())
    }

    /// What a new modulator is likeliest meant for: the value under the cursor, or a filter's frequency, or a source's.
    fn likeliest_input(&self) -> Result<Row, String> {
        let (row, graph) = (self.row()?, self.graph()?);
        let frequency = |family| {
            let modules = graph.modules.iter().filter_map(|module| Some((module, module.spec()?)));
            modules.filter(|(_, spec)| spec.family == family).find_map(|(module, spec)| {
                let input = spec.inputs.iter().find(|input| input.measure == Measure::Hertz)?;
                Some(Row::input(&Port::new(&module.name, input.name)))
            })
        };
        let is_on_value = row.port().is_some() && row.field(&self.song, &self.site()).has_slider();
        let guess = frequency(Family::Filter).or_else(|| frequency(Family::Source));
        Ok(guess.filter(|_| !is_on_value).unwrap_or(row))
    }
}

/// Names with commas between them, each once.
fn list<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut names: Vec<&str> = names.collect();
    names.sort_unstable();
    names.dedup();
    names.join(", ")
}

fn modules_label(verb: &str, names: &[String]) -> String {
    match names {
        [name] => format!("{verb} {name}"),
        _ => format!("{verb} {}", counted(names.len(), "module")),
    }
}

fn add(editor: &mut Editor) -> Outcome {
    let near = editor.module().ok().map(|module| module.name.clone());
    let title =
        format!("Add a module {}", near.as_ref().map_or(format!("before {OUT}"), |near| format!("after {near}")));
    editor.pick_type(
        title,
        |_| true,
        move |editor, spec| {
            let add = |song: &mut Song, site: &Site| song.add_module(site, spec, near.as_deref());
            let name = editor.edit_graph(&format!("add {}", spec.name), add)?;
            editor.show_new_module(&name)
        },
    )
}

fn insert(editor: &mut Editor) -> Outcome {
    let (index, pipe) = editor.pipe().ok_or("Move to a pin first: the module goes into its pipe")?;
    let passes_signal = |spec: &Spec| {
        let takes_signal = spec.inputs.first().is_some_and(|main| main.is_signal && main.measure != Measure::Gate);
        takes_signal && spec.family != Family::Source && matches!(spec.role, Role::Dsp { .. })
    };
    editor.pick_type(format!("Insert into {}", pipe_name(pipe)), passes_signal, move |editor, spec| {
        let name =
            editor.edit_graph(&format!("insert {}", spec.name), |song, site| song.insert_module(site, spec, index))?;
        editor.show_new_module(&name)
    })
}

fn rename(editor: &mut Editor) -> Outcome {
    let old = editor.module()?.name.clone();
    editor.ask_text(format!("Rename {old}"), old.clone(), move |editor, text| {
        let new = text.trim();
        editor.edit_graph(&format!("rename {old}"), |song, site| song.rename_module(site, &old, new))?;
        let site = editor.site();
        if editor.matrix.folded.remove(&(site.clone(), old.clone())) {
            editor.matrix.folded.insert((site, new.to_owned()));
        }
        Ok(())
    })
}

fn delete(editor: &mut Editor) -> Outcome {
    if editor.matrix.column.is_some() { editor.unpin() } else { remove(editor) }
}

fn remove(editor: &mut Editor) -> Outcome {
    let names = editor.chosen_modules()?;
    let bound = |song: &Song| song.tracks.iter().filter(|track| track.automates.is_some()).count();
    let before = bound(&editor.song);
    editor.edit_graph(&modules_label("remove", &names), |song, site| {
        names.iter().try_for_each(|name| song.remove_module(site, name))
    })?;
    let unbound = match before - bound(&editor.song) {
        0 => String::new(),
        count => format!(" and unbound {}", counted(count, "track")),
    };
    editor.say(format!("{}{unbound}. {} undoes it", modules_label("Removed", &names), editor.key_for("edit.undo")));
    Ok(())
}

fn bypass(editor: &mut Editor) -> Outcome {
    let names = editor.chosen_modules()?;
    let bypassed = !editor.site().module(&editor.song, &names[0])?.bypassed;
    editor.edit_graph(&modules_label(if bypassed { "bypass" } else { "bring back" }, &names), |song, site| {
        names.iter().try_for_each(|name| site.module_mut(song, name).map(|module| module.bypassed = bypassed))
    })
}

fn duplicate(editor: &mut Editor) -> Outcome {
    let name = editor.module()?.name.clone();
    let twin = editor.edit_graph(&format!("duplicate {name}"), |song, site| song.duplicate_module(site, &name))?;
    editor.show_new_module(&twin)
}

fn mark(editor: &mut Editor) -> Outcome {
    let name = editor.module()?.name.clone();
    let marked = &mut editor.matrix.marked;
    match marked.iter().position(|it| *it == name) {
        Some(index) => drop(marked.remove(index)),
        None => marked.push(name),
    }
    Ok(())
}

fn copy(editor: &mut Editor) -> Outcome {
    let names = editor.chosen_modules()?;
    editor.matrix.copied = Some(editor.song.copy_chain(&editor.site(), &names)?);
    let key = editor.key_for("matrix.paste");
    editor.say(format!("{}. {key} pastes in any instrument, its effects or the mix", modules_label("Copied", &names)));
    Ok(())
}

fn paste(editor: &mut Editor) -> Outcome {
    let chain = editor.matrix.copied.clone();
    let chain = chain.ok_or_else(|| format!("Nothing to paste: {} copies a module", editor.key_for("matrix.copy")))?;
    let near = editor.module().ok().map(|module| module.name.clone());
    let names = editor.edit_graph("paste modules", |song, site| song.paste_chain(site, &chain, near.as_deref()))?;
    match names.as_slice() {
        [name] => editor.show_new_module(name),
        _ => {
            editor.say(format!("Pasted {}", names.join(", ")));
            names.first().into_iter().for_each(|name| editor.show_module(name));
            Ok(())
        }
    }
}

fn group(editor: &mut Editor) -> Outcome {
    let members = editor.chosen_modules()?;
    let title = format!("{} under the name", modules_label("Group", &members));
    editor.ask_text(title, editor.site().free_name(&editor.song, "group"), move |editor, text| {
        let name = text.trim();
        editor.edit_graph(&modules_label("group", &members), |song, site| song.group_modules(site, &members, name))?;
        editor.matrix.marked.clear();
        editor.show_module(name);
        editor.say(format!(
            "{} enters {name}, and {} leaves it",
            editor.key_for("matrix.enter"),
            editor.key_for("matrix.leave")
        ));
        Ok(())
    })
}

fn ungroup(editor: &mut Editor) -> Outcome {
    let name = editor.module()?.name.clone();
    let members = editor.edit_graph(&format!("ungroup {name}"), |song, site| song.ungroup_module(site, &name))?;
    members.first().into_iter().for_each(|first| editor.show_module(first));
    editor.say(format!("{name} has become {}", counted(members.len(), "module")));
    Ok(())
}

fn shift(editor: &mut Editor, by: isize) -> Outcome {
    let (site, name) = (editor.site(), editor.module()?.name.clone());
    editor.edit_merging(&format!("move {name}"), |song| song.move_module(&site, &name, by))
}
