//! Real-time scheduling for the audio thread, where the system grants it.

/// The calling thread's id, which is never 0.
#[cfg(target_os = "linux")]
pub(super) fn this_thread() -> i32 {
    // SAFETY: `gettid` takes nothing and cannot fail.
    unsafe { libc::gettid() }
}

/// Asks for real-time priority for a thread of this process, and tells whether it now has it.
#[cfg(target_os = "linux")]
pub(super) fn promote(thread: i32) -> bool {
    /// Above ordinary work, below the sound servers (PulseAudio takes 5 to 9) and interrupt threads.
    const PRIORITY: i32 = 4;
    // SAFETY: these calls only read or set a scheduling policy, and all-zero is a valid `sched_param`.
    unsafe {
        // JACK gives its clients' threads a priority that suits its own.
        let policy = libc::sched_getscheduler(thread) & !libc::SCHED_RESET_ON_FORK;
        let mut wanted: libc::sched_param = std::mem::zeroed();
        wanted.sched_priority = PRIORITY;
        matches!(policy, libc::SCHED_FIFO | libc::SCHED_RR)
            || libc::sched_setscheduler(thread, libc::SCHED_FIFO | libc::SCHED_RESET_ON_FORK, &wanted) == 0
    }
}

#[cfg(windows)]
pub(super) fn this_thread() -> i32 {
    // SAFETY: it takes nothing and cannot fail.
    unsafe { windows_sys::Win32::System::Threading::GetCurrentThreadId() }.cast_signed()
}

#[cfg(windows)]
pub(super) fn promote(thread: i32) -> bool {
    use windows_sys::Win32::Foundation::CloseHandle;
    use windows_sys::Win32::System::Threading::{
        OpenThread, SetThreadPriority, THREAD_PRIORITY_TIME_CRITICAL, THREAD_SET_LIMITED_INFORMATION,
    };
    // SAFETY: the handle is used only if it was opened, and is closed once.
    unsafe {
        let handle = OpenThread(THREAD_SET_LIMITED_INFORMATION, false.into(), thread.cast_unsigned());
        if handle.is_null() {
            return false;
        }
        let is_promoted = SetThreadPriority(handle, THREAD_PRIORITY_TIME_CRITICAL) != 0;
        CloseHandle(handle);
        is_promoted
    }
}

/// Any id will do, since [`promote`] has no use for it.
#[cfg(not(any(target_os = "linux", windows)))]
pub(super) fn this_thread() -> i32 {
    1
}

/// Core Audio calls back on a real-time thread of its own.
#[cfg(not(any(target_os = "linux", windows)))]
pub(super) fn promote(_thread: i32) -> bool {
    cfg!(target_os = "macos")
}
