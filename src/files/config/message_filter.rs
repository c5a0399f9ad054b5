//! Which MIDI messages a binding answers. Files and commands spell its parts the same way.

use std::fmt;
use std::ops::RangeInclusive;

use crate::files::quoted;
use crate::song::{Channel, limits};

#[derive(Clone, Debug, PartialEq)]
pub struct MessageFilter {
    pub kind: MessageKind,
    /// As on the wire.
    pub number: u8,
    /// `None` for any.
    pub channel: Option<Channel>,
    /// A port's name, or a part of it. `None` for any.
    pub port: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MessageKind {
    Note,
    Controller,
    Program,
}

impl MessageKind {
    pub const ALL: [Self; 3] = [Self::Note, Self::Controller, Self::Program];

    /// The key of a file, or the argument of a command, that gives its number.
    pub fn key(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Controller => "cc",
            Self::Program => "program",
        }
    }

    /// Gives the number as it is on the wire.
    pub fn parse_number(self, text: &str) -> Result<u8, String> {
        match self {
            Self::Note => number_within(text, "a note", 0..=127),
            Self::Controller => number_within(text, "a controller", 0..=limits::CONTROLLERS - 1),
            Self::Program => number_within(text, "a program", 1..=128).map(|number| number - 1),
        }
    }
}

impl MessageFilter {
    /// Whether it answers all that `other` does, as far as their ports' names tell.
    pub fn includes(&self, other: &Self) -> bool {
        let is_part =
            |part: &String| other.port.as_ref().is_some_and(|it| it.to_lowercase().contains(&part.to_lowercase()));
        (self.kind, self.number) == (other.kind, other.number)
            && (self.channel.is_none() || self.channel == other.channel)
            && self.port.as_ref().is_none_or(is_part)
    }

    /// People count programs from 1.
    pub(super) fn written_number(&self) -> u8 {
        self.number + u8::from(self.kind == MessageKind::Program)
    }
}

/// Such as `note 36 on channel 10 from Launchpad`.
impl fmt::Display for MessageFilter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.kind == MessageKind::Controller { "CC" } else { self.kind.key() };
        write!(f, "{kind} {}", self.written_number())?;
        self.channel.map_or(Ok(()), |channel| write!(f, " on channel {channel}"))?;
        self.port.as_ref().map_or(Ok(()), |port| write!(f, " from {port}"))
    }
}

pub(super) fn number_within(text: &str, what: &str, range: RangeInclusive<u8>) -> Result<u8, String> {
    let (least, most) = range.clone().into_inner();
    let number = text.trim().parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| format!("{what} must be a whole number from {least} to {most}, not {}", quoted(text)))
}

/// `None` for `any`.
pub fn channel(text: &str) -> Result<Option<Channel>, String> {
    if text.eq_ignore_ascii_case("any") {
        return Ok(None);
    }
    Ok(Channel::numbered(number_within(text, "a MIDI channel", 1..=Channel::COUNT as u8)?.into()))
}

/// `None` for `any`.
pub fn port(text: &str) -> Option<String> {
    Some(text.trim()).filter(|name| !name.is_empty() && !name.eq_ignore_ascii_case("any")).map(str::to_owned)
}

/// One, or a run such as `16..23`.
pub fn controllers(text: &str) -> Result<RangeInclusive<u8>, String> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let number =
        |text| MessageKind::Controller.parse_number(text).map_err(|cause| format!("{cause}; several are `16..23`"));
    let (first, last) = (number(first)?, number(last)?);
    Ok(first.min(last)..=first.max(last))
}
