//! Spreads a render's instruments over threads. Instruments hear nothing of each other until the mix, so
//! each section plays the whole song on its own few, and the samples are the same as on one thread.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};

use super::Play;
use super::rig::Rig;
use super::sequencer::{Score, Sequencer};
use super::takes::Takes;
use crate::dsp::{BLOCK, FlushDenormals};

/// Blocks that are sent at a time, and how many such batches a section may be ahead.
const BATCH: usize = 128;
const LEAD: usize = 3;

/// Its threads end when it is dropped.
pub struct Sections {
    sections: Vec<Section>,
}

/// Batches go round: full to the mix, and back to be filled again.
struct Section {
    played: Receiver<Takes>,
    mixed: Sender<Takes>,
}

impl Sections {
    /// Takes all the instruments out of `rig`, which is left with the mix.
    pub fn start(rig: &mut Rig, score: Score, play: Play, count: usize) -> Self {
        let score = Arc::new(score);
        let section = |first: usize| {
            let instruments: Vec<_> = (first..rig.instrument_count()).step_by(count).collect();
            let (mut own, score) = (rig.split_off(&instruments), Arc::clone(&score));
            let ((sender, played), (mixed, spent)) = (channel(), channel());
            std::thread::spawn(move || {
                let _flushing = FlushDenormals::begin();
                let (mut sequencer, mut is_playing) = (Sequencer::new(&score, play, own.block.rate), true);
                own.block.clock = sequencer.clock();
                for mut batch in std::iter::repeat_with(Takes::default).take(LEAD).chain(spent) {
                    batch.clear();
                    for _ in 0..BATCH {
                        is_playing = is_playing && sequencer.run(&score, BLOCK, &mut own);
                        own.finish_takes(&mut batch);
                    }
                    if sender.send(batch).is_err() {
                        return;
                    }
                }
            });
            Section { played, mixed }
        };
        let sections = (0..count).map(section).collect();
        rig.away.resize_with(count, Takes::default);
        Self { sections }
    }

    /// Waits for every instrument's next block.
    pub fn deliver(&mut self, rig: &mut Rig) {
        for (section, batch) in self.sections.iter().zip(&mut rig.away) {
            if !batch.advance() {
                // If the section has ended, receiving says so.
                _ = section.mixed.send(std::mem::take(batch));
                *batch = section.played.recv().expect("a section plays for as long as it is heard");
            }
        }
    }
}
