//! Decodes one channel of one block of ADPCM.
//!
//! A decoder must round just as the encoder did, since each sample builds on the last. symphonia's rounds another way,
//! and drifts from sox and libsndfile by up to −33 dB.

/// Of one channel of a block of QuickTime's.
pub const QUICKTIME_BLOCK_BYTES: usize = 34;

#[rustfmt::skip]
const IMA_STEPS: [i32; 89] = [
    7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107,
    118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963,
    1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894,
    6484, 7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794,
    32767,
];
/// In 256ths: the weights of the last two samples, by a block's first byte, and the change of step, by a code's size.
const MICROSOFT_WEIGHTS: [[i32; 2]; 7] = [[256, 0], [512, -256], [0, 0], [192, 64], [240, 0], [460, -208], [392, -232]];
const MICROSOFT_GROWTHS: [i32; 9] = [230, 230, 230, 230, 307, 409, 512, 614, 768];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Adpcm {
    Microsoft,
    Ima,
    QuickTime,
}

impl Adpcm {
    /// How many whole frames the first `bytes` of a block hold.
    pub fn frames_in(self, bytes: usize, channels: usize) -> usize {
        match (self, bytes / channels) {
            (Self::Microsoft, 7..) => 2 + (bytes - 7 * channels) * 2 / channels,
            // The channels take turns, four bytes at a time.
            (Self::Ima, each @ 4..) if channels > 1 => 1 + (each - 4) / 4 * 8,
            (Self::Ima, each @ 4..) => 1 + (each - 4) * 2,
            (Self::QuickTime, QUICKTIME_BLOCK_BYTES) => 64,
            _ => 0,
        }
    }

    /// Appends the samples of a block that holds at least one frame. `None` if its header is damaged.
    pub fn decode(self, block: &[u8], channel: usize, channels: usize, out: &mut Vec<f32>) -> Option<()> {
        let word = |at: usize| i32::from(i16::from_le_bytes([block[at], block[at + 1]]));
        match self {
            Self::Ima => {
                let first = word(4 * channel);
                out.push(level(first));
                let bytes = block[4 * channels..].chunks(4).skip(channel).step_by(channels).flatten();
                ima(first, block[4 * channel + 2].into(), bytes, out)
            }
            Self::QuickTime => {
                let own = &block[channel * QUICKTIME_BLOCK_BYTES..][..QUICKTIME_BLOCK_BYTES];
                ima(i16::from_be_bytes([own[0], own[1] & 0x80]).into(), usize::from(own[1] & 0x7F), &own[2..], out)
            }
            Self::Microsoft => {
                let weights = *MICROSOFT_WEIGHTS.get(usize::from(block[channel]))?;
                let [step, last, before] = [1, 3, 5].map(|field| word(field * channels + 2 * channel));
                let codes = block[7 * channels..].iter().flat_map(|byte| [byte >> 4, byte & 15]);
                microsoft(weights, step, [last, before], codes.skip(channel).step_by(channels), out);
                Some(())
            }
        }
    }
}

fn ima<'a>(mut last: i32, mut index: usize, bytes: impl IntoIterator<Item = &'a u8>, out: &mut Vec<f32>) -> Option<()> {
    for code in bytes.into_iter().flat_map(|byte| [byte & 15, byte >> 4]) {
        let (step, size) = (*IMA_STEPS.get(index)?, i32::from(code & 7));
        let change = (step >> 3) + (size & 1) * (step >> 2) + (size >> 1 & 1) * (step >> 1) + (size >> 2) * step;
        last = clipped(if code < 8 { last + change } else { last - change });
        index =
            if size < 4 { index.saturating_sub(1) } else { (index + 2 * size as usize - 6).min(IMA_STEPS.len() - 1) };
        out.push(level(last));
    }
    Some(())
}

fn microsoft(
    weights: [i32; 2],
    mut step: i32,
    mut last: [i32; 2],
    codes: impl Iterator<Item = u8>,
    out: &mut Vec<f32>,
) {
    /// Far above full scale. Damage could otherwise make the step overflow.
    const LARGEST_STEP: i32 = 1 << 20;
    out.extend([last[1], last[0]].map(level));
    for code in codes.map(|code| i32::from((code << 4) as i8 >> 4)) {
        last = [clipped(((last[0] * weights[0] + last[1] * weights[1]) >> 8) + code * step), last[0]];
        step = ((step * MICROSOFT_GROWTHS[code.unsigned_abs() as usize]) >> 8).clamp(16, LARGEST_STEP);
        out.push(level(last[0]));
    }
}

fn clipped(sample: i32) -> i32 {
    sample.clamp(i16::MIN.into(), i16::MAX.into())
}

fn level(sample: i32) -> f32 {
    sample as f32 / 32_768.0
}
