//! Patches, graphs, modules and pipes.

use super::breakpoints::point_lines;
use super::cache::OptionText;
use super::{YamlWriter, flow_list, flow_map};
use crate::files::limits::YAML_NODES;
use crate::files::yaml::scalar;
use crate::files::zone_fields::FIELDS;
use crate::files::{format_version, value};
use crate::modules::{Measure, OptionKind, OptionSpec, OptionValue, Zone};
use crate::song::{Graph, Module, ModuleKind, OUT_INPUTS, Options, Oversample, Patch, Pipe, Place, Port, Ports};

/// Longer runs of levels are written as one text, which is far quicker to read than a list.
const LONGEST_LIST: usize = 256;
/// So are all beyond this many in a file, or they could take it past the limit on its keys and values.
const MOST_LISTED: usize = YAML_NODES / 10;

pub fn patch_text(patch: &Patch) -> String {
    let mut writer = YamlWriter::default();
    writer.entry("format", format_version::of_patch(patch));
    writer.patch(patch, &[]);
    writer.text
}

impl YamlWriter {
    /// `in_song` are the keys that it has as an instrument.
    pub(super) fn patch(&mut self, patch: &Patch, in_song: &[(&str, String)]) {
        let plain = Patch::new("", Graph::default());
        self.entry("name", scalar(&patch.name));
        if patch.about != plain.about {
            self.entry("about", scalar(&patch.about));
        }
        in_song.iter().for_each(|(key, value)| self.entry(key, value));
        let settings = [
            ("voices", patch.voices != plain.voices, patch.voices.to_string()),
            ("mode", patch.mode != plain.mode, patch.mode.name().into()),
            ("steal", patch.steal != plain.steal, patch.steal.name().into()),
            ("glide", patch.glide != plain.glide, value::print(patch.glide, Measure::Seconds)),
            ("next_note", patch.next_note != plain.next_note, patch.next_note.name().into()),
            ("fade_out", patch.fade_out != plain.fade_out, value::print(patch.fade_out, Measure::Seconds)),
            ("duplicates", patch.duplicates != plain.duplicates, patch.duplicates.name().into()),
            (
                "duplicate_action",
                patch.duplicate_action != plain.duplicate_action,
                patch.duplicate_action.name().into(),
            ),
            ("bend_range", patch.bend_range != plain.bend_range, value::print(patch.bend_range, Measure::Semitones)),
            ("controllers", !patch.controllers.is_empty(), controllers_text(patch)),
            ("velocity", patch.velocity != plain.velocity, patch.velocity.to_string()),
            (Oversample::KEY, patch.oversample != plain.oversample, patch.oversample.name().into()),
        ];
        for (key, _, value) in settings.into_iter().filter(|(_, differs, _)| *differs) {
            self.entry(key, value);
        }
        self.graph(&patch.voice, Place::Voice);
        if patch.effects != plain.effects {
            self.section("effects", |writer| writer.graph(&patch.effects, Place::Effects));
        }
    }

    pub(super) fn graph(&mut self, graph: &Graph, place: Place) {
        if !graph.modules.is_empty() {
            self.section("modules", |writer| graph.modules.iter().for_each(|module| writer.module(module)));
        }
        let ports = Ports::of(graph, place);
        let pipes: Vec<_> = graph.pipes.iter().map(|pipe| scalar(&pipe_text(pipe, &ports)).into()).collect();
        self.long_list("pipes", &pipes);
    }

    fn module(&mut self, module: &Module) {
        let mut entries = vec![("type", module.type_name().to_owned())];
        if module.bypassed {
            entries.push(("bypass", "true".into()));
        }
        match &module.kind {
            ModuleKind::Patch(graph) => self.section(&scalar(&module.name), |writer| {
                entries.iter().for_each(|(key, value)| writer.entry(key, value));
                if graph.oversample != Oversample::None {
                    writer.entry(Oversample::KEY, graph.oversample.name());
                }
                writer.graph(graph, Place::Nested);
            }),
            ModuleKind::Builtin { spec, values, options } => {
                let set = spec.options.iter().enumerate().filter(|(at, option)| options[*at] != option.default_value());
                let is_long = |option: &OptionValue| !option.as_zones().is_empty() || option.as_breakpoints().is_some();
                let (long, set): (Vec<_>, Vec<_>) = set.partition(|(at, _)| is_long(&options[*at]));
                entries.extend(set.into_iter().map(|(at, option)| (option.name, self.option(option, options, at))));
                let values = spec.inputs.iter().zip(values).filter(|(input, value)| **value != input.default);
                entries.extend(values.map(|(input, &value)| (input.name, value::print(value, input.measure))));
                if long.is_empty() {
                    return self.entry(&scalar(&module.name), flow_map(&entries));
                }
                self.section(&scalar(&module.name), |writer| {
                    entries.iter().for_each(|(key, value)| writer.entry(key, value));
                    for (at, option) in long {
                        let zone_lines = || options[at].as_zones().iter().map(zone_text).collect();
                        writer
                            .long_list(option.name, &options[at].as_breakpoints().map_or_else(zone_lines, point_lines));
                    }
                });
            }
        }
    }

    fn option(&mut self, spec: &OptionSpec, options: &Options, position: usize) -> String {
        if !matches!(options[position], OptionValue::Cycles(_)) {
            return option_text(spec, &options[position], &mut self.listed_levels);
        }
        let key = (options.as_ptr().addr(), position, self.listed_levels);
        let known =
            self.earlier.options.remove(&key).or_else(|| self.cache.options.remove(&key)).unwrap_or_else(|| {
                let text = option_text(spec, &options[position], &mut self.listed_levels);
                OptionText { _options: options.clone(), text, listed_levels: self.listed_levels }
            });
        self.listed_levels = known.listed_levels;
        self.cache.options.entry(key).or_insert(known).text.clone()
    }
}

fn option_text(spec: &OptionSpec, option: &OptionValue, listed: &mut usize) -> String {
    match (option, &spec.kind) {
        (OptionValue::Choice(index), OptionKind::Choice(words)) => {
            words.get(*index).copied().unwrap_or_default().into()
        }
        (OptionValue::Harmonics(levels), _) => levels_text(levels, listed),
        (OptionValue::Cycles(cycles), _) => {
            flow_list(&cycles.iter().map(|cycle| levels_text(cycle, listed)).collect::<Vec<_>>())
        }
        (OptionValue::Sound(Some(sound)), _) => scalar(&sound.path).into(),
        _ => "~".into(),
    }
}

fn controllers_text(patch: &Patch) -> String {
    let numbers: Vec<_> = patch.controllers.keys().map(u8::to_string).collect();
    let values = patch.controllers.values().map(u8::to_string);
    flow_map(&numbers.iter().map(String::as_str).zip(values).collect::<Vec<_>>())
}

fn zone_text(zone: &Zone) -> String {
    let stated = FIELDS.iter().filter_map(|field| Some((field.name, (field.stated)(zone)?)));
    flow_map(&std::iter::once(("file", scalar(&zone.sound.path).into())).chain(stated).collect::<Vec<_>>())
}

fn levels_text(levels: &[f64], listed: &mut usize) -> String {
    let levels = levels.iter().map(|&level| value::print(level, Measure::Gain));
    // A text of one level would be read as a point of the cycle around it.
    if levels.len() <= 1 || (levels.len() <= LONGEST_LIST && *listed < MOST_LISTED) {
        *listed += levels.len();
        return flow_list(&levels.collect::<Vec<_>>());
    }
    format!("\"{}\"", levels.map(|level| level.replace(' ', "")).collect::<Vec<_>>().join(" "))
}

fn pipe_text(pipe: &Pipe, ports: &Ports) -> String {
    // A main port is left out only where its name would say nothing.
    let end = |port: &Port, plain: &str, known: Option<&Vec<&str>>| {
        let is_main = known.is_some_and(|known| known.first() == Some(&plain));
        if is_main && port.port == plain && !port.module.contains('.') {
            return port.module.clone();
        }
        format!("{}.{}", port.module, port.port)
    };
    let from = end(&pipe.from, "out", ports.outputs.get(pipe.from.module.as_str()));
    let to = end(&pipe.to, OUT_INPUTS[0], ports.inputs.get(pipe.to.module.as_str()));
    if pipe.amount == 1.0 {
        return format!("{from} -> {to}");
    }
    format!("{from} -> {to} * {}", value::print(pipe.amount, Measure::Gain))
}
