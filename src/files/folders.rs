//! The user's folders. None of them need exist; each is `None` where the user has no home.

use std::path::{Path, PathBuf};

use directories::ProjectDirs;

/// What the user writes: `config.yaml`, and the folders `patches`, `songs` and `themes`.
pub fn config() -> Option<PathBuf> {
    folder("config", |folders| folders.config_dir().into())
}

/// What Pintrack keeps for the user, such as earlier versions of songs.
pub fn data() -> Option<PathBuf> {
    folder("data", |folders| folders.data_dir().into())
}

/// What outlives a run but is not worth a backup, such as logs and recent files.
pub fn state() -> Option<PathBuf> {
    folder("state", |folders| folders.state_dir().unwrap_or(folders.data_local_dir()).into())
}

/// Makes a folder that only the user can enter, so that a private song's copies stay private.
pub fn create_private(folder: &Path) -> std::io::Result<()> {
    let mut builder = std::fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

fn folder(name: &str, pick: fn(&ProjectDirs) -> PathBuf) -> Option<PathBuf> {
    // Unit tests share one environment, and must keep out of the real folders.
    if cfg!(test) {
        return Some(std::env::current_exe().ok()?.with_extension("home").join(name));
    }
    // On every system, and not only on Linux, so that a portable copy or a test can have folders of its own.
    let moved = std::env::var_os(format!("XDG_{}_HOME", name.to_uppercase())).map(PathBuf::from);
    match moved.filter(|folder| folder.has_root()) {
        Some(folder) => Some(folder.join("pintrack")),
        None => ProjectDirs::from("", "", "pintrack").as_ref().map(pick),
    }
}
