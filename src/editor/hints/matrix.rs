//! Says in plain words what the matrix's cursor is on, and which keys act on it.

use super::envelope::envelope_hint;
use super::hint::Hint;
use crate::editor::view::matrix::{
    GraphKind, MatrixRow, Pen, Pin, RowPart, RowValue, about, automating_track, input_words, knob_of, offer_words,
    pipe_name, pipe_words, port_name,
};
use crate::editor::view::value_text;
use crate::editor::view_model::ViewModel;
use crate::modules::OptionValue;
use crate::song::{Graph, Module, OUT, Pipe};

type Keys = Vec<(&'static str, &'static str)>;

const STEP: &str = "matrix.more matrix.less";

pub fn matrix_hint(model: &ViewModel) -> Hint {
    if let Some(hint) = envelope_hint(model).or_else(|| drawing_hint(model)) {
        return hint;
    }
    let (Ok(graph), Ok(row)) = (model.view.graph(), model.view.row()) else {
        return Hint::new("The song has no instrument yet", &[("instrument.add", "add one")]);
    };
    if model.view.is_locking() {
        return locking_hint(model, &row, graph.module(&row.module));
    }
    let (mut text, mut keys) = match (&model.view.matrix.cursor.column, row.port(), model.view.pin()) {
        (_, _, Some(pin)) => pin_hint(model, graph, &row, pin),
        (Some(from), Some(to), None) => (offer_words(graph, from, &to), vec![("matrix.pin", "pin")]),
        _ => value_hint(model, graph, &row),
    };
    if graph.modules.is_empty() && model.view.matrix.column.is_none() && row.module == OUT {
        text = match model.view.matrix.level() {
            GraphKind::Voice => "A voice starts with a source of sound, such as an oscillator: add one",
            GraphKind::Effects => "Effects work on all of this instrument's notes together: add one",
            GraphKind::Mix => "The mix: each column is an instrument, and its pin is its level",
        }
        .into();
        keys.insert(0, ("matrix.add", "add module"));
    }
    add_common_keys(model, &mut keys, graph.module(&row.module));
    Hint { text, keys }
}

fn locking_hint(model: &ViewModel, row: &MatrixRow, module: Option<&Module>) -> Hint {
    let (view, mut keys) = (model.view, Keys::new());
    let input = view.lockable_input(row).filter(|_| view.matrix.column.is_none());
    let text = match (input, row.value(&view.song, &view.site())) {
        (Some(input), RowValue::Number { spec, value }) if view.value_of(row).has_slider() => {
            let (shown, lock) = (|value| value_text(spec.measure, value, usize::MAX), view.lock_on(row));
            let name = view.row_name(row);
            let extent = if input.is_in_effects { "until the next note" } else { "for this note" };
            keys.extend([(STEP, "lock"), ("matrix.pin", "type")]);
            keys.extend(lock.map(|_| ("matrix.reset", "unlock")));
            match lock {
                Some(lock) => {
                    format!("{name} is locked at {} {extent}, and is otherwise {}", shown(lock), shown(value))
                }
                None => format!("{name} is {}: change it to lock it {extent}", shown(value)),
            }
        }
        _ => "Go to a slider to lock it: pins, choices and drawings are the same for every note".into(),
    };
    keys.extend(module.filter(|module| module.nested().is_some()).map(|_| ("matrix.enter", "enter")));
    keys.extend([
        ("lock.previous-note lock.next-note", "other notes"),
        ("matrix.leave", if view.matrix.cursor.within.is_empty() { "done" } else { "leave" }),
        ("matrix.next-level", view.matrix.cursor.level_after(1).name()),
        ("matrix.less-fine matrix.more-fine", "fine"),
        ("matrix.search", "find"),
    ]);
    Hint { text, keys }
}

fn pin_hint(_model: &ViewModel, graph: &Graph, row: &MatrixRow, pin: &Pin) -> (String, Keys) {
    let pipes: Vec<&Pipe> = pin.pipes.iter().filter_map(|&pipe| graph.pipes.get(pipe)).collect();
    let mut text = match pipes.as_slice() {
        [first, rest @ ..] if rest.iter().all(|pipe| pipe.from == first.from && pipe.to == first.to) => {
            pipe_words(graph, &Pipe { amount: pin.amount, ..(*first).clone() })
        }
        _ => pipes.iter().map(|pipe| pipe_name(pipe)).collect::<Vec<_>>().join(", "),
    };
    if pin.closes_loop {
        text += "; it closes a loop, one sample late";
    }
    let first = ("matrix.pin", if row.part == RowPart::Whole { "unfold" } else { "unpin" });
    let rest = [
        ("matrix.negate", "invert"),
        ("matrix.insert", "insert module"),
        ("matrix.follow matrix.follow-back", "follow"),
    ];
    (
        text,
        [[first, (STEP, "amount"), ("matrix.type", "type"), ("matrix.add", "add module")].as_slice(), &rest].concat(),
    )
}

/// What the row's module makes of its sound, to follow the sound's name.
fn sound_use_words(graph: &Graph, row: &MatrixRow) -> Option<String> {
    let sound_use = graph.module(&row.module)?.sound_use()?;
    Some(format!(": {}", sound_use.remark.unwrap_or(sound_use.summary)))
}

fn value_hint(model: &ViewModel, graph: &Graph, row: &MatrixRow) -> (String, Keys) {
    let (site, name) = (model.view.site(), model.view.row_name(row));
    let field = row.value(&model.view.song, &site);
    let help = field.help();
    let to_pins = ("matrix.right", "to the pins");
    let (text, keys) = match &field {
        RowValue::Number { spec, value } if field.has_slider() => {
            let shown = |value| value_text(spec.measure, value, usize::MAX);
            let live = model
                .view
                .live_value(model.view.matrix.row, &model.document.transport.engine)
                .map(|live| format!(" (now {})", shown(live)));
            let track = row.port().and_then(|port| automating_track(&model.view.song, &site, &port));
            let moved = track.map(|track| format!("track {} automates it", model.view.song.tracks[track].name));
            let knob = row.port().and_then(|port| knob_of(&model.view.song, &site, &port));
            let moved = moved.or_else(|| knob.map(|knob| format!("{knob} sets it")));
            let reach = model.view.matrix.grid.moved.get(&model.view.matrix.row).copied().flatten();
            let reach = reach.map(|it| format!("; pipes take it from {} to {}", shown(it.low), shown(it.high)));
            let text = format!(
                "{name} is {}{}: {}{}",
                shown(*value),
                live.unwrap_or_default(),
                moved.as_deref().unwrap_or(help),
                reach.unwrap_or_default(),
            );
            let mut keys = vec![(STEP, "change"), ("matrix.pin", "type")];
            keys.extend(row.port().map(|_| to_pins));
            keys.extend([("matrix.add", "add module"), ("matrix.less-fine matrix.more-fine", "fine")]);
            keys.push(("matrix.more-coarse matrix.less-coarse", "coarse"));
            keys.extend(row.port().map(|_| {
                if track.is_some() { ("matrix.unautomate", "unbind") } else { ("matrix.automate", "automate") }
            }));
            keys.extend(knob.map(|_| ("matrix.forget-knob", "untie the knob")));
            (text, keys)
        }
        RowValue::Number { .. } => (format!("{name}: {help}; {}", feeder_words(graph, row)), vec![to_pins]),
        RowValue::Choice { words, chosen, .. } => {
            (format!("{name} is {}: {help}", words[*chosen]), vec![(STEP, "change"), ("matrix.pin", "list")])
        }
        RowValue::Data { value: OptionValue::Sound(file), .. } => {
            let text = match file {
                Some(file) if file.audio.is_none() => format!("{name}: {} could not be read", file.path),
                Some(file) => format!("{name} is {}{}", file.path, sound_use_words(graph, row).unwrap_or_default()),
                None => format!("{name}: {help}"),
            };
            (text, vec![("matrix.pin", "choose a file"), ("matrix.reset", "clear")])
        }
        RowValue::Data { value: OptionValue::Zones(_), .. } => {
            (format!("{name}: {help}"), vec![("matrix.pin", "open")])
        }
        RowValue::Data { .. } => (format!("{name}: {help}"), vec![("matrix.pin", "draw")]),
        RowValue::Nothing => match (graph.module(&row.module), row.port()) {
            (Some(module), _) => (format!("{name}: {}", about(module)), vec![("matrix.pin", "unfold")]),
            (None, Some(port)) => (
                format!("What is pinned to {} is heard; {}", input_words(&port), feeder_words(graph, row)),
                vec![to_pins],
            ),
            (None, None) => (String::new(), Vec::new()),
        },
    };
    let remark = match graph.module(&row.module) {
        Some(module) if module.bypassed => format!("{} is bypassed. ", module.name),
        Some(module) if model.view.matrix.grid.unheard.contains(&module.name) => {
            "Not heard until its column is pinned. ".into()
        }
        _ => String::new(),
    };
    (remark + &text, keys)
}

/// Puts what the moment calls for before a cell's own keys, and the rest after them.
fn add_common_keys(model: &ViewModel, keys: &mut Keys, module: Option<&Module>) {
    let mut first = Keys::new();
    if !model.view.matrix.marked.is_empty() {
        first.extend([("matrix.mark", "mark"), ("matrix.group", "group"), ("matrix.copy", "copy")]);
        first.extend([("matrix.remove", "remove"), ("matrix.leave", "unmark")]);
    }
    first.extend(module.filter(|module| module.nested().is_some()).map(|_| ("matrix.enter", "enter")));
    first.extend(module.filter(|module| module.bypassed).map(|_| ("matrix.bypass", "bring back")));
    first.extend(model.view.matrix.cursor.within.last().map(|_| ("matrix.leave", "leave")));
    let (matrix, connect) = (&model.view.matrix, ("matrix.connect", "connect"));
    if matrix.shows_diagram {
        keys.retain(|(command, _)| *command != "matrix.right");
        first.push(("matrix.previous-cell matrix.next-cell", "values"));
    }
    let early = keys.iter().position(|(command, _)| *command == "matrix.add").map_or(keys.len(), |add| add + 1);
    keys.splice(early..early, [("matrix.add", "add module"), connect]);
    keys.splice(0..0, first);
    keys.extend([("matrix.detail", "shape"), ("matrix.next-level", model.view.matrix.cursor.level_after(1).name())]);
    if module.is_some() {
        keys.extend([("matrix.remove", "remove"), ("matrix.bypass", "bypass"), ("matrix.mark", "mark")]);
    }
    keys.extend([("matrix.probe", "probe"), ("matrix.search", "find")]);
    let mut seen = std::collections::HashSet::new();
    keys.retain(|(command, _)| seen.insert(*command));
}

fn feeder_words(graph: &Graph, row: &MatrixRow) -> String {
    let port = row.port();
    let feeders = graph.pipes.iter().filter(|pipe| Some(&pipe.to) == port.as_ref());
    let names: Vec<String> = feeders.map(|pipe| port_name(&pipe.from)).collect();
    if names.is_empty() { "nothing is pinned".into() } else { format!("from {}", names.join(", ")) }
}

fn drawing_hint(model: &ViewModel) -> Option<Hint> {
    let (Pen { point, .. }, drawing) = model.view.pen().ok()?;
    let (number, level) = (point + 1, drawing.levels[point]);
    let mut keys = vec![("draw.raise draw.lower", "level"), ("draw.leave", "back"), ("draw.shape", "shape")];
    keys.push(("draw.drag-left draw.drag-right", "drag"));
    let text = if drawing.cycles.is_some() {
        keys.extend([("draw.line", "line"), ("draw.smooth", "smooth"), ("draw.add-cycle", "add cycle")]);
        keys.extend([("draw.next-cycle", "next cycle"), ("draw.points", "points")]);
        format!("Point {number} of {} is at {level}", drawing.levels.len())
    } else {
        keys.extend([("draw.type", "type"), ("draw.zero", "zero")]);
        format!("Harmonic {number}, at {number} times the note's frequency, has the level {level}")
    };
    Some(Hint { text, keys })
}
