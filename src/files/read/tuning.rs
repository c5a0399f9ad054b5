//! A song's tuning: from Scala files, as equal divisions, or in place.

use std::path::Path;

use super::reader::FileReader;
use crate::files::fault::{Faults, quoted};
use crate::files::scala::ReferenceUse;
use crate::files::yaml::{Fields, Node, Value};
use crate::files::{grid, scala, value};
use crate::modules::Measure;
use crate::song::{Key, Keymap, Pitch, Tuning, limits};

const A4: u8 = 69;

impl FileReader<'_> {
    pub(super) fn tuning(&mut self, node: &Node) -> Tuning {
        let faults = self.check.count();
        let fields = self.check.fields(node, &["name", "scale", "divisions", "period", "keymap", "reference"]);
        let mut tuning = match (fields.get("scale"), fields.get("divisions"), fields.get("period")) {
            (Some(_), Some(other), _) | (_, None, Some(other)) => {
                self.check.fault(other.line, "give either `scale`, or `divisions` and perhaps their `period`");
                None
            }
            (Some(scale), ..) => self.scale(scale, fields.get("keymap").or(fields.get("reference")).is_some()),
            (None, Some(divisions), period) => self.divisions(divisions, period),
            (None, None, None) => None,
        }
        .unwrap_or_default();
        if let Some(name) = fields.get("name").and_then(|node| self.check.name(node)) {
            tuning.name = name;
        }
        if let Some(keymap) = fields.get("keymap").and_then(|node| self.keymap(node)) {
            tuning.keymap = keymap;
        }
        if let Some(reference) = fields.get("reference") {
            self.reference(reference, &mut tuning.keymap);
        }
        if self.check.count() == faults {
            self.check.take(node.line, tuning.validate());
        }
        tuning
    }

    fn scale(&mut self, node: &Node, has_own_reference: bool) -> Option<Tuning> {
        let Value::List(items) = &node.value else {
            let reference = if has_own_reference { ReferenceUse::Ignore } else { ReferenceUse::Suggest };
            let loaded = self.scala_file(node, |text, path| scala::scale_with_remarks(text, path, reference))?;
            self.references.warnings.extend(loaded.warnings);
            return Some(loaded.value);
        };
        self.check.refuse_decimal_commas(items)?;
        let scale = items.iter().filter_map(|item| self.check.parse(item, parse_pitch)).collect();
        Some(Tuning { scale, ..Tuning::default() })
    }

    fn divisions(&mut self, divisions: &Node, period: Option<&Node>) -> Option<Tuning> {
        let steps = self.check.integer(divisions, "divisions", 1..=limits::SCALE_DEGREES as u32)?;
        let Some(period) = period else { return Some(Tuning::equal(steps)) };
        let period = self.check.parse(period, parse_pitch)?;
        let within =
            (1..steps).map(|step| Pitch::Cents(1200.0 * period.octaves() * f64::from(step) / f64::from(steps)));
        Some(Tuning { scale: within.chain([period]).collect(), ..Tuning::default() })
    }

    fn keymap(&mut self, node: &Node) -> Option<Keymap> {
        if node.as_text().is_some() {
            return self.scala_file(node, scala::parse_keymap);
        }
        let fields = self.check.fields(node, &["first", "last", "middle", "period", "degrees"]);
        let plain = Keymap::default();
        let middle = self.key(&fields, "middle").unwrap_or(plain.middle);
        let degrees = fields.get("degrees").map(|node| self.check.list(node)).unwrap_or_default();
        Some(Keymap {
            first: self.key(&fields, "first").unwrap_or(plain.first),
            last: self.key(&fields, "last").unwrap_or(plain.last),
            middle,
            period: fields
                .get("period")
                .and_then(|node| self.check.parse(node, scala::parse_degree))
                .flatten()
                .unwrap_or(0),
            degrees: degrees.iter().filter_map(|node| self.check.parse(node, scala::parse_degree)).collect(),
            ..plain
        })
    }

    /// A frequency alone is that of A-4.
    fn reference(&mut self, node: &Node, keymap: &mut Keymap) {
        let (key, frequency) = if node.as_text().is_some() {
            (None, Some(node))
        } else {
            let fields = self.check.fields(node, &["note", "freq"]);
            if fields.get("freq").is_none() {
                self.check.fault(node.line, "the reference needs a frequency, as in `{ note: A-4, freq: 432 Hz }`");
            }
            (self.key(&fields, "note"), fields.get("freq"))
        };
        let hertz = |text: &str| value::parse_within(text, "the reference", Measure::Hertz, limits::REFERENCE_HERTZ);
        if let Some(hertz) = frequency.and_then(|node| self.check.parse(node, hertz)) {
            (keymap.reference, keymap.reference_hz) = (key.unwrap_or(A4), hertz);
        }
    }

    /// A note's name or its MIDI number.
    fn key(&mut self, fields: &Fields, name: &str) -> Option<u8> {
        let parse = |text: &str| text.parse().ok().and_then(Key::new).map_or_else(|| grid::parse_key(text), Ok);
        self.check.parse(fields.get(name)?, parse).map(Key::number)
    }

    fn scala_file<T>(&mut self, node: &Node, parse: impl FnOnce(&str, &Path) -> Result<T, Faults>) -> Option<T> {
        let written = self.check.text(node)?.trim();
        let read = self.origin.beside(written).and_then(|origin| Ok((origin.text()?, origin)));
        let read = read.map_err(|cause| format!("cannot read {}: {cause}", quoted(written)));
        let (text, origin) = self.check.take(node.line, read)?;
        parse(&text, origin.path()).map_err(|faults| self.check.extend(faults)).ok()
    }
}

/// A ratio has a slash, and any other number is cents.
fn parse_pitch(text: &str) -> Result<Pitch, String> {
    let lower = text.to_lowercase();
    match lower.trim_end_matches("cents").trim_end().parse() {
        // Scala reads these as ratios, and nobody means so few cents.
        Ok(_) if text.parse::<u8>().is_ok_and(|whole| (1..10).contains(&whole)) => {
            Err(format!("`{text}` is ambiguous; write `{text}/1` for a ratio or `{text}.0` for cents"))
        }
        Ok(cents) => Pitch::Cents(cents).validate().map(|()| Pitch::Cents(cents)),
        Err(_) => scala::parse_pitch(text),
    }
}
