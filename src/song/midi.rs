//! What a song says of MIDI gear: channels, the ports that instruments drive, and learnt knobs.

use std::fmt;

use super::Target;

/// Counted from 0 on the wire, and from 1 wherever people see it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Channel(u8);

/// Where an instrument's notes go besides its own voices.
#[derive(Clone, Debug, PartialEq)]
pub struct MidiOut {
    /// The port's name, or a part of it.
    pub port: String,
    pub channel: Channel,
    /// Chosen before the first note. Counted from 0, as on the wire.
    pub program: Option<u8>,
}

/// A controller that sets an input, along its slider.
#[derive(Clone, Debug, PartialEq)]
pub struct Knob {
    pub controller: u8,
    /// `None` for any.
    pub channel: Option<Channel>,
    pub target: Target,
}

impl Channel {
    pub const COUNT: usize = 16;

    /// From the low four bits.
    pub const fn from_index(index: u8) -> Self {
        Self(index & 0x0F)
    }

    pub fn numbered(number: u32) -> Option<Self> {
        (1..=Self::COUNT as u32).contains(&number).then(|| Self(number as u8 - 1))
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT as u8).map(Self)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }
}

impl fmt::Display for Channel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.0 + 1).fmt(f)
    }
}

/// Such as `CC 74 on channel 1`.
impl fmt::Display for Knob {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "CC {}", self.controller)?;
        self.channel.map_or(Ok(()), |channel| write!(f, " on channel {channel}"))
    }
}

impl Knob {
    pub fn answers(&self, channel: Channel, controller: u8) -> bool {
        self.controller == controller && self.channel.is_none_or(|own| own == channel)
    }
}
