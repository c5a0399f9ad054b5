//! Sentences for the user.

use super::client::Client;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Warning,
    Error,
}

#[derive(Clone, Debug, PartialEq)]
pub struct UserMessage {
    pub tone: Tone,
    pub text: String,
}

/// Work that goes on after the command that started it has returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    Export,
    OpenOutput,
    OpenInput,
    /// The end of a take of the audio input.
    Take,
    /// The loading of a song of the set that has been called.
    NextSong,
    /// Work on another thread, by its number.
    Task(u64),
}

/// A message for every client.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub message: UserMessage,
    /// The client that caused it, and has been told already.
    pub except: Option<Client>,
    /// The job whose end it reports.
    pub ends: Option<Job>,
}

impl UserMessage {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { tone: Tone::Plain, text: text.into() }
    }

    pub fn warning(text: impl Into<String>) -> Self {
        Self { tone: Tone::Warning, text: text.into() }
    }

    pub fn error(text: impl Into<String>) -> Self {
        Self { tone: Tone::Error, text: text.into() }
    }
}

/// `1 row`, `2 rows`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
