//! One description for each setting of a zone. It drives reading, writing, the zone list, `zone.set` and the docs.

use std::ops::RangeInclusive;

use super::fault::{quoted, unknown};
use super::grid::read_key;
use super::value;
use crate::modules::{Fit, Loop, LoopMode, Measure, Zone};
use crate::song::Key;
use crate::song::edit::equal_slices;

pub struct ZoneField {
    pub name: &'static str,
    /// What holds if it is left out.
    pub default: &'static str,
    pub help: &'static str,
    /// Its text in a file, unless it is left out.
    pub stated: fn(&Zone) -> Option<String>,
    /// What is in force, in a few characters.
    pub shown: fn(&Zone) -> String,
    /// Moves it up or down by a step.
    pub step: fn(&mut Zone, i8),
    /// With `None` it goes back to its default.
    read: fn(&mut Zone, Option<&str>) -> Result<(), String>,
}

#[rustfmt::skip]
pub static FIELDS: &[ZoneField] = &[
    ZoneField {
        name: "keys", default: "all", help: "the key that plays it, or a range such as `C-3..B-3`",
        stated: |zone| (zone.keys != Zone::ALL).then(|| span_text(&zone.keys, key_text)),
        shown: |zone| if zone.keys == Zone::ALL { "all".into() } else { span_text(&zone.keys, key_text) },
        step: |zone, by| zone.keys = moved(&zone.keys, by),
        read: |zone, text| or(text, Zone::ALL, |text| span(text, key)).map(|keys| zone.keys = keys),
    },
    ZoneField {
        name: "velocities", default: "all", help: "the velocities that play it, such as `64..127`",
        stated: |zone| (zone.velocities != Zone::ALL).then(|| span_text(&zone.velocities, |it| it.to_string())),
        shown: |zone| if zone.velocities == Zone::ALL { "all".into() } else { span_text(&zone.velocities, |it| it.to_string()) },
        step: |zone, by| zone.velocities = moved(&zone.velocities, by),
        read: |zone, text| or(text, Zone::ALL, |text| span(text, small)).map(|span| zone.velocities = span),
    },
    ZoneField {
        name: "root", default: "the file's, or C-4", help: "the key that plays it at its own speed",
        stated: |zone| zone.root.map(root_text),
        shown: |zone| format!("{}{}", root_text(zone.root().round()), if zone.root().fract() == 0.0 { "" } else { "~" }),
        step: |zone, by| zone.root = Some(stepped(zone.root(), by, Zone::ROOT)),
        read: |zone, text| text.map(|text| number(text, Measure::Key, Zone::ROOT)).transpose().map(|it| zone.root = it),
    },
    ZoneField {
        name: "tune", default: "0", help: "moves its pitch: `7 st`, `-12 cents`",
        stated: |zone| (zone.tune != 0.0).then(|| value::print(zone.tune, Measure::Semitones)),
        shown: |zone| format!("{:+.2}", zone.tune),
        step: |zone, by| zone.tune = (100.0 * stepped(zone.tune, by, Zone::TUNE)).round() / 100.0,
        read: |zone, text| or(text, 0.0, |text| number(text, Measure::Semitones, Zone::TUNE)).map(|it| zone.tune = it),
    },
    ZoneField {
        name: "level", default: "0 dB", help: "its gain",
        stated: |zone| (zone.level != 1.0).then(|| value::print(zone.level, Measure::Gain)),
        shown: |zone| format!("{:+.1} dB", value::decibels(zone.level)),
        step: |zone, by| zone.level = value::from_decibels(stepped(value::decibels(zone.level).round(), by, -72.0..=24.0)),
        read: |zone, text| or(text, 1.0, |text| number(text, Measure::Gain, Zone::LEVEL)).map(|it| zone.level = it),
    },
    ZoneField {
        name: "pan", default: "0", help: "from -1, left, to 1, right",
        stated: |zone| (zone.pan != 0.0).then(|| zone.pan.to_string()),
        shown: |zone| format!("{:+.2}", zone.pan),
        step: |zone, by| zone.pan = stepped((10.0 * zone.pan).round(), by, -10.0..=10.0) / 10.0,
        read: |zone, text| or(text, 0.0, |text| number(text, Measure::Fraction, -1.0..=1.0)).map(|it| zone.pan = it),
    },
    ZoneField {
        name: "choke", default: "none", help: "a group from 1 to 127; a note of that group fades the others out",
        stated: |zone| (zone.choke != 0).then(|| zone.choke.to_string()),
        shown: |zone| number_or_dash(zone.choke.into()),
        step: |zone, by| zone.choke = zone.choke.saturating_add_signed(by).min(127),
        read: |zone, text| or(text, 0, small).map(|group| zone.choke = group),
    },
    ZoneField {
        name: "round_robin", default: "none", help: "its turn, from 1, among the zones that take turns on a key",
        stated: |zone| (zone.round_robin != 0).then(|| zone.round_robin.to_string()),
        shown: |zone| number_or_dash(zone.round_robin.into()),
        step: |zone, by| zone.round_robin = zone.round_robin.saturating_add_signed(by).min(127),
        read: |zone, text| or(text, 0, small).map(|turn| zone.round_robin = turn),
    },
    ZoneField {
        name: "reverse", default: "false", help: "whether it plays from its end to its start",
        stated: |zone| zone.is_reversed.then(|| "true".into()),
        shown: |zone| if zone.is_reversed { "yes" } else { "no" }.into(),
        step: |zone, by| zone.is_reversed = by > 0,
        read: |zone, text| or(text, false, |text| word(text, "answer", &FLAGS)).map(|it| zone.is_reversed = it),
    },
    ZoneField {
        name: "start", default: "0", help: "the first frame that it plays",
        stated: |zone| (zone.start != 0).then(|| zone.start.to_string()),
        shown: |zone| zone.region().start.to_string(),
        step: |zone, by| zone.start = zone.start.saturating_add_signed(by.into()).min(zone.region().end.saturating_sub(1)),
        read: |zone, text| or(text, 0, frame).map(|start| zone.start = start),
    },
    ZoneField {
        name: "end", default: "the sound's", help: "the frame before which it ends",
        stated: |zone| zone.end.map(|end| end.to_string()),
        shown: |zone| zone.region().end.to_string(),
        step: |zone, by| zone.end = Some(zone.region().end.saturating_add_signed(by.into()).max(zone.start.saturating_add(1))),
        read: |zone, text| text.map(frame).transpose().map(|end| zone.end = end),
    },
    ZoneField {
        name: "loop", default: "the file's",
        help: "`off`, or `forward`, `pingpong` or `backward`, perhaps with its frames: `forward 200..4000`",
        stated: |zone| zone.looping.map(loop_text),
        shown: |zone| zone.looping().unwrap_or(Loop::OFF).mode.name().into(),
        step: |zone, by| zone.looping = Some(next_mode(zone.looping(), by)),
        read: |zone, text| text.map(looping).transpose().map(|it| zone.looping = it),
    },
    ZoneField {
        name: "sustain", default: "the file's", help: "a loop, written the same way, that is left when the key comes up",
        stated: |zone| zone.sustain.map(loop_text),
        shown: |zone| zone.sustain().unwrap_or(Loop::OFF).mode.name().into(),
        step: |zone, by| zone.sustain = Some(next_mode(zone.sustain(), by)),
        read: |zone, text| text.map(looping).transpose().map(|it| zone.sustain = it),
    },
    ZoneField {
        name: "crossfade", default: "0", help: "the frames over which a loop's end blends into its start",
        stated: |zone| (zone.crossfade != 0).then(|| zone.crossfade.to_string()),
        shown: |zone| number_or_dash(zone.crossfade as usize),
        step: |zone, by| zone.crossfade = zone.crossfade.saturating_add_signed(100 * i32::from(by)),
        read: |zone, text| or(text, 0, frame).map(|frames| zone.crossfade = frames),
    },
    ZoneField {
        name: "fit", default: "off", help: "how it follows the tempo: `off`, by `pitch`, or by `stretch`, which keeps its pitch",
        stated: |zone| (zone.fit != Fit::Off).then(|| zone.fit.name().into()),
        shown: |zone| zone.fit.name().into(),
        step: |zone, by| zone.fit = next_of(&Fit::NAMED, zone.fit as usize, by),
        read: |zone, text| or(text, Fit::Off, |text| word(text, "way to fit", &Fit::NAMED)).map(|fit| zone.fit = fit),
    },
    ZoneField {
        name: "beats", default: "4", help: "how many beats it lasts when it is fitted",
        stated: |zone| (zone.beats != Zone::USUAL_BEATS).then(|| value::print(zone.beats, Measure::Beats)),
        shown: |zone| ((100.0 * zone.beats).round() / 100.0).to_string(),
        step: |zone, by| zone.beats = stepped(zone.beats.round(), by, 1.0..=*Zone::BEATS.end()),
        read: |zone, text| or(text, Zone::USUAL_BEATS, |text| number(text, Measure::Beats, Zone::BEATS)).map(|it| zone.beats = it),
    },
    ZoneField {
        name: "slice_key", default: "above the root", help: "the key of its first slice; the others follow",
        stated: |zone| zone.slice_key.map(key_text),
        shown: |zone| zone.first_slice_key().filter(|_| !zone.slices().is_empty()).map_or("-".into(), key_text),
        step: |zone, by| zone.slice_key = Some(zone.first_slice_key().unwrap_or(Zone::MIDDLE_C).saturating_add_signed(by).min(127)),
        read: |zone, text| text.map(key).transpose().map(|key| zone.slice_key = key),
    },
    ZoneField {
        name: "slices", default: "the file's cue points", help: "the frames at which its slices start, or `none`",
        stated: |zone| zone.slices.as_deref().map(slices_text),
        shown: |zone| number_or_dash(zone.slices().len()),
        step: |zone, by| zone.slices = Some(equal_slices(zone, zone.slices().len().saturating_add_signed(by.into()).min(Zone::MOST_SLICES))),
        read: |zone, text| text.map(slices).transpose().map(|starts| zone.slices = starts),
    },
];

const FLAGS: [(&str, bool); 6] =
    [("true", true), ("false", false), ("yes", true), ("no", false), ("on", true), ("off", false)];

impl ZoneField {
    pub fn named(name: &str) -> Result<&'static Self, String> {
        let found = FIELDS.iter().find(|field| field.name.eq_ignore_ascii_case(name));
        found.ok_or_else(|| unknown("setting of a zone", name, FIELDS.iter().map(|field| field.name)))
    }

    /// No text puts it back to its default.
    pub fn set(&self, zone: &mut Zone, text: &str) -> Result<(), String> {
        let text = Some(text.trim()).filter(|text| !text.is_empty());
        (self.read)(zone, text).map_err(|cause| format!("{}: {cause}", self.name))
    }
}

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

fn slices_text(starts: &[u32]) -> String {
    if starts.is_empty() { "none".into() } else { starts.iter().map(u32::to_string).collect::<Vec<_>>().join(" ") }
}

fn span_text(span: &RangeInclusive<u8>, text: fn(u8) -> String) -> String {
    let (low, high) = (text(*span.start()), text(*span.end()));
    if low == high { low } else { format!("{low}..{high}") }
}

fn number_or_dash(number: usize) -> String {
    if number == 0 { "-".into() } else { number.to_string() }
}

fn stepped(value: f64, by: i8, range: RangeInclusive<f64>) -> f64 {
    (value + f64::from(by)).clamp(*range.start(), *range.end())
}

/// Both ends move, unless one would pass 0 or 127.
fn moved(span: &RangeInclusive<u8>, by: i8) -> RangeInclusive<u8> {
    let ends = [span.start(), span.end()].map(|end| end.checked_add_signed(by).filter(|end| Zone::ALL.contains(end)));
    if let [Some(start), Some(end)] = ends { start..=end } else { span.clone() }
}

fn next_of<T: Copy>(named: &[(&str, T)], position: usize, by: i8) -> T {
    named[position.saturating_add_signed(by.into()).min(named.len() - 1)].1
}

fn next_mode(old: Option<Loop>, by: i8) -> Loop {
    match next_of(&LoopMode::NAMED, old.unwrap_or(Loop::OFF).mode as usize, by) {
        LoopMode::Off => Loop::OFF,
        mode => old.map_or(Loop { mode, start: 0, end: u32::MAX }, |old| Loop { mode, ..old }),
    }
}

fn or<T>(text: Option<&str>, default: T, read: impl FnOnce(&str) -> Result<T, String>) -> Result<T, String> {
    text.map_or(Ok(default), read)
}

fn number(text: &str, measure: Measure, range: RangeInclusive<f64>) -> Result<f64, String> {
    // The field's name is put before the cause by the caller.
    value::parse_within(text, "", measure, range).map_err(|cause| cause.trim_start_matches(": ").into())
}

fn word<T: Copy>(text: &str, what: &str, named: &[(&str, T)]) -> Result<T, String> {
    let found = named.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
    found.map(|(_, value)| *value).ok_or_else(|| unknown(what, text, named.iter().map(|(name, _)| *name)))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split("..").flat_map(str::split_whitespace)
}

fn frame(text: &str) -> Result<u32, String> {
    text.parse().map_err(|_| format!("{} is not a whole number of frames", quoted(text)))
}

fn small(text: &str) -> Result<u8, String> {
    let number = if text.eq_ignore_ascii_case("none") { Some(0) } else { text.parse().ok() };
    number
        .filter(|it| Zone::ALL.contains(it))
        .ok_or_else(|| format!("{} is not a whole number from 0 to 127", quoted(text)))
}

fn key(text: &str) -> Result<u8, String> {
    let number = read_key(text).map(Key::number).or_else(|| text.parse().ok().filter(|it| Zone::ALL.contains(it)));
    number.ok_or_else(|| format!("{} is not a key, such as `C-4` or `60`", quoted(text)))
}

fn span(text: &str, end: fn(&str) -> Result<u8, String>) -> Result<RangeInclusive<u8>, String> {
    match words(text).collect::<Vec<_>>()[..] {
        [all] if all.eq_ignore_ascii_case("all") => Ok(Zone::ALL),
        [only] => end(only).map(|only| only..=only),
        [low, high] => Ok(end(low)?..=end(high)?),
        _ => Err(format!("{} is not one value, or two with `..` between them", quoted(text))),
    }
}

fn looping(text: &str) -> Result<Loop, String> {
    let words: Vec<_> = words(text).collect();
    match (word(words.first().unwrap_or(&text), "kind of loop", &LoopMode::NAMED)?, &words[..]) {
        (LoopMode::Off, [_]) => Ok(Loop::OFF),
        (mode, [_]) => Ok(Loop { mode, start: 0, end: u32::MAX }),
        (mode, [_, start, end]) if mode != LoopMode::Off => Ok(Loop { mode, start: frame(start)?, end: frame(end)? }),
        _ => Err(format!("{} is not a loop, such as `forward 200..4000`", quoted(text))),
    }
}

fn slices(text: &str) -> Result<Vec<u32>, String> {
    if text.eq_ignore_ascii_case("none") { Ok(Vec::new()) } else { text.split_whitespace().map(frame).collect() }
}
