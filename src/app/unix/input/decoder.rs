//! Puts sequences together across reads, and decides what an unfinished one was when no more comes.

use std::time::{Duration, Instant};

use super::sequence::{self, Parsed, Token};
use crate::app::terminal_input::TerminalInput;
use crate::editor::Event;

const PASTE_END: &[u8] = b"\x1b[201~";
/// More than any grid that can be pasted. A longer paste is dropped whole.
const LONGEST_PASTE: usize = 32 << 20;
/// For this long after a sequence's start was given up on, its rest is still known for what it is.
const LATE_LIMIT: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(super) struct Decoder {
    /// The start of a sequence, or the text of a paste.
    pending: Vec<u8>,
    deadline: Option<Instant>,
    last_read: Option<Instant>,
    /// The start that was last given up on, until the next read.
    expired: Vec<u8>,
    /// Whether the start of `pending` has already acted as a key of its own.
    is_late: bool,
    paste: Option<Paste>,
    is_putty: bool,
}

#[derive(Default)]
struct Paste {
    /// The bytes of `pending` in which its end does not begin.
    searched: usize,
    is_too_long: bool,
}

impl Decoder {
    /// When [`Decoder::expire`] is due, if nothing more has been read by then.
    pub fn deadline(&self) -> Option<Instant> {
        self.deadline
    }

    pub fn feed(&mut self, bytes: &[u8], now: Instant) -> Vec<TerminalInput> {
        let mut heard = self.expire(now);
        let is_after_silence = self.last_read.replace(now).is_none_or(|last| now - last > LATE_LIMIT);
        let expired = std::mem::take(&mut self.expired);
        if !is_after_silence && self.pending.is_empty() && sequence::continues(&expired, bytes) {
            (self.pending, self.is_late) = (expired, true);
        }
        // A paste that never ends would swallow every key, so Esc, Ctrl+C or Ctrl+Q after a silence gives it up.
        if is_after_silence && matches!(bytes, [0x1b | 0x03 | 0x11]) && self.paste.take().is_some() {
            self.pending.clear();
        }
        self.pending.extend(bytes);
        self.decode(now, false, &mut heard);
        heard
    }

    pub fn expire(&mut self, now: Instant) -> Vec<TerminalInput> {
        let mut heard = Vec::new();
        if self.deadline.is_some_and(|deadline| deadline <= now) {
            self.expired = self.pending.clone();
            self.decode(now, true, &mut heard);
        }
        heard
    }

    fn decode(&mut self, now: Instant, is_overdue: bool, heard: &mut Vec<TerminalInput>) {
        self.deadline = None;
        let mut start = 0;
        loop {
            if self.paste.is_some() {
                self.pending.drain(..std::mem::take(&mut start));
                match self.take_paste() {
                    Some(text) => heard.extend(text.map(Event::Paste).map(TerminalInput::Input)),
                    None => return,
                }
            }
            if start == self.pending.len() {
                break;
            }
            let (token, length) = match sequence::parse(&self.pending[start..], self.is_putty) {
                Parsed::Whole(token, length) => (token, length),
                Parsed::Ambiguous { otherwise, .. } if is_overdue => otherwise,
                Parsed::Ambiguous { timeout, .. } => {
                    self.deadline = Some(now + timeout);
                    break;
                }
                Parsed::Unfinished => break,
            };
            start += length;
            heard.extend(self.interpret(token));
        }
        self.pending.drain(..start);
    }

    fn interpret(&mut self, token: Token) -> Option<TerminalInput> {
        let is_late = std::mem::take(&mut self.is_late);
        match token {
            // Its Esc may have closed the prompt that this key was meant for.
            Token::Key(Some(Event::Key(_) | Event::Repeat(_))) if is_late => None,
            Token::Key(event) => event.map(TerminalInput::Input),
            Token::Report(report) => report,
            Token::Attributes { is_vt102 } => {
                self.is_putty = is_vt102;
                Some(TerminalInput::Answer)
            }
            Token::PasteStart => {
                self.paste = Some(Paste::default());
                None
            }
        }
    }

    /// `None` until the paste has ended; then its text, unless that is too long.
    fn take_paste(&mut self) -> Option<Option<String>> {
        let paste = self.paste.as_mut()?;
        let found = self.pending[paste.searched..].windows(PASTE_END.len()).position(|bytes| bytes == PASTE_END);
        let Some(end) = found.map(|offset| paste.searched + offset) else {
            paste.searched = self.pending.len().saturating_sub(PASTE_END.len() - 1);
            if paste.searched > LONGEST_PASTE {
                self.pending.drain(..std::mem::take(&mut paste.searched));
                paste.is_too_long = true;
            }
            return None;
        };
        let text = (!paste.is_too_long).then(|| String::from_utf8_lossy(&self.pending[..end]).into_owned());
        self.pending = self.pending.split_off(end + PASTE_END.len());
        self.paste = None;
        Some(text)
    }
}
