//! How the values of a zone's settings are read and written.

use std::ops::RangeInclusive;

use crate::files::fault::{quoted, unknown};
use crate::files::key_text::read_key;
use crate::files::value;
use crate::modules::{Loop, LoopMode, Measure, Zone};
use crate::song::Key;

pub(super) const FLAGS: [(&str, bool); 6] =
    [("true", true), ("false", false), ("yes", true), ("no", false), ("on", true), ("off", false)];

pub fn key_text(number: u8) -> String {
    Key::new(number.into()).map_or_else(|| number.to_string(), |key| key.to_string())
}

pub fn root_text(root: f64) -> String {
    if root.fract() == 0.0 { key_text(root as u8) } else { root.to_string() }
}

pub fn loop_text(stated: Loop) -> String {
    match stated {
        Loop { mode: LoopMode::Off, .. } | Loop { start: 0, end: u32::MAX, .. } => stated.mode.name().into(),
        Loop { mode, start, end } => format!("{} {start}..{end}", mode.name()),
    }
}

pub(super) fn slices_text(starts: &[u32]) -> String {
    if starts.is_empty() { "none".into() } else { starts.iter().map(u32::to_string).collect::<Vec<_>>().join(" ") }
}

pub(super) fn span_text(span: &RangeInclusive<u8>, text: fn(u8) -> String) -> String {
    let (low, high) = (text(*span.start()), text(*span.end()));
    if low == high { low } else { format!("{low}..{high}") }
}

pub(super) fn number_or_dash(number: usize) -> String {
    if number == 0 { "-".into() } else { number.to_string() }
}

pub(super) fn or<T>(text: Option<&str>, default: T, read: impl FnOnce(&str) -> Result<T, String>) -> Result<T, String> {
    text.map_or(Ok(default), read)
}

pub(super) fn number(text: &str, measure: Measure, range: RangeInclusive<f64>) -> Result<f64, String> {
    // The field's name is put before the cause by the caller.
    value::parse_within(text, "", measure, range).map_err(|cause| cause.trim_start_matches(": ").into())
}

pub(super) fn word<T: Copy>(text: &str, what: &str, named: &[(&str, T)]) -> Result<T, String> {
    let found = named.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
    found.map(|(_, value)| *value).ok_or_else(|| unknown(what, text, named.iter().map(|(name, _)| *name)))
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split("..").flat_map(str::split_whitespace)
}

pub(super) fn frame(text: &str) -> Result<u32, String> {
    text.parse().map_err(|_| format!("{} is not a whole number of frames", quoted(text)))
}

pub(super) fn small(text: &str) -> Result<u8, String> {
    let number = if text.eq_ignore_ascii_case("none") { Some(0) } else { text.parse().ok() };
    number
        .filter(|it| Zone::ALL.contains(it))
        .ok_or_else(|| format!("{} is not a whole number from 0 to 127", quoted(text)))
}

pub(super) fn key(text: &str) -> Result<u8, String> {
    let number = read_key(text).map(Key::number).or_else(|| text.parse().ok().filter(|it| Zone::ALL.contains(it)));
    number.ok_or_else(|| format!("{} is not a key, such as `C-4` or `60`", quoted(text)))
}

pub(super) fn span(text: &str, end: fn(&str) -> Result<u8, String>) -> Result<RangeInclusive<u8>, String> {
    match words(text).collect::<Vec<_>>()[..] {
        [all] if all.eq_ignore_ascii_case("all") => Ok(Zone::ALL),
        [only] => end(only).map(|only| only..=only),
        [low, high] => Ok(end(low)?..=end(high)?),
        _ => Err(format!("{} is not one value, or two with `..` between them", quoted(text))),
    }
}

pub(super) fn looping(text: &str) -> Result<Loop, String> {
    let words: Vec<_> = words(text).collect();
    match (word(words.first().unwrap_or(&text), "kind of loop", &LoopMode::NAMED)?, &words[..]) {
        (LoopMode::Off, [_]) => Ok(Loop::OFF),
        (mode, [_]) => Ok(Loop { mode, start: 0, end: u32::MAX }),
        (mode, [_, start, end]) if mode != LoopMode::Off => Ok(Loop { mode, start: frame(start)?, end: frame(end)? }),
        _ => Err(format!("{} is not a loop, such as `forward 200..4000`", quoted(text))),
    }
}

pub(super) fn slices(text: &str) -> Result<Vec<u32>, String> {
    if text.eq_ignore_ascii_case("none") { Ok(Vec::new()) } else { text.split_whitespace().map(frame).collect() }
}

pub(super) fn yes_or_no(flag: bool) -> String {
    if flag { "yes" } else { "no" }.into()
}
