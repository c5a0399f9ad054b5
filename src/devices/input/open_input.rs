//! Opens an input at its own rate and sample format.

use std::fmt;
use std::sync::Arc;

use cpal::traits::DeviceTrait;

use super::callback::InputCallback;
use super::capture::Capture;
use super::catalog::{self, InputSource};
use super::choice::{InputChannels, InputChoice};
use crate::devices::capabilities::{Buffering, Capabilities, first_that_opens};
use crate::devices::catalog::DeviceInfo;
use crate::devices::choice::{AudioHost, ChannelPair};
use crate::devices::stream::{Stream, close, in_words};

/// Where the sound comes from.
#[derive(Clone, Debug, PartialEq)]
pub struct InputRoute {
    pub device: DeviceInfo,
    pub rate: u32,
    pub buffer: u32,
    pub channels: InputChannels,
    /// The most channels that the device offers.
    pub most_channels: u16,
}

/// What an input takes over from the output, unless it is told otherwise.
#[derive(Clone, Copy)]
pub(super) struct Preference {
    pub host: Option<AudioHost>,
    pub buffer: Option<u32>,
}

/// An input that writes to the capture.
pub(super) struct OpenInput {
    pub route: InputRoute,
    pub callback: Arc<InputCallback>,
    capture: Arc<Capture>,
    stream: Option<Box<dyn Stream>>,
}

impl OpenInput {
    /// Starts the best stream that fits a choice.
    pub fn open(choice: &InputChoice, preference: Preference, capture: &Arc<Capture>) -> Result<Self, String> {
        let mut hosts = choice.device.host.map_or(AudioHost::REAL.to_vec(), |host| vec![host]);
        hosts.sort_by_key(|host| Some(*host) != preference.host);
        let mut failures = Vec::new();
        for host in hosts {
            match Self::open_on(host, choice, preference.buffer, capture) {
                Ok(opened) => return Ok(opened),
                Err(cause) => failures.push(format!("{host}: {cause}")),
            }
        }
        Err(failures.join("; "))
    }

    fn open_on(
        host: AudioHost,
        choice: &InputChoice,
        buffer: Option<u32>,
        capture: &Arc<Capture>,
    ) -> Result<Self, String> {
        let mut first_failure = None;
        for (info, source) in catalog::candidates(host, choice.device.name.as_deref())? {
            let (name, callback) = (info.name.clone(), InputCallback::new(capture));
            match start(info, source, choice.channels, buffer, &callback) {
                Ok((route, stream)) => {
                    capture.begin(callback.number, route.rate, route.buffer);
                    return Ok(Self { route, callback, capture: Arc::clone(capture), stream: Some(stream) });
                }
                Err(cause) => first_failure.get_or_insert(format!("'{name}' {cause}")),
            };
        }
        Err(first_failure.unwrap_or_else(|| "there is no input".to_owned()))
    }

    pub fn has_lost_source(&self) -> bool {
        self.stream.as_ref().is_some_and(|stream| stream.has_lost_source())
    }
}

impl Drop for OpenInput {
    fn drop(&mut self) {
        self.capture.end();
        self.stream.take().into_iter().for_each(close);
    }
}

fn start(
    device: DeviceInfo,
    source: InputSource,
    wanted: Option<InputChannels>,
    buffer: Option<u32>,
    callback: &Arc<InputCallback>,
) -> Result<(InputRoute, Box<dyn Stream>), String> {
    let channels_of = |count: u16| match wanted.unwrap_or(InputChannels::first_of(count)) {
        channels if channels.reach() > count => Err(format!("has no channel {}, only {count}", channels.reach())),
        channels => Ok(channels),
    };
    match source {
        InputSource::Cpal(source) => {
            let offered = || {
                Capabilities::new(source.default_input_config()?, source.supported_input_configs()?, {
                    wanted.map(|channels| ChannelPair(channels.0))
                })
            };
            let capabilities = offered().map_err(|error| in_words(&error))?;
            let opened = first_that_opens(capabilities.attempts(buffer, Buffering::NATIVE), |attempt| {
                let channels = channels_of(attempt.config.channels).map_err(|_| cpal::ErrorKind::UnsupportedConfig)?;
                let stream = callback.build_stream(&source, attempt.config, capabilities.format(), channels)?;
                stream.set_paused(false)?;
                let (rate, buffer) = (attempt.config.sample_rate, attempt.buffer(stream.period()));
                let most_channels = capabilities.most_channels;
                Ok((InputRoute { device: device.clone(), rate, buffer, channels, most_channels }, stream))
            });
            opened.map_err(|error| in_words(&error))
        }
        #[cfg(target_os = "linux")]
        InputSource::Pulse(source) => {
            let (rate, most_channels) = (source.rate(), source.channels());
            let (channels, for_data, for_errors) = (channels_of(most_channels)?, callback.clone(), callback.clone());
            let buffer = buffer.unwrap_or(crate::devices::capabilities::default_buffer(rate));
            let on_data = move |samples: &[f32], age| for_data.on_samples(samples, most_channels, channels, age);
            let stream = source.record(buffer, on_data, move |kind| for_errors.on_error(kind));
            let stream = stream.map_err(|cause| format!("cannot be opened ({cause})"))?;
            let buffer = stream.period().unwrap_or(buffer);
            Ok((InputRoute { device, rate, buffer, channels, most_channels }, Box::new(stream)))
        }
        #[cfg(target_os = "linux")]
        InputSource::Jack(ports) => {
            let most_channels = if ports.is_empty() { 2 } else { ports.len().min(u16::MAX.into()) as u16 };
            let channels = channels_of(most_channels)?;
            let sides = &channels.0[..if channels.is_mono() { 1 } else { 2 }];
            let chosen = sides.iter().filter_map(|channel| ports.get(usize::from(*channel)).cloned()).collect();
            let stream = super::jack::JackStream::open(chosen, sides.len(), callback);
            let stream = stream.map_err(|cause| format!("cannot be opened ({cause})"))?;
            let (rate, buffer) = (stream.rate(), stream.period().unwrap_or(0));
            Ok((InputRoute { device, rate, buffer, channels, most_channels }, Box::new(stream)))
        }
    }
}

impl fmt::Display for InputRoute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (host, name) = (self.device.host, self.device.shown_name());
        let channels = if self.channels.is_mono() { "channel" } else { "channels" };
        write!(f, "{host} '{name}', {channels} {}, at {} Hz", self.channels, self.rate)
    }
}
