//! Turns a file into clean text, however it was saved.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use super::fault::{Fault, Faults, io_cause};
use super::limits::{MEGABYTE, TEXT_BYTES};
use super::{binary, windows_names};

/// What Windows-1252 has at 0x80 to 0x9F. The rest of it is Latin-1.
const WINDOWS_1252: &str = "€\u{FFFD}‚ƒ„…†‡ˆ‰Š‹Œ\u{FFFD}Ž\u{FFFD}\u{FFFD}‘’“”•–—˜™š›œ\u{FFFD}žŸ";

/// Reads a text file in any usual encoding.
pub fn read_text(path: &Path) -> Result<String, Faults> {
    let refusal = |line, cause| Faults(vec![Fault { file: path.display().to_string(), line, cause }]);
    refuse_binary(path).map_err(|cause| refusal(Some(1), cause))?;
    read_bytes(path, TEXT_BYTES).map(|bytes| decode(&bytes)).map_err(|cause| refusal(None, cause))
}

/// As [`read_text`]. The error is a cause, without the path.
pub fn read_referenced(path: &Path) -> Result<String, String> {
    read_text(path).map_err(|faults| faults.0.into_iter().map(|fault| fault.cause).collect())
}

/// As [`read_referenced`], for bytes that are in memory.
pub fn text_of(bytes: &[u8]) -> Result<String, String> {
    let start = &bytes[..bytes.len().min(binary::START_BYTES as usize)];
    binary::describe(start, &decode(start)).map_or_else(|| Ok(decode(bytes)), Err)
}

/// Looks at a file's start alone, so that a long recording is named for what it is and not for its size.
fn refuse_binary(path: &Path) -> Result<(), String> {
    let start = read_start(path);
    binary::describe(&start, &decode(&start)).map_or(Ok(()), Err)
}

/// Enough of a file to tell what it is, or nothing if it cannot be read. Reading the whole file tells why.
pub fn read_start(path: &Path) -> Vec<u8> {
    let mut start = Vec::new();
    if let Ok((file, _)) = open_regular(path) {
        _ = file.take(binary::START_BYTES).read_to_end(&mut start);
    }
    start
}

/// Reads a regular file of at most `limit` bytes. The error is a cause, without the path.
pub fn read_bytes(path: &Path, limit: usize) -> Result<Vec<u8>, String> {
    let (file, length) = open_regular(path)?;
    if length > limit as u64 {
        return Err(format!("the file is larger than the limit of {} MB", limit / MEGABYTE));
    }
    let mut bytes = Vec::with_capacity(length as usize);
    file.take(limit as u64).read_to_end(&mut bytes).map_err(|error| io_cause(&error))?;
    Ok(bytes)
}

/// Opens a file and gives its length. It looks first, since even opening a pipe can wait for ever.
pub fn open_regular(path: &Path) -> Result<(File, u64), String> {
    windows_names::check(path).map_err(|error| io_cause(&error))?;
    let metadata = fs::metadata(path).map_err(|error| io_cause(&error))?;
    if metadata.is_dir() {
        return Err("this is a folder, not a file".into());
    }
    if !metadata.is_file() {
        return Err("this is a device or a pipe, not a file".into());
    }
    Ok((File::open(path).map_err(|error| io_cause(&error))?, metadata.len()))
}

/// Decodes UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252.
pub fn decode(bytes: &[u8]) -> String {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => decode_narrow(rest),
        [0xFF, 0xFE, 0, 0, rest @ ..] => decode_utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => decode_utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] => decode_wide(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => decode_wide(rest, u16::from_be_bytes),
        [1..=255, 0, ..] => decode_wide(bytes, u16::from_le_bytes),
        [0, 1..=255, ..] => decode_wide(bytes, u16::from_be_bytes),
        _ => decode_narrow(bytes),
    }
}

/// Whether a file is in no form of Unicode, so that its code page is a guess.
pub fn is_legacy_text(path: &Path) -> bool {
    read_bytes(path, TEXT_BYTES).is_ok_and(|bytes| !bytes.contains(&0) && str::from_utf8(&bytes).is_err())
}

fn decode_wide(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    char::decode_utf16(units).map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn decode_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    bytes.as_chunks().0.iter().map(|&four| char::from_u32(unit(four)).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Takes each byte that is not UTF-8 as Windows-1252, so a file that was edited in both reads right too.
pub fn decode_narrow(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        let legacy = |&byte: &u8| WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or(char::from(byte));
        text.extend(chunk.invalid().iter().map(legacy));
    }
    text
}

/// The text with one kind of line end, plain spaces for fancy ones, and no invisible marks.
pub fn normalize(text: &str) -> Cow<'_, str> {
    // DOS ends a file with Ctrl+Z.
    let text = text.trim_end_matches('\x1A');
    if text.is_ascii() && !text.contains('\r') {
        return Cow::Borrowed(text);
    }
    let plain = |letter| match letter {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{A0}' | '\u{2007}' | '\u{2009}' | '\u{202F}' => Some(' '),
        '\u{FEFF}' | '\u{200B}' => None,
        _ => Some(letter),
    };
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").chars().filter_map(plain).collect()
}

/// A file name, without extension, made from any text. It can lead to no other folder, on any system.
pub fn file_stem_for(name: &str) -> String {
    const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];
    let words = name.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
    let stem: String = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-").chars().take(48).collect();
    let bare = stem.trim_end_matches(|letter: char| letter.is_numeric()).to_lowercase();
    match stem.as_str() {
        "" => "untitled".into(),
        _ if DEVICES.contains(&bare.as_str()) => stem + "_",
        _ => stem,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_encoding_gives_the_same_text() {
        let text = "title: Café – “€”\n";
        let wide = |bom: &[u8], unit: fn(u16) -> [u8; 2]| {
            [bom.to_vec(), text.encode_utf16().flat_map(unit).collect()].concat()
        };
        let files = [
            text.as_bytes().to_vec(),
            [b"\xEF\xBB\xBF", text.as_bytes()].concat(),
            wide(b"\xFF\xFE", u16::to_le_bytes),
            wide(b"\xFE\xFF", u16::to_be_bytes),
            format!("\u{FEFF}{text}").chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect(),
            wide(b"", u16::to_le_bytes),
            wide(b"", u16::to_be_bytes),
            b"title: Caf\xE9 \x96 \x93\x80\x94\n".to_vec(),
        ];
        for bytes in files {
            assert_eq!(decode(&bytes), text);
        }
    }

    #[test]
    fn a_name_cannot_steer_where_a_file_goes() {
        let stems = ["../x", "/etc/passwd", "..", r"C:\a b", "NUL", "Flöte 2"].map(file_stem_for);
        assert_eq!(stems, ["x", "etc-passwd", "untitled", "C-a-b", "NUL_", "Flöte-2"]);
    }
}
