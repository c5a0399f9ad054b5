//! Where the program runs: its folders, its names and its connection.

use std::io;
use std::path::{Path, PathBuf};

use crate::files;

/// The hidden subcommand that runs a launched instance.
pub const INSTANCE_SUBCOMMAND: &str = "instance";

pub fn is_over_ssh() -> bool {
    std::env::var_os("SSH_CONNECTION").is_some_and(|value| !value.is_empty())
}

pub fn state_folder() -> io::Result<PathBuf> {
    files::folders::state().ok_or_else(|| io::Error::other("there is no home folder"))
}

pub fn log_path() -> io::Result<PathBuf> {
    Ok(state_folder()?.join("pintrack.log"))
}

/// The one path of a file that may not exist yet.
pub fn resolved(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let in_resolved_folder = || Some(absolute.parent()?.canonicalize().ok()?.join(absolute.file_name()?));
    absolute.canonicalize().ok().or_else(in_resolved_folder).unwrap_or(absolute)
}

/// A song's file name, made short and safe both as a file name and as a word in a shell.
pub fn name_of(path: &Path) -> Option<String> {
    let stem = path.file_stem()?.to_string_lossy();
    let words: Vec<_> = stem.split(|letter: char| !letter.is_alphanumeric() && letter != '_').collect();
    let mut name = words.into_iter().filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    name.truncate(name.floor_char_boundary(32));
    (!name.is_empty()).then_some(name)
}
