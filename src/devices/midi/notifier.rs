//! Tells that a message has come, so that an idle output is woken for it, or its command is run.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};

/// An output stays awake for far longer, so what comes meanwhile can be told together.
const LEAST_GAP: Duration = Duration::from_millis(200);
/// Too short to feel under a pad, and long enough to gather a fast knob's values.
const LEAST_URGENT_GAP: Duration = Duration::from_millis(8);

/// The default is heard by nobody.
#[derive(Clone, Default)]
pub struct Notifier {
    waiter: Option<Thread>,
    flags: Arc<Flags>,
}

#[derive(Default)]
struct Flags {
    has_news: AtomicBool,
    is_urgent: AtomicBool,
    is_closed: AtomicBool,
}

impl Notifier {
    /// `callback` is called from a thread of its own, until the notifier is closed.
    pub fn calling(callback: impl Fn() + Send + 'static) -> Self {
        let flags = Arc::<Flags>::default();
        let shared = Arc::clone(&flags);
        let waiter = thread::spawn(move || {
            let mut earliest = Instant::now();
            while !shared.is_closed.load(SeqCst) {
                let wait = earliest.saturating_duration_since(Instant::now());
                if !shared.has_news.load(SeqCst) {
                    thread::park();
                } else if shared.is_urgent.load(SeqCst) || wait.is_zero() {
                    [&shared.has_news, &shared.is_urgent].iter().for_each(|flag| flag.store(false, SeqCst));
                    callback();
                    earliest = Instant::now() + LEAST_GAP;
                    thread::sleep(LEAST_URGENT_GAP);
                } else {
                    thread::park_timeout(wait);
                }
            }
        });
        Self { waiter: Some(waiter.thread().clone()), flags }
    }

    /// It neither allocates nor waits, as a channel might, so JACK's thread may call it.
    pub fn notify(&self, is_urgent: bool) {
        self.flags.is_urgent.fetch_or(is_urgent, SeqCst);
        if !self.flags.has_news.swap(true, SeqCst) || is_urgent {
            self.waiter.iter().for_each(Thread::unpark);
        }
    }

    pub fn close(&self) {
        self.flags.is_closed.store(true, SeqCst);
        self.notify(true);
    }
}
