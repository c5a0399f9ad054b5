//! The audio thread's end of MIDI: turns the times of messages into the engine's frames, and back.
//!
//! Callbacks come unevenly, so their times say little. Frames are instead laid on a straight line through time, one
//! that no callback of the last seconds has been ahead of. A message placed by it is never late, and always equally so.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use rtrb::{Consumer, Producer, RingBuffer};

use super::bell::Bell;
use super::envelope::Envelope;
use crate::engine::Engine;
use crate::engine::midi::{Incoming, Outgoing, PortId};

const RING: usize = 4096;
/// For a message to get from its system to the ring, or the other way.
const MARGIN_SECONDS: f64 = 0.001;
const MEMORY_SECONDS: f64 = 2.0;
/// A longer wait between callbacks is a rest or another device, after which the line starts afresh.
const LONGEST_PAUSE_SECONDS: f64 = 0.25;
/// A message that has waited longer is no longer music. Only what ends a note is then passed on.
pub const STALE: Duration = Duration::from_millis(500);

/// What is known of the callback that is running.
#[derive(Clone, Copy)]
pub struct Moment {
    pub now: Instant,
    /// Until its first frame is heard.
    pub latency: Duration,
    /// Whether it is one cycle of JACK.
    pub is_jack: bool,
}

#[derive(Clone, Copy)]
pub struct Arrival {
    pub at: Instant,
    /// Within its JACK cycle.
    pub frame: Option<u32>,
    pub incoming: Incoming,
}

#[derive(Clone, Copy)]
pub struct Departure {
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
pub struct Inlet {
    ring: Producer<Arrival>,
    /// A port whose notes must be released, since the ring had no room for one of their ends.
    owed: Option<PortId>,
    bell: Bell,
}

/// A back end's side of the cable.
pub struct End {
    pub inlet: Arc<Mutex<Inlet>>,
    pub outlet: Consumer<Departure>,
    /// Whether JACK runs the back end straight after the sound in each cycle, so that the two can count in its frames.
    #[cfg_attr(not(target_os = "linux"), expect(dead_code, reason = "only JACK has cycles"))]
    pub is_in_step: Arc<AtomicBool>,
}

/// JACK's, then the system's.
pub type Ends = [End; 2];

struct Strand {
    arrivals: Consumer<Arrival>,
    departures: Producer<Departure>,
    is_in_step: Arc<AtomicBool>,
    /// The engine's frame of the last arrival. The line may move, but messages keep their order.
    last_frame: u64,
    /// Whether the end of a note may have been lost on its way out.
    owes_release: bool,
}

/// Times are seconds since `origin`. A frame's lead is its place in the engine's own time, less the real time.
#[derive(Clone, Copy)]
struct Line {
    /// The greatest lead at a callback's end, and the negative of the least at a callback's start.
    ahead: Envelope,
    behind: Envelope,
    least_lead: f64,
    /// The mean lead of a frame as it is heard.
    heard_lead: f64,
    callbacks: f64,
    expected: f64,
}

pub struct Cable {
    strands: [Strand; 2],
    origin: Instant,
    line: Line,
    /// The engine's frame at the start of this callback.
    first_frame: u64,
}

impl Inlet {
    pub fn put(&mut self, arrival: Arrival) {
        self.settle(arrival.at);
        self.bell.ring();
        if let (Err(_), Incoming::Midi(port, _) | Incoming::Unplugged(port)) =
            (self.ring.push(arrival), arrival.incoming)
        {
            self.owed = self.owed.or(Some(port).filter(|_| arrival.incoming.ends_something()));
        }
    }

    pub fn unplug(&mut self, port: PortId) {
        self.put(Arrival { at: Instant::now(), frame: None, incoming: Incoming::Unplugged(port) });
    }

    /// Makes up for what was lost, once there is room.
    pub fn settle(&mut self, at: Instant) {
        self.owed
            .take_if(|port| self.ring.push(Arrival { at, frame: None, incoming: Incoming::Unplugged(*port) }).is_ok());
    }
}

impl Line {
    const UNKNOWN: Self = Self {
        ahead: Envelope::new(MEMORY_SECONDS),
        behind: Envelope::new(MEMORY_SECONDS),
        least_lead: 0.0,
        heard_lead: 0.0,
        callbacks: 0.0,
        expected: 0.0,
    };
}

impl Cable {
    pub(super) fn new(bell: &Bell) -> (Self, Ends) {
        let [first, second] = [(); 2].map(|()| {
            let (incoming, outgoing, is_in_step) = (RingBuffer::new(RING), RingBuffer::new(RING), Arc::default());
            let inlet = Arc::new(Mutex::new(Inlet { ring: incoming.0, owed: None, bell: bell.clone() }));
            let end = End { inlet, outlet: outgoing.1, is_in_step: Arc::clone(&is_in_step) };
            (
                Strand { arrivals: incoming.1, departures: outgoing.0, is_in_step, last_frame: 0, owes_release: false },
                end,
            )
        });
        let cable = Self { strands: [first.0, second.0], origin: Instant::now(), line: Line::UNKNOWN, first_frame: 0 };
        (cable, [first.1, second.1])
    }

    /// For another engine, which knows nothing of the notes that the last one started.
    pub(in crate::devices) fn start_afresh(&mut self) {
        self.line = Line::UNKNOWN;
        self.strands.iter_mut().for_each(|strand| (strand.last_frame, strand.owes_release) = (0, true));
    }

    /// Gives the engine what has come in, before it makes so many frames.
    pub(in crate::devices) fn deliver(&mut self, engine: &mut Engine, frames: usize, moment: Moment) {
        let (rate, first, now) = (f64::from(engine.rate()), engine.now(), self.seconds(moment.now));
        self.first_frame = first;
        let (lead, length) = (first as f64 / rate - now, frames as f64 / rate);
        if now > self.line.expected + LONGEST_PAUSE_SECONDS {
            self.line = Line::UNKNOWN;
        }
        let line = &mut self.line;
        let greatest_lead = line.ahead.add(now, lead + length) + MARGIN_SECONDS;
        line.least_lead = -line.behind.add(now, -lead) - MARGIN_SECONDS;
        line.callbacks = (line.callbacks + 1.0).min(MEMORY_SECONDS / length).max(1.0);
        line.heard_lead += (lead - moment.latency.as_secs_f64() - line.heard_lead) / line.callbacks;
        line.expected = now + length;

        let (origin, mut latest) = (self.origin, first);
        for strand in &mut self.strands {
            let is_in_step = moment.is_jack && strand.is_in_step.load(Relaxed);
            while let Ok(Arrival { at, frame, incoming }) = strand.arrivals.pop() {
                if moment.now.saturating_duration_since(at) > STALE && !incoming.ends_something() {
                    continue;
                }
                let due = match (incoming, frame.filter(|_| is_in_step)) {
                    // It comes by the system's strand, and must follow all that its port sent by JACK's.
                    (Incoming::Unplugged(_), _) => latest,
                    (_, Some(frame)) => first + u64::from(frame),
                    _ => ((at.saturating_duration_since(origin).as_secs_f64() + greatest_lead) * rate) as u64,
                };
                strand.last_frame = strand.last_frame.max(due).max(first);
                engine.receive((strand.last_frame - first) as usize, incoming);
            }
            latest = latest.max(strand.last_frame);
        }
    }

    /// Sends off what goes with the frames that the engine has just made.
    pub(in crate::devices) fn collect(&mut self, engine: &mut Engine, moment: Moment) {
        let release = Departure { heard: moment.now, made: moment.now, frame: None, outgoing: None };
        for strand in &mut self.strands {
            strand.owes_release = strand.owes_release && strand.departures.push(release).is_err();
        }
        while let Some((frame, outgoing)) = engine.take_outgoing() {
            let time = |lead: f64| {
                self.origin + Duration::from_secs_f64((frame as f64 / f64::from(engine.rate()) - lead).max(0.0))
            };
            let (heard, made) = (time(self.line.heard_lead), time(self.line.least_lead));
            for strand in &mut self.strands {
                let is_in_step = moment.is_jack && strand.is_in_step.load(Relaxed);
                let frame = is_in_step.then(|| frame.saturating_sub(self.first_frame) as u32);
                let is_lost =
                    strand.departures.push(Departure { heard, made, frame, outgoing: Some(outgoing) }).is_err();
                strand.owes_release |= is_lost && outgoing.message.ends_something();
            }
        }
    }

    fn seconds(&self, time: Instant) -> f64 {
        time.saturating_duration_since(self.origin).as_secs_f64()
    }
}
