//! Ogg files of Vorbis or FLAC.

use std::io::Read;
use std::ops::Range;

use symphonia::core::checksum::Crc32;
use symphonia::core::codecs::audio::well_known::{CODEC_ID_FLAC, CODEC_ID_OPUS};
use symphonia::core::formats::FormatReader;
use symphonia::core::io::{MediaSourceStream, Monitor};
use symphonia::default::formats::OggReader;

use super::collector::Collector;
use super::extent::Extent;
use super::marks::LoopComments;
use super::packets;
use super::source::Source;

pub fn read(source: Source, extent: Extent) -> Result<Collector, String> {
    let open = |stream| packets::open(|| OggReader::try_new(stream, Default::default()));
    // The reader learns the length from the last page, and fails if it finds none there.
    let mut reader = open(MediaSourceStream::new(Box::new(source), Default::default()))
        .or_else(|_| open(packets::unseekable(source)))
        // It also fails on damage to the first page of sound.
        .or_else(|cause| {
            let page = damaged_page(source)?.ok_or(cause.clone())?;
            open(packets::unseekable(source.part(0, page.start).chain(source.after(page.end)))).or(Err(cause))
        })?;
    let encoding = match reader.tracks().iter().find_map(packets::parameters_of).map(|parameters| parameters.codec) {
        Some(CODEC_ID_OPUS) => return Err("it is Ogg Opus, which is not read; convert it to WAV or FLAC".into()),
        Some(CODEC_ID_FLAC) => "Ogg FLAC",
        _ => "Ogg Vorbis",
    };
    let mut comments = LoopComments::default();
    if let Some(revision) = reader.metadata().current() {
        let containers = revision.per_track.iter().map(|track| &track.metadata).chain([&revision.media]);
        for tag in containers.flat_map(|container| &container.tags) {
            comments.take(&tag.raw.key, &tag.raw.value.to_string());
        }
    }
    let mut collector = packets::read(&mut reader, encoding, source.length(), extent)?;
    collector.marks.looping = comments.stated();
    // A page that is lost at either end leaves no gap in the times.
    if extent.seconds.is_none() && !collector.has_lost() && damaged_page(source)?.is_some() {
        collector.remarks.push("it is damaged, and a part of it is left out".into());
    }
    Ok(collector)
}

/// The bytes of the first. The reader passes over such a page without a word. One that is only cut off does not count.
fn damaged_page(mut source: Source) -> Result<Option<Range<u64>>, String> {
    const HEADER_BYTES: usize = 27;
    const LAST_PAGE_FLAG: u8 = 4;
    const CHECKSUM: Range<usize> = 22..26;
    let (mut header, mut sizes, mut body) = (Vec::new(), Vec::new(), Vec::new());
    let mut page = 0..0;
    loop {
        source.next_bytes(HEADER_BYTES, &mut header)?;
        let Some(&segments) = header.get(HEADER_BYTES - 1) else { return Ok(None) };
        source.next_bytes(segments.into(), &mut sizes)?;
        let size = sizes.iter().map(|&size| usize::from(size)).sum();
        source.next_bytes(size, &mut body)?;
        if sizes.len() < segments.into() || body.len() < size {
            return Ok(None);
        }
        let mut sum = Crc32::new(0);
        for part in [&header[..CHECKSUM.start], &[0; 4], &header[CHECKSUM.end..], &sizes, &body] {
            sum.process_buf_bytes(part);
        }
        page = page.end..page.end + (HEADER_BYTES + sizes.len() + size) as u64;
        let is_damaged = header[CHECKSUM] != sum.crc().to_le_bytes();
        if is_damaged || header[5] & LAST_PAGE_FLAG != 0 {
            return Ok(is_damaged.then_some(page));
        }
    }
}
