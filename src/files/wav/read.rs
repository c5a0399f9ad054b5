//! Reads a WAV file of 8 to 32-bit integers or of floats, as forgivingly as players do.

use std::io::{self, BufReader, Read, Seek};
use std::path::Path;
use std::sync::Arc;

use super::{FLOAT_FORMAT, INTEGER_FORMAT};
use crate::files::fault::{Faults, io_cause};
use crate::files::limits::{MEGABYTE, SOUND_BYTES};
use crate::files::{paths, text};
use crate::modules::{Audio, SoundFile};

const EXTENSIBLE_FORMAT: u16 = 0xFFFE;
/// Chunks looked at before giving up on finding the sound.
const MOST_CHUNKS: usize = 1024;
/// A float file may go over full scale, but not by more than this.
const LOUDEST: f32 = 1000.0;

struct WavFormat {
    rate: u32,
    channels: usize,
    sample_bytes: usize,
    decode: fn(&[u8]) -> f32,
}

/// Loads a sound for a song that lies in `folder`.
pub fn load_sound(file: &Path, folder: &Path) -> Result<SoundFile, Faults> {
    let audio = read(file, SOUND_BYTES).map_err(|cause| Faults::of_file(file, cause))?;
    let path = paths::reference_to(file, folder);
    if path.contains(char::REPLACEMENT_CHARACTER) && !paths::resolve(folder, &path).exists() {
        return Err(Faults::of_file(file, "its path is not Unicode, so a song cannot hold it; rename it"));
    }
    Ok(SoundFile::new(path, Some(Arc::new(audio))))
}

/// Reads a sound that takes at most `most_bytes` once decoded. The error is a cause, without the path.
pub fn read(path: &Path, most_bytes: usize) -> Result<Audio, String> {
    let (file, length) = text::open_regular(path)?;
    decode(BufReader::new(file), length, most_bytes).map_err(|error| match error.kind() {
        io::ErrorKind::UnexpectedEof => "the file ends before its sound begins".into(),
        io::ErrorKind::Other => error.to_string(),
        _ => io_cause(&error),
    })
}

pub(in crate::files) fn decode(mut file: impl Read + Seek, length: u64, most_bytes: usize) -> io::Result<Audio> {
    if !matches!(&bytes::<12>(&mut file), Ok([b'R', b'I', b'F', b'F', .., b'W', b'A', b'V', b'E'])) {
        return Err(io::Error::other("this is not a WAV file"));
    }
    let (mut format, mut data) = (None, None);
    for _ in 0..MOST_CHUNKS {
        let (name, size) = (bytes::<4>(&mut file)?, u64::from(u32::from_le_bytes(bytes(&mut file)?)));
        let start = file.stream_position()?;
        match &name {
            b"fmt " => format = Some(WavFormat::read(&mut file)?),
            // A file that was streamed or cut short states a wrong size, or none.
            b"data" if size == 0 => data = Some((start, length.saturating_sub(start))),
            b"data" => data = Some((start, size.min(length.saturating_sub(start)))),
            _ => {}
        }
        if let (Some(format), Some((start, size))) = (&format, data) {
            file.seek(io::SeekFrom::Start(start))?;
            return format.read_sound(file, size, most_bytes);
        }
        file.seek(io::SeekFrom::Start(start + size.next_multiple_of(2)))?;
    }
    Err(io::ErrorKind::UnexpectedEof.into())
}

impl WavFormat {
    fn read(file: &mut impl Read) -> io::Result<Self> {
        let header: [u8; 16] = bytes(file)?;
        let word = |at: usize| u16::from_le_bytes([header[at], header[at + 1]]);
        let (mut tag, channels, bits) = (word(0), usize::from(word(2)), word(14));
        let rate = u32::from(word(4)) | u32::from(word(6)) << 16;
        if tag == EXTENSIBLE_FORMAT {
            let [.., low, high] = bytes::<10>(file)?;
            tag = u16::from_le_bytes([low, high]);
        }
        if channels == 0 || rate == 0 {
            return Err(io::Error::other("its header states no channels or no sample rate"));
        }
        let sample_bytes = (usize::from(word(12)) / channels).max(usize::from(bits.div_ceil(8)));
        let decode: fn(&[u8]) -> f32 = match (tag, sample_bytes) {
            (INTEGER_FORMAT, 1) => |sample| (f32::from(sample[0]) - 128.0) / 128.0,
            (INTEGER_FORMAT, 2..=4) => |sample| {
                let aligned = sample.iter().fold(0, |word: u32, &byte| word >> 8 | u32::from(byte) << 24);
                aligned as i32 as f32 / -(i32::MIN as f32)
            },
            (FLOAT_FORMAT, 4) => |sample| bounded(f32::from_le_bytes(sample.try_into().unwrap_or_default())),
            (FLOAT_FORMAT, 8) => |sample| bounded(f64::from_le_bytes(sample.try_into().unwrap_or_default()) as f32),
            _ => {
                let cause = format!("its encoding ({tag}, {bits} bits) is not read; convert it to plain PCM or float");
                return Err(io::Error::other(cause));
            }
        };
        Ok(Self { rate, channels, sample_bytes, decode })
    }

    /// Of more than two channels it takes the first two, which are left and right.
    fn read_sound(&self, mut file: impl Read, size: u64, most_bytes: usize) -> io::Result<Audio> {
        let mut frame = vec![0; self.channels * self.sample_bytes];
        let (frames, kept) = (size / frame.len() as u64, self.channels.min(2));
        if frames == 0 {
            return Err(io::Error::other("it holds no sound"));
        }
        if frames * (kept * size_of::<f32>()) as u64 > most_bytes as u64 {
            let limit = SOUND_BYTES / MEGABYTE;
            return Err(io::Error::other(format!("it takes the song's sounds past the limit of {limit} MB")));
        }
        let mut channels: Vec<_> = (0..kept).map(|_| Vec::with_capacity(frames as usize)).collect();
        for _ in 0..frames {
            file.read_exact(&mut frame)?;
            for (channel, sample) in channels.iter_mut().zip(frame.chunks_exact(self.sample_bytes)) {
                channel.push((self.decode)(sample));
            }
        }
        Ok(Audio::new(self.rate, channels))
    }
}

pub(in crate::files) fn bounded(sample: f32) -> f32 {
    if sample.is_finite() { sample.clamp(-LOUDEST, LOUDEST) } else { 0.0 }
}

fn bytes<const N: usize>(file: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    file.read_exact(&mut bytes).map(|()| bytes)
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use hound::{SampleFormat, WavSpec};

    use super::*;

    const LEVELS: [f32; 6] = [0.0, 0.5, -0.5, -1.0, 0.25, 0.75];

    fn wav(channels: u16, bits: u16, sample_format: SampleFormat) -> Vec<u8> {
        let mut bytes = Cursor::new(Vec::new());
        let spec = WavSpec { channels, sample_rate: 11_025, bits_per_sample: bits, sample_format };
        let mut writer = hound::WavWriter::new(&mut bytes, spec).unwrap();
        for level in LEVELS {
            match sample_format {
                SampleFormat::Float => writer.write_sample(level).unwrap(),
                SampleFormat::Int => writer.write_sample((level * 2_f32.powi(i32::from(bits) - 1)) as i32).unwrap(),
            }
        }
        writer.finalize().unwrap();
        bytes.into_inner()
    }

    fn decoded(bytes: &[u8]) -> io::Result<Audio> {
        decode(Cursor::new(bytes), bytes.len() as u64, 1000)
    }

    #[test]
    fn every_depth_gives_the_same_levels() {
        let formats =
            [8, 16, 24, 32].map(|bits| (bits, SampleFormat::Int)).into_iter().chain([(32, SampleFormat::Float)]);
        for (bits, format) in formats {
            assert_eq!(decoded(&wav(1, bits, format)).unwrap(), Audio::new(11_025, vec![LEVELS.into()]));
            assert_eq!(decoded(&wav(2, bits, format)).unwrap().channels, [[0.0, -0.5, 0.25], [0.5, -1.0, 0.75]]);
            assert_eq!(decoded(&wav(3, bits, format)).unwrap().channels, [[0.0, -1.0], [0.5, 0.25]]);
        }
    }

    #[test]
    fn an_odd_chunk_is_skipped_and_a_file_cut_short_gives_what_it_has() {
        let mut bytes = wav(1, 16, SampleFormat::Int);
        bytes.splice(12..12, *b"note\x03\0\0\0abc\0");
        bytes.truncate(bytes.len() - 3);
        assert_eq!(decoded(&bytes).unwrap().channels, [&LEVELS[..4]]);
    }

    #[test]
    fn too_much_sound_is_refused_before_it_is_read() {
        let bytes = wav(1, 16, SampleFormat::Int);
        let refusal = decode(Cursor::new(&bytes), bytes.len() as u64, 23).unwrap_err();
        assert!(refusal.to_string().contains("past the limit"));
    }
}
