//! Sound output and MIDI ports: finds the devices, joins them to the engine, and carries on when they go.

mod callback;
mod catalog;
mod choice;
mod clock;
mod device;
mod diagnosis;
mod jack_lease;
mod meter;
pub mod midi;
mod offer;
mod outlet;
mod output;
mod player;
mod priority;
#[cfg(target_os = "linux")]
mod pulse;
mod rate_converter;
mod supervisor;
mod underrun;

pub use catalog::{DeviceInfo, devices_of};
pub use choice::{Choice, Host, Pair};
pub use diagnosis::advice;
pub use meter::Reading;
pub use outlet::{Route, probe};
pub use output::Output;
pub use player::Tap;
pub use rate_converter::RateConverter;
pub use supervisor::Report;
