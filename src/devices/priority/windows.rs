//! Windows' scheduler, which grants its highest ordinary priority to anyone.

use windows_sys::Win32::Foundation::{CloseHandle, HANDLE};
use windows_sys::Win32::System::Threading::{
    GetCurrentThreadId, GetThreadPriority, OpenThread, SetThreadPriority, THREAD_PRIORITY_TIME_CRITICAL,
    THREAD_QUERY_LIMITED_INFORMATION, THREAD_SET_LIMITED_INFORMATION,
};

pub fn this_thread() -> i32 {
    // SAFETY: it takes nothing and cannot fail.
    unsafe { GetCurrentThreadId() }.cast_signed()
}

pub fn request(thread: i32, _may_ask_rtkit: bool) {
    // SAFETY: the handle is open.
    with_handle(thread, |handle| unsafe { SetThreadPriority(handle, THREAD_PRIORITY_TIME_CRITICAL) });
}

pub fn is_realtime(thread: i32) -> bool {
    // SAFETY: the handle is open.
    with_handle(thread, |handle| unsafe { GetThreadPriority(handle) }) == Some(THREAD_PRIORITY_TIME_CRITICAL)
}

pub fn prepare_worker() {}

/// Gives a thread another's priority, and tells whether it has it.
pub fn copy(from: i32, to: i32) -> bool {
    if is_realtime(from) && !is_realtime(to) {
        request(to, false);
    }
    true
}

fn with_handle(thread: i32, act: impl FnOnce(HANDLE) -> i32) -> Option<i32> {
    let rights = THREAD_QUERY_LIMITED_INFORMATION | THREAD_SET_LIMITED_INFORMATION;
    // SAFETY: it takes only numbers.
    let handle =
        Some(unsafe { OpenThread(rights, false.into(), thread.cast_unsigned()) }).filter(|it| !it.is_null())?;
    let outcome = act(handle);
    // SAFETY: it is open, and is closed once.
    unsafe { CloseHandle(handle) };
    Some(outcome)
}
