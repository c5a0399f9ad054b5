//! What the tests share.

#[cfg(target_os = "linux")]
pub mod card;
mod folders;
mod home;
#[cfg(target_os = "linux")]
mod instances;
#[cfg(target_os = "linux")]
pub mod jack;
#[cfg(target_os = "linux")]
pub mod link;
#[cfg(target_os = "linux")]
mod mocks;
#[cfg(target_os = "linux")]
mod pipewire;
#[cfg(target_os = "linux")]
pub mod process;
#[cfg(target_os = "linux")]
pub mod pulse;
#[cfg(target_os = "linux")]
pub mod recording;
#[cfg(target_os = "linux")]
pub mod rtkit;
#[cfg(target_os = "linux")]
pub mod sound;
#[cfg(target_os = "linux")]
pub mod ssh;
#[cfg(target_os = "linux")]
pub mod tmux;
#[cfg(target_os = "linux")]
pub mod tone;
mod wav;

pub use folders::files_below;
pub use home::Home;
pub use wav::Wav;
