//! The device and the format that the sound goes out in.

use cpal::SampleFormat;

use super::{ChannelPair, DeviceInfo};

/// Where the sound goes.
#[derive(Clone, Debug, PartialEq)]
pub struct OutputRoute {
    pub device: DeviceInfo,
    pub rate: u32,
    pub buffer: u32,
    /// The most channels that the device offers.
    pub channels: u16,
    pub pair: ChannelPair,
    pub format: SampleFormat,
}

impl std::fmt::Display for OutputRoute {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (host, name) = (self.device.host, self.device.shown_name());
        write!(f, "{host} '{name}' at {} Hz, {} frames at a time", self.rate, self.buffer)
    }
}
