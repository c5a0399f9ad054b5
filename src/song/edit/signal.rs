//! What an output gives and what an input takes, told from the descriptions of modules and never from their names.

use crate::modules::{Family, Input, Measure, Spec};
use crate::song::{Graph, InputView, Module, NOTE, NoteSource, OUT, Place, Port};

/// A source tuned below this many hertz serves as a slow modulator.
const LOWEST_HEARD: f64 = 20.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Signal {
    Pitch,
    /// Lies between 0 and 1, and comes with a note.
    Envelope,
    Control,
    Sound,
}

impl Signal {
    /// As [`Signal::of`], but an `input` that nothing outside can feed is a macro, wherever it is piped.
    pub fn at(graph: &Graph, place: Place, from: &Port) -> Self {
        let is_macro = || !matches!(place, Place::Nested) && graph.module(&from.module).is_some_and(Module::is_inlet);
        match Self::of(graph, from) {
            Self::Sound if is_macro() => Self::Control,
            signal => signal,
        }
    }

    pub fn of(graph: &Graph, from: &Port) -> Self {
        let mut from = from;
        // A utility gives what it is fed. Utilities may feed each other in a ring, so the walk back is bounded.
        for _ in 0..=graph.modules.len() {
            let Some((module, spec)) = graph.module(&from.module).and_then(|module| Some((module, module.spec()?)))
            else {
                return match NoteSource::named(&from.port).filter(|_| from.module == NOTE) {
                    Some(NoteSource::Pitch) => Self::Pitch,
                    Some(NoteSource::Gate | NoteSource::Velocity) => Self::Envelope,
                    Some(_) => Self::Control,
                    None => Self::Sound,
                };
            };
            let main = spec.inputs.first().filter(|main| main.measure == Measure::Sound);
            let feed = main
                .and_then(|main| graph.pipes.iter().find(|it| it.to.module == from.module && it.to.port == main.name));
            match (spec.family, feed) {
                (Family::Modulator, _) if is_envelope(spec) => return Self::Envelope,
                _ if gives_pitch(spec) && from.port == spec.outputs[0].name => return Self::Pitch,
                (Family::Modulator, _) if gives_pitch(spec) => return Self::Envelope,
                (Family::Utility, Some(feed)) => from = &feed.from,
                (Family::Utility, None) if feeds_sound(graph, from) => return Self::Sound,
                (Family::Modulator | Family::Utility, _) => return Self::Control,
                _ if module.inputs().iter().any(|it| sets_pitch(it.spec) && it.value < LOWEST_HEARD) => {
                    return Self::Control;
                }
                _ => return Self::Sound,
            }
        }
        Self::Sound
    }
}

/// Whether a type's main output is a pitch: that of a tuning, or a modulator's that is set in semitones. Such a
/// modulator's other output is its gate.
fn gives_pitch(spec: &Spec) -> bool {
    let has_semitones = spec.inputs.iter().any(|input| input.measure == Measure::Semitones);
    spec.follows_tuning() || spec.family == Family::Modulator && has_semitones
}

/// Whether an output is piped to where sound passes.
fn feeds_sound(graph: &Graph, from: &Port) -> bool {
    graph.pipes.iter().any(|pipe| pipe.from == *from && is_sound_input(graph, &pipe.to))
}

/// Whether a type is a modulator that a note's gate sets off.
pub fn is_envelope(spec: &Spec) -> bool {
    let gated = spec.inputs.first().is_some_and(|main| main.measure == Measure::Gate && main.usual_source.is_some());
    spec.family == Family::Modulator && gated
}

/// Whether an input is a frequency that is heard as the note.
pub fn sets_pitch(input: &Input) -> bool {
    input.usual_source == Some("note.pitch")
}

pub fn is_usual_source(input: &Input, from: &Port) -> bool {
    input.usual_source.and_then(|usual| usual.split_once('.')) == Some((&from.module, &from.port))
}

/// The input that a pipe ends at. Where a nested patch passes one of its own straight on, it is the one inside.
pub fn final_input<'a>(graph: &'a Graph, port: &Port) -> Option<InputView<'a>> {
    let module = graph.module(&port.module)?;
    let inside = module.nested().and_then(|inner| {
        let onward = inner.pipes.iter().find(|pipe| pipe.from.module == port.port)?;
        final_input(inner, &onward.to).filter(|_| onward.amount == 1.0)
    });
    inside.or_else(|| module.input(&port.port))
}

/// Whether sound passes into this input, as against a signal that controls something.
pub fn is_sound_input(graph: &Graph, port: &Port) -> bool {
    let Some(module) = graph.module(&port.module) else { return port.module == OUT };
    match module.nested() {
        Some(inner) => inner.pipes.iter().any(|pipe| pipe.from.module == port.port && is_sound_input(inner, &pipe.to)),
        None => module.input(&port.port).is_some_and(|input| input.spec.measure == Measure::Sound),
    }
}
