//! The settings for MIDI: ports, clocks, bindings and knobs.

use std::fmt;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::binding::MidiBinding;
use super::lights::Lights;
use super::message_filter::{channel, controllers};
use super::values::names;
use crate::engine::midi::KnobMode;
use crate::files::yaml::{Checker, Node};
use crate::song::Channel;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct MidiConfig {
    /// Parts of the names of the ports to listen to. `None` for all.
    pub inputs: Option<Vec<String>>,
    /// Each of these three is `None` unless it is stated.
    pub clock_outputs: Option<Vec<String>>,
    pub follows_clock: Option<bool>,
    pub jack_transport: Option<JackTransport>,
    pub bindings: Vec<MidiBinding>,
    /// A later one overrules an earlier.
    pub knob_modes: Vec<KnobSetting>,
    pub lights: Lights,
}

/// Pintrack's part in JACK's transport.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum JackTransport {
    #[default]
    Off,
    Lead,
    Follow,
}

/// How the knobs that send some controllers are read.
#[derive(Clone, Debug, PartialEq)]
pub struct KnobSetting {
    pub controllers: RangeInclusive<u8>,
    /// `None` for any.
    pub channel: Option<Channel>,
    pub mode: KnobMode,
}

impl JackTransport {
    pub const NAMED: [(&'static str, Self); 3] = [("off", Self::Off), ("lead", Self::Lead), ("follow", Self::Follow)];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}

impl MidiConfig {
    pub(super) const KEYS: [&str; 7] =
        ["send_clock", "follow_clock", "jack_transport", "bindings", "knob_modes", "midi_in", "lights"];
    /// Of bindings, and of knobs' settings, in one file.
    pub const MOST_ENTRIES: usize = 512;

    pub(super) fn set(&mut self, key: &str, node: &Node, checker: &mut Checker) -> Option<()> {
        match key {
            "midi_in" => self.inputs = chosen_inputs(names(node, checker)),
            "send_clock" => self.clock_outputs = Some(chosen_ports(names(node, checker))),
            "follow_clock" => self.follows_clock = Some(checker.flag(node)?),
            "jack_transport" => {
                self.jack_transport = Some(checker.choice(node, "part in JACK's transport", &JackTransport::NAMED)?)
            }
            "bindings" => self.bindings = entries(node, "bindings", checker, MidiBinding::read),
            "knob_modes" => self.knob_modes = entries(node, "knob modes", checker, KnobSetting::read),
            "lights" => self.lights = Lights::read(node, checker),
            _ => {}
        }
        Some(())
    }
}

impl KnobSetting {
    pub fn applies_to(&self, channel: Channel, controller: u8) -> bool {
        self.controllers.contains(&controller) && self.channel.is_none_or(|own| own == channel)
    }

    /// Such as `16` or `16..23`.
    pub(super) fn controllers_text(&self) -> String {
        let (first, last) = self.controllers.clone().into_inner();
        if first == last { first.to_string() } else { format!("{first}..{last}") }
    }

    fn read(node: &Node, checker: &mut Checker) -> Option<Self> {
        let faults = checker.count();
        let fields = checker.fields(node, &["cc", "channel", "mode"]);
        (checker.count() == faults).then_some(())?;
        let needed = fields.get("cc").zip(fields.get("mode"));
        let (numbers, mode) = checker.take(node.line, needed.ok_or_else(|| "it needs `cc` and `mode`".into()))?;
        Some(Self {
            controllers: checker.parse(numbers, controllers)?,
            channel: fields.get("channel").map_or(Some(None), |node| checker.parse(node, channel))?,
            mode: checker.choice(mode, "knob mode", &KnobMode::NAMED)?,
        })
    }
}

/// Such as `CC 16..23 on channel 1: pickup`.
impl fmt::Display for KnobSetting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let channel = self.channel.map(|channel| format!(" on channel {channel}")).unwrap_or_default();
        write!(f, "CC {}{channel}: {}", self.controllers_text(), self.mode.name())
    }
}

fn entries<T>(node: &Node, what: &str, checker: &mut Checker, read: fn(&Node, &mut Checker) -> Option<T>) -> Vec<T> {
    let nodes = checker.bounded_list(node, what, MidiConfig::MOST_ENTRIES);
    nodes.iter().filter_map(|node| read(node, checker)).collect()
}

/// The names of ports, among which `none` is no name.
pub fn chosen_ports(mut names: Vec<String>) -> Vec<String> {
    names.retain(|name| !name.is_empty() && !name.eq_ignore_ascii_case("none"));
    names
}

/// As [`chosen_ports`], but `None` for `all`.
pub fn chosen_inputs(names: Vec<String>) -> Option<Vec<String>> {
    (!names.iter().any(|name| name.eq_ignore_ascii_case("all"))).then(|| chosen_ports(names))
}
