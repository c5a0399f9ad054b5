//! The audio thread's end of MIDI: turns the times of messages into the engine's frames, and back.
//!
//! Callbacks come unevenly, so their times say little. Frames are instead laid on a straight line through time, one
//! that no callback of the last seconds has been ahead of. A message placed by it is never late, and always equally so.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use rtrb::{Consumer, Producer, RingBuffer};

use super::bound::{BoundMessages, Diverter, Recipient};
use super::notifier::Notifier;
use super::running_max::RunningMax;
use crate::devices::callback_time::CallbackTime;
use crate::engine::Engine;
use crate::engine::midi::{Incoming, Outgoing, PortId};

const RING: usize = 4096;
/// For a message to get from its system to the ring, or the other way.
const MARGIN_SECONDS: f64 = 0.001;
const MEMORY_SECONDS: f64 = 2.0;
/// A longer wait between callbacks is an idle time or another device, after which the line starts afresh.
const LONGEST_PAUSE_SECONDS: f64 = 0.25;
/// A message that has waited longer is no longer music. Only what ends a note is then passed on.
pub const STALE: Duration = Duration::from_millis(500);

#[derive(Clone, Copy)]
pub struct TimedInput {
    pub at: Instant,
    /// Within its JACK cycle.
    pub frame: Option<u32>,
    pub incoming: Incoming,
}

#[derive(Clone, Copy)]
pub struct TimedOutput {
    /// When its sound is heard, and by when it has surely been made.
    pub heard: Instant,
    pub made: Instant,
    /// Within this very JACK cycle.
    #[cfg_attr(not(target_os = "linux"), expect(dead_code, reason = "only JACK sends on a frame"))]
    pub frame: Option<u32>,
    /// `None` ends all that has been started.
    pub outgoing: Option<Outgoing>,
}

/// Where a back end puts what comes in.
pub struct InputQueue {
    ring: Producer<TimedInput>,
    /// A port whose notes must be released, since the ring had no room for one of their ends.
    owed: Option<PortId>,
    notifier: Notifier,
    diverter: Option<Diverter>,
}

/// A back end's side of the bridge.
pub struct BackendQueues {
    pub input_queue: Arc<Mutex<InputQueue>>,
    pub output_queue: Consumer<TimedOutput>,
    /// Whether JACK runs the back end straight after the sound in each cycle, so that the two can count in its frames.
    #[cfg_attr(not(target_os = "linux"), expect(dead_code, reason = "only JACK has cycles"))]
    pub is_in_step: Arc<AtomicBool>,
}

/// JACK's, then the system's.
pub type AllBackendQueues = [BackendQueues; 2];

struct EngineQueues {
    inputs: Consumer<TimedInput>,
    outputs: Producer<TimedOutput>,
    is_in_step: Arc<AtomicBool>,
    /// The engine's frame of the last input. The line may move, but messages keep their order.
    last_frame: u64,
    /// Whether the end of a note may have been lost on its way out.
    owes_release: bool,
}

/// Times are seconds since `origin`. A frame's lead is its place in the engine's own time, less the real time.
#[derive(Clone, Copy)]
struct ClockFit {
    /// The greatest lead at a callback's end, and the negative of the least at a callback's start.
    ahead: RunningMax,
    behind: RunningMax,
    least_lead: f64,
    /// The mean lead of a frame as it is heard.
    heard_lead: f64,
    callbacks: f64,
    expected: f64,
}

pub struct MidiBridge {
    queues: [EngineQueues; 2],
    origin: Instant,
    fit: ClockFit,
    /// The engine's frame at the start of this callback.
    first_frame: u64,
}

impl InputQueue {
    pub fn put(&mut self, timed_input: TimedInput) {
        self.retry_release(timed_input.at);
        let recipient = self.diverter.as_mut().map_or(Recipient::Engine, |it| it.divert(timed_input.incoming));
        self.notifier.notify(recipient != Recipient::Engine);
        if recipient == Recipient::Binding {
            return;
        }
        if let (Err(_), Incoming::Midi(port, _) | Incoming::Unplugged(port)) =
            (self.ring.push(timed_input), timed_input.incoming)
        {
            self.owed = self.owed.or(Some(port).filter(|_| timed_input.incoming.ends_something()));
        }
    }

    pub fn release_port(&mut self, port: PortId) {
        self.put(TimedInput { at: Instant::now(), frame: None, incoming: Incoming::Unplugged(port) });
    }

    /// Makes up for what was lost, once there is room.
    pub fn retry_release(&mut self, at: Instant) {
        self.owed.take_if(|port| {
            self.ring.push(TimedInput { at, frame: None, incoming: Incoming::Unplugged(*port) }).is_ok()
        });
    }
}

/// Has each back end put aside the messages that are bound to commands.
pub fn divert_bound(queues: &AllBackendQueues) -> BoundMessages {
    let mut bound = BoundMessages::default();
    for BackendQueues { input_queue, .. } in queues {
        input_queue.lock().unwrap_or_else(PoisonError::into_inner).diverter = Some(bound.add_diverter());
    }
    bound
}

impl ClockFit {
    const UNKNOWN: Self = Self {
        ahead: RunningMax::new(MEMORY_SECONDS),
        behind: RunningMax::new(MEMORY_SECONDS),
        least_lead: 0.0,
        heard_lead: 0.0,
        callbacks: 0.0,
        expected: 0.0,
    };
}

impl MidiBridge {
    pub(super) fn new(notifier: &Notifier) -> (Self, AllBackendQueues) {
        let [first, second] = [(); 2].map(|()| {
            let (incoming, outgoing, is_in_step) = (RingBuffer::new(RING), RingBuffer::new(RING), Arc::default());
            let input_queue = Arc::new(Mutex::new(InputQueue {
                ring: incoming.0,
                owed: None,
                notifier: notifier.clone(),
                diverter: None,
            }));
            let backend_queues =
                BackendQueues { input_queue, output_queue: outgoing.1, is_in_step: Arc::clone(&is_in_step) };
            (
                EngineQueues {
                    inputs: incoming.1,
                    outputs: outgoing.0,
                    is_in_step,
                    last_frame: 0,
                    owes_release: false,
                },
                backend_queues,
            )
        });
        let bridge =
            Self { queues: [first.0, second.0], origin: Instant::now(), fit: ClockFit::UNKNOWN, first_frame: 0 };
        (bridge, [first.1, second.1])
    }

    /// For another engine, which knows nothing of the notes that the last one started.
    pub(in crate::devices) fn start_afresh(&mut self) {
        self.fit = ClockFit::UNKNOWN;
        self.queues.iter_mut().for_each(|side| (side.last_frame, side.owes_release) = (0, true));
    }

    /// Gives the engine what has come in, before it makes so many frames.
    pub(in crate::devices) fn deliver(&mut self, engine: &mut Engine, frames: usize, timing: CallbackTime) {
        let (rate, first, now) = (f64::from(engine.rate()), engine.now(), self.seconds(timing.now));
        self.first_frame = first;
        let (lead, length) = (first as f64 / rate - now, frames as f64 / rate);
        if now > self.fit.expected + LONGEST_PAUSE_SECONDS {
            self.fit = ClockFit::UNKNOWN;
        }
        let fit = &mut self.fit;
        let greatest_lead = fit.ahead.add(now, lead + length) + MARGIN_SECONDS;
        fit.least_lead = -fit.behind.add(now, -lead) - MARGIN_SECONDS;
        fit.callbacks = (fit.callbacks + 1.0).min(MEMORY_SECONDS / length).max(1.0);
        fit.heard_lead += (lead - timing.latency.as_secs_f64() - fit.heard_lead) / fit.callbacks;
        fit.expected = now + length;

        let (origin, mut latest) = (self.origin, first);
        for side in &mut self.queues {
            let is_in_step = timing.is_jack && side.is_in_step.load(Relaxed);
            while let Ok(TimedInput { at, frame, incoming }) = side.inputs.pop() {
                if timing.now.saturating_duration_since(at) > STALE && !incoming.ends_something() {
                    continue;
                }
                let due = match (incoming, frame.filter(|_| is_in_step)) {
                    // It comes by the system's queue, and must follow all that its port sent by JACK's.
                    (Incoming::Unplugged(_), _) => latest,
                    (_, Some(frame)) => first + u64::from(frame),
                    _ => ((at.saturating_duration_since(origin).as_secs_f64() + greatest_lead) * rate) as u64,
                };
                side.last_frame = side.last_frame.max(due).max(first);
                engine.receive((side.last_frame - first) as usize, incoming);
            }
            latest = latest.max(side.last_frame);
        }
    }

    /// Sends off what goes with the frames that the engine has just made.
    pub(in crate::devices) fn collect(&mut self, engine: &mut Engine, timing: CallbackTime) {
        let release = TimedOutput { heard: timing.now, made: timing.now, frame: None, outgoing: None };
        for side in &mut self.queues {
            side.owes_release = side.owes_release && side.outputs.push(release).is_err();
        }
        while let Some((frame, outgoing)) = engine.take_outgoing() {
            let time = |lead: f64| {
                self.origin + Duration::from_secs_f64((frame as f64 / f64::from(engine.rate()) - lead).max(0.0))
            };
            let (heard, made) = (time(self.fit.heard_lead), time(self.fit.least_lead));
            for side in &mut self.queues {
                let is_in_step = timing.is_jack && side.is_in_step.load(Relaxed);
                let frame = is_in_step.then(|| frame.saturating_sub(self.first_frame) as u32);
                let is_lost = side.outputs.push(TimedOutput { heard, made, frame, outgoing: Some(outgoing) }).is_err();
                side.owes_release |= is_lost && outgoing.message.ends_something();
            }
        }
    }

    fn seconds(&self, time: Instant) -> f64 {
        time.saturating_duration_since(self.origin).as_secs_f64()
    }
}
