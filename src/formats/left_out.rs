//! Counts what an import or an export has no place for.

use std::collections::BTreeMap;
use std::path::Path;

use crate::files::{Fault, Faults};

/// How often each kind of thing was met.
#[derive(Clone, Default)]
pub struct LeftOut {
    counts: BTreeMap<&'static str, usize>,
    remarks: Vec<String>,
}

impl LeftOut {
    pub fn add(&mut self, what: &'static str) {
        *self.counts.entry(what).or_default() += 1;
    }

    /// Something else that the user should know, in a line of its own.
    pub fn remark(&mut self, text: String) {
        self.remarks.push(text);
    }

    pub fn extend(&mut self, other: Self) {
        other.counts.into_iter().for_each(|(what, count)| *self.counts.entry(what).or_default() += count);
        self.remarks.extend(other.remarks);
    }

    /// A line for each kind, as a warning about the file at `path`.
    pub fn remarks(&self, path: &Path) -> Vec<Fault> {
        let counted = self.counts.iter().map(|(what, count)| format!("left out: {what} ({count})"));
        self.remarks.iter().cloned().chain(counted).flat_map(|line| Faults::of_file(path, line).0).collect()
    }
}
