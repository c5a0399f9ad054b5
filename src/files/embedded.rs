//! The files that are built into the program.

/// Every YAML file in the project's `patches`, `songs` and `themes`, as its path and its text. See build.rs.
pub static EMBEDDED: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/embedded.rs"));
