//! Writes stereo frames as a WAV file, a buffer at a time.

use std::io::{self, Seek, Write};

use super::quantize::{Bits, Quantizer};
use super::{FLOAT_FORMAT, INTEGER_FORMAT};
use crate::engine::Frame;

const CHANNELS: u16 = 2;
/// More than any header that is written here.
const HEADER_ROOM: u64 = 64;
/// The length that SoX states when it does not know the true one. Other readers are used to it.
const STREAM_BYTES: u64 = 0x7FFF_F000;

impl Bits {
    fn frame_bytes(self) -> u16 {
        CHANNELS * self.count() as u16 / 8
    }

    /// As many as fit in the 4 GB at which a WAV file ends.
    pub fn most_frames(self) -> u64 {
        (u64::from(u32::MAX) - HEADER_ROOM) / u64::from(self.frame_bytes())
    }
}

pub struct WavWriter<W> {
    file: W,
    rate: u32,
    quantizer: Quantizer,
    frames: u64,
    bytes: Vec<u8>,
}

impl<W: Write + Seek> WavWriter<W> {
    pub fn new(file: W, rate: u32, bits: Bits) -> io::Result<Self> {
        let mut writer = Self { file, rate, quantizer: Quantizer::new(bits, 1), frames: 0, bytes: Vec::new() };
        writer.write_header()?;
        Ok(writer)
    }

    pub fn write(&mut self, frames: &[Frame]) -> io::Result<()> {
        self.frames += frames.len() as u64;
        if self.frames > self.quantizer.bits.most_frames() {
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
        encode(frames, &mut self.quantizer, &mut self.bytes);
        self.file.write_all(&self.bytes)
    }

    /// Fills in the length.
    #[cfg(test)]
    pub fn finish(mut self) -> io::Result<W> {
        self.write_header().map(|()| self.file)
    }

    fn write_header(&mut self) -> io::Result<()> {
        self.file.rewind()?;
        self.file.write_all(&header(self.rate, self.quantizer.bits, self.frames))
    }
}

pub fn header(rate: u32, bits: Bits, frames: u64) -> Vec<u8> {
    let frame_bytes = bits.frame_bytes();
    let data_bytes = frames as u32 * u32::from(frame_bytes);
    let is_float = bits == Bits::Float;
    let format = [
        &if is_float { FLOAT_FORMAT } else { INTEGER_FORMAT }.to_le_bytes()[..],
        &CHANNELS.to_le_bytes(),
        &rate.to_le_bytes(),
        &(rate * u32::from(frame_bytes)).to_le_bytes(),
        &frame_bytes.to_le_bytes(),
        &(8 * frame_bytes / CHANNELS).to_le_bytes(),
        // Any format but integers must state that it has no extension, and count its frames.
        if is_float { &[0, 0] } else { &[] },
    ];
    let chunk = |name: &[u8], body: &[u8], more: u32| [name, &(body.len() as u32 + more).to_le_bytes(), body].concat();
    let fact = if is_float { chunk(b"fact", &(frames as u32).to_le_bytes(), 0) } else { Vec::new() };
    let chunks = [b"WAVE".into(), chunk(b"fmt ", &format.concat(), 0), fact, chunk(b"data", &[], data_bytes)];
    chunk(b"RIFF", &chunks.concat(), data_bytes)
}

/// For a stream that cannot be rewound, and whose length is not yet known. It states more than will come.
pub fn stream_header(rate: u32, bits: Bits, most_frames: u64) -> Vec<u8> {
    header(rate, bits, most_frames.clamp(STREAM_BYTES / u64::from(bits.frame_bytes()), bits.most_frames()))
}

/// Makes `bytes` those of the frames.
pub fn encode(frames: &[Frame], quantizer: &mut Quantizer, bytes: &mut Vec<u8>) {
    bytes.resize(frames.len() * usize::from(quantizer.bits.frame_bytes()), 0);
    let samples = frames.as_flattened();
    match quantizer.bits {
        Bits::Float => encode_each(samples, bytes, f32::to_le_bytes),
        Bits::TwentyFour => encode_each(samples, bytes, |sample| {
            let [low, middle, high, _] = quantizer.step(sample).to_le_bytes();
            [low, middle, high]
        }),
        Bits::Sixteen => encode_each(samples, bytes, |sample| (quantizer.step(sample) as i16).to_le_bytes()),
    }
}

fn encode_each<const N: usize>(samples: &[f32], bytes: &mut [u8], mut encode: impl FnMut(f32) -> [u8; N]) {
    for (bytes, &sample) in bytes.as_chunks_mut().0.iter_mut().zip(samples) {
        *bytes = encode(sample);
    }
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
