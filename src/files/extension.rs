//! What a file's name says that it is.

use std::path::Path;

/// The usual one first.
pub const YAML_EXTENSIONS: &[&str] = &["yaml", "yml"];

pub fn is_yaml(path: &Path) -> bool {
    has_extension(path, YAML_EXTENSIONS)
}

/// In any letter case.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|extension| extensions.iter().any(|known| extension.eq_ignore_ascii_case(known)))
}
