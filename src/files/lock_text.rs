//! A cell's locks as text: `{lpf.cutoff: 2 kHz, effects:echo.mix: 40 %, bite: 0.8}`.
//!
//! No unit means two things, so the text reads back without its song, as on the clipboard. With the song, each value
//! is written in its input's unit, and a unit that the input cannot have is refused.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::fmt::Write;

use super::fault::quoted;
use super::limits::FAULTS;
use super::target::{self, EFFECTS, MACRO_INPUT};
use super::value;
use crate::modules::Measure;
use crate::song::{InputView, Lock, LockedCell, LockedInput, Locks, Port, Song, Target, limits, validate_locks};

/// Together they have every unit.
const MEASURES: [Measure; 4] = [Measure::Number, Measure::Beats, Measure::Semitones, Measure::Cycles];

/// Reads what follows the `{`. `instrument` is the one that the cell names.
pub(super) fn parse(text: &str, instrument: Option<u8>, song: Option<&Song>) -> Result<Locks, String> {
    let (list, rest) = text.split_once('}').ok_or("a cell's locks need a `}` after them")?;
    if !rest.trim().is_empty() {
        return Err(format!("{} stands after the locks, which come last in a cell", quoted(rest.trim())));
    }
    let entries = list.split(',').map(str::trim).filter(|entry| !entry.is_empty()).take(limits::CELL_LOCKS + 1);
    let locks = entries.map(|entry| parse_lock(entry, instrument, song)).collect::<Result<Locks, _>>()?;
    validate_locks(&locks).map(|()| locks)
}

fn parse_lock(text: &str, instrument: Option<u8>, song: Option<&Song>) -> Result<Lock, String> {
    let has_prefix = text.get(..EFFECTS.len()).is_some_and(|start| start.eq_ignore_ascii_case(EFFECTS));
    // A macro may be called `effects` itself.
    let is_in_effects = has_prefix && text[EFFECTS.len()..].contains(':');
    let Some((path, number)) = text[if is_in_effects { EFFECTS.len() } else { 0 }..].split_once(':') else {
        let is_fraction = text.starts_with(|first: char| first.is_ascii_digit());
        let advice = if is_fraction { "write a decimal point, not a comma" } else { "write `module.input: value`" };
        return Err(format!("{} is not a lock; {advice}", quoted(text)));
    };
    let mut within: Vec<_> = path.split('.').map(|name| name.trim().to_owned()).collect();
    let last = within.pop().unwrap_or_default();
    let port = within.pop().map_or_else(|| Port::new(&last, MACRO_INPUT), |module| Port::new(module, &last));
    let mut input = LockedInput { is_in_effects, within, port };
    if inputs(&input, instrument, song).next().is_none() {
        let lower_case =
            LockedInput { port: Port::new(&input.port.module, input.port.port.to_lowercase()), ..input.clone() };
        if inputs(&lower_case, instrument, song).next().is_some() {
            input = lower_case;
        }
    }
    let known: Vec<_> = inputs(&input, instrument, song).map(|found| found.spec.measure).collect();
    let measures = if known.is_empty() { &MEASURES[..] } else { &known };
    let mut readings = measures.iter().map(|measure| value::parse(number, *measure));
    let first = readings.next().ok_or("the value is missing")?;
    let value =
        first.or_else(|cause| readings.find_map(Result::ok).ok_or(format!("{}: {cause}", quoted(path.trim()))))?;
    Ok(Lock { input, value })
}

/// Appends them with their braces.
pub(super) fn write(text: &mut String, locks: &Locks, instrument: Option<u8>, song: Option<&Song>) {
    for (index, lock) in locks.iter().enumerate() {
        let measure = inputs(&lock.input, instrument, song).next().map_or(Measure::Number, |it| it.spec.measure);
        let start = if index == 0 { "{" } else { ", " };
        _ = write!(text, "{start}{}: {}", input_name(&lock.input), value::print(lock.value, measure));
    }
    text.push('}');
}

/// A macro goes by its name alone.
pub fn input_name(LockedInput { is_in_effects, within, port }: &LockedInput) -> String {
    let is_macro = within.is_empty() && port.port == MACRO_INPUT;
    let names = within.iter().chain([&port.module]).chain((!is_macro).then_some(&port.port));
    format!("{}{}", if *is_in_effects { EFFECTS } else { "" }, names.map(String::as_str).collect::<Vec<_>>().join("."))
}

/// Says which locks of these cells do not do what they say. Each input is named once, with its first such cell.
pub fn warnings<'a>(song: &Song, cells: &'a [LockedCell]) -> Vec<(&'a LockedCell, String)> {
    let (mut found, mut places) = (Vec::<(_, String, usize)>::new(), HashMap::<_, usize>::new());
    for (cell, lock) in cells.iter().flat_map(|cell| cell.locks.iter().map(move |lock| (cell, lock))) {
        let input = input_of(&lock.input, cell.instrument, song);
        if input.is_some_and(|input| (input.spec.min..=input.spec.max).contains(&lock.value)) {
            continue;
        }
        match places.entry((cell.instrument, &lock.input)) {
            Entry::Occupied(place) => found[*place.get()].2 += 1,
            Entry::Vacant(place) if found.len() <= FAULTS => {
                place.insert(found.len());
                found.push((cell, warning(lock, cell.instrument, song), 1));
            }
            Entry::Vacant(_) => {}
        }
    }
    let counted = |(cell, warning, count)| match count {
        1 => (cell, format!("the lock {warning}")),
        _ => (cell, format!("here and in {} more, the lock {warning}", count - 1)),
    };
    found.into_iter().map(counted).collect()
}

fn warning(lock: &Lock, instrument: usize, song: &Song) -> String {
    let (target, name) = (Target::of_lock(instrument, &lock.input), quoted(&input_name(&lock.input)));
    let Some(input) = input_of(&lock.input, instrument, song) else {
        let owner = song.instruments.get(instrument).map_or("the song", |it| &it.patch.name);
        let cause = target::why_missing(&target, song).map(|cause| format!(": {cause}")).unwrap_or_default();
        return format!("on {name} does nothing, since {owner} lacks that input{cause}");
    };
    let [least, most] = [input.spec.min, input.spec.max].map(|end| value::print(end, input.spec.measure));
    format!("on {name} is out of range, and is held within {least} to {most}")
}

/// The input of the instrument that a cell names, or else that of each instrument that has it.
fn inputs<'a>(
    input: &LockedInput,
    instrument: Option<u8>,
    song: Option<&'a Song>,
) -> impl Iterator<Item = InputView<'a>> {
    let all = 0..song.map_or(0, |song| song.instruments.len());
    let instruments = instrument.map_or(all, |named| usize::from(named)..usize::from(named) + 1);
    instruments.filter_map(move |instrument| input_of(input, instrument, song?))
}

fn input_of<'a>(input: &LockedInput, instrument: usize, song: &'a Song) -> Option<InputView<'a>> {
    input.in_instrument(song.instruments.get(instrument)?)
}
