//! WAV files, with RF64 and RIFX, read as forgivingly as players do.

use super::adpcm_blocks::Adpcm;
use super::chunks::{self, ByteOrder, FILE_HEADER_BYTES, Fields};
use super::collector::{Collector, NO_START};
use super::extent::Extent;
use super::pcm::{self, SoundData};
use super::samples::SampleFormat;
use super::source::Source;
use super::wav_marks::WavMarks;
use super::{adpcm, mp3, ogg};
use crate::files::wav::{FLOAT_FORMAT, INTEGER_FORMAT};

const MICROSOFT_ADPCM_FORMAT: u16 = 2;
const A_LAW_FORMAT: u16 = 6;
const MU_LAW_FORMAT: u16 = 7;
const IMA_ADPCM_FORMAT: u16 = 0x11;
const MP3_FORMAT: u16 = 0x55;
const EXTENSIBLE_FORMAT: u16 = 0xFFFE;
/// Of the longest `fmt ` chunk that matters.
const FORMAT_BYTES: usize = 40;

pub fn read(source: Source, extent: Extent) -> Result<Collector, String> {
    let order = if source.first(4)? == b"RIFX" { ByteOrder::Big } else { ByteOrder::Little };
    let (mut format, mut data, mut long_size, mut counted) = (None, None, None, None);
    let mut marks = WavMarks::default();
    chunks::walk(source.after(FILE_HEADER_BYTES), order, |chunk| {
        let is_complete = format.is_some() && data.is_some();
        match &chunk.name {
            b"fmt " if !is_complete => format = Some(chunk.rest.first(FORMAT_BYTES)?),
            b"ds64" => long_size = Fields(&chunk.body().first(16)?, order).u64(8),
            b"fact" => counted = Fields(&chunk.body().first(4)?, order).u32(0),
            b"data" if !is_complete => {
                let size = long_size.filter(|_| chunk.size == u64::from(u32::MAX)).unwrap_or(chunk.size);
                let is_unknown = chunks::is_unknown(size, chunk.rest);
                let stated = if is_unknown { chunk.rest.length() } else { size };
                data = Some((chunk.rest.part(0, stated), stated));
                // Unless the format is still to come, what follows an unknown size is sound and not chunks.
                chunk.size = if format.is_some() { stated } else { size };
            }
            _ => marks.take(chunk, order)?,
        }
        Ok(())
    })?;
    let (Some(format), Some((source, stated_bytes))) = (format, data) else { return Err(NO_START.into()) };
    let format = Format::read(Fields(&format, order)).ok_or(NO_START)?;
    if format.channels == 0 {
        return Err("its header states no channels or no sample rate".into());
    }
    let data = SoundData { source, stated_bytes, rate: format.rate, channels: format.channels, container: "WAV" };
    let mut collector = match (format.tag, format.bits, format.sample_format()) {
        (.., Some(samples)) => pcm::read(data, samples, order, extent),
        (MICROSOFT_ADPCM_FORMAT, 4, _) => adpcm::read(data, (Adpcm::Microsoft, format.block_bytes), counted, extent),
        (IMA_ADPCM_FORMAT, 4, _) => adpcm::read(data, (Adpcm::Ima, format.block_bytes), counted, extent),
        (MP3_FORMAT, ..) => mp3::read(source, extent),
        _ if source.first(4)? == b"OggS" => ogg::read(source, extent),
        (tag, bits, _) => {
            Err(format!("its encoding ({tag}, {bits} bits) is not read; convert it to plain PCM or float"))
        }
    }?;
    collector.marks = marks.stated();
    Ok(collector)
}

struct Format {
    tag: u16,
    channels: usize,
    rate: u32,
    block_bytes: usize,
    bits: u16,
    /// Of those `bits`, the ones that are used.
    valid_bits: u16,
}

impl Format {
    fn read(fields: Fields) -> Option<Self> {
        let (mut tag, bits) = (fields.u16(0)?, fields.u16(14)?);
        let mut valid_bits = bits;
        if tag == EXTENSIBLE_FORMAT {
            valid_bits = fields.u16(18).filter(|valid| (1..bits).contains(valid)).unwrap_or(bits);
            // In RIFX, some programs turn the first 16 bits of this identifier round, and some the first 32.
            tag = fields.u16(24).filter(|&tag| tag != 0).or(fields.u16(26))?;
        }
        let (channels, block_bytes) = (fields.u16(2)?.into(), fields.u16(12)?.into());
        Some(Self { tag, channels, rate: fields.u32(4)?, block_bytes, bits, valid_bits })
    }

    /// `None` if its samples are compressed.
    fn sample_format(&self) -> Option<SampleFormat> {
        let bytes = (self.block_bytes / self.channels).max(self.bits.div_ceil(8).into());
        let bits = if self.valid_bits == 0 { 8 * bytes as u32 } else { self.valid_bits.into() };
        match (self.tag, bytes) {
            (INTEGER_FORMAT, 1) => Some(SampleFormat::Unsigned8),
            (INTEGER_FORMAT, 2..=4) => Some(SampleFormat::Signed { bytes, bits }),
            (FLOAT_FORMAT, 4) => Some(SampleFormat::Float32),
            (FLOAT_FORMAT, 8) => Some(SampleFormat::Float64),
            (A_LAW_FORMAT, _) => Some(SampleFormat::ALaw),
            (MU_LAW_FORMAT, _) => Some(SampleFormat::MuLaw),
            _ => None,
        }
    }
}
