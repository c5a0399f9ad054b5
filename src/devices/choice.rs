//! Which output the user asks for.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::files::channels;

/// What is left out is chosen automatically.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct OutputChoice {
    pub host: Option<AudioHost>,
    pub device: Option<String>,
    /// Frames that the device takes at a time.
    pub buffer: Option<u32>,
    pub pair: Option<ChannelPair>,
}

impl OutputChoice {
    pub const BUFFERS: RangeInclusive<u32> = 16..=16_384;

    /// This choice, completed from an earlier one as far as both are about the same device.
    pub fn over(self, earlier: &Self) -> Self {
        let same_host = self.host.is_none() || self.host == earlier.host;
        let same_device = self.device.is_none() || self.device == earlier.device;
        if !(same_host && same_device) {
            return self;
        }
        Self { buffer: self.buffer.or(earlier.buffer), pair: self.pair.or(earlier.pair), ..earlier.clone() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum AudioHost {
    Pulse,
    Jack,
    Alsa,
    /// The one sound system of macOS or Windows.
    System,
    /// Runs in real time and plays nowhere.
    None,
}

impl AudioHost {
    /// The hosts that make sound, in the order they are tried. A server comes before the card that it holds.
    pub const REAL: &[Self] =
        if cfg!(target_os = "linux") { &[Self::Pulse, Self::Jack, Self::Alsa] } else { &[Self::System] };

    pub fn name(self) -> &'static str {
        match self {
            Self::Pulse => "pulse",
            Self::Jack => "jack",
            Self::Alsa => "alsa",
            Self::System => "system",
            Self::None => "none",
        }
    }

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::REAL.iter().copied().chain([Self::None])
    }
}

impl fmt::Display for AudioHost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for AudioHost {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::all()
            .find(|host| host.name().eq_ignore_ascii_case(text))
            .ok_or_else(|| format!("the hosts are {}", Self::all().map(Self::name).collect::<Vec<_>>().join(", ")))
    }
}

/// The two channels of a device that carry left and right, counted from 0 and written from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct ChannelPair(pub [u16; 2]);

impl ChannelPair {
    /// How many channels a device needs to have both.
    pub fn reach(self) -> u16 {
        self.0[0].max(self.0[1]) + 1
    }
}

impl Default for ChannelPair {
    fn default() -> Self {
        Self([0, 1])
    }
}

impl fmt::Display for ChannelPair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", self.0[0] + 1, self.0[1] + 1)
    }
}

impl FromStr for ChannelPair {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let pair = channels::parse(text).filter(|[left, right]| left != right).map(Self);
        pair.ok_or_else(|| format!("give two different channels from 1 to {}, such as 3,4", channels::MOST))
    }
}

impl TryFrom<String> for ChannelPair {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<ChannelPair> for String {
    fn from(pair: ChannelPair) -> Self {
        pair.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pair_is_written_from_one() {
        assert_eq!("3,4".parse(), Ok(ChannelPair([2, 3])));
        assert_eq!(ChannelPair([5, 0]).to_string(), "6,1");
        for bad in ["0,1", "2,2", "3", "1,65", "left,right"] {
            assert!(bad.parse::<ChannelPair>().is_err(), "{bad}");
        }
    }

    #[test]
    fn a_remembered_choice_fills_in_only_for_its_own_device() {
        let device = Some("usb".to_owned());
        let remembered =
            OutputChoice { host: Some(AudioHost::Alsa), device, buffer: Some(128), pair: Some(ChannelPair([2, 3])) };
        let bigger = OutputChoice { buffer: Some(512), ..OutputChoice::default() };
        assert_eq!(bigger.over(&remembered), OutputChoice { buffer: Some(512), ..remembered.clone() });
        let elsewhere = OutputChoice { host: Some(AudioHost::Jack), ..OutputChoice::default() };
        assert_eq!(elsewhere.clone().over(&remembered), elsewhere);
    }
}
