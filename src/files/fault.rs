//! What is wrong with a file, and where.

use std::fmt;
use std::path::Path;

use super::printable::printable;

/// One thing that is wrong. It displays as `file:line: cause`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fault {
    /// In a remark, this may end with a line: see [`Fault::into_remark`].
    pub file: String,
    /// Counted from 1. `None` if the fault is the whole file's.
    pub line: Option<u32>,
    pub cause: String,
}

/// Everything that is wrong, a line each. Never empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Faults(pub Vec<Fault>);

/// What a file held.
#[derive(Clone, Debug)]
pub struct Loaded<T> {
    pub value: T,
    /// The sound files that could not be read, whose modules are silent and keep the reference.
    /// Or, with no line, remarks, such as what an import left out.
    pub warnings: Vec<Fault>,
}

impl Fault {
    /// It reads the same, but as a warning it stops nothing.
    pub fn into_remark(self) -> Self {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        Self { file: self.file + &line, line: None, cause: self.cause }
    }
}

impl Faults {
    pub fn of_file(path: &Path, cause: impl fmt::Display) -> Self {
        Self(vec![Fault { file: path.display().to_string(), line: None, cause: cause.to_string() }])
    }

    pub fn of_io(path: &Path, error: &std::io::Error) -> Self {
        Self::of_file(path, io_cause(error))
    }

    /// One line, for where there is no room for all: the first fault, and how many follow.
    pub fn summary(&self) -> String {
        match self.0.as_slice() {
            [] => String::new(),
            [only] => only.to_string(),
            [first, rest @ ..] => format!("{first} (and {} more)", rest.len()),
        }
    }
}

impl<T> Loaded<T> {
    /// The value, unless a sound that it refers to is missing.
    pub fn complete(self) -> Result<T, Faults> {
        if self.warnings.iter().all(|warning| warning.line.is_none()) {
            Ok(self.value)
        } else {
            Err(Faults(self.warnings))
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        write!(f, "{}{line}: {}", printable(&self.file), printable(&self.cause))
    }
}

impl fmt::Display for Faults {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<_> = self.0.iter().map(Fault::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for Faults {}

/// The system's words for an error, without its number.
pub fn io_cause(error: &std::io::Error) -> String {
    // Windows has several sentences for this, in the user's language.
    if error.kind() == std::io::ErrorKind::NotFound && error.raw_os_error().is_some() {
        return "no such file or directory".into();
    }
    let text = error.to_string();
    let words = text.split(" (os error").next().unwrap_or_default().trim_end_matches('.');
    let mut letters = words.chars();
    letters.next().map(|first| first.to_lowercase().chain(letters).collect()).unwrap_or_default()
}

/// A user's text in backquotes, cut short if it is long.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// Says that `name` is no known `what`, and gives the nearest of `known`.
pub fn unknown<'a>(what: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    format!("unknown {what} {}{}", quoted(name), suggestion(name, known))
}

/// The nearest of `known`, and all of them if they are few and none is near. It starts with `; `.
pub fn suggestion<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    const FEW: usize = 12;
    let name: String = name.to_lowercase().chars().take(64).collect();
    let known: Vec<_> = known.into_iter().collect();
    let likeness = |other: &str| {
        let other = other.to_lowercase();
        let shares_start = name.starts_with(&other) || other.starts_with(&name);
        strsim::normalized_damerau_levenshtein(&name, &other) + if shares_start { 0.4 } else { 0.0 }
    };
    let scored = known.iter().rev().map(|other| (likeness(other), other));
    match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
        None => String::new(),
        Some((likeness, nearest)) if likeness >= 0.5 || known.len() > FEW => {
            format!("; did you mean {}?", quoted(nearest))
        }
        Some(_) => format!("; expected {}", one_of(&known)),
    }
}

fn one_of(names: &[&str]) -> String {
    let names: Vec<_> = names.iter().map(|name| quoted(name)).collect();
    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_gets_the_nearest_name_and_a_wild_guess_gets_them_all() {
        let known = ["cutoff", "q", "in"];
        assert_eq!(unknown("input", "cutof", known), "unknown input `cutof`; did you mean `cutoff`?");
        assert_eq!(unknown("input", "level", known), "unknown input `level`; expected `cutoff`, `q` or `in`");
    }

    #[test]
    fn no_escape_sequence_survives_in_a_fault() {
        let fault = Fault { file: "a\x1b[2J.yaml".into(), line: Some(3), cause: "b\x07".into() };
        assert_eq!(fault.to_string(), "a\u{FFFD}[2J.yaml:3: b\u{FFFD}");
    }
}
