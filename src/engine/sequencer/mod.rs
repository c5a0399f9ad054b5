//! Turns the rows of a song into timed events.

mod automation;
mod chase;
mod prepared;
mod resume;
mod route;
mod run;
mod seek;
mod track;

pub use self::prepared::PreparedSong;
pub use self::route::{Play, Position};
pub use self::run::Sequencer;
