//! The mixer's values as its narrow columns show them.

use crate::files::value::decibels;
use crate::song::edit::mixer::{Insert, Strip, Strips};
use crate::song::{GraphRef, Song};

/// A factor in dB, without the unit. One that inverts the sound has an `i` before it.
pub fn amount_text(amount: f64) -> String {
    let (level, sign) = ((decibels(amount) * 10.0).round() / 10.0, if amount < 0.0 { "i" } else { "" });
    match level {
        _ if amount == 0.0 => "off".into(),
        0.0 => format!("{sign}0"),
        _ => format!("{sign}{level:+}"),
    }
}

pub fn pan_text(pan: f64) -> String {
    match (pan * 100.0).round() {
        0.0 => "C".into(),
        percent => format!("{}{}", if percent < 0.0 { 'L' } else { 'R' }, percent.abs()),
    }
}

/// Its name, and the strips that feed its side-chain.
pub fn insert_label(insert: &Insert, strip: &Strip, strips: &Strips, song: &Song) -> String {
    let pipes = strip.side_chains.iter().map(|pipe| &song.mix.pipes[*pipe]);
    let own = pipes.filter(|pipe| insert.site.graph == GraphRef::Mix && pipe.to.module == insert.name);
    let keys = own.filter_map(|pipe| Some(&strips.all[strips.holding(&pipe.from.module)?].name));
    keys.fold(insert.name.clone(), |label, key| format!("{label}←{key}"))
}
