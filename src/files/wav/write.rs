//! Writes stereo frames as a WAV file, a buffer at a time.

use std::io::{self, Seek, Write};

use super::{FLOAT_FORMAT, INTEGER_FORMAT};
use crate::dsp::Random;
use crate::engine::Frame;

const CHANNELS: u16 = 2;
/// More than any header that is written here.
const HEADER_ROOM: u64 = 64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Bits {
    /// Dithered.
    Sixteen,
    #[default]
    TwentyFour,
    Float,
}

impl Bits {
    /// Each with its word on the command line.
    pub const NAMED: [(&'static str, Self); 3] = [("16", Self::Sixteen), ("24", Self::TwentyFour), ("32", Self::Float)];

    fn frame_bytes(self) -> u16 {
        CHANNELS * (self as u16 + 2)
    }

    /// As many as fit in the 4 GB at which a WAV file ends.
    pub fn most_frames(self) -> u64 {
        (u64::from(u32::MAX) - HEADER_ROOM) / u64::from(self.frame_bytes())
    }
}

pub struct WavWriter<W> {
    file: W,
    rate: u32,
    bits: Bits,
    frames: u64,
    bytes: Vec<u8>,
    /// For the dither. It starts the same each time, so that a render repeats.
    noise: Random,
}

impl<W: Write + Seek> WavWriter<W> {
    pub fn new(file: W, rate: u32, bits: Bits) -> io::Result<Self> {
        let mut writer = Self { file, rate, bits, frames: 0, bytes: Vec::new(), noise: Random::new(1) };
        writer.write_header()?;
        Ok(writer)
    }

    pub fn write(&mut self, frames: &[Frame]) -> io::Result<()> {
        self.frames += frames.len() as u64;
        if self.frames > self.bits.most_frames() {
            return Err(io::Error::other("the sound is longer than the 4 GB at which a WAV file ends"));
        }
        self.put(frames)
    }

    pub fn frames(&self) -> u64 {
        self.frames
    }

    /// Writes the first frames anew.
    pub fn overwrite_start(&mut self, frames: &[Frame]) -> io::Result<()> {
        self.write_header()?;
        self.put(frames)?;
        self.file.seek(io::SeekFrom::End(0)).map(drop)
    }

    fn put(&mut self, frames: &[Frame]) -> io::Result<()> {
        self.bytes.resize(frames.len() * usize::from(self.bits.frame_bytes()), 0);
        let samples = frames.as_flattened();
        match self.bits {
            Bits::Float => encode(samples, &mut self.bytes, f32::to_le_bytes),
            Bits::TwentyFour => encode(samples, &mut self.bytes, |sample| {
                let [low, middle, high, _] = quantize(f64::from(sample), 24, 0.0).to_le_bytes();
                [low, middle, high]
            }),
            Bits::Sixteen => encode(samples, &mut self.bytes, |sample| {
                // Digital silence stays silent.
                let dither = if sample == 0.0 { 0.0 } else { triangular(&mut self.noise) };
                (quantize(f64::from(sample), 16, dither) as i16).to_le_bytes()
            }),
        }
        self.file.write_all(&self.bytes)
    }

    /// Fills in the length.
    pub fn finish(mut self) -> io::Result<W> {
        self.write_header().map(|()| self.file)
    }

    fn write_header(&mut self) -> io::Result<()> {
        let frame_bytes = self.bits.frame_bytes();
        let data_bytes = self.frames as u32 * u32::from(frame_bytes);
        let is_float = self.bits == Bits::Float;
        let format = [
            &if is_float { FLOAT_FORMAT } else { INTEGER_FORMAT }.to_le_bytes()[..],
            &CHANNELS.to_le_bytes(),
            &self.rate.to_le_bytes(),
            &(self.rate * u32::from(frame_bytes)).to_le_bytes(),
            &frame_bytes.to_le_bytes(),
            &(8 * frame_bytes / CHANNELS).to_le_bytes(),
            // Any format but integers must state that it has no extension, and count its frames.
            if is_float { &[0, 0] } else { &[] },
        ];
        let chunk =
            |name: &[u8], body: &[u8], more: u32| [name, &(body.len() as u32 + more).to_le_bytes(), body].concat();
        let fact = if is_float { chunk(b"fact", &(self.frames as u32).to_le_bytes(), 0) } else { Vec::new() };
        let chunks = [b"WAVE".into(), chunk(b"fmt ", &format.concat(), 0), fact, chunk(b"data", &[], data_bytes)];
        self.file.rewind()?;
        self.file.write_all(&chunk(b"RIFF", &chunks.concat(), data_bytes))
    }
}

fn encode<const N: usize>(samples: &[f32], bytes: &mut [u8], mut encode: impl FnMut(f32) -> [u8; N]) {
    for (bytes, &sample) in bytes.as_chunks_mut().0.iter_mut().zip(samples) {
        *bytes = encode(sample);
    }
}

/// The nearest step. `dither` is in steps.
fn quantize(sample: f64, bits: u32, dither: f64) -> i32 {
    let full_scale = f64::from(1 << (bits - 1));
    let steps = (sample * full_scale + dither).clamp(-full_scale, full_scale - 1.0);
    // A cast rounds towards zero, and is far cheaper than `round` on the oldest processors that are built for.
    (steps + 0.5_f64.copysign(steps)) as i32
}

/// Noise from −1 to 1, densest at 0. It makes the rounding error independent of the signal.
fn triangular(noise: &mut Random) -> f64 {
    let bits = noise.bits();
    (f64::from(bits >> 16) - f64::from(bits & 0xFFFF)) / 65_536.0
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use super::*;

    fn written(frames: &[Frame], bits: Bits) -> hound::WavReader<Cursor<Vec<u8>>> {
        let mut bytes = Cursor::new(Vec::new());
        let mut writer = WavWriter::new(&mut bytes, 44_100, bits).unwrap();
        frames.chunks(1000).for_each(|frames| writer.write(frames).unwrap());
        writer.finish().unwrap();
        hound::WavReader::new(Cursor::new(bytes.into_inner())).unwrap()
    }

    #[test]
    fn another_reader_finds_the_samples_and_full_scale_does_not_wrap() {
        let frames = [[0.5, -0.25], [1.0, -1.0]];
        let floats: Vec<f32> = written(&frames, Bits::Float).samples().flatten().collect();
        assert_eq!(floats, frames.as_flattened());
        let integers: Vec<i32> = written(&frames, Bits::TwentyFour).samples().flatten().collect();
        assert_eq!(integers, [1 << 22, -(1 << 21), (1 << 23) - 1, -(1 << 23)]);
    }

    #[test]
    fn dither_carries_a_level_below_one_step_with_the_noise_of_half_a_step() {
        let steps: Vec<i16> = written(&vec![[0.3 / 32_768.0; 2]; 50_000], Bits::Sixteen).samples().flatten().collect();
        let mean =
            |of: &dyn Fn(f64) -> f64| steps.iter().map(|&step| of(step.into())).sum::<f64>() / steps.len() as f64;
        assert!((mean(&|step| step) - 0.3).abs() < 0.01);
        assert!((mean(&|step| (step - 0.3).powi(2)).sqrt() - 0.5).abs() < 0.01);
    }
}
