//! Sound output and MIDI ports: finds the devices, joins them to the engine, and carries on when they go.

mod callback;
mod capabilities;
mod catalog;
mod choice;
mod counters;
mod device;
mod diagnosis;
mod engine_slot;
mod jack_guard;
pub mod midi;
mod open_device;
mod output;
mod priority;
#[cfg(target_os = "linux")]
mod pulse;
mod rate_converter;
mod silent_clock;
mod supervisor;
mod underrun;

pub use catalog::{DeviceInfo, devices_of};
pub use choice::{AudioHost, ChannelPair, OutputChoice};
pub use counters::OutputStats;
pub use diagnosis::advice;
pub use engine_slot::OutputTap;
pub use open_device::{OutputRoute, probe};
pub use output::AudioOutput;
pub use rate_converter::RateConverter;
pub use supervisor::OutputEvent;
