//! The plugin in hosts. `scripts/test-plugin` builds what these tests need, and runs them.

mod audio_call;
#[cfg(target_os = "linux")]
mod bundle;
mod controls;
mod daw;
mod home;
mod notes;
mod patches;
mod playing;
mod reset;
mod sound;
mod state;
mod strict;
mod vst3_host;
mod vst3_lines;
mod vst3_playing;
