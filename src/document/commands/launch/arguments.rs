//! The arguments of the launching commands, which the pads' lights read too.

use std::ops::RangeInclusive;

use crate::document::command::{Arguments, Kind, Parameter, ParameterInfo, SWITCH, read};
use crate::engine::Quantum;
use crate::song::Song;
use crate::song::edit::Outcome;

pub const QUANTA: [(&str, Quantum); 4] =
    [("row", Quantum::Row), ("beat", Quantum::Beat), ("bar", Quantum::Bar), ("pattern", Quantum::Pattern)];

/// For a command that waits for the quantum unless it is told otherwise.
pub const WHEN: Parameter<Quantum> = when("what it waits for, or else the quantum");
pub const WHEN_QUEUED: Parameter<Quantum> = when("what it waits for, or else the pattern's end");
pub const WHEN_SOLOED: Parameter<Quantum> = when("what it waits for, or else the next row");
pub const QUANTUM: Parameter<Quantum> = when("with none, the next longer one");

pub const POSITION: Parameter<usize> = Parameter::new("position", "in the order, from 0", read::position);
const FIRST: Parameter<usize> = Parameter::new("from", "the first position, or a section", read::position).by_name();
const LAST: Parameter<usize> = Parameter::new("to", "the last position, or a section", last_position).by_name();
const END_OF_FIRST: Parameter<usize> = Parameter::new(FIRST.info.name, "", last_position);
const PART_PATTERN: Parameter<usize> =
    Parameter::new("pattern", "the pattern that the part is from", read::pattern).by_name();
const PART_POSITION: Parameter<usize> =
    Parameter::new("position", "a position that plays that pattern, or else the cursor's", read::position).by_name();
pub const ALL: Parameter<String> = Parameter::one_of("all", "every track", &["all"]).optional();
pub const OTHERS: Parameter<String> =
    Parameter::one_of("others", "leaves the other tracks' solos as they are", &["keep"]).by_name();
pub const SCENE: Parameter<usize> = Parameter::new("scene", "its name, or its number from 1", read::scene);

pub const OF_QUEUE: &[ParameterInfo] = &[POSITION.info, WHEN_QUEUED.info];
pub const OF_LOOP: &[ParameterInfo] = &[SWITCH.info, FIRST.info, LAST.info, WHEN_QUEUED.by_name().info];
pub const OF_PART: &[ParameterInfo] = &[WHEN.info, PART_PATTERN.info, PART_POSITION.info];
pub const OF_FOLLOW: &[ParameterInfo] = &[ALL.info, WHEN.by_name().info];
pub const OF_MUTE: &[ParameterInfo] = &[SWITCH.info, WHEN.info];
pub const OF_SOLO: &[ParameterInfo] = &[SWITCH.info, WHEN_SOLOED.info, OTHERS.info];
pub const OF_SCENE: &[ParameterInfo] = &[SCENE.info, WHEN.info];

const fn when(about: &'static str) -> Parameter<Quantum> {
    Parameter::new("when", about, |word, _| read::named("quantum", word, &QUANTA))
        .kind(Kind::OneOf(&[QUANTA[0].0, QUANTA[1].0, QUANTA[2].0, QUANTA[3].0]))
        .optional()
}

/// A section's name stands for its last position.
fn last_position(text: &str, song: &Song) -> Outcome<usize> {
    let first = read::position(text, song)?;
    let next_section = song.sections().map(|(start, _)| start).find(|start| *start > first);
    Ok(if text.trim().parse::<usize>().is_ok() { first } else { next_section.unwrap_or(song.order.len()) - 1 })
}

/// The positions that `play.loop` is given, if any. With only its end, it starts `here`.
pub fn loop_range(arguments: &Arguments, song: &Song, here: usize) -> Outcome<Option<RangeInclusive<usize>>> {
    let Some(last) = arguments.read(&LAST, song)?.or(arguments.read(&END_OF_FIRST, song)?) else { return Ok(None) };
    match arguments.read(&FIRST, song)?.unwrap_or(here) {
        first if first > last => Err(format!("the loop would end at position {last}, before it starts at {first}")),
        first => Ok(Some(first..=last)),
    }
}

/// The pattern that `launch.part` is given, if any.
pub fn part_pattern(arguments: &Arguments, song: &Song) -> Outcome<Option<usize>> {
    match (arguments.read(&PART_PATTERN, song)?, arguments.read(&PART_POSITION, song)?) {
        (Some(_), Some(_)) => Err("give `pattern` or `position`, not both".into()),
        (pattern, position) => Ok(pattern.or(position.map(|position| song.order[position].pattern))),
    }
}
