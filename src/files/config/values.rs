//! The settings' values that take more than a line to read.

use crate::files::fault::quoted;
use crate::files::limits::MEGABYTE;
use crate::files::piano::Piano;
use crate::files::yaml::{Checker, Node, Value};

/// The bytes in `800 MB` or `1.5 GB`.
pub fn memory_size(text: &str) -> Result<usize, String> {
    let lower = text.to_lowercase();
    let (number, unit) = lower.split_at(lower.find(char::is_alphabetic).unwrap_or(lower.len()));
    let megabytes = match (number.trim().parse::<f64>(), unit) {
        (Ok(number), "m" | "mb" | "mib") => Some(number),
        (Ok(number), "g" | "gb" | "gib") => Some(number * 1024.0),
        _ => None,
    };
    let bytes = megabytes.filter(|it| (1.0..=1024.0 * 1024.0).contains(it)).map(|it| (it * MEGABYTE as f64) as usize);
    // So that twice the limit can be counted on a 32-bit system.
    bytes
        .map(|bytes| bytes.min(usize::MAX / 4))
        .ok_or_else(|| format!("sound_memory: {} is no size from 1 MB to 1024 GB, such as `2 GB`", quoted(text)))
}

pub fn own_piano(node: &Node, layout: &Piano, checker: &mut Checker) -> Option<Piano> {
    let fields = checker.fields(node, &["lower", "upper", "off"]);
    let mut row = |name: &str, counts: std::ops::RangeInclusive<usize>, default: &[char]| {
        fields.get(name).map_or(Some(default.to_vec()), |node| {
            checker.parse(node, |text| {
                let letters: Vec<_> = text.to_lowercase().chars().filter(|letter| !letter.is_whitespace()).collect();
                let wanted = if counts.start() == counts.end() {
                    counts.end().to_string()
                } else {
                    format!("at most {}", counts.end())
                };
                counts
                    .contains(&letters.len())
                    .then_some(letters)
                    .ok_or_else(|| format!("`{name}` takes {wanted} characters"))
            })
        })
    };
    let (lower, upper, off) =
        (row("lower", 12..=12, &layout.lower), row("upper", 0..=17, &layout.upper), row("off", 1..=1, &[layout.off]));
    let piano = Piano { lower: lower?, upper: upper?, off: off?[0] };
    let letters: Vec<_> = piano.letters().chain([piano.off]).collect();
    let twice = letters.iter().enumerate().find(|(index, letter)| letters[..*index].contains(letter));
    checker.take(
        node.line,
        twice.map_or(Ok(piano), |(_, letter)| Err(format!("{} is on the piano twice", quoted(&letter.to_string())))),
    )
}

/// A list of them, one alone, or nothing.
pub fn names(node: &Node, checker: &mut Checker) -> Vec<String> {
    let nodes = match &node.value {
        Value::List(nodes) => nodes,
        _ if node.as_text() == Some("") => &[][..],
        _ => std::slice::from_ref(node),
    };
    nodes.iter().filter_map(|node| checker.name(node)).collect()
}
