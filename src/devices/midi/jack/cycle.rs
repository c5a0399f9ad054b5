//! What the MIDI client does in each JACK cycle. Like the audio thread, it never allocates, frees, waits or does I/O.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use jack::{Client, Control, MidiIn, MidiOut, MidiWriter, Port, ProcessScope, RawMidi};

use super::News;
use crate::devices::midi::cable::{Arrival, End, Inlet};
use crate::devices::midi::switchboard::{SOCKETS, Switchboard, Wire};
use crate::engine::midi::{Incoming, Message, PortId};

pub const MOST_INPUTS: usize = 32;

pub enum Errand {
    Input(PortId, Port<MidiIn>),
    Output(usize, Port<MidiOut>),
    Wire(Wire),
}

pub struct Cycle {
    end: Arc<Mutex<End>>,
    errands: rtrb::Consumer<Errand>,
    news: Arc<News>,
    inputs: Vec<(PortId, Port<MidiIn>)>,
    outputs: [Option<Port<MidiOut>>; SOCKETS],
    board: Switchboard,
}

/// A cycle's place in time.
struct Span {
    start: Instant,
    frames: u32,
    rate: f64,
}

impl Span {
    /// By JACK's smoothed clock, which does not show how late this thread was woken.
    fn of(client: &Client, scope: &ProcessScope) -> Self {
        let (now, jack_now) = (Instant::now(), client.time());
        let began = scope.cycle_times().map_or(jack_now, |times| times.current_usecs);
        let apart = Duration::from_micros(jack_now.abs_diff(began).min(100_000));
        let start = if began > jack_now { now + apart } else { now.checked_sub(apart).unwrap_or(now) };
        Self { start, frames: scope.n_frames(), rate: client.sample_rate().max(1).into() }
    }

    fn length_of(&self, frames: u32) -> Duration {
        Duration::from_secs_f64(f64::from(frames) / self.rate)
    }
}

impl Cycle {
    pub(super) fn new(end: Arc<Mutex<End>>, errands: rtrb::Consumer<Errand>, news: Arc<News>) -> Self {
        Self {
            end,
            errands,
            news,
            inputs: Vec::with_capacity(MOST_INPUTS),
            outputs: Default::default(),
            board: Switchboard::new(),
        }
    }

    /// Takes the inputs' events in the order of their frames.
    fn hear(&self, scope: &ProcessScope, span: &Span, inlet: &mut Inlet) {
        inlet.settle(span.start);
        let mut queues: [_; MOST_INPUTS] =
            std::array::from_fn(|index| self.inputs.get(index).map(|(id, port)| (*id, port.iter(scope).peekable())));
        loop {
            let fronts = queues.iter_mut().flatten().filter_map(|queue| Some((queue.1.peek()?.time, queue)));
            let Some((frame, (port, events))) = fronts.min_by_key(|(frame, _)| *frame) else { return };
            if let Some(message) = events.next().and_then(|event| Message::parse(event.bytes)) {
                inlet.put(Arrival {
                    at: span.start + span.length_of(frame),
                    frame: Some(frame),
                    incoming: Incoming::Midi(*port, message),
                });
            }
        }
    }

    fn speak(&mut self, scope: &ProcessScope, span: &Span, end: &mut End) {
        let mut writers: [Option<MidiWriter>; SOCKETS] =
            self.outputs.each_mut().map(|port| Some(port.as_mut()?.writer(scope)));
        let mut write_at = |time: u32, socket: usize, bytes: &[u8]| {
            writers[socket].iter_mut().for_each(|writer| _ = writer.write(&RawMidi { time, bytes }))
        };
        let (mut time, last) = (0, span.frames.saturating_sub(1));
        while let Ok(&next) = end.outlet.peek() {
            // Made just after a cycle, a message waits a whole one. So all do, or they would not keep their spacing.
            let wait = next.heard.max(next.made + span.length_of(span.frames)).saturating_duration_since(span.start);
            let frame = next.frame.map_or((wait.as_secs_f64() * span.rate) as u32, |frame| frame.min(last));
            if frame > last && next.outgoing.is_some() {
                break;
            }
            time = if next.outgoing.is_some() { time.max(frame) } else { time };
            self.board.send(&next, span.start, &mut |socket, bytes| write_at(time, socket, bytes));
            end.outlet.pop().ok();
        }
        while let Ok(&Errand::Wire(wire)) = self.errands.peek() {
            self.board.wire(wire, &mut |socket, bytes| write_at(time, socket, bytes));
            self.errands.pop().ok();
        }
    }
}

impl jack::ProcessHandler for Cycle {
    fn process(&mut self, client: &Client, scope: &ProcessScope) -> Control {
        while !matches!(self.errands.peek(), Ok(Errand::Wire(_)) | Err(_)) {
            match self.errands.pop() {
                Ok(Errand::Input(id, port)) => self.inputs.push((id, port)),
                Ok(Errand::Output(socket, port)) => self.outputs[socket] = Some(port),
                _ => {}
            }
        }
        let (span, shared) = (Span::of(client, scope), Arc::clone(&self.end));
        if let Ok(mut end) = shared.try_lock() {
            end.inlet.try_lock().into_iter().for_each(|mut inlet| self.hear(scope, &span, &mut inlet));
            self.speak(scope, &span, &mut end);
        }
        self.news.cycles.fetch_add(1, Relaxed);
        Control::Continue
    }
}
