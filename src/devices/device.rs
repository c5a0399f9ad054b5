//! A device and its stream, whether cpal or our own PulseAudio client reaches it.

use std::time::Duration;

use cpal::traits::{DeviceTrait, StreamTrait};
use cpal::{SizedSample, StreamConfig};

use super::ChannelPair;
use super::capabilities::Capabilities;

const OPEN_TIMEOUT: Duration = Duration::from_secs(2);

#[derive(Clone)]
pub(super) enum Device {
    Cpal(cpal::Device),
    #[cfg(target_os = "linux")]
    Pulse(super::pulse::Sink),
}

pub(super) trait Stream: Send {
    fn set_paused(&self, is_paused: bool) -> Result<(), cpal::Error>;

    /// The frames that it takes at a time.
    fn period(&self) -> Option<u32>;

    /// The device's name, from a host that may have chosen another than its default.
    fn destination(&self) -> Option<&str> {
        None
    }
}

impl Device {
    pub fn capabilities(&self, pair: Option<ChannelPair>) -> Result<Capabilities, cpal::Error> {
        match self {
            Self::Cpal(device) => {
                Capabilities::new(device.default_output_config()?, device.supported_output_configs()?, pair)
            }
            #[cfg(target_os = "linux")]
            Self::Pulse(sink) => {
                let own = sink.own_config();
                let (buffers, format) = (*own.buffer_size(), own.sample_format());
                let any_rate = cpal::SupportedStreamConfigRange::new(own.channels(), 1, u32::MAX, buffers, format);
                Capabilities::new(own, std::iter::once(any_rate), pair)
            }
        }
    }

    /// A stream that has yet to be started. `on_data` is also told how long its first frame will wait to be heard.
    pub fn build<T: SizedSample + Send + 'static>(
        &self,
        config: StreamConfig,
        mut on_data: impl FnMut(&mut [T], Duration) + Send + 'static,
        on_error: impl FnMut(cpal::Error) + Send + 'static,
    ) -> Result<Box<dyn Stream>, cpal::Error> {
        match self {
            Self::Cpal(device) => {
                let on_data = move |samples: &mut [T], info: &cpal::OutputCallbackInfo| {
                    let times = info.timestamp();
                    on_data(samples, times.playback.saturating_duration_since(times.callback));
                };
                Ok(Box::new(device.build_output_stream(config, on_data, on_error, Some(OPEN_TIMEOUT))?))
            }
            #[cfg(target_os = "linux")]
            Self::Pulse(sink) => Ok(Box::new(super::pulse::Stream::open(sink, config, on_data, on_error)?)),
        }
    }
}

impl Stream for cpal::Stream {
    fn set_paused(&self, is_paused: bool) -> Result<(), cpal::Error> {
        if is_paused { self.pause() } else { self.play() }
    }

    fn period(&self) -> Option<u32> {
        self.buffer_size().ok()
    }
}
