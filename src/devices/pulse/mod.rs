//! PulseAudio's protocol, which PipeWire speaks too.
//!
//! cpal's host for it names its client after the process, and drops the server's reports of dropouts.

mod connection;
mod playback;
mod recording;
mod sink;
mod source;
mod stream;

pub use sink::{Sink, devices};
pub use source::{Source, sources};
pub use stream::PulseStream;
