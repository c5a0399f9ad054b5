//! Getting about: rows, columns, levels, nested patches, search, and what is folded or hidden.

use super::grid::{Filter, Grid};
use super::hint::{pipe_name, port_name};
use super::{Cursor, Level};
use crate::editor::Context::Matrix;
use crate::editor::{Command, Editor, Item, Outcome, Pane};
use crate::song::Pipe;

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("matrix.up", Matrix, &["up"], "Move up", |editor| editor.move_in_matrix(-1, 0)),
    Command::new("matrix.down", Matrix, &["down"], "Move down", |editor| editor.move_in_matrix(1, 0)),
    Command::new("matrix.left", Matrix, &["left"], "Move left, towards the row's own value", |editor| editor.move_in_matrix(0, -1)),
    Command::new("matrix.right", Matrix, &["right"], "Move right, along the sources", |editor| editor.move_in_matrix(0, 1)),
    Command::new("matrix.value", Matrix, &["home"], "Go to the row's own value", |editor| editor.move_in_matrix(0, isize::MIN)),
    Command::new("matrix.last-column", Matrix, &["end"], "Go to the last source", |editor| editor.move_in_matrix(0, isize::MAX)),
    Command::new("matrix.first-row", Matrix, &["ctrl+home"], "Go to the first row", |editor| editor.move_in_matrix(isize::MIN, 0)),
    Command::new("matrix.last-row", Matrix, &["ctrl+end"], "Go to the last row", |editor| editor.move_in_matrix(isize::MAX, 0)),
    Command::new("matrix.previous-module", Matrix, &["pageup"], "Go to the module above", |editor| to_module(editor, false)),
    Command::new("matrix.next-module", Matrix, &["pagedown"], "Go to the module below", |editor| to_module(editor, true)),
    Command::new("matrix.pin-left", Matrix, &["ctrl+left"], "Go to the pin on the left", |editor| along_row(editor, false)),
    Command::new("matrix.pin-right", Matrix, &["ctrl+right"], "Go to the pin on the right", |editor| along_row(editor, true)),
    Command::new("matrix.pin-up", Matrix, &["ctrl+up"], "Go to the pin above", |editor| along_column(editor, false)),
    Command::new("matrix.pin-down", Matrix, &["ctrl+down"], "Go to the pin below", |editor| along_column(editor, true)),
    Command::new("matrix.follow", Matrix, &["alt+j"], "Jump along a pipe to where this module's signal goes", follow),
    Command::new("matrix.follow-back", Matrix, &["alt+k"], "Jump back along a pipe to where the signal comes from", follow_back),
    Command::new("matrix.search", Matrix, &["/"], "Find a module or an input", search),
    Command::new("matrix.next-level", Matrix, &["tab"], "Show the next of voice, effects and mix", |editor| editor.show_level(editor.matrix.level().next())),
    Command::new("matrix.previous-level", Matrix, &["shift+tab"], "Show the previous of voice, effects and mix", |editor| editor.show_level(editor.matrix.level().next().next())),
    Command::new("matrix.voice", Matrix, &[], "Show the instrument's voice", |editor| editor.show_level(Level::Voice)),
    Command::new("matrix.effects", Matrix, &[], "Show the instrument's effects", |editor| editor.show_level(Level::Effects)),
    Command::new("matrix.mix", Matrix, &[], "Show the song's mix", |editor| editor.show_level(Level::Mix)),
    Command::new("matrix.enter", Matrix, &["ctrl+e"], "Enter a nested patch, or from the mix an instrument", enter),
    Command::new("matrix.leave", Matrix, &["esc"], "Clear the marks, or leave a nested patch", leave),
    Command::new("matrix.fold", Matrix, &["alt+f"], "Fold this module into one row, or unfold it", |editor| editor.toggle_fold()),
    Command::new("matrix.fold-all", Matrix, &["*"], "Fold every module for an overview, or unfold them all", fold_all),
    Command::new("matrix.hide-unused", Matrix, &["alt+h"], "Hide inputs that have no pipe and their default value, or show them", hide_unused),
    Command::new("matrix.detail", Matrix, &["alt+s"], "Show or hide the module's shape: its envelope, response or wave", toggle_detail),
];

impl Editor {
    pub(super) fn move_in_matrix(&mut self, rows: isize, columns: isize) -> Outcome {
        let matrix = &mut self.matrix;
        // From the value, a step to the right leads to the first column in view.
        let from = matrix.column.map_or(if columns > 0 { matrix.first_column } else { 0 }, |column| column + 1);
        let column = from.saturating_add_signed(columns).checked_sub(1);
        if column.is_none() && columns != 0 {
            matrix.first_column = 0;
        }
        matrix.go(matrix.row.saturating_add_signed(rows), column);
        Ok(())
    }

    pub(in crate::editor) fn show_level(&mut self, level: Level) -> Outcome {
        self.matrix.cursor = Cursor { level, ..Cursor::default() };
        self.matrix.row = 0;
        self.go_to(Pane::Matrix)
    }

    pub(super) fn toggle_fold(&mut self) -> Outcome {
        let key = (self.site(), self.module()?.name.clone());
        if !self.matrix.folded.remove(&key) {
            self.matrix.folded.insert(key);
        }
        self.matrix.refresh();
        Ok(())
    }
}

fn to_module(editor: &mut Editor, down: bool) -> Outcome {
    let matrix = &mut editor.matrix;
    let starts = |row: &usize| matrix.grid.starts_module(*row);
    let row = if down { (matrix.row + 1..matrix.grid.rows.len()).find(starts) } else { (0..matrix.row).rfind(starts) };
    matrix.go(row.unwrap_or(matrix.row), matrix.column);
    Ok(())
}

fn along_row(editor: &mut Editor, right: bool) -> Outcome {
    let matrix = &mut editor.matrix;
    let mut pinned = matrix.grid.pinned_columns(matrix.row).map(Some);
    let column = if right { pinned.find(|it| *it > matrix.column) } else { pinned.rfind(|it| *it < matrix.column) };
    drop(pinned);
    matrix.go(matrix.row, column.unwrap_or(matrix.column.filter(|_| right)));
    Ok(())
}

fn along_column(editor: &mut Editor, down: bool) -> Outcome {
    let matrix = &mut editor.matrix;
    let Some(column) = matrix.column else { return to_module(editor, down) };
    let mut pinned = matrix.grid.pinned_rows(column);
    let row = if down { pinned.find(|row| *row > matrix.row) } else { pinned.rfind(|row| *row < matrix.row) };
    drop(pinned);
    matrix.go(row.unwrap_or(matrix.row), matrix.column);
    Ok(())
}

fn follow(editor: &mut Editor) -> Outcome {
    let row = editor.row()?;
    let pipes = editor.graph()?.pipes.iter().filter(|pipe| pipe.from.module == row.module).cloned().collect();
    jump(editor, pipes, format!("No pipe leaves {}", row.heading()))
}

fn follow_back(editor: &mut Editor) -> Outcome {
    let module = editor.pipe().map_or(editor.row()?.module, |(_, pipe)| pipe.from.module.clone());
    let pipes: Vec<_> = editor.graph()?.pipes.iter().filter(|pipe| pipe.to.module == module).cloned().collect();
    if pipes.is_empty() && editor.pipe().is_some() && editor.graph()?.module(&module).is_some() {
        editor.show_module(&module);
        return Ok(());
    }
    jump(editor, pipes, format!("No pipe leads to {module}"))
}

/// Goes to the pin of a pipe, and asks which where there are several.
fn jump(editor: &mut Editor, pipes: Vec<Pipe>, if_none: String) -> Outcome {
    match pipes.as_slice() {
        [] => Err(if_none),
        [pipe] => {
            editor.show_pipe(pipe);
            Ok(())
        }
        _ => {
            let items = pipes.iter().map(|pipe| Item::new(pipe_name(pipe), editor.pipe_words(pipe))).collect();
            editor.pick("Jump along a pipe", items, move |editor, index| {
                editor.show_pipe(&pipes[index]);
                Ok(())
            })
        }
    }
}

fn search(editor: &mut Editor) -> Outcome {
    let (site, graph) = (editor.site(), editor.graph()?);
    let everything = Filter { is_folded: &|_| false, hides_unused: false, kept: (None, None) };
    let rows = Grid::new(&editor.song, &site, &everything).rows;
    let item = |row: &super::Row| {
        let field = row.field(&editor.song, &site);
        let type_name = graph.module(&row.module).map_or("", |module| module.type_name());
        Item::new(format!("{}.{}", row.heading(), row.label(graph)), field.help()).tag(type_name)
    };
    let items = rows.iter().map(item).collect();
    editor.pick("Find an input", items, move |editor, index| {
        editor.show(rows[index].clone(), None);
        Ok(())
    })
}

fn enter(editor: &mut Editor) -> Outcome {
    let is_nested = |name: &String| editor.site().inside(name).graph(&editor.song).is_ok();
    let source = editor.matrix.cursor.column.as_ref();
    let names = [Some(editor.row()?.module), source.map(|source| source.module.clone())];
    if let Some(name) = names.into_iter().flatten().find(is_nested) {
        let cursor = &mut editor.matrix.cursor;
        cursor.within.push(name);
        (cursor.row, cursor.column) = (None, None);
        return Ok(());
    }
    let source = source.filter(|_| editor.matrix.level() == Level::Mix);
    let instrument = source.and_then(|source| editor.song.instrument_index(&port_name(source)));
    let how = || format!("This is no nested patch: {} makes one of the marked modules", editor.key_for("matrix.group"));
    editor.select_instrument(instrument.ok_or_else(how)?);
    editor.show_level(Level::Voice)
}

fn leave(editor: &mut Editor) -> Outcome {
    if !std::mem::take(&mut editor.matrix.marked).is_empty() {
        return Ok(());
    }
    if let Some(name) = editor.matrix.cursor.within.pop() {
        editor.show_module(&name);
    }
    Ok(())
}

fn fold_all(editor: &mut Editor) -> Outcome {
    let site = editor.site();
    let keys: Vec<_> = editor.graph()?.modules.iter().map(|module| (site.clone(), module.name.clone())).collect();
    let matrix = &mut editor.matrix;
    if keys.iter().all(|key| matrix.folded.contains(key)) {
        matrix.folded.retain(|key| key.0 != site);
    } else {
        matrix.folded.extend(keys);
    }
    matrix.refresh();
    Ok(())
}

fn hide_unused(editor: &mut Editor) -> Outcome {
    editor.matrix.hides_unused ^= true;
    editor.matrix.refresh();
    if editor.matrix.hides_unused {
        let keys = [editor.key_for("matrix.search"), editor.key_for("matrix.hide-unused")];
        editor.say(format!("Unused inputs are hidden: {} finds one, {} shows them all", keys[0], keys[1]));
    }
    Ok(())
}

fn toggle_detail(editor: &mut Editor) -> Outcome {
    editor.matrix.shows_detail = Some(editor.matrix.geometry.detail.is_empty());
    Ok(())
}
