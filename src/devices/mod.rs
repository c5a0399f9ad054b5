//! Sound output, sound input and MIDI ports: finds the devices, joins them to the engine, and carries on when they go.

mod callback;
mod callback_time;
mod capabilities;
mod catalog;
mod choice;
mod counters;
mod device;
mod diagnosis;
mod engine_slot;
pub mod input;
mod jack_guard;
mod listed;
pub mod midi;
mod open_device;
mod output;
mod priority;
#[cfg(target_os = "linux")]
mod pulse;
mod rate_converter;
mod route;
mod silent_clock;
mod stream;
mod supervisor;
mod transport;
mod underrun;
mod worker_threads;

pub use catalog::{DeviceInfo, devices_of};
pub use choice::{AudioHost, ChannelPair, OutputChoice};
pub use counters::OutputStats;
pub use diagnosis::advice;
pub use engine_slot::OutputTap;
pub use open_device::probe;
pub use output::AudioOutput;
pub use rate_converter::RateConverter;
pub use route::OutputRoute;
pub use supervisor::OutputEvent;
pub use transport::SharedTransport;
pub use worker_threads::audio_threads;
