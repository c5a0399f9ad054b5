//! The program as a user meets it.

mod support;

mod bundles;
#[cfg(target_os = "linux")]
mod card;
mod check;
#[cfg(target_os = "linux")]
mod cores;
#[cfg(target_os = "linux")]
mod cross;
mod finishing;
mod formats;
#[cfg(target_os = "linux")]
mod headless;
mod instruments;
#[cfg(target_os = "linux")]
mod jack_transport;
#[cfg(target_os = "linux")]
mod live;
#[cfg(target_os = "linux")]
mod live_midi;
#[cfg(target_os = "linux")]
mod matrix;
mod midi;
mod modules;
#[cfg(target_os = "linux")]
mod pads;
#[cfg(target_os = "linux")]
mod priority;
#[cfg(target_os = "linux")]
mod recording;
#[cfg(target_os = "linux")]
mod recovery;
mod render;
mod sampled;
#[cfg(target_os = "linux")]
mod scripts;
#[cfg(target_os = "linux")]
mod servers;
#[cfg(target_os = "linux")]
mod set_list;
mod sound_files;
mod sounds;
mod stems;
#[cfg(target_os = "linux")]
mod terminal;
