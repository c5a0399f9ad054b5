//! A file on disk, or one that is built in.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::embedded::EMBEDDED;
use super::names::clean;
use super::text::read_referenced;

/// Where text comes from, which decides what its references mean.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    File(PathBuf),
    /// Embedded in the program, at this path. It refers only to what is embedded too.
    BuiltIn(&'static str),
}

impl Origin {
    pub fn path(&self) -> &Path {
        match self {
            Self::File(path) => path,
            Self::BuiltIn(path) => Path::new(path),
        }
    }

    /// The error is a cause, without the path.
    pub(super) fn text(&self) -> Result<Cow<'static, str>, String> {
        match self {
            Self::File(path) => read_referenced(path).map(Cow::Owned),
            Self::BuiltIn(path) => {
                let found = EMBEDDED.iter().find(|(known, _)| known == path);
                found.map(|(_, text)| Cow::Borrowed(*text)).ok_or_else(|| "it is not built in".into())
            }
        }
    }

    /// The same however the file was reached.
    pub(super) fn identity(&self) -> Self {
        match self {
            Self::File(path) => Self::File(path.canonicalize().unwrap_or_else(|_| path.clone())),
            Self::BuiltIn(_) => self.clone(),
        }
    }

    pub(super) fn folder(&self) -> &Path {
        self.path().parent().unwrap_or(Path::new(""))
    }

    pub(super) fn stem(&self) -> String {
        clean(&self.path().file_stem().unwrap_or_default().to_string_lossy()).into()
    }
}
