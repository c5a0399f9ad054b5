//! The bounds of a file, set well above real use. Those of a song are in [`crate::song::limits`].

use std::collections::HashSet;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::names::clean_names_since;
use crate::engine::{self, MemoryEstimator, Settings};
use crate::modules::{OptionValue, Role};
use crate::song::{Change, Graph, Song};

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
/// Of decoded sound files, unless the config says otherwise.
pub const USUAL_SOUND_BYTES: usize = 512 * MEGABYTE;
/// Follows a refusal by [`most_sound_bytes`].
pub const HOW_TO_RAISE: &str = "`sound_memory` in config.yaml raises the limit";
/// So much sound is decoded or stored within a few frames of the screen. The editor does more on another thread.
pub const QUICK_SOUND_BYTES: usize = 4 * MEGABYTE;
/// Files and folders in a bundle.
pub const BUNDLE_ENTRIES: usize = 20_000;
/// Of delay lines at 48 kHz. Tables may take as much again, and so may the buffers between modules.
const ENGINE_BYTES: usize = 512 * MEGABYTE;
/// Reading stops after this many faults.
pub const FAULTS: usize = 200;

/// Memory is counted at this rate, so that a song opens on every device or on none.
const MEASURED_RATE: u32 = 48_000;

/// One for the whole process, as its memory is.
static SOUND_BYTES: AtomicUsize = AtomicUsize::new(USUAL_SOUND_BYTES);

/// Of a song's decoded sounds.
pub fn most_sound_bytes() -> usize {
    SOUND_BYTES.load(Ordering::Relaxed)
}

pub(super) fn set_most_sound_bytes(bytes: usize) {
    SOUND_BYTES.store(bytes, Ordering::Relaxed);
}

/// Of a bundle, both as a file and with all its entries expanded. A sound file may be twice as large as its samples.
pub fn most_bundle_bytes() -> usize {
    most_sound_bytes().max(USUAL_SOUND_BYTES).saturating_mul(2)
}

/// For sounds that have yet to be read. The error is a cause.
pub fn check_room(bytes: usize, room: usize) -> Result<(), String> {
    let (needed, left) = (bytes.div_ceil(MEGABYTE), room / MEGABYTE);
    let refusal = || format!("it takes {needed} MB, and the limit on sounds leaves {left} MB; {HOW_TO_RAISE}");
    if bytes <= room { Ok(()) } else { Err(refusal()) }
}

/// Checks each edit of one song, at a cost that follows the edit.
#[derive(Default)]
pub struct ChangeChecker(MemoryEstimator);

impl ChangeChecker {
    /// It measures the song now. The default checker does so at the first edit of a graph.
    pub fn new(song: &Song) -> Self {
        let mut checker = Self::default();
        checker.0.measure(song, Settings::new(MEASURED_RATE));
        checker
    }

    /// Cleans the names of `new`, and tells whether it differs from `old`, which is valid. It refuses a song that would
    /// not play, or would not load again once saved.
    pub fn check(&mut self, new: &mut Song, old: &Song) -> Result<bool, String> {
        clean_names_since(new, Some(old));
        if new == old {
            return Ok(false);
        }
        new.validate_change(old)?;
        let change = Change::between(Some(old), new);
        if !change.patterns.new.is_empty() {
            check_cells(new)?;
        }
        let graphs = change.graphs();
        if !large_options(&graphs.new).is_subset(&large_options(&graphs.old)) {
            check_sounds_and_tables(new)?;
        }
        // Cells and tracks bear on memory only by panning, which makes voices stereo, and by locking a delay's time.
        let locks = change.patterns.new.iter().any(|it| it.has_locks());
        let pans = change.patterns.new.iter().any(|it| it.pans()) || new.pans_outside_cells();
        let starts_panning = pans && !old.pans();
        if starts_panning || locks || !graphs.new.is_empty() || !new.automated_inputs().eq(old.automated_inputs()) {
            check_programs(new, &mut self.0)?;
        }
        Ok(true)
    }
}

/// Refuses a song that has more cells than a file may.
fn check_cells(song: &Song) -> Result<(), String> {
    let cells: usize = song.patterns.iter().map(|pattern| pattern.filled_cells()).sum();
    if cells <= CELLS { Ok(()) } else { Err(format!("{cells} filled cells are more than the limit of {CELLS}")) }
}

/// The bytes that are left of a song's limit on sounds.
pub fn room_for_sounds(song: &Song) -> usize {
    most_sound_bytes().saturating_sub(song.sound_bytes())
}

/// Refuses a song that would take more memory to play than a song may.
pub fn check_memory(song: &Song) -> Result<(), String> {
    // First, since the modules are built to measure the programs.
    check_sounds_and_tables(song)?;
    check_programs(song, &mut MemoryEstimator::default())
}

fn check_sounds_and_tables(song: &Song) -> Result<(), String> {
    let advice = format!("use fewer or shorter ones; {HOW_TO_RAISE}");
    within(song.sound_bytes(), most_sound_bytes(), "the sound files", &advice)?;
    let tables = engine::table_bytes(song, Settings::new(MEASURED_RATE));
    within(tables, ENGINE_BYTES, "wavetables and impulse responses", "use fewer different ones, or fewer waves")
}

fn check_programs(song: &Song, estimator: &mut MemoryEstimator) -> Result<(), String> {
    let memory = estimator.measure(song, Settings::new(MEASURED_RATE));
    within(memory.delays, ENGINE_BYTES, "delays and sounds", "use fewer voices, or move delays to the effects")?;
    within(memory.buffers, ENGINE_BYTES, "the signals between modules", "use fewer modules on loops, or fewer voices")
}

/// The address of all options that hold a sound or make a table, each with whether its module is bypassed.
fn large_options(graphs: &[&Graph]) -> HashSet<(*const OptionValue, bool)> {
    let mut found = HashSet::new();
    for graph in graphs {
        graph.visit_options(&mut |spec, options, is_bypassed| {
            let has_tables = matches!(spec.role, Role::Dsp { tables: Some(_), .. });
            if has_tables || options.iter().any(|option| option.sounds().next().is_some()) {
                found.insert((options.as_ptr(), is_bypassed));
            }
        });
    }
    found
}

fn within(needed: usize, limit: usize, what: &str, advice: &str) -> Result<(), String> {
    let (megabytes, most) = (needed.div_ceil(MEGABYTE), limit / MEGABYTE);
    let refusal = || format!("{what} need {megabytes} MB, more than the limit of {most} MB; {advice}");
    if needed <= limit { Ok(()) } else { Err(refusal()) }
}
