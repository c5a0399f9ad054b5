//! Decodes the sound of a sample that is not compressed as IT's are, and fits its loops to it.

use super::fields::Fields;
use super::loading::Loading;
use crate::formats::tracker::source::SampleLoop;

/// The steps that come before the data of ModPlug's ADPCM.
const ADPCM_TABLE: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coding {
    Signed,
    Unsigned,
    /// Each value is the step from the one before.
    Delta,
    /// ModPlug's: half a byte picks a step from a table. It is always mono, in 8 bits.
    Adpcm,
}

#[derive(Clone, Copy, Debug)]
pub struct Pcm {
    pub coding: Coding,
    pub frames: usize,
    pub is_16_bit: bool,
    pub is_big_endian: bool,
    /// The whole left side comes first.
    pub is_stereo: bool,
}

impl Pcm {
    /// Mono, in 8 bits.
    pub fn plain(coding: Coding, frames: usize) -> Self {
        Self { coding, frames, is_16_bit: false, is_big_endian: false, is_stereo: false }
    }

    pub fn sides(self) -> usize {
        1 + usize::from(self.is_stereo)
    }

    fn width(self) -> usize {
        1 + usize::from(self.is_16_bit)
    }

    pub fn stored_bytes(self) -> usize {
        match self.coding {
            Coding::Adpcm => ADPCM_TABLE + self.frames.div_ceil(2),
            _ => self.frames.saturating_mul(self.width() * self.sides()),
        }
    }

    /// The sides of the sample of this `number`, as far as the file holds them.
    pub fn read(self, loading: &mut Loading, number: usize, at: usize) -> Result<Vec<Vec<f32>>, String> {
        if self.frames == 0 {
            return Ok(Vec::new());
        }
        let data = loading.claim(("sample", number), at, self.stored_bytes())?;
        loading.short_samples += usize::from(data.len() < self.stored_bytes());
        let held =
            if self.coding == Coding::Adpcm { data.rest(ADPCM_TABLE).len() * 2 } else { data.len() / self.width() };
        let frames = held.min(self.frames);
        loading.count_sound(number, frames.saturating_mul(self.sides() * size_of::<f32>()))?;
        Ok(match self.coding {
            Coding::Adpcm => of_one_length(vec![adpcm(data, frames)]),
            _ => of_one_length(data.chunks(self.frames * self.width()).map(|side| self.side(side)).collect()),
        })
    }

    fn side(self, data: &[u8]) -> Vec<f32> {
        let mut sum = 0u16;
        let mut decode = |value: u16| {
            sum = sum.wrapping_add(value);
            level(match self.coding {
                Coding::Unsigned => value ^ 0x8000,
                Coding::Delta => sum,
                _ => value,
            })
        };
        let pairs = data.as_chunks().0.iter();
        match (self.is_16_bit, self.is_big_endian) {
            (false, _) => data.iter().map(|byte| decode(u16::from(*byte) << 8)).collect(),
            (true, false) => pairs.map(|pair| decode(u16::from_le_bytes(*pair))).collect(),
            (true, true) => pairs.map(|pair| decode(u16::from_be_bytes(*pair))).collect(),
        }
    }
}

fn adpcm(data: &[u8], frames: usize) -> Vec<f32> {
    let (mut side, mut sum) = (Vec::with_capacity(frames), 0u8);
    for step in data.rest(ADPCM_TABLE).iter().flat_map(|byte| [byte & 0xF, byte >> 4]).take(frames) {
        sum = sum.wrapping_add(data.byte(step.into()));
        side.push(level(u16::from(sum) << 8));
    }
    side
}

/// From a signed value in 16 bits.
pub fn level(value: u16) -> f32 {
    f32::from(value as i16) / 32768.0
}

/// Pads a right side that was cut short with silence, and drops empty sides.
pub fn of_one_length(mut sides: Vec<Vec<f32>>) -> Vec<Vec<f32>> {
    let frames = sides.first().map_or(0, Vec::len);
    sides.retain(|side| frames > 0 && !side.is_empty());
    sides.iter_mut().for_each(|side| side.resize(frames, 0.0));
    sides
}

/// What is left of a loop within the sound that was read.
pub fn loop_within(sides: &[Vec<f32>], start: usize, end: usize, is_ping_pong: bool) -> Option<SampleLoop> {
    let end = end.min(sides.first()?.len());
    (end.saturating_sub(start) >= 2).then_some(SampleLoop { frames: start as u32..end as u32, is_ping_pong })
}
