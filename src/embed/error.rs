//! The one error of the embedding API.

use std::fmt;

use crate::files::Faults;

/// What went wrong, in words for the user: a line for each fault, with its place and its cause.
#[derive(Clone, Debug)]
pub struct Error(pub(super) String);

impl Error {
    pub(super) fn of(faults: Faults) -> Self {
        Self(faults.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
