//! What the arrangement shows of a whole song. After an edit, it looks only into the patterns that have changed.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, Weak};

use super::summary::{BlockSummary, PatternSummary};
use crate::engine::Play;
use crate::song::{OrderEntry, Song};

/// Over three hours at the usual tempo. Timing more would hold up a key.
const MOST_ROWS_TIMED: usize = 100_000;

#[derive(Default)]
pub struct Overview {
    song: Weak<Song>,
    patterns: Vec<PatternSummary>,
    /// For each pattern, how many positions play it.
    pub uses: Vec<usize>,
    /// For the tracks that have been asked for: see [`Overview::variant`].
    variants: HashMap<usize, Vec<Option<usize>>>,
    /// The song with only what decides its times.
    timing: Option<Song>,
    /// In seconds. A position that the song does not reach has none.
    pub starts: Vec<Option<f64>>,
    pub length: Option<f64>,
}

impl Overview {
    pub fn follow(&mut self, song: &Arc<Song>) {
        if self.song.as_ptr() == Arc::as_ptr(song) {
            return;
        }
        self.song = Arc::downgrade(song);
        let mut old: HashMap<_, _> = self.patterns.drain(..).map(|it| (Arc::as_ptr(&it.pattern), it)).collect();
        let summary = |pattern| old.remove(&Arc::as_ptr(pattern)).unwrap_or_else(|| PatternSummary::of(pattern));
        self.patterns = song.patterns.iter().map(summary).collect();
        self.uses = vec![0; song.patterns.len()];
        song.order.iter().for_each(|entry| self.uses[entry.pattern] += 1);
        self.variants.clear();
        let timing = Song {
            tempo: song.tempo,
            rows_per_beat: song.rows_per_beat,
            ticks: song.ticks,
            patterns: song.order.iter().map(|entry| Arc::clone(&self.patterns[entry.pattern].timing)).collect(),
            order: OrderEntry::list(0..song.order.len()),
            ..Song::new(Vec::new(), 1, 1)
        };
        if self.timing.as_ref() != Some(&timing) {
            (self.starts, self.length) = Play::start_times(&timing, MOST_ROWS_TIMED);
        }
        self.timing = Some(timing);
    }

    /// Tells the blocks of these tracks apart, in the song that it has last followed.
    pub fn compare(&mut self, song: &Song, tracks: Range<usize>) {
        for track in tracks {
            if self.variants.contains_key(&track) {
                continue;
            }
            let (mut known, mut carried) = (HashMap::new(), 0);
            let variant = |entry: &OrderEntry| {
                let block = self.block(entry.pattern, track);
                let instrument = block.first_instrument.or((block.notes > 0).then_some(carried));
                carried = block.last_instrument.unwrap_or(carried);
                let next = known.len();
                (block.cells > 0).then(|| *known.entry((block.fingerprint, instrument)).or_insert(next))
            };
            let variants = song.order.iter().map(variant).collect();
            self.variants.insert(track, variants);
        }
    }

    pub fn block(&self, pattern: usize, track: usize) -> &BlockSummary {
        self.patterns.get(pattern).and_then(|pattern| pattern.blocks.get(track)).unwrap_or(&BlockSummary::EMPTY)
    }

    /// Equal blocks of a track have one number, counted from 0 as they first come. An empty one has none.
    pub fn variant(&self, position: usize, track: usize) -> Option<usize> {
        *self.variants.get(&track)?.get(position)?
    }

    /// A block's variant as the screen names it: A to Z, a to z, and `+` for any after those.
    pub fn letter(&self, position: usize, track: usize) -> Option<char> {
        self.variant(position, track).map(|variant| ('A'..='Z').chain('a'..='z').nth(variant).unwrap_or('+'))
    }
}

/// Minutes and seconds.
pub fn time_text(seconds: f64) -> String {
    // A sum of rows may fall just short of a whole second.
    let seconds = (seconds + 1e-6) as u64;
    format!("{}:{:02}", seconds / 60, seconds % 60)
}
