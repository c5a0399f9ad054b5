//! Says in plain words what a pipe does, or would do.

use super::row::port_name;
use crate::editor::view::numbers::AmountUnit;
use crate::modules::Measure;
use crate::song::edit::{Signal, final_input, is_usual_source};
use crate::song::{Graph, Module, NOTE, NoteSource, OUT, OUT_INPUTS, Pipe, Port, VOICES};

/// What a pipe does, as a sentence.
pub fn pipe_words(graph: &Graph, pipe: &Pipe) -> String {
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

/// What a pin would do where there is none.
pub fn offer_words(graph: &Graph, from: &Port, to: &Port) -> String {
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

fn source_words(port: &Port) -> String {
    if port.module == VOICES { "the voices' sound".into() } else { port_name(port) }
}

pub fn input_words(port: &Port) -> String {
    match port.module.as_str() {
        OUT if port.port == OUT_INPUTS[0] => "the output".into(),
        OUT => format!("the {} output", port.port),
        _ => port_name(port),
    }
}
