//! What the editor says: the message line, the hint beneath the panes and the state of the sound device.

use std::time::Duration;

use super::{Editor, Outcome};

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
            if self.message.as_ref().map(|(_, text)| text) == self.device.trouble.as_ref() {
                self.message = None;
            }
            if let Some(trouble) = &device.trouble {
                self.warn(trouble);
            }
        }
        self.device = device;
    }
}

/// `1 row`, `2 rows`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
