//! The reference pitch that Ableton's scales state in a comment: `! @ABL REFERENCE_PITCH octave degree hertz`.

use std::path::Path;

use crate::dsp::MIDDLE_C_HZ;
use crate::files::{has_extension, quoted};
use crate::song::{Key, Keymap, Tuning, limits};

pub const EXTENSION: &str = "ascl";

/// What to do with the reference pitch in a scale's file.
#[derive(Clone, Copy, PartialEq)]
pub enum ReferenceUse {
    Follow,
    /// For a song that names the file: in format 1, only the song itself can move its pitch.
    Suggest,
    /// For a song that states a keymap or a reference.
    Ignore,
}

/// Says what became of the reference pitch, if the file has one.
pub fn use_reference(text: &str, path: &Path, usage: ReferenceUse, tuning: &mut Tuning) -> Option<String> {
    let stated = text.lines().rev().find_map(|line| {
        let directive = line.trim().strip_prefix('!')?.trim_start().strip_prefix("@ABL")?;
        directive.trim_start().strip_prefix("REFERENCE_PITCH").map(str::trim)
    })?;
    let unused = |cause: &str| format!("its reference pitch, {}, is not used: {cause}", quoted(stated));
    Some(match keymap(stated, tuning) {
        _ if usage == ReferenceUse::Ignore => unused("the song states a keymap or a reference"),
        _ if !has_extension(path, &[EXTENSION]) => unused("the file's name does not end in .ascl"),
        None => unused(&format!("write an octave, a degree from 0 to {} and a frequency", tuning.scale.len() - 1)),
        Some((key, keymap)) => {
            let hertz = (keymap.reference_hz * 1e3).round() / 1e3;
            if usage == ReferenceUse::Suggest {
                unused(&format!("to follow it, add `reference: {{ note: {key}, freq: {hertz} }}` to the song's tuning"))
            } else {
                tuning.keymap = keymap;
                format!("its reference pitch puts {key} at {hertz} Hz")
            }
        }
    })
}

/// Degree 0 stays on C-4, in whichever repeat of the scale is nearest to middle C. The stated octave is only a name,
/// and files differ in it: middle C is in 3 or in 4.
fn keymap(stated: &str, tuning: &Tuning) -> Option<(Key, Keymap)> {
    let mut words = stated.split_whitespace().map(|word| word.trim_matches('"'));
    let _octave: i32 = words.next()?.parse().ok()?;
    let degree = words.next()?.parse::<usize>().ok().filter(|degree| *degree < tuning.scale.len())?;
    let hertz = words.next()?.parse().ok().filter(|hertz| limits::REFERENCE_HERTZ.contains(hertz))?;
    let root: f64 = hertz / degree.checked_sub(1).map_or(0.0, |index| tuning.scale[index].octaves()).exp2();
    let period = tuning.scale.last()?.octaves();
    let repeats = Some(((root / MIDDLE_C_HZ).log2() / period).round()).filter(|it| it.is_finite()).unwrap_or(0.0);
    let number = f64::from(Key::MIDDLE_C.number()) + degree as f64 + repeats * tuning.scale.len() as f64;
    // In a large scale, the stated degree may lie beyond the keys.
    let on_c4 = (Key::MIDDLE_C, root / (repeats * period).exp2());
    let (key, reference_hz) = Key::new(number as i32).map_or(on_c4, |key| (key, hertz));
    let keymap = Keymap { reference: key.number(), reference_hz, ..Keymap::default() };
    limits::REFERENCE_HERTZ.contains(&reference_hz).then_some((key, keymap))
}
