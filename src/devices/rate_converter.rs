//! Keeps a copy of the output at one rate, whatever rates the devices have.

use crate::dsp::{Quality, Resampler};
use crate::engine::Frame;

const REACH: usize = Resampler::REACH as usize;

pub struct RateConverter {
    wanted: u32,
    /// That of `sides`.
    rate: u32,
    /// What has come in and may still be read.
    sides: [Vec<f32>; 2],
    /// Of the next frame to go out, within `sides`.
    position: f64,
}

impl RateConverter {
    pub fn to(rate: u32) -> Self {
        Self { wanted: rate, rate, sides: Default::default(), position: 0.0 }
    }

    /// Frames that have the wanted rate pass untouched. Others come out a little later.
    pub fn convert(&mut self, rate: u32, frames: &[Frame]) -> Vec<Frame> {
        let mut converted = Vec::new();
        if rate != self.rate {
            self.read_until(self.sides[0].len(), &mut converted);
            *self = Self { rate, ..Self::to(self.wanted) };
        }
        if rate == self.wanted {
            converted.extend(frames);
            return converted;
        }
        for (side, samples) in self.sides.iter_mut().enumerate() {
            samples.extend(frames.iter().map(|frame| frame[side]));
        }
        self.read_until(self.sides[0].len().saturating_sub(REACH), &mut converted);
        let spent = (self.position as usize).saturating_sub(REACH);
        self.sides.iter_mut().for_each(|samples| drop(samples.drain(..spent)));
        self.position -= spent as f64;
        converted
    }

    fn read_until(&mut self, end: usize, converted: &mut Vec<Frame>) {
        let speed = f64::from(self.rate) / f64::from(self.wanted);
        let (resampler, kernel) = (Resampler::of(Quality::Best), Resampler::kernel_for(speed as f32));
        while self.position < end as f64 {
            converted.push(self.sides.each_ref().map(|samples| {
                let at =
                    |index: i64| usize::try_from(index).ok().and_then(|index| samples.get(index)).map_or(0.0, |it| *it);
                resampler.read(kernel, self.position, samples, at)
            }));
            self.position += speed;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::measure::{decibels, peak, sine_wave};

    /// A second of a sine on the left, given in uneven pieces, and then nothing at the wanted rate.
    fn convert(hertz: f64, from: u32, to: u32) -> Vec<f32> {
        let sine = sine_wave(hertz, from.into(), from as usize);
        let frames: Vec<_> = sine.into_iter().map(|sample| [sample, 0.0]).collect();
        let mut converter = RateConverter::to(to);
        let pieces = frames.chunks(997).flat_map(|piece| [&piece[..3], &piece[3..], &[]]);
        let mut converted: Vec<_> = pieces.flat_map(|piece| converter.convert(from, piece)).collect();
        assert!(converter.sides[0].len() <= 2 * REACH + 1);
        converted.extend(converter.convert(to, &[]));
        assert!(converted.len().abs_diff(to as usize) <= 1 && converted.iter().all(|[_, right]| *right == 0.0));
        converted.into_iter().map(|[left, _]| left).collect()
    }

    #[test]
    fn a_sine_comes_out_as_if_it_had_been_made_at_the_wanted_rate() {
        for (from, to) in [(44_100, 48_000), (48_000, 44_100), (96_000, 48_000), (192_000, 44_100), (48_000, 96_000)] {
            for hertz in [100.0, 1000.0, 10_000.0, 17_000.0] {
                let ideal = sine_wave(hertz, to.into(), to as usize);
                let errors: Vec<_> =
                    convert(hertz, from, to).iter().zip(ideal).map(|(got, ideal)| got - ideal).collect();
                let error = decibels(peak(&errors[1000..errors.len() - 1000]).into());
                assert!(error < -90.0, "{hertz} Hz from {from} to {to}: {error} dB");
            }
        }
    }

    #[test]
    fn what_the_wanted_rate_cannot_hold_is_left_out() {
        for (hertz, from, to) in [(23_000.0, 48_000, 44_100), (28_000.0, 96_000, 48_000)] {
            let level = decibels(peak(&convert(hertz, from, to)[1000..40_000]).into());
            assert!(level < -90.0, "{hertz} Hz from {from} to {to}: {level} dB");
        }
    }

    #[test]
    fn frames_at_the_wanted_rate_are_untouched() {
        let frames = [[0.1, -0.2], [0.3, 0.4]];
        assert_eq!(RateConverter::to(48_000).convert(48_000, &frames), frames);
    }
}
