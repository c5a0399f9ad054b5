//! Finds PulseAudio's cookie for cpal.
//!
//! A server hangs up on a client that shows no cookie, even one that lets the same user in whatever the cookie holds.
//! cpal shows none unless it lies in the default config folder, where a box that has only ever been used over SSH, or
//! a user with `XDG_CONFIG_HOME`, has none.

use std::path::PathBuf;

use crate::files;

const VARIABLE: &str = "PULSE_COOKIE";
const LENGTH: usize = 256;

/// # Safety
///
/// It may set an environment variable, so the process must have no other thread yet.
pub unsafe fn point_to_pulse_cookie() {
    if let Some(cookie) = (cfg!(target_os = "linux") && std::env::var_os(VARIABLE).is_none()).then(find).flatten() {
        // SAFETY: the caller's promise.
        unsafe { std::env::set_var(VARIABLE, cookie) };
    }
}

fn find() -> Option<PathBuf> {
    let folders = directories::BaseDirs::new()?;
    let (config, home) = (folders.config_dir(), folders.home_dir());
    let usual = [config.join("pulse/cookie"), home.join(".config/pulse/cookie"), home.join(".pulse-cookie")];
    usual.into_iter().find(|path| path.is_file()).or_else(blank)
}

/// It opens no door: the server still decides who may play.
fn blank() -> Option<PathBuf> {
    let folder = files::folders::state()?;
    let path = folder.join("blank-pulse-cookie");
    if !path.is_file() {
        std::fs::create_dir_all(folder).and_then(|()| files::replace_file(&path, &[0; LENGTH])).ok()?;
    }
    Some(path)
}
