//! What a client says of an instance that it cannot use.

use super::environment::log_path;

pub const NO_DETACHING: &str =
    "Windows has no detach, attach, do, list, stop or listen: Pintrack ends with its terminal";

pub fn ended_unexpectedly() -> String {
    let log = log_path().ok().filter(|path| path.exists());
    let log = log.map(|path| format!(" The cause may be in {}.", path.display())).unwrap_or_default();
    format!("the instance ended unexpectedly. Open the song again to recover unsaved work.{log}")
}

/// Completes a sentence about an instance that is frozen or suspended.
pub fn unanswering(process: Option<u32>) -> String {
    let kill = process.map(|process| format!("; if `pintrack stop` fails too, `kill -9 {process}` ends it"));
    format!("does not answer{}", kill.unwrap_or_default())
}
