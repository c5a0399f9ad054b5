//! The lowest and the highest sample of any stretch of a long sound, without reading all of it.

use std::ops::Range;

/// The frames that each stored pair covers.
const STRETCH: usize = 512;

#[derive(Debug)]
pub struct Peaks(Vec<[f32; 2]>);

const NONE: [f32; 2] = [f32::MAX, f32::MIN];

impl Peaks {
    pub fn of(samples: &[f32]) -> Self {
        Self(samples.chunks_exact(STRETCH).map(extremes).collect())
    }

    /// `samples` are those that it was made of, and `frames` is not empty.
    pub fn within(&self, samples: &[f32], frames: Range<usize>) -> [f32; 2] {
        let stored = frames.start.div_ceil(STRETCH)..frames.end / STRETCH;
        if stored.is_empty() {
            return extremes(&samples[frames]);
        }
        let ends = [frames.start..stored.start * STRETCH, stored.end * STRETCH..frames.end];
        self.0[stored].iter().copied().chain(ends.map(|end| extremes(&samples[end]))).fold(NONE, widest)
    }
}

fn extremes(samples: &[f32]) -> [f32; 2] {
    samples.iter().map(|sample| [*sample; 2]).fold(NONE, widest)
}

fn widest([low, high]: [f32; 2], [other_low, other_high]: [f32; 2]) -> [f32; 2] {
    [low.min(other_low), high.max(other_high)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::measure::noise;

    #[test]
    fn any_stretch_has_the_extremes_of_its_own_samples() {
        let samples = noise(1, 3000);
        let peaks = Peaks::of(&samples);
        for frames in [0..3000, 5..6, 500..520, 511..1025, 1024..2048, 2900..3000] {
            assert_eq!(peaks.within(&samples, frames.clone()), extremes(&samples[frames]));
        }
    }
}
