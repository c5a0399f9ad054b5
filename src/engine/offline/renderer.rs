//! Rendering with no device: the song, then its tails until they are silent.

use super::length::length;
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
        let (mut engine, mut controller) = start(song, settings);
        controller.play_without_delay(play);
        // More workers than threads, since their loads differ and the system then evens them out.
        let count = song.instruments.len().min(2 * settings.threads);
        let spread = || Workers::start(engine.mixer(), PreparedSong::new(song), play, count);
        let workers = (settings.threads > 1 && count > 1).then(spread);
        let frames = |seconds: f64| (seconds * f64::from(settings.rate)) as u64;
        let song_frames = length(song, play, settings.rate).unwrap_or(0);
        let (cap, fade_frames) =
            (song_frames.saturating_add(frames(max_tail_seconds)), frames(CUT_FADE_SECONDS.min(max_tail_seconds)));
        Self { engine, controller, workers, song_frames, cap, fade_frames, done: 0, is_finished: false }
    }

    /// The length without the tails.
    #[cfg(test)]
    pub fn song_frames(&self) -> u64 {
        self.song_frames
    }

    /// Returns the frames filled. Fewer than fit means that it has ended.
    pub fn render(&mut self, buffer: &mut [Frame]) -> usize {
        let mut filled = 0;
        while filled < buffer.len() && !self.is_finished {
            if let Some(workers) = self.workers.as_mut().filter(|_| self.done.is_multiple_of(BLOCK as u64)) {
                workers.deliver(self.engine.mixer());
            }
            // Silence is looked for at the song's end and at the engine's own blocks, whatever the buffer's length.
            let block_end = (self.done + 1).next_multiple_of(BLOCK as u64);
            let stop = if self.done < self.song_frames { block_end.min(self.song_frames) } else { block_end };
            let count = (stop.min(self.cap) - self.done).min((buffer.len() - filled) as u64);
            let frames = &mut buffer[filled..][..count as usize];
            self.engine.fill(frames);
            if self.done + count > self.cap - self.fade_frames {
                for (frame, at) in frames.iter_mut().zip(self.done..) {
                    *frame = frame.map(|sample| sample * ((self.cap - at) as f32 / self.fade_frames as f32).min(1.0));
                }
            }
            (self.done, filled) = (self.done + count, filled + count as usize);
            self.is_finished =
                self.done == self.cap || (self.done == stop && stop >= self.song_frames && self.engine.is_quiet());
        }
        filled
    }

    pub fn report(&mut self) -> Report {
        self.engine.publish();
        self.controller.poll();
        let status = self.controller.status();
        Report {
            frames: self.done,
            peak: status.peak,
            guarded_frames: status.guarded_frames,
            tail_cut: self.done == self.cap && !self.engine.is_quiet(),
            runaways: self.controller.take_runaways(),
        }
    }
}
