//! Where the bytes of one file go: beside their place until they are whole, or straight to a reader.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::Path;

use crate::files::Replacement;

pub(super) enum Sink {
    File(Replacement),
    /// With the place where it began, if it leads to a plain file.
    Stream(File, Option<u64>),
}

impl Sink {
    pub fn open(path: &Path) -> io::Result<Self> {
        match is_pipe_or_device(path) {
            true => Ok(Self::Stream(File::options().write(true).open(path)?, None)),
            false => Replacement::new(path).map(Self::File),
        }
    }

    /// Past the library's own buffer, which would cut the sound at each byte that ends a line.
    pub fn standard_output() -> io::Result<Self> {
        #[cfg(unix)]
        let mut file = File::from(std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?);
        #[cfg(windows)]
        let mut file = File::from(std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned()?);
        let start = file.metadata().is_ok_and(|it| it.is_file()).then(|| file.stream_position().ok()).flatten();
        Ok(Self::Stream(file, start))
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        match self {
            Self::File(file) => file.write_all(bytes),
            Self::Stream(stream, _) => stream.write_all(bytes),
        }
    }

    /// Writes the first bytes anew, if that can be done, and puts a file in its place.
    pub fn commit(self, header: &[u8]) -> io::Result<()> {
        match self {
            Self::File(mut file) => {
                file.rewind()?;
                file.write_all(header)?;
                file.commit()
            }
            Self::Stream(mut file, Some(start)) => {
                let (end, length) = (file.stream_position()?, file.metadata()?.len());
                file.seek(SeekFrom::Start(start))?;
                file.write_all(header)?;
                // A file that was opened for appending has put it at its end.
                if file.metadata()?.len() > length {
                    file.set_len(length)?;
                }
                file.seek(SeekFrom::Start(end)).map(drop)
            }
            Self::Stream(_, None) => Ok(()),
        }
    }
}

pub(super) fn is_pipe_or_device(path: &Path) -> bool {
    cfg!(unix) && path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir())
}
