//! The wave of a vibrato, a tremolo or a panbrello that moves a tick at a time.

use crate::dsp::math::sine;
use crate::dsp::mix_seed;
use crate::song::FirstTick;

const RAMP: u8 = 1;
const SQUARE: u8 = 2;
const RANDOM: u8 = 3;
const RUNS_ON: u8 = 4;

#[derive(Clone, Copy, Default)]
pub struct Wave {
    /// The last digit of the wave shape effect.
    pub shape: u8,
    /// In 256ths of a cycle.
    phase: u8,
    draws: u32,
}

impl Wave {
    pub fn restart(&mut self) {
        if self.shape & RUNS_ON == 0 {
            self.phase = 0;
        }
    }

    /// Its value on a tick, at `speed` 256ths of a cycle a tick. A ramp falls whatever the sign of `depth`.
    pub fn next(&mut self, speed: u32, depth: f32, first_tick: FirstTick, is_first: bool) -> f32 {
        let moved = self.phase.wrapping_add(speed as u8);
        let phase = match (first_tick, is_first) {
            (FirstTick::Rest, true) => return 0.0,
            (FirstTick::Hold, true) => self.phase,
            (FirstTick::Move, _) => {
                self.phase = moved;
                moved
            }
            _ => std::mem::replace(&mut self.phase, moved),
        };
        match self.shape % RUNS_ON {
            RAMP => -depth.abs() * f32::from(phase as i8) / 128.0,
            SQUARE if phase < 128 => depth,
            SQUARE => -depth,
            RANDOM => {
                self.draws = self.draws.wrapping_add(1);
                depth * mix_seed(self.draws, 0) as i32 as f32 / 2_147_483_648.0
            }
            _ => depth * sine(f32::from(phase) / 256.0),
        }
    }
}
