//! The bounds of a file, set well above real use. Those of a song are in [`crate::song::limits`].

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
/// Of decoded sound files and delay lines together, at 48 kHz.
pub const SOUND_BYTES: usize = 512 * MEGABYTE;
/// Reading stops after this many faults.
pub const FAULTS: usize = 200;
