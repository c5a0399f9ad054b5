//! The songs that were opened or saved last, newest first.

use std::path::{Path, PathBuf};

use super::path_list;

const KEPT: usize = 30;

/// Those that are still there.
pub fn list(list_file: &Path) -> Vec<PathBuf> {
    path_list::read(list_file).into_iter().filter(|path| path.is_file()).take(KEPT).collect()
}

pub fn add(list_file: &Path, song: &Path) {
    let Ok(song) = super::paths::real(song) else { return };
    let mut paths = list(list_file);
    if paths.first() == Some(&song) {
        return;
    }
    paths.retain(|path| *path != song);
    path_list::write(list_file, std::iter::once(song).chain(paths));
}
