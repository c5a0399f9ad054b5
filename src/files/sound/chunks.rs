//! The named chunks that WAV and AIFF files are made of.

use super::source::Source;

/// Chunks looked at before giving up on the rest of a file.
const MOST_CHUNKS: usize = 1024;
/// Of a chunk of marks. It is room for 40,000 cues.
pub const MARK_BYTES: usize = 1 << 20;
/// The file's own name, size and kind, which come before its chunks.
pub const FILE_HEADER_BYTES: u64 = 12;
/// Some programs leave out the byte that pads a chunk of odd size. These are still found after one.
const FOUND_UNPADDED: [&[u8; 4]; 10] =
    [b"fmt ", b"data", b"smpl", b"cue ", b"inst", b"LIST", b"COMM", b"SSND", b"MARK", b"INST"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ByteOrder {
    Little,
    Big,
}

/// Numbers at given places in some bytes. Each is `None` if the bytes end before it.
#[derive(Clone, Copy)]
pub struct Fields<'a>(pub &'a [u8], pub ByteOrder);

impl Fields<'_> {
    pub fn u8(&self, at: usize) -> Option<u8> {
        self.0.get(at).copied()
    }

    pub fn u16(&self, at: usize) -> Option<u16> {
        self.lowest_first(at).map(u16::from_le_bytes)
    }

    pub fn u32(&self, at: usize) -> Option<u32> {
        self.lowest_first(at).map(u32::from_le_bytes)
    }

    pub fn u64(&self, at: usize) -> Option<u64> {
        self.lowest_first(at).map(u64::from_le_bytes)
    }

    fn lowest_first<const N: usize>(&self, at: usize) -> Option<[u8; N]> {
        let mut bytes = *self.0.get(at..)?.first_chunk()?;
        if self.1 == ByteOrder::Big {
            bytes.reverse();
        }
        Some(bytes)
    }
}

pub struct Chunk<'a> {
    pub name: [u8; 4],
    /// As stated, which may be more than the file holds.
    pub size: u64,
    /// From the start of its body to the end of the file.
    pub rest: Source<'a>,
}

impl<'a> Chunk<'a> {
    pub fn body(&self) -> Source<'a> {
        self.rest.part(0, self.size)
    }
}

/// Calls `visit` for each chunk. It may correct the chunk's size, which says where the next one starts.
pub fn walk<'a>(
    mut source: Source<'a>,
    order: ByteOrder,
    mut visit: impl FnMut(&mut Chunk<'a>) -> Result<(), String>,
) -> Result<(), String> {
    for _ in 0..MOST_CHUNKS {
        let header = source.first(8)?;
        let (Some(&name), Some(size)) = (header.first_chunk(), Fields(&header, order).u32(4)) else { break };
        let mut chunk = Chunk { name, size: size.into(), rest: source.after(8) };
        visit(&mut chunk)?;
        source = chunk.rest.after(chunk.size);
        if chunk.size % 2 == 1 && !source.first(4)?.first_chunk().is_some_and(|next| FOUND_UNPADDED.contains(&next)) {
            source = source.after(1);
        }
    }
    Ok(())
}

/// A program that writes to a pipe cannot come back to fill in the size. It states none, or about the most that it can.
pub fn is_unknown(size: u64, rest: Source) -> bool {
    let is_about_the_most = [0x7F00_0000, 1 << 31, 1 << 32].iter().any(|&most| size.abs_diff(most) < 1 << 16);
    size == 0 || is_about_the_most && size > rest.length()
}

/// A chunk as it is written in a WAV file.
pub fn written(name: &[u8; 4], body: &[u8]) -> Vec<u8> {
    [name, &(body.len() as u32).to_le_bytes(), body, &[0][..body.len() % 2]].concat()
}
