//! Turns the bytes of uncompressed samples into floats.

use super::chunks::ByteOrder;

/// A float file may go over full scale, but not by more than this.
const LOUDEST: f32 = 1000.0;

/// How one sample is stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SampleFormat {
    Unsigned8,
    /// Of one to four bytes, the highest `bits` of which are used.
    Signed {
        bytes: usize,
        bits: u32,
    },
    /// As ALSA stores 24 bits in 32: in the lowest bytes.
    LowSigned {
        bytes: usize,
        bits: u32,
    },
    Float32,
    Float64,
    ALaw,
    MuLaw,
}

impl SampleFormat {
    pub fn bytes(self) -> usize {
        match self {
            Self::Unsigned8 | Self::ALaw | Self::MuLaw => 1,
            Self::Signed { bytes, .. } | Self::LowSigned { bytes, .. } => bytes,
            Self::Float32 => 4,
            Self::Float64 => 8,
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Unsigned8 => "8 bits".into(),
            Self::Signed { bits, .. } | Self::LowSigned { bits, .. } => format!("{bits} bits"),
            Self::Float32 => "32-bit float".into(),
            Self::Float64 => "64-bit float".into(),
            Self::ALaw => "A-law".into(),
            Self::MuLaw => "µ-law".into(),
        }
    }

    /// Appends one channel of `frames`.
    pub fn convert(self, frames: Interleaved, channel: usize, out: &mut Vec<f32>) {
        let (bytes, shift) = match self {
            Self::Unsigned8 => return frames.each(channel, out, |[byte]| (f32::from(byte) - 128.0) / 128.0),
            Self::ALaw => return frames.each(channel, out, a_law),
            Self::MuLaw => return frames.each(channel, out, mu_law),
            Self::Float32 => return frames.each(channel, out, |bytes| bounded(f32::from_le_bytes(bytes))),
            Self::Float64 => return frames.each(channel, out, |bytes| bounded(f64::from_le_bytes(bytes) as f32)),
            Self::Signed { bytes, .. } => (bytes, 0),
            Self::LowSigned { bytes, bits } => (bytes, 8 * (bytes as u32 - bits.div_ceil(8))),
        };
        match bytes {
            1 => frames.each(channel, out, |bytes| signed::<1>(bytes, shift)),
            2 => frames.each(channel, out, |bytes| signed::<2>(bytes, shift)),
            3 => frames.each(channel, out, |bytes| signed::<3>(bytes, shift)),
            _ => frames.each(channel, out, |bytes| signed::<4>(bytes, shift)),
        }
    }
}

/// Whole frames, each with one sample for each channel.
#[derive(Clone, Copy)]
pub struct Interleaved<'a> {
    pub bytes: &'a [u8],
    pub channels: usize,
    pub order: ByteOrder,
}

impl Interleaved<'_> {
    /// `value` gets each sample's bytes with the lowest first.
    fn each<const N: usize>(self, channel: usize, out: &mut Vec<f32>, value: impl Fn([u8; N]) -> f32) {
        let frames = self.bytes.as_chunks::<N>().0.chunks_exact(self.channels);
        match self.order {
            ByteOrder::Little => out.extend(frames.map(|frame| value(frame[channel]))),
            ByteOrder::Big => {
                out.extend(frames.map(|frame| value(std::array::from_fn(|at| frame[channel][N - 1 - at]))))
            }
        }
    }
}

#[inline]
pub fn bounded(sample: f32) -> f32 {
    if sample.is_finite() { sample.clamp(-LOUDEST, LOUDEST) } else { 0.0 }
}

#[inline]
fn signed<const N: usize>(bytes: [u8; N], shift: u32) -> f32 {
    let mut word = [0; 4];
    word[4 - N..].copy_from_slice(&bytes);
    (i32::from_le_bytes(word) << shift) as f32 / -(i32::MIN as f32)
}

/// G.711 keeps a sign, three bits of exponent and four of mantissa. A-law inverts every other bit.
fn a_law([byte]: [u8; 1]) -> f32 {
    let code = i32::from(byte ^ 0x55);
    let (exponent, step) = (code >> 4 & 7, (code & 15) * 16 + 8);
    let size = if exponent == 0 { step } else { (step + 256) << (exponent - 1) };
    (if code & 0x80 == 0 { -size } else { size }) as f32 / 32_768.0
}

/// µ-law inverts all of them.
fn mu_law([byte]: [u8; 1]) -> f32 {
    const BIAS: i32 = 132;
    let code = i32::from(!byte);
    let size = (((code & 15) * 8 + BIAS) << (code >> 4 & 7)) - BIAS;
    (if code & 0x80 == 0 { size } else { -size }) as f32 / 32_768.0
}
