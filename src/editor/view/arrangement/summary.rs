//! What the arrangement shows of a pattern, worked out once for each version of it.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::song::{Cell, Effect, EffectKind, Pattern};

/// The parts into which a picture divides its pattern's time, and the heights that it tells apart.
const SLICES: usize = 48;
const HEIGHTS: u32 = 4;

pub struct PatternSummary {
    /// It is held so that no other can come to have its address.
    pub pattern: Arc<Pattern>,
    /// By track, as far as the last that holds anything.
    pub blocks: Vec<BlockSummary>,
    /// The same pattern with only its song-wide effects.
    pub timing: Arc<Pattern>,
}

#[derive(Clone)]
pub struct BlockSummary {
    pub cells: u32,
    pub notes: u32,
    /// Of its automation.
    pub points: u32,
    /// The first on its track, which is no part of the block.
    pub song_effect: Option<Effect>,
    /// Equal for blocks with equal cells and timings, whether or not the first note names its instrument.
    pub(super) fingerprint: u64,
    /// The instrument that it has named by its first note, and the last that it names.
    pub first_instrument: Option<u8>,
    pub(super) last_instrument: Option<u8>,
    /// For each slice of time, a bit for each height that has something, from the lowest.
    picture: [u8; SLICES],
}

impl PatternSummary {
    pub fn of(pattern: &Arc<Pattern>) -> Self {
        let (mut blocks, mut timing) = (Vec::new(), Pattern::new("", pattern.rows));
        let mut key_ranges = Vec::new();
        for (row, track, cell) in pattern.cells() {
            if track >= blocks.len() {
                blocks.resize(track + 1, BlockSummary::EMPTY);
                key_ranges.resize(track + 1, (u8::MAX, 0));
            }
            if cell.is_part_of_block() {
                blocks[track].add(row, cell);
            }
            if let (Some(key), (lowest, highest)) = (cell.key(), &mut key_ranges[track]) {
                (*lowest, *highest) = (key.number().min(*lowest), key.number().max(*highest));
            }
            let song_wide = || cell.effects().filter(|effect| effect.is_song_wide());
            if let Some(first) = song_wide().next() {
                blocks[track].song_effect.get_or_insert(first);
                timing.set(row, track, Cell { effects: song_wide().map(Some).collect(), ..Cell::default() });
            }
        }
        // The last point of each track, with its slice.
        let mut points = vec![None; blocks.len()];
        // A track with a length of its own is drawn once round.
        let with_length = pattern.cells().map(|(row, track, cell)| (row, pattern.timing_of(track).rows, track, cell));
        for (row, rows, track, cell) in with_length.filter(|(row, rows, ..)| row < rows) {
            let (block, slice) = (&mut blocks[track], row as usize * SLICES / rows as usize);
            if let (Some(key), (lowest, highest)) = (cell.key(), key_ranges[track]) {
                let share = u32::from(key.number() - lowest) * HEIGHTS / (u32::from(highest - lowest) + 1);
                block.picture[slice] |= 1 << if lowest == highest { 1 } else { share };
            } else if let Some(point) = cell.effects().filter(|effect| effect.kind.is_point()).last() {
                block.draw_curve(points[track].replace((slice, point)), (slice, point));
            } else if block.notes + block.points == 0 && cell.is_part_of_block() {
                block.picture[slice] |= 1;
            }
        }
        for (block, last) in blocks.iter_mut().zip(points) {
            last.into_iter().for_each(|(_, point)| block.draw_curve(last, (SLICES - 1, point)));
        }
        for (&track, timing) in &pattern.timings {
            if let Some(block) = blocks.get_mut(track).filter(|block| block.cells > 0) {
                let mut hasher = QuickHasher(block.fingerprint);
                timing.hash(&mut hasher);
                (block.fingerprint, block.last_instrument) = (hasher.finish(), pattern.last_instrument(track));
            }
        }
        Self { pattern: Arc::clone(pattern), blocks, timing: Arc::new(timing) }
    }
}

impl BlockSummary {
    pub(super) const EMPTY: Self = Self {
        cells: 0,
        notes: 0,
        points: 0,
        song_effect: None,
        fingerprint: 0,
        first_instrument: None,
        last_instrument: None,
        picture: [0; SLICES],
    };

    /// A bit for each of four heights, from the lowest, in one of so many equal parts of its time.
    pub fn heights(&self, part: usize, parts: usize) -> u8 {
        let start = (part * SLICES).div_ceil(parts).min(SLICES);
        self.picture[start..((part + 1) * SLICES).div_ceil(parts).min(SLICES)].iter().fold(0, |all, bits| all | bits)
    }

    fn add(&mut self, row: u32, cell: &Cell) {
        let is_opening = self.notes == 0;
        let mut hasher = QuickHasher(self.fingerprint);
        (row, cell.note, cell.instrument.filter(|_| !is_opening), cell.velocity).hash(&mut hasher);
        cell.locks.iter().for_each(|lock| lock.hash(&mut hasher));
        for effect in cell.effects().filter(|effect| !effect.is_song_wide()) {
            effect.hash(&mut hasher);
            self.points += u32::from(effect.kind.is_point());
        }
        self.last_instrument = cell.instrument.or(self.last_instrument);
        if is_opening {
            self.first_instrument = self.last_instrument;
        }
        (self.fingerprint, self.cells) = (hasher.finish(), self.cells + 1);
        self.notes += u32::from(cell.key().is_some());
    }

    /// From one point of an automation to the next, each with its slice.
    fn draw_curve(&mut self, from: Option<(usize, Effect)>, (end, to): (usize, Effect)) {
        let (start, from) = from.unwrap_or((end, to));
        let goal = if from.kind == EffectKind::Ramp { to } else { from };
        let bit = |value: usize| 1 << (value as u32 * HEIGHTS / (to.kind.max_value() + 1));
        for slice in start..end {
            let weighted = from.value as usize * (end - slice) + goal.value as usize * (slice - start);
            self.picture[slice] |= bit(weighted / (end - start));
        }
        self.picture[end] |= bit(to.value as usize);
    }
}

/// The standard hasher is several times slower on the million cells of a large song.
struct QuickHasher(u64);

impl Hasher for QuickHasher {
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            self.0 =
                (self.0 ^ u64::from_le_bytes(word)).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29);
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
