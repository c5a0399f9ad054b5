//! Decides from the work of the last blocks how many workers the next one needs.

use std::time::Duration;

/// The share of a block's time that one thread is meant to fill. The rest is for peaks and for the system.
const SHARE_PER_THREAD: f32 = 0.5;
/// The blocks over which the usual work is averaged.
const MEMORY_BLOCKS: u32 = 32;

pub struct Demand {
    /// The work in a block that one thread is meant to do.
    pub budget: Duration,
    most_workers: usize,
    last: Duration,
    usual: Duration,
}

impl Demand {
    pub fn new(block: Duration, most_workers: usize) -> Self {
        Self { budget: block.mul_f32(SHARE_PER_THREAD), most_workers, last: Duration::ZERO, usual: Duration::ZERO }
    }

    /// Takes the time that a block took on all threads together.
    pub fn add_block(&mut self, work: Duration) {
        // A block in which the thread was preempted must not count for long.
        self.last = work.min(self.budget * (self.most_workers as u32 + 2));
        self.usual = (self.usual * (MEMORY_BLOCKS - 1) + self.last) / MEMORY_BLOCKS;
    }

    /// One heavy block is enough, since a chord can overrun a buffer within two.
    pub fn workers(&self) -> usize {
        (self.last.max(self.usual).div_duration_f32(self.budget) as usize).min(self.most_workers)
    }

    /// Whether so much work, which other threads could take on, is worth waking them.
    pub fn is_worth_sharing(&self, work: Duration) -> bool {
        work > self.budget / 16
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The workers that are wanted after each of these blocks, whose work is in hundredths of their length.
    fn wanted(blocks: impl IntoIterator<Item = u64>) -> Vec<usize> {
        let mut demand = Demand::new(Duration::from_micros(1000), 3);
        let after = |percent| {
            demand.add_block(Duration::from_micros(10 * percent));
            demand.workers()
        };
        blocks.into_iter().map(after).collect()
    }

    #[test]
    fn a_worker_joins_at_once_for_each_half_of_a_core() {
        assert_eq!(wanted([5, 45, 55, 120, 160, 900]), [0, 0, 1, 2, 3, 3]);
    }

    #[test]
    fn a_stall_in_a_light_song_asks_for_workers_for_one_block() {
        assert_eq!(wanted([20; 100].into_iter().chain([10_000, 20]))[99..], [0, 3, 0]);
    }

    #[test]
    fn workers_stay_through_a_light_block_and_leave_after_a_heavy_passage() {
        let wanted = wanted([90; 200].into_iter().chain([10; 50]));
        assert_eq!((wanted[200], wanted[249]), (1, 0));
    }
}
