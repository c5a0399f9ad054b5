//! Takes the DC offset out of a sound, also where the offset comes and goes with the notes.

use std::f64::consts::TAU;

use super::SILENCE;

/// Low enough to cost 20 Hz only a quarter of a decibel.
const CORNER_HZ: f64 = 5.0;
/// An offset below this is forgotten, so that silence becomes exact again.
const LEAST_OFFSET: f64 = 1e-10;

/// A one-pole high-pass in stereo.
#[derive(Clone)]
pub struct DcBlocker {
    offsets: [f64; 2],
    step: f64,
}

impl DcBlocker {
    pub fn new(rate: u32) -> Self {
        Self { offsets: [0.0; 2], step: TAU * CORNER_HZ / f64::from(rate) }
    }

    pub fn process(&mut self, frames: &mut [[f32; 2]]) {
        for frame in frames {
            for (sample, offset) in frame.iter_mut().zip(&mut self.offsets) {
                let moved = *offset + (f64::from(*sample) - *offset) * self.step;
                *sample = (f64::from(*sample) - 0.5 * (*offset + moved)) as f32;
                *offset = if moved.abs() > LEAST_OFFSET { moved } else { 0.0 };
            }
        }
    }

    /// The frames for which it goes on sounding if nothing more comes in.
    pub fn tail_frames(&self) -> u64 {
        let offset = self.offsets[0].abs().max(self.offsets[1].abs());
        ((offset / f64::from(SILENCE)).ln() / self.step).ceil() as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::measure::{amplitude_at, decibels, sine_wave};

    #[test]
    fn an_offset_goes_and_a_low_note_stays() {
        let mut frames: Vec<_> = sine_wave(30.0, 8000.0, 16_000).into_iter().map(|it| [it + 0.3, -0.2]).collect();
        let mut blocker = DcBlocker::new(8000);
        blocker.process(&mut frames);
        let left: Vec<_> = frames[8000..].iter().map(|frame| frame[0]).collect();
        assert!((left.iter().sum::<f32>() / 8000.0).abs() < 1e-5 && frames[15_999][1].abs() < 1e-6);
        assert!(decibels(amplitude_at(&left, 30.0, 8000.0)).abs() < 0.15);

        let mut tail = vec![[0.0; 2]; blocker.tail_frames() as usize + 1];
        blocker.process(&mut tail);
        assert!((0.9 * SILENCE..SILENCE).contains(&tail[tail.len() - 1].map(f32::abs).into_iter().fold(0.0, f32::max)));
    }
}
