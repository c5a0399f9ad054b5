//! What the digits of an effect count.

/// Of slides and glides.
pub const SLIDE_STEPS_A_SEMITONE: u32 = 16;
pub const VIBRATO_STEPS_A_SEMITONE: u32 = 8;
/// Of how far a vibrato or a tremolo moves in a row.
pub const STEPS_A_CYCLE: u32 = 16;
/// The last two digits of a tempo are its fraction.
pub const STEPS_A_BPM: u32 = 256;

/// Of a track's level and of the song's.
pub const FULL_LEVEL: u32 = 0x80;
/// The value of the envelopes effect with which a new note takes them up where the last one's were.
pub const SAME_ENVELOPES: u32 = 0xFF;
/// The bits of the first digit of the retrigger start effect.
pub const RETRIGGER_KEEPS_ENVELOPES: u32 = 1;
pub const RETRIGGER_ON_KEY: u32 = 2;

/// It decides how the digits are read, typed and kept right as the song changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EffectUnit {
    /// A number or two that only the effect itself gives a meaning.
    Plain,
    /// Which of a few things the effect does.
    Choice,
    /// Beats a minute. A file may leave out the fraction, and a new effect starts at the song's tempo.
    Tempo,
    /// A position in the order, which must follow its entry when entries move.
    OrderPosition,
    /// A share of the slider of the input that the track automates. A new effect starts at that input's value.
    Slider,
}
