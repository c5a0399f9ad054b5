//! Says in plain words what the cursor is on, and which keys act on it.

use super::field::Field;
use super::grid::{Part, Row, automating_track};
use super::numbers::{AmountUnit, value_text};
use super::{Level, Pin};
use crate::editor::message::counted;
use crate::editor::{Editor, Hint};
use crate::modules::{Measure, OptionValue};
use crate::song::edit::{Signal, final_input, is_usual_source};
use crate::song::{Graph, GraphRef, Module, NOTE, NoteSource, OUT, OUT_INPUTS, Pipe, Port, VOICES};

type Keys = Vec<(&'static str, &'static str)>;

const STEP: &str = "matrix.more matrix.less";

/// A port as a file writes it, where a main one goes unnamed.
pub fn port_name(port: &Port) -> String {
    let is_main = port.port == OUT || port.port == OUT_INPUTS[0];
    if is_main { port.module.clone() } else { format!("{}.{}", port.module, port.port) }
}

pub fn pipe_name(pipe: &Pipe) -> String {
    format!("{} -> {}", port_name(&pipe.from), port_name(&pipe.to))
}

impl Editor {
    pub(in crate::editor) fn matrix_hint(&self) -> Hint {
        if let Some(hint) = self.sketch_hint() {
            return hint;
        }
        let (Ok(graph), Ok(row)) = (self.graph(), self.row()) else {
            return Hint::new("The song has no instrument yet", &[("instrument.add", "add one")]);
        };
        let (mut text, mut keys) = match (&self.matrix.cursor.column, row.port(), self.pin()) {
            (_, _, Some(pin)) => self.pin_hint(graph, &row, pin),
            (Some(from), Some(to), None) => (offer_words(graph, from, &to), vec![("matrix.pin", "pin")]),
            _ => self.value_hint(graph, &row),
        };
        if graph.modules.is_empty() && self.matrix.column.is_none() && row.module == OUT {
            text = match self.matrix.level() {
                Level::Voice => "A voice starts with a source of sound, such as an oscillator: add one",
                Level::Effects => "Effects work on all of this instrument's notes together: add one",
                Level::Mix => "The mix: each column is an instrument, and its pin is its level",
            }
            .into();
            keys.insert(0, ("matrix.add", "add module"));
        }
        self.add_common_keys(&mut keys, graph.module(&row.module));
        Hint { text, keys }
    }

    /// Such as `lpf.cutoff`.
    pub(super) fn row_name(&self, row: &Row) -> String {
        match (&row.part, self.graph()) {
            (Part::Whole, _) | (_, Err(_)) => row.module.clone(),
            (Part::Setting(setting), _) => setting.name().into(),
            (_, Ok(graph)) => format!("{}.{}", row.module, row.label(graph)),
        }
    }

    /// Such as `bass`, `bass effects` or `mix/master`.
    pub fn site_name(&self) -> String {
        let site = self.site();
        let instrument = self.song.instruments.get(self.instrument).map_or("", |it| &it.patch.name);
        let top = match site.graph {
            GraphRef::Voice(_) => instrument.to_owned(),
            GraphRef::Effects(_) => format!("{instrument} effects"),
            GraphRef::Mix => "mix".into(),
        };
        site.within.iter().fold(top, |path, name| format!("{path}/{name}"))
    }

    /// What a pipe does, as a sentence.
    pub fn pipe_words(&self, pipe: &Pipe) -> String {
        let Ok(graph) = self.graph() else { return String::new() };
        let (from, to, amount) = (source_words(&pipe.from), input_words(&pipe.to), pipe.amount);
        let unit = AmountUnit::at(graph, &pipe.to);
        let size = unit.words(amount);
        let input = final_input(graph, &pipe.to).map(|input| input.spec);
        let measure = input.map(|input| input.measure);
        let is_time = matches!(measure, Some(Measure::Seconds | Measure::Beats));
        let verb = [["raises", "lowers"], ["lengthens", "shortens"]][usize::from(is_time)][usize::from(amount < 0.0)];
        let inverted = if amount < 0.0 { ", upside down" } else { "" };
        match (unit, Signal::of(graph, &pipe.from)) {
            _ if amount == 0.0 => format!("{from} is pinned to {to}, but its amount is 0"),
            (AmountUnit::Level, _) if amount == 1.0 => format!("{from} flows into {to} at full level"),
            (AmountUnit::Level, _) => format!("{from} flows into {to} at {size}{inverted}"),
            _ if measure == Some(Measure::Gate) && amount > 0.5 => format!("{from} opens and closes {to}"),
            (AmountUnit::Octaves | AmountUnit::Semitones, Signal::Pitch) if amount == 1.0 && !is_time => {
                format!("{to} follows the note that is played")
            }
            _ if amount == 1.0 && input.is_some_and(|input| is_usual_source(input, &pipe.from)) => {
                format!("{to} follows {from}")
            }
            (_, Signal::Pitch) => format!("Each octave up the keyboard {verb} {to} by {size}"),
            _ if pipe.from == Port::new(NOTE, NoteSource::Time.name()) => {
                format!("Each second of a note {verb} {to} by {size}")
            }
            (_, Signal::Envelope) => format!("{from} {verb} {to} by up to {size}"),
            (_, Signal::Control) => format!("{from} moves {to} by up to {size}{inverted}"),
            (_, Signal::Sound) => format!("{from} swings {to} by up to {size} each way{inverted}"),
        }
    }

    fn pin_hint(&self, graph: &Graph, row: &Row, pin: &Pin) -> (String, Keys) {
        let pipes: Vec<&Pipe> = pin.pipes.iter().filter_map(|&pipe| graph.pipes.get(pipe)).collect();
        let mut text = match pipes.as_slice() {
            [first, rest @ ..] if rest.iter().all(|pipe| pipe.from == first.from && pipe.to == first.to) => {
                self.pipe_words(&Pipe { amount: pin.amount, ..(*first).clone() })
            }
            _ => pipes.iter().map(|pipe| pipe_name(pipe)).collect::<Vec<_>>().join(", "),
        };
        if pin.closes_loop {
            text += "; it closes a loop, one sample late";
        }
        let first = ("matrix.pin", if row.part == Part::Whole { "unfold" } else { "unpin" });
        let rest = [
            ("matrix.negate", "invert"),
            ("matrix.insert", "insert module"),
            ("matrix.follow matrix.follow-back", "follow"),
        ];
        (
            text,
            [[first, (STEP, "amount"), ("matrix.type", "type"), ("matrix.add", "add module")].as_slice(), &rest]
                .concat(),
        )
    }

    fn value_hint(&self, graph: &Graph, row: &Row) -> (String, Keys) {
        let (site, name) = (self.site(), self.row_name(row));
        let field = row.field(&self.song, &site);
        let help = field.help();
        let to_pins = ("matrix.right", "to the pins");
        let (text, keys) = match &field {
            Field::Number { spec, value } if field.has_slider() => {
                let shown = |value| value_text(spec.measure, value, usize::MAX);
                let live = self.live_value(self.matrix.row).map(|live| format!(" (now {})", shown(live)));
                let track = row.port().and_then(|port| automating_track(&self.song, &site, &port));
                let moved = track.map(|track| format!("track {} automates it", self.song.tracks[track].name));
                let knob = row.port().and_then(|port| super::knob_of(&self.song, &site, &port));
                let moved = moved.or_else(|| knob.map(|knob| format!("{knob} sets it")));
                let text = format!(
                    "{name} is {}: {}{}",
                    shown(*value),
                    moved.as_deref().unwrap_or(help),
                    live.unwrap_or_default()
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
            Field::Number { .. } => (format!("{name}: {help}; {}", feeder_words(graph, row)), vec![to_pins]),
            Field::Choice { words, chosen, .. } => {
                (format!("{name} is {}: {help}", words[*chosen]), vec![(STEP, "change"), ("matrix.pin", "list")])
            }
            Field::Data { value: OptionValue::Sound(file), .. } => {
                let text = match file {
                    Some(file) if file.audio.is_none() => format!("{name}: {} could not be read", file.path),
                    Some(file) => format!("{name} is {}", file.path),
                    None => format!("{name}: {help}"),
                };
                (text, vec![("matrix.pin", "choose a file"), ("matrix.reset", "clear")])
            }
            Field::Data { .. } => (format!("{name}: {help}"), vec![("matrix.pin", "draw")]),
            Field::Nothing => match (graph.module(&row.module), row.port()) {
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
            Some(module) if self.matrix.grid.unheard.contains(&module.name) => {
                "Not heard until its column is pinned. ".into()
            }
            _ => String::new(),
        };
        (remark + &text, keys)
    }

    /// Puts what the moment calls for before a cell's own keys, and the rest after them.
    fn add_common_keys(&self, keys: &mut Keys, module: Option<&Module>) {
        let mut first = Keys::new();
        if !self.matrix.marked.is_empty() {
            first.extend([("matrix.mark", "mark"), ("matrix.group", "group"), ("matrix.copy", "copy")]);
            first.extend([("matrix.remove", "remove"), ("matrix.leave", "unmark")]);
        }
        first.extend(module.filter(|module| module.nested().is_some()).map(|_| ("matrix.enter", "enter")));
        first.extend(module.filter(|module| module.bypassed).map(|_| ("matrix.bypass", "bring back")));
        first.extend(self.matrix.cursor.within.last().map(|_| ("matrix.leave", "leave")));
        keys.splice(0..0, first);
        keys.extend([
            ("matrix.add", "add module"),
            ("matrix.detail", "shape"),
            ("matrix.next-level", self.matrix.level().next().name()),
        ]);
        if module.is_some() {
            keys.extend([("matrix.remove", "remove"), ("matrix.bypass", "bypass"), ("matrix.mark", "mark")]);
        }
        keys.extend([("matrix.probe", "probe"), ("matrix.search", "find")]);
        let mut seen = std::collections::HashSet::new();
        keys.retain(|(command, _)| seen.insert(*command));
    }
}

/// One sentence on a module.
pub fn about(module: &Module) -> String {
    match (module.spec(), module.nested()) {
        (Some(spec), _) => spec.about.into(),
        (None, inner) => format!("A nested patch of {}.", counted(inner.map_or(0, |it| it.modules.len()), "module")),
    }
}

/// What a pin would do where there is none.
fn offer_words(graph: &Graph, from: &Port, to: &Port) -> String {
    let (source, input) = (source_words(from), input_words(to));
    let offer = match final_input(graph, to).map(|input| input.spec.measure) {
        _ if matches!(AmountUnit::at(graph, to), AmountUnit::Level) => {
            format!("A pin here sends {source} into {input}")
        }
        Some(Measure::Gate) => format!("A pin here lets {source} open and close {input}"),
        _ => format!("A pin here lets {source} move {input}"),
    };
    let outputs = graph.module(&from.module).and_then(Module::spec).map_or(&[][..], |spec| spec.outputs);
    let note = NoteSource::named(&from.port).filter(|_| from.module == NOTE).map(NoteSource::help);
    let help = note.or_else(|| outputs.iter().find(|output| output.name == from.port).map(|output| output.help));
    help.map_or_else(|| offer.clone(), |help| format!("{offer} ({}: {help})", port_name(from)))
}

fn feeder_words(graph: &Graph, row: &Row) -> String {
    let port = row.port();
    let feeders = graph.pipes.iter().filter(|pipe| Some(&pipe.to) == port.as_ref());
    let names: Vec<String> = feeders.map(|pipe| port_name(&pipe.from)).collect();
    if names.is_empty() { "nothing is pinned".into() } else { format!("from {}", names.join(", ")) }
}

fn source_words(port: &Port) -> String {
    if port.module == VOICES { "the voices' sound".into() } else { port_name(port) }
}

fn input_words(port: &Port) -> String {
    match port.module.as_str() {
        OUT if port.port == OUT_INPUTS[0] => "the output".into(),
        OUT => format!("the {} output", port.port),
        _ => port_name(port),
    }
}
