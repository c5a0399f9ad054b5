//! A thread's scheduling policy on Linux. It is set by system calls, since musl's functions for it only fail.

use libc::{SCHED_FIFO, SCHED_OTHER, SCHED_RESET_ON_FORK, SCHED_RR, c_int};

pub fn is_realtime(thread: i32) -> bool {
    // SAFETY: it takes a number, and only reads a policy.
    let policy = unsafe { libc::syscall(libc::SYS_sched_getscheduler, thread) } as c_int;
    matches!(policy & !SCHED_RESET_ON_FORK, SCHED_FIFO | SCHED_RR)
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
