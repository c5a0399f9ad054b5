//! A file on disk, in a bundle, or built in.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::bundle::BundledFile;
use super::embedded::{EMBEDDED, EMBEDDED_SOUNDS};
use super::fault::io_cause;
use super::names::clean;
use super::paths;
use super::text::read_referenced;

const NOT_BUILT_IN: &str = "it is not built in";

/// Where a file comes from, which decides what its references mean.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    File(PathBuf),
    /// Embedded in the program, at this path. It refers only to what is embedded too.
    BuiltIn(&'static str),
    /// It refers only to what is in the same bundle, and to built-in patches.
    Bundled(BundledFile),
}

impl Origin {
    pub fn path(&self) -> &Path {
        match self {
            Self::File(path) => path,
            Self::BuiltIn(path) => Path::new(path),
            Self::Bundled(file) => file.path(),
        }
    }

    /// The error is a cause, without the path.
    pub(super) fn text(&self) -> Result<Cow<'static, str>, String> {
        match self {
            Self::File(path) => read_referenced(path).map(Cow::Owned),
            Self::BuiltIn(path) => {
                let found = EMBEDDED.iter().find(|(known, _)| known == path);
                found.map(|(_, text)| Cow::Borrowed(*text)).ok_or_else(|| NOT_BUILT_IN.into())
            }
            Self::Bundled(file) => file.text().map(Cow::Owned),
        }
    }

    /// The file that a path in this one means. Either kind of slash will do. It fails for a path that this file may
    /// not refer to.
    pub(super) fn beside(&self, written: &str) -> Result<Self, String> {
        match self {
            Self::File(_) => Ok(Self::File(paths::resolve(self.folder(), written))),
            Self::BuiltIn(path) => {
                let wanted = paths::beside_within(path, written);
                let found = built_in_paths().find(|known| Some(*known) == wanted.as_deref());
                found.map(Self::BuiltIn).ok_or_else(|| NOT_BUILT_IN.into())
            }
            Self::Bundled(file) => file.beside(written).map(Self::Bundled),
        }
    }

    /// The names of the files in the folder that a path in this file means, in no order.
    pub(super) fn files_in(&self, written: &str) -> Result<Vec<String>, String> {
        match self {
            Self::File(_) => {
                let entries = Path::new(".").join(paths::resolve(self.folder(), written)).read_dir();
                let files = entries.map_err(|error| io_cause(&error))?.flatten().filter(|it| !it.path().is_dir());
                Ok(files.map(|file| file.file_name().to_string_lossy().into_owned()).collect())
            }
            Self::BuiltIn(path) => {
                let folder = paths::beside_within(path, written);
                folder.and_then(|it| paths::names_in(&it, built_in_paths())).ok_or_else(|| NOT_BUILT_IN.into())
            }
            Self::Bundled(file) => file.beside(written)?.files(),
        }
    }

    /// The same however the file was reached.
    pub(super) fn identity(&self) -> Self {
        match self {
            Self::File(path) => Self::File(path.canonicalize().unwrap_or_else(|_| path.clone())),
            Self::BuiltIn(_) | Self::Bundled(_) => self.clone(),
        }
    }

    pub(super) fn folder(&self) -> &Path {
        self.path().parent().unwrap_or(Path::new(""))
    }

    pub(super) fn stem(&self) -> String {
        clean(&self.path().file_stem().unwrap_or_default().to_string_lossy()).into()
    }
}

fn built_in_paths() -> impl Iterator<Item = &'static str> {
    EMBEDDED.iter().map(|(path, _)| *path).chain(EMBEDDED_SOUNDS.iter().map(|(path, _)| *path))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::files::bundle::Bundle;
    use crate::files::tests::bundles::zipped;

    #[test]
    fn a_folder_lists_its_own_files_on_disk_and_in_a_bundle_alike() {
        let folder = tempfile::tempdir().unwrap();
        let names = ["top/song.yaml", "top/Kit/a.wav", "top/Kit/b.wav", "top/Kit/more/c.wav", "top/kits/d.wav"];
        for file in names.map(|name| folder.path().join(name)) {
            fs::create_dir_all(paths::folder_of(&file)).and_then(|()| fs::write(file, "")).unwrap();
        }
        let bundle = folder.path().join("b.pintrack");
        fs::write(&bundle, zipped(&names.map(|name| (name, &b""[..])))).unwrap();
        let bundled = Origin::Bundled(Bundle::open(&bundle).unwrap().song().unwrap());
        for origin in [Origin::File(folder.path().join(names[0])), bundled] {
            for written in ["Kit/", "kit", r".\Kit\more\..\"] {
                let mut files = origin.files_in(written).unwrap();
                files.sort();
                assert_eq!(files, ["a.wav", "b.wav"], "{origin:?} {written}");
            }
            assert_eq!(origin.files_in("./").unwrap(), ["song.yaml"]);
            assert!(origin.files_in("ki/").is_err());
        }
    }

    #[test]
    fn a_built_in_file_reaches_only_what_is_built_in() {
        let song = Origin::BuiltIn("songs/night-drive.yaml");
        assert_eq!(song.beside("../patches/keys/plain.yaml"), Ok(Origin::BuiltIn("patches/keys/plain.yaml")));
        assert!(song.files_in("../patches/keys/").unwrap().contains(&"plain.yaml".into()));
        for written in ["../Cargo.toml", "../../patches/keys/plain.yaml", "/patches/keys/plain.yaml"] {
            assert_eq!(song.beside(written), Err(NOT_BUILT_IN.into()));
        }
    }
}
