//! The bounds of a file, set well above real use. Those of a song are in [`crate::song::limits`].

use crate::engine::{self, Settings};
use crate::song::Song;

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
