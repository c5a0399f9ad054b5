//! The click on each beat.

use crate::dsp::math::sine;
use crate::dsp::{BLOCK, SILENCE};
use crate::engine::graph::StereoBlock;

const BEAT_HZ: f32 = 1000.0;
const BAR_HZ: f32 = 1500.0;
const LEVEL: f32 = 0.25;
const DECAY_SECONDS: f32 = 0.008;

#[derive(Default)]
pub struct Metronome {
    pub is_on: bool,
    hertz: f32,
    /// Frames since the click began, as of the start of this block, while it lasts.
    age: Option<i32>,
}

impl Metronome {
    pub fn click(&mut self, frame: usize, starts_bar: bool) {
        if self.is_on {
            (self.age, self.hertz) = (Some(-(frame as i32)), if starts_bar { BAR_HZ } else { BEAT_HZ });
        }
    }

    pub fn add_to(&mut self, sound: &mut StereoBlock, rate: u32) {
        let Some(age) = self.age else { return };
        let mut level = LEVEL;
        for frame in 0..BLOCK {
            let seconds = (age + frame as i32).max(0) as f32 / rate as f32;
            level = LEVEL * (-seconds / DECAY_SECONDS).exp();
            sound.0.iter_mut().for_each(|side| side[frame] += level * sine(self.hertz * seconds));
        }
        self.age = (level > SILENCE).then_some(age + BLOCK as i32);
    }
}
