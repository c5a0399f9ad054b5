//! Opens a device at its own rate, sample format and channel count.

use std::sync::Arc;

use super::callback::build_stream;
use super::capabilities::{Attempt, Buffering, first_that_opens};
use super::catalog::{self, DeviceInfo};
use super::device::Device;
use super::engine_slot::{EngineAccess, EngineSlot};
use super::route::OutputRoute;
use super::stream::{Stream, close, in_words};
use super::{AudioHost, OutputChoice};

/// Opens a choice without playing on it, to see whether it works.
pub fn probe(choice: &OutputChoice) -> Result<OutputRoute, String> {
    open(choice, &Arc::default()).map(|opened| opened.route.clone())
}

/// Starts the best stream that fits a choice. It is silent until it takes the engine over.
pub(super) fn open(choice: &OutputChoice, shared: &Arc<EngineSlot>) -> Result<OpenDevice, String> {
    let hosts = choice.host.as_ref().map_or(AudioHost::REAL, std::slice::from_ref);
    let mut failures = Vec::new();
    for &host in hosts {
        match open_on(host, choice, shared) {
            Ok(opened) => return Ok(opened),
            Err(cause) => failures.push(format!("{host}: {cause}")),
        }
    }
    Err(failures.join("; "))
}

fn open_on(host: AudioHost, choice: &OutputChoice, shared: &Arc<EngineSlot>) -> Result<OpenDevice, String> {
    let mut first_failure = None;
    for (info, device) in catalog::candidates(host, choice.device.as_deref())? {
        let name = info.name.clone();
        match OpenDevice::open(info, device, choice, shared) {
            Ok(opened) => return Ok(opened),
            Err(error) => first_failure.get_or_insert(format!("'{name}' {}", in_words(&error))),
        };
    }
    Err(first_failure.unwrap_or_else(|| "there is no output".to_owned()))
}

/// A device that is ours to play on.
pub(super) struct OpenDevice {
    pub route: OutputRoute,
    pub access: EngineAccess,
    device: Device,
    attempt: Attempt,
    idle_mode: IdleMode,
    /// `None` while it is suspended by being closed.
    stream: Option<Box<dyn Stream>>,
}

/// What becomes of the stream while there is nothing to play.
#[derive(Clone, Copy, PartialEq)]
enum IdleMode {
    /// A card that is played directly costs next to nothing, and may click when it stops. JACK runs regardless.
    Never,
    Pause,
    /// A paused ALSA stream that leads to a sound server spins a core.
    Close,
}

impl OpenDevice {
    fn open(
        info: DeviceInfo,
        device: Device,
        choice: &OutputChoice,
        shared: &Arc<EngineSlot>,
    ) -> Result<Self, cpal::Error> {
        let capabilities = device.capabilities(choice.pair)?;
        let idle_mode = match (info.host, info.name.as_str()) {
            (AudioHost::Pulse, _) => IdleMode::Pause,
            (AudioHost::Alsa, "default" | "pulse" | "pipewire") if catalog::devices_of(AudioHost::Pulse).is_ok() => {
                IdleMode::Close
            }
            _ => IdleMode::Never,
        };
        let (pair, format) = (choice.pair.unwrap_or_default(), capabilities.format());
        first_that_opens(capabilities.attempts(choice.buffer, Buffering::NATIVE), |attempt| {
            let rate = attempt.config.sample_rate;
            let mut opened = Self {
                route: OutputRoute {
                    device: info.clone(),
                    rate,
                    buffer: 0,
                    channels: capabilities.most_channels,
                    pair,
                    format,
                },
                access: EngineAccess::next(shared, rate),
                device: device.clone(),
                attempt,
                idle_mode,
                stream: None,
            };
            let stream = opened.play()?;
            let (period, destination) = (stream.period(), stream.destination().map(str::to_owned));
            opened.route.buffer = attempt.buffer(period);
            // A server may remember that the user once moved the sound elsewhere.
            opened.route.device.name = destination.unwrap_or_else(|| info.name.clone());
            Ok(opened)
        })
    }

    /// Starts it, or resumes it.
    pub fn play(&mut self) -> Result<&dyn Stream, cpal::Error> {
        let stream = match &mut self.stream {
            Some(stream) => stream,
            none => none.insert(build_stream(&self.device, self.attempt, &self.route, &self.access)?),
        };
        stream.set_paused(false).map(|()| &**stream)
    }

    /// Whether this is a server's dummy output, and the server has since found a card.
    pub fn is_dummy_replaced(&self) -> bool {
        let DeviceInfo { host, .. } = self.route.device;
        let is_gone = |devices: Vec<DeviceInfo>| !devices.iter().any(DeviceInfo::plays_nowhere);
        self.route.device.plays_nowhere() && catalog::devices_of(host).is_ok_and(is_gone)
    }

    /// Returns whether it has stopped taking sound.
    pub fn suspend(&mut self) -> bool {
        match self.idle_mode {
            IdleMode::Never => false,
            IdleMode::Pause => self.stream.as_ref().is_some_and(|stream| stream.set_paused(true).is_ok()),
            IdleMode::Close => self.stream.take().map(close).is_some(),
        }
    }
}

impl Drop for OpenDevice {
    fn drop(&mut self) {
        if let Some(stream) = self.stream.take() {
            close(stream);
        }
    }
}
