//! Events that wait for their frame, in memory that is set aside beforehand.

use std::collections::VecDeque;

const ROOM: usize = 8192;
/// The last of the room is kept for events that must not be lost.
const RESERVE: usize = 2048;

pub struct EventQueue<T> {
    /// By frame, and within a frame as they came.
    events: VecDeque<(u64, T)>,
}

impl<T> EventQueue<T> {
    pub fn new() -> Self {
        Self { events: VecDeque::with_capacity(ROOM) }
    }

    /// Tells whether there was room.
    pub fn add(&mut self, frame: u64, event: T, is_vital: bool) -> bool {
        let has_room = self.events.len() < if is_vital { ROOM } else { ROOM - RESERVE };
        if has_room {
            self.events.insert(self.events.partition_point(|(other, _)| *other <= frame), (frame, event));
        }
        has_room
    }

    pub fn take_before(&mut self, end: u64) -> Option<(u64, T)> {
        self.events.pop_front_if(|(frame, _)| *frame < end)
    }

    pub fn events(&self) -> impl Iterator<Item = &T> {
        self.events.iter().map(|(_, event)| event)
    }

    pub fn clear(&mut self) {
        self.events.clear();
    }

    pub fn is_empty(&self) -> bool {
        self.events.is_empty()
    }
}
