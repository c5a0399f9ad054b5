//! The engine as the audio thread holds it. It outlives every stream, so a song plays on across devices.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, TryLockError};
use std::time::Duration;

use super::meter::Meter;
use super::midi::{Cable, Moment};
use crate::engine::{Engine, Frame};

/// The most frames rendered at once. A longer buffer is filled in pieces.
const CHUNK: usize = 512;
/// Over half a second at 48 kHz.
const TAP_FRAMES: usize = 1 << 15;

struct Player {
    engine: Engine,
    gain: f32,
    tap: rtrb::Producer<Frame>,
    cable: Option<Cable>,
}

/// What the audio thread shares with the rest.
#[derive(Default)]
pub(super) struct Shared {
    /// Only ever tried, so that the audio thread neither waits for it nor has a sleeper to wake when it lets go.
    player: Mutex<Option<Player>>,
    /// Counts the feeds handed out. Only the latest plays, since a stream on a hung server can outlive its turn.
    turn: AtomicU64,
    /// Milliseconds of the closing fade, or 0 before it.
    fade_millis: AtomicU32,
    tapped: AtomicBool,
    tap: Mutex<Option<rtrb::Consumer<Frame>>>,
    rate: AtomicU32,
    pub meter: Meter,
}

impl Shared {
    /// With no `cable`, it takes that of the last engine.
    pub fn load(&self, engine: Engine, cable: Option<Cable>) {
        let (tap, reader) = rtrb::RingBuffer::new(TAP_FRAMES);
        *self.tap.lock().unwrap_or_else(PoisonError::into_inner) = Some(reader);
        self.rate.store(engine.rate(), Relaxed);
        let mut slot = self.between_buffers();
        let mut cable = cable.or_else(|| slot.as_mut()?.cable.take());
        cable.iter_mut().for_each(Cable::start_afresh);
        let old = slot.replace(Player { engine, gain: 1.0, tap, cable });
        // In this order, so that the audio thread does not wait for the freeing.
        drop((slot, old));
        self.player.clear_poison();
    }

    fn between_buffers(&self) -> MutexGuard<'_, Option<Player>> {
        loop {
            match self.player.try_lock() {
                Ok(slot) => return slot,
                Err(TryLockError::Poisoned(poisoned)) => return poisoned.into_inner(),
                Err(TryLockError::WouldBlock) => std::thread::yield_now(),
            }
        }
    }

    /// Whether the engine panicked, and so plays no more.
    pub fn is_broken(&self) -> bool {
        self.player.is_poisoned()
    }

    /// The engine's rate.
    pub fn rate(&self) -> u32 {
        self.rate.load(Relaxed)
    }

    pub fn fade_out(&self, time: Duration) {
        self.fade_millis.store((time.as_millis() as u32).max(1), Relaxed);
    }
}

/// One stream's right to the engine.
#[derive(Clone)]
pub(super) struct Feed {
    shared: Arc<Shared>,
    turn: u64,
    pub rate: u32,
}

impl Feed {
    /// A feed that stays silent until [`Feed::take_over`].
    pub fn next(shared: &Arc<Shared>, rate: u32) -> Self {
        static TURNS: AtomicU64 = AtomicU64::new(1);
        Self { shared: Arc::clone(shared), turn: TURNS.fetch_add(1, Relaxed), rate }
    }

    pub fn take_over(&self) {
        self.shared.turn.store(self.turn, Relaxed);
        self.shared.meter.errors.store(0, Relaxed);
        self.shared.meter.thread.store(0, Relaxed);
        self.shared.meter.is_invalid.store(false, Relaxed);
    }

    /// The meter, while it is this feed's turn.
    pub fn meter(&self) -> Option<&Meter> {
        (self.shared.turn.load(Relaxed) == self.turn).then_some(&self.shared.meter)
    }

    pub fn time_of(&self, frames: usize) -> Duration {
        Duration::from_secs_f64(frames as f64 / f64::from(self.rate))
    }

    /// Gives `take` the next `frames` frames in pieces, each with its offset. With no engine at this rate it gives none.
    pub fn pull(&self, frames: usize, moment: Moment, mut take: impl FnMut(usize, &[Frame])) {
        let Some(Ok(mut slot)) = self.meter().map(|_| self.shared.player.try_lock()) else { return };
        let Some(player) = slot.as_mut().filter(|player| player.engine.rate() == self.rate) else { return };
        let fade_millis = self.shared.fade_millis.load(Relaxed);
        let mut chunk = [[0.0; 2]; CHUNK];
        player.cable.iter_mut().for_each(|cable| cable.deliver(&mut player.engine, frames, moment));
        for offset in (0..frames).step_by(CHUNK) {
            let chunk = &mut chunk[..CHUNK.min(frames - offset)];
            player.engine.render(chunk);
            if fade_millis > 0 {
                player.fade(chunk, 1000.0 / (fade_millis as f32 * self.rate as f32));
            }
            if self.shared.tapped.load(Relaxed) {
                // A full ring means that its reader is late, which is no reason to hold up the device.
                chunk.iter().try_for_each(|frame| player.tap.push(*frame)).ok();
            }
            take(offset, chunk);
        }
        player.cable.iter_mut().for_each(|cable| cable.collect(&mut player.engine, moment));
    }
}

impl Player {
    fn fade(&mut self, frames: &mut [Frame], step: f32) {
        for frame in frames {
            self.gain = (self.gain - step).max(0.0);
            // Squared, so that the level seems to fall evenly and not all at the end.
            *frame = frame.map(|sample| sample * self.gain * self.gain);
        }
    }
}

/// A copy of what the device is given, for one reader at a time.
#[derive(Clone)]
pub struct Tap(pub(super) Arc<Shared>);

impl Tap {
    pub fn set_open(&self, open: bool) {
        self.0.tapped.store(open, Relaxed);
        self.drain(&mut Vec::new());
    }

    /// Appends the frames played since the last call, and returns their rate.
    pub fn drain(&self, frames: &mut Vec<Frame>) -> u32 {
        let mut tap = self.0.tap.lock().unwrap_or_else(PoisonError::into_inner);
        frames.extend(std::iter::from_fn(|| tap.as_mut()?.pop().ok()));
        self.0.rate()
    }
}
