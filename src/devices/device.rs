//! A device, whether cpal or our own PulseAudio client reaches it.

use std::time::Duration;

use cpal::traits::DeviceTrait;
use cpal::{SizedSample, StreamConfig};

use super::ChannelPair;
use super::capabilities::Capabilities;
use super::stream::{OPEN_TIMEOUT, Stream};

#[derive(Clone)]
pub(super) enum Device {
    Cpal(cpal::Device),
    #[cfg(target_os = "linux")]
    Pulse(super::pulse::Sink),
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
            Self::Pulse(sink) => Ok(Box::new(super::pulse::PulseStream::open(sink, config, on_data, on_error)?)),
        }
    }
}
