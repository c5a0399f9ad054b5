//! A command that a MIDI message runs, as it is written. The editor, which knows the commands, checks it.

use super::lights::Lights;
use super::message_filter::{MessageFilter, MessageKind, channel, port};
use super::value_range::ValueRange;
use crate::files::Fault;
use crate::files::yaml::{Checker, Fields, Node, scalar};

const KEYS: [&str; 10] = ["note", "cc", "program", "channel", "port", "do", "release", "range", "step", "lights"];

#[derive(Clone, Debug, PartialEq)]
pub struct MidiBinding {
    pub filter: MessageFilter,
    /// Each is a command with its arguments, as a line of a script.
    pub command: String,
    pub release: Option<String>,
    pub range: ValueRange,
    pub lights: Lights,
    /// Where it is written, if it is.
    pub place: Option<(String, u32)>,
}

impl MidiBinding {
    /// Stands in an argument for a knob's position or a pad's velocity, within the range.
    pub const VALUE: &str = "$value";

    pub fn takes_value(&self) -> bool {
        self.command.contains(Self::VALUE)
    }

    /// At its line or, if it has none, at its message.
    pub fn fault(&self, cause: String) -> Fault {
        match self.place.clone() {
            Some((file, line)) => Fault { file, line: Some(line), cause },
            None => Fault { file: self.filter.to_string(), line: None, cause },
        }
    }

    /// A faulty light leaves the rest at work.
    pub(super) fn read(node: &Node, checker: &mut Checker) -> Option<Self> {
        let faults = checker.count();
        let fields = checker.fields(node, &KEYS);
        // With a misspelt `channel` or `port`, it would take other keyboards' notes.
        (checker.count() == faults).then_some(())?;
        let filter = read_filter(node, &fields, checker)?;
        let command = fields.get("do").ok_or_else(|| "a binding needs `do`, a command with its arguments".into());
        let command = checker.take(node.line, command)?;
        let Fault { file, .. } = checker.fault_at(node.line, "");
        Some(Self {
            filter,
            command: checker.name(command)?,
            release: fields.get("release").map_or(Some(None), |node| checker.name(node).map(Some))?,
            range: ValueRange {
                ends: optional(&fields, "range", checker, ValueRange::parse_ends)?
                    .unwrap_or(ValueRange::default().ends),
                step: optional(&fields, "step", checker, ValueRange::parse_step)?,
            },
            lights: fields.get("lights").map(|node| Lights::read(node, checker)).unwrap_or_default(),
            place: Some((file, node.line)),
        })
    }

    /// As a file has it, on one line.
    pub(super) fn text(&self) -> String {
        let (Self { filter, range, .. }, quote) = (self, |text: &String| scalar(text).into_owned());
        let fields = [
            (filter.kind.key(), Some(filter.written_number().to_string())),
            ("channel", filter.channel.map(|channel| channel.to_string())),
            ("port", filter.port.as_ref().map(quote)),
            ("do", Some(quote(&self.command))),
            ("release", self.release.as_ref().map(quote)),
            ("range", (range.ends != ValueRange::default().ends).then(|| range.ends_text())),
            ("step", range.step.map(|step| step.to_string())),
            ("lights", self.lights.text()),
        ];
        let stated: Vec<_> = fields.into_iter().filter_map(|(key, text)| Some(format!("{key}: {}", text?))).collect();
        format!("{{ {} }}", stated.join(", "))
    }
}

fn read_filter(node: &Node, fields: &Fields, checker: &mut Checker) -> Option<MessageFilter> {
    let mut stated = MessageKind::ALL.into_iter().filter_map(|kind| Some((kind, fields.get(kind.key())?)));
    let only = stated.next().filter(|_| stated.next().is_none());
    let (kind, number) =
        checker.take(node.line, only.ok_or_else(|| "a binding needs one of `note`, `cc` and `program`".into()))?;
    Some(MessageFilter {
        kind,
        number: checker.parse(number, |text| kind.parse_number(text))?,
        channel: optional(fields, "channel", checker, channel)?.flatten(),
        port: optional(fields, "port", checker, |text| Ok(port(text)))?.flatten(),
    })
}

/// The outer `None` is for a fault.
fn optional<T>(
    fields: &Fields,
    key: &str,
    checker: &mut Checker,
    parse: fn(&str) -> Result<T, String>,
) -> Option<Option<T>> {
    fields.get(key).map_or(Some(None), |node| checker.parse(node, parse).map(Some))
}
