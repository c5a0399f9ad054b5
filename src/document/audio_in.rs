//! What is known of the audio input, and the take that is armed. The app opens the input while this says it is needed.

use std::path::PathBuf;
use std::sync::Arc;

use super::client::Author;
use crate::devices::DeviceInfo;
use crate::devices::input::{Capture, InputChoice, InputRoute, InputStatus, Take, TakeFile, TakeStart, TakeStop};
use crate::files::recording_config::RecordingConfig;

pub struct AudioIn {
    pub capture: Arc<Capture>,
    pub choice: InputChoice,
    /// What to go back to, while a new choice is being tried.
    pub(super) fallback: Option<InputChoice>,
    pub status: InputStatus,
    /// Where the sound came from when the present choice was last open.
    pub last_route: Option<InputRoute>,
    /// What a search has just found, until a list shows it.
    pub found: Option<Vec<DeviceInfo>>,
    /// Whether the song has live input, and the revision at which that was looked at.
    pub(super) is_wired: (bool, Option<u64>),
    /// Whether live input is held back, because it would be the output's own sound.
    pub would_feed_back: bool,
    pub threshold: f64,
    pub extra_latency: f64,
    /// Each side's highest sample between the last two ticks.
    pub peaks: [f32; 2],
    pub(super) armed: Option<ArmedTake>,
    /// Where takes are written. With none, nothing is recorded.
    pub folder: Option<PathBuf>,
    /// Whether to look for a take that an earlier run left, when there is someone to ask.
    pub may_have_left_takes: bool,
    /// Held while a client is asked about it, so that no other instance offers it too.
    pub offer: Option<TakeFile>,
}

pub(super) struct ArmedTake {
    /// Who armed it or, once someone has, who stopped it.
    pub author: Author,
    pub start: TakeStart,
    /// How its author stops it, for use in a sentence.
    pub stop_key: String,
    /// `None` until the input is open.
    pub take: Option<Take>,
    /// Whether it is yet to be said that it has begun.
    pub is_waiting: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TakeState {
    Opening,
    Waiting(TakeStart),
    /// With its seconds so far.
    Recording(f64),
    /// It has been told to stop, and waits for the bar or reads its file.
    Ending(f64),
}

impl Default for AudioIn {
    fn default() -> Self {
        let RecordingConfig { threshold, extra_latency, .. } = RecordingConfig::default();
        Self {
            capture: Arc::default(),
            choice: InputChoice::default(),
            fallback: None,
            status: InputStatus::Closed,
            last_route: None,
            found: None,
            is_wired: (false, None),
            would_feed_back: false,
            threshold,
            extra_latency,
            peaks: [0.0; 2],
            armed: None,
            folder: None,
            may_have_left_takes: true,
            offer: None,
        }
    }
}

impl AudioIn {
    /// Whether the song has live input.
    pub fn is_wired(&self) -> bool {
        self.is_wired.0
    }

    pub fn is_needed(&self) -> bool {
        self.is_wired() || self.armed.is_some() || self.fallback.is_some()
    }

    pub fn route(&self) -> Option<&InputRoute> {
        if let InputStatus::Open(route) = &self.status { Some(route) } else { None }
    }

    pub fn take_state(&self) -> Option<TakeState> {
        let armed = self.armed.as_ref()?;
        let Some(take) = &armed.take else { return Some(TakeState::Opening) };
        Some(match (take.seconds(), take.orders().stop) {
            (None, _) => TakeState::Waiting(armed.start),
            (Some(seconds), None) => TakeState::Recording(seconds),
            (Some(seconds), Some(_)) => TakeState::Ending(seconds),
        })
    }

    pub(super) fn take(&self) -> Option<&Take> {
        self.armed.as_ref()?.take.as_ref()
    }

    /// Whether it waits for the next bar to stop.
    pub fn stops_on_bar(&self) -> bool {
        self.take().is_some_and(|take| matches!(take.orders().stop, Some(TakeStop::AfterBar(_))))
    }

    pub fn measure_peaks(&mut self) {
        self.peaks = self.capture.take_peaks();
    }

    /// Ends a take with the instance, and gives its file if that is left for a later run.
    pub fn leave_take(&mut self) -> Option<PathBuf> {
        let path = self.armed.take()?.take?.path().to_owned();
        path.exists().then_some(path)
    }
}
