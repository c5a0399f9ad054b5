//! What the editor says: the message line, the hint beneath the panes and the state of the sound device.

use std::time::Duration;

use super::{Editor, Outcome};

/// Joins two warnings.
const BETWEEN: &str = ". ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Warning,
    Error,
}

/// What the cursor is on, and the keys that act on it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Hint {
    pub text: String,
    /// Command names, one or several with spaces between, each with a word or two. The most useful come first.
    pub keys: Vec<(&'static str, &'static str)>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct DeviceLine {
    /// Such as `pulse 48k 5 ms`.
    pub text: String,
    /// The share of its time that the engine uses.
    pub load: Option<f32>,
    /// How long a frame takes from the engine to the ear. Recording allows for it.
    pub latency: Duration,
    /// Why there is no sound, and what to try.
    pub trouble: Option<String>,
}

impl Hint {
    pub fn new(text: impl Into<String>, keys: &[(&'static str, &'static str)]) -> Self {
        Self { text: text.into(), keys: keys.to_vec() }
    }
}

impl Editor {
    /// It stays until the next key.
    pub fn message(&self) -> Option<(Tone, &str)> {
        self.message.as_ref().map(|(tone, text)| (*tone, text.as_str()))
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.message = Some((Tone::Plain, text.into()));
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.message = Some((Tone::Warning, text.into()));
    }

    pub fn fail(&mut self, text: impl Into<String>) {
        self.message = Some((Tone::Error, text.into()));
    }

    /// Shows one warning on the message line, and several in a box.
    pub fn report(&mut self, title: &str, mut warnings: Vec<String>) {
        if warnings.len() > 1 {
            let outcome = self.show_text(title, warnings);
            self.show_outcome(outcome);
        } else if let Some(warning) = warnings.pop() {
            self.warn(warning);
        }
    }

    pub(super) fn show_outcome(&mut self, outcome: Outcome) {
        if let Err(cause) = outcome {
            self.fail(cause);
        }
    }

    pub fn device(&self) -> &DeviceLine {
        &self.device
    }

    pub fn set_device(&mut self, device: DeviceLine) {
        if device.trouble != self.device.trouble {
            let old = self.device.trouble.as_deref().unwrap_or_default();
            if let Some((_, text)) = &mut self.message {
                text.truncate(text.strip_suffix(old).map_or(text.len(), |rest| rest.trim_end_matches(BETWEEN).len()));
            }
            self.message.take_if(|(_, text)| text.is_empty());
            match (&mut self.message, &device.trouble) {
                // It comes just after a song is opened, and must not hide what was found then.
                (Some((Tone::Warning | Tone::Error, unread)), Some(trouble)) => unread.extend([BETWEEN, trouble]),
                (_, Some(trouble)) => self.warn(trouble),
                (_, None) => {}
            }
        }
        self.device = device;
    }
}

/// `1 row`, `2 rows`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
