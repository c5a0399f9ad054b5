//! Real-time scheduling for the audio thread, its workers and MIDI output, where the system grants it.

#[cfg(target_os = "linux")]
mod dbus;
#[cfg(target_os = "linux")]
mod policy;
#[cfg(target_os = "linux")]
mod rtkit;
#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(not(any(target_os = "linux", windows)), path = "other.rs")]
mod system;
mod workers;

use std::time::{Duration, Instant};

pub(super) use self::system::{prepare_worker, request, this_thread};
pub(super) use self::workers::WorkerPriority;

/// Long enough for an overload to have been met, and for rtkit, which refuses those who ask often.
const ASK_AGAIN_AFTER: Duration = Duration::from_secs(10);

/// Keeps one stream's thread at real-time priority.
#[derive(Default)]
pub(super) struct RealtimePriority {
    thread: i32,
    is_realtime: Option<bool>,
    lost_at: Option<Instant>,
}

impl RealtimePriority {
    /// Call a few times a second, with 0 while the thread is unknown. Tells whether it is real-time, if that is news.
    pub fn follow(&mut self, thread: i32, may_ask_rtkit: bool) -> Option<bool> {
        if thread == 0 {
            return None;
        }
        let is_new = std::mem::replace(&mut self.thread, thread) != thread;
        let is_due = self.lost_at.take_if(|at| is_new || at.elapsed() > ASK_AGAIN_AFTER).is_some();
        if is_new || is_due {
            request(thread, may_ask_rtkit);
        }
        let is_realtime = system::is_realtime(thread);
        let before = self.is_realtime.replace(is_realtime);
        if before == Some(true) && !is_realtime && !is_new {
            self.lost_at = Some(Instant::now());
        }
        (before != Some(is_realtime)).then_some(is_realtime)
    }
}
