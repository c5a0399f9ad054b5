//! MIDI ports: finds them, and carries their messages to and from the audio thread with their timing intact.
//!
//! A hub thread watches each back end's ports and makes the connections. Messages never pass through it.

mod backend;
mod bell;
mod cable;
mod echo;
mod envelope;
mod hub;
#[cfg(target_os = "linux")]
mod jack;
mod midir_driver;
#[cfg(target_os = "macos")]
mod run_loop;
mod sender;
mod switchboard;
mod system;
#[cfg(test)]
mod tests;

use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use self::backend::Backend;
pub use self::backend::Port;
use self::bell::Bell;
pub use self::cable::Cable;
pub(super) use self::cable::Moment;
use self::hub::{Hub, Order};
use crate::song::Song;

/// The name by which other programs see ours, and by which we know our own ports.
const CLIENT: &str = "pintrack";

/// What the user has said about MIDI ports. Each name may be a part of a port's.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct MidiChoice {
    /// `None` listens to all.
    pub inputs: Option<Vec<String>>,
    pub clock_outputs: Vec<String>,
    pub follows_clock: bool,
}

/// The connections to keep up.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Wants {
    pub choice: MidiChoice,
    /// The ports that instruments name.
    pub outputs: Vec<String>,
}

/// What is there, and what has become of the [`Wants`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Gear {
    pub systems: Vec<System>,
    /// The ports that are listened to, those that are sent to, and those among them that get the clock.
    pub heard: Vec<String>,
    pub driven: Vec<String>,
    pub clocked: Vec<String>,
    /// A sentence for each name that leads nowhere.
    pub troubles: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct System {
    pub name: &'static str,
    /// The error is why it cannot be used.
    pub ports: Result<Vec<Port>, String>,
}

/// When it is dropped, every note that it has started on other gear is ended.
pub struct Midi {
    orders: Sender<Order>,
    wants: Wants,
    bell: Bell,
    /// Disconnects when the hub has ended.
    ended: Receiver<()>,
}

impl Midi {
    /// The cable is for the audio thread. `report` is called from another thread, at first and at each change.
    /// So is `wake` when messages come in, even while the engine rests.
    pub fn start(
        wants: Wants,
        report: impl Fn(Gear) + Send + 'static,
        wake: impl Fn() + Send + 'static,
    ) -> (Self, Cable) {
        Self::start_on(wants, report, Bell::answered_by(wake), backends)
    }

    fn start_on(
        wants: Wants,
        report: impl Fn(Gear) + Send + 'static,
        bell: Bell,
        backends: impl FnOnce(cable::Ends, &Sender<Order>) -> Vec<Box<dyn Backend>> + Send + 'static,
    ) -> (Self, Cable) {
        let ((orders, ordered), (running, ended)) = (mpsc::channel(), mpsc::channel());
        let (cable, ends) = Cable::new(&bell);
        let (first, wake) = (wants.clone(), orders.clone());
        thread::spawn(move || {
            Hub::new(backends(ends, &wake), first).run(&ordered, report);
            drop(running);
        });
        (Self { orders, wants, bell, ended }, cable)
    }

    pub fn want(&mut self, wants: Wants) {
        if self.wants != wants {
            self.wants = wants.clone();
            self.orders.send(Order::Want(wants)).ok();
        }
    }

    /// Waits, though not for long, until what has been wanted is connected or found missing.
    pub fn settle(&self) {
        let (witness, dropped) = mpsc::channel();
        self.orders.send(Order::Witness(witness)).ok();
        dropped.recv_timeout(Duration::from_secs(1)).ok();
    }
}

impl Drop for Midi {
    fn drop(&mut self) {
        self.bell.close();
        self.orders.send(Order::Close).ok();
        self.ended.recv_timeout(Duration::from_secs(2)).ok();
    }
}

/// Each system's ports, with no connection made.
pub fn survey() -> Vec<System> {
    let mut backends = backends(Cable::new(&Bell::default()).1, &mpsc::channel().0);
    backends.iter_mut().map(|backend| System { name: backend.name(), ports: backend.ports() }).collect()
}

/// In the order in which a name is looked for.
#[cfg_attr(not(target_os = "linux"), expect(unused_variables, reason = "only JACK tells of changes"))]
fn backends(ends: cable::Ends, wake: &Sender<Order>) -> Vec<Box<dyn Backend>> {
    let [jack_end, system_end] = ends;
    vec![
        #[cfg(target_os = "linux")]
        Box::new(jack::Jack::new(jack_end, system_end.inlet.clone(), wake.clone())),
        Box::new(system::Native::new(midir_driver::Midir::default(), system_end)),
    ]
}

impl Wants {
    pub fn of(song: &Song, choice: &MidiChoice) -> Self {
        let outputs = song.instruments.iter().filter_map(|instrument| instrument.midi_out.as_ref());
        Self { choice: choice.clone(), outputs: outputs.map(|out| out.port.clone()).collect() }
    }
}

impl Gear {
    pub fn ports(&self) -> impl Iterator<Item = &Port> {
        self.systems.iter().flat_map(|system| system.ports.iter().flatten())
    }

    /// Whether someone may play at any moment. ALSA's loopback port is always there, and proves nothing.
    pub fn has_player(&self) -> bool {
        self.heard.iter().any(|name| !backend::is_loopback(name))
    }
}

impl System {
    /// As `pintrack devices` and the editor list it.
    pub fn lines(&self) -> Vec<String> {
        let line = |port: &Port| format!("  {} {}", if port.is_source { "from" } else { "to  " }, port.name);
        match &self.ports {
            Ok(ports) if ports.is_empty() => vec![format!("{} MIDI: no ports", self.name)],
            Ok(ports) => [format!("{} MIDI:", self.name)].into_iter().chain(ports.iter().map(line)).collect(),
            Err(cause) => vec![format!("{} MIDI: {cause}", self.name)],
        }
    }
}
