//! Scala's scales (`.scl`) and keyboard maps (`.kbm`), and Ableton's scales (`.ascl`).

mod ableton;

use std::path::Path;

pub use self::ableton::ReferenceUse;
use super::fault::{Faults, Loaded, quoted};
use super::has_extension;
use super::names::clean;
use super::text::{normalize, read_text};
use super::yaml::Checker;
use crate::song::{Keymap, Pitch, Tuning, limits};

pub const SCALE_FILES: &[&str] = &["scl", ableton::EXTENSION];
pub const KEYMAP_FILES: &[&str] = &["kbm"];
/// Degree 0, which no file lists. It is all that a scale of no notes has.
const UNISON: Pitch = Pitch::Ratio(1, 1);

pub fn is_scala(path: &Path) -> bool {
    has_extension(path, SCALE_FILES) || has_extension(path, KEYMAP_FILES)
}

/// Loads a scale, with degree 0 on C-4.
pub fn load_scale(path: &Path) -> Result<Loaded<Tuning>, Faults> {
    scale_with_remarks(&read_text(path)?, path, ReferenceUse::Follow)
}

/// A scale, and what its user should know.
pub fn scale_with_remarks(text: &str, path: &Path, reference: ReferenceUse) -> Result<Loaded<Tuning>, Faults> {
    let mut tuning = parse_scale(text, path)?;
    let is_unison = tuning.scale == [UNISON];
    let remarks = [
        is_unison.then(|| "the scale holds only 1/1, so every key has the same pitch".to_owned()),
        ableton::use_reference(&normalize(text), path, reference, &mut tuning),
    ];
    let warnings = remarks.into_iter().flatten().flat_map(|remark| Faults::of_file(path, remark).0).collect();
    Ok(Loaded { value: tuning, warnings })
}

pub fn load_keymap(path: &Path) -> Result<Keymap, Faults> {
    parse_keymap(&read_text(path)?, path)
}

pub fn parse_scale(text: &str, path: &Path) -> Result<Tuning, Faults> {
    let text = normalize(text);
    let mut lines = Lines::new(&text, path);
    let name = lines.description();
    let count = lines.value("the number of notes", parse_count);
    let (is_counted, count) = (count.is_some(), count.unwrap_or(0));
    let mut scale = if count == 0 { vec![UNISON] } else { Vec::new() };
    for index in 0..count {
        if lines.is_at_end() {
            lines.fault(format!("the scale ends after {index} of its {count} notes"));
            break;
        }
        scale.extend(lines.value("a note", parse_note));
    }
    if is_counted && !lines.is_at_end() && parse_pitch(lines.rest[lines.at].1).is_ok() {
        lines.at += 1;
        lines.fault(format!("the scale has more notes than the {count} that it states"));
    }
    lines.check.finish(Tuning { name, scale, keymap: Keymap::default() })
}

pub fn parse_keymap(text: &str, path: &Path) -> Result<Keymap, Faults> {
    let text = normalize(text);
    let mut lines = Lines::new(&text, path);
    let keymap = read_keymap(&mut lines).unwrap_or_default();
    if let Err(cause) = (Tuning { keymap: keymap.clone(), ..Tuning::default() }).validate() {
        lines.fault(cause);
    }
    lines.check.finish(keymap)
}

fn read_keymap(lines: &mut Lines) -> Option<Keymap> {
    let size = lines.value("the size of the map", parse_count)?;
    let key = |text: &str| {
        let key = first_word(text).parse().ok().filter(|key| *key < 128_u8);
        key.ok_or_else(|| format!("{} is not a MIDI key, 0 to 127", quoted(text)))
    };
    let frequency = |text: &str| {
        let hertz = first_word(text).trim_end_matches(['H', 'h', 'Z', 'z']).parse().ok();
        hertz
            .filter(|hertz| limits::REFERENCE_HERTZ.contains(hertz))
            .ok_or_else(|| format!("{} is not a frequency", quoted(text)))
    };
    let mut keymap = Keymap {
        first: lines.value("the first key", key)?,
        last: lines.value("the last key", key)?,
        middle: lines.value("the middle key", key)?,
        reference: lines.value("the reference key", key)?,
        reference_hz: lines.value("the reference frequency", frequency)?,
        period: lines.value("the degree of the octave", parse_degree)?.unwrap_or(0),
        degrees: Vec::new(),
    };
    for _ in 0..size {
        // Unmapped keys at the end may be left out.
        keymap.degrees.push(if lines.is_at_end() { None } else { lines.value("a degree", parse_degree)? });
    }
    Some(keymap)
}

/// A line of a scale. Whatever follows the pitch is a remark, unless it makes one longer number of it, as in `7\12`.
fn parse_note(line: &str) -> Result<Pitch, String> {
    parse_pitch(line).or_else(|refusal| {
        let is_numeric = |letter: char| letter.is_ascii_digit() || "./".contains(letter);
        let line = without_spaces_at_slashes(line);
        let word = first_word(&line);
        let remark = word.trim_start_matches(['-', '+']).trim_start_matches(is_numeric);
        let after_mark = remark.strip_prefix([',', '\\', '^', '*', ':', '-', '+', 'e', 'E']).unwrap_or_default();
        let digits = after_mark.trim_end_matches("cents").trim_end_matches('c');
        if !digits.is_empty() && digits.chars().all(is_numeric) {
            return Err(refusal);
        }
        parse_pitch(&word[..word.len() - remark.len()]).map_err(|_| refusal)
    })
}

fn without_spaces_at_slashes(text: &str) -> String {
    text.split('/').map(str::trim).collect::<Vec<_>>().join("/")
}

/// Cents if it has a point, else a ratio. Words after it are a remark.
pub fn parse_pitch(text: &str) -> Result<Pitch, String> {
    let joined = without_spaces_at_slashes(text);
    let word = first_word(&joined).trim_end_matches(|letter: char| letter.is_alphabetic());
    let pitch = if word.contains(',') {
        return Err(format!("{} has a decimal comma; write a point", quoted(word)));
    } else if word.contains('.') {
        word.parse().ok().map(Pitch::Cents)
    } else {
        let (upper, lower) = word.split_once('/').unwrap_or((word, "1"));
        let whole = |text: &str| text.parse::<f64>().ok().filter(|number| *number >= 1.0);
        match (upper.parse(), lower.parse()) {
            (Ok(upper @ 1..), Ok(lower @ 1..)) => Some(Pitch::Ratio(upper, lower)),
            // Some ratios outgrow 64 bits.
            _ => whole(upper).zip(whole(lower)).map(|(upper, lower)| Pitch::Cents(1200.0 * (upper / lower).log2())),
        }
    };
    let pitch =
        pitch.ok_or_else(|| format!("{} is neither cents, as in `701.955`, nor a ratio, as in `3/2`", quoted(text)))?;
    pitch.validate().map(|()| pitch)
}

/// `None` for `x`, a key that is not mapped.
pub fn parse_degree(text: &str) -> Result<Option<i32>, String> {
    let word = first_word(text);
    if word.eq_ignore_ascii_case("x") {
        return Ok(None);
    }
    let degree = word.parse().ok().filter(|degree| limits::DEGREE.contains(degree));
    degree.map(Some).ok_or_else(|| format!("{} is neither a degree of the scale nor `x`", quoted(text)))
}

fn parse_count(text: &str) -> Result<usize, String> {
    let count = first_word(text).parse().ok().filter(|count| *count <= limits::SCALE_DEGREES);
    count.ok_or_else(|| format!("{} is not a count from 0 to {}", quoted(text), limits::SCALE_DEGREES))
}

fn first_word(text: &str) -> &str {
    text.trim_start().split(|letter: char| letter.is_whitespace() || letter == '!').next().unwrap_or_default()
}

/// The lines that are neither comments nor blank, with their numbers.
struct Lines<'a> {
    rest: Vec<(u32, &'a str)>,
    at: usize,
    check: Checker,
}

impl<'a> Lines<'a> {
    fn new(text: &'a str, path: &Path) -> Self {
        let lines =
            (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with('!'));
        Self { rest: lines.take(limits::SCALE_DEGREES + 16).collect(), at: 0, check: Checker::new(path) }
    }

    /// A scale's first line describes it, and may be blank. So it is absent if the first line counts the rest.
    fn description(&mut self) -> String {
        let count = |index: usize| self.rest.get(index).and_then(|(_, line)| parse_count(line).ok());
        let pitches_from =
            |index| self.rest.iter().skip(index).take_while(|(_, line)| parse_note(line).is_ok()).count();
        let is_bare = self.rest.first().is_some_and(|(_, line)| line.parse::<usize>().is_ok());
        let is_counted_by_second = count(1) == Some(pitches_from(2));
        if self.is_at_end()
            || (!is_counted_by_second
                && (is_bare || count(0).is_some_and(|count| count > 0 && count == pitches_from(1))))
        {
            return String::new();
        }
        self.at = 1;
        clean(self.rest[0].1).into()
    }

    fn is_at_end(&self) -> bool {
        self.at >= self.rest.len()
    }

    fn value<T>(&mut self, what: &str, parse: impl FnOnce(&str) -> Result<T, String>) -> Option<T> {
        let Some(&(line, text)) = self.rest.get(self.at) else {
            self.fault(format!("the file ends before {what}"));
            return None;
        };
        self.at += 1;
        self.check.take(line, parse(text))
    }

    /// At the line that was read last.
    fn fault(&mut self, cause: String) {
        self.check.fault(self.rest[..self.at].last().map_or(1, |(line, _)| *line), cause);
    }
}
