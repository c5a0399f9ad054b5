//! Tells whether a file still holds what it did. Its time and size cannot: both may stay as they were.

use std::fmt;
use std::path::Path;

use super::bundle::{self, Bundle, Entry};
use super::limits::TEXT_BYTES;
use super::text::read_bytes;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fingerprint {
    #[default]
    NoFile,
    Unreadable,
    Content(u64),
}

impl Fingerprint {
    /// Take it before the file is loaded. A change in between then counts as not yet seen.
    pub fn of(path: &Path) -> Self {
        if let Some(Ok(bundle)) = bundle::is_bundle(path).then(|| Bundle::open(path)) {
            return Self::of_bundle(bundle.entries());
        }
        match read_bytes(path, TEXT_BYTES) {
            Ok(bytes) => Self::Content(stable_hash(&bytes)),
            Err(_) if path.exists() => Self::Unreadable,
            Err(_) => Self::NoFile,
        }
    }

    /// A bundle lists a checksum of each entry, so its sounds need not be read.
    pub(super) fn of_bundle(entries: &[Entry]) -> Self {
        let lines = entries.iter().map(|entry| format!("{} {} {}\n", entry.checksum, entry.size, entry.name));
        Self::Content(stable_hash(lines.collect::<String>().as_bytes()))
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoFile | Self::Unreadable => f.write_str("none"),
            Self::Content(hash) => write!(f, "{hash:016x}"),
        }
    }
}

/// FNV-1a, since the standard library's hash may change between releases.
pub(super) fn stable_hash(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xCBF2_9CE4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3))
}
