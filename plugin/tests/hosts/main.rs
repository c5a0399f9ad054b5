//! The plugin in hosts. `scripts/test-plugin` builds what these tests need, and runs them.

mod audio_call;
#[cfg(target_os = "linux")]
mod bundle;
mod controls;
mod daw;
mod home;
mod patches;
mod playing;
mod sound;
mod state;
mod vst3_host;
mod vst3_playing;
