//! Core Audio calls back on a real-time thread of its own, so there is nothing to ask for.

/// Any id will do.
pub fn this_thread() -> i32 {
    1
}

pub fn request(_thread: i32, _may_ask_rtkit: bool) {}

pub fn is_realtime(_thread: i32) -> bool {
    cfg!(target_os = "macos")
}
