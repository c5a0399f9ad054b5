//! One style of a theme, written as `base on accent bold`.

use std::collections::HashMap;

use crate::files::fault::{quoted, unknown};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    /// Whatever the terminal uses when told nothing.
    Terminal,
    /// One of the terminal's 16.
    Ansi(u8),
    Rgb([u8; 3]),
}

/// What it leaves unsaid shows through from beneath.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TextStyle {
    pub text: Option<Colour>,
    pub background: Option<Colour>,
    pub bold: bool,
    pub dim: bool,
    pub italic: bool,
    pub underline: bool,
    pub reverse: bool,
}

pub type Palette = HashMap<String, Colour>;

const ANSI: [&str; 8] = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

impl Colour {
    pub fn parse(word: &str, palette: &Palette) -> Result<Self, String> {
        if let Some(digits) = word.strip_prefix('#') {
            return hex(digits)
                .ok_or_else(|| format!("{} is no colour; write six hex digits, as in #ff8800", quoted(word)));
        }
        let ansi = ["ansi-", "ansi-bright-"].iter().flat_map(|prefix| ANSI.map(|name| format!("{prefix}{name}")));
        let mut named: Vec<_> = palette.iter().map(|(name, colour)| (name.clone(), *colour)).collect();
        named.sort_by(|a, b| a.0.cmp(&b.0));
        named.extend(ansi.zip((0..).map(Self::Ansi)).chain([("default".into(), Self::Terminal)]));
        let found = named.iter().find(|(name, _)| name == word).map(|(_, colour)| *colour);
        found.ok_or_else(|| unknown("colour", word, named.iter().map(|(name, _)| name.as_str())))
    }
}

fn hex(digits: &str) -> Option<Colour> {
    let digits: Vec<_> =
        digits.chars().map(|digit| digit.to_digit(16).map(|digit| digit as u8)).collect::<Option<_>>()?;
    match digits[..] {
        [red, green, blue] => Some(Colour::Rgb([red, green, blue].map(|digit| digit * 17))),
        [_, _, _, _, _, _] => Some(Colour::Rgb([0, 2, 4].map(|index| digits[index] << 4 | digits[index + 1]))),
        _ => None,
    }
}

impl TextStyle {
    pub fn parse(text: &str, palette: &Palette) -> Result<Self, String> {
        let mut style = Self::default();
        let mut words = text.split_whitespace();
        while let Some(word) = words.next() {
            match word {
                "bold" => style.bold = true,
                "dim" => style.dim = true,
                "italic" => style.italic = true,
                "underline" => style.underline = true,
                "reverse" => style.reverse = true,
                "on" => {
                    style.background =
                        Some(Colour::parse(words.next().ok_or("`on` needs a colour after it")?, palette)?)
                }
                _ => {
                    if style.text.replace(Colour::parse(word, palette)?).is_some() {
                        return Err(format!("{} has two colours; write `on` before the background", quoted(text)));
                    }
                }
            }
        }
        Ok(style)
    }
}
