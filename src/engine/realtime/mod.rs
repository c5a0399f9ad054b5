//! The audio thread's side of the engine, and its lock-free link to the controller.

mod commands;
mod engine;
mod guard;
mod link;
mod meters;
mod publish;
mod render;
mod resume_point;
mod shared_transport;
mod song_change;
mod status;
mod succession;
mod transport;

pub use self::engine::Engine;
pub use self::guard::OutputGuard;
pub use self::link::{ControllerEnd, EngineCommand, MOST_PLAYED, PlayedReport, Rearrangement, Returned, link};
pub use self::meters::{SCOPE_FRAMES, ScopeRing};
pub use self::resume_point::ResumePoint;
pub use self::status::{Snapshot, Status};
pub use self::succession::{Cue, SuccessionEnd, succession};
