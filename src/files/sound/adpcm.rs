//! Reads ADPCM, which stores four bits a sample in blocks that each start afresh.

use super::adpcm_blocks::Adpcm;
use super::collector::{Collector, Layout};
use super::extent::Extent;
use super::pcm::SoundData;

/// The formats define no more.
const MOST_CHANNELS: usize = 2;
const BLOCKS_AT_A_TIME: usize = 32;

/// `counted` is the length that the file states apart from its size, by which the last block's padding is left out.
pub fn read(
    data: SoundData,
    (kind, block_bytes): (Adpcm, usize),
    counted: Option<u32>,
    extent: Extent,
) -> Result<Collector, String> {
    let SoundData { mut source, rate, channels, .. } = data;
    let block_frames = kind.frames_in(block_bytes, channels);
    if channels > MOST_CHANNELS || block_frames == 0 {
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
    let name = if kind == Adpcm::Microsoft { "MS ADPCM" } else { "IMA ADPCM" };
    let layout = Layout { rate, channels, stated_frames: Some(stated), likely_frames: held };
    let mut collector = Collector::new(format!("{}, {name}", data.container), layout, extent)?;
    let (mut planes, mut bytes) = (vec![Vec::new(); channels], Vec::new());
    while collector.lacking() > 0 && (collector.frames() as u64) < held {
        source.next_bytes(BLOCKS_AT_A_TIME * block_bytes, &mut bytes)?;
        bytes.resize(bytes.len().next_multiple_of(block_bytes), 0);
        for block in bytes.chunks(block_bytes) {
            let frames = (held - collector.frames() as u64).min(block_frames as u64) as usize;
            let is_decoded = planes.iter_mut().enumerate().all(|(channel, plane)| {
                plane.clear();
                kind.decode(block, channel, channels, plane).is_some()
            });
            if is_decoded { collector.add_planes(&planes, frames) } else { collector.add_lost(frames) }?;
        }
    }
    Ok(collector)
}
