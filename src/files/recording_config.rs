//! The settings of `config.yaml` for the audio input and for takes. Flags and commands are read the same way.

use super::yaml::{Checker, Node};
use super::{channels, value};
use crate::modules::Measure;

#[derive(Clone, Debug, PartialEq)]
pub struct RecordingConfig {
    pub device: Option<String>,
    pub channels: Option<[u16; 2]>,
    /// Seconds of round-trip latency beyond what the hosts report. It may be negative.
    pub extra_latency: f64,
    /// The level that starts a take which waits for one.
    pub threshold: f64,
}

impl Default for RecordingConfig {
    fn default() -> Self {
        Self { device: None, channels: None, extra_latency: 0.0, threshold: value::from_decibels(-30.0) }
    }
}

impl RecordingConfig {
    pub(super) fn set(&mut self, key: &str, node: &Node, checker: &mut Checker) -> Option<()> {
        match key {
            "audio_in" => self.device = Some(checker.parse(node, |text| Ok(text.to_owned()))?),
            "audio_in_channels" => self.channels = Some(checker.parse(node, channels)?),
            "record_latency" => self.extra_latency = checker.parse(node, latency)?,
            "record_threshold" => self.threshold = checker.parse(node, threshold)?,
            _ => {}
        }
        Some(())
    }
}

/// Reads `1` or `3,4` as the channels for left and right, counted from 0.
pub fn channels(text: &str) -> Result<[u16; 2], String> {
    channels::parse(text).ok_or_else(|| {
        format!("give one channel from 1 to {} for mono, or two for stereo, such as 3,4", channels::MOST)
    })
}

pub fn latency(text: &str) -> Result<f64, String> {
    value::parse_within(text, "the latency", Measure::Seconds, -1.0..=1.0)
}

/// A bare number below 0 is in dB.
pub fn threshold(text: &str) -> Result<f64, String> {
    let level = value::parse(text, Measure::Gain)?;
    let level = if level < 0.0 { value::from_decibels(level) } else { level };
    let is_level = (value::from_decibels(-90.0)..=1.0).contains(&level);
    if is_level { Ok(level) } else { Err("the threshold must lie between -90 dB and 0 dB".into()) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::Config;

    #[test]
    fn the_settings_are_read_and_a_faulty_one_is_named() {
        let parse = |text| Config::parse(text, "config.yaml".as_ref());
        let config = parse("audio_in: USB Audio\naudio_in_channels: 3,4\nrecord_latency: -2 ms\nrecord_threshold: -20");
        let (device, threshold) = (Some("USB Audio".into()), value::from_decibels(-20.0));
        assert_eq!(
            config.recording,
            RecordingConfig { device, channels: Some([2, 3]), extra_latency: -0.002, threshold }
        );
        let faulty = parse("audio_in_channels: 2,2\nrecord_latency: 5\nrecord_threshold: 3 dB");
        assert_eq!((faulty.faults.len(), faulty.recording), (3, RecordingConfig::default()));
    }
}
