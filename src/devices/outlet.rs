//! Opens a device at its own rate, sample format and channel count.

use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use cpal::{ErrorKind, SampleFormat};

use super::callback::build_stream;
use super::catalog::{self, DeviceInfo};
use super::device::{Device, Stream};
use super::offer::{Attempt, Buffering, first_that_opens};
use super::player::{Feed, Shared};
use super::{Choice, Host, Pair};

/// Where the sound goes.
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub device: DeviceInfo,
    pub rate: u32,
    pub buffer: u32,
    /// The most channels that the device offers.
    pub channels: u16,
    pub pair: Pair,
    pub format: SampleFormat,
}

impl std::fmt::Display for Route {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let DeviceInfo { host, name, description, .. } = &self.device;
        // Windows and macOS name a device by a long number.
        let name = if *host == Host::System { description } else { name };
        write!(f, "{host} '{name}' at {} Hz, {} frames at a time", self.rate, self.buffer)
    }
}

/// Opens a choice without playing on it, to see whether it works.
pub fn probe(choice: &Choice) -> Result<Route, String> {
    open(choice, &Arc::default()).map(|outlet| outlet.route.clone())
}

/// Starts the best stream that fits a choice. It is silent until its feed takes over.
pub(super) fn open(choice: &Choice, shared: &Arc<Shared>) -> Result<Outlet, String> {
    let hosts = choice.host.as_ref().map_or(Host::REAL, std::slice::from_ref);
    let mut failures = Vec::new();
    for &host in hosts {
        match open_on(host, choice, shared) {
            Ok(opened) => return Ok(opened),
            Err(cause) => failures.push(format!("{host}: {cause}")),
        }
    }
    Err(failures.join("; "))
}

fn open_on(host: Host, choice: &Choice, shared: &Arc<Shared>) -> Result<Outlet, String> {
    let mut first_failure = None;
    for (info, device) in catalog::candidates(host, choice.device.as_deref())? {
        let name = info.name.clone();
        match Outlet::open(info, device, choice, shared) {
            Ok(opened) => return Ok(opened),
            Err(error) => first_failure.get_or_insert(format!("'{name}' {}", in_words(&error))),
        };
    }
    Err(first_failure.unwrap_or_else(|| "there is no output".to_owned()))
}

fn in_words(error: &cpal::Error) -> String {
    match (error.kind(), error.message()) {
        (ErrorKind::DeviceBusy, _) => "is busy".to_owned(),
        (ErrorKind::PermissionDenied, _) => "is closed to this user".to_owned(),
        (ErrorKind::DeviceNotAvailable, None) => "is not there".to_owned(),
        (ErrorKind::InvalidInput, Some(message)) => message.to_owned(),
        _ => format!("cannot be opened ({error})"),
    }
}

/// A device that is ours to play on.
pub(super) struct Outlet {
    pub route: Route,
    pub feed: Feed,
    device: Device,
    attempt: Attempt,
    rest: Rest,
    /// `None` while it rests by being closed.
    stream: Option<Box<dyn Stream>>,
}

/// How an outlet rests.
#[derive(Clone, Copy, PartialEq)]
enum Rest {
    /// A card that is played directly costs next to nothing, and may click when it stops. JACK runs regardless.
    Never,
    Pause,
    /// A paused ALSA stream that leads to a sound server spins a core.
    Close,
}

impl Outlet {
    fn open(info: DeviceInfo, device: Device, choice: &Choice, shared: &Arc<Shared>) -> Result<Self, cpal::Error> {
        let offer = device.offer(choice.pair)?;
        let rest = match (info.host, info.name.as_str()) {
            (Host::Pulse, _) => Rest::Pause,
            (Host::Alsa, "default" | "pulse" | "pipewire") if catalog::devices_of(Host::Pulse).is_ok() => Rest::Close,
            _ => Rest::Never,
        };
        let (pair, format) = (choice.pair.unwrap_or_default(), offer.format());
        first_that_opens(offer.attempts(choice.buffer, Buffering::NATIVE), |attempt| {
            let rate = attempt.config.sample_rate;
            let mut outlet = Self {
                route: Route { device: info.clone(), rate, buffer: 0, channels: offer.most_channels, pair, format },
                feed: Feed::next(shared, rate),
                device: device.clone(),
                attempt,
                rest,
                stream: None,
            };
            let stream = outlet.play()?;
            let (period, destination) = (stream.period(), stream.destination().map(str::to_owned));
            outlet.route.buffer = attempt.buffer(period);
            // A server may remember that the user once moved the sound elsewhere.
            outlet.route.device.name = destination.unwrap_or_else(|| info.name.clone());
            Ok(outlet)
        })
    }

    /// Starts it, or ends its rest.
    pub fn play(&mut self) -> Result<&dyn Stream, cpal::Error> {
        let stream = match &mut self.stream {
            Some(stream) => stream,
            none => none.insert(build_stream(&self.device, self.attempt, &self.route, &self.feed)?),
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
    pub fn rest(&mut self) -> bool {
        match self.rest {
            Rest::Never => false,
            Rest::Pause => self.stream.as_ref().is_some_and(|stream| stream.set_paused(true).is_ok()),
            Rest::Close => self.stream.take().map(close).is_some(),
        }
    }
}

impl Drop for Outlet {
    fn drop(&mut self) {
        if let Some(stream) = self.stream.take() {
            close(stream);
        }
    }
}

/// Waits for the device to be free again, but not for a server that hangs.
fn close(stream: Box<dyn Stream>) {
    let (closing, closed) = mpsc::channel::<()>();
    thread::spawn(move || drop((stream, closing)));
    closed.recv_timeout(Duration::from_millis(500)).ok();
}
