//! One binding at work: the ports that it hears, whether its pad is down, and where its knob stands.

use super::signatures::BoundCommand;
use crate::devices::midi::{BoundEvent, BoundMessage, Claim, MidiStatus};
use crate::engine::midi::{KnobMode, PortId, knob_position, knob_value};
use crate::files::config::{MessageFilter, MessageKind, MidiBinding};
use crate::song::edit::Outcome;
use crate::song::{Control, Song};

pub struct ActiveBinding {
    pub binding: MidiBinding,
    /// Whether a command made it, and not the config.
    pub is_learnt: bool,
    pub press: BoundCommand,
    pub release: Option<BoundCommand>,
    /// A `None` among them is for any.
    pub(super) ports: Vec<Option<PortId>>,
    pub(super) state: BindingState,
}

#[derive(Clone, Copy, Default)]
pub(super) struct BindingState {
    pub last_message: Option<BoundMessage>,
    pub is_held: bool,
    /// Where its knob has put the value, from 0 to 1, before that is rounded to a step.
    position: Option<f64>,
}

/// What a player has done to a binding's control.
#[derive(Clone, Copy, PartialEq)]
pub enum Gesture {
    /// With the velocity, as a value within the range.
    Press(f64),
    Release,
    /// With the knob's message, and the value that it sent before that.
    Turn(BoundMessage, Option<u8>),
}

impl ActiveBinding {
    pub(super) fn find_ports(&mut self, status: &MidiStatus) {
        let heard_as = |name: &String| status.heard_as(name).into_iter().map(Some).collect();
        self.ports = self.binding.filter.port.as_ref().map_or(vec![None], heard_as);
    }

    pub(super) fn claims(&self) -> impl Iterator<Item = Claim> {
        let MessageFilter { kind, number, channel, .. } = self.binding.filter;
        self.ports.iter().map(move |port| Claim { kind, number: Some(number), channel, port: *port })
    }

    pub(super) fn answers(&self, event: &BoundEvent) -> bool {
        match event {
            BoundEvent::Message(message) => self.claims().any(|claim| claim.covers(message)),
            BoundEvent::Unplugged(port) => self.state.last_message.is_some_and(|last| last.port == *port),
        }
    }

    /// For an event that it answers.
    pub(super) fn take(&mut self, event: BoundEvent) -> Option<Gesture> {
        let BoundEvent::Message(message) = event else {
            self.state.last_message = None;
            return std::mem::take(&mut self.state.is_held).then_some(Gesture::Release);
        };
        let last = self.state.last_message.replace(message).map(|last| last.value);
        let is_controller = message.kind == MessageKind::Controller;
        if is_controller && self.binding.takes_value() {
            return Some(Gesture::Turn(message, last));
        }
        let was_held = std::mem::replace(&mut self.state.is_held, message.value > 0);
        // Some buttons send one value at each press and never a 0. A pedal sends many on its way down.
        let is_same_press = is_controller && was_held && last != Some(message.value);
        match message.value {
            0 => was_held.then_some(Gesture::Release),
            _ if is_same_press => None,
            velocity => Some(Gesture::Press(self.binding.range.value_at(knob_position(velocity)))),
        }
    }

    /// Gives the new value, if the turn has moved it. `present` is the value that its command would replace, where that
    /// can be known. Otherwise it is taken to be where this knob left it.
    pub fn turn(&mut self, mode: KnobMode, value: u8, last: Option<u8>, present: Option<f64>) -> Option<f64> {
        /// Less than a knob's step, and more than a command's rounding.
        const SAME: f64 = 0.002;
        let (range, own) = (self.binding.range, self.state.position);
        let is_own =
            |present: f64| own.is_some_and(|own| (range.position_of(range.value_at(own)) - present).abs() < SAME);
        let from = present.map(|present| range.position_of(present)).filter(|present| !is_own(*present)).or(own);
        let to = match (mode.steps(value), from) {
            (Some(steps), _) => {
                let step = range.step_share().unwrap_or(1.0 / f64::from(Control::FULL));
                (from.unwrap_or(0.5) + f64::from(steps) * step).clamp(0.0, 1.0)
            }
            (None, Some(from)) => knob_position(mode.follow(value, last, knob_value(from))?),
            (None, None) => knob_position(value),
        };
        self.state.position = Some(to);
        Some(range.value_at(to)).filter(|to| Some(*to) != present.or(from.map(|from| range.value_at(from))))
    }

    pub fn check_against(&self, song: &Song) -> Outcome {
        [&self.press].into_iter().chain(&self.release).try_for_each(|command| command.check_against(song))
    }

    /// Such as `play.fill on, then play.fill off`.
    pub fn action(&self) -> String {
        let MidiBinding { command, release, range, .. } = &self.binding;
        let range = self.binding.takes_value().then(|| format!(" ({})", range.ends_text()));
        let release = release.as_ref().map(|release| format!(", then {release}"));
        format!("{command}{}{}", range.unwrap_or_default(), release.unwrap_or_default())
    }
}
