//! The bounds of a file, set well above real use. Those of a song are in [`crate::song::limits`].

use std::sync::Arc;

use super::names::clean_names_since;
use crate::engine::{self, Settings};
use crate::song::{Cell, Effect, EffectKind, OrderEntry, Pattern, Song};

pub const MEGABYTE: usize = 1 << 20;
/// Of a YAML or Scala file, and of the text that a YAML file's aliases expand to.
pub const TEXT_BYTES: usize = 32 * MEGABYTE;
/// Keys, values, lists and maps in a YAML file, with its aliases expanded.
pub const YAML_NODES: usize = 500_000;
/// Lists and maps within each other.
pub const YAML_DEPTH: usize = 64;
/// Filled cells in a song.
pub const CELLS: usize = 2_000_000;
/// Patch files that one file refers to, directly or not.
pub const REFERENCED_PATCHES: usize = 1024;
/// Of decoded sound files.
pub const SOUND_BYTES: usize = 512 * MEGABYTE;
/// Of delay lines at 48 kHz. Tables may take as much again, and so may the buffers between modules.
const ENGINE_BYTES: usize = 512 * MEGABYTE;
/// Reading stops after this many faults.
pub const FAULTS: usize = 200;

/// Checks each edit of one song.
#[derive(Default)]
pub struct ChangeChecker {}

impl ChangeChecker {
    /// Cleans the names of `new`, and tells whether it differs from `old`, which is valid. It refuses a song that would
    /// not play, or would not load again once saved.
    pub fn check(&mut self, new: &mut Song, old: &Song) -> Result<bool, String> {
        clean_names_since(new, Some(old));
        if new == old {
            return Ok(false);
        }
        new.validate_change(old)?;
        check_cells(new)?;
        let sounds_the_same = new.instruments.len() == old.instruments.len()
            && new.instruments.iter().zip(&old.instruments).all(|(new, old)| Arc::ptr_eq(&new.patch, &old.patch))
            && Arc::ptr_eq(&new.mix, &old.mix)
            && new.automated_inputs().eq(old.automated_inputs());
        if !sounds_the_same {
            check_memory(&at_its_largest(new)).or_else(|_| check_memory(new))?;
        }
        Ok(true)
    }
}

/// Patterns bear on memory only by panning, which makes voices stereo. A song that surely pans needs at least as
/// much, and spares a search of every cell at each step of a slider.
fn at_its_largest(song: &Song) -> Song {
    let mut pattern = Pattern::new("pan", 1);
    let pan = Effect { kind: EffectKind::Pan, value: 0 };
    pattern.set(0, 0, Cell { effects: vec![Some(pan)], ..Cell::default() });
    Song { patterns: vec![Arc::new(pattern)], order: OrderEntry::list([0]), loop_to: 0, ..song.clone() }
}

/// Refuses a song that has more cells than a file may.
pub fn check_cells(song: &Song) -> Result<(), String> {
    let cells: usize = song.patterns.iter().map(|pattern| pattern.filled_cells()).sum();
    if cells <= CELLS { Ok(()) } else { Err(format!("{cells} filled cells are more than the limit of {CELLS}")) }
}

/// Refuses a song that would take more memory to play than a song may.
pub fn check_memory(song: &Song) -> Result<(), String> {
    let within = |needed: usize, limit: usize, what: &str, advice: &str| {
        let (megabytes, most) = (needed.div_ceil(MEGABYTE), limit / MEGABYTE);
        let refusal = || format!("{what} need {megabytes} MB, more than the limit of {most} MB; {advice}");
        if needed <= limit { Ok(()) } else { Err(refusal()) }
    };
    let settings = Settings::new(48_000);
    within(song.sound_bytes(), SOUND_BYTES, "the sound files", "use fewer or shorter ones")?;
    // Before the rest, for which the modules are built.
    let tables = engine::table_bytes(song, settings);
    within(tables, ENGINE_BYTES, "wavetables and impulse responses", "use fewer different ones, or fewer waves")?;
    let memory = engine::memory_needed(song, settings);
    within(memory.delays, ENGINE_BYTES, "delays and sounds", "use fewer voices, or move delays to the effects")?;
    within(memory.buffers, ENGINE_BYTES, "the signals between modules", "use fewer modules on loops, or fewer voices")
}
