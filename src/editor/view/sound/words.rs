//! A sound's times, beats and slices in words.

use crate::document::counted;
use crate::files::zone_fields::key_text;
use crate::modules::Zone;

/// How many slices it has, and how they are played.
pub fn slices_text(zone: &Zone) -> String {
    let count = zone.slices().len();
    match zone.first_slice_key().filter(|key| *key <= 127) {
        _ if count == 0 => "No slices".into(),
        Some(first) => {
            let last = (usize::from(first) + count - 1).min(127) as u8;
            format!("{} on {}..{}, and by N01..N{count:02X}", counted(count, "slice"), key_text(first), key_text(last))
        }
        None => format!("{}, played by the effect N01..N{count:02X}", counted(count, "slice")),
    }
}

/// Such as `8 beats at 136.0 BPM`.
pub fn beats_text(zone: &Zone) -> String {
    let plural = if zone.beats == 1.0 { "" } else { "s" };
    format!("{} beat{plural} at {:.1} BPM", (zone.beats * 100.0).round() / 100.0, 60.0 * zone.beats / zone.seconds())
}

/// A time in a sound, to a millisecond, or to a hundredth of one within the first second.
pub fn position_text(frames: u32, rate: u32) -> String {
    match f64::from(frames) / f64::from(rate) {
        0.0 => "0".into(),
        seconds @ ..0.1 => format!("{:.2} ms", 1000.0 * seconds),
        seconds @ ..1.0 => format!("{:.1} ms", 1000.0 * seconds),
        seconds @ ..60.0 => format!("{seconds:.3} s"),
        seconds => format!("{}:{:06.3}", (seconds / 60.0).floor(), seconds % 60.0),
    }
}
