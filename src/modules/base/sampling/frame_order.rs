//! The order in which a sound's frames play, with its loop laid out end to end.
//!
//! A play head only ever moves up through these *indexes*. So an interpolator sees the true neighbours of each frame
//! across a loop's seam or turn, and needs no code for either.

use std::ops::Range;

use crate::dsp::Resampler;
use crate::modules::base::{Loop, LoopMode};

/// Its own positions are *offsets*: frames from the start of its region, or from the end if it is reversed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FrameOrder {
    first_frame: i64,
    pub length: i64,
    is_reversed: bool,
    mode: LoopMode,
    /// The loop's offsets.
    from: i64,
    to: i64,
    crossfade: i64,
    /// How alike the two stretches are that the cross-fade blends, from 0 to 1.
    correlation: f32,
}

/// Indexes in a row whose offsets rise or fall by one.
#[derive(Clone, Copy)]
struct Run {
    offset: i64,
    step: i64,
    count: i64,
    /// In a cross-fade: the frames of it that have passed.
    blended: Option<i64>,
}

/// The gains of what fades out and what fades in, which keep the level steady for sounds of this correlation.
#[inline]
pub fn blend_gains(progress: f32, correlation: f32) -> [f32; 2] {
    let rising = progress * progress * (3.0 - 2.0 * progress);
    let falling = 1.0 - rising;
    let power = falling * falling + rising * rising + 2.0 * correlation * falling * rising;
    [falling, rising].map(|gain| gain / power.sqrt())
}

impl FrameOrder {
    pub fn new(region: Range<u32>, is_reversed: bool) -> Self {
        let (first_frame, length) = (region.start.into(), region.len() as i64);
        Self { first_frame, length, is_reversed, mode: LoopMode::Off, from: 0, to: 0, crossfade: 0, correlation: 1.0 }
    }

    /// With another loop, and no cross-fade. One of fewer than two frames is none.
    pub fn with_loop(self, looping: Option<Loop>) -> Self {
        let Loop { mode, start, end } = looping.unwrap_or(Loop::OFF);
        let [start, end] = [start, end].map(|frame| (i64::from(frame) - self.first_frame).clamp(0, self.length));
        let (from, to) = if self.is_reversed { (self.length - end, self.length - start) } else { (start, end) };
        Self { mode: if to > from + 1 { mode } else { LoopMode::Off }, from, to, crossfade: 0, ..self }
    }

    /// The loop blends into the sound that leads up to its start. Where there is too little of that, it is shortened.
    pub fn with_crossfade(mut self, frames: u32, samples: &[f32]) -> Self {
        const MOST_COMPARED: i64 = 8192;
        let (span, frames) = (self.to - self.from, i64::from(frames));
        let blended_from = match self.mode {
            LoopMode::Forward => {
                self.crossfade = frames.min(span).min(self.to / 2);
                self.from = self.from.max(self.crossfade);
                self.to - self.crossfade
            }
            LoopMode::Backward => {
                self.crossfade = frames.min(span).min((self.length - self.from) / 2);
                self.to = self.to.min(self.length - self.crossfade);
                self.to
            }
            LoopMode::Off | LoopMode::PingPong => return self,
        };
        let offsets =
            (blended_from..blended_from + self.crossfade).step_by(1 + (self.crossfade / MOST_COMPARED) as usize);
        let pairs = offsets.map(|at| [at, at - (self.to - self.from)].map(|at| samples[self.frame_of(at)]));
        let [both, one, other] =
            pairs.fold([0.0; 3], |[both, one, other], [a, b]| [both + a * b, one + a * a, other + b * b]);
        self.correlation = (both / (one * other).sqrt().max(1e-20)).clamp(0.0, 1.0);
        self
    }

    pub fn loops(&self) -> bool {
        self.mode != LoopMode::Off
    }

    /// The frame of the sound that is `share` of the way through its region.
    pub fn frame_at_share(&self, share: f32) -> u32 {
        (self.first_frame + self.index_at_share(share)) as u32
    }

    pub fn index_at_share(&self, share: f32) -> i64 {
        (f64::from(share) * self.length as f64 + 0.5) as i64
    }

    /// The frame of the sound that plays at a position, unless that is past the end.
    pub fn frame_at(&self, position: f64) -> Option<usize> {
        self.run_at(position as i64).map(|run| self.frame_of(run.offset))
    }

    /// The same place some rounds earlier, but not so early that a read would see what came before the loop.
    #[inline]
    pub fn rewound(&self, position: f64) -> f64 {
        let earliest = if self.mode == LoopMode::Backward { self.to } else { self.from } + Resampler::REACH;
        if self.loops() && position >= (earliest + self.round()) as f64 {
            // In integers, since a remainder of floats is a slow call.
            return position - ((position as i64 - earliest) / self.round() * self.round()) as f64;
        }
        position
    }

    /// Whether the loop can be left here with no step in the sound.
    pub fn can_leave_at(&self, position: f64) -> bool {
        let is_plain = |run: Run| run.blended.is_none() && (run.step > 0 || self.mode == LoopMode::Backward);
        self.run_at(position as i64).is_none_or(is_plain)
    }

    /// The position here of what `other` plays at `position`, going the same way if this order does.
    pub fn position_like(&self, other: &Self, position: f64) -> f64 {
        let Some(run) = other.run_at(position as i64) else { return position };
        let frame = other.frame_of(run.offset) as i64 - self.first_frame;
        let offset = (if self.is_reversed { self.length - 1 - frame } else { frame }).max(0);
        let is_returning = run.step < 0 && (self.from..self.to).contains(&offset);
        match self.mode {
            LoopMode::PingPong | LoopMode::Backward if is_returning => {
                (2 * (self.to - 1) - offset) as f64 + position.fract()
            }
            _ if self.loops() && offset >= self.to => self.from as f64,
            _ => (offset as f64 + run.step as f64 * position.fract()).max(0.0),
        }
    }

    /// The first index after `index` at which one of `frames` plays. They are found only while it plays forwards.
    pub fn next_of(&self, frames: &[u32], index: i64) -> Option<i64> {
        let after = |offset: i64, end: i64| {
            let next = frames.partition_point(|frame| i64::from(*frame) <= self.first_frame + offset);
            frames.get(next).map(|frame| i64::from(*frame) - self.first_frame).filter(|offset| *offset < end)
        };
        match self.mode {
            _ if self.is_reversed => None,
            LoopMode::Off => after(index, self.length),
            LoopMode::Forward => {
                let offset = self.run_at(index)?.offset;
                let in_next_round = || Some(after(self.from - 1, self.to)? + self.round());
                Some(index - offset + after(offset, self.to).or_else(in_next_round)?)
            }
            LoopMode::PingPong | LoopMode::Backward => after(index, self.to),
        }
    }

    /// The samples of `count` indexes from `first` on: straight from the sound if they lie so, or else in `scratch`.
    #[inline]
    pub fn window<'a>(&self, samples: &'a [f32], first: i64, count: usize, scratch: &'a mut [f32]) -> &'a [f32] {
        match self.run_at(first) {
            Some(run) if run.blended.is_none() && run.count >= count as i64 && (run.step > 0) != self.is_reversed => {
                &samples[self.frame_of(run.offset)..][..count]
            }
            _ => {
                self.fill(samples, first, &mut scratch[..count]);
                &scratch[..count]
            }
        }
    }

    /// Silence lies before its start and after its end.
    pub fn fill(&self, samples: &[f32], mut index: i64, mut window: &mut [f32]) {
        while !window.is_empty() {
            let run = self.run_at(index);
            let count = run.map_or(if index < 0 { -index } else { i64::MAX }, |run| run.count);
            let (part, rest) = window.split_at_mut(count.min(window.len() as i64) as usize);
            match run {
                None => part.fill(0.0),
                Some(run) => self.copy(samples, run, part),
            }
            (index, window) = (index + part.len() as i64, rest);
        }
    }

    fn copy(&self, samples: &[f32], run: Run, part: &mut [f32]) {
        let first = self.frame_of(run.offset);
        if (run.step > 0) != self.is_reversed {
            part.copy_from_slice(&samples[first..first + part.len()]);
        } else {
            part.iter_mut().zip(samples[..=first].iter().rev()).for_each(|(to, from)| *to = *from);
        }
        let Some(blended) = run.blended else { return };
        for (sample, along) in part.iter_mut().zip(0..) {
            let [falling, rising] = blend_gains((blended + along + 1) as f32 / self.crossfade as f32, self.correlation);
            *sample =
                falling * *sample + rising * samples[self.frame_of(run.offset + run.step * (along - self.round()))];
        }
    }

    #[inline]
    fn frame_of(&self, offset: i64) -> usize {
        (self.first_frame + if self.is_reversed { self.length - 1 - offset } else { offset }) as usize
    }

    /// The indexes after which the loop repeats.
    #[inline]
    fn round(&self) -> i64 {
        if self.mode == LoopMode::PingPong { 2 * (self.to - 1 - self.from) } else { self.to - self.from }
    }

    /// `None` where there is silence.
    #[inline]
    fn run_at(&self, index: i64) -> Option<Run> {
        let Self { from, to, crossfade, .. } = *self;
        let rising = |offset, end: i64| Run { offset, step: 1, count: end - offset, blended: None };
        let falling = |offset, end: i64| Run { offset, step: -1, count: offset + 1 - end, blended: None };
        Some(match self.mode {
            _ if index < 0 => return None,
            LoopMode::Off if index >= self.length => return None,
            LoopMode::Off => rising(index, self.length),
            LoopMode::Forward => match if index < to { index } else { from + (index - from) % self.round() } {
                offset if offset < to - crossfade => rising(offset, to - crossfade),
                offset => Run { blended: Some(offset - (to - crossfade)), ..rising(offset, to) },
            },
            _ if index < to => rising(index, to),
            LoopMode::PingPong => match from + (index - from) % self.round() {
                offset if offset < to => rising(offset, to),
                beyond => falling(2 * (to - 1) - beyond, from + 1),
            },
            LoopMode::Backward => match to - 1 - (index - (to - 1)) % self.round() {
                offset if offset >= from + crossfade => falling(offset, from + crossfade),
                offset => Run { blended: Some(from + crossfade - 1 - offset), ..falling(offset, from) },
            },
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The frames that it plays from the index −1 on, with 0 for silence.
    fn frames(order: FrameOrder, count: usize) -> Vec<u32> {
        let (samples, mut window) = ((0..10).map(|frame| frame as f32).collect::<Vec<_>>(), vec![0.0; count]);
        order.fill(&samples, -1, &mut window);
        window.iter().map(|sample| *sample as u32).collect()
    }

    fn looped(mode: LoopMode, is_reversed: bool) -> FrameOrder {
        FrameOrder::new(1..9, is_reversed).with_loop(Some(Loop { mode, start: 3, end: 6 }))
    }

    #[test]
    fn each_kind_of_loop_plays_its_frames_exactly() {
        assert_eq!(frames(looped(LoopMode::Off, false), 11), [0, 1, 2, 3, 4, 5, 6, 7, 8, 0, 0]);
        assert_eq!(frames(looped(LoopMode::Forward, false), 13), [0, 1, 2, 3, 4, 5, 3, 4, 5, 3, 4, 5, 3]);
        assert_eq!(frames(looped(LoopMode::PingPong, false), 13), [0, 1, 2, 3, 4, 5, 4, 3, 4, 5, 4, 3, 4]);
        assert_eq!(frames(looped(LoopMode::Backward, false), 13), [0, 1, 2, 3, 4, 5, 4, 3, 5, 4, 3, 5, 4]);
        assert_eq!(frames(looped(LoopMode::Forward, true), 13), [0, 8, 7, 6, 5, 4, 3, 5, 4, 3, 5, 4, 3]);
    }

    #[test]
    fn a_position_keeps_its_frame_when_it_is_rewound_or_moved_to_an_equal_order() {
        for mode in [LoopMode::Forward, LoopMode::PingPong, LoopMode::Backward] {
            let order = looped(mode, false);
            for position in (0..1200).map(f64::from) {
                for other in [order.rewound(position), order.position_like(&order, position)] {
                    let frames = |from: f64| [0.0, 1.0, 2.0].map(|ahead| order.frame_at(from + ahead));
                    assert_eq!(frames(other), frames(position), "{mode:?} at {position}");
                }
            }
        }
    }

    #[test]
    fn a_marked_frame_is_found_in_every_round() {
        let order = looped(LoopMode::Forward, false);
        let found = std::iter::successors(Some(0), |index| order.next_of(&[2, 4, 7], *index));
        assert_eq!(found.take(5).collect::<Vec<_>>(), [0, 1, 3, 6, 9]);
    }
}
