//! Writes text as a YAML scalar.

use std::borrow::Cow;
use std::fmt::Write;

use crate::files::is_invisible;

/// Words that other YAML readers would not take as text.
const SPECIAL: [&str; 9] = ["null", "true", "false", "yes", "no", "on", "off", "nan", "inf"];

/// The text as it may stand anywhere, as a key and inside brackets too: bare if that is safe, else in quotes.
pub fn scalar(text: &str) -> Cow<'_, str> {
    let is_plain = |letter: char| letter.is_alphanumeric() || " _-./()+*%>'!&".contains(letter);
    let is_bare = text.starts_with(|first: char| first.is_alphanumeric() || first == '_')
        && !text.ends_with(' ')
        && text.chars().all(is_plain)
        && text.parse::<f64>().is_err()
        && !SPECIAL.iter().any(|word| word.eq_ignore_ascii_case(text));
    if is_bare {
        return Cow::Borrowed(text);
    }
    let mut quoted = String::from('"');
    for letter in text.chars() {
        let is_hidden = letter.is_control() || (letter.is_whitespace() && letter != ' ') || is_invisible(letter);
        match letter {
            '"' | '\\' => quoted.extend(['\\', letter]),
            _ if is_hidden => _ = write!(quoted, "\\u{:04X}", u32::from(letter)),
            _ => quoted.push(letter),
        }
    }
    Cow::Owned(quoted + "\"")
}
