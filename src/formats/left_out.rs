//! Counts what an import or an export has no place for.

use std::collections::BTreeMap;
use std::path::Path;

use crate::files::{Fault, Faults};

/// How often each kind of thing was met.
#[derive(Default)]
pub struct LeftOut(BTreeMap<&'static str, usize>);

impl LeftOut {
    pub fn add(&mut self, what: &'static str) {
        *self.0.entry(what).or_default() += 1;
    }

    /// A line for each kind, as a warning about the file at `path`.
    pub fn remarks(&self, path: &Path) -> Vec<Fault> {
        self.0.iter().flat_map(|(what, count)| Faults::of_file(path, format!("left out: {what} ({count})")).0).collect()
    }
}
