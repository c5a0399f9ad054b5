//! How a knob's messages become positions, which run from 0 to 127 as a controller's values do.

use crate::song::Control;

/// How near a knob must come to a value to pick it up.
const PICKUP_REACH: f64 = 1.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum KnobMode {
    /// The value jumps to the knob.
    #[default]
    Absolute,
    /// The value stays until the knob reaches or passes it.
    Pickup,
    /// Relative: 1 is a step up, and 127 a step down.
    TwosComplement,
    /// Relative: 65 is a step up, and 63 a step down.
    BinaryOffset,
    /// Relative: 1 is a step up, and 65 a step down.
    SignBit,
}

impl KnobMode {
    pub const NAMED: [(&'static str, Self); 5] = [
        ("absolute", Self::Absolute),
        ("pickup", Self::Pickup),
        ("twos-complement", Self::TwosComplement),
        ("binary-offset", Self::BinaryOffset),
        ("sign-bit", Self::SignBit),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }

    /// How far a relative knob has turned. `None` for any other.
    pub fn steps(self, value: u8) -> Option<i16> {
        let (value, is_high) = (i16::from(value), value >= 64);
        match self {
            Self::Absolute | Self::Pickup => None,
            Self::TwosComplement => Some(if is_high { value - 128 } else { value }),
            Self::BinaryOffset => Some(value - 64),
            Self::SignBit => Some(if is_high { 64 - value } else { value }),
        }
    }

    /// Where something that stands at `present` goes when the knob sends `value` after `last`, if it moves.
    pub fn follow(self, value: u8, last: Option<u8>, present: f64) -> Option<u8> {
        let passed = [value.min(last.unwrap_or(value)), value.max(last.unwrap_or(value))].map(f64::from);
        let has_reached = (passed[0] - PICKUP_REACH..=passed[1] + PICKUP_REACH).contains(&present);
        match self.steps(value) {
            Some(0) => None,
            Some(steps) => Some((present.round() as i16 + steps).clamp(0, Control::FULL.into()) as u8),
            None => (self == Self::Absolute || has_reached).then_some(value),
        }
    }
}

/// Where along a slider a controller's value lies. 64 is the very middle, so that a pan or a detune can be centred.
pub fn knob_position(value: u8) -> f64 {
    if value > 64 { 0.5 + f64::from(value - 64) / 126.0 } else { f64::from(value) / 128.0 }
}

/// The inverse of [`knob_position`].
pub fn knob_value(position: f64) -> f64 {
    if position > 0.5 { 64.0 + (position - 0.5) * 126.0 } else { position * 128.0 }
}

#[cfg(test)]
mod tests {
    use super::KnobMode::*;
    use super::*;

    #[test]
    fn each_relative_encoding_steps_both_ways_and_stops_at_the_ends() {
        for (mode, up, down, fast_down) in
            [(TwosComplement, 1, 127, 123), (BinaryOffset, 65, 63, 59), (SignBit, 1, 65, 69)]
        {
            assert_eq!([up, down, fast_down].map(|it| mode.follow(it, None, 40.2)), [41, 39, 35].map(Some));
            assert_eq!([mode.follow(up, None, 127.0), mode.follow(fast_down, None, 2.0)], [Some(127), Some(0)]);
        }
    }

    #[test]
    fn a_value_is_picked_up_by_reaching_it_or_passing_it_and_then_follows_any_turn() {
        let moves = [(10, None), (30, Some(10)), (39, Some(30)), (60, Some(30)), (20, Some(90)), (127, Some(40))];
        let followed = moves.map(|(value, last)| Pickup.follow(value, last, 40.0));
        assert_eq!(followed, [None, None, Some(39), Some(60), Some(20), Some(127)]);
        assert!((0..128).all(|value| (knob_value(knob_position(value)) - f64::from(value)).abs() < 1e-9));
    }
}
