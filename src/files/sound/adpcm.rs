//! Reads ADPCM, which stores four bits a sample in blocks that each start afresh.

use symphonia::core::audio::Channels;
use symphonia::core::codecs::audio::AudioCodecParameters;
use symphonia::core::codecs::audio::well_known::{CODEC_ID_ADPCM_IMA_QT, CODEC_ID_ADPCM_IMA_WAV, CODEC_ID_ADPCM_MS};
use symphonia::core::packet::Packet;
use symphonia::core::units::{Duration, Timestamp};

use super::collector::{Collector, Layout};
use super::extent::Extent;
use super::packets::PacketDecoder;
use super::pcm::SoundData;

/// Of one channel of a block of QuickTime's.
pub const QUICKTIME_BLOCK_BYTES: usize = 34;
const BLOCKS_AT_A_TIME: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Adpcm {
    Microsoft,
    Ima,
    QuickTime,
}

impl Adpcm {
    /// How many whole frames the first `bytes` of a block hold.
    fn frames_in(self, bytes: usize, channels: usize) -> usize {
        match (self, bytes / channels) {
            (Self::Microsoft, 7..) => 2 + (bytes - 7 * channels) * 2 / channels,
            // The channels take turns, four bytes at a time.
            (Self::Ima, each @ 4..) if channels > 1 => 1 + (each - 4) / 4 * 8,
            (Self::Ima, each @ 4..) => 1 + (each - 4) * 2,
            (Self::QuickTime, QUICKTIME_BLOCK_BYTES) => 64,
            _ => 0,
        }
    }
}

/// `counted` is the length that the file states apart from its size, by which the last block's padding is left out.
pub fn read(
    data: SoundData,
    (kind, block_bytes): (Adpcm, usize),
    counted: Option<u32>,
    extent: Extent,
) -> Result<Collector, String> {
    let SoundData { mut source, rate, channels, .. } = data;
    let block_frames = kind.frames_in(block_bytes, channels);
    if channels > 2 || block_frames == 0 {
        return Err(format!("its ADPCM of {channels} channels in blocks of {block_bytes} bytes is not read"));
    }
    let frames_in = |bytes: u64| {
        let in_last = kind.frames_in((bytes % block_bytes as u64) as usize, channels);
        (bytes / block_bytes as u64).saturating_mul(block_frames as u64).saturating_add(in_last as u64)
    };
    let padded = frames_in(data.stated_bytes);
    let last_block = padded.saturating_sub(block_frames as u64)..padded;
    let stated = counted.map(u64::from).filter(|counted| last_block.contains(counted)).unwrap_or(padded);
    let held = stated.min(frames_in(source.length()));
    let (codec, name) = match kind {
        Adpcm::Microsoft => (CODEC_ID_ADPCM_MS, "MS ADPCM"),
        Adpcm::Ima => (CODEC_ID_ADPCM_IMA_WAV, "IMA ADPCM"),
        Adpcm::QuickTime => (CODEC_ID_ADPCM_IMA_QT, "IMA ADPCM"),
    };
    let layout = Layout { rate, channels, stated_frames: Some(stated), likely_frames: held };
    let mut collector = Collector::new(format!("{}, {name}", data.container), layout, extent)?;
    let mut parameters = AudioCodecParameters::new();
    parameters.for_codec(codec).with_sample_rate(rate).with_channels(Channels::Discrete(channels as u16));
    parameters.with_frames_per_block(block_frames as u64).with_max_frames_per_packet(block_frames as u64);
    let (mut decoder, mut bytes) = (PacketDecoder::new(&parameters)?, Vec::new());
    while collector.lacking() > 0 && (collector.frames() as u64) < held {
        source.next_bytes(BLOCKS_AT_A_TIME * block_bytes, &mut bytes)?;
        bytes.resize(bytes.len().next_multiple_of(block_bytes), 0);
        for block in bytes.chunks(block_bytes) {
            let frames = (held - collector.frames() as u64).min(block_frames as u64) as usize;
            match decoder.decode(&Packet::new(0, Timestamp::ZERO, Duration::from(block_frames as u64), block)) {
                Some(planes) => collector.add_planes(planes, frames)?,
                None => collector.add_lost(frames)?,
            }
        }
    }
    Ok(collector)
}
