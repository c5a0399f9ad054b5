//! Gives a random song timings, locks and scenes.

use std::sync::Arc;

use super::random_song::{Dice, TEXTS};
use crate::song::*;

pub fn vary(song: &mut Song, dice: &mut Dice) {
    for index in 0..song.patterns.len() {
        let mut pattern = Pattern::clone(&song.patterns[index]);
        for _ in 0..dice.below(4) {
            let [steps, rows] = [(); 2].map(|()| 1 + dice.below(16) as u32);
            let speed = dice.pick(&[Speed::USUAL, Speed::new(steps, rows).unwrap()]);
            let offset = dice.pick(&[0, 3, *limits::TRACK_OFFSET.end()]);
            pattern.set_timing(
                dice.below(song.tracks.len()),
                TrackTiming { rows: 1 + dice.below(200) as u32, speed, offset },
            );
        }
        pattern.rearrange(|row, track, cell| {
            let lock = |(target, value)| Some(Lock { input: LockedInput::of(&target)?, value });
            // Most name an input of another instrument than their own.
            let mut locks: Vec<_> = settings(song, dice).into_iter().filter_map(lock).collect();
            locks.dedup_by(|one, other| one.input == other.input);
            Some((row, track, Cell { locks: locks.into_iter().collect(), ..cell }))
        });
        song.patterns[index] = Arc::new(pattern);
    }
    for name in dice.some(&TEXTS, 0, 3) {
        let (tracks, has_all) = (0..song.tracks.len(), dice.chance());
        let launched: Vec<_> = tracks.clone().filter(|_| has_all || dice.chance()).collect();
        let parts = launched.into_iter().map(|track| (track, dice.below(song.patterns.len()))).collect();
        let muted = tracks.filter(|_| dice.chance()).collect();
        let macros = settings(song, dice);
        song.scenes.push(Scene { name: name.into(), parts, muted, macros });
    }
}

/// Up to two different inputs, each with a value.
fn settings(song: &Song, dice: &mut Dice) -> Vec<(Target, f64)> {
    let mut targets: Vec<_> = (0..dice.below(3)).filter_map(|_| dice.track(song).automates).collect();
    targets.dedup();
    targets.into_iter().map(|target| (target.clone(), dice.setting(target.input(song).unwrap().spec))).collect()
}
