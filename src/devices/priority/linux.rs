//! Linux's scheduler, and rtkit where that refuses.

use libc::{SCHED_FIFO, SCHED_OTHER, c_int};

pub use super::policy::is_realtime;
use super::policy::{realtime_policy, set_policy};
use super::rtkit;

/// Above ordinary work, below the sound servers (PulseAudio takes 5 to 9) and interrupt threads.
const PRIORITY: c_int = 4;

/// The calling thread's id, which is never 0.
pub fn this_thread() -> i32 {
    // SAFETY: `gettid` takes nothing and cannot fail.
    unsafe { libc::gettid() }
}

/// Asks for real-time priority for a thread of this process. It does not wait for rtkit's answer.
pub fn request(thread: i32, may_ask_rtkit: bool) {
    if !is_realtime(thread) && !set_policy(thread, SCHED_FIFO, PRIORITY) && may_ask_rtkit {
        std::thread::spawn(move || rtkit::promote(thread, PRIORITY));
    }
}

pub fn prepare_worker() {}

/// Gives a thread another's priority, and tells whether it has it. JACK's server chooses that for its clients.
pub fn copy(from: i32, to: i32) -> bool {
    let wanted = realtime_policy(from);
    let (policy, priority) = wanted.unwrap_or((SCHED_OTHER, 0));
    wanted == realtime_policy(to) || set_policy(to, policy, priority)
}
