//! How a file names an input anywhere in a song: `bass.lpf.cutoff`, `effects:bass.echo.mix`, `mix:hall.size`, or one
//! of an instrument's controls: `bass.note.cc74`, or its level or pan: `bass.level`, or a macro: `bass.bite`.

use super::fault::{quoted, suggestion, unknown};
use super::names::clean;
use crate::song::{Control, FaderInput, GraphRef, Module, NOTE, NoteSource, Port, Song, Target, limits};

const VOICE: &str = "voice:";
pub(super) const EFFECTS: &str = "effects:";
const MIX: &str = "mix:";
/// The one input of an `input` module, which a macro's name alone stands for.
pub(super) const MACRO_INPUT: &str = "value";
const NUMBERED_VOICE: &str = "voice#";
const NUMBERED_EFFECTS: &str = "effects#";

pub fn print(target: &Target, song: &Song) -> String {
    let name = |index: usize| song.instruments.get(index).map_or("", |instrument| &instrument.patch.name);
    let start = match target.graph {
        GraphRef::Voice(index) if name(index).contains(':') => format!("{VOICE}{}.", name(index)),
        GraphRef::Voice(index) => format!("{}.", name(index)),
        GraphRef::Effects(index) => format!("{EFFECTS}{}.", name(index)),
        GraphRef::Mix => MIX.into(),
    };
    let within: String = target.within.iter().map(|name| format!("{name}.")).collect();
    let path = format!("{within}{}.{}", target.port.module, target.port.port);
    let by_name = match target.fader() {
        Some((index, input)) => format!("{}.{}", name(index), input.name()),
        None => format!("{start}{path}"),
    };
    // The instrument `a.b` cannot always be told from a nested patch `b` in the instrument `a`.
    let is_clear = || parse(&by_name, song).as_ref() == Ok(target);
    match target.graph {
        GraphRef::Voice(index) if !is_clear() => format!("{NUMBERED_VOICE}{:02X}:{path}", index + 1),
        GraphRef::Effects(index) if !is_clear() => format!("{NUMBERED_EFFECTS}{:02X}:{path}", index + 1),
        _ => by_name,
    }
}

/// As [`print`], but a macro goes by its name alone, which format 1 does not allow.
pub fn print_short(target: &Target, song: &Song) -> String {
    let full = print(target, song);
    let short = full.strip_suffix(MACRO_INPUT).and_then(|start| start.strip_suffix('.'));
    short.filter(|short| parse(short, song).as_ref() == Ok(target)).map(str::to_owned).unwrap_or(full)
}

/// Which of its names the song lacks, with the nearest that it has.
pub(super) fn why_missing(target: &Target, song: &Song) -> Option<String> {
    let names = target.within.iter().chain([&target.port.module, &target.port.port]);
    input_in(target.graph, &names.map(String::as_str).collect::<Vec<_>>().join("."), song).err()
}

pub fn parse(text: &str, song: &Song) -> Result<Target, String> {
    let text = &*clean(text);
    by_number(text, song).map_or_else(|| by_name(text, song), Ok)
}

fn by_number(text: &str, song: &Song) -> Option<Target> {
    let (start, path) = text.split_once(':')?;
    let index = |prefix| usize::from_str_radix(start.strip_prefix(prefix)?, 16).ok()?.checked_sub(1);
    let graph = index(NUMBERED_VOICE).map(GraphRef::Voice).or(index(NUMBERED_EFFECTS).map(GraphRef::Effects))?;
    input_in(graph, path, song).ok()
}

fn by_name(text: &str, song: &Song) -> Result<Target, String> {
    if let Some(path) = text.strip_prefix(MIX) {
        return input_in(GraphRef::Mix, path, song);
    }
    let (graph, text): (fn(usize) -> GraphRef, _) = match text.strip_prefix(EFFECTS) {
        Some(rest) => (GraphRef::Effects, rest),
        None => (GraphRef::Voice, text.strip_prefix(VOICE).unwrap_or(text)),
    };
    // A name may hold dots itself, so each instrument that fits is tried.
    let names = || song.instruments.iter().map(|instrument| instrument.patch.name.as_str());
    let tries = names().enumerate().filter_map(|(index, name)| {
        let path = text.trim_start().strip_prefix(name)?.strip_prefix('.')?;
        let fader = FaderInput::named(path.trim()).map(|input| Target::of_fader(index, input));
        Some(fader.map_or_else(|| input_in(graph(index), path, song), Ok))
    });
    tries.reduce(Result::or).unwrap_or_else(|| match text.split('.').next().unwrap_or_default() {
        "mix" => Err(format!("an input in the mix is written `{MIX}module.input`")),
        name if names().any(|known| known == name) => Err(format!("{} needs `.module.input` after it", quoted(name))),
        name => Err(unknown("instrument", name, names())),
    })
}

/// A controller's number, with or without `cc` before it.
pub fn parse_controller(text: &str) -> Result<u8, String> {
    let name = text.trim().to_lowercase();
    let number = name.strip_prefix("cc").unwrap_or(&name).trim().parse().ok().filter(|it| *it < limits::CONTROLLERS);
    number
        .ok_or_else(|| format!("a controller is a number from 0 to {}, not {}", limits::CONTROLLERS - 1, quoted(text)))
}

fn control_in(graph: GraphRef, is_at_top: bool, name: &str, song: &Song) -> Result<Target, String> {
    if !is_at_top || !matches!(graph, GraphRef::Voice(_)) || song.graph(graph).is_none() {
        return Err(format!("a controller belongs to a whole instrument; write `instrument.{NOTE}.cc74`"));
    }
    let source = NoteSource::named(&name.to_lowercase()).filter(|source| Control::of(*source).is_some());
    let last = limits::CONTROLLERS - 1;
    let source = source.ok_or_else(|| {
        format!("of `{NOTE}`, only bend, wheel, pressure and cc0 to cc{last} can be moved, not {}", quoted(name))
    })?;
    Ok(Target { graph, within: Vec::new(), port: Port::new(NOTE, source.name()) })
}

fn input_in(place: GraphRef, path: &str, song: &Song) -> Result<Target, String> {
    let mut names: Vec<_> = path.split('.').map(|name| name.trim().to_owned()).collect();
    let is_macro = |name: &str| song.graph(place).and_then(|graph| graph.module(name)).is_some_and(Module::is_inlet);
    if is_macro(path.trim()) {
        names.push(MACRO_INPUT.into());
    }
    let (Some(input), Some(module)) = (names.pop(), names.pop()) else {
        let macros = song.graph(place).into_iter().flat_map(|graph| &graph.modules).filter(|module| module.is_inlet());
        let nearest = suggestion(path, macros.map(|module| module.name.as_str()));
        let advice = if nearest.is_empty() { nearest } else { format!(" or a macro's name{nearest}") };
        return Err(format!("{} names no input; write `module.input`{advice}", quoted(path)));
    };
    if module == NOTE {
        return control_in(place, names.is_empty(), &input, song);
    }
    let as_written = Target { graph: place, within: names.clone(), port: Port::new(&module, &input) };
    if let Some((instrument, input)) = as_written.fader().filter(|_| song.graph(place).is_some()) {
        return Ok(Target::of_fader(instrument, input));
    }
    let mut graph = song.graph(place);
    let mut inputs = Vec::new();
    for name in names.iter().chain([&module]) {
        let modules = graph.map(|graph| graph.modules.as_slice()).unwrap_or_default();
        let found = modules.iter().find(|module| module.name == *name);
        let found = found.ok_or_else(|| unknown("module", name, modules.iter().map(|module| module.name.as_str())))?;
        (graph, inputs) = (found.nested(), found.inputs().iter().map(|input| input.name).collect());
    }
    let found = inputs
        .iter()
        .find(|name| **name == input)
        .or_else(|| inputs.iter().find(|name| name.eq_ignore_ascii_case(&input)));
    let input = found.ok_or_else(|| unknown(&format!("input of `{module}`,"), &input, inputs.iter().copied()))?;
    Ok(Target { graph: place, within: names, port: Port::new(module, *input) })
}
