//! The sources and the inputs that can be connected by name, each list with the best guess first.

use std::collections::HashSet;

use super::row::{MatrixRow, port_name};
use crate::document::Outcome;
use crate::document::command::{Item, read};
use crate::files::unknown;
use crate::modules::{Family, Measure, REGISTRY, Role, Spec};
use crate::song::edit::{Signal, Site, is_sound_input, reaches_output, sets_pitch};
use crate::song::{Graph, GraphRef, Module, NOTE, NoteSource, OUT, OUT_INPUTS, Port, Song};

/// Asks for a new module where the graph has one that is named like its type.
const NEW: &str = "new:";

/// A pipe that could be made.
pub struct Ends {
    pub site: Site,
    /// An output, or else the type of the module to add.
    pub from: Result<Port, &'static Spec>,
    pub to: Port,
}

/// The sources of these graphs, each name once, and the types that can be added as one.
pub fn source_items(song: &Song, sites: &[Site]) -> Vec<Item> {
    let mut ranked = Vec::new();
    for (place, site) in sites.iter().enumerate() {
        let Ok(graph) = site.graph(song) else { continue };
        for port in outputs(song, site, graph) {
            let module = graph.module(&port.module);
            let note = NoteSource::named(&port.port).filter(|_| port.module == NOTE);
            let (kind, detail) = match (module, note) {
                (Some(module), _) => {
                    (usize::from(Signal::at(graph, site.place(song), &port) == Signal::Sound), module.type_name())
                }
                (_, Some(note @ NoteSource::Controller(_))) => (5, note.help()),
                (_, Some(note)) => (3, note.help()),
                _ if site.graph == GraphRef::Mix => (1, "instrument"),
                _ => (1, "the sum of the voices"),
            };
            let rank = if place == 0 || kind == 5 { kind } else { 4 };
            ranked.push((rank, Item::new(port_name(&port), detail).tag(site_title(site))));
        }
    }
    let mut names = HashSet::new();
    ranked.retain(|(_, item)| names.insert(item.label.clone()));
    for spec in source_types() {
        let value = if names.contains(spec.name) { format!("{NEW}{}", spec.name) } else { spec.name.into() };
        let rank = if spec.family == Family::Modulator { 2 } else { 4 };
        ranked.push((rank, Item::new(spec.name, spec.about).tag("add a new one").value(value)));
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(rank, item)| Item { rank, ..item }).collect()
}

/// The inputs that a source can reach. `near` is the row that the user is looking at, in the first of the graphs.
pub fn input_items(song: &Song, sites: &[Site], source: &str, near: Option<&MatrixRow>) -> Outcome<Vec<Item>> {
    let mut ranked = Vec::new();
    for (place, site) in sites.iter().enumerate() {
        let (Ok(graph), Some(from)) = (site.graph(song), find_source(song, site, source)) else { continue };
        let is_sound = from.as_ref().map_or_else(
            |spec| spec.family == Family::Source,
            |it| Signal::at(graph, site.place(song), it) == Signal::Sound,
        );
        let piped = graph.pipes.iter().filter(|pipe| from.as_ref() == Ok(&pipe.from)).map(|pipe| &pipe.to);
        let (piped, heard): (HashSet<_>, _) = (piped.collect(), reaches_output(graph));
        for (module, to) in inputs(graph) {
            let is_own = from.as_ref().is_ok_and(|from| from.module == to.module);
            let fit = misfit(module, &to, is_sound, is_sound_input(graph, &to));
            let is_near = place == 0 && near == Some(&MatrixRow::input(&to)) && fit < WRONG_KIND && !is_own;
            let rank = (place, is_own || !heard.contains(to.module.as_str()), !is_near, fit);
            let help =
                module.and_then(|module| module.input(&to.port)).map_or("what is heard", |input| input.spec.help);
            let tag = if piped.contains(&to) { "connected" } else { module.map_or("", Module::type_name) };
            ranked.push((rank, Item::new(input_name(site, &to), help).tag(tag)));
        }
    }
    if ranked.is_empty() {
        return Err(unknown_source(song, sites, source));
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    Ok(ranked.into_iter().enumerate().map(|(rank, (_, item))| Item { rank, ..item }).collect())
}

/// The input is named as in the list, or with its instrument as in `automates`.
pub fn find_ends(song: &Song, sites: &[Site], source: &str, input: &str) -> Outcome<Ends> {
    let ports =
        |site: &Site| site.graph(song).map_or(Vec::new(), |graph| inputs(graph).map(|(_, port)| port).collect());
    let listed: Vec<(String, &Site, Port)> = sites
        .iter()
        .flat_map(|site| ports(site).into_iter().map(move |port| (input_name(site, &port), site, port)))
        .collect();
    let is_it = |name: &str| name == input || name.strip_suffix(".in") == Some(input);
    let found = listed.iter().find(|(name, ..)| is_it(name)).map(|(_, site, port)| ((*site).clone(), port.clone()));
    let in_full = || {
        let (site, names) = read::graph_and_names(input, song, 2).ok()?;
        let port = Port::new(&names[0], &names[1]);
        ports(&site).contains(&port).then_some((site, port))
    };
    let misspelt = || unknown("input", input, listed.iter().map(|(name, ..)| name.as_str()));
    let (site, to) = found.or_else(in_full).ok_or_else(misspelt)?;
    match find_source(song, &site, source) {
        Some(from) => Ok(Ends { site, from, to }),
        None if sites.iter().any(|other| find_source(song, other, source).is_some()) => {
            Err(format!("{source} cannot reach {input}: a pipe stays within one voice, its effects or the mix"))
        }
        None => Err(unknown_source(song, &[site], source)),
    }
}

const WRONG_KIND: usize = 8;

/// Lower is likelier: a filter's frequency for a modulator, and a filter's or an effect's input for sound.
fn misfit(module: Option<&Module>, to: &Port, gives_sound: bool, takes_sound: bool) -> usize {
    let family = module.and_then(Module::spec).map(|spec| spec.family);
    let input = module.and_then(|module| module.input(&to.port)).map(|input| input.spec);
    let mode = module.and_then(|module| module.option("mode")).map_or(0, |mode| mode.as_choice());
    match (family, input) {
        _ if gives_sound != takes_sound => WRONG_KIND + usize::from(takes_sound),
        (Some(Family::Filter | Family::Effect), _) if takes_sound => 0,
        (_, Some(input)) if input.measure == Measure::Gate => WRONG_KIND,
        // A filter's first mode is its lowpass.
        (Some(Family::Filter), Some(input)) if input.name == "cutoff" => usize::from(mode != 0),
        (Some(Family::Source), Some(input)) if sets_pitch(input) => 2,
        (Some(Family::Modulator), _) => 4,
        _ => 3,
    }
}

/// The types that give a signal with nothing piped to them but the note.
fn source_types() -> impl Iterator<Item = &'static Spec> {
    let needs_sound = |spec: &Spec| spec.inputs.first().is_some_and(|main| main.measure == Measure::Sound);
    let gives_signal =
        |spec: &Spec| matches!(spec.family, Family::Modulator | Family::Source) || matches!(spec.role, Role::Inlet);
    REGISTRY.iter().copied().filter(move |spec| gives_signal(spec) && !needs_sound(spec))
}

fn find_source(song: &Song, site: &Site, name: &str) -> Option<Result<Port, &'static Spec>> {
    let is_it = |port: &Port| port_name(port) == name || name.split_once('.') == Some((&port.module, &port.port));
    let present = outputs(song, site, site.graph(song).ok()?).into_iter().find(is_it);
    // The mix has no note to set an envelope off.
    let works = |spec: &&Spec| {
        site.graph != GraphRef::Mix || spec.inputs.first().is_none_or(|main| main.measure != Measure::Gate)
    };
    let new = || source_types().find(|spec| spec.name == name.strip_prefix(NEW).unwrap_or(name)).filter(works);
    present.map(Ok).or_else(|| new().map(Err))
}

fn unknown_source(song: &Song, sites: &[Site], name: &str) -> String {
    unknown("source", name, source_items(song, sites).iter().map(|item| item.value.as_str()))
}

fn outputs(song: &Song, site: &Site, graph: &Graph) -> Vec<Port> {
    let own = graph.modules.iter().map(|module| (module.name.as_str(), module.outputs()));
    let sources = own.chain(site.given_sources(song).into_iter().map(|source| (source.name, source.outputs)));
    sources.flat_map(|(name, outputs)| outputs.into_iter().map(move |output| Port::new(name, output))).collect()
}

fn inputs(graph: &Graph) -> impl Iterator<Item = (Option<&Module>, Port)> {
    let own = graph.modules.iter().flat_map(|module| {
        module.inputs().into_iter().map(move |input| (Some(module), Port::new(&module.name, input.name)))
    });
    own.chain(OUT_INPUTS.map(|side| (None, Port::new(OUT, side))))
}

/// Such as `lpf.cutoff`, `effects:echo.mix` or `mix:hall.size`.
fn input_name(site: &Site, port: &Port) -> String {
    let start = match site.graph {
        GraphRef::Voice(_) => "",
        GraphRef::Effects(_) => "effects:",
        GraphRef::Mix => "mix:",
    };
    let within: String = site.within.iter().map(|name| format!("{name}.")).collect();
    format!("{start}{within}{}.{}", port.module, port.port)
}

fn site_title(site: &Site) -> &str {
    match (site.within.last(), site.graph) {
        (Some(name), _) => name,
        (_, GraphRef::Voice(_)) => "voice",
        (_, GraphRef::Effects(_)) => "effects",
        (_, GraphRef::Mix) => "mix",
    }
}
