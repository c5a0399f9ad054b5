//! Notices an instance that has stopped answering. Every key is the instance's to act on, so the client would have none
//! to leave by.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::editor::Event;

/// Two seconds of the client's ticks.
const TICKS_FOR_A_PONG: u32 = 8;
/// With Ctrl, the keys that people try on a program that hangs.
const LEAVING_LETTERS: [char; 3] = ['c', 'q', 'd'];

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Answering,
    Pinged {
        ticks: u32,
    },
    Frozen,
    Left,
}

#[derive(Default)]
pub(super) struct Watchdog(Mutex<State>);

impl Watchdog {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Keys that are pressed at a frozen screen are dropped, or they would all edit the song when it thaws.
    pub fn lets_pass(&self, event: &Event) -> bool {
        let mut state = self.state();
        if let (State::Frozen, Event::Key(key)) = (*state, event) {
            let chord = key.base.unwrap_or(key.chord);
            if chord.ctrl && chord.character().is_some_and(|letter| LEAVING_LETTERS.contains(&letter)) {
                *state = State::Left;
            }
        }
        !matches!(*state, State::Frozen | State::Left)
    }

    /// Returns whether a ping must be sent.
    pub fn start_waiting(&self) -> bool {
        let mut state = self.state();
        let is_due = *state == State::Answering;
        if is_due {
            *state = State::Pinged { ticks: 0 };
        }
        is_due
    }

    /// Returns whether the instance had been taken for frozen.
    pub fn count_pong(&self) -> bool {
        let mut state = self.state();
        *state != State::Left && std::mem::take(&mut *state) == State::Frozen
    }

    /// Returns whether the instance is now taken for frozen, and was not before.
    pub fn tick(&self) -> bool {
        let mut state = self.state();
        let State::Pinged { ticks } = *state else { return false };
        *state = if ticks + 1 < TICKS_FOR_A_PONG { State::Pinged { ticks: ticks + 1 } } else { State::Frozen };
        *state == State::Frozen
    }

    pub fn is_left(&self) -> bool {
        *self.state() == State::Left
    }
}

/// Takes the place of the screen's last line, whose keys no longer work.
pub(super) fn notice(height: u16) -> String {
    format!(
        "\x1b[{height};1H\x1b[0m\x1b[2K\x1b[7m Pintrack does not answer. Wait for it, or press Ctrl+C to leave. \x1b[0m"
    )
}
