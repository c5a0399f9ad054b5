//! The two alphabets of effects: the digits of MOD and XM, and the letters of S3M and IT.

use crate::formats::left_out::LeftOut;
use crate::formats::tracker::source::Command::{self, *};

pub type Effect = Option<(Command, u8)>;

pub const UNDEFINED: &str = "effects that no tracker defines";
pub const SURROUND: (Command, u8) = (ExtendedS, 0x91);
/// `Fxx` sets the speed below this, and the tempo from it on.
pub const LEAST_TEMPO: u8 = 0x20;

/// `0xx` to `Fxx`.
#[rustfmt::skip]
pub const DIGITS: [Command; 16] = [
    Arpeggio, SlideUp, SlideDown, Glide, Vibrato, GlideAndVolumeSlide, VibratoAndVolumeSlide, Tremolo,
    Pan, Offset, VolumeSlide, Jump, Volume, Break, ExtendedE, Speed,
];

/// What XM adds, by letter.
#[rustfmt::skip]
pub const XM_LETTERS: [(u8, Command); 9] = [
    (b'G', GlobalVolume), (b'H', GlobalVolumeSlide), (b'K', KeyOff), (b'L', EnvelopePosition), (b'P', PanSlide),
    (b'R', Retrigger), (b'T', Tremor), (b'X', ExtraFineSlide), (b'Y', Panbrello),
];

/// `Axx` to `Yxx`, which a file numbers from 1.
#[rustfmt::skip]
pub const LETTERS: [Command; 25] = [
    Speed, Jump, Break, VolumeSlide, SlideDown, SlideUp, Glide, Vibrato, Tremor, Arpeggio, VibratoAndVolumeSlide,
    GlideAndVolumeSlide, ChannelVolume, ChannelVolumeSlide, Offset, PanSlide, Retrigger, Tremolo, ExtendedS, Tempo,
    FineVibrato, GlobalVolume, GlobalVolumeSlide, Pan, Panbrello,
];
pub const LETTER_Z: u8 = 26;

pub fn of_digit(digit: u8, value: u8) -> Effect {
    match (*DIGITS.get(usize::from(digit))?, value) {
        (Arpeggio | Speed, 0) => None,
        (Speed, LEAST_TEMPO..) => Some((Tempo, value)),
        (Break, _) => Some((Break, from_decimal(value))),
        effect => Some(effect),
    }
}

/// Of any letter but Z.
pub fn of_letter(letter: u8, value: u8, left_out: &mut LeftOut) -> Effect {
    let Some(&command) = LETTERS.get(usize::from(letter.checked_sub(1)?)) else {
        left_out.add(UNDEFINED);
        return None;
    };
    Some((command, value)).filter(|effect| *effect != (Speed, 0))
}

pub fn from_decimal(digits: u8) -> u8 {
    (digits >> 4) * 10 + (digits & 0xF)
}

/// A pan that goes from 00 to 80, with A4 for surround.
pub fn of_7_bit_pan(value: u8) -> (Command, u8) {
    if value == 0xA4 { SURROUND } else { (Pan, value.saturating_mul(2)) }
}
