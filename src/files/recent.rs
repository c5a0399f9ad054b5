//! The songs that were opened or saved last: a text file with a path on each line, newest first.

use std::path::{Path, PathBuf};

use super::replace_file;

const KEPT: usize = 30;

/// Those that are still there.
pub fn list(list_file: &Path) -> Vec<PathBuf> {
    let text = std::fs::read_to_string(list_file).unwrap_or_default();
    text.lines().map(PathBuf::from).filter(|path| path.is_file()).take(KEPT).collect()
}

/// The list is a convenience, so failing to write it is no error.
pub fn add(list_file: &Path, song: &Path) {
    let Ok(song) = super::paths::real(song) else { return };
    let mut paths = list(list_file);
    if paths.first() == Some(&song) {
        return;
    }
    paths.retain(|path| *path != song);
    let lines =
        std::iter::once(&song).chain(&paths).filter_map(|path| path.to_str()).filter(|line| !line.contains('\n'));
    let text: String = lines.map(|line| format!("{line}\n")).collect();
    _ = std::fs::create_dir_all(super::paths::folder_of(list_file))
        .and_then(|()| replace_file(list_file, text.as_bytes()));
}
