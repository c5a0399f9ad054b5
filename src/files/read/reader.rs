//! The state of reading one file, and what it shares with the files that it refers to.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use crate::files::fault::{Fault, Faults};
use crate::files::limits::FAULTS;
use crate::files::multisample::Bank;
use crate::files::yaml::{Checker, Node};
use crate::files::{Origin, SoundLoading};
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
    /// `None` for one that has faults.
    pub banks: HashMap<Origin, Option<OpenBank>>,
    pub sounds: HashMap<Origin, Result<Arc<Audio>, Unread>>,
    pub loading: SoundLoading,
    pub sound_bytes: usize,
    pub warnings: Vec<Fault>,
    /// How many of them [`FileReader::remark`] has made.
    pub remarks: usize,
    /// Every file that was asked for, whether or not it could be read.
    pub files: Vec<PathBuf>,
    /// Whether no file may be opened. `included` then holds all the sounds that there are, by their paths as written.
    pub is_self_contained: bool,
    pub included: HashMap<PathBuf, Arc<Audio>>,
}

/// A bank is opened once, and each of its presets is read once.
pub struct OpenBank {
    pub bank: Bank,
    /// By the preset's position. `None` for one that has faults.
    pub patches: HashMap<usize, Option<Patch>>,
}

/// Why a sound has no audio.
#[derive(Clone)]
pub enum Unread {
    /// It is past the budget of a quick reading.
    Skipped,
    /// The song opens without it.
    Missing(String),
    /// The song does not open.
    Refused(String),
}

impl FileReader<'_> {
    /// Tells of something on a line that does not work as it is written, though the rest of the song does.
    pub fn remark(&mut self, line: u32, cause: String) {
        let cause = match self.references.remarks {
            ..FAULTS => cause,
            FAULTS => format!("after {FAULTS} warnings, no more are listed"),
            _ => return,
        };
        self.references.remarks += 1;
        self.references.warnings.push(self.check.fault_at(line, cause).into_remark());
    }

    pub fn has_room_for_remarks(&self) -> bool {
        self.references.remarks <= FAULTS
    }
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
