//! Event lists that hold the plugin to what CLAP promises, as hosts built on the official helpers do.

use std::cell::Cell;

use clack_host::events::io::{InputEventBuffer, OutputEventBuffer, TryPushError};
use clack_host::prelude::*;

struct Input<'a> {
    events: &'a EventBuffer,
    /// A panic here would be caught before it reached the test.
    was_overrun: Cell<bool>,
}

struct Output<'a> {
    events: &'a mut EventBuffer,
    room: usize,
    /// The frames on which the next event may lie.
    frames: std::ops::Range<u32>,
    is_misplaced: bool,
}

/// Runs one call of so many frames, which may add `room` events to `received`.
#[track_caller]
pub fn with_events(
    (given, received): (&EventBuffer, &mut EventBuffer),
    frames: usize,
    room: usize,
    call: impl FnOnce(&InputEvents, &mut OutputEvents),
) {
    let input = Input { events: given, was_overrun: false.into() };
    let mut output = Output { events: received, room, frames: 0..frames.max(1) as u32, is_misplaced: false };
    call(&InputEvents::from_buffer(&input), &mut OutputEvents::from_buffer(&mut output));
    assert!(!input.was_overrun.get(), "the plugin asked for an event past the last");
    assert!(!output.is_misplaced, "the plugin sent an event out of order, or outside the block");
}

impl InputEventBuffer for Input<'_> {
    fn len(&self) -> u32 {
        InputEventBuffer::len(self.events)
    }

    fn get(&self, index: u32) -> Option<&UnknownEvent> {
        self.was_overrun.set(self.was_overrun.get() || index >= self.len());
        InputEventBuffer::get(self.events, index)
    }
}

impl OutputEventBuffer for Output<'_> {
    fn try_push(&mut self, event: &UnknownEvent) -> Result<(), TryPushError> {
        self.room = self.room.checked_sub(1).ok_or(TryPushError::new())?;
        self.is_misplaced |= !self.frames.contains(&event.header().time());
        self.frames.start = event.header().time();
        self.events.try_push(event)
    }
}

#[test]
#[should_panic(expected = "past the last")]
fn a_look_past_the_last_event_is_noticed() {
    with_events((&EventBuffer::new(), &mut EventBuffer::new()), 1, 0, |input, _| _ = input.get(0));
}
