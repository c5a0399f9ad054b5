//! Getting about: rows, columns, levels, nested patches, search, and what is folded or hidden.

use crate::document::Outcome;
use crate::document::command::Context::Matrix;
use crate::document::command::{Call, Item, Parameter, Question, Reply, Response, read};
use crate::editor::access::Editor;
use crate::editor::cell_edits::end_locking;
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::editor::view::Pane;
use crate::editor::view::matrix::{GraphKind, MatrixRow, MatrixView, PinGrid, pipe_name, pipe_words, port_name};
use crate::song::Pipe;

const PIPE: Parameter<String> = Parameter::text("pipe", "such as `osc -> lpf`, where there are several").optional();
const NAME: Parameter<String> = Parameter::text("name", "such as `lpf.cutoff`");

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("matrix.up", Matrix, &["up"], "Move up", |editor| arrow(editor, -1, 0)),
    plain("matrix.down", Matrix, &["down"], "Move down", |editor| arrow(editor, 1, 0)),
    plain("matrix.left", Matrix, &["left"], "Move left, towards the row's own value", |editor| arrow(editor, 0, -1)),
    plain("matrix.right", Matrix, &["right"], "Move right, along the sources", |editor| arrow(editor, 0, 1)),
    plain("matrix.value", Matrix, &["home"], "Go to the row's own value", |editor| move_in_matrix(editor, 0, isize::MIN)),
    plain("matrix.last-column", Matrix, &["end"], "Go to the last source", |editor| move_in_matrix(editor, 0, isize::MAX)),
    plain("matrix.first-row", Matrix, &["ctrl+home"], "Go to the first row", |editor| move_in_matrix(editor, isize::MIN, 0)),
    plain("matrix.last-row", Matrix, &["ctrl+end"], "Go to the last row", |editor| move_in_matrix(editor, isize::MAX, 0)),
    plain("matrix.previous-module", Matrix, &["pageup"], "Go to the module above", |editor| to_module(editor, false)),
    plain("matrix.next-module", Matrix, &["pagedown"], "Go to the module below", |editor| to_module(editor, true)),
    plain("matrix.previous-cell", Matrix, &[",", "alt+,"], "Go to this module's previous value or pipe", |editor| within_module(editor, false)),
    plain("matrix.next-cell", Matrix, &[".", "alt+."], "Go to this module's next value or pipe", |editor| within_module(editor, true)),
    plain("matrix.pin-left", Matrix, &["ctrl+left"], "Go to the pin on the left", |editor| along_row(editor, false)),
    plain("matrix.pin-right", Matrix, &["ctrl+right"], "Go to the pin on the right", |editor| along_row(editor, true)),
    plain("matrix.pin-up", Matrix, &["ctrl+up"], "Go to the pin above", |editor| along_column(editor, false)),
    plain("matrix.pin-down", Matrix, &["ctrl+down"], "Go to the pin below", |editor| along_column(editor, true)),
    with_call("matrix.follow", Matrix, &["alt+j"], "Jump along a pipe to where this module's signal goes", follow).takes(&[PIPE.info]),
    with_call("matrix.follow-back", Matrix, &["alt+k"], "Jump back along a pipe to where the signal comes from", follow_back).takes(&[PIPE.info]),
    with_call("matrix.search", Matrix, &["/"], "Find a module or an input", search).takes(&[NAME.info]),
    plain("matrix.diagram", Matrix, &["f", "alt+0"], "Show the graph as a flow diagram, or as a matrix again", toggle_diagram),
    plain("matrix.next-level", Matrix, &["tab"], "Show the next of voice, effects and mix", |editor| show_level(editor, editor.view.matrix.cursor.level_after(1))),
    plain("matrix.previous-level", Matrix, &["shift+tab"], "Show the previous of voice, effects and mix", |editor| show_level(editor, editor.view.matrix.cursor.level_after(-1))),
    plain("matrix.voice", Matrix, &[], "Show the instrument's voice", |editor| show_level(editor, GraphKind::Voice)),
    plain("matrix.effects", Matrix, &[], "Show the instrument's effects", |editor| show_level(editor, GraphKind::Effects)),
    plain("matrix.mix", Matrix, &[], "Show the song's mix", |editor| show_level(editor, GraphKind::Mix)),
    plain("matrix.enter", Matrix, &["ctrl+e"], "Enter a nested patch, or from the mix an instrument", enter),
    plain("matrix.leave", Matrix, &["esc"], "Clear the marks, leave a nested patch, or end locking", leave),
    plain("matrix.fold", Matrix, &["alt+f"], "Keep this module folded under the cursor too, or let it unfold", toggle_fold),
    plain("matrix.fold-all", Matrix, &["*"], "Keep every module folded, or let them unfold", fold_all),
    plain("matrix.all-values", Matrix, &[], "List the values of every module, or only of the one under the cursor", all_values),
    plain("matrix.hide-unused", Matrix, &["alt+h"], "Hide inputs that have no pipe and their default value, or show them", hide_unused),
    plain("matrix.detail", Matrix, &["alt+s"], "Show or hide the module's shape: its envelope, response or wave", toggle_detail),
];

fn arrow(editor: &mut Editor, down: isize, right: isize) -> Outcome {
    if !editor.view.matrix.shows_diagram {
        return move_in_matrix(editor, down, right);
    }
    move_in_diagram(&mut editor.view.matrix, (right, down));
    Ok(())
}

fn toggle_diagram(editor: &mut Editor) -> Outcome {
    editor.view.matrix.shows_diagram ^= true;
    Ok(())
}

/// Goes to the next box to the right and down, or the other way.
pub fn move_in_diagram(matrix: &mut MatrixView, way: (isize, isize)) {
    let next = matrix.cursor.row.as_ref().and_then(|row| matrix.diagram.neighbour(&row.module, way));
    if let Some(row) = next.and_then(|module| matrix.grid.rows.iter().position(|row| row.module == module)) {
        matrix.go(row, None);
    }
}

/// Goes round the values and the pins of the cursor's module. An input that only takes pipes stands for nothing more.
pub fn within_module(editor: &mut Editor, forwards: bool) -> Outcome {
    let (site, song, matrix) = (editor.view.site(), &editor.view.song, &mut editor.view.matrix);
    let (grid, here) = (&matrix.grid, (matrix.row, matrix.column));
    let mut cells = Vec::new();
    for row in grid.rows_around(matrix.row) {
        cells.extend((!grid.is_pinned(row) || grid.rows[row].value(song, &site).has_slider()).then_some((row, None)));
        cells.extend(grid.pinned_columns(row).map(|column| (row, Some(column))));
    }
    let next = match forwards {
        true => cells.iter().find(|cell| **cell > here).or(cells.first()),
        false => cells.iter().rfind(|cell| **cell < here).or(cells.last()),
    };
    next.into_iter().for_each(|(row, column)| matrix.go(*row, *column));
    Ok(())
}

pub fn move_in_matrix(editor: &mut Editor, rows: isize, columns: isize) -> Outcome {
    let matrix = &mut editor.view.matrix;
    // From the value, a step to the right leads to the first column in view.
    let from = matrix.column.map_or(if columns > 0 { matrix.first_column } else { 0 }, |column| column + 1);
    let column = from.saturating_add_signed(columns).checked_sub(1);
    if column.is_none() && columns != 0 {
        matrix.first_column = 0;
    }
    matrix.go(matrix.row.saturating_add_signed(rows), column);
    Ok(())
}

pub fn show_level(editor: &mut Editor, level: GraphKind) -> Outcome {
    editor.view.matrix.cursor = editor.view.matrix.cursor.at_top_of(level);
    editor.view.matrix.row = 0;
    editor.go_to(Pane::Matrix)
}

pub fn toggle_fold(editor: &mut Editor) -> Outcome {
    let key = (editor.view.site(), editor.view.module()?.name.clone());
    if !editor.view.matrix.folded.remove(&key) {
        editor.view.matrix.folded.insert(key);
    }
    editor.view.matrix.is_stale = true;
    Ok(())
}

fn to_module(editor: &mut Editor, down: bool) -> Outcome {
    let matrix = &mut editor.view.matrix;
    let starts = |row: &usize| matrix.grid.starts_module(*row);
    let row = if down { (matrix.row + 1..matrix.grid.rows.len()).find(starts) } else { (0..matrix.row).rfind(starts) };
    matrix.go(row.unwrap_or(matrix.row), matrix.column);
    Ok(())
}

fn along_row(editor: &mut Editor, right: bool) -> Outcome {
    let matrix = &mut editor.view.matrix;
    let mut pinned = matrix.grid.pinned_columns(matrix.row).map(Some);
    let column = if right { pinned.find(|it| *it > matrix.column) } else { pinned.rfind(|it| *it < matrix.column) };
    drop(pinned);
    matrix.go(matrix.row, column.unwrap_or(matrix.column.filter(|_| right)));
    Ok(())
}

fn along_column(editor: &mut Editor, down: bool) -> Outcome {
    let matrix = &mut editor.view.matrix;
    let Some(column) = matrix.column else { return to_module(editor, down) };
    let mut pinned = matrix.grid.pinned_rows(column);
    let row = if down { pinned.find(|row| *row > matrix.row) } else { pinned.rfind(|row| *row < matrix.row) };
    drop(pinned);
    matrix.go(row.unwrap_or(matrix.row), matrix.column);
    Ok(())
}

fn follow(editor: &mut Editor, call: &Call) -> Response {
    let row = editor.view.row()?;
    let pipes = editor.view.graph()?.pipes.iter().filter(|pipe| pipe.from.module == row.module).cloned().collect();
    jump(editor, call, pipes, format!("No pipe leaves {}", row.heading()))
}

fn follow_back(editor: &mut Editor, call: &Call) -> Response {
    let module = editor.view.pipe().map_or(editor.view.row()?.module, |(_, pipe)| pipe.from.module.clone());
    let pipes: Vec<_> = editor.view.graph()?.pipes.iter().filter(|pipe| pipe.to.module == module).cloned().collect();
    if pipes.is_empty() && editor.view.pipe().is_some() && editor.view.graph()?.module(&module).is_some() {
        editor.view.show_module(&module);
        return Ok(Reply::default());
    }
    jump(editor, call, pipes, format!("No pipe leads to {module}"))
}

fn enter(editor: &mut Editor) -> Outcome {
    let is_nested = |name: &String| editor.view.site().inside(name).graph(&editor.view.song).is_ok();
    let source = editor.view.matrix.cursor.column.as_ref();
    let names = [Some(editor.view.row()?.module), source.map(|source| source.module.clone())];
    if let Some(name) = names.into_iter().flatten().find(is_nested) {
        let cursor = &mut editor.view.matrix.cursor;
        cursor.within.push(name);
        (cursor.row, cursor.column) = (None, None);
        return Ok(());
    }
    let source = source.filter(|_| editor.view.matrix.level() == GraphKind::Mix);
    let instrument = source.and_then(|source| editor.view.song.instrument_index(&port_name(source)));
    let how =
        || format!("This is no nested patch: {} makes one of the marked modules", editor.view.key_for("matrix.group"));
    editor.view.select_instrument(instrument.ok_or_else(how)?);
    show_level(editor, GraphKind::Voice)
}

fn leave(editor: &mut Editor) -> Outcome {
    if !std::mem::take(&mut editor.view.matrix.marked).is_empty() {
        return Ok(());
    }
    if let Some(name) = editor.view.matrix.cursor.within.pop() {
        editor.view.show_module(&name);
    } else {
        end_locking(editor);
    }
    Ok(())
}

fn fold_all(editor: &mut Editor) -> Outcome {
    let site = editor.view.site();
    let keys: Vec<_> = editor.view.graph()?.modules.iter().map(|module| (site.clone(), module.name.clone())).collect();
    let matrix = &mut editor.view.matrix;
    if keys.iter().all(|key| matrix.folded.contains(key)) {
        matrix.folded.retain(|key| key.0 != site);
    } else {
        matrix.folded.extend(keys);
    }
    matrix.is_stale = true;
    Ok(())
}

fn all_values(editor: &mut Editor) -> Outcome {
    editor.view.matrix.unfolds_all ^= true;
    Ok(())
}

fn hide_unused(editor: &mut Editor) -> Outcome {
    editor.view.matrix.hides_unused ^= true;
    editor.view.matrix.is_stale = true;
    if editor.view.matrix.hides_unused {
        let keys = [editor.view.key_for("matrix.search"), editor.view.key_for("matrix.hide-unused")];
        editor.view.say(format!("Unused inputs are hidden: {} finds one, {} shows them all", keys[0], keys[1]));
    }
    Ok(())
}

fn toggle_detail(editor: &mut Editor) -> Outcome {
    editor.view.matrix.shows_detail = Some(editor.view.matrix.geometry.detail.is_empty());
    Ok(())
}

/// Goes to the pin of a pipe, and asks which where there are several.
fn jump(editor: &mut Editor, call: &Call, pipes: Vec<Pipe>, if_none: String) -> Response {
    let (graph, names): (_, Vec<_>) = (editor.view.graph()?, pipes.iter().map(pipe_name).collect());
    let items = || pipes.iter().map(|pipe| Item::new(pipe_name(pipe), pipe_words(graph, pipe)));
    let name = match &names[..] {
        [] => return Err(if_none.into()),
        [only] => call.get(&PIPE)?.unwrap_or_else(|| only.clone()),
        _ => call.ask(&PIPE, || Question::list("Jump along a pipe", items()))?,
    };
    editor.view.show_pipe(read::named(
        "pipe",
        &name,
        &names.iter().map(String::as_str).zip(&pipes).collect::<Vec<_>>(),
    )?);
    Ok(Reply::default())
}

fn search(editor: &mut Editor, call: &Call) -> Response {
    let (site, graph) = (editor.view.site(), editor.view.graph()?);
    let item = |row: MatrixRow| {
        let type_name = graph.module(&row.module).map_or("", |module| module.type_name());
        Item::new(row.full_name(graph), row.value(&call.song, &site).help()).tag(type_name)
    };
    let name = call
        .ask(&NAME, || Question::list("Find an input", PinGrid::whole(&call.song, &site).rows.into_iter().map(item)))?;
    editor.view.show(PinGrid::row_named(&call.song, &site, &name)?, None);
    Ok(Reply::default())
}
