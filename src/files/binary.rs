//! Says what a file seems to be when it is not the text that was expected.

/// How much of a file is looked at.
pub const START_BYTES: u64 = 4096;

const MIDI: &str = "a MIDI file";
const MODULE: &str = "another tracker's module";

/// Where a signature stands, the signature, and what it is the sign of.
const SIGNATURES: &[(usize, &[u8], &str)] = &[
    (0, b"MThd", MIDI),
    (8, b"RMID", MIDI),
    (8, b"WAVE", "a WAV sound"),
    (8, b"AIF", "an AIFF sound"),
    (8, b"sfbk", "a SoundFont"),
    (0, b"fLaC", "a FLAC sound"),
    (0, b"OggS", "an Ogg sound"),
    (0, b"ID3", "an MP3 sound"),
    (0, b"\xFF\xFB", "an MP3 sound"),
    (4, b"ftyp", "an MP4 sound or video"),
    (0, b"Extended Module:", MODULE),
    (0, b"IMPM", MODULE),
    (44, b"SCRM", MODULE),
    (1080, b"M.K.", MODULE),
    (1081, b"CHN", MODULE),
    (0, b"PK\x03\x04", "a zip archive"),
    (0, b"\x1F\x8B", "a gzip archive"),
    (257, b"ustar", "a tar archive"),
    (0, b"\x89PNG", "a PNG picture"),
    (0, b"\xFF\xD8\xFF", "a JPEG picture"),
    (0, b"\x7FELF", "a program"),
    (0, b"MZ", "a program"),
    (0, b"\0\x05\x16\x07", "what macOS keeps beside a file, and not the file itself"),
];

/// How texts begin that are saved by mistake in place of a plain one, in lower case.
const OPENINGS: &[(&str, &str)] = &[
    ("{\\rtf", "rich text (RTF); save it as plain text"),
    ("<!doctype html", "a web page; download the file itself"),
    ("<html", "a web page; download the file itself"),
    ("%pdf-", "a PDF document"),
    ("version https://git-lfs", "a Git LFS pointer; fetch the file itself"),
];

/// The cause to refuse a file for, from its `start` and that `decoded` as text. `None` for plain text.
pub fn describe(start: &[u8], decoded: &str) -> Option<String> {
    // Old systems pad a text to the end of its block.
    let decoded = decoded.trim_end_matches('\0');
    let opening = decoded.trim_start().to_lowercase();
    if let Some((_, what)) = OPENINGS.iter().find(|(words, _)| opening.starts_with(words)) {
        return Some(format!("this seems to be {what}"));
    }
    if !start.is_empty() && start.iter().all(|byte| *byte == 0) {
        return Some("this is not text: it starts with nothing but zeros, as a crash can leave a file".into());
    }
    let has = |(at, signature, _): &&(usize, &[u8], &str)| start.get(*at..).is_some_and(|it| it.starts_with(signature));
    // A text may begin with the letters of a signature.
    let known = SIGNATURES.iter().find(has).filter(|_| decoded.contains(is_binary) || is_noise(decoded));
    let what = known.map(|(.., what)| *what).or_else(|| is_noise(decoded).then_some("a binary file"))?;
    Some(format!("this is not text: it seems to be {what}"))
}

/// Not the control characters that texts do hold: line ends, the end mark of DOS, and escapes.
fn is_binary(letter: char) -> bool {
    letter.is_control() && !letter.is_whitespace() && !matches!(letter, '\x1A' | '\x1B')
}

/// A tenth of random bytes are control characters. Taken as UTF-16, they have next to no ASCII instead.
fn is_noise(text: &str) -> bool {
    const FEWEST: usize = 4;
    let count = |counts: fn(char) -> bool| text.chars().filter(|letter| counts(*letter)).count();
    let (all, controls, ascii) = (text.chars().count(), count(is_binary), count(|letter| letter.is_ascii()));
    (controls >= FEWEST && controls > all / 25) || (ascii < all / 50 && !text.starts_with(['#', '!']))
}
