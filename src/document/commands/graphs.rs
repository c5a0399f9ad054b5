//! Reading graphs, and reading and setting inputs by name.

use serde_json::{Map, Value, json};

use super::common::{Command, edit, sounds_json};
use crate::document::command::Context::Global;
use crate::document::command::{Call, Parameter, Question, Reply, Response, read};
use crate::document::state::Document;
use crate::files::{target, value};
use crate::modules::{Input, OptionKind, OptionValue};
use crate::song::edit::{Outcome, Site};
use crate::song::{Module, Port, Song};

const INPUT: Parameter<NamedSetting> =
    Parameter::new("input", "named as in `automates`, such as `bass.lpf.cutoff`", find_setting);
const VALUE: Parameter<String> = Parameter::text("value", "as a file writes it, such as `2 kHz`");
const GRAPH: Parameter<Site> = Parameter::new("graph", "such as `bass`, `effects:bass` or `mix:`", read::graph);

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("input.set", Global, &[], "Set any input by its name", set).takes(&[INPUT.info, VALUE.info]),
    Command::new("input.get", Global, &[], "Tell an input's setting and its range", get).takes(&[INPUT.info]),
    Command::new("graph.get", Global, &[], "List the modules and pipes of a voice, an instrument's effects or the mix", graph).takes(&[GRAPH.info]),
];

/// One of a module's inputs, or an option that is a word.
struct NamedSetting {
    /// As it was given.
    name: String,
    site: Site,
    port: Port,
    state: SettingValue,
}

enum SettingValue {
    Number(&'static Input, f64),
    Word(&'static [&'static str], usize),
}

fn find_setting(text: &str, song: &Song) -> Outcome<NamedSetting> {
    let word = || {
        let (site, names) = read::graph_and_names(text, song, 2).ok()?;
        let (_, words, chosen) = words_of(site.module(song, &names[0]).ok()?).find(|(name, ..)| *name == names[1])?;
        Some(NamedSetting {
            name: text.to_owned(),
            port: Port::new(&names[0], &names[1]),
            site,
            state: SettingValue::Word(words, chosen),
        })
    };
    let target = match target::parse(text, song) {
        Ok(target) => target,
        Err(cause) => return word().ok_or(cause),
    };
    let state = target
        .input(song)
        .map(|input| SettingValue::Number(input.spec, input.value))
        .ok_or("that input has no setting")?;
    Ok(NamedSetting {
        name: text.to_owned(),
        site: Site { graph: target.graph, within: target.within },
        port: target.port,
        state,
    })
}

/// Each option that is a word: its name, its words, and the position of the chosen one.
fn words_of(module: &Module) -> impl Iterator<Item = (&'static str, &'static [&'static str], usize)> {
    module.spec().into_iter().flat_map(|spec| spec.options).filter_map(|option| match option.kind {
        OptionKind::Choice(words) => Some((option.name, words, module.option(option.name)?.as_choice())),
        _ => None,
    })
}

impl SettingValue {
    fn text(&self) -> String {
        match *self {
            Self::Number(spec, value) => value::print(value, spec.measure),
            Self::Word(words, chosen) => words[chosen].to_owned(),
        }
    }
}

fn set(document: &mut Document, call: &Call) -> Response {
    let NamedSetting { name, site, port, state } = call.require(&INPUT)?;
    let text = call.ask(&VALUE, || Question::text(&name, state.text()))?;
    edit(document, call, &format!("set {name}"), |song| {
        match state {
            SettingValue::Number(spec, _) => {
                let value = value::parse_setting(&text, spec)?;
                *site.target(port).setting_mut(song).ok_or("a controller is set by playing it, or from a track")? =
                    value;
            }
            SettingValue::Word(words, _) => {
                let chosen = read::named(&port.port, &text, &words.iter().copied().zip(0..).collect::<Vec<_>>())?;
                let module = site.module_mut(song, &port.module)?;
                module.option_mut(&port.port).into_iter().for_each(|option| *option = OptionValue::Choice(chosen));
            }
        }
        Ok(())
    })
}

fn get(_: &mut Document, call: &Call) -> Response {
    let NamedSetting { name, state, .. } = call.require(&INPUT)?;
    Ok(Reply::json(match state {
        SettingValue::Number(spec, value) => {
            json!({ "input": name, "value": value, "text": state.text(), "min": spec.min, "max": spec.max, "default": spec.default })
        }
        SettingValue::Word(words, chosen) => {
            json!({ "input": name, "value": words[chosen], "text": state.text(), "choices": words })
        }
    }))
}

fn graph(_: &mut Document, call: &Call) -> Response {
    let graph = call.require(&GRAPH)?.graph(&call.song)?;
    let modules = graph.modules.iter().map(|module| {
        let inputs: Map<_, _> =
            module.inputs().iter().map(|input| (input.name.to_owned(), input.value.into())).collect();
        let options: Map<_, _> =
            words_of(module).map(|(name, words, chosen)| (name.to_owned(), words[chosen].into())).collect();
        json!({
            "name": module.name,
            "type": module.type_name(),
            "bypassed": module.bypassed,
            "inputs": inputs,
            "options": options,
            "sounds": sounds_json(module.sounds()),
            "outputs": module.outputs(),
        })
    });
    let end = |port: &Port| format!("{}.{}", port.module, port.port);
    let pipes =
        graph.pipes.iter().map(|pipe| json!({ "from": end(&pipe.from), "to": end(&pipe.to), "amount": pipe.amount }));
    Ok(Reply::json(json!({ "modules": modules.collect::<Value>(), "pipes": pipes.collect::<Value>() })))
}
