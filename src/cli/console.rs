//! How a subcommand prints, and how it fails.

use std::error::Error;
use std::io::{self, Write};

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::files::printable;

/// An error ends the program with status 1. Faults of a file are shown as they are, others after the program's name.
/// A [`clap::Error`] is a bad argument, and ends it with status 2.
pub type CliResult = Result<(), Box<dyn Error>>;

/// Writes to standard output. A reader that has had enough, such as `head`, is no failure.
pub fn print(text: impl AsRef<[u8]>) -> CliResult {
    match io::stdout().write_all(text.as_ref()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Writes a line to standard error, which may be gone.
pub fn tell(line: impl std::fmt::Display) {
    _ = writeln!(io::stderr(), "{line}");
}

/// An error for arguments that are well formed but make no sense.
pub fn bad_arguments(cause: impl std::fmt::Display) -> Box<dyn Error> {
    clap::Error::raw(clap::error::ErrorKind::ValueValidation, printable(&cause.to_string())).into()
}

/// A parser for an argument that is one of the `named` words.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    named: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    let value =
        move |word: String| named.iter().find(|(name, _)| *name == word).map(|(_, value)| *value).ok_or("unknown");
    PossibleValuesParser::new(named.iter().map(|(name, _)| *name)).try_map(value)
}
