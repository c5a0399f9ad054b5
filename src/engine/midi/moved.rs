//! What has been moved on one channel of other gear, and the messages that put it back.
//!
//! Gear cannot be asked where its controls stood. So back is where General MIDI 2 has them at power-on, and a
//! controller for which it names no value is left alone: 0 might shut a filter.

use super::Body;
use super::controller::*;
use crate::song::Key;

/// The coarse and fine data of the registered parameters 0 to 2: the bend's range, fine tuning and coarse tuning.
const RESTING_DATA: [[u8; 2]; 3] = [[2, 0], [64, 0], [64, 0]];
/// −24 dB. Below it, a note has been faded out, and its release must not be heard when the level comes back.
const FADED: u8 = 32;

#[derive(Clone, Copy, Default)]
pub struct Moved {
    /// A bit for each controller that is away from its rest, and for each key that is pressed harder.
    controllers: u128,
    pressed_keys: u128,
    is_bent: bool,
    is_pressed: bool,
    is_faded: bool,
    /// The halves of the registered parameter's number that differ from none.
    parameter: [Option<u8>; 2],
    /// Which of [`RESTING_DATA`] are away from it.
    data: [[bool; 2]; RESTING_DATA.len()],
}

fn resting_value(controller: u8) -> Option<u8> {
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
pub fn set_parameter(number: u8, [coarse, fine]: [u8; 2]) -> [Body; 6] {
    [(RPN, 0), (RPN_FINE, number), (DATA, coarse), (DATA_FINE, fine), (RPN, 127), (RPN_FINE, 127)]
        .map(|(controller, value)| Body::Controller(controller, value))
}

impl Moved {
    /// Whether a message by itself puts something back.
    pub fn is_rest(body: Body) -> bool {
        match body {
            Body::Controller(number, value) => resting_value(number) == Some(value),
            _ => matches!(body, Body::Bend(0) | Body::Pressure(0) | Body::KeyPressure(_, 0)),
        }
    }

    /// Takes note of a message that has gone out.
    pub fn note(&mut self, body: Body) {
        let is_away = !Self::is_rest(body);
        let mark = |bits: &mut u128, bit: u8| *bits = *bits & !(1 << bit) | u128::from(is_away) << bit;
        match body {
            Body::Bend(_) => self.is_bent = is_away,
            Body::Pressure(_) => self.is_pressed = is_away,
            Body::KeyPressure(key, _) => mark(&mut self.pressed_keys, key.number()),
            Body::Controller(half @ (RPN | RPN_FINE), value) => {
                self.parameter[usize::from(half == RPN_FINE)] = Some(value).filter(|value| *value != 127)
            }
            Body::Controller(NRPN | NRPN_FINE, _) => self.parameter = [None; 2],
            Body::Controller(half @ (DATA | DATA_FINE), value) => {
                if let [Some(0), Some(number @ ..3)] = self.parameter {
                    let (number, half) = (usize::from(number), usize::from(half == DATA_FINE));
                    self.data[number][half] = value != RESTING_DATA[number][half];
                }
            }
            Body::Controller(number, value) if resting_value(number).is_some() => {
                mark(&mut self.controllers, number);
                self.is_faded = if number == EXPRESSION { value < FADED } else { self.is_faded };
            }
            _ => {}
        }
    }

    /// What must come before the level is put back on a channel with no key down.
    pub fn cut_faded(self) -> Option<Body> {
        self.is_faded.then_some(Body::Controller(ALL_SOUND_OFF, 0))
    }

    pub fn put_back_bend_range(self) -> impl Iterator<Item = Body> {
        self.put_back_parameter(0)
    }

    /// For a channel whose notes have ended.
    pub fn put_back(self) -> impl Iterator<Item = Body> {
        let set = |bits: u128| (0..(128 - bits.leading_zeros()) as u8).filter(move |bit| bits >> bit & 1 == 1);
        let controllers = set(self.controllers).filter_map(|it| Some(Body::Controller(it, resting_value(it)?)));
        let keys = set(self.pressed_keys).filter_map(|key| Some(Body::KeyPressure(Key::new(key.into())?, 0)));
        let wheels = [self.is_bent.then_some(Body::Bend(0)), self.is_pressed.then_some(Body::Pressure(0))];
        let is_left_chosen = self.parameter != [None; 2] && !self.data.as_flattened().contains(&true);
        let unchoose = [RPN, RPN_FINE].map(|half| is_left_chosen.then_some(Body::Controller(half, 127)));
        let parameters = (0..RESTING_DATA.len()).flat_map(move |number| self.put_back_parameter(number));
        let simple = self.cut_faded().into_iter().chain(wheels.into_iter().flatten()).chain(keys).chain(controllers);
        simple.chain(parameters).chain(unchoose.into_iter().flatten())
    }

    fn put_back_parameter(self, number: usize) -> impl Iterator<Item = Body> {
        self.data[number]
            .contains(&true)
            .then(|| set_parameter(number as u8, RESTING_DATA[number]))
            .into_iter()
            .flatten()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn put_back_after(bodies: impl IntoIterator<Item = Body>) -> Vec<Body> {
        let mut moved = Moved::default();
        bodies.into_iter().for_each(|body| moved.note(body));
        let back: Vec<_> = moved.put_back().collect();
        back.iter().for_each(|body| moved.note(*body));
        assert_eq!(moved.put_back().count(), 0, "something is still away");
        back
    }

    fn controllers<const COUNT: usize>(pairs: [(u8, u8); COUNT]) -> [Body; COUNT] {
        pairs.map(|(number, value)| Body::Controller(number, value))
    }

    #[test]
    fn only_what_is_away_from_a_known_rest_is_put_back() {
        let sent = controllers([(7, 3), (1, 90), (43, 9), (10, 0), (10, 64), (11, 90), (74, 1)]);
        assert_eq!(put_back_after(sent), controllers([(1, 0), (7, 100), (11, 127), (74, 64)]));
        let pressures = |amount| [Body::Pressure(amount), Body::KeyPressure(Key::new(127).unwrap(), amount)];
        assert_eq!(put_back_after(pressures(9)), pressures(0));
    }

    #[test]
    fn a_faded_note_is_cut_before_its_level_returns() {
        assert_eq!(put_back_after(controllers([(11, 0)])), controllers([(120, 0), (11, 127)]));
    }

    #[test]
    fn registered_parameters_return_and_none_stays_chosen() {
        assert_eq!(put_back_after(set_parameter(0, [12, 0])), set_parameter(0, [2, 0]));
        assert_eq!(put_back_after(set_parameter(0, [2, 0])), []);
        assert_eq!(put_back_after(controllers([(101, 0), (100, 2), (6, 70)])), set_parameter(2, [64, 0]));
        assert_eq!(put_back_after(controllers([(101, 0), (100, 0)])), controllers([(101, 127), (100, 127)]));
        assert_eq!(put_back_after(controllers([(101, 0), (100, 0), (99, 5), (6, 70)])), []);
    }
}
