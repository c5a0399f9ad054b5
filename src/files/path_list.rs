//! A text file with a path on each line.

use std::path::{Path, PathBuf};

use super::paths::folder_of;
use super::replace_file;

/// Empty if the file cannot be read.
pub fn read(list_file: &Path) -> Vec<PathBuf> {
    std::fs::read_to_string(list_file).unwrap_or_default().lines().map(PathBuf::from).collect()
}

/// Such a list is a convenience, so failing to write it is no error. A path that no line can hold is left out.
pub fn write(list_file: &Path, paths: impl Iterator<Item = PathBuf>) {
    let line = |path: PathBuf| path.to_str().filter(|text| !text.contains('\n')).map(|text| format!("{text}\n"));
    let text: String = paths.filter_map(line).collect();
    _ = std::fs::create_dir_all(folder_of(list_file)).and_then(|()| replace_file(list_file, text.as_bytes()));
}
