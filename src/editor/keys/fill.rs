//! The fill's key, which is a switch when it is tapped and lasts only while it is down when it is held.

use std::time::{Duration, Instant};

use super::chord::Code;

/// A key that is let go sooner than this has been tapped.
const LONGEST_TAP: Duration = Duration::from_millis(250);
/// Longer than any keyboard waits between two repeats.
const REPEAT_GATE: Duration = Duration::from_millis(120);

#[derive(Default)]
pub struct FillKey {
    /// The key that is down and since when, where the terminal reports releases.
    down: Option<(Code, Instant)>,
    /// Where it reports none, a press during the fill may be a repeat. The fill ends when no other follows.
    ends_at: Option<Instant>,
}

impl FillKey {
    /// Tells whether the fill is to change over now.
    pub fn press(&mut self, key: Code, is_fill: bool, has_releases: bool, now: Instant) -> bool {
        if !has_releases {
            self.ends_at = is_fill.then_some(now + REPEAT_GATE);
            return !is_fill;
        }
        // Windows reports releases, yet sends a repeat as a press.
        let is_new = self.down.is_none_or(|(down, _)| down != key);
        self.down = self.down.filter(|_| !is_new).or(Some((key, now)));
        is_new
    }

    /// Tells whether the fill is to end. `None` stands for every key.
    pub fn release(&mut self, key: Option<Code>, now: Instant) -> bool {
        let released = self.down.take_if(|(down, _)| key.is_none_or(|key| key == *down));
        released.is_some_and(|(_, since)| now >= since + LONGEST_TAP)
    }

    /// Tells whether the fill is to end.
    pub fn tick(&mut self, now: Instant) -> bool {
        self.ends_at.take_if(|due| *due <= now).is_some()
    }

    pub fn next_deadline(&self) -> Option<Instant> {
        self.ends_at
    }
}
