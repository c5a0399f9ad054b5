//! Plays a spooled render back through a gain, a limiter and the fade.

use std::io;

use super::job::Progress;
use super::render::{CHUNK, Chunk, RenderPlan};
use super::spool::Spool;
use crate::dsp::PeakLimiter;

/// The limiter hears so much of a loop's end first, so that its gain is the same on both sides of the seam.
const LEAD_IN_SECONDS: i64 = 1;
/// A pass over the spool takes about this part of the time of a render.
pub(super) const PASSES_A_RENDER: u64 = 5;

/// The same for the mix and for every stem.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gain {
    pub factor: f32,
    /// It acts on the mix's peaks after `factor`.
    pub limiting: Option<Limiting>,
    /// After the limiter.
    pub trim: f32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Limiting {
    pub ceiling: f32,
    pub slowness: f64,
}

pub(super) struct Playback<'a> {
    pub spool: Spool,
    pub plan: &'a RenderPlan<'a>,
    pub progress: &'a Progress,
}

impl Gain {
    pub const UNITY: Self = Self { factor: 1.0, limiting: None, trim: 1.0 };
}

impl Playback<'_> {
    /// Hands on each chunk of the first so many outputs, and returns the limiter's least gain.
    pub fn play(
        &mut self,
        gain: Gain,
        outputs: usize,
        mut take: impl FnMut(&mut Chunk) -> io::Result<()>,
    ) -> io::Result<f32> {
        let rate = self.plan.export.rate;
        let mut limiter = gain.limiting.map(|it| PeakLimiter::new(rate, it.ceiling / gain.factor, it.slowness));
        let latency = limiter.as_ref().map_or(0, PeakLimiter::latency) as i64;
        let (mut chunk, mut ahead, mut gains, mut least) = (Chunk::new(outputs), Vec::new(), Vec::new(), 1.0_f32);
        if let Some(limiter) = &mut limiter {
            let lead_in = if self.spool.is_loop() { LEAD_IN_SECONDS * i64::from(rate) } else { 0 };
            ahead.resize((lead_in + latency) as usize, [0.0; 2]);
            self.spool.read(0, -lead_in, &mut ahead)?;
            ahead.iter().for_each(|&frame| _ = limiter.next(frame));
        }
        while let count @ 1.. = (self.spool.frames() - chunk.start).min(CHUNK as u64) as usize {
            gains.clear();
            if let Some(limiter) = &mut limiter {
                ahead.resize(count, [0.0; 2]);
                self.spool.read(0, chunk.start as i64 + latency, &mut ahead)?;
                gains.extend(ahead.iter().map(|&frame| limiter.next(frame)));
                least = gains.iter().copied().fold(least, f32::min);
            }
            gains.resize(count, 1.0);
            for (output, frames) in chunk.outputs.iter_mut().enumerate() {
                frames.resize(count, [0.0; 2]);
                self.spool.read(output, chunk.start as i64, frames)?;
                for (frame, limited) in frames.iter_mut().zip(&gains) {
                    *frame = frame.map(|sample| sample * (gain.factor * gain.trim * limited));
                }
            }
            // After the limiter, which would work against it.
            self.plan.fade_out(&mut chunk);
            take(&mut chunk)?;
            self.progress.advance(count as u64 / PASSES_A_RENDER)?;
            chunk.start += count as u64;
        }
        Ok(least)
    }
}
