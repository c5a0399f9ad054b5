//! The manager and the system's back end, on a mock driver with the ways of CoreMIDI and of Windows.

use std::sync::mpsc::{self, Receiver};

use super::*;
use crate::devices::callback_time::CallbackTime;
use crate::devices::midi::bridge::MidiBridge;
use crate::devices::midi::notifier::Notifier;
use crate::devices::midi::tests::{call_back, start_engine, wanting};
use crate::devices::midi::{Midi, MidiChoice, MidiStatus, WantedPorts};
use crate::engine::{Controller, Engine};

const NOTE_ON: [u8; 3] = [0x90, 72, 127];

#[derive(Default)]
struct MockSystem {
    endpoints: Vec<Endpoint>,
    /// The ids of the ports that another program holds.
    busy: Vec<String>,
    /// By id. They outlive their connections, as a message on its way does.
    listeners: HashMap<String, InputCallback>,
    sent: Vec<(String, Vec<u8>)>,
}

struct Mock(Arc<Mutex<MockSystem>>);

impl Driver for Mock {
    type Input = ();

    const OS: &str = "macos";

    fn endpoints(&mut self) -> Result<Vec<Endpoint>, String> {
        Ok(lock(&self.0).endpoints.clone())
    }

    fn connect_input(&mut self, source: &Endpoint, hear: InputCallback) -> Result<(), String> {
        let mut system = lock(&self.0);
        if system.busy.contains(&source.id) {
            return Err("another program holds it".into());
        }
        system.listeners.insert(source.id.clone(), hear);
        Ok(())
    }

    fn create_input(&mut self, name: &str, _: InputCallback) -> Option<()> {
        lock(&self.0).endpoints.push(Endpoint { name: name.into(), id: "own".into(), is_source: false });
        Some(())
    }

    /// A destination with the id of a source is a loopback.
    fn connect_output(&mut self, destination: &Endpoint) -> Result<SendBytes, String> {
        let (system, id) = (Arc::clone(&self.0), destination.id.clone());
        Ok(Box::new(move |bytes| {
            let mut system = lock(&system);
            system.listeners.get_mut(&id).into_iter().for_each(|hear| hear(0, bytes, Instant::now()));
            system.sent.push((id.clone(), bytes.to_vec()));
        }))
    }
}

struct Setup {
    system: Arc<Mutex<MockSystem>>,
    midi: Midi,
    status: Receiver<MidiStatus>,
    bridge: MidiBridge,
    /// It sounds while a key is down, and sends what it plays to `synth`.
    engine: (Engine, Controller),
}

fn source(name: &str, id: &str) -> Endpoint {
    Endpoint { name: name.into(), id: id.into(), is_source: true }
}

fn destination(name: &str, id: &str) -> Endpoint {
    Endpoint { is_source: false, ..source(name, id) }
}

impl Setup {
    fn new(endpoints: &[Endpoint], wanted_ports: WantedPorts) -> Self {
        let system = Arc::new(Mutex::new(MockSystem { endpoints: endpoints.into(), ..MockSystem::default() }));
        let (mock, (report, status)) = (Mock(Arc::clone(&system)), mpsc::channel());
        let backends =
            |[_, end]: [BackendQueues; 2], _: &_| vec![Box::new(SystemBackend::new(mock, end)) as Box<dyn Backend>];
        let (midi, bridge) = Midi::start_on(wanted_ports, move |it| _ = report.send(it), Notifier::default(), backends);
        Self { system, midi, status, bridge, engine: start_engine() }
    }

    fn next_status(&self) -> MidiStatus {
        self.status.recv_timeout(Duration::from_secs(30)).unwrap()
    }

    fn play(&self, id: &str, bytes: &[u8]) {
        lock(&self.system).listeners.get_mut(id).unwrap()(0, bytes, Instant::now());
    }

    /// Runs the engine as a device would, and tells whether a note sounds at the end.
    fn sounds_after_a_while(&mut self) -> bool {
        let buffer = |_| {
            std::thread::sleep(Duration::from_millis(10));
            let timing = CallbackTime { now: Instant::now(), latency: Duration::ZERO, is_jack: false };
            call_back(&mut self.bridge, &mut self.engine.0, 480, timing)[479]
        };
        (0..20).map(buffer).collect::<Vec<_>>()[19] != 0.0
    }

    fn notes_sent_to(&self, id: &str) -> usize {
        lock(&self.system).sent.iter().filter(|(to, bytes)| to == id && *bytes == NOTE_ON).count()
    }
}

#[test]
fn two_ports_of_one_name_are_both_heard_and_keep_their_names() {
    let mut setup = Setup::new(&[source("Keys", "a"), source("Keys", "b")], wanting(Some(&["keys"]), &[]));
    assert_eq!(setup.next_status().inputs, ["Keys", "Keys #2"]);
    setup.play("b", &NOTE_ON);
    assert!(setup.sounds_after_a_while());
    lock(&setup.system).endpoints.remove(0);
    assert_eq!(setup.next_status().inputs, ["Keys #2"]);
    assert!(setup.sounds_after_a_while(), "the note was the other keyboard's");
}

#[test]
fn the_second_destination_of_one_name_can_be_chosen() {
    let choice = MidiChoice { clock_outputs: vec!["synth #2".into()], ..MidiChoice::default() };
    let twins = [destination("synth", "a"), destination("synth", "b")];
    let mut setup = Setup::new(&twins, WantedPorts { choice, outputs: Vec::new() });
    assert_eq!(setup.next_status().clock_outputs, ["synth #2"]);
    setup.engine.1.send_clock(true);
    setup.sounds_after_a_while();
    drop(setup.midi);
    let sent = &lock(&setup.system).sent;
    assert!(!sent.is_empty() && sent.iter().all(|(id, _)| id == "b"), "{sent:?}");
}

#[test]
fn a_keyboard_that_is_swapped_between_two_looks_is_connected_anew() {
    let mut setup = Setup::new(&[source("Keys", "old")], wanting(None, &[]));
    setup.next_status();
    lock(&setup.system).endpoints[0] = source("Keys", "new");
    assert_eq!([setup.next_status().inputs, setup.next_status().inputs], [&[][..], &["Keys"]]);
    setup.play("new", &NOTE_ON);
    assert!(setup.sounds_after_a_while());
}

#[test]
fn a_busy_input_is_named_and_is_taken_up_when_it_comes_free() {
    let setup = Setup::new(&[], wanting(None, &[]));
    setup.next_status();
    *lock(&setup.system) =
        MockSystem { endpoints: vec![source("Keys", "a")], busy: vec!["a".into()], ..MockSystem::default() };
    let status = setup.next_status();
    assert_eq!(
        (status.inputs.len(), status.problems),
        (0, vec!["MIDI cannot come from 'Keys': another program holds it".into()])
    );
    lock(&setup.system).busy.clear();
    let status = setup.next_status();
    assert_eq!((status.inputs, status.problems.len()), (vec!["Keys".into()], 0));
}

#[test]
fn our_own_port_is_not_listed_where_a_port_has_only_its_own_name() {
    let setup = Setup::new(&[], wanting(None, &[]));
    setup.next_status();
    lock(&setup.system).endpoints.push(source("Keys", "a"));
    assert_eq!(setup.next_status().ports().map(|port| &port.name).collect::<Vec<_>>(), ["Keys"]);
    assert!(lock(&setup.system).endpoints.contains(&destination("pintrack:midi_in", "own")));
}

#[test]
fn a_note_that_arrives_as_its_port_is_closed_does_not_hang() {
    let mut setup = Setup::new(&[source("Keys", "a")], wanting(None, &[]));
    setup.next_status();
    setup.midi.set_wanted(wanting(Some(&[]), &[]));
    assert!(setup.next_status().inputs.is_empty());
    setup.play("a", &NOTE_ON);
    assert!(!setup.sounds_after_a_while());
}

#[test]
fn a_loopback_of_any_name_does_not_feed_back_and_others_on_it_are_heard() {
    let bus = [source("my synth bus", "bus"), destination("my synth bus", "bus")];
    let mut setup = Setup::new(&bus, wanting(None, &["synth"]));
    setup.next_status();
    setup.play("bus", &NOTE_ON);
    assert!(setup.sounds_after_a_while() && setup.sounds_after_a_while());
    setup.play("bus", &[0x80, 72, 0]);
    assert!(!setup.sounds_after_a_while());
    assert_eq!(setup.notes_sent_to("bus"), 1);
}
