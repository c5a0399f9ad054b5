//! What the MIDI client does in each JACK cycle. Like the audio thread, it never allocates, frees, waits or does I/O.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use jack::{Client, Control, MidiIn, MidiOut, MidiWriter, Port, ProcessScope, RawMidi};

use super::state::ClientState;
use crate::devices::midi::bridge::{BackendQueues, InputQueue, TimedInput};
use crate::devices::midi::router::{MOST_OUTPUTS, RouteChange, Router};
use crate::engine::midi::{Incoming, Message, PortId};

pub const MOST_INPUTS: usize = 32;

pub enum CycleCommand {
    Input(PortId, Port<MidiIn>),
    Output(usize, Port<MidiOut>),
    ChangeRoute(RouteChange),
}

pub struct Cycle {
    backend_queues: Arc<Mutex<BackendQueues>>,
    commands: rtrb::Consumer<CycleCommand>,
    state: Arc<ClientState>,
    inputs: Vec<(PortId, Port<MidiIn>)>,
    outputs: [Option<Port<MidiOut>>; MOST_OUTPUTS],
    router: Router,
}

/// A cycle's place in time.
struct CycleTime {
    start: Instant,
    frames: u32,
    rate: f64,
}

impl CycleTime {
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
    pub(super) fn new(
        backend_queues: Arc<Mutex<BackendQueues>>,
        commands: rtrb::Consumer<CycleCommand>,
        state: Arc<ClientState>,
    ) -> Self {
        Self {
            backend_queues,
            commands,
            state,
            inputs: Vec::with_capacity(MOST_INPUTS),
            outputs: Default::default(),
            router: Router::new(),
        }
    }

    /// Takes the inputs' events in the order of their frames.
    fn read_inputs(&self, scope: &ProcessScope, cycle_time: &CycleTime, input_queue: &mut InputQueue) {
        input_queue.retry_release(cycle_time.start);
        let mut queues: [_; MOST_INPUTS] =
            std::array::from_fn(|index| self.inputs.get(index).map(|(id, port)| (*id, port.iter(scope).peekable())));
        loop {
            let fronts = queues.iter_mut().flatten().filter_map(|queue| Some((queue.1.peek()?.time, queue)));
            let Some((frame, (port, events))) = fronts.min_by_key(|(frame, _)| *frame) else { return };
            if let Some(message) = events.next().and_then(|event| Message::parse(event.bytes)) {
                input_queue.put(TimedInput {
                    at: cycle_time.start + cycle_time.length_of(frame),
                    frame: Some(frame),
                    incoming: Incoming::Midi(*port, message),
                });
            }
        }
    }

    fn write_outputs(&mut self, scope: &ProcessScope, cycle_time: &CycleTime, backend_queues: &mut BackendQueues) {
        let mut writers: [Option<MidiWriter>; MOST_OUTPUTS] =
            self.outputs.each_mut().map(|port| Some(port.as_mut()?.writer(scope)));
        let mut write_at = |time: u32, output_index: usize, bytes: &[u8]| {
            writers[output_index].iter_mut().for_each(|writer| _ = writer.write(&RawMidi { time, bytes }))
        };
        let (mut time, last) = (0, cycle_time.frames.saturating_sub(1));
        while let Ok(&next) = backend_queues.output_queue.peek() {
            // Made just after a cycle, a message waits a whole one. So all do, or they would not keep their spacing.
            let wait = next
                .heard
                .max(next.made + cycle_time.length_of(cycle_time.frames))
                .saturating_duration_since(cycle_time.start);
            let frame = next.frame.map_or((wait.as_secs_f64() * cycle_time.rate) as u32, |frame| frame.min(last));
            if frame > last && next.outgoing.is_some() {
                break;
            }
            time = if next.outgoing.is_some() { time.max(frame) } else { time };
            self.router.send(&next, cycle_time.start, &mut |output_index, bytes| write_at(time, output_index, bytes));
            backend_queues.output_queue.pop().ok();
        }
        while let Ok(&CycleCommand::ChangeRoute(change)) = self.commands.peek() {
            self.router.change_route(change, &mut |output_index, bytes| write_at(time, output_index, bytes));
            self.commands.pop().ok();
        }
    }
}

impl jack::ProcessHandler for Cycle {
    fn process(&mut self, client: &Client, scope: &ProcessScope) -> Control {
        while !matches!(self.commands.peek(), Ok(CycleCommand::ChangeRoute(_)) | Err(_)) {
            match self.commands.pop() {
                Ok(CycleCommand::Input(id, port)) => self.inputs.push((id, port)),
                Ok(CycleCommand::Output(output_index, port)) => self.outputs[output_index] = Some(port),
                _ => {}
            }
        }
        let (cycle_time, shared) = (CycleTime::of(client, scope), Arc::clone(&self.backend_queues));
        if let Ok(mut backend_queues) = shared.try_lock() {
            backend_queues
                .input_queue
                .try_lock()
                .into_iter()
                .for_each(|mut input_queue| self.read_inputs(scope, &cycle_time, &mut input_queue));
            self.write_outputs(scope, &cycle_time, &mut backend_queues);
        }
        self.state.cycles.fetch_add(1, Relaxed);
        Control::Continue
    }
}
