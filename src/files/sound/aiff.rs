//! AIFF and AIFC files, with their markers and loops.

use super::adpcm;
use super::adpcm_blocks::{Adpcm, QUICKTIME_BLOCK_BYTES};
use super::chunks::ByteOrder::{Big, Little};
use super::chunks::{self, Chunk, FILE_HEADER_BYTES, Fields, MARK_BYTES};
use super::collector::{Collector, NO_START};
use super::extent::Extent;
use super::marks::StatedMarks;
use super::pcm::{self, SoundData};
use super::samples::SampleFormat;
use super::source::Source;
use crate::modules::{Loop, LoopMode};

/// Of the `COMM` chunk, up to the end of AIFC's name for the encoding.
const COMMON_BYTES: usize = 22;

pub fn read(source: Source, extent: Extent) -> Result<Collector, String> {
    let (mut common, mut sound, mut marks, mut is_streamed) = (None, None, AiffMarks::default(), false);
    chunks::walk(source.after(FILE_HEADER_BYTES), Big, |chunk| {
        match &chunk.name {
            b"COMM" if common.is_none() => common = Some(chunk.body().first(COMMON_BYTES)?),
            b"SSND" if sound.is_none() => {
                is_streamed = chunks::is_unknown(chunk.size, chunk.rest);
                chunk.size = if is_streamed { chunk.rest.length() } else { chunk.size };
                let start = 8 + u64::from(Fields(&chunk.rest.first(4)?, Big).u32(0).ok_or(NO_START)?);
                sound = Some((chunk.body().after(start), chunk.size.saturating_sub(start)));
            }
            _ => marks.take(chunk)?,
        }
        Ok(())
    })?;
    let (Some(common), Some((sound, stated_bytes))) = (common, sound) else { return Err(NO_START.into()) };
    let fields = Fields(&common, Big);
    let (Some(channels @ 1..), Some(frames), Some(bits), Some(rate)) =
        (fields.u16(0), fields.u32(2), fields.u16(6), rate_in(fields))
    else {
        return Err("its header states no channels or no sample rate".into());
    };
    let mut data = SoundData { source: sound, stated_bytes, rate, channels: channels.into(), container: "AIFF" };
    let is_compressed = source.after(8).first(4)? == b"AIFC";
    let name = common.get(18..).filter(|name| is_compressed && name.len() == 4).unwrap_or(b"NONE");
    let signed = |bits: u16| SampleFormat::Signed { bytes: bits.div_ceil(8).into(), bits: bits.into() };
    let samples = match (&name.to_ascii_lowercase()[..], bits) {
        (b"none" | b"twos", 1..=32) => Some((signed(bits), Big)),
        (b"sowt", 1..=32) => Some((signed(bits), Little)),
        (b"in24", _) => Some((signed(24), Big)),
        (b"42ni", _) => Some((signed(24), Little)),
        (b"in32", _) => Some((signed(32), Big)),
        (b"23ni", _) => Some((signed(32), Little)),
        (b"raw ", _) => Some((SampleFormat::Unsigned8, Big)),
        (b"fl32", _) => Some((SampleFormat::Float32, Big)),
        (b"fl64", _) => Some((SampleFormat::Float64, Big)),
        (b"alaw", _) => Some((SampleFormat::ALaw, Big)),
        (b"ulaw", _) => Some((SampleFormat::MuLaw, Big)),
        (b"ima4", _) => None,
        _ => {
            return Err(format!(
                "its encoding ({}, {bits} bits) is not read; convert it to plain PCM",
                name.escape_ascii()
            ));
        }
    };
    let mut collector = match samples {
        Some((format, order)) => {
            // The chunk may be padded beyond the frames that are counted.
            if frames > 0 && !is_streamed {
                data.stated_bytes = u64::from(frames) * (data.channels * format.bytes()) as u64;
                data.source = sound.part(0, data.stated_bytes);
            }
            pcm::read(data, format, order, extent)
        }
        None => adpcm::read(data, (Adpcm::QuickTime, QUICKTIME_BLOCK_BYTES * data.channels), None, extent),
    }?;
    collector.marks = marks.stated().unwrap_or_default();
    Ok(collector)
}

/// The rate is a float of 80 bits: a sign, 15 of exponent, and 64 of mantissa with its leading 1.
fn rate_in(common: Fields) -> Option<u32> {
    const BIAS: i32 = 16_383 + 63;
    let rate = (common.u64(10)? as f64 * 2_f64.powi(i32::from(common.u16(8)?) - BIAS)).round();
    (1.0..=u32::MAX.into()).contains(&rate).then_some(rate as u32)
}

#[derive(Default)]
pub struct AiffMarks {
    instrument: Vec<u8>,
    /// Each id and frame.
    markers: Vec<(u16, u32)>,
}

impl AiffMarks {
    /// Passes over a chunk that holds no marks.
    pub fn take(&mut self, chunk: &Chunk) -> Result<(), String> {
        match &chunk.name {
            b"INST" => self.instrument = chunk.body().first(20)?,
            b"MARK" => {
                let bytes = chunk.body().first(MARK_BYTES)?;
                let (fields, mut at) = (Fields(&bytes, Big), 2);
                let next = |_| {
                    let (marker, name_bytes) = ((fields.u16(at)?, fields.u32(at + 2)?), fields.u8(at + 6)?);
                    at += (7 + usize::from(name_bytes)).next_multiple_of(2);
                    Some(marker)
                };
                self.markers = (0..fields.u16(0).unwrap_or(0)).map_while(next).collect();
            }
            _ => {}
        }
        Ok(())
    }

    /// `None` if no chunk had any.
    pub fn stated(&self) -> Option<StatedMarks> {
        if self.instrument.is_empty() && self.markers.is_empty() {
            return None;
        }
        let (fields, mut marks, mut loop_ends) = (Fields(&self.instrument, Big), StatedMarks::default(), Vec::new());
        // Its cents are those to add in playing, so the recording is off by their opposite.
        let root = fields.u8(0).filter(|&key| key > 0).zip(fields.u8(1));
        marks.root = root.map(|(key, cents)| f64::from(key) - f64::from(cents as i8) / 100.0);
        let mut loop_at = |at: usize| {
            let mode = *[LoopMode::Forward, LoopMode::PingPong].get(usize::from(fields.u16(at)?).checked_sub(1)?)?;
            let ids = [fields.u16(at + 2)?, fields.u16(at + 4)?];
            loop_ends.extend(ids);
            match ids.map(|id| self.markers.iter().find(|marker| marker.0 == id)) {
                [Some(&(_, start)), Some(&(_, end))] => return Some(Loop { mode, start, end }),
                _ => marks.remarks.push("a loop whose markers are missing is left out".into()),
            }
            None
        };
        // Samplers keep their one loop as the sustain loop, and go on playing it through the release.
        (marks.sustain, marks.looping) = match (loop_at(8), loop_at(14)) {
            (only, None) => (None, only),
            both => both,
        };
        marks.cues = self.markers.iter().filter(|(id, _)| !loop_ends.contains(id)).map(|&(_, frame)| frame).collect();
        Some(marks)
    }
}
