//! The rules for timings, locks and scenes.

use foldhash::HashSet;

use super::rules::{Validity, at_most, distinct, ensure, within};
use crate::song::{Lock, Locks, Pattern, Scene, Song, limits};

impl Song {
    pub(super) fn validate_timings(&self, pattern: &Pattern) -> Validity {
        pattern.timings.iter().try_for_each(|(track, timing)| {
            ensure(*track < self.tracks.len(), || "a missing track has a length and a speed".into())?;
            within("a track's length", timing.rows, 1..=pattern.rows)?;
            within("a track's offset", timing.offset, limits::TRACK_OFFSET)
        })
    }

    pub(super) fn validate_scenes(&self) -> Validity {
        at_most(self.scenes.len(), "scenes", limits::SCENES)?;
        at_most(self.scenes.iter().map(|scene| scene.macros.len()).sum(), "macros in scenes", limits::SCENE_MACROS)?;
        distinct("scene", self.scenes.iter().map(|scene| scene.name.as_str()))?;
        let validate =
            |scene: &Scene| self.validate_scene(scene).map_err(|cause| format!("scene {}: {cause}", scene.name));
        self.scenes.iter().try_for_each(validate)
    }

    fn validate_scene(&self, Scene { parts, muted, macros, .. }: &Scene) -> Validity {
        let has_tracks = parts.keys().copied().chain(muted.members()).all(|track| track < self.tracks.len());
        ensure(has_tracks, || "it names a missing track".into())?;
        ensure(parts.values().all(|pattern| *pattern < self.patterns.len()), || "it names a missing pattern".into())?;
        let mut seen = HashSet::default();
        macros.iter().try_for_each(|(target, value)| {
            let input = target.input(self).filter(|_| target.control().is_none());
            let input = input.ok_or("it sets an input that is not there")?;
            ensure(seen.insert(target), || format!("it sets {} twice", target.label(self)))?;
            within(input.name, *value, input.spec.min..=input.spec.max)
        })
    }
}

/// For those of one cell. Their inputs need not be there, since another instrument may come to play the note.
pub fn validate_locks(locks: &Locks) -> Validity {
    at_most(locks.iter().count(), "locks in a cell", limits::CELL_LOCKS)?;
    let is_name = |name: &String| {
        let is_allowed = |letter: char| letter.is_alphanumeric() || letter == '_' || letter == '-';
        (1..=limits::NAME_LENGTH).contains(&name.chars().count()) && name.chars().all(is_allowed)
    };
    locks.iter().enumerate().try_for_each(|(index, Lock { input, value })| {
        let has_names = input.within.iter().chain([&input.port.module, &input.port.port]).all(is_name);
        ensure(has_names, || "a lock names its input as `module.input`, in letters, digits, `_` and `-`".into())?;
        at_most(input.within.len(), "patches within patches", limits::NESTING)?;
        let name = || format!("{}.{}", input.port.module, input.port.port);
        ensure(value.is_finite(), || format!("the lock on {} is not a number", name()))?;
        ensure(locks.iter().take(index).all(|other| other.input != *input), || format!("{} is locked twice", name()))
    })
}
