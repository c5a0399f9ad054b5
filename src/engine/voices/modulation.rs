//! A note's vibrato or tremolo.

use crate::dsp::Ramp;
use crate::dsp::math::sine;

#[derive(Clone, Copy, Default)]
pub struct Modulation {
    phase: f32,
    speed: f32,
    pub depth: Ramp,
}

impl Modulation {
    /// The wave, a share of a cycle ahead, and the depth, `frames` from now.
    pub fn after(&self, frames: usize, ahead: f32) -> (f32, f32) {
        let depth = self.depth.after(frames);
        (if depth == 0.0 { 0.0 } else { sine(self.phase + self.speed * frames as f32 + ahead) }, depth)
    }

    pub fn is_steady(&self) -> bool {
        self.speed == 0.0 && !self.depth.is_moving()
    }

    pub fn set(&mut self, speed: f32, depth: f32, frames: u32) {
        self.speed = speed;
        self.depth.go_to(depth, frames);
    }

    pub fn advance(&mut self, frames: usize) {
        if self.speed != 0.0 {
            self.phase = (self.phase + self.speed * frames as f32).fract();
        }
        self.depth.advance(frames);
    }
}
