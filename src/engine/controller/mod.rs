//! The app's side of the engine: compiles edits, sends commands, frees what comes back.
//!
//! Commands name instruments by id. All that is reported has the positions of the song last given to
//! [`Controller::update`], even before the audio thread has that song.

mod cue;
mod edits;
mod launch_request;
mod launches;
mod levels;
mod live;
mod live_inputs;
mod playback;
mod reports;
mod seek;
mod sender;
mod state;
mod taps;

pub use self::levels::{Level, Levels};
pub use self::state::{Controller, start};
