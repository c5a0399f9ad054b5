//! The hub and the system's back end, on a mock driver with the ways of CoreMIDI and of Windows.

use std::sync::mpsc::{self, Receiver};

use super::*;
use crate::devices::midi::bell::Bell;
use crate::devices::midi::cable::{Cable, Moment};
use crate::devices::midi::tests::{call_back, start_engine, wanting};
use crate::devices::midi::{Gear, Midi, MidiChoice, Wants};
use crate::engine::{Controller, Engine};

const NOTE_ON: [u8; 3] = [0x90, 72, 127];

#[derive(Default)]
struct System {
    endpoints: Vec<Endpoint>,
    /// The ids of the ports that another program holds.
    busy: Vec<String>,
    /// By id. They outlive their connections, as a message on its way does.
    listeners: HashMap<String, Listener>,
    sent: Vec<(String, Vec<u8>)>,
}

struct Mock(Arc<Mutex<System>>);

impl Driver for Mock {
    type Input = ();

    const OS: &str = "macos";

    fn endpoints(&mut self) -> Result<Vec<Endpoint>, String> {
        Ok(lock(&self.0).endpoints.clone())
    }

    fn connect_input(&mut self, source: &Endpoint, hear: Listener) -> Result<(), String> {
        let mut system = lock(&self.0);
        if system.busy.contains(&source.id) {
            return Err("another program holds it".into());
        }
        system.listeners.insert(source.id.clone(), hear);
        Ok(())
    }

    fn create_input(&mut self, name: &str, _: Listener) -> Option<()> {
        lock(&self.0).endpoints.push(Endpoint { name: name.into(), id: "own".into(), is_source: false });
        Some(())
    }

    /// A destination with the id of a source is a loopback.
    fn connect_output(&mut self, destination: &Endpoint) -> Result<Sink, String> {
        let (system, id) = (Arc::clone(&self.0), destination.id.clone());
        Ok(Box::new(move |bytes| {
            let mut system = lock(&system);
            system.listeners.get_mut(&id).into_iter().for_each(|hear| hear(0, bytes, Instant::now()));
            system.sent.push((id.clone(), bytes.to_vec()));
        }))
    }
}

struct Setup {
    system: Arc<Mutex<System>>,
    midi: Midi,
    gear: Receiver<Gear>,
    cable: Cable,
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
    fn new(endpoints: &[Endpoint], wants: Wants) -> Self {
        let system = Arc::new(Mutex::new(System { endpoints: endpoints.into(), ..System::default() }));
        let (mock, (report, gear)) = (Mock(Arc::clone(&system)), mpsc::channel());
        let backends = |[_, end]: [End; 2], _: &_| vec![Box::new(Native::new(mock, end)) as Box<dyn Backend>];
        let (midi, cable) = Midi::start_on(wants, move |it| _ = report.send(it), Bell::default(), backends);
        Self { system, midi, gear, cable, engine: start_engine() }
    }

    fn next_gear(&self) -> Gear {
        self.gear.recv_timeout(Duration::from_secs(30)).unwrap()
    }

    fn play(&self, id: &str, bytes: &[u8]) {
        lock(&self.system).listeners.get_mut(id).unwrap()(0, bytes, Instant::now());
    }

    /// Runs the engine as a device would, and tells whether a note sounds at the end.
    fn sounds_after_a_while(&mut self) -> bool {
        let buffer = |_| {
            std::thread::sleep(Duration::from_millis(10));
            let moment = Moment { now: Instant::now(), latency: Duration::ZERO, is_jack: false };
            call_back(&mut self.cable, &mut self.engine.0, 480, moment)[479]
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
    assert_eq!(setup.next_gear().heard, ["Keys", "Keys #2"]);
    setup.play("b", &NOTE_ON);
    assert!(setup.sounds_after_a_while());
    lock(&setup.system).endpoints.remove(0);
    assert_eq!(setup.next_gear().heard, ["Keys #2"]);
    assert!(setup.sounds_after_a_while(), "the note was the other keyboard's");
}

#[test]
fn the_second_destination_of_one_name_can_be_chosen() {
    let choice = MidiChoice { clock_outputs: vec!["synth #2".into()], ..MidiChoice::default() };
    let twins = [destination("synth", "a"), destination("synth", "b")];
    let mut setup = Setup::new(&twins, Wants { choice, outputs: Vec::new() });
    assert_eq!(setup.next_gear().clocked, ["synth #2"]);
    setup.engine.1.send_clock(true);
    setup.sounds_after_a_while();
    drop(setup.midi);
    let sent = &lock(&setup.system).sent;
    assert!(!sent.is_empty() && sent.iter().all(|(id, _)| id == "b"), "{sent:?}");
}

#[test]
fn a_keyboard_that_is_swapped_between_two_looks_is_connected_anew() {
    let mut setup = Setup::new(&[source("Keys", "old")], wanting(None, &[]));
    setup.next_gear();
    lock(&setup.system).endpoints[0] = source("Keys", "new");
    assert_eq!([setup.next_gear().heard, setup.next_gear().heard], [&[][..], &["Keys"]]);
    setup.play("new", &NOTE_ON);
    assert!(setup.sounds_after_a_while());
}

#[test]
fn a_busy_input_is_named_and_is_taken_up_when_it_comes_free() {
    let setup = Setup::new(&[], wanting(None, &[]));
    setup.next_gear();
    *lock(&setup.system) = System { endpoints: vec![source("Keys", "a")], busy: vec!["a".into()], ..System::default() };
    let gear = setup.next_gear();
    assert_eq!(
        (gear.heard.len(), gear.troubles),
        (0, vec!["MIDI cannot come from 'Keys': another program holds it".into()])
    );
    lock(&setup.system).busy.clear();
    let gear = setup.next_gear();
    assert_eq!((gear.heard, gear.troubles.len()), (vec!["Keys".into()], 0));
}

#[test]
fn our_own_port_is_not_listed_where_a_port_has_only_its_own_name() {
    let setup = Setup::new(&[], wanting(None, &[]));
    setup.next_gear();
    lock(&setup.system).endpoints.push(source("Keys", "a"));
    assert_eq!(setup.next_gear().ports().map(|port| &port.name).collect::<Vec<_>>(), ["Keys"]);
    assert!(lock(&setup.system).endpoints.contains(&destination("pintrack:midi_in", "own")));
}

#[test]
fn a_note_that_arrives_as_its_port_is_closed_does_not_hang() {
    let mut setup = Setup::new(&[source("Keys", "a")], wanting(None, &[]));
    setup.next_gear();
    setup.midi.want(wanting(Some(&[]), &[]));
    assert!(setup.next_gear().heard.is_empty());
    setup.play("a", &NOTE_ON);
    assert!(!setup.sounds_after_a_while());
}

#[test]
fn a_loopback_of_any_name_does_not_feed_back_and_others_on_it_are_heard() {
    let bus = [source("my synth bus", "bus"), destination("my synth bus", "bus")];
    let mut setup = Setup::new(&bus, wanting(None, &["synth"]));
    setup.next_gear();
    setup.play("bus", &NOTE_ON);
    assert!(setup.sounds_after_a_while() && setup.sounds_after_a_while());
    setup.play("bus", &[0x80, 72, 0]);
    assert!(!setup.sounds_after_a_while());
    assert_eq!(setup.notes_sent_to("bus"), 1);
}
