//! CoreMIDI brings a process's list of ports up to date through the run loop of the thread that made its first client.

use std::sync::{Once, mpsc};
use std::thread;
use std::time::Duration;

use core_foundation::runloop::CFRunLoop;
use coremidi::{Client, Notification};

/// Call before any other client is made.
pub fn start() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        let (starting, started) = mpsc::channel::<()>();
        thread::spawn(move || {
            // The manager scans for itself, but only a client that asks for changes is sure to be sent them.
            let _client = Client::new_with_notifications(super::backend::CLIENT, |_: &Notification| {});
            drop(starting);
            loop {
                CFRunLoop::run_current();
                // It returns at once while it has nothing to wait for.
                thread::sleep(Duration::from_millis(250));
            }
        });
        started.recv().ok();
    });
}
