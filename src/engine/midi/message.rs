//! The MIDI messages that Pintrack understands, to and from their bytes.

use crate::song::{Channel, Key};

pub const PULSES_A_BEAT: u64 = 24;

/// A song position counts sixteenth notes.
pub const PULSES_A_STEP: u64 = PULSES_A_BEAT / 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Message {
    Channel(Channel, ChannelMessage),
    Clock,
    Start,
    Continue,
    Stop,
    /// In sixteenth notes.
    SongPosition(u16),
    Reset,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChannelMessage {
    /// Its velocity is never 0.
    NoteOn(Key, u8),
    NoteOff(Key),
    KeyPressure(Key, u8),
    Controller(u8, u8),
    Program(u8),
    Pressure(u8),
    /// From -8192 to 8191.
    Bend(i16),
}

const BEND_CENTRE: i16 = 8192;
/// What a keyboard that cannot tell the speed of a release sends.
const PLAIN_RELEASE: u8 = 64;

impl Message {
    /// One whole message. `None` if it is malformed, or of no use here.
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let data = |place: usize| bytes.get(place).copied().filter(|byte| *byte < 0x80);
        let key = || Key::new(data(1)?.into());
        let wide = || Some(u16::from(data(1)?) | u16::from(data(2)?) << 7);
        let status = *bytes.first()?;
        let body = match status {
            0x80..0x90 => ChannelMessage::NoteOff(key()?),
            0x90..0xA0 if data(2)? == 0 => ChannelMessage::NoteOff(key()?),
            0x90..0xA0 => ChannelMessage::NoteOn(key()?, data(2)?),
            0xA0..0xB0 => ChannelMessage::KeyPressure(key()?, data(2)?),
            0xB0..0xC0 => ChannelMessage::Controller(data(1)?, data(2)?),
            0xC0..0xD0 => ChannelMessage::Program(data(1)?),
            0xD0..0xE0 => ChannelMessage::Pressure(data(1)?),
            0xE0..0xF0 => ChannelMessage::Bend(wide()? as i16 - BEND_CENTRE),
            0xF2 => return wide().map(Self::SongPosition),
            0xF8 => return Some(Self::Clock),
            0xFA => return Some(Self::Start),
            0xFB => return Some(Self::Continue),
            0xFC => return Some(Self::Stop),
            0xFF => return Some(Self::Reset),
            _ => return None,
        };
        Some(Self::Channel(Channel::from_index(status), body))
    }

    /// Its bytes, written into `room`.
    pub fn encode(self, room: &mut [u8; 3]) -> &[u8] {
        let wide = |status, value: u16| ([status, value as u8 & 0x7F, (value >> 7) as u8 & 0x7F], 3);
        let alone = |status| ([status, 0, 0], 1);
        let length;
        (*room, length) = match self {
            Self::Channel(_, ChannelMessage::NoteOff(key)) => ([0x80, key.number(), PLAIN_RELEASE], 3),
            Self::Channel(_, ChannelMessage::NoteOn(key, velocity)) => ([0x90, key.number(), velocity], 3),
            Self::Channel(_, ChannelMessage::KeyPressure(key, pressure)) => ([0xA0, key.number(), pressure], 3),
            Self::Channel(_, ChannelMessage::Controller(number, value)) => ([0xB0, number, value], 3),
            Self::Channel(_, ChannelMessage::Program(number)) => ([0xC0, number, 0], 2),
            Self::Channel(_, ChannelMessage::Pressure(pressure)) => ([0xD0, pressure, 0], 2),
            Self::Channel(_, ChannelMessage::Bend(bend)) => wide(0xE0, (bend + BEND_CENTRE) as u16),
            Self::SongPosition(steps) => wide(0xF2, steps),
            Self::Clock => alone(0xF8),
            Self::Start => alone(0xFA),
            Self::Continue => alone(0xFB),
            Self::Stop => alone(0xFC),
            Self::Reset => alone(0xFF),
        };
        if let Self::Channel(channel, _) = self {
            room[0] |= channel.index() as u8;
        }
        &room[..length]
    }

    /// Whether something would go on sounding if it were lost.
    pub fn ends_something(self) -> bool {
        use super::controller::{ALL_SOUND_OFF, SOSTENUTO, SUSTAIN};
        matches!(
            self,
            Self::Stop
                | Self::Reset
                | Self::Channel(
                    _,
                    ChannelMessage::NoteOff(_)
                        | ChannelMessage::Controller(SUSTAIN | SOSTENUTO, ..64)
                        | ChannelMessage::Controller(ALL_SOUND_OFF.., _)
                )
        )
    }
}

impl ChannelMessage {
    /// A bend from -1 to 1. Each way reaches its end exactly, though they differ by a step.
    pub fn bend(share: f32) -> Self {
        Self::Bend((share.clamp(-1.0, 1.0) * bend_reach(share > 0.0)).round() as i16)
    }
}

pub(super) fn bend_share(bend: i16) -> f32 {
    f32::from(bend) / bend_reach(bend > 0)
}

fn bend_reach(is_up: bool) -> f32 {
    f32::from(BEND_CENTRE - i16::from(is_up))
}

/// A 7-bit value, from 0 to 1.
pub(super) fn share(value: u8) -> f32 {
    f32::from(value) / 127.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whatever_is_understood_is_written_back_as_the_same_message() {
        let mut understood = 0;
        for status in 0..=255 {
            for data in [[0, 0], [60, 1], [127, 127], [0, 64], [200, 1]] {
                if let Some(message) = Message::parse(&[status, data[0], data[1]]) {
                    assert_eq!(Message::parse(message.encode(&mut [0; 3])), Some(message));
                    understood += 1;
                }
            }
        }
        assert_eq!(understood, 4 * (7 * 16 + 1) + 5 * 5);
    }

    #[test]
    fn the_bytes_mean_what_the_standard_says() {
        let third = |body| Some(Message::Channel(Channel::numbered(3).unwrap(), body));
        assert_eq!(Message::parse(&[0x92, 60, 100]), third(ChannelMessage::NoteOn(Key::MIDDLE_C, 100)));
        assert_eq!(Message::parse(&[0x92, 60, 0]), third(ChannelMessage::NoteOff(Key::MIDDLE_C)));
        assert_eq!(Message::parse(&[0xE2, 0, 0x40]), third(ChannelMessage::Bend(0)));
        assert_eq!(Message::parse(&[0xE2, 0x7F, 0x7F]), third(ChannelMessage::bend(1.0)));
        assert_eq!(Message::parse(&[0xF2, 1, 2]), Some(Message::SongPosition(257)));
        assert_eq!([&[][..], &[0x92, 60], &[0xF0, 1, 0xF7], &[0xFE]].map(Message::parse), [None; 4]);
    }
}
