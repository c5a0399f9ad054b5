//! MP3 files. An encoder's delay and padding are left out if its tag states them, so a loop keeps its length.

use symphonia::default::formats::MpaReader;

use super::collector::Collector;
use super::extent::Extent;
use super::packets;
use super::source::Source;

/// Chance gives one header in a few kB of any data, but not so many in a row.
const FRAMES_TO_BE_SURE: usize = 3;

pub fn read(source: Source, extent: Extent) -> Result<Collector, String> {
    // Given the file's size, the reader guesses a length from the first frames, and cuts the sound there.
    let mut reader = packets::open(|| MpaReader::try_new(packets::unseekable(source), Default::default()))?;
    packets::read(&mut reader, "MP3", source.length(), extent)
}

/// Whether `bytes` begin with several frames of one rate.
pub fn starts_with_frames(mut bytes: &[u8]) -> bool {
    let Some((rate, _)) = rate_and_length(bytes) else { return false };
    (0..FRAMES_TO_BE_SURE).all(|_| {
        let length = rate_and_length(bytes).filter(|frame| frame.0 == rate).map(|(_, length)| length);
        bytes = length.and_then(|length| bytes.get(length..)).unwrap_or_default();
        length.is_some()
    })
}

/// Of the layer III frame that `bytes` begin with.
fn rate_and_length(bytes: &[u8]) -> Option<(usize, usize)> {
    const MPEG_1_KILOBITS: [usize; 14] = [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
    const MPEG_2_KILOBITS: [usize; 14] = [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
    let &[0xFF, kind, rates, ..] = bytes else { return None };
    let (kilobits, frames, divisor) = match kind & 0xFE {
        0xFA => (MPEG_1_KILOBITS, 1152, 1),
        0xF2 => (MPEG_2_KILOBITS, 576, 2),
        0xE2 => (MPEG_2_KILOBITS, 576, 4),
        _ => return None,
    };
    let bytes_a_second = kilobits.get(usize::from(rates >> 4).checked_sub(1)?)? * 1000 / 8;
    let rate = [44_100, 48_000, 32_000].get(usize::from(rates >> 2 & 3))? / divisor;
    Some((rate, frames * bytes_a_second / rate + usize::from(rates >> 1 & 1)))
}
