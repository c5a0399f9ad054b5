//! Keeps tracks, knobs, scenes and locks on their inputs as modules are renamed, grouped and removed.

use std::sync::Arc;

use crate::song::{Lock, LockedCell, LockedInput, Locks, Song, Target};

impl Song {
    /// Offers every reference to an input for change, once the graph has been changed. A lock may name an input that
    /// was never there, so it takes only a change that leads to one.
    pub(super) fn change_targets(&mut self, mut change: impl FnMut(&mut Target)) {
        self.tracks.iter_mut().filter_map(|track| track.automates.as_mut()).for_each(&mut change);
        self.knobs.iter_mut().for_each(|knob| change(&mut knob.target));
        self.scenes.iter_mut().flat_map(|scene| &mut scene.macros).for_each(|(target, _)| change(target));
        self.change_locks(|song, cell| {
            let mut moved = |lock: &Lock| {
                let mut target = Target::of_lock(cell.instrument, &lock.input);
                change(&mut target);
                target.input(song)?;
                let input = LockedInput { within: target.within, port: target.port, ..lock.input };
                (input != lock.input).then_some(Lock { input, value: lock.value })
            };
            let moves: Vec<_> = cell.locks.iter().map(&mut moved).collect();
            // One that did nothing gives way to one that has come to name the same input.
            let stays = |lock: &&Lock| moves.iter().flatten().all(|other| other.input != lock.input);
            let locks = cell.locks.iter().zip(&moves);
            locks.filter_map(|(lock, moved)| moved.as_ref().or(Some(lock).filter(stays))).cloned().collect()
        });
    }

    /// Whether anything refers to the input.
    pub(super) fn is_targeted(&self, target: &Target) -> bool {
        let locks_it =
            |cell: &LockedCell| cell.locks.iter().any(|lock| Target::of_lock(cell.instrument, &lock.input) == *target);
        self.automated_inputs().any(|other| other == target) || self.locked_cells().iter().any(locks_it)
    }

    /// Unbinds each knob, track and scene whose input is gone. A track's cells stay, ready to be bound again.
    pub(super) fn unbind_lost_targets(&mut self) {
        let mut knobs = std::mem::take(&mut self.knobs);
        knobs.retain(|knob| knob.target.input(self).is_some());
        self.knobs = knobs;
        for track in 0..self.tracks.len() {
            if self.tracks[track].automates.as_ref().is_some_and(|target| target.input(self).is_none()) {
                self.tracks[track].automates = None;
            }
        }
        let mut scenes = std::mem::take(&mut self.scenes);
        for scene in &mut scenes {
            // Another patch may have an input of the same name and a narrower range.
            scene.macros.retain_mut(|(target, value)| {
                target.input(self).map(|input| *value = value.clamp(input.spec.min, input.spec.max)).is_some()
            });
        }
        self.scenes = scenes;
    }

    /// Removes each lock whose input the song had `before`, and has no longer.
    pub(super) fn remove_lost_locks(&mut self, before: &Song) {
        self.change_locks(|song, cell| {
            let stays = |target: Target| target.input(song).is_some() || target.input(before).is_none();
            cell.locks.iter().filter(|lock| stays(Target::of_lock(cell.instrument, &lock.input))).cloned().collect()
        });
    }

    fn change_locks(&mut self, mut change: impl FnMut(&Song, &LockedCell) -> Locks) {
        for locked in self.locked_cells() {
            let locks = change(self, &locked);
            if locks != locked.locks {
                let pattern = Arc::make_mut(&mut self.patterns[locked.pattern]);
                pattern.change_cell(locked.row, locked.track, |cell| cell.locks = locks);
            }
        }
    }
}
