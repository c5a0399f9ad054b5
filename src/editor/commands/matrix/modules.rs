//! Commands on whole modules: add, insert, rename, remove, bypass, duplicate, mark, copy, paste and group.

use super::adding::{TYPE, add_module, edit_graph, insert_module, show_new_module};
use super::values::unpin;
use crate::document::command::Context::Matrix;
use crate::document::command::{Call, Parameter, Question, Reply, Response, SWITCH};
use crate::document::{Outcome, counted};
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::files::paths;
use crate::song::Song;

const NAME: Parameter<String> = Parameter::new("name", "the module's name", |text, _| Ok(text.trim().to_owned()));

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("matrix.add", Matrix, &["a", "alt+a", "insert"], "Add a module, wired the usual way", add_module).takes(&[TYPE.info]),
    with_call("matrix.insert", Matrix, &["ctrl+a"], "Insert a module into the pipe under the cursor", insert_module).takes(&[TYPE.info]),
    with_call("matrix.rename", Matrix, &["alt+r"], "Rename this module", rename).takes(&[NAME.info]),
    plain("matrix.delete", Matrix, &["delete"], "Remove the pin under the cursor, or on a value its module", delete),
    plain("matrix.remove", Matrix, &["alt+x"], "Remove this module, or the marked ones", remove),
    with_call("matrix.bypass", Matrix, &["\\"], "Bypass this module or the marked ones, or bring them back", bypass).takes(&[SWITCH.info]),
    plain("matrix.duplicate", Matrix, &["alt+c"], "Duplicate this module with its pipes", duplicate),
    plain("matrix.mark", Matrix, &["alt+m"], "Mark this module for copying, grouping or removing, or unmark it", mark),
    plain("matrix.copy", Matrix, &["ctrl+c"], "Copy this module, or the marked ones with the pipes between them", copy),
    plain("matrix.cut", Matrix, &["ctrl+x"], "Copy, then remove", |editor| copy(editor).and_then(|()| remove(editor))),
    plain("matrix.paste", Matrix, &["ctrl+v", "alt+v"], "Paste the copied modules, into any instrument or the mix", paste),
    with_call("matrix.group", Matrix, &["ctrl+alt+g"], "Group the marked modules into a nested patch", group).takes(&[NAME.info]),
    plain("matrix.ungroup", Matrix, &["ctrl+alt+u"], "Put this nested patch's modules in its place", ungroup),
    plain("matrix.move-up", Matrix, &["alt+pageup"], "List this module earlier", |editor| shift(editor, -1)),
    plain("matrix.move-down", Matrix, &["alt+pagedown"], "List this module later", |editor| shift(editor, 1)),
];

/// The marked modules, or else the one under the cursor.
fn chosen_modules(editor: &Editor) -> Result<Vec<String>, String> {
    if editor.view.matrix.marked.is_empty() {
        Ok(vec![editor.view.module()?.name.clone()])
    } else {
        Ok(editor.view.matrix.marked.clone())
    }
}

fn modules_label(verb: &str, names: &[String]) -> String {
    match names {
        [name] => format!("{verb} {name}"),
        _ => format!("{verb} {}", counted(names.len(), "module")),
    }
}

fn rename(editor: &mut Editor, call: &Call) -> Response {
    let old = editor.view.module()?.name.clone();
    let new = call.ask(&NAME, || Question::text(format!("Rename {old}"), &old))?;
    Ok(edit_graph(editor, &format!("rename {old}"), |song, site| song.rename_module(site, &old, &new))?.into())
}

fn bypass(editor: &mut Editor, call: &Call) -> Response {
    let names = chosen_modules(editor)?;
    let bypassed = call.switched(editor.view.site().module(&call.song, &names[0])?.bypassed)?;
    edit_graph(editor, &modules_label(if bypassed { "bypass" } else { "bring back" }, &names), |song, site| {
        names.iter().try_for_each(|name| site.module_mut(song, name).map(|module| module.bypassed = bypassed))
    })?;
    Ok(Reply::default())
}

fn group(editor: &mut Editor, call: &Call) -> Response {
    let members = chosen_modules(editor)?;
    let title = format!("{} under the name", modules_label("Group", &members));
    let name = call.ask(&NAME, || Question::text(title, editor.view.site().free_name(&call.song, "group")))?;
    edit_graph(editor, &modules_label("group", &members), |song, site| song.group_modules(site, &members, &name))?;
    editor.view.matrix.marked.clear();
    editor.view.show_module(&name);
    Ok(Reply::say(format!(
        "{} enters {name}, and {} leaves it",
        call.key_for("matrix.enter"),
        call.key_for("matrix.leave")
    )))
}

fn delete(editor: &mut Editor) -> Outcome {
    if editor.view.matrix.column.is_some() { unpin(editor) } else { remove(editor) }
}

fn remove(editor: &mut Editor) -> Outcome {
    let names = chosen_modules(editor)?;
    let bound = |song: &Song| song.tracks.iter().filter(|track| track.automates.is_some()).count();
    let before = bound(&editor.view.song);
    edit_graph(editor, &modules_label("remove", &names), |song, site| {
        names.iter().try_for_each(|name| song.remove_module(site, name))
    })?;
    let unbound = match before - bound(&editor.view.song) {
        0 => String::new(),
        count => format!(" and unbound {}", counted(count, "track")),
    };
    editor.view.say(format!(
        "{}{unbound}. {} undoes it",
        modules_label("Removed", &names),
        editor.view.key_for("edit.undo")
    ));
    Ok(())
}

fn duplicate(editor: &mut Editor) -> Outcome {
    let name = editor.view.module()?.name.clone();
    let twin = edit_graph(editor, &format!("duplicate {name}"), |song, site| song.duplicate_module(site, &name))?;
    show_new_module(editor, &twin)
}

fn mark(editor: &mut Editor) -> Outcome {
    let name = editor.view.module()?.name.clone();
    let marked = &mut editor.view.matrix.marked;
    match marked.iter().position(|it| *it == name) {
        Some(index) => drop(marked.remove(index)),
        None => marked.push(name),
    }
    Ok(())
}

fn copy(editor: &mut Editor) -> Outcome {
    let names = chosen_modules(editor)?;
    editor.view.matrix.copied =
        Some((editor.view.song.copy_chain(&editor.view.site(), &names)?, editor.document.file.folder().into()));
    let key = editor.view.key_for("matrix.paste");
    editor
        .view
        .say(format!("{}. {key} pastes in any instrument, its effects or the mix", modules_label("Copied", &names)));
    Ok(())
}

fn paste(editor: &mut Editor) -> Outcome {
    let chain = editor.view.matrix.copied.clone();
    let (mut chain, folder) =
        chain.ok_or_else(|| format!("Nothing to paste: {} copies a module", editor.view.key_for("matrix.copy")))?;
    chain.change_sounds(&mut |sound| paths::relocate_sound(sound, &folder, editor.document.file.folder()));
    let near = editor.view.module().ok().map(|module| module.name.clone());
    let names = edit_graph(editor, "paste modules", |song, site| song.paste_chain(site, &chain, near.as_deref()))?;
    match names.as_slice() {
        [name] => show_new_module(editor, name),
        _ => {
            editor.view.say(format!("Pasted {}", names.join(", ")));
            names.first().into_iter().for_each(|name| editor.view.show_module(name));
            Ok(())
        }
    }
}

fn ungroup(editor: &mut Editor) -> Outcome {
    let name = editor.view.module()?.name.clone();
    let members = edit_graph(editor, &format!("ungroup {name}"), |song, site| song.ungroup_module(site, &name))?;
    members.first().into_iter().for_each(|first| editor.view.show_module(first));
    editor.view.say(format!("{name} has become {}", counted(members.len(), "module")));
    Ok(())
}

fn shift(editor: &mut Editor, by: isize) -> Outcome {
    let (site, name) = (editor.view.site(), editor.view.module()?.name.clone());
    editor.edit_merging(&format!("move {name}"), |song| song.move_module(&site, &name, by))
}
