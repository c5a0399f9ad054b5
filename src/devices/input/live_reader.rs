//! Gives the engine the input, at the output's rate and a steady time after it arrived.
//!
//! Two cards never run at quite the same speed. So the input is always resampled, a little faster or slower as needed
//! to keep a cushion of frames in hand. The cushion grows when it proves too small, and shrinks while it goes unused.

use std::sync::atomic::Ordering::Relaxed;

use super::capture::{Capture, CaptureStream};
use crate::dsp::{BLOCK, Quality, Resampler};

/// What the cushion holds beyond one of the input's periods, for threads that wake late.
const MARGIN_SECONDS: f64 = 0.003;
const MOST_CUSHION_SECONDS: f64 = 0.2;
/// A server may send more at a time than it said, so a new stream is watched for this long before it is heard.
const WATCH_SECONDS: f64 = 0.1;
const LONGEST_WATCHED_WAIT_SECONDS: f64 = 0.05;
const SHRINK_EVERY_SECONDS: f64 = 10.0;
/// The error is smoothed over the first, and made up for over the second. At 1 to 4 the two do not overshoot.
const SMOOTHING_SECONDS: f64 = 0.5;
const CATCH_UP_SECONDS: f64 = 2.0;
/// Five cents.
const MOST_CORRECTION: f64 = 0.003;
/// Further from its place than this, as after a dropout of the output, it jumps there.
const MOST_ERROR_SECONDS: f64 = 0.02;
const FADE_SECONDS: f64 = 0.004;
/// One block's worth of an input 48 times as fast as the output, with the resampler's reach at each end.
const WINDOW: usize = 49 * BLOCK + 2 * Resampler::REACH as usize;

pub struct LiveReader {
    /// The output's.
    rate: f64,
    following: Option<Following>,
    window: [Vec<f32>; 2],
    /// Rises to 1 after each start.
    gain: f32,
    /// The last frame that was given, and what is left of the one before a break. That dies away, so there is no step.
    last: [f32; 2],
    residue: [f32; 2],
}

/// Times are in seconds.
struct Following {
    stream: CaptureStream,
    watch_until: f64,
    cushion: f64,
    least_cushion: f64,
    /// The least that has been in hand since the cushion was last looked at, and when to look again.
    least_spare: f64,
    shrink_at: f64,
    /// The input's frame that is next, unless it waits to start.
    position: Option<f64>,
    /// How far it lags behind its place, smoothed.
    error: f64,
    speed: f64,
    kernel: f32,
}

impl LiveReader {
    pub fn new(rate: u32) -> Self {
        let window = [vec![0.0; WINDOW], vec![0.0; WINDOW]];
        Self { rate: rate.into(), following: None, window, gain: 0.0, last: [0.0; 2], residue: [0.0; 2] }
    }

    /// Call at the start of each callback, with its real time, its output time and its length.
    pub fn prepare(&mut self, capture: &Capture, now: f64, output_time: f64, frames: usize) {
        let stream = capture.stream().filter(|_| capture.is_heard.load(Relaxed));
        let arrived = capture.arrived_by(now).filter(|_| stream.is_some());
        if self.following.as_ref().map(|following| following.stream) != arrived.and(stream) {
            self.following = arrived.and(stream).map(|stream| Following::new(stream, now, self.rate));
            capture.live_offset.set(None);
            self.break_off();
        }
        let (Some(following), Some(arrived)) = (&mut self.following, arrived) else { return };
        let seconds = frames.next_multiple_of(BLOCK) as f64 / self.rate;
        let has_jumped = following.steer(capture, now, arrived, seconds, self.rate);
        capture.live_offset.set(following.position.map(|at| output_time - at / f64::from(following.stream.rate)));
        if has_jumped {
            self.break_off();
        }
    }

    pub fn read(&mut self, capture: &Capture, block: &mut [[f32; BLOCK]; 2]) {
        if !self.resample(capture, block) {
            *block = [[0.0; BLOCK]; 2];
            if self.residue == [0.0; 2] {
                return self.last = [0.0; 2];
            }
        }
        let step = (1.0 / (FADE_SECONDS * self.rate)) as f32;
        for (side, samples) in block.iter_mut().enumerate() {
            let residue = &mut self.residue[side];
            for (frame, sample) in samples.iter_mut().enumerate() {
                *residue = if residue.abs() < 1e-6 { 0.0 } else { *residue * (1.0 - 2.0 * step) };
                *sample = *sample * (self.gain + step * frame as f32).min(1.0) + *residue;
            }
            self.last[side] = samples[BLOCK - 1];
        }
        let is_reading = self.following.as_ref().is_some_and(|following| following.position.is_some());
        self.gain = if is_reading { (self.gain + step * BLOCK as f32).min(1.0) } else { 0.0 };
    }

    /// Tells whether there was input for the block.
    fn resample(&mut self, capture: &Capture, block: &mut [[f32; BLOCK]; 2]) -> bool {
        let Some(following) = &mut self.following else { return false };
        let Some(position) = following.position else { return false };
        let (resampler, end) = (Resampler::of(Quality::Best), position + following.speed * BLOCK as f64);
        let reach = resampler.taps(following.kernel) as u64 / 2;
        let frames = (position as u64).saturating_sub(reach)..end as u64 + reach + 1;
        if frames.end > capture.written() {
            following.cushion = (following.cushion * 1.25 + MARGIN_SECONDS).min(MOST_CUSHION_SECONDS);
            (following.position, following.least_spare) = (None, 0.0);
            self.break_off();
            return false;
        }
        let [left, right] = &mut self.window;
        for ((left, right), number) in left.iter_mut().zip(right).zip(frames.clone()) {
            [*left, *right] = capture.frame(number);
        }
        for (samples, window) in block.iter_mut().zip(&self.window) {
            for (frame, sample) in samples.iter_mut().enumerate() {
                let at = position - frames.start as f64 + following.speed * frame as f64;
                *sample = resampler.read(following.kernel, at, window, |_| 0.0);
            }
        }
        following.position = Some(end);
        true
    }

    fn break_off(&mut self) {
        (self.residue, self.gain) = (self.last, 0.0);
    }
}

impl Following {
    fn new(stream: CaptureStream, now: f64, output_rate: f64) -> Self {
        let cushion = f64::from(stream.period) / f64::from(stream.rate) + MARGIN_SECONDS;
        let speed = f64::from(stream.rate) / output_rate;
        Self {
            stream,
            watch_until: now + WATCH_SECONDS,
            cushion,
            least_cushion: cushion,
            least_spare: f64::MAX,
            shrink_at: now + SHRINK_EVERY_SECONDS,
            position: None,
            error: 0.0,
            speed,
            kernel: Resampler::kernel_for(speed as f32),
        }
    }

    /// Sets the speed for the next `seconds`, given the input time that is due to have `arrived`. Tells whether it has
    /// left its position for another.
    fn steer(&mut self, capture: &Capture, now: f64, arrived: f64, seconds: f64, output_rate: f64) -> bool {
        let rate = f64::from(self.stream.rate);
        let written = capture.written() as f64 / rate;
        if now < self.watch_until {
            self.cushion = self.cushion.max((arrived - written).min(LONGEST_WATCHED_WAIT_SECONDS) + MARGIN_SECONDS);
            return false;
        }
        let reach = (Resampler::of(Quality::Best).taps(self.kernel) / 2 + 1) as f64 / rate;
        let (place, latest) = (arrived - seconds - reach - self.cushion, written - seconds - reach);
        let mut has_jumped = false;
        if let Some(at) = self.position.map(|position| position / rate) {
            self.error += (place - at - self.error) * (seconds / SMOOTHING_SECONDS).min(1.0);
            self.least_spare = self.least_spare.min(latest - at);
            has_jumped = self.error.abs() > MOST_ERROR_SECONDS || place - at > MOST_CUSHION_SECONDS;
        }
        if has_jumped || self.position.is_none() {
            let is_there = (self.stream.first as f64 / rate + reach..=latest).contains(&place);
            (self.position, self.error) = (is_there.then_some(place * rate), 0.0);
        }
        if now > self.shrink_at {
            let unused = (self.least_spare - MARGIN_SECONDS).clamp(0.0, MOST_ERROR_SECONDS);
            self.cushion = (self.cushion - unused / 2.0).max(self.least_cushion);
            (self.least_spare, self.shrink_at) = (f64::MAX, now + SHRINK_EVERY_SECONDS);
        }
        let correction = (self.error / CATCH_UP_SECONDS).clamp(-MOST_CORRECTION, MOST_CORRECTION);
        self.speed = rate / output_rate * (1.0 + correction);
        has_jumped
    }
}
