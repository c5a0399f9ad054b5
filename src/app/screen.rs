//! An attached terminal as the instance sees it: what it shows, and how fast it may be drawn to.

use std::time::{Duration, Instant};

use crossterm::Command;
use crossterm::clipboard::CopyToClipboard;

use super::protocol::{Display, FromApp, Peer};
use crate::document::Client;
use crate::editor::ViewModel;
use crate::ui::Painter;

/// What moving pictures may take of an SSH connection.
const REMOTE_BYTES_PER_SECOND: f64 = 22_000.0;
/// What SSH adds to a frame, in its packet's header and in acknowledging the terminal's answer.
const PACKET_BYTES: usize = 80;
/// Frames on their way beyond which no more are sent: those that only follow the music, and those that answer a key.
const MOST_UNSHOWN: [u32; 2] = [2, 4];
/// Keys that come faster than this, as in a burst over a slow link, share a frame.
const SHORTEST_FRAME: Duration = Duration::from_millis(8);

/// Why the screen is out of date. The later is the more urgent.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum RedrawCause {
    Time,
    User,
}

pub struct Screen {
    pub peer: Peer,
    pub client: Client,
    pub display: Display,
    /// Whether the instance ends with it, as `on_hangup` decides. One that only joined leaves it running.
    pub is_owner: bool,
    painter: Painter,
    pacer: FramePacer,
    /// Escape sequences that go out with the next frame.
    extras: String,
}

impl Screen {
    pub fn new(peer: Peer, client: Client, display: Display, is_owner: bool) -> Self {
        let pacer = FramePacer::new(display.is_remote, Instant::now());
        Self {
            peer,
            client,
            display,
            is_owner,
            painter: Painter::new(display.width, display.height),
            pacer,
            extras: String::new(),
        }
    }

    pub fn resize(&mut self, width: u16, height: u16) {
        (self.display.width, self.display.height) = (width, height);
        self.redraw();
    }

    pub fn redraw(&mut self) {
        self.painter = Painter::new(self.display.width, self.display.height);
        self.outdate(RedrawCause::User);
    }

    pub fn outdate(&mut self, cause: RedrawCause) {
        self.pacer.stale = self.pacer.stale.max(Some(cause));
    }

    pub fn count_shown(&mut self) {
        self.pacer.unshown = self.pacer.unshown.saturating_sub(1);
    }

    pub fn copy_to_clipboard(&mut self, text: &str) {
        self.extras.clear();
        CopyToClipboard::to_clipboard_from(text).write_ansi(&mut self.extras).ok();
        self.outdate(RedrawCause::User);
    }

    pub fn next_frame(&self) -> Option<Instant> {
        self.pacer.next_frame()
    }

    pub fn draw_if_due(&mut self, model: &ViewModel, now: Instant) {
        if self.next_frame().is_some_and(|due| due <= now) {
            let frame = self.painter.paint(model, &self.display.terminal_style) + &std::mem::take(&mut self.extras);
            self.pacer.count_frame(frame.len(), now);
            if !frame.is_empty() {
                self.peer.send(FromApp::Draw(frame));
            }
        }
    }
}

/// Skips frames, so that a slow link never builds up a backlog behind which a key's effect would wait.
struct FramePacer {
    is_remote: bool,
    stale: Option<RedrawCause>,
    unshown: u32,
    last_frame: Instant,
    /// When the link will have carried, at its allowance, all that was sent.
    paid_until: Instant,
}

impl FramePacer {
    fn new(is_remote: bool, now: Instant) -> Self {
        let last_frame = now.checked_sub(SHORTEST_FRAME).unwrap_or(now);
        Self { is_remote, stale: Some(RedrawCause::User), unshown: 0, last_frame, paid_until: now }
    }

    /// `None` while there is nothing to draw, or the terminal is behind.
    fn next_frame(&self) -> Option<Instant> {
        let cause = self.stale.filter(|cause| self.unshown < MOST_UNSHOWN[*cause as usize])?;
        let soonest = self.last_frame + SHORTEST_FRAME;
        Some(if cause == RedrawCause::User { soonest } else { soonest.max(self.paid_until) })
    }

    fn count_frame(&mut self, bytes: usize, now: Instant) {
        self.stale = None;
        self.last_frame = now;
        self.unshown += u32::from(bytes > 0);
        if self.is_remote && bytes > 0 {
            self.paid_until = now + Duration::from_secs_f64((bytes + PACKET_BYTES) as f64 / REMOTE_BYTES_PER_SECOND);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Offers a frame of 3 kB every millisecond for ten seconds, and counts the bytes that go out.
    fn bytes_sent(pacer: &mut FramePacer, cause: RedrawCause, are_shown: bool) -> usize {
        let start = pacer.last_frame;
        let mut sent = 0;
        for now in (0..10_000).map(|millis| start + Duration::from_millis(millis)) {
            pacer.stale = Some(cause);
            if pacer.next_frame().is_some_and(|due| due <= now) {
                pacer.count_frame(3000, now);
                pacer.unshown -= u32::from(are_shown);
                sent += 3000;
            }
        }
        sent
    }

    #[test]
    fn motion_keeps_within_its_allowance_over_ssh_only() {
        assert!((200_000..240_000).contains(&bytes_sent(
            &mut FramePacer::new(true, Instant::now()),
            RedrawCause::Time,
            true
        )));
        assert!(bytes_sent(&mut FramePacer::new(false, Instant::now()), RedrawCause::Time, true) > 3_000_000);
    }

    #[test]
    fn a_stalled_link_gets_no_more_motion_but_still_room_for_keys() {
        let mut pacer = FramePacer::new(true, Instant::now());
        assert_eq!(bytes_sent(&mut pacer, RedrawCause::Time, false), 6000);
        assert_eq!(bytes_sent(&mut pacer, RedrawCause::User, false), 6000);
    }
}
