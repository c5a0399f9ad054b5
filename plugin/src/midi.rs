//! MIDI messages from the numbers that hosts give.

pub const NOTE_OFF: u8 = 0x80;
pub const NOTE_ON: u8 = 0x90;
pub const KEY_PRESSURE: u8 = 0xA0;
pub const CONTROLLER: u8 = 0xB0;
pub const PRESSURE: u8 = 0xD0;
pub const BEND: u8 = 0xE0;
pub const CHANNELS: u8 = 16;
pub const KEYS: u8 = 128;

pub type MidiBytes = [u8; 3];

/// `None` if there is no such channel or key. A velocity or a pressure runs from 0 to 1.
pub fn key_message(kind: u8, channel: impl TryInto<u8>, key: impl TryInto<u8>, share: f64) -> Option<MidiBytes> {
    let (channel, key) = (channel.try_into().ok()?, key.try_into().ok()?);
    let value = if kind == NOTE_ON { velocity(share) } else { seven_bits(share) };
    (channel < CHANNELS && key < KEYS).then_some([kind | channel, key, value])
}

/// The softest touch is still 1, since MIDI's 0 would be a release.
pub fn velocity(share: f64) -> u8 {
    seven_bits(share).max(u8::from(share > 0.0))
}

pub fn seven_bits(share: f64) -> u8 {
    (share.clamp(0.0, 1.0) * 127.0).round() as u8
}
