//! A thread's scheduling policy on Linux. It is set by system calls, since musl's functions for it only fail.

use libc::{SCHED_FIFO, SCHED_OTHER, SCHED_RESET_ON_FORK, SCHED_RR, c_int};

pub fn is_realtime(thread: i32) -> bool {
    realtime_policy(thread).is_some()
}

/// The policy and the priority of a thread that is real-time.
pub fn realtime_policy(thread: i32) -> Option<(c_int, c_int)> {
    // SAFETY: it takes a number, and only reads a policy.
    let policy = unsafe { libc::syscall(libc::SYS_sched_getscheduler, thread) } as c_int & !SCHED_RESET_ON_FORK;
    matches!(policy, SCHED_FIFO | SCHED_RR).then(|| {
        let mut priority: c_int = 0;
        // SAFETY: the kernel's `sched_param` is just the priority, which it writes to a local.
        unsafe { libc::syscall(libc::SYS_sched_getparam, thread, &raw mut priority) };
        (policy, priority)
    })
}

/// A signal handler may call it.
pub fn demote_this_thread() {
    set_policy(0, SCHED_OTHER, 0);
}

pub fn set_policy(thread: i32, policy: c_int, priority: c_int) -> bool {
    // SAFETY: the kernel's `sched_param` is just the priority, and is only read.
    unsafe {
        libc::syscall(libc::SYS_sched_setscheduler, thread, policy | SCHED_RESET_ON_FORK, &raw const priority) == 0
    }
}
