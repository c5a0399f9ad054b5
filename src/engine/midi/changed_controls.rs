//! What has been moved on one channel of other gear, and the messages that restore it.
//!
//! Gear cannot be asked where its controls stood. So back is where General MIDI 2 has them at power-on, and a
//! controller for which it names no value is left alone: 0 might shut a filter.

use super::controller::*;
use super::message::ChannelMessage;
use crate::engine::events::WHEEL;
use crate::song::Key;

/// The coarse and fine data of the registered parameters 0 to 2: the bend's range, fine tuning and coarse tuning.
const DEFAULT_DATA: [[u8; 2]; 3] = [[2, 0], [64, 0], [64, 0]];
/// −24 dB. Below it, a note has been faded out, and its release must not be heard when the level comes back.
const FADED: u8 = 32;

#[derive(Clone, Copy, Default)]
pub struct ChangedControls {
    /// A bit for each controller that differs from its default, and for each key that is pressed harder.
    controllers: u128,
    pressed_keys: u128,
    is_bent: bool,
    is_pressed: bool,
    is_faded: bool,
    /// The halves of the registered parameter's number that differ from none.
    parameter: [Option<u8>; 2],
    /// Which of [`DEFAULT_DATA`] have been changed.
    data: [[bool; 2]; DEFAULT_DATA.len()],
}

fn default_value(controller: u8) -> Option<u8> {
    Some(match controller {
        WHEEL | BREATH | FOOT | SUSTAIN..=SECOND_HOLD | CHORUS => 0,
        VOLUME => 100,
        BALANCE | PAN | RESONANCE..=VIBRATO_DELAY => 64,
        EXPRESSION => 127,
        REVERB => 40,
        _ => return None,
    })
}

/// Sets a registered parameter, and leaves none chosen.
pub fn set_parameter(number: u8, [coarse, fine]: [u8; 2]) -> [ChannelMessage; 6] {
    [(RPN, 0), (RPN_FINE, number), (DATA, coarse), (DATA_FINE, fine), (RPN, 127), (RPN_FINE, 127)]
        .map(|(controller, value)| ChannelMessage::Controller(controller, value))
}

impl ChangedControls {
    /// Whether a message by itself restores something.
    pub fn is_default(body: ChannelMessage) -> bool {
        match body {
            ChannelMessage::Controller(number, value) => default_value(number) == Some(value),
            _ => matches!(
                body,
                ChannelMessage::Bend(0) | ChannelMessage::Pressure(0) | ChannelMessage::KeyPressure(_, 0)
            ),
        }
    }

    /// Takes note of a message that has gone out.
    pub fn record(&mut self, body: ChannelMessage) {
        let is_changed = !Self::is_default(body);
        let mark = |bits: &mut u128, bit: u8| *bits = *bits & !(1 << bit) | u128::from(is_changed) << bit;
        match body {
            ChannelMessage::Bend(_) => self.is_bent = is_changed,
            ChannelMessage::Pressure(_) => self.is_pressed = is_changed,
            ChannelMessage::KeyPressure(key, _) => mark(&mut self.pressed_keys, key.number()),
            ChannelMessage::Controller(half @ (RPN | RPN_FINE), value) => {
                self.parameter[usize::from(half == RPN_FINE)] = Some(value).filter(|value| *value != 127)
            }
            ChannelMessage::Controller(NRPN | NRPN_FINE, _) => self.parameter = [None; 2],
            ChannelMessage::Controller(half @ (DATA | DATA_FINE), value) => {
                if let [Some(0), Some(number @ ..3)] = self.parameter {
                    let (number, half) = (usize::from(number), usize::from(half == DATA_FINE));
                    self.data[number][half] = value != DEFAULT_DATA[number][half];
                }
            }
            ChannelMessage::Controller(number, value) if default_value(number).is_some() => {
                mark(&mut self.controllers, number);
                self.is_faded = if number == EXPRESSION { value < FADED } else { self.is_faded };
            }
            _ => {}
        }
    }

    /// What must come before the level is restored on a channel with no key down.
    pub fn cut_faded(self) -> Option<ChannelMessage> {
        self.is_faded.then_some(ChannelMessage::Controller(ALL_SOUND_OFF, 0))
    }

    pub fn restore_bend_range(self) -> impl Iterator<Item = ChannelMessage> {
        self.restore_parameter(0)
    }

    /// For a channel whose notes have ended.
    pub fn restore(self) -> impl Iterator<Item = ChannelMessage> {
        let set = |bits: u128| (0..(128 - bits.leading_zeros()) as u8).filter(move |bit| bits >> bit & 1 == 1);
        let controllers =
            set(self.controllers).filter_map(|it| Some(ChannelMessage::Controller(it, default_value(it)?)));
        let keys = set(self.pressed_keys).filter_map(|key| Some(ChannelMessage::KeyPressure(Key::new(key.into())?, 0)));
        let wheels =
            [self.is_bent.then_some(ChannelMessage::Bend(0)), self.is_pressed.then_some(ChannelMessage::Pressure(0))];
        let is_left_chosen = self.parameter != [None; 2] && !self.data.as_flattened().contains(&true);
        let unchoose = [RPN, RPN_FINE].map(|half| is_left_chosen.then_some(ChannelMessage::Controller(half, 127)));
        let parameters = (0..DEFAULT_DATA.len()).flat_map(move |number| self.restore_parameter(number));
        let simple = self.cut_faded().into_iter().chain(wheels.into_iter().flatten()).chain(keys).chain(controllers);
        simple.chain(parameters).chain(unchoose.into_iter().flatten())
    }

    fn restore_parameter(self, number: usize) -> impl Iterator<Item = ChannelMessage> {
        self.data[number]
            .contains(&true)
            .then(|| set_parameter(number as u8, DEFAULT_DATA[number]))
            .into_iter()
            .flatten()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn restored_after(bodies: impl IntoIterator<Item = ChannelMessage>) -> Vec<ChannelMessage> {
        let mut changed = ChangedControls::default();
        bodies.into_iter().for_each(|body| changed.record(body));
        let back: Vec<_> = changed.restore().collect();
        back.iter().for_each(|body| changed.record(*body));
        assert_eq!(changed.restore().count(), 0, "something is still away");
        back
    }

    fn controllers<const COUNT: usize>(pairs: [(u8, u8); COUNT]) -> [ChannelMessage; COUNT] {
        pairs.map(|(number, value)| ChannelMessage::Controller(number, value))
    }

    #[test]
    fn only_what_differs_from_a_known_default_is_restored() {
        let sent = controllers([(7, 3), (1, 90), (43, 9), (10, 0), (10, 64), (11, 90), (74, 1)]);
        assert_eq!(restored_after(sent), controllers([(1, 0), (7, 100), (11, 127), (74, 64)]));
        let pressures =
            |amount| [ChannelMessage::Pressure(amount), ChannelMessage::KeyPressure(Key::new(127).unwrap(), amount)];
        assert_eq!(restored_after(pressures(9)), pressures(0));
    }

    #[test]
    fn a_faded_note_is_cut_before_its_level_returns() {
        assert_eq!(restored_after(controllers([(11, 0)])), controllers([(120, 0), (11, 127)]));
    }

    #[test]
    fn registered_parameters_return_and_none_stays_chosen() {
        assert_eq!(restored_after(set_parameter(0, [12, 0])), set_parameter(0, [2, 0]));
        assert_eq!(restored_after(set_parameter(0, [2, 0])), []);
        assert_eq!(restored_after(controllers([(101, 0), (100, 2), (6, 70)])), set_parameter(2, [64, 0]));
        assert_eq!(restored_after(controllers([(101, 0), (100, 0)])), controllers([(101, 127), (100, 127)]));
        assert_eq!(restored_after(controllers([(101, 0), (100, 0), (99, 5), (6, 70)])), []);
    }
}
