//! What a folder holds.

use std::fs;
use std::path::PathBuf;

/// The files in a folder and in the folders below it.
pub fn files_below(folder: impl Into<PathBuf>) -> Vec<PathBuf> {
    let mut found = Vec::new();
    let mut paths = vec![folder.into()];
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else {
            found.push(path);
        }
    }
    found
}
