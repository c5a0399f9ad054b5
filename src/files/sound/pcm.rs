//! Reads the uncompressed samples of a WAV or AIFF file.

use super::chunks::ByteOrder;
use super::collector::{Collector, Layout};
use super::extent::Extent;
use super::samples::{Interleaved, SampleFormat};
use super::source::Source;

/// Read at a time. It stays in the processor's cache while each channel is picked from it.
const BUFFER_BYTES: usize = 128 * 1024;

/// The stretch of a file that holds its sound.
#[derive(Clone, Copy)]
pub struct SoundData<'a> {
    pub source: Source<'a>,
    /// Its size by the header.
    pub stated_bytes: u64,
    pub rate: u32,
    /// At least one.
    pub channels: usize,
    /// Such as `WAV`.
    pub container: &'static str,
}

pub fn read(data: SoundData, format: SampleFormat, order: ByteOrder, extent: Extent) -> Result<Collector, String> {
    let SoundData { mut source, rate, channels, .. } = data;
    let frame_bytes = channels * format.bytes();
    let layout = Layout {
        rate,
        channels,
        stated_frames: Some(data.stated_bytes / frame_bytes as u64),
        likely_frames: source.length() / frame_bytes as u64,
    };
    let mut collector = Collector::new(format!("{}, {}", data.container, format.name()), layout, extent)?;
    source = source.part(0, (collector.lacking() as u64).saturating_mul(frame_bytes as u64));
    let (format, mut bytes) = (as_aligned(format, source, order)?, Vec::new());
    loop {
        source.next_bytes(BUFFER_BYTES.next_multiple_of(frame_bytes), &mut bytes)?;
        if bytes.len() < frame_bytes {
            return Ok(collector);
        }
        let frames = Interleaved { bytes: &bytes, channels, order };
        collector.add(bytes.len() / frame_bytes, |channel, _, samples| format.convert(frames, channel, samples))?;
    }
}

/// A sample with bytes to spare belongs in the highest ones, but ALSA and others put it in the lowest. No header tells
/// which. It is there if the lowest byte is used and the spare ones at the top hold nothing but a sign.
fn as_aligned(format: SampleFormat, mut source: Source, order: ByteOrder) -> Result<SampleFormat, String> {
    let SampleFormat::Signed { bytes: width, bits } = format else { return Ok(format) };
    let used = bits.div_ceil(8) as usize;
    if used >= width {
        return Ok(format);
    }
    let (mut bytes, mut uses_lowest) = (Vec::new(), false);
    loop {
        source.next_bytes(BUFFER_BYTES.next_multiple_of(width), &mut bytes)?;
        if bytes.is_empty() {
            return Ok(if uses_lowest { SampleFormat::LowSigned { bytes: width, bits } } else { format });
        }
        for sample in bytes.chunks_exact_mut(width) {
            if order == ByteOrder::Big {
                sample.reverse();
            }
            let is_negative = sample[used - 1] >= 0x80;
            if sample[used..].iter().any(|&spare| spare != 0 && !(spare == 0xFF && is_negative)) {
                return Ok(format);
            }
            uses_lowest |= sample[0] != 0;
        }
    }
}
