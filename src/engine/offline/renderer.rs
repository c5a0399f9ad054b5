//! Rendering with no device: the song, then its tails until they are silent.

use super::length::length;
use super::stems::{self, StemList, Stems};
use super::workers::Workers;
use crate::dsp::BLOCK;
use crate::engine::controller::{Controller, start};
use crate::engine::realtime::Engine;
use crate::engine::sequencer::{Play, PreparedSong};
use crate::engine::settings::{Frame, Settings};
use crate::song::Song;

/// A tail that outlasts its cap fades out over this long.
const CUT_FADE_SECONDS: f64 = 0.25;

pub struct OfflineRenderer {
    engine: Engine,
    controller: Controller,
    workers: Option<Workers>,
    song_frames: u64,
    /// Where it ends if the tails never do, and how long before that they start to fade.
    cap: u64,
    fade_frames: u64,
    done: u64,
    /// The engine's first frames, by which oversampling makes the song late. They are left out, and the others count them.
    latency: u64,
    is_finished: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    pub frames: u64,
    /// The highest sample, before the guard.
    pub peak: f32,
    pub guarded_frames: u64,
    /// Whether something still sounded at the cap.
    pub tail_cut: bool,
    pub runaways: Vec<String>,
}

impl OfflineRenderer {
    /// A `play` that loops for ever gives only `max_tail_seconds` of itself.
    pub fn new(song: &Song, settings: Settings, play: Play, max_tail_seconds: f64) -> Self {
        Self::of(start(song, settings), play, max_tail_seconds)
    }

    /// For [`Self::render_unguarded`]. `play` must end. If the stems are `dry`, each bus that is sent to gets one too.
    pub fn with_stems(
        song: &Song,
        settings: Settings,
        play: Play,
        max_tail_seconds: f64,
        of: Stems,
        dry: bool,
    ) -> (Self, StemList) {
        let (mut engine, controller) = start(song, settings);
        let list = stems::split(engine.mixer(), song, settings, play, of, dry);
        (Self::of((engine, controller), play, max_tail_seconds), list)
    }

    fn of((mut engine, mut controller): (Engine, Controller), play: Play, max_tail_seconds: f64) -> Self {
        controller.play_without_delay(play);
        let (song, settings) = (controller.song(), controller.settings());
        // More workers than threads, since their loads differ and the system then evens them out.
        let count = song.instruments.len().min(2 * settings.threads);
        let spread = || Workers::start(engine.mixer(), PreparedSong::new(song), play, count);
        let workers = (settings.threads > 1 && count > 1).then(spread);
        let frames = |seconds: f64| (seconds * f64::from(settings.rate)) as u64;
        let latency = engine.latency() as u64;
        let song_frames = length(song, play, settings.rate).unwrap_or(0).saturating_add(latency);
        let (cap, fade_frames) =
            (song_frames.saturating_add(frames(max_tail_seconds)), frames(CUT_FADE_SECONDS.min(max_tail_seconds)));
        Self { engine, controller, workers, song_frames, cap, fade_frames, done: 0, latency, is_finished: false }
    }

    /// The length without the tails.
    #[cfg(test)]
    pub fn song_frames(&self) -> u64 {
        self.song_frames - self.latency
    }

    /// Returns the frames filled. Fewer than fit means that it has ended.
    pub fn render(&mut self, buffer: &mut [Frame]) -> usize {
        let mut filled = 0;
        self.skip_latency();
        while filled < buffer.len() && !self.is_finished {
            let first = self.done;
            let count = self.fill_within_block(&mut buffer[filled..]);
            self.fade_at_cap(first, &mut buffer[filled..][..count]);
            filled += count;
        }
        filled
    }

    /// As [`Self::render`], but with the sound as it comes to the output guard. It adds up to `frames` to each of
    /// `outputs`: the mix, and then any stems.
    pub fn render_unguarded(&mut self, frames: usize, outputs: &mut [Vec<Frame>]) -> usize {
        let (mut filled, mut guarded) = (0, [[0.0; 2]; BLOCK]);
        self.skip_latency();
        while filled < frames && !self.is_finished {
            let first = self.done;
            let count = self.fill_within_block(&mut guarded[..BLOCK.min(frames - filled)]);
            let (mix, start) = (&*self.engine.mixer().mix(), (first % BLOCK as u64) as usize);
            for (output, [left, right]) in outputs.iter_mut().zip([mix.sides()].into_iter().chain(mix.shares())) {
                let finite = |sample: &f32| if sample.is_finite() { *sample } else { 0.0 };
                let sides = left[start..][..count].iter().zip(&right[start..][..count]);
                output.extend(sides.map(|(left, right)| [finite(left), finite(right)]));
            }
            for output in outputs.iter_mut() {
                let start = output.len() - count;
                self.fade_at_cap(first, &mut output[start..]);
            }
            filled += count;
        }
        filled
    }

    fn skip_latency(&mut self) {
        while self.done < self.latency && !self.is_finished {
            self.fill_within_block(&mut [[0.0; 2]; BLOCK][..BLOCK.min((self.latency - self.done) as usize)]);
        }
    }

    /// Goes no further than the end of the engine's block, and returns the frames filled.
    fn fill_within_block(&mut self, buffer: &mut [Frame]) -> usize {
        if let Some(workers) = self.workers.as_mut().filter(|_| self.done.is_multiple_of(BLOCK as u64)) {
            workers.deliver(self.engine.mixer());
        }
        // Silence is looked for at the song's end and at the engine's own blocks, whatever the buffer's length.
        let block_end = (self.done + 1).next_multiple_of(BLOCK as u64);
        let stop = if self.done < self.song_frames { block_end.min(self.song_frames) } else { block_end };
        let count = (stop.min(self.cap) - self.done).min(buffer.len() as u64);
        self.engine.fill(&mut buffer[..count as usize]);
        self.done += count;
        self.is_finished =
            self.done == self.cap || (self.done == stop && stop >= self.song_frames && self.engine.is_quiet());
        count as usize
    }

    fn fade_at_cap(&self, first: u64, frames: &mut [Frame]) {
        if first + frames.len() as u64 > self.cap - self.fade_frames {
            for (frame, at) in frames.iter_mut().zip(first..) {
                *frame = frame.map(|sample| sample * ((self.cap - at) as f32 / self.fade_frames as f32).min(1.0));
            }
        }
    }

    pub fn report(&mut self) -> Report {
        self.engine.publish();
        self.controller.poll();
        let status = self.controller.status();
        Report {
            frames: self.done.saturating_sub(self.latency),
            peak: status.peak,
            guarded_frames: status.guarded_frames,
            tail_cut: self.done == self.cap && !self.engine.is_quiet(),
            runaways: self.controller.take_runaways(),
        }
    }
}
