//! What is known of the sound output. The app runs the output, and keeps this up to date.

use std::time::Duration;

use crate::devices::{DeviceInfo, OutputChoice, OutputRoute};

#[derive(Default)]
pub struct OutputState {
    pub line: DeviceLine,
    pub choice: OutputChoice,
    /// Where the sound goes, while a device plays.
    pub route: Option<OutputRoute>,
    /// What `output.status` shows.
    pub report: Vec<String>,
    /// Whether no device could be opened, or the one in use has gone.
    pub has_failed: bool,
    /// What a search has just found, until a list shows it.
    pub found: Option<Vec<DeviceInfo>>,
}

/// What the status line says of the output.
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
