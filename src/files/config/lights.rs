//! What is sent to a pad to light it. What a binding does not state comes from the config's own `lights`.

use super::message_filter::{channel, number_within, port};
use crate::files::yaml::{Checker, Node, scalar};
use crate::song::Channel;

const STATES: [&str; 3] = ["off", "waiting", "on"];
const USUAL_VALUES: [u8; 3] = [0, 64, 127];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lights {
    pub are_used: Option<bool>,
    /// In place of the port that goes with the pad's own.
    pub port: Option<String>,
    /// For off, waiting and on.
    colours: [Option<LightColour>; 3],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LightColour {
    pub value: u8,
    /// In place of the pad's own. Many controllers blink on another.
    pub channel: Option<Channel>,
}

impl Lights {
    pub fn over(&self, general: &Self) -> Self {
        Self {
            are_used: self.are_used.or(general.are_used),
            port: self.port.clone().or_else(|| general.port.clone()),
            colours: std::array::from_fn(|state| self.colours[state].or(general.colours[state])),
        }
    }

    /// For off, waiting and on.
    pub fn colours(&self) -> [LightColour; 3] {
        std::array::from_fn(|state| {
            self.colours[state].unwrap_or(LightColour { value: USUAL_VALUES[state], channel: None })
        })
    }

    /// A map, or else `true` or `false`.
    pub(super) fn read(node: &Node, checker: &mut Checker) -> Self {
        if node.as_text().is_some() && !node.is_blank() {
            return Self { are_used: checker.flag(node), ..Self::default() };
        }
        let fields = checker.fields(node, &["port", "off", "waiting", "on"]);
        Self {
            are_used: Some(true),
            port: fields.get("port").and_then(|node| port(&checker.name(node)?)),
            colours: STATES.map(|state| LightColour::read(fields.get(state)?, checker)),
        }
    }

    /// As a file has it, if anything is stated.
    pub(super) fn text(&self) -> Option<String> {
        let port = self.port.iter().map(|port| format!("port: {}", scalar(port)));
        let colours =
            STATES.iter().zip(self.colours).filter_map(|(state, it)| Some(format!("{state}: {}", it?.text())));
        let fields: Vec<_> = port.chain(colours).collect();
        if fields.is_empty() {
            self.are_used.map(|it| it.to_string())
        } else {
            Some(format!("{{ {} }}", fields.join(", ")))
        }
    }
}

impl LightColour {
    /// A map, or the value alone.
    fn read(node: &Node, checker: &mut Checker) -> Option<Self> {
        let fields = node.as_text().is_none().then(|| checker.fields(node, &["value", "channel"]));
        let (value, on_channel) = fields.map_or((Some(node), None), |it| (it.get("value"), it.get("channel")));
        let value = checker.take(node.line, value.ok_or_else(|| "a light needs a `value`".into()))?;
        Some(Self {
            value: checker.parse(value, |text| number_within(text, "a light's value", 0..=127))?,
            channel: on_channel.and_then(|node| checker.parse(node, channel)?),
        })
    }

    fn text(self) -> String {
        self.channel
            .map_or(self.value.to_string(), |channel| format!("{{ value: {}, channel: {channel} }}", self.value))
    }
}
