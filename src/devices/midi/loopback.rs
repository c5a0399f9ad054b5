//! Keeps what is sent to a loopback port from being played, and so sent again for ever.
//!
//! A bus such as IAC or loopMIDI may have any name, and looks just like a synthesizer with keys. So it is known by what
//! it does: it gives back each message at once. What other programs put on the same bus is still heard.

use std::collections::VecDeque;
use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

use crate::engine::midi::Message;

/// Longer than a round trip, even through a cable, and shorter than a player can repeat a note.
const WINDOW: Duration = Duration::from_millis(30);
/// Lopsided, so that a stall of the machine does not undo the evidence, and a mistake is soon put right.
const SCORES: RangeInclusive<i32> = -4..=256;

/// For a source and a destination of one name.
#[derive(Default)]
pub struct LoopbackFilter {
    sent: VecDeque<(Message, Instant)>,
    /// The messages that came back, less those that did not. Below 0, the port is no loopback.
    score: i32,
}

impl LoopbackFilter {
    pub fn note_sent(&mut self, bytes: &[u8], now: Instant) {
        self.expire(now);
        self.sent.extend(Message::parse(bytes).map(|message| (message, now)));
    }

    pub fn is_own_message(&mut self, bytes: &[u8], now: Instant) -> bool {
        self.expire(now);
        let (message, is_loopback) = (Message::parse(bytes), self.score >= 0);
        let place = self.sent.iter().position(|(sent, _)| Some(*sent) == message);
        let Some((message, _)) = place.and_then(|place| self.sent.remove(place)) else { return false };
        // Gear with a clock of its own matches each pulse by chance.
        self.add(i32::from(message != Message::Clock));
        is_loopback
    }

    fn expire(&mut self, now: Instant) {
        while self.sent.pop_front_if(|(_, at)| now.saturating_duration_since(*at) > WINDOW).is_some() {
            self.add(-1);
        }
    }

    fn add(&mut self, evidence: i32) {
        self.score = (self.score + evidence).clamp(*SCORES.start(), *SCORES.end());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NOTE: &[u8] = &[0x90, 60, 100];

    /// Sends a note every tenth of a second, which comes back so many milliseconds later. Tells which were dropped.
    fn dropped(delays: &[u64]) -> Vec<bool> {
        let (mut filter, origin) = (LoopbackFilter::default(), Instant::now());
        let round_trip = |(count, delay): (u64, &u64)| {
            filter.note_sent(NOTE, origin + Duration::from_millis(100 * count));
            filter.is_own_message(NOTE, origin + Duration::from_millis(100 * count + delay))
        };
        (0..).zip(delays).map(round_trip).collect()
    }

    #[test]
    fn each_message_that_is_sent_cancels_one_like_it_and_no_other() {
        let (mut filter, now) = (LoopbackFilter::default(), Instant::now());
        filter.note_sent(NOTE, now);
        assert_eq!([&[0x91, 60, 100], NOTE, NOTE].map(|bytes| filter.is_own_message(bytes, now)), [false, true, false]);
    }

    #[test]
    fn a_keyboard_that_gives_nothing_back_may_play_the_very_note_that_it_is_sent() {
        assert_eq!(dropped(&[90, 90, 90, 0, 90, 1]), [false; 6]);
    }

    #[test]
    fn a_late_return_does_not_let_the_next_ones_through() {
        assert_eq!(dropped(&[1, 1, 90, 1]), [true, true, false, true]);
    }
}
