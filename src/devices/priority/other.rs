//! Core Audio calls back on a real-time thread of its own, so there is nothing to ask for.

/// Any id will do.
pub fn this_thread() -> i32 {
    1
}

pub fn request(_thread: i32, _may_ask_rtkit: bool) {}

pub fn is_realtime(_thread: i32) -> bool {
    cfg!(target_os = "macos")
}

/// On macOS, gives the calling thread the highest class of ordinary work, which prefers the fast cores.
pub fn prepare_worker() {
    #[cfg(target_os = "macos")]
    // SAFETY: it takes only numbers.
    unsafe {
        libc::pthread_set_qos_class_self_np(libc::qos_class_t::QOS_CLASS_USER_INTERACTIVE, 0)
    };
}

pub fn copy(_from: i32, _to: i32) -> bool {
    true
}
