//! The controller numbers that have a fixed meaning.

pub const BANK: u8 = 0;
pub const WHEEL: u8 = crate::engine::events::WHEEL;
pub const BREATH: u8 = 2;
pub const FOOT: u8 = 4;
pub const DATA: u8 = 6;
pub const VOLUME: u8 = 7;
pub const BALANCE: u8 = 8;
pub const PAN: u8 = 10;
pub const EXPRESSION: u8 = 11;
pub const BANK_FINE: u8 = 32;
pub const DATA_FINE: u8 = 38;
pub const SUSTAIN: u8 = 64;
pub const SOSTENUTO: u8 = 66;
/// The last of the pedals and switches that begin with sustain.
pub const SECOND_HOLD: u8 = 69;
/// The first and the last of those that move a sound's own settings either way.
pub const RESONANCE: u8 = 71;
pub const VIBRATO_DELAY: u8 = 78;
pub const REVERB: u8 = 91;
pub const CHORUS: u8 = 93;
pub const NRPN_FINE: u8 = 98;
pub const NRPN: u8 = 99;
pub const RPN_FINE: u8 = 100;
pub const RPN: u8 = 101;
pub const ALL_SOUND_OFF: u8 = 120;
pub const RESET: u8 = 121;
/// The changes of mode after it end all notes too.
pub const ALL_NOTES_OFF: u8 = 123;
