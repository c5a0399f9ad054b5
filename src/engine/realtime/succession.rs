//! What an engine holds of the next song's engine and of the last one's, and the rings by which they come and go.

use rtrb::{Consumer, Producer, RingBuffer};

/// A controller has one cue at a time, so no more than that and its withdrawal are ever on their way.
const RING: usize = 4;

/// The next song's engine, which takes over on the frame on which this song ends.
pub struct Cue<Engine> {
    pub engine: Box<Engine>,
    /// Whether it takes over from a song that is stopped, too.
    pub is_at_once: bool,
    /// Whether its song then plays.
    pub plays: bool,
}

/// A cue or its withdrawal, which holds once the engine has done so many commands.
type CueOrder<Engine> = (u64, Option<Cue<Engine>>);

/// The last song's engine, while its tails ring.
pub struct Predecessor<Engine> {
    pub engine: Box<Engine>,
    /// The frames until it begins to fade, and the frames that the fade takes.
    pub hold: u32,
    pub fade: u32,
    /// At 0 it is over, and waits to be sent back.
    pub gain: f32,
}

pub struct Succession<Engine> {
    orders: Consumer<CueOrder<Engine>>,
    finished: Producer<Box<Engine>>,
    pub cue: Option<Cue<Engine>>,
    pub predecessor: Option<Predecessor<Engine>>,
    /// As of the last block, since a song that has ended follows no clock.
    pub was_clock_driven: bool,
    /// Whether another engine has taken over from this one, which then takes no more commands.
    pub has_handed_over: bool,
}

/// The controller's side.
pub struct SuccessionEnd<Engine> {
    orders: Producer<CueOrder<Engine>>,
    finished: Consumer<Box<Engine>>,
}

pub fn succession<Engine>() -> (Succession<Engine>, SuccessionEnd<Engine>) {
    let (orders, finished) = (RingBuffer::new(RING), RingBuffer::new(RING));
    let succession = Succession {
        orders: orders.1,
        finished: finished.0,
        cue: None,
        predecessor: None,
        was_clock_driven: false,
        has_handed_over: false,
    };
    (succession, SuccessionEnd { orders: orders.0, finished: finished.1 })
}

impl<Engine> Succession<Engine> {
    pub fn take_orders(&mut self, commands_done: u64) {
        while self.orders.peek().is_ok_and(|(after, _)| *after <= commands_done)
            && self.can_send_back()
            && let Ok((_, cue)) = self.orders.pop()
        {
            std::mem::replace(&mut self.cue, cue).into_iter().for_each(|old| self.send_back(old.engine));
        }
    }

    /// Nobody reads the ring of an engine that has handed over.
    pub fn can_send_back(&self) -> bool {
        !self.has_handed_over && !self.finished.is_full()
    }

    pub fn send_back(&mut self, engine: Box<Engine>) {
        let pushed = self.finished.push(engine);
        debug_assert!(pushed.is_ok(), "there was room");
    }
}

impl<Engine> SuccessionEnd<Engine> {
    pub fn order(&mut self, after_commands: u64, cue: Option<Cue<Engine>>) {
        let pushed = self.orders.push((after_commands, cue));
        debug_assert!(pushed.is_ok(), "there is one cue at a time");
    }

    /// Whether the engine has taken every order.
    pub fn is_obeyed(&self) -> bool {
        self.orders.slots() == RING
    }

    pub fn free_finished(&mut self) {
        while self.finished.pop().is_ok() {}
    }
}
