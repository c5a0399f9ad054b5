//! Spreads a render's instruments over threads. Instruments hear nothing of each other until the mix, so
//! each worker plays the whole song on its own few, and the samples are the same as on one thread.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};

use crate::dsp::{BLOCK, FlushDenormals};
use crate::engine::instruments::{Mixer, RenderedBlocks};
use crate::engine::sequencer::{Play, PreparedSong, Sequencer};

/// Blocks that are sent at a time, and how many such batches a worker may be ahead.
const BATCH: usize = 128;
const BATCHES_AHEAD: usize = 3;

/// Its threads end when it is dropped.
pub struct Workers {
    workers: Vec<Worker>,
}

/// Batches go round: full to the mix, and back to be filled again.
struct Worker {
    played: Receiver<RenderedBlocks>,
    mixed: Sender<RenderedBlocks>,
}

impl Workers {
    /// Takes all the instruments out of `mixer`, which is left with the mix.
    pub fn start(mixer: &mut Mixer, prepared: PreparedSong, play: Play, count: usize) -> Self {
        let prepared = Arc::new(prepared);
        let worker = |first: usize| {
            let instruments: Vec<_> = (first..mixer.instrument_count()).step_by(count).collect();
            let (mut own, prepared) = (mixer.split_off(&instruments), Arc::clone(&prepared));
            let ((sender, played), (mixed, spent)) = (channel(), channel());
            std::thread::spawn(move || {
                let _flushing = FlushDenormals::begin();
                let (mut sequencer, mut is_playing) = (Sequencer::new(&prepared, play, own.block.rate), true);
                own.block.clock = sequencer.clock();
                for mut batch in std::iter::repeat_with(RenderedBlocks::default).take(BATCHES_AHEAD).chain(spent) {
                    batch.clear();
                    for _ in 0..BATCH {
                        is_playing = is_playing && sequencer.run(&prepared, BLOCK, &mut own);
                        own.finish_without_mix(&mut batch);
                    }
                    if sender.send(batch).is_err() {
                        return;
                    }
                }
            });
            Worker { played, mixed }
        };
        let workers = (0..count).map(worker).collect();
        mixer.from_workers.resize_with(count, RenderedBlocks::default);
        Self { workers }
    }

    /// Waits for every instrument's next block.
    pub fn deliver(&mut self, mixer: &mut Mixer) {
        for (worker, batch) in self.workers.iter().zip(&mut mixer.from_workers) {
            if !batch.advance() {
                // If the worker has ended, receiving says so.
                _ = worker.mixed.send(std::mem::take(batch));
                *batch = worker.played.recv().expect("a worker plays for as long as it is heard");
            }
        }
    }
}
