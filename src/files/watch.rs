//! Notices when a file is changed by another program.
//!
//! It is looked at a few times a second. Unlike a notification, that works on a network share, and when a text editor
//! replaces the file and does not write into it.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

type Stamp = Option<(SystemTime, u64)>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FileChange {
    Written,
    Removed,
}

pub struct Watch {
    path: Option<PathBuf>,
    known: Stamp,
    latest: Stamp,
    /// How many in a row have found `latest`.
    looks: u32,
}

impl Watch {
    /// Takes the file as it is now to be known.
    pub fn new(path: Option<&Path>) -> Self {
        let known = stamp(path);
        Self { path: path.map(Path::to_owned), known, latest: known, looks: 0 }
    }

    /// Takes the file as it is now to be news.
    pub fn forget(&mut self) {
        self.known = None;
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Tells each change once, when the file has stayed as it is for a while and so is not being written.
    pub fn look(&mut self) -> Option<FileChange> {
        let now = stamp(self.path());
        self.looks = if std::mem::replace(&mut self.latest, now) == now { self.looks.saturating_add(1) } else { 1 };
        // Some programs remove a file, and take their time over putting the new one in its place.
        let (change, patience) = if now.is_some() { (FileChange::Written, 2) } else { (FileChange::Removed, 12) };
        (self.looks >= patience && std::mem::replace(&mut self.known, now) != now).then_some(change)
    }
}

fn stamp(path: Option<&Path>) -> Stamp {
    let about = fs::metadata(path?).ok()?;
    Some((about.modified().ok()?, about.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_is_told_once_and_only_when_it_has_settled() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("song.yaml");
        fs::write(&path, "a").unwrap();
        let mut watch = Watch::new(Some(&path));
        assert_eq!(watch.look(), None);
        fs::write(&path, "ab").unwrap();
        assert_eq!(watch.look(), None);
        fs::write(&path, "abc").unwrap();
        assert_eq!([(); 3].map(|()| watch.look()), [None, Some(FileChange::Written), None]);
        fs::remove_file(&path).unwrap();
        assert_eq!([(); 3].map(|()| watch.look()), [None; 3]);
        assert_eq!((0..100).filter_map(|_| watch.look()).collect::<Vec<_>>(), [FileChange::Removed]);
    }
}
