//! Asks rtkit, the service by which a desktop grants real-time priority to its user.
//!
//! Its price is a limit on how long such a thread may run without a pause, at which the kernel kills the process. A
//! song that is too heavy would get there, and lose unsaved work. So a warning is set before it, at which the thread
//! gives its priority up.

use std::io;
use std::sync::OnceLock;

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

use super::dbus::{Bus, Method};
use super::policy::demote_this_thread;

const SERVICE: &str = "org.freedesktop.RealtimeKit1";
const PATH: &str = "/org/freedesktop/RealtimeKit1";
/// The kernel looks at each tick, up to 10 ms apart. Under a shorter limit, one look could pass warning and limit.
const LEAST_MICROSECONDS: u64 = 50_000;

pub fn promote(thread: i32, priority: i32) -> io::Result<()> {
    let mut bus = Bus::system()?;
    let priority = bus.integer_property(SERVICE, PATH, "MaxRealtimePriority")?.min(priority.into());
    limit_run_time(bus.integer_property(SERVICE, PATH, "RTTimeUSecMax")?.try_into().unwrap_or(0))?;
    let method = Method { service: SERVICE, path: PATH, interface: SERVICE, name: "MakeThreadRealtime" };
    let arguments = [&(thread as u64).to_ne_bytes()[..], &(priority as u32).to_ne_bytes()].concat();
    bus.call(method, "tu", &arguments).map(drop)
}

fn limit_run_time(microseconds: u64) -> io::Result<()> {
    static IS_HANDLED: OnceLock<bool> = OnceLock::new();
    // The kernel sends it to the thread at fault.
    let handler = || {
        demote_this_thread();
        // It has also moved the warning on, to beyond the limit.
        set_limit(u64::MAX).ok();
    };
    // SAFETY: the handler only makes system calls.
    let handle = || unsafe { signal_hook::low_level::register(libc::SIGXCPU, handler) }.is_ok();
    if microseconds < LEAST_MICROSECONDS || !*IS_HANDLED.get_or_init(handle) {
        return Err(io::ErrorKind::Unsupported.into());
    }
    Ok(set_limit(microseconds)?)
}

/// A limit that is lower already stays.
fn set_limit(microseconds: u64) -> rustix::io::Result<()> {
    let limit = getrlimit(Resource::Rttime).maximum.map_or(microseconds, |present| present.min(microseconds));
    setrlimit(Resource::Rttime, Rlimit { current: Some(limit / 4 * 3), maximum: Some(limit) })
}
