//! Counts the questions that the terminal has yet to answer. An answer shows that all before it has been seen or sent.

use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::thread;
use std::time::{Duration, Instant};

const LONGEST_WAIT: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(super) struct Questions {
    unanswered: AtomicUsize,
    are_answered: AtomicBool,
}

impl Questions {
    /// The first is asked as the terminal is set up, and shows whether it answers at all.
    pub fn are_answered(&self) -> bool {
        self.are_answered.load(SeqCst)
    }

    /// Call before the question is written, since its answer may come at once.
    pub fn count_asked(&self) {
        self.unanswered.fetch_add(1, SeqCst);
    }

    /// One needs no answer any more. Returns whether any did.
    pub fn count_settled(&self) -> bool {
        self.unanswered.fetch_update(SeqCst, SeqCst, |count| count.checked_sub(1)).is_ok()
    }

    /// Returns whether it was awaited, and is not the first.
    pub fn count_answer(&self) -> bool {
        let was_awaited = self.count_settled();
        self.are_answered.swap(true, SeqCst) && was_awaited
    }

    /// Returns how many were unanswered.
    pub fn give_up(&self) -> usize {
        self.unanswered.swap(0, SeqCst)
    }

    pub fn wait_for_answers(&self) {
        let deadline = Instant::now() + LONGEST_WAIT;
        while self.unanswered.load(SeqCst) > 0 && Instant::now() < deadline {
            thread::sleep(Duration::from_millis(1));
        }
    }
}
