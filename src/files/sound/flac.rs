//! FLAC files, with the marks in their comments and in the chunks that `flac --keep-foreign-metadata` carries over.

use std::io::Read;

use symphonia::default::formats::FlacReader;

use super::aiff::AiffMarks;
use super::chunks::{self, ByteOrder, Fields, MARK_BYTES};
use super::collector::{Collector, NO_START};
use super::extent::Extent;
use super::marks::LoopComments;
use super::packets;
use super::source::Source;
use super::wav_marks::WavMarks;

const MOST_BLOCKS: usize = 1024;
const APPLICATION_BLOCK: u8 = 2;
const COMMENT_BLOCK: u8 = 4;
const LAST_BLOCK_FLAG: u8 = 0x80;
/// The signature and the first block, which describes the stream.
const START_BYTES: usize = 42;

pub fn read(source: Source, extent: Extent) -> Result<Collector, String> {
    let (mut wav, mut aiff, mut comments) = (WavMarks::default(), AiffMarks::default(), LoopComments::default());
    let mut rest = source.after(4);
    for _ in 0..MOST_BLOCKS {
        let &[kind, high, middle, low] = &rest.first(4)?[..] else { return Err(NO_START.into()) };
        let size = u32::from_be_bytes([0, high, middle, low]).into();
        // No block is of this kind, so that it cannot be taken for a frame. The frames are searched for from here.
        if kind == 0xFF || size > rest.length() {
            break;
        }
        let block = rest.part(4, size);
        match (kind & !LAST_BLOCK_FLAG, &block.first(4)?[..]) {
            (APPLICATION_BLOCK, b"riff") => {
                chunks::walk(block.after(4), ByteOrder::Little, |chunk| wav.take(chunk, ByteOrder::Little))?;
            }
            (APPLICATION_BLOCK, b"aiff") => chunks::walk(block.after(4), ByteOrder::Big, |chunk| aiff.take(chunk))?,
            (COMMENT_BLOCK, _) => _ = take_comments(&block.first(MARK_BYTES)?, &mut comments),
            _ => {}
        }
        rest = rest.after(4 + size);
        if kind & LAST_BLOCK_FLAG != 0 {
            break;
        }
    }
    // The reader is shown the first block alone, so that it neither loads pictures nor fails on a bad tag.
    let mut start = source.first(START_BYTES)?;
    start[4] |= LAST_BLOCK_FLAG;
    let stream = packets::unseekable(start.as_slice().chain(rest));
    let mut reader = packets::open(|| FlacReader::try_new(stream, Default::default()))?;
    let mut collector = packets::read(&mut reader, "FLAC", rest.length(), extent)?;
    collector.marks = aiff.stated().unwrap_or_else(|| wav.stated());
    collector.marks.looping = collector.marks.looping.or(comments.stated());
    Ok(collector)
}

/// The block holds the encoder's name, a count, and that many texts. Each text follows its length.
fn take_comments(block: &[u8], comments: &mut LoopComments) -> Option<()> {
    fn next_text<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
        let length = Fields(bytes.split_off(..4)?, ByteOrder::Little).u32(0)?;
        bytes.split_off(..length as usize)
    }
    let mut rest = block;
    next_text(&mut rest)?;
    rest.split_off(..4)?;
    loop {
        if let Some((key, value)) = str::from_utf8(next_text(&mut rest)?).ok().and_then(|text| text.split_once('=')) {
            comments.take(key, value);
        }
    }
}
