//! What the effects that count in ticks do, in a song that has them.

use super::words::{nibbles, percent, ratio};

fn cycle(speed: u32) -> String {
    if speed == 0 { "standing still".into() } else { format!("a cycle every {} ticks", ratio(64, speed)) }
}

pub fn arpeggio(value: u32) -> String {
    let (second, third) = nibbles(value);
    format!("the note, {second} keys up, then {third} keys up, a tick each")
}

pub fn slide(value: u32) -> String {
    format!("by {value} steps on each tick but the first")
}

pub fn glide(value: u32) -> String {
    format!("to the note without striking it, {}", slide(value))
}

pub fn vibrato(value: u32) -> String {
    let (speed, depth) = nibbles(value);
    format!("{}, {} steps each way", cycle(speed), 2 * depth)
}

pub fn tremolo(value: u32) -> String {
    let (speed, depth) = nibbles(value);
    format!("{}, {} of the full level each way", cycle(speed), percent(depth, 16))
}

pub fn fade_in(value: u32) -> String {
    format!("raises the velocity by {value} on each tick but the first")
}

pub fn fade_out(value: u32) -> String {
    format!("lowers the velocity by {value} on each tick but the first")
}

pub fn retrigger(value: u32) -> String {
    let (change, every) = nibbles(value);
    let change = match change {
        0 | 8 => String::new(),
        1..=5 => format!(", its velocity {} less each time", 1 << change),
        9..=13 => format!(", its velocity {} more each time", 1 << (change - 8)),
        6 => ", at two thirds of the level each time".into(),
        7 => ", at half the level each time".into(),
        14 => ", half as loud again each time".into(),
        _ => ", twice as loud each time".into(),
    };
    match every {
        0 => "does nothing until the last digit says how often, in ticks".into(),
        _ => format!("strikes again every {every} ticks{change}"),
    }
}

pub fn cut(value: u32) -> String {
    match nibbles(value) {
        (0, after) => format!("ends the note after {after} ticks"),
        (level, after) => format!("drops to {} of the level after {after} ticks", percent(level, 15)),
    }
}
