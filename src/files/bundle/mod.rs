//! `NAME.pintrack`: a zip archive of `song.yaml` and every sound that it uses.
//!
//! Entries are read into memory and never extracted, so no name in a bundle ever becomes a path on disk.

mod archive;
mod contents;
mod file;
mod writer;

pub use archive::{Bundle, EXTENSION, Entry, is_bundle};
pub use contents::write_song;
pub use file::BundledFile;
pub use writer::BundleWriter;
