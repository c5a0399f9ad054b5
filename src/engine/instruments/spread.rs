//! How the mixer lends its instruments to the workers for one block, and takes them back.

use super::instrument::Runaway;
use super::mixer::Mixer;
use super::workers::Workers;
use crate::song::limits;

impl Mixer {
    /// Starts what is left of the instruments' block on all threads, and does this thread's share. It does nothing
    /// unless the block's actions were deferred. Until [`Mixer::take_back`], the mixer may only be read.
    pub fn lend(&mut self, workers: &mut Workers) {
        // Beyond the limit lie only a few that are fading out.
        let positions = self.active.positions().take_while(|position| *position < limits::INSTRUMENTS);
        if !std::mem::take(&mut self.defers_actions) || positions.clone().nth(1).is_none() {
            return;
        }
        let (instruments, locks) = (&mut self.instruments, &self.locks.table);
        let lent = positions.filter_map(|position| Some((position, instruments[position].take()?)));
        self.is_lent = workers.run(lent, &self.timings, &self.block, &self.deferred, locks, &mut self.taps);
        if self.is_lent {
            self.deferred.retain(|action| action.position >= limits::INSTRUMENTS);
        }
    }

    /// Whether the workers have its instruments.
    pub fn is_lent(&self) -> bool {
        self.is_lent
    }

    /// Call once [`Workers::wait`] has succeeded. It may also be called with nothing lent.
    pub fn take_back(&mut self, workers: &mut Workers, mut report: impl FnMut(Runaway)) {
        if std::mem::take(&mut self.is_lent) {
            workers.collect(&mut self.taps, |position, instrument, outcome| {
                self.instruments[position] = Some(instrument);
                self.timings[position] = outcome.timing;
                self.active.set(position, !outcome.can_sleep);
                outcome.runaway.into_iter().for_each(&mut report);
            });
            self.first_unfinished = limits::INSTRUMENTS;
        }
    }
}
