//! The longer explanations of the table's rows. Each says what one value does.

use super::unit::{SLIDE_STEPS_A_SEMITONE, STEPS_A_BPM, STEPS_A_CYCLE, VIBRATO_STEPS_A_SEMITONE};

/// The high and the low digit of an `xy` effect.
pub fn nibbles(value: u32) -> (u32, u32) {
    (value >> 4 & 0xF, value & 0xF)
}

pub fn percent(part: u32, whole: u32) -> String {
    format!("{:.0}%", 100.0 * f64::from(part) / f64::from(whole))
}

/// To two decimals.
fn ratio(part: u32, whole: u32) -> f64 {
    (100.0 * f64::from(part) / f64::from(whole)).round() / 100.0
}

fn cycle(speed: u32) -> String {
    if speed == 0 { "standing still".into() } else { format!("a cycle every {} rows", ratio(STEPS_A_CYCLE, speed)) }
}

pub fn arpeggio(value: u32) -> String {
    let (second, third) = nibbles(value);
    format!("the note, {second} keys up, then {third} keys up, a third of the row each")
}

pub fn slide(value: u32) -> String {
    format!("by {} semitones over the row", ratio(value, SLIDE_STEPS_A_SEMITONE))
}

pub fn glide(value: u32) -> String {
    match value {
        0xFF => "to the note at once, without striking it".into(),
        _ => format!("to the note without striking it, {} semitones a row", ratio(value, SLIDE_STEPS_A_SEMITONE)),
    }
}

pub fn vibrato(value: u32) -> String {
    let (speed, depth) = nibbles(value);
    format!("{}, {} semitones each way", cycle(speed), ratio(depth, VIBRATO_STEPS_A_SEMITONE))
}

pub fn tremolo(value: u32) -> String {
    let (speed, depth) = nibbles(value);
    format!("{}, dipping by {}", cycle(speed), percent(depth, 15))
}

pub fn pan(value: u32) -> String {
    let side = |share, side| format!("this track {share} to the {side} from here on; 80 is the centre");
    match value {
        0x80 => "this track in the centre from here on; 00 is left, FF right".into(),
        ..0x80 => side(percent(0x80 - value, 0x80), "left"),
        _ => side(percent(value - 0x80, 0x7F), "right"),
    }
}

pub fn retrigger(value: u32) -> String {
    match nibbles(value) {
        (_, 0) => "does nothing until the last digit says how often, in twelfths of a row".into(),
        (softer, every) => format!("strikes again every {every}/12 of a row, {} softer each time", percent(softer, 16)),
    }
}

pub fn cut(value: u32) -> String {
    match nibbles(value) {
        (0, after) => format!("ends the note after {after}/12 of the row"),
        (level, after) => format!("drops to {} of the level after {after}/12 of the row", percent(level, 15)),
    }
}

pub fn tempo(value: u32) -> String {
    format!("{} beats a minute from here on", ratio(value, STEPS_A_BPM))
}

/// On a track that does automate one, the editor gives the input's own name and value.
pub fn without_input(_: u32) -> String {
    "does nothing, since this track automates no input".into()
}
