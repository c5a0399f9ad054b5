//! Leads or follows a transport that programs share, which so far is JACK's.
//!
//! The audio thread reads and moves it directly. Going through MIDI clock would make a follower a cycle late, and
//! could place the song only on sixteenth notes.

mod bars;
mod lead;
mod offset;
mod server;
mod sync;
#[cfg(test)]
mod tests;

pub use self::server::SharedTransport;
pub(super) use self::sync::TransportSync;
#[cfg(target_os = "linux")]
pub(super) use self::{
    bars::BarTime,
    server::{TransportReading, TransportServer},
};
