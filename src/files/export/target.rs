//! Where an export goes.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use crate::files::{Faults, Replacement, bundle, has_extension, is_same_file, is_yaml, paths, scala, sound_sources};
use crate::modules::SoundFile;
use crate::song::Song;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExportTarget {
    /// Stems go into it as a folder; or, if it ends in `.wav`, beside it, with its name before theirs.
    File(PathBuf),
    Stdout,
}

impl ExportTarget {
    pub(super) fn path(&self) -> &Path {
        match self {
            Self::File(path) => path,
            Self::Stdout => Path::new("standard output"),
        }
    }

    pub(super) fn for_stem(&self, label: &str) -> Result<Self, Faults> {
        let Self::File(path) = self else { return Err(self.refusal("stems need a folder or a file name")) };
        if has_extension(path, &["wav"]) {
            let mut name = path.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{label}.wav"));
            return Ok(Self::File(path.with_file_name(name)));
        }
        std::fs::create_dir_all(path).map_err(|error| Faults::of_io(path, &error))?;
        Ok(Self::File(path.join(format!("{label}.wav"))))
    }

    pub(super) fn open(&self, inputs: &[PathBuf]) -> Result<Replacement, Faults> {
        let opened = match self {
            Self::Stdout if io::stdout().is_terminal() => return Err(self.refusal("it is a terminal; redirect it")),
            Self::Stdout => Replacement::for_stream(io::stdout()),
            Self::File(path) if inputs.iter().any(|input| is_same_file(input, path)) => {
                return Err(self.refusal("the song is read from this file; give the output another name"));
            }
            Self::File(path) if is_yaml(path) || has_extension(path, &[bundle::EXTENSION]) || scala::is_scala(path) => {
                return Err(self.refusal("this is no name for a WAV file; give one that ends in .wav"));
            }
            Self::File(path) => Replacement::new(path),
        };
        opened.map_err(|error| Faults::of_io(self.path(), &error))
    }

    fn refusal(&self, cause: &str) -> Faults {
        Faults::of_file(self.path(), cause)
    }
}

/// The song's own file and those of its sounds.
pub(super) fn inputs_of(song: &Song, source: Option<PathBuf>) -> Vec<PathBuf> {
    let folder = source.as_deref().map_or(Path::new("."), paths::folder_of);
    let files_of = |sound: &SoundFile| match (&sound.audio, sound.is_embedded) {
        (Some(audio), true) => sound_sources::files_of(audio).into_iter().map(|(path, _)| path).collect(),
        _ => vec![paths::resolve(folder, &sound.path)],
    };
    song.sounds().into_iter().flat_map(files_of).chain(source.clone()).collect()
}
