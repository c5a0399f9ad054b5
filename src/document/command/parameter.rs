//! A command's parameter: its name and help for users, and how its text becomes a typed value.

use crate::song::Song;
use crate::song::edit::Outcome;

pub struct Parameter<T> {
    pub info: ParameterInfo,
    pub(super) read: fn(&str, &Song) -> Outcome<T>,
}

/// What the reference page, the shell's completions and the binding of a script's words need to know.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ParameterInfo {
    pub name: &'static str,
    pub about: &'static str,
    pub kind: Kind,
    pub need: Need,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Value,
    OneOf(&'static [&'static str]),
    /// A relative one starts from the caller's folder.
    Path,
    /// All remaining words, joined as lines.
    Rest,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    Required,
    Optional,
    /// Optional, and given only as `name=value`.
    ByName,
}

impl<T> Parameter<T> {
    pub const fn new(name: &'static str, about: &'static str, read: fn(&str, &Song) -> Outcome<T>) -> Self {
        Self { info: ParameterInfo { name, about, kind: Kind::Value, need: Need::Required }, read }
    }

    pub const fn kind(mut self, kind: Kind) -> Self {
        self.info.kind = kind;
        self
    }

    pub const fn optional(mut self) -> Self {
        self.info.need = Need::Optional;
        self
    }

    pub const fn by_name(mut self) -> Self {
        self.info.need = Need::ByName;
        self
    }
}

impl Parameter<String> {
    pub const fn text(name: &'static str, about: &'static str) -> Self {
        Self::new(name, about, |text, _| Ok(text.to_owned()))
    }

    pub const fn one_of(name: &'static str, about: &'static str, words: &'static [&'static str]) -> Self {
        Self::text(name, about).kind(Kind::OneOf(words))
    }

    pub const fn path(name: &'static str, about: &'static str) -> Self {
        Self::text(name, about).kind(Kind::Path)
    }
}

impl ParameterInfo {
    /// As a usage line writes it: `TEMPO`, `[on|off]`, `[rate=RATE]`.
    pub fn usage(&self) -> String {
        let value = match self.kind {
            Kind::OneOf(words) => words.join("|"),
            Kind::Rest => format!("{}...", self.name.to_uppercase()),
            Kind::Value | Kind::Path => self.name.to_uppercase(),
        };
        match self.need {
            Need::Required => value,
            Need::Optional => format!("[{value}]"),
            Need::ByName => format!("[{}={value}]", self.name),
        }
    }
}
