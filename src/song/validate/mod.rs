//! What must hold of every song, so that it plays, and reads back as it was saved.

mod graph;
mod rules;
mod song;
#[cfg(test)]
mod tests;
mod tuning;
mod variation;

pub use graph::{GraphSize, validate_module_name, validate_option};
pub use rules::{validate_name, validate_text};
pub use variation::validate_locks;
