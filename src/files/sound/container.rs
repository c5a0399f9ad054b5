//! Tells from a file's content what kind of sound file it is, or else what it seems to be.

use super::mp3;
use super::source::Source;
use crate::files::binary::{self, START_BYTES};
use crate::files::text;

/// Tags before the sound that are passed over.
const MOST_TAGS: usize = 16;
/// An MP3 file may begin with padding, or in the middle of a frame.
const MP3_SEARCH_BYTES: usize = 64 * 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    Wav,
    Aiff,
    Flac,
    Ogg,
    Mp3,
}

impl Container {
    /// From a file's first 4 kB.
    pub fn of(start: &[u8]) -> Option<Self> {
        match (start.get(..4)?, start.get(8..12).unwrap_or_default()) {
            (b"RIFF" | b"RIFX" | b"RF64" | b"BW64", b"WAVE") => Some(Self::Wav),
            (b"FORM", b"AIFF" | b"AIFC") => Some(Self::Aiff),
            // The fifth byte keeps out a text that begins with these letters.
            (b"fLaC", _) if start.get(4).is_none_or(|kind| kind & 0x7F == 0) => Some(Self::Flac),
            (b"OggS", _) if start.get(4).is_none_or(|version| *version == 0) => Some(Self::Ogg),
            _ => (tag_bytes(start).is_some() || mp3::starts_with_frames(start)).then_some(Self::Mp3),
        }
    }
}

/// The kind of a file, and its content after any tags.
pub fn find(whole: Source) -> Result<(Container, Source), String> {
    let (mut source, mut start) = (whole, whole.first(START_BYTES as usize)?);
    for _ in 0..MOST_TAGS {
        let Some(length) = tag_bytes(&start) else { break };
        source = source.after(length);
        start = source.first(START_BYTES as usize)?;
    }
    if let Some(container) = Container::of(&start) {
        return Ok((container, source));
    }
    let is_tagged = source.length() < whole.length();
    // An archive or a video may hold MP3 frames too.
    if is_tagged || !binary::has_signature(&start) {
        let searched = source.first(MP3_SEARCH_BYTES)?;
        if let Some(at) = (0..searched.len()).find(|&at| mp3::starts_with_frames(&searched[at..])) {
            return Ok((Container::Mp3, source.after(at as u64)));
        }
    }
    Err(match start.len() {
        _ if is_tagged => "it has the tags of an MP3 file, but no MP3 sound follows them".into(),
        0 => "the file is empty".into(),
        _ => binary::describe_as_no_sound(&start, &text::decode(&start)),
    })
}

/// The length of the ID3v2 tag that `start` begins with.
fn tag_bytes(start: &[u8]) -> Option<u64> {
    const HEADER_BYTES: u64 = 10;
    let [b'I', b'D', b'3', 2..=4, _, flags, size @ ..] = start.first_chunk::<10>()? else { return None };
    let footer = if flags & 0x10 == 0 { 0 } else { HEADER_BYTES };
    Some(HEADER_BYTES + size.iter().fold(0, |sum, byte| sum << 7 | u64::from(byte & 0x7F)) + footer)
}
