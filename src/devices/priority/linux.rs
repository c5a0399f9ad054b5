//! Linux's scheduler. It is called directly, since musl's functions for it only fail.

use libc::{SCHED_FIFO, SCHED_OTHER, SCHED_RESET_ON_FORK, SCHED_RR, c_int};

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

pub fn is_realtime(thread: i32) -> bool {
    // SAFETY: it takes a number, and only reads a policy.
    let policy = unsafe { libc::syscall(libc::SYS_sched_getscheduler, thread) } as c_int;
    matches!(policy & !SCHED_RESET_ON_FORK, SCHED_FIFO | SCHED_RR)
}

/// A signal handler may call it.
pub fn demote_this_thread() {
    set_policy(0, SCHED_OTHER, 0);
}

fn set_policy(thread: i32, policy: c_int, priority: c_int) -> bool {
    // SAFETY: the kernel's `sched_param` is just the priority, and is only read.
    unsafe {
        libc::syscall(libc::SYS_sched_setscheduler, thread, policy | SCHED_RESET_ON_FORK, &raw const priority) == 0
    }
}
