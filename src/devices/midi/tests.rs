//! The manager on systems that exist only here, and the bridge's timing under callbacks that come unevenly.

use std::path::Path;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use assert_no_alloc::{assert_no_alloc, reset_violation_count, violation_count};

use super::backend::Backend;
use super::bridge::{BackendQueues, TimedInput};
use super::notifier::Notifier;
use super::router::RouteChange;
use super::sender::{SenderCommand, start_sender, wait_for};
use super::system::input_callback;
use super::*;
use crate::devices::callback_time::CallbackTime;
use crate::dsp::Random;
use crate::engine::midi::{Incoming, Message, PortId};
use crate::engine::{self, Controller, Engine, Play, Settings};

const RATE: u32 = 48_000;

pub(super) fn start_engine() -> (Engine, Controller) {
    let text = "instruments: [{ pipes: [note.gate -> out * 0.5], midi_out: synth }]\n\
                patterns: { p: { rows: 2, grid: \"0 | C-4\\n1 | D-4\" } }";
    engine::start(&crate::files::parse_song(text, Path::new("test.yaml")).unwrap().value, Settings::new(RATE))
}

/// One callback, which must not allocate. Gives the left side.
pub(super) fn call_back(bridge: &mut MidiBridge, engine: &mut Engine, frames: usize, timing: CallbackTime) -> Vec<f32> {
    let mut buffer = vec![[0.0; 2]; frames];
    reset_violation_count();
    assert_no_alloc(|| {
        bridge.deliver(engine, frames, timing);
        engine.render(&mut buffer);
        bridge.collect(engine, timing);
    });
    assert_eq!(violation_count(), 0);
    buffer.into_iter().map(|[left, _]| left).collect()
}

/// Twenty seconds of callbacks of uneven lengths, up to 4 ms late, from a device whose clock is 100 ppm fast.
fn uneven_callbacks(origin: Instant) -> impl Iterator<Item = (usize, CallbackTime)> {
    let (mut random, mut done) = (Random::new(3), 0);
    let next = move |frames: usize| {
        let late = Duration::from_secs_f32(0.002 + 0.002 * random.bipolar());
        let now = origin + time_of(done).div_f64(1.0001) + late;
        done += frames;
        (frames, CallbackTime { now, latency: Duration::from_millis(20) - late, is_jack: false })
    };
    [341, 341, 512, 342].into_iter().cycle().take(2500).map(next)
}

fn time_of(frames: usize) -> Duration {
    Duration::from_secs_f64(frames as f64 / f64::from(RATE))
}

fn spread(seconds: &[f64]) -> f64 {
    seconds.iter().copied().fold(f64::MIN, f64::max) - seconds.iter().copied().fold(f64::MAX, f64::min)
}

#[test]
fn notes_are_equally_late_however_the_callbacks_and_their_own_delivery_fall() {
    let ((mut engine, _controller), (mut bridge, [_, end])) = (start_engine(), MidiBridge::new(&Notifier::default()));
    let (mut hear, origin, mut random) = (input_callback("keys", &end.input_queue), Instant::now(), Random::new(5));
    let struck_at = |count: usize| Duration::from_micros(2_000_000 + 23_457 * count as u64);
    let (mut count, mut delay, mut heard) = (0, Duration::ZERO, Vec::new());
    for (frames, timing) in uneven_callbacks(origin) {
        while origin + struck_at(count) + delay < timing.now {
            hear(
                struck_at(count).as_micros() as u64,
                &[0x90, 60, [127, 0][count % 2]],
                origin + struck_at(count) + delay,
            );
            (count, delay) = (count + 1, Duration::from_secs_f32(0.0009 * random.bipolar().abs()));
        }
        heard.extend(call_back(&mut bridge, &mut engine, frames, timing));
    }
    let edges = (1..heard.len()).filter(|frame| heard[*frame] != heard[frame - 1]);
    let lateness = |(count, frame)| time_of(frame).as_secs_f64() / 1.0001 - struck_at(count).as_secs_f64();
    let latencies: Vec<_> = edges.enumerate().map(lateness).collect();
    assert!(latencies.len() > 700 && spread(&latencies) < 0.0005, "{} s", spread(&latencies));
    assert!((0.010..0.014).contains(&latencies[0]), "the longest buffer, a block and a margin: {}", latencies[0]);
}

#[test]
fn outgoing_notes_are_due_when_their_sound_is_heard() {
    let ((mut engine, mut controller), (mut bridge, [_, mut end])) =
        (start_engine(), MidiBridge::new(&Notifier::default()));
    let (origin, mut errors) = (Instant::now(), Vec::new());
    controller.play(Play::LOOPED);
    for (frames, timing) in uneven_callbacks(origin) {
        call_back(&mut bridge, &mut engine, frames, timing);
        while let Ok(timed_output) = end.output_queue.pop() {
            if timed_output.outgoing.is_some_and(|out| !out.message.ends_something()) {
                let sounds = time_of(6000 * errors.len()).as_secs_f64() / 1.0001 + 0.020;
                errors.push((timed_output.heard - origin).as_secs_f64() - sounds);
                assert!(timed_output.heard > timing.now && timed_output.made < timed_output.heard);
            }
        }
    }
    assert!(errors.len() > 150 && errors.iter().all(|error| error.abs() < 0.0003), "{errors:?}");
}

#[test]
fn a_message_notifies_without_allocating_and_closing_ends_its_thread() {
    let (wake, woken) = mpsc::channel();
    let notifier = Notifier::calling(move || _ = wake.send(()));
    let (_bridge, [_, end]) = MidiBridge::new(&notifier);
    let mut input_queue = end.input_queue.lock().unwrap();
    reset_violation_count();
    assert_no_alloc(|| input_queue.release_port(PortId::of("keys")));
    assert_eq!((violation_count(), woken.recv_timeout(Duration::from_secs(30))), (0, Ok(())));
    notifier.close();
    assert_eq!(woken.recv_timeout(Duration::from_secs(30)), Err(mpsc::RecvTimeoutError::Disconnected));
}

#[test]
fn a_note_whose_end_found_no_room_is_released_and_stale_notes_are_not_struck() {
    let ((mut engine, _controller), (mut bridge, [_, end])) = (start_engine(), MidiBridge::new(&Notifier::default()));
    let mut timing = CallbackTime { now: Instant::now(), latency: Duration::ZERO, is_jack: false };
    let put = |at, bytes: &[u8]| {
        let incoming = Incoming::Midi(PortId::of("keys"), Message::parse(bytes).unwrap());
        end.input_queue.lock().unwrap().put(TimedInput { at, frame: None, incoming });
    };
    let mut level = |timing| {
        call_back(&mut bridge, &mut engine, 512, timing)[511]
            .max(call_back(&mut bridge, &mut engine, 2048, timing)[2047])
    };
    put(timing.now, &[0x90, 60, 127]);
    assert_eq!(level(timing), 0.5);
    (0..5000).for_each(|_| put(timing.now, &[0x90, 62, 127]));
    put(timing.now, &[0x80, 60, 0]);
    timing.now += Duration::from_secs(5);
    assert_eq!(level(timing), 0.5);
    end.input_queue.lock().unwrap().retry_release(timing.now);
    level(timing);
    assert_eq!(level(timing), 0.0);
}

/// What the mock systems share with a test.
#[derive(Default)]
struct Bench {
    ports: [Vec<MidiPort>; 2],
    sent: Vec<(String, Vec<u8>)>,
}

struct Mock {
    index: usize,
    bench: Arc<Mutex<Bench>>,
    commands: Sender<SenderCommand>,
}

impl Backend for Mock {
    fn name(&self) -> &'static str {
        "mock"
    }

    fn ports(&mut self) -> Result<Vec<MidiPort>, String> {
        Ok(self.bench.lock().unwrap().ports[self.index].clone())
    }

    fn listen(&mut self, sources: &[&str], _: &mut Vec<String>) -> Vec<String> {
        sources.iter().map(|name| (*name).to_owned()).collect()
    }

    fn open_output(&mut self, output_index: usize, port: &str) -> Result<(), String> {
        let (bench, port) = (Arc::clone(&self.bench), port.to_owned());
        let send_bytes = move |bytes: &[u8]| bench.lock().unwrap().sent.push((port.clone(), bytes.to_vec()));
        self.commands
            .send(SenderCommand::SetOutput(output_index, Some(Box::new(send_bytes))))
            .map_err(|error| error.to_string())
    }

    fn change_route(&mut self, change: RouteChange) {
        self.commands.send(SenderCommand::ChangeRoute(change)).unwrap();
    }

    fn flush(&mut self) {
        wait_for(&self.commands);
    }

    fn close_output(&mut self, output_index: usize) {
        self.commands.send(SenderCommand::SetOutput(output_index, None)).unwrap();
    }
}

struct TwoSystems {
    midi: Midi,
    bridge: MidiBridge,
    bench: Arc<Mutex<Bench>>,
    status: Receiver<MidiStatus>,
}

impl TwoSystems {
    /// In a port's name, `<` marks a source, `>` a destination, and `!` hardware.
    fn new(ports: [&[&str]; 2], wanted_ports: WantedPorts) -> Self {
        let port = |name: &&str| MidiPort {
            name: name.replace(['<', '>', '!'], ""),
            is_source: name.contains('<'),
            is_hardware: name.contains('!'),
        };
        let bench = Arc::new(Mutex::new(Bench {
            ports: ports.map(|names| names.iter().map(port).collect()),
            ..Bench::default()
        }));
        let (shared, (report, status)) = (Arc::clone(&bench), mpsc::channel());
        let mock = move |(index, end): (usize, BackendQueues)| {
            Box::new(Mock { index, bench: Arc::clone(&shared), commands: start_sender(end.output_queue) }) as _
        };
        let (midi, bridge) = Midi::start_on(
            wanted_ports,
            move |it| _ = report.send(it),
            Notifier::default(),
            |queues, _| queues.into_iter().enumerate().map(mock).collect(),
        );
        Self { midi, bridge, bench, status }
    }

    fn next_status(&self) -> MidiStatus {
        self.status.recv_timeout(Duration::from_secs(30)).unwrap()
    }
}

pub(super) fn wanting(inputs: Option<&[&str]>, outputs: &[&str]) -> WantedPorts {
    let texts = |names: &[&str]| names.iter().map(|name| (*name).to_owned()).collect();
    WantedPorts { choice: MidiChoice { inputs: inputs.map(texts), ..MidiChoice::default() }, outputs: texts(outputs) }
}

#[test]
fn each_keyboard_is_heard_once_and_nothing_of_our_own() {
    let system: &[&str] = &["<!Keystep 24:0", "<!Midi Through 14:0", ">!Midi Through 14:0"];
    let heard = |jack: &[&str], wanted_ports| TwoSystems::new([jack, system], wanted_ports).next_status().inputs;
    assert_eq!(
        heard(&["<seq:out", "<pintrack-01:midi_out"], wanting(None, &[])),
        ["seq:out", "Keystep 24:0", "Midi Through 14:0"]
    );
    assert_eq!(heard(&["<!a2j:Keystep"], wanting(None, &[])), ["a2j:Keystep"]);
    assert_eq!(heard(&[], wanting(None, &["through"])), ["Keystep 24:0"]);
    assert_eq!(heard(&["<!firewire:in", "<seq:out"], wanting(Some(&["KEYSTEP"]), &[])), ["Keystep 24:0"]);
    assert_eq!(heard(&["<seq:out"], wanting(Some(&[]), &[])), [""; 0]);
}

#[test]
fn a_port_is_named_when_it_is_missing_and_taken_up_when_it_comes() {
    let systems = TwoSystems::new([&[], &[]], wanting(Some(&["keys"]), &["Synth"]));
    let status = systems.next_status();
    assert_eq!(
        status.problems,
        ["There is no MIDI port 'Synth' to send to", "There is no MIDI port 'keys' to listen to"]
    );
    let port = |name: &str, is_source| MidiPort { name: name.into(), is_source, is_hardware: true };
    systems.bench.lock().unwrap().ports[1] =
        vec![port("Synth II 20:0", false), port("Synth 24:0", false), port("keys", true)];
    let status = systems.next_status();
    assert_eq!(
        (status.problems.len(), status.inputs, status.outputs),
        (0, vec!["keys".to_owned()], vec!["Synth 24:0".to_owned()])
    );
}

#[test]
fn a_light_is_sent_when_it_changes_or_its_port_comes_back_and_is_put_out_at_the_end() {
    let mut systems = TwoSystems::new([&[], &[">pads"]], WantedPorts::default());
    let light = |note, value| Light { port: "pads".into(), message: [0x90, note, value], dark: [0x90, note, 0] };
    let bench = Arc::clone(&systems.bench);
    let take_sent = || bench.lock().unwrap().sent.drain(..).map(|(_, bytes)| (bytes[1], bytes[2])).collect::<Vec<_>>();
    let sent_for = |systems: &mut TwoSystems, lights: &[Light], count| {
        systems.midi.set_lights(lights.into());
        (0..6000).take_while(|_| bench.lock().unwrap().sent.len() < count).for_each(|_| systems.midi.flush());
        take_sent()
    };
    let lights = [light(1, 127), light(2, 0), light(3, 5)];
    assert_eq!(sent_for(&mut systems, &lights, 3), [(1, 127), (2, 0), (3, 5)]);
    let lights = [light(1, 64), light(2, 0)];
    assert_eq!(sent_for(&mut systems, &lights, 2), [(3, 0), (1, 64)]);
    let ports = std::mem::take(&mut bench.lock().unwrap().ports);
    while systems.next_status().ports().count() > 0 {}
    bench.lock().unwrap().ports = ports;
    assert_eq!(sent_for(&mut systems, &lights, 2), [(1, 64), (2, 0)]);
    drop(systems);
    assert_eq!(take_sent(), [(1, 0)]);
}

#[test]
fn a_note_ends_when_its_port_is_given_up_the_engine_is_replaced_or_the_program_ends() {
    let endings: [fn(TwoSystems) -> Option<TwoSystems>; 3] = [
        |mut systems| {
            systems.midi.set_wanted(WantedPorts::default());
            Some(systems)
        },
        |mut systems| {
            systems.bridge.start_afresh();
            let timing = CallbackTime { now: Instant::now(), latency: Duration::ZERO, is_jack: false };
            call_back(&mut systems.bridge, &mut start_engine().0, 64, timing);
            Some(systems)
        },
        |_| None,
    ];
    for ending in endings {
        let (mut systems, (mut engine, mut controller)) =
            (TwoSystems::new([&[], &[">synth"]], wanting(None, &["synth"])), start_engine());
        systems.next_status();
        controller.play(Play::LOOPED);
        // Long enough a latency that no busy machine makes the note stale.
        let timing = CallbackTime { now: Instant::now(), latency: Duration::from_millis(200), is_jack: false };
        call_back(&mut systems.bridge, &mut engine, 64, timing);
        let bench = Arc::clone(&systems.bench);
        let wait_for_sent = |count| {
            (0..6000)
                .take_while(|_| bench.lock().unwrap().sent.len() < count)
                .for_each(|_| thread::sleep(Duration::from_millis(5)))
        };
        wait_for_sent(1);
        let _kept = ending(systems);
        wait_for_sent(2);
        assert_eq!(
            bench.lock().unwrap().sent,
            [[0x90, 60, 127], [0x80, 60, 64]].map(|bytes| ("synth".to_owned(), bytes.to_vec()))
        );
    }
}
