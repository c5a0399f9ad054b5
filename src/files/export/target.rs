//! Where an export goes.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use super::format::SoundFormat;
use super::sink::{Sink, is_pipe_or_device};
use crate::engine::Stem;
use crate::files::{Faults, bundle, file_stem_for, has_extension, is_same_file, is_yaml, paths, scala, sound_sources};
use crate::modules::SoundFile;
use crate::song::Song;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExportTarget {
    /// Stems go into it as a folder; or, if it ends in `.wav` or `.flac`, beside it, with its name before theirs.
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

    pub(super) fn is_stream(&self) -> bool {
        *self == Self::Stdout || is_pipe_or_device(self.path())
    }

    /// The folder for stems, if it names one.
    fn as_folder(&self) -> Option<&Path> {
        Some(self.path()).filter(|path| SoundFormat::of(path).is_none())
    }

    pub(super) fn prepare_for_stems(&self) -> Result<(), Faults> {
        if *self == Self::Stdout {
            return Err(self.refusal("stems need a folder or a file name"));
        }
        self.as_folder().map_or(Ok(()), std::fs::create_dir_all).map_err(|error| Faults::of_io(self.path(), &error))
    }

    pub(super) fn for_stem(&self, Stem { number, name }: &Stem, format: SoundFormat) -> Self {
        let label = format!("{number:02}-{}.{}", file_stem_for(name), format.extension());
        let mut beside = self.path().file_stem().unwrap_or_default().to_owned();
        beside.push(format!("-{label}"));
        Self::File(self.as_folder().map_or(self.path().with_file_name(beside), |folder| folder.join(label)))
    }

    /// Where the files go, if they go anywhere. The system's folder for temporary files may lie in memory.
    pub(super) fn spool_folder(&self, has_stems: bool) -> PathBuf {
        match self.as_folder().filter(|_| has_stems) {
            Some(folder) => folder.into(),
            None if self.is_stream() || self.path().is_symlink() => std::env::temp_dir(),
            None => paths::folder_of(self.path()).into(),
        }
    }

    pub(super) fn open(&self, inputs: &[PathBuf]) -> Result<Sink, Faults> {
        let opened = match self {
            Self::Stdout if io::stdout().is_terminal() => return Err(self.refusal("it is a terminal; redirect it")),
            Self::Stdout => Sink::standard_output(),
            Self::File(path) if inputs.iter().any(|input| is_same_file(input, path)) => {
                return Err(self.refusal("the song is read from this file; give the output another name"));
            }
            Self::File(path) if is_yaml(path) || has_extension(path, &[bundle::EXTENSION]) || scala::is_scala(path) => {
                return Err(
                    self.refusal("this is no name for a WAV file, nor for FLAC; give one that ends in .wav or .flac")
                );
            }
            Self::File(path) => Sink::open(path),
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
