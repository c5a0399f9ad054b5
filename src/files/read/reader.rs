//! The state of reading one file, and what it shares with the files that it refers to.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use crate::files::fault::{Fault, Faults};
use crate::files::yaml::{Checker, Node};
use crate::files::{Origin, paths};
use crate::modules::Audio;
use crate::song::Patch;

/// Reads one file.
pub struct FileReader<'a> {
    pub check: Checker,
    pub origin: &'a Origin,
    pub references: &'a mut References,
}

/// What a file and all the files that it refers to have in common.
#[derive(Default)]
pub struct References {
    /// The outermost file's, from which the paths of sounds are given.
    pub folder: PathBuf,
    /// The files being read, outermost first.
    pub chain: Vec<Origin>,
    /// `None` for one that has faults.
    pub patches: HashMap<Origin, Option<Patch>>,
    pub sounds: HashMap<PathBuf, Arc<Audio>>,
    pub sound_bytes: usize,
    pub warnings: Vec<Fault>,
    /// Every file that was asked for, whether or not it could be read.
    pub files: Vec<PathBuf>,
    /// Whether no file may be opened. `sounds` then holds all that there are, by their paths as written.
    pub is_self_contained: bool,
}

impl References {
    pub fn read<T>(
        &mut self,
        (check, root): (Checker, Node),
        origin: &Origin,
        read: impl FnOnce(&mut FileReader, &Node) -> T,
    ) -> Result<T, Faults> {
        if root.is_blank() {
            return Err(Faults(vec![check.fault_at(1, "the file is empty")]));
        }
        self.chain.push(origin.identity());
        let mut reader = FileReader { check, origin, references: self };
        let value = read(&mut reader, &root);
        let result = reader.check.finish(value);
        self.chain.pop();
        result
    }
}

impl FileReader<'_> {
    /// The file that a path in this file means. Either kind of slash will do.
    pub fn beside(&self, written: &str) -> PathBuf {
        paths::resolve(self.origin.folder(), written)
    }
}
