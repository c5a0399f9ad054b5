//! The version of the format of songs, patches, themes and the config.

/// The one that is written, and the newest that is read.
pub const FORMAT: u32 = 1;
