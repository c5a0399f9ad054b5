//! The versions of the format, and which of them a song or a patch needs.

use crate::modules::{LoopMode, OptionValue};
use crate::song::{Graph, Module, ModuleKind, NOTE, NoteSource, Oversample, Patch, Port, Song, Target};

/// The newest that is read.
pub const FORMAT: u32 = 2;

/// The module types that came with format 2.
#[rustfmt::skip]
const NEW_MODULES: &[&str] = &[
    "live", "multi-envelope", "tracker-filter", "dahdsr", "gain", "logarithm", "fader",
    "granular", "wavefolder", "modal", "vocoder", "shifter", "sequencer", "quantizer",
];
/// The inputs, outputs and options that older types gained with it, by type and name.
const NEW_SETTINGS: &[(&str, &str)] = &[
    ("sampler", "zones"),
    ("sampler", "mode"),
    ("sampler", "interpolation"),
    ("sampler", "key"),
    ("sampler", "velocity"),
    ("sampler", "slice"),
    ("sampler", "skip"),
    ("sampler", "attack"),
    ("sampler", "tail"),
    ("sampler", "delay"),
    ("lfo", "delay"),
    ("lfo", "fade"),
    ("limiter", "side"),
    ("range", "shape"),
    ("pan", "sweep"),
    ("pan", "law"),
    ("wavetable", "frames"),
    ("delay", "retime"),
];
const NEW_NOTE_SOURCES: &[NoteSource] =
    &[NoteSource::Slice, NoteSource::Pan, NoteSource::Cutoff, NoteSource::Resonance];
/// The words that older choices gained, by type, option and position.
const NEW_CHOICES: &[(&str, &str, usize)] =
    &[("sampler", "loop", LoopMode::Backward as usize), ("filter", "mode", 4), ("filter", "mode", 5)];

/// The oldest format that can hold a song, so that older releases open whatever they can play.
pub fn of_song(song: &Song) -> u32 {
    let is_new_input = |target: &Target| {
        let module =
            song.graph(target.graph).and_then(|graph| graph.nested(&target.within)?.module(&target.port.module));
        module.is_some_and(|module| NEW_SETTINGS.contains(&(module.type_name(), &target.port.port)))
    };
    let has_new_setting =
        song.ticks.is_some() || !song.message.is_empty() || song.tracks.iter().any(|it| it.pans() || it.level != 1.0);
    if has_new_setting
        || song.order.iter().any(|entry| !entry.is_plain())
        || song.time_signature != Default::default()
        || song.patterns.iter().any(|pattern| pattern.time_signature.is_some() || pattern.texts().len() > 0)
        || song.patterns.iter().any(|pattern| pattern.has_new_effects())
        || song.patterns.iter().any(|pattern| pattern.has_locks() || !pattern.timings.is_empty())
        || !song.scenes.is_empty()
        || song.automated_inputs().any(is_new_input)
        || song.automated_controls().next().is_some()
        || song.automated_inputs().any(|target| target.fader().is_some())
        || song.instruments.iter().any(|instrument| instrument.fader != Default::default())
    {
        return 2;
    }
    song.instruments.iter().map(|instrument| of_patch(&instrument.patch)).fold(of_graph(&song.mix), u32::max)
}

pub fn of_patch(patch: &Patch) -> u32 {
    let settings =
        |patch: &Patch| (patch.next_note, patch.fade_out, patch.duplicates, patch.duplicate_action, patch.oversample);
    let has_new_setting =
        settings(patch) != settings(&Patch::new("", Graph::default())) || !patch.controllers.is_empty();
    of_graph(&patch.voice).max(of_graph(&patch.effects)).max(if has_new_setting { 2 } else { 1 })
}

fn of_graph(graph: &Graph) -> u32 {
    let is_new = |port: &Port| port.module == NOTE && NEW_NOTE_SOURCES.iter().any(|it| it.name() == port.port);
    let reads_new = graph.pipes.iter().any(|pipe| is_new(&pipe.from));
    graph.modules.iter().map(|module| of_module(module, graph)).fold(if reads_new { 2 } else { 1 }, u32::max)
}

fn of_module(module: &Module, graph: &Graph) -> u32 {
    let (spec, options) = match &module.kind {
        ModuleKind::Patch(inner) if inner.oversample != Oversample::None => return 2,
        ModuleKind::Patch(inner) => return of_graph(inner),
        ModuleKind::Builtin { spec, options, .. } => (spec, options),
    };
    let is_used = |name: &str| {
        let mut ports = graph.pipes.iter().flat_map(|pipe| [&pipe.from, &pipe.to]);
        spec.option_index(name).is_some_and(|at| options[at] != spec.options[at].default_value())
            || module.input(name).is_some_and(|input| input.value != input.spec.default)
            || ports.any(|port| port.module == module.name && port.port == name)
    };
    let has_new_setting = NEW_SETTINGS.iter().any(|(type_name, name)| *type_name == spec.name && is_used(name));
    let is_chosen = |&(type_name, name, word): &(&str, &str, usize)| {
        type_name == spec.name && module.option(name) == Some(&OptionValue::Choice(word))
    };
    if has_new_setting || NEW_CHOICES.iter().any(is_chosen) || NEW_MODULES.contains(&spec.name) { 2 } else { 1 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modules::REGISTRY;

    fn format_with(module: Module) -> u32 {
        of_graph(&Graph::new(vec![module], Vec::new()))
    }

    #[test]
    fn a_type_needs_format_2_unless_the_first_release_had_it() {
        let released = include_str!("../../tests/formats/1/defaults.yaml");
        for spec in REGISTRY {
            let is_played = [" }", ","].iter().any(|end| released.contains(&format!("type: {}{end}", spec.name)));
            let is_old = is_played || ["constant", "input", "output", "sampler"].contains(&spec.name);
            assert_eq!(format_with(Module::new("m", spec)), if is_old { 1 } else { 2 }, "{spec:?}");
        }
    }

    #[test]
    fn a_delay_that_retimes_as_a_tape_needs_format_2() {
        let mut delay = Module::new("m", crate::modules::find("delay").unwrap());
        *delay.option_mut("retime").unwrap() = OptionValue::Choice(1);
        assert_eq!(format_with(delay), 2);
    }
}
