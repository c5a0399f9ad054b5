//! One note of a patch, as a song that can be exported.

use std::sync::Arc;

use crate::song::{Cell, Effect, EffectKind, Key, Note, Patch, Song, limits};

/// A song that holds one note for `seconds`. It takes its tempo and tuning from `like`, if given.
pub fn note_song(patch: &Patch, key: Key, velocity: u8, seconds: f64, like: Option<&Song>) -> Result<Song, String> {
    let mut song = Song::new(vec![patch.clone()], 1, 1);
    if let Some(like) = like {
        (song.tempo, song.tuning) = (like.tempo, like.tuning.clone());
    }
    // The finest grid that the note fits on, with the delay effect's 256 steps to a row.
    let beats = seconds * song.tempo / 60.0;
    let fits = |rows_per_beat: &u32| beats * f64::from(*rows_per_beat) < f64::from(limits::ROWS.end() - 1);
    song.rows_per_beat = limits::ROWS_PER_BEAT.rev().find(fits).ok_or("the note is too long")?;
    let steps = ((beats * f64::from(song.rows_per_beat) * 256.0).round() as u32).max(256);
    let pattern = Arc::make_mut(&mut song.patterns[0]);
    pattern.rows = steps.div_ceil(256);
    pattern.set(
        0,
        0,
        Cell { note: Some(Note::On(key)), instrument: Some(0), velocity: Some(velocity), ..Cell::default() },
    );
    if let value @ 1.. = steps % 256 {
        let effects = vec![Some(Effect { kind: EffectKind::Delay, value })];
        pattern.set(steps / 256, 0, Cell { note: Some(Note::Off), effects, ..Cell::default() });
    }
    Ok(song)
}
