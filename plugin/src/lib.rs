//! Pintrack's instruments as a plugin. One library is both the CLAP and the VST3, which share all but their own folders.
//!
//! The VST3 does not go through clap-wrapper 0.3, which keeps only the last point of a parameter or pedal in each
//! block, rounds controllers down, and crashes if a state is loaded before the host has given its handler.

mod about;
mod clap;
mod host;
mod menu;
mod midi;
mod params;
mod patch_loader;
mod player_swap;
mod processor;
mod ramp;
mod state;
mod vst3;
mod worker;

pub use self::clap::clap_entry;
pub use self::vst3::GetPluginFactory;
