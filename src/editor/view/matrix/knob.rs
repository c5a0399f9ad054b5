//! A move of a MIDI knob, and the state of learning one.

use crate::engine::midi::controller::*;
use crate::song::{Channel, Song, Target};

#[derive(Clone, Copy)]
pub struct KnobTurn {
    pub channel: Channel,
    pub controller: u8,
    pub value: u8,
}

#[derive(Default)]
pub struct Learning {
    /// The input that takes whatever moves next, for as long as the cursor stays on it.
    pub awaiting: Option<Target>,
    /// The latest turns of one knob, with different values.
    pub turns: Vec<KnobTurn>,
}

impl KnobTurn {
    /// The inputs that it sets.
    pub fn targets(self, song: &Song) -> Vec<Target> {
        let answering = song.knobs.iter().filter(|knob| knob.answers(self.channel, self.controller));
        answering.map(|knob| knob.target.clone()).collect()
    }

    /// Whether it has a meaning of its own, and so is touched in the course of playing.
    pub fn is_standard(self) -> bool {
        const SOFT_PEDAL: u8 = 67;
        const STEP_DATA: u8 = 96;
        let has_meaning = matches!(self.controller, BANK | WHEEL | DATA | VOLUME | EXPRESSION | SUSTAIN..=SOFT_PEDAL | STEP_DATA..=RPN);
        has_meaning || matches!(self.controller, BANK_FINE | DATA_FINE)
    }
}
