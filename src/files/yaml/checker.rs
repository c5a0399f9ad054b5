//! Reads a tree as what it should be, and collects every fault with its line.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;
use std::path::Path;

use super::{MapEntry, Node, Value, parse};
use crate::files::FORMAT;
use crate::files::fault::{Fault, Faults, quoted, unknown};
use crate::files::limits::FAULTS;
use crate::files::names::clean;

/// A method that meets a fault notes it and returns `None` or nothing, so that reading goes on.
pub struct Checker {
    file: String,
    faults: Vec<Fault>,
}

/// The entries of a map whose keys are known.
pub struct Fields<'a>(Vec<(&'a str, &'a Node)>);

impl<'a> Fields<'a> {
    /// Those of `keys` that a map has, whatever else it holds.
    pub fn of(node: &'a Node, keys: &[&'a str]) -> Self {
        Self(keys.iter().filter_map(|&key| Some((key, node.get(key)?))).collect())
    }

    /// By the key as it was given to [`Checker::fields`].
    pub fn get(&self, key: &str) -> Option<&'a Node> {
        self.0.iter().find(|(known, _)| *known == key).map(|(_, node)| *node)
    }
}

impl Checker {
    /// For a file that is not YAML.
    pub fn new(path: &Path) -> Self {
        Self { file: path.display().to_string(), faults: Vec::new() }
    }

    /// Parses the text of a file, and refuses one whose `format` is not this program's.
    pub fn open(text: &str, path: &Path) -> Result<(Self, Node), Faults> {
        let mut checker = Self::new(path);
        let root = parse::parse(text).map_err(|faults| {
            Faults(faults.into_iter().map(|(line, cause)| checker.fault_at(line, cause)).collect())
        })?;
        if let Some(node) = root.get("format") {
            checker.parse(node, |text| match text.parse::<f64>() {
                Ok(format) if (1..=FORMAT).any(|known| format == f64::from(known)) => Ok(()),
                Ok(format) if format > f64::from(FORMAT) => {
                    Err(format!("format {text} is newer than this Pintrack, which reads format {FORMAT}; upgrade it"))
                }
                _ => Err(format!("unknown format {}; write `format: {FORMAT}`", quoted(text))),
            });
        }
        if checker.faults.is_empty() { Ok((checker, root)) } else { Err(Faults(checker.faults)) }
    }

    /// The value if nothing was wrong, or else the faults: this file's by line, then those of others.
    pub fn finish<T>(mut self, value: T) -> Result<T, Faults> {
        if self.faults.is_empty() {
            return Ok(value);
        }
        let stopped = self.is_full();
        let mut seen = HashSet::new();
        self.faults.retain(|fault| seen.insert(fault.clone()));
        self.faults.sort_by_key(|fault| if fault.file == self.file { fault.line } else { Some(u32::MAX) });
        if stopped {
            self.faults.push(Fault { file: self.file, line: None, cause: format!("stopped after {FAULTS} faults") });
        }
        Err(Faults(self.faults))
    }

    /// A fault in this file, not yet noted.
    pub fn fault_at(&self, line: u32, cause: impl Into<String>) -> Fault {
        Fault { file: self.file.clone(), line: Some(line), cause: cause.into() }
    }

    pub fn fault(&mut self, line: u32, cause: impl Into<String>) {
        self.extend(Faults(vec![self.fault_at(line, cause)]));
    }

    /// Notes the faults of a file that this one refers to.
    pub fn extend(&mut self, faults: Faults) {
        self.faults.extend(faults.0.into_iter().take(FAULTS - self.faults.len()));
    }

    pub fn count(&self) -> usize {
        self.faults.len()
    }

    /// Whether so much is wrong that reading on is of no use.
    pub fn is_full(&self) -> bool {
        self.faults.len() >= FAULTS
    }

    pub fn take<T>(&mut self, line: u32, result: Result<T, String>) -> Option<T> {
        result.map_err(|cause| self.fault(line, cause)).ok()
    }

    pub fn text<'a>(&mut self, node: &'a Node) -> Option<&'a str> {
        if node.as_text().is_none() {
            self.fault(node.line, "expected one value here, not a list or a map; put text in quotes");
        }
        node.as_text().filter(|_| !self.is_full())
    }

    /// Text that will be shown.
    pub fn name(&mut self, node: &Node) -> Option<String> {
        self.text(node).map(|text| clean(text).into())
    }

    pub fn parse<T>(&mut self, node: &Node, parse: impl FnOnce(&str) -> Result<T, String>) -> Option<T> {
        let result = parse(self.text(node)?.trim());
        self.take(node.line, result)
    }

    pub fn flag(&mut self, node: &Node) -> Option<bool> {
        self.parse(node, |text| match text.to_lowercase().as_str() {
            "true" | "yes" | "on" => Ok(true),
            "false" | "no" | "off" => Ok(false),
            _ => Err(format!("expected `true` or `false`, not {}", quoted(text))),
        })
    }

    /// One of the `named` words, in any letter case.
    pub fn choice<T: Copy>(&mut self, node: &Node, what: &str, named: &[(&str, T)]) -> Option<T> {
        self.parse(node, |text| {
            let found = named.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
            found.map(|(_, value)| *value).ok_or_else(|| unknown(what, text, named.iter().map(|(name, _)| *name)))
        })
    }

    pub fn integer(&mut self, node: &Node, what: &str, range: RangeInclusive<u32>) -> Option<u32> {
        self.parse(node, |text| {
            let number = text.parse::<f64>().ok().filter(|number| number.fract() == 0.0 && *number >= 0.0);
            number.map(|number| number as u32).filter(|number| range.contains(number)).ok_or_else(|| {
                format!("{what} must be a whole number from {} to {}, not {}", range.start(), range.end(), quoted(text))
            })
        })
    }

    pub fn list<'a>(&mut self, node: &'a Node) -> &'a [Node] {
        match &node.value {
            Value::List(items) => return items,
            _ if node.is_blank() => {}
            _ => self.fault(node.line, "expected a list here: `[a, b]`, or lines that start with `- `"),
        }
        &[]
    }

    /// A list of at most `most` of `what`. Of a longer one it gives nothing.
    pub fn bounded_list<'a>(&mut self, node: &'a Node, what: &str, most: usize) -> &'a [Node] {
        let items = self.list(node);
        let Some(extra) = items.get(most) else { return items };
        self.fault(extra.line, format!("{} {what} are more than the limit of {most}", items.len()));
        &[]
    }

    /// Refuses a list of numbers such as `[1, 0,5]`, in which only some commas have a space after them.
    pub fn refuse_decimal_commas(&mut self, items: &[Node]) -> Option<()> {
        let touches = |[before, after]: &[Node; 2]| {
            after.line == before.line && after.column == before.column + before.as_text().map_or(0, str::len) as u32 + 1
        };
        let is_decimal = |[before, after]: &&[Node; 2]| {
            before.as_text().is_some_and(|whole| whole.parse::<i64>().is_ok())
                && after
                    .as_text()
                    .is_some_and(|rest| rest.starts_with(|letter: char| letter.is_ascii_digit()) && !rest.contains('.'))
        };
        let split = items.array_windows().filter(|pair| touches(pair)).find(is_decimal);
        let Some([before, after]) = split.filter(|_| !items.array_windows().all(touches)) else { return Some(()) };
        self.fault(after.line, decimal_comma(before.as_text()?, after.as_text()?));
        None
    }

    /// The entries of a map whose keys are the user's, each key once.
    pub fn entries<'a>(&mut self, node: &'a Node) -> Vec<&'a MapEntry> {
        let Value::Map(entries) = &node.value else {
            if !node.is_blank() {
                self.fault(node.line, "expected `key: value` entries here");
            }
            return Vec::new();
        };
        let mut lines = HashMap::new();
        let mut kept: Vec<&MapEntry> = Vec::new();
        for entry in entries {
            if let Some(whole) = kept.last().and_then(|before| split_by_comma(before, entry)) {
                self.fault(entry.line, decimal_comma(whole, &entry.key));
                kept.pop();
            } else if let Some(first) = lines.insert(&entry.key, entry.line) {
                self.fault(entry.line, repeated(&entry.key, first));
            } else {
                kept.push(entry);
            }
        }
        kept
    }

    /// The entries of a map that may have the `known` keys, in any letter case.
    pub fn fields<'a>(&mut self, node: &'a Node, known: &[&'a str]) -> Fields<'a> {
        let mut fields = Fields(Vec::new());
        for entry in self.entries(node) {
            let exact = known.iter().find(|key| **key == entry.key);
            match exact.or_else(|| known.iter().find(|key| key.eq_ignore_ascii_case(&entry.key))) {
                Some(key) => match fields.get(key) {
                    Some(first) => self.fault(entry.line, repeated(key, first.line)),
                    None => fields.0.push((key, &entry.value)),
                },
                None if self.is_full() => break,
                None if entry.key.contains(':') => {
                    self.fault(entry.line, format!("{} needs a space after its colon", quoted(&entry.key)));
                }
                None => self.fault(entry.line, unknown("key", &entry.key, known.iter().copied())),
            }
        }
        fields
    }
}

fn decimal_comma(whole: &str, rest: &str) -> String {
    format!(
        "a decimal comma splits {}; write {}",
        quoted(&format!("{whole},{rest}")),
        quoted(&format!("{whole}.{rest}"))
    )
}

fn repeated(key: &str, first_line: u32) -> String {
    format!("duplicate key {}; it is already on line {first_line}", quoted(key))
}

/// In `{ q: 0,7 }` the comma ends an entry, and `7` is a key with no value. This finds the `0`.
fn split_by_comma<'a>(before: &'a MapEntry, entry: &MapEntry) -> Option<&'a str> {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let is_rest =
        entry.key.starts_with(is_digit) && entry.value.as_text() == Some("") && entry.line == before.value.line;
    before.value.as_text().filter(|whole| is_rest && whole.ends_with(is_digit))
}
