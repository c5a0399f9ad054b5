//! Decodes names and messages.

use crate::files::decode_narrow;

/// What code page 437 has from 0x80 on.
const CP437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
                     └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■ ";
/// Of a message. It is all that an IT can hold.
const MESSAGE_BYTES: usize = 0xFFFF;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    /// Latin-1, or UTF-8 if it is valid as that.
    Amiga,
    /// Code page 437 alone, since a drawing in it can be valid UTF-8 by chance.
    Dos,
    /// UTF-8 if it is valid as that, and otherwise code page 437.
    Modern,
    /// Windows-1252, or UTF-8 where it is valid as that.
    Windows,
}

impl Charset {
    /// One line, with spaces for control characters and none at its end.
    pub fn name(self, bytes: &[u8]) -> String {
        let dos =
            |&byte: &u8| byte.checked_sub(0x80).and_then(|at| CP437.chars().nth(at.into())).unwrap_or(byte.into());
        let text = match (self, str::from_utf8(bytes)) {
            (Self::Amiga | Self::Modern, Ok(text)) => text.into(),
            (Self::Amiga, _) => bytes.iter().copied().map(char::from).collect(),
            (Self::Dos | Self::Modern, _) => bytes.iter().map(dos).collect(),
            (Self::Windows, _) => decode_narrow(bytes),
        };
        text.replace(char::is_control, " ").trim_end().into()
    }

    /// Its lines may end in CR, LF or both.
    pub fn message(self, bytes: &[u8]) -> String {
        let lines = bytes[..bytes.len().min(MESSAGE_BYTES)].split(|byte| *byte == b'\n');
        let lines = lines.flat_map(|line| line.strip_suffix(b"\r").unwrap_or(line).split(|byte| *byte == b'\r'));
        let text: String = lines.map(|line| self.name(line) + "\n").collect();
        match text.trim_end() {
            "" => String::new(),
            text => format!("{text}\n"),
        }
    }
}

/// For the fields in which an older, longer name may follow the terminator.
pub fn before_nul(bytes: &[u8]) -> &[u8] {
    bytes.split(|byte| *byte == 0).next().unwrap_or_default()
}
