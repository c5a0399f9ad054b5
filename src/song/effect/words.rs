//! The longer explanations of the table's rows. Each says what one value does.

use super::unit::{
    FULL_LEVEL, RETRIGGER_KEEPS_ENVELOPES, RETRIGGER_ON_KEY, SAME_ENVELOPES, SLIDE_STEPS_A_SEMITONE, STEPS_A_BPM,
    STEPS_A_CYCLE, VIBRATO_STEPS_A_SEMITONE,
};

/// The high and the low digit of an `xy` effect.
pub fn nibbles(value: u32) -> (u32, u32) {
    (value >> 4 & 0xF, value & 0xF)
}

pub fn percent(part: u32, whole: u32) -> String {
    format!("{:.0}%", 100.0 * f64::from(part) / f64::from(whole))
}

/// To two decimals.
pub fn ratio(part: u32, whole: u32) -> f64 {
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

pub fn fine_slide(value: u32) -> String {
    format!("by {} steps at once; a step is a sixteenth of a semitone, or one period", ratio(value, 4))
}

pub fn tremor(value: u32) -> String {
    let (heard, silent) = nibbles(value);
    format!("heard for {} ticks and silent for {}, in turn", heard + 1, silent + 1)
}

pub fn retrigger_start(value: u32) -> String {
    let (manner, steps) = nibbles(value);
    let pitch = if manner & RETRIGGER_ON_KEY == 0 { "" } else { ", at the pitch of the key" };
    let envelopes = if manner & RETRIGGER_KEEPS_ENVELOPES == 0 { "" } else { ", and the envelopes go on" };
    format!("R first strikes after {steps} of its steps{pitch}{envelopes}")
}

pub fn envelopes(value: u32) -> String {
    match value {
        0 => "starts the note's envelopes again".into(),
        SAME_ENVELOPES => "a new note takes up its envelopes where the last one's were".into(),
        _ => format!("starts the note's envelopes again, {value} ticks in"),
    }
}

pub fn note_action(value: u32) -> String {
    let (notes, action) = nibbles(value);
    let notes = ["this note", "the track's earlier notes", "this note when the next one comes"].get(notes as usize);
    match (["cuts", "releases", "fades", "continues"].get(action as usize), notes) {
        (Some(action), Some(notes)) => format!("{action} {notes}"),
        _ => "does nothing, since x goes up to 2 and y up to 3".into(),
    }
}

pub fn wave_shape(value: u32) -> String {
    let (effect, shape) = nibbles(value);
    let wave = ["a sine", "a ramp", "a square", "random"][shape as usize % 4];
    let start = if shape & 4 == 0 { "" } else { ", and a new note does not restart it" };
    match (["vibrato", "tremolo", "panbrello"].get(effect as usize), value) {
        (Some(effect), _) => format!("the track's {effect} is {wave} from here on{start}"),
        (None, 0x30) => "the track's glides are even from here on".into(),
        (None, 0x31..0x40) => "the track's glides move by whole keys from here on".into(),
        _ => "does nothing, since x goes up to 3".into(),
    }
}

pub fn level(of: &str, value: u32) -> String {
    format!("the {of} at {} of its full level from here on", percent(value.min(FULL_LEVEL), FULL_LEVEL))
}

pub fn level_slide(moves: &str, value: u32) -> String {
    format!("{moves} level by {} over the row", percent(value, FULL_LEVEL))
}

pub fn pan_slide(side: &str, value: u32) -> String {
    format!("moves the track {} of the whole width to the {side} over the row", percent(value, 256))
}

pub fn panbrello(value: u32) -> String {
    match nibbles(value) {
        (0, depth) => format!("standing still, {} each way", percent(depth, 16)),
        (speed, depth) => format!("a cycle every {} ticks, {} each way", ratio(256, speed), percent(depth, 16)),
    }
}

pub fn surround(value: u32) -> String {
    if value == 0 { "ends the track's surround" } else { "centres the track and inverts its right side" }.into()
}

pub fn note_value(name: &str, value: u32) -> String {
    format!("sets note.{name} to {} from here on; any module can read it", percent(value.min(0x7F), 0x7F))
}

pub fn pattern_loop(value: u32) -> String {
    format!("plays the {} rows that end here {} times in all", (value >> 8) + 1, (value & 0xFF) + 1)
}
