//! PulseAudio's protocol, which PipeWire speaks too.
//!
//! cpal's host for it names its client after the process, and drops the server's reports of dropouts.

mod connection;
mod playback;
mod sink;
mod stream;

pub use sink::{Sink, devices};
pub use stream::PulseStream;
