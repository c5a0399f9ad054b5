//! Keeps what has been played since the last start, and writes that into the song.
//!
//! The log holds what the sequencer did, not what it was asked to do. So chances, conditions and edits during the
//! performance need no second run to come out the same.

mod blocks;
mod curves;
mod draft;
mod input;
mod log;
mod patterns;
mod settings;
mod song_effects;
mod write;

pub use self::input::InputById;
pub use self::log::PerformanceLog;
pub use self::write::CapturePlace;
