//! Which input the user asks for.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::devices::choice::{AudioHost, ChannelPair};
use crate::files::recording_config;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct InputChoice {
    pub device: InputDevice,
    /// `None` is the first two, or the only one.
    pub channels: Option<InputChannels>,
}

/// What is left out is chosen automatically. The host `none` is no input at all.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct InputDevice {
    pub host: Option<AudioHost>,
    pub name: Option<String>,
}

/// The channels for left and right, counted from 0 and written from 1. Mono has the same for both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct InputChannels(pub [u16; 2]);

impl InputChoice {
    /// With what is given in place of its own. Its channels mean nothing on another device.
    pub fn with(self, device: Option<InputDevice>, channels: Option<InputChannels>) -> Self {
        let kept = self.channels.filter(|_| device.as_ref().is_none_or(|device| *device == self.device));
        Self { device: device.unwrap_or(self.device), channels: channels.or(kept) }
    }
}

impl From<&str> for InputDevice {
    /// From `automatic`, a host, a device, or a host and a device.
    fn from(text: &str) -> Self {
        let text = text.trim();
        let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
        let host = first.parse().ok();
        let name = if host.is_some() { rest.trim() } else { text };
        Self { host, name: (!name.is_empty() && !name.eq_ignore_ascii_case("automatic")).then(|| name.to_owned()) }
    }
}

impl fmt::Display for InputDevice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words: Vec<_> = self.host.map(AudioHost::name).into_iter().chain(self.name.as_deref()).collect();
        if words.is_empty() { f.write_str("automatic") } else { f.write_str(&words.join(" ")) }
    }
}

impl InputChannels {
    pub fn is_mono(self) -> bool {
        self.0[0] == self.0[1]
    }

    /// The first two of so many, or the only one.
    pub(super) fn first_of(count: u16) -> Self {
        Self([0, u16::from(count > 1)])
    }

    /// How many channels a device needs to have them.
    pub(super) fn reach(self) -> u16 {
        ChannelPair(self.0).reach()
    }
}

impl fmt::Display for InputChannels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_mono() { write!(f, "{}", self.0[0] + 1) } else { ChannelPair(self.0).fmt(f) }
    }
}

impl FromStr for InputChannels {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        recording_config::channels(text).map(Self)
    }
}

impl TryFrom<String> for InputChannels {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<InputChannels> for String {
    fn from(channels: InputChannels) -> Self {
        channels.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_channel_is_mono_and_two_are_stereo() {
        assert_eq!(["2", "3,4"].map(str::parse), [Ok(InputChannels([1, 1])), Ok(InputChannels([2, 3]))]);
        assert_eq!([[1, 1], [2, 3]].map(|it| InputChannels(it).to_string()), ["2", "3,4"]);
        for bad in ["0", "65", "2,2", "left", ""] {
            assert!(bad.parse::<InputChannels>().is_err(), "{bad}");
        }
    }

    #[test]
    fn a_device_is_a_host_a_name_or_both() {
        let host = AudioHost::REAL[0];
        let both = format!("{host} USB Audio");
        assert_eq!(InputDevice::from(&*both), InputDevice { host: Some(host), name: Some("USB Audio".into()) });
        assert_eq!(InputDevice::from("USB Audio"), InputDevice { host: None, name: Some("USB Audio".into()) });
        assert_eq!(InputDevice::from("automatic"), InputDevice::default());
        for text in [&both, "USB Audio", "automatic", "none"] {
            assert_eq!(InputDevice::from(text).to_string(), text);
        }
    }

    #[test]
    fn channels_are_kept_only_for_their_own_device() {
        let choice = InputChoice { device: "usb".into(), channels: Some(InputChannels([2, 2])) };
        assert_eq!(choice.clone().with(None, None), choice);
        assert_eq!(choice.clone().with(Some("usb".into()), None), choice);
        assert_eq!(choice.with(Some("webcam".into()), None).channels, None);
    }
}
