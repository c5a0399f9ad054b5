//! The engine as the audio thread holds it. It outlives every stream, so a song plays on across devices.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, TryLockError};
use std::time::Duration;

use super::callback_time::CallbackTime;
use super::counters::Counters;
use super::input::{Capture, LiveReader, PlayedBar};
use super::midi::MidiBridge;
use super::transport::{SharedTransport, TransportSync};
use super::worker_threads::WorkerThreads;
use crate::engine::{Engine, EngineFailure, Frame, Workers};

/// The most frames rendered at once. A longer buffer is filled in pieces.
const CHUNK: usize = 512;
/// Over half a second at 48 kHz.
const TAP_FRAMES: usize = 1 << 15;

struct LoadedEngine {
    engine: Engine,
    /// They stay when another song's engine takes over.
    workers: Option<Workers>,
    gain: f32,
    tap: rtrb::Producer<Frame>,
    bridge: Option<MidiBridge>,
    live_input: LiveReader,
    transport: TransportSync,
}

/// What the audio thread shares with the rest.
#[derive(Default)]
pub(super) struct EngineSlot {
    /// Only ever tried, so that the audio thread neither waits for it nor has a sleeper to wake when it lets go.
    loaded: Mutex<Option<LoadedEngine>>,
    /// That of the one [`EngineAccess`] that may play. A stream on a hung server can outlive its replacement.
    generation: AtomicU64,
    /// Milliseconds of the closing fade, or 0 before it.
    fade_millis: AtomicU32,
    has_worker_panicked: AtomicBool,
    has_worker_stalled: AtomicBool,
    pub workers: WorkerThreads,
    tapped: AtomicBool,
    tap: Mutex<Option<rtrb::Consumer<Frame>>>,
    rate: AtomicU32,
    pub counters: Counters,
    pub capture: Arc<Capture>,
    transport: SharedTransport,
}

impl EngineSlot {
    pub fn new(transport: SharedTransport, workers: usize) -> Self {
        Self { transport, workers: WorkerThreads::new(workers), ..Self::default() }
    }

    /// With no `bridge`, it takes that of the last engine.
    pub fn load(&self, engine: Engine, bridge: Option<MidiBridge>) {
        let (tap, reader) = rtrb::RingBuffer::new(TAP_FRAMES);
        *self.tap.lock().unwrap_or_else(PoisonError::into_inner) = Some(reader);
        self.rate.store(engine.rate(), Relaxed);
        let (live_input, workers) = (LiveReader::new(engine.rate()), self.workers.start(engine.rate()));
        let mut guard = self.between_buffers();
        let mut bridge = bridge.or_else(|| guard.as_mut()?.bridge.take());
        bridge.iter_mut().for_each(MidiBridge::start_afresh);
        let transport = TransportSync::default();
        let old = guard.replace(LoadedEngine { engine, workers, gain: 1.0, tap, bridge, live_input, transport });
        self.has_worker_panicked.store(false, Relaxed);
        self.has_worker_stalled.store(false, Relaxed);
        // In this order, so that the audio thread does not wait for the freeing.
        drop((guard, old));
        self.loaded.clear_poison();
    }

    fn between_buffers(&self) -> MutexGuard<'_, Option<LoadedEngine>> {
        loop {
            match self.loaded.try_lock() {
                Ok(guard) => return guard,
                Err(TryLockError::Poisoned(poisoned)) => return poisoned.into_inner(),
                Err(TryLockError::WouldBlock) => std::thread::yield_now(),
            }
        }
    }

    pub fn failure(&self) -> Option<EngineFailure> {
        if self.loaded.is_poisoned() || self.has_worker_panicked.load(Relaxed) {
            return Some(EngineFailure::Panicked);
        }
        self.has_worker_stalled.load(Relaxed).then_some(EngineFailure::Stalled)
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
pub(super) struct EngineAccess {
    shared: Arc<EngineSlot>,
    generation: u64,
    pub rate: u32,
}

impl EngineAccess {
    /// It stays silent until [`EngineAccess::take_over`].
    pub fn next(shared: &Arc<EngineSlot>, rate: u32) -> Self {
        static GENERATIONS: AtomicU64 = AtomicU64::new(1);
        Self { shared: Arc::clone(shared), generation: GENERATIONS.fetch_add(1, Relaxed), rate }
    }

    pub fn take_over(&self) {
        self.shared.generation.store(self.generation, Relaxed);
        self.shared.counters.errors.store(0, Relaxed);
        self.shared.counters.thread.store(0, Relaxed);
        self.shared.counters.is_invalid.store(false, Relaxed);
    }

    /// The counters, while this stream has the engine.
    pub fn counters(&self) -> Option<&Counters> {
        (self.shared.generation.load(Relaxed) == self.generation).then_some(&self.shared.counters)
    }

    pub fn time_of(&self, frames: usize) -> Duration {
        Duration::from_secs_f64(frames as f64 / f64::from(self.rate))
    }

    /// Gives `take` the next `frames` frames in pieces, each with its offset. With no engine at this rate it gives none.
    /// Returns how many frames are missing at the end because a worker is late.
    pub fn pull(&self, frames: usize, timing: CallbackTime, take: impl FnMut(usize, &[Frame])) -> usize {
        let Some(Ok(mut guard)) = self.counters().map(|_| self.shared.loaded.try_lock()) else { return 0 };
        let Some(loaded) = guard.as_mut().filter(|loaded| loaded.engine.rate() == self.rate) else { return 0 };
        let is_ready = loaded.workers.as_mut().is_none_or(|workers| {
            workers.begin_buffer(self.time_of(frames));
            loaded.engine.finish_late_block(workers)
        });
        let made = if is_ready { self.render(loaded, frames, timing, take) } else { 0 };
        if let Some(workers) = &mut loaded.workers {
            self.shared.counters.workers.store(workers.end_buffer(), Relaxed);
            match workers.failure() {
                Some(EngineFailure::Panicked) => self.shared.has_worker_panicked.store(true, Relaxed),
                Some(EngineFailure::Stalled) => self.shared.has_worker_stalled.store(true, Relaxed),
                None => {}
            }
        }
        frames - made
    }

    /// Returns how many frames it has made.
    fn render(
        &self,
        loaded: &mut LoadedEngine,
        frames: usize,
        timing: CallbackTime,
        mut take: impl FnMut(usize, &[Frame]),
    ) -> usize {
        let fade_millis = self.shared.fade_millis.load(Relaxed);
        let mut chunk = [[0.0; 2]; CHUNK];
        loaded.bridge.iter_mut().for_each(|bridge| bridge.deliver(&mut loaded.engine, frames, timing));
        let (capture, rate, first) = (&*self.shared.capture, f64::from(self.rate), loaded.engine.now());
        let now = capture.real_time(timing.now);
        let output_time = capture.alignment.add_output(frames as f64 / rate, now + timing.latency.as_secs_f64());
        loaded.live_input.prepare(capture, now, output_time, frames);
        loaded.transport.before_buffer(&self.shared.transport, &mut loaded.engine, frames, timing);
        let (mut made, mut is_late) = (0, false);
        while made < frames && !is_late {
            let wanted = &mut chunk[..CHUNK.min(frames - made)];
            let read_input = |block: &mut _| loaded.live_input.read(capture, block);
            let filled = loaded.engine.render_live(wanted, read_input, loaded.workers.as_mut());
            is_late = filled < wanted.len();
            let chunk = &mut wanted[..filled];
            if fade_millis > 0 {
                loaded.fade(chunk, 1000.0 / (fade_millis as f32 * self.rate as f32));
            }
            if self.shared.tapped.load(Relaxed) {
                // A full ring means that its reader is late, which is no reason to hold up the device.
                chunk.iter().try_for_each(|frame| loaded.tap.push(*frame)).ok();
            }
            take(made, chunk);
            made += filled;
        }
        let bar = loaded.engine.take_bar();
        loaded.transport.after_buffer(&self.shared.transport, &loaded.engine, bar.map(|bar| bar.frame));
        if let Some(bar) = bar {
            let time = output_time + (bar.frame as f64 - first as f64) / rate;
            capture.alignment.add_bar(PlayedBar { time, beats: bar.beats });
        }
        loaded.bridge.iter_mut().for_each(|bridge| bridge.collect(&mut loaded.engine, timing));
        made
    }
}

impl LoadedEngine {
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
pub struct OutputTap(pub(super) Arc<EngineSlot>);

impl OutputTap {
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
