//! Reads the arguments that many commands share: numbers, and the parts of a song by name or number.

use std::ops::RangeInclusive;

use crate::files::{quoted, unknown, value};
use crate::modules::Measure;
use crate::song::edit::{Outcome, Site};
use crate::song::{GraphRef, Song, limits};

pub fn number_within(text: &str, range: RangeInclusive<u32>) -> Outcome<u32> {
    let wrong = || format!("{} is not a whole number from {} to {}", quoted(text), range.start(), range.end());
    text.trim().parse().ok().filter(|number| range.contains(number)).ok_or_else(wrong)
}

pub fn tempo(text: &str) -> Outcome<f64> {
    value::parse_within(text.to_lowercase().trim_end_matches("bpm"), "tempo", Measure::Number, limits::TEMPO)
}

/// A number of frames, or a time with its unit, in a sound of this rate.
pub fn frames(text: &str, rate: u32) -> Outcome<u32> {
    if !text.contains(char::is_alphabetic) {
        return number_within(text, 0..=u32::MAX)
            .map_err(|_| format!("{} is neither whole frames nor a time such as `1.5 s`", quoted(text)));
    }
    value::parse_within(text, "the time", Measure::Seconds, 0.0..=86_400.0)
        .map(|seconds| (seconds * f64::from(rate)).round() as u32)
}

/// A position in the order, counted from 0, or the name of the first section that has it.
pub fn position(text: &str, song: &Song) -> Outcome<usize> {
    if text.trim().parse::<f64>().is_err() && song.sections().next().is_some() {
        return named("section", text, &song.sections().map(|(position, name)| (name, position)).collect::<Vec<_>>());
    }
    let position = number_within(text, 0..=song.order.len() as u32 - 1);
    position.map(|position| position as usize).map_err(|cause| format!("no such position: {cause}"))
}

pub fn track(text: &str, song: &Song) -> Outcome<usize> {
    named_or_numbered("track", text, song.tracks.iter().map(|track| track.name.as_str()).collect())
}

pub fn instrument(text: &str, song: &Song) -> Outcome<usize> {
    named_or_numbered("instrument", text, song.instruments.iter().map(|it| it.patch.name.as_str()).collect())
}

pub fn pattern(text: &str, song: &Song) -> Outcome<usize> {
    let names = || song.patterns.iter().map(|pattern| pattern.name.as_str());
    names().position(|name| name == text).ok_or_else(|| unknown("pattern", text, names()))
}

/// A name comes first, so a scene called `2` can always be reached.
pub fn scene(text: &str, song: &Song) -> Outcome<usize> {
    let names = || song.scenes.iter().map(|scene| scene.name.as_str());
    let numbered = || text.parse::<usize>().ok()?.checked_sub(1).filter(|index| *index < song.scenes.len());
    names().position(|name| name == text).or_else(numbered).ok_or_else(|| match song.scenes.len() {
        0 => "the song has no scenes".into(),
        _ => unknown("scene", text, names()),
    })
}

/// A graph, written as the start of an input's name: `bass`, `effects:bass`, `mix:`, or `bass.chorus` if nested.
pub fn graph(text: &str, song: &Song) -> Outcome<Site> {
    graph_and_names(text, song, 0).map(|(site, _)| site)
}

/// The graph that a dotted name leads into, and its last `count` parts, which are not looked up.
pub fn graph_and_names(text: &str, song: &Song, count: usize) -> Outcome<(Site, Vec<String>)> {
    let (graph, path) = top_graph(text.trim(), song)?;
    let mut within: Vec<_> = path.split('.').filter(|name| !name.is_empty()).map(str::to_owned).collect();
    let too_short = || {
        format!(
            "{} needs {} after it",
            quoted(text),
            if count - within.len() == 1 { "one more part" } else { "`.module.input`" }
        )
    };
    let names = within.split_off(within.len().checked_sub(count).ok_or_else(too_short)?);
    let mut site = Site::top(graph);
    for name in within {
        let modules = &site.graph(song)?.modules;
        let nested = || modules.iter().filter(|module| module.nested().is_some()).map(|module| module.name.as_str());
        nested().find(|known| *known == name).ok_or_else(|| unknown("nested patch", &name, nested()))?;
        site = site.inside(&name);
    }
    Ok((site, names))
}

fn top_graph<'a>(text: &'a str, song: &Song) -> Outcome<(GraphRef, &'a str)> {
    if let Some(path) =
        text.strip_prefix("mix:").or((text == "mix" && song.instrument_index(text).is_none()).then_some(""))
    {
        return Ok((GraphRef::Mix, path));
    }
    let (graph, text): (fn(usize) -> GraphRef, _) = match text.strip_prefix("effects:") {
        Some(rest) => (GraphRef::Effects, rest),
        None => (GraphRef::Voice, text.strip_prefix("voice:").unwrap_or(text)),
    };
    // A name may hold dots itself, so the longest that fits is taken.
    let names = || song.instruments.iter().map(|instrument| instrument.patch.name.as_str());
    let paths = names().enumerate().filter_map(|(index, name)| Some((graph(index), text.strip_prefix(name)?)));
    let found = paths.filter(|(_, path)| path.is_empty() || path.starts_with('.')).min_by_key(|(_, path)| path.len());
    found.ok_or_else(|| unknown("instrument", text.split('.').next().unwrap_or_default(), names()))
}

/// The value that goes with one of the words, in any letter case.
pub fn named<T: Copy>(what: &str, text: &str, words: &[(&str, T)]) -> Outcome<T> {
    let found = words.iter().find(|(word, _)| word.eq_ignore_ascii_case(text));
    found.map(|(_, value)| *value).ok_or_else(|| unknown(what, text, words.iter().map(|(word, _)| *word)))
}

/// Numbers count from 1. A name comes first, so a track called `2` can always be reached.
fn named_or_numbered(what: &str, text: &str, names: Vec<&str>) -> Outcome<usize> {
    let matches: Vec<_> = (0..names.len()).filter(|index| names[*index] == text).collect();
    match (&matches[..], text.parse::<i64>()) {
        ([only], _) => Ok(*only),
        (_, Ok(number)) if (1..=names.len() as i64).contains(&number) => Ok(number as usize - 1),
        ([], _) if names.is_empty() => Err(format!("the song has no {what}s")),
        ([], Ok(_)) => Err(format!("there is no {what} {text}: they go from 1 to {}", names.len())),
        ([], Err(_)) => Err(unknown(what, text, names)),
        (several, _) => {
            let numbers: Vec<_> = several.iter().map(|index| (index + 1).to_string()).collect();
            Err(format!("several {what}s are called {}; give its number: {}", quoted(text), numbers.join(", ")))
        }
    }
}
