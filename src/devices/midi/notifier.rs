//! Tells that a message has come, so that an idle output is woken for it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread::{self, Thread};
use std::time::Duration;

/// An output stays awake for far longer, so what comes meanwhile can be told together.
const LEAST_GAP: Duration = Duration::from_millis(200);

/// The default is heard by nobody.
#[derive(Clone, Default)]
pub struct Notifier {
    waiter: Option<Thread>,
    is_closed: Arc<AtomicBool>,
}

impl Notifier {
    /// `callback` is called from a thread of its own, until the notifier is closed.
    pub fn calling(callback: impl Fn() + Send + 'static) -> Self {
        let is_closed = Arc::<AtomicBool>::default();
        let closed = Arc::clone(&is_closed);
        let waiter = thread::spawn(move || {
            thread::park();
            while !closed.load(SeqCst) {
                callback();
                thread::sleep(LEAST_GAP);
                thread::park();
            }
        });
        Self { waiter: Some(waiter.thread().clone()), is_closed }
    }

    /// It neither allocates nor waits, as a channel might, so JACK's thread may call it.
    pub fn notify(&self) {
        self.waiter.iter().for_each(Thread::unpark);
    }

    pub fn close(&self) {
        self.is_closed.store(true, SeqCst);
        self.notify();
    }
}
