//! MIDI ports: finds them, and carries their messages to and from the audio thread with their timing intact.
//!
//! A manager thread watches each back end's ports and makes the connections. Messages never pass through it.

mod backend;
mod bridge;
#[cfg(target_os = "linux")]
mod jack;
mod loopback;
mod manager;
mod midir_driver;
mod notifier;
mod router;
#[cfg(target_os = "macos")]
mod run_loop;
mod running_max;
mod sender;
mod system;
#[cfg(test)]
mod tests;

use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use self::backend::Backend;
pub use self::backend::MidiPort;
pub(super) use self::bridge::CallbackTime;
pub use self::bridge::MidiBridge;
use self::manager::{ConnectionManager, ManagerCommand};
use self::notifier::Notifier;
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
pub struct WantedPorts {
    pub choice: MidiChoice,
    /// The ports that instruments name.
    pub outputs: Vec<String>,
}

/// What is there, and what has become of the [`WantedPorts`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MidiStatus {
    pub systems: Vec<BackendPorts>,
    /// The ports that are listened to, those that are sent to, and those among them that get the clock.
    pub inputs: Vec<String>,
    pub outputs: Vec<String>,
    pub clock_outputs: Vec<String>,
    /// A sentence for each name that leads nowhere.
    pub problems: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BackendPorts {
    pub name: &'static str,
    /// The error is why it cannot be used.
    pub ports: Result<Vec<MidiPort>, String>,
}

/// When it is dropped, every note that it has started on other gear is ended.
pub struct Midi {
    commands: Sender<ManagerCommand>,
    wanted_ports: WantedPorts,
    notifier: Notifier,
    /// Disconnects when the manager has ended.
    ended: Receiver<()>,
}

impl Midi {
    /// The bridge is for the audio thread. `report` is called from another thread, at first and at each change.
    /// So is `wake` when messages come in, even while the engine is idle.
    pub fn start(
        wanted_ports: WantedPorts,
        report: impl Fn(MidiStatus) + Send + 'static,
        wake: impl Fn() + Send + 'static,
    ) -> (Self, MidiBridge) {
        Self::start_on(wanted_ports, report, Notifier::calling(wake), backends)
    }

    fn start_on(
        wanted_ports: WantedPorts,
        report: impl Fn(MidiStatus) + Send + 'static,
        notifier: Notifier,
        backends: impl FnOnce(bridge::AllBackendQueues, &Sender<ManagerCommand>) -> Vec<Box<dyn Backend>> + Send + 'static,
    ) -> (Self, MidiBridge) {
        let ((commands, inbox), (running, ended)) = (mpsc::channel(), mpsc::channel());
        let (bridge, queues) = MidiBridge::new(&notifier);
        let (first, wake) = (wanted_ports.clone(), commands.clone());
        thread::spawn(move || {
            ConnectionManager::new(backends(queues, &wake), first).run(&inbox, report);
            drop(running);
        });
        (Self { commands, wanted_ports, notifier, ended }, bridge)
    }

    pub fn set_wanted(&mut self, wanted_ports: WantedPorts) {
        if self.wanted_ports != wanted_ports {
            self.wanted_ports = wanted_ports.clone();
            self.commands.send(ManagerCommand::SetWanted(wanted_ports)).ok();
        }
    }

    /// Waits, though not for long, until what has been wanted is connected or found missing.
    pub fn flush(&self) {
        let (barrier, dropped) = mpsc::channel();
        self.commands.send(ManagerCommand::Barrier(barrier)).ok();
        dropped.recv_timeout(Duration::from_secs(1)).ok();
    }
}

impl Drop for Midi {
    fn drop(&mut self) {
        self.notifier.close();
        self.commands.send(ManagerCommand::Close).ok();
        self.ended.recv_timeout(Duration::from_secs(2)).ok();
    }
}

/// Each system's ports, with no connection made.
pub fn list_ports() -> Vec<BackendPorts> {
    let mut backends = backends(MidiBridge::new(&Notifier::default()).1, &mpsc::channel().0);
    backends.iter_mut().map(|backend| BackendPorts { name: backend.name(), ports: backend.ports() }).collect()
}

/// In the order in which a name is looked for.
#[cfg_attr(not(target_os = "linux"), expect(unused_variables, reason = "only JACK tells of changes"))]
fn backends(queues: bridge::AllBackendQueues, wake: &Sender<ManagerCommand>) -> Vec<Box<dyn Backend>> {
    let [jack_queues, system_queues] = queues;
    vec![
        #[cfg(target_os = "linux")]
        Box::new(jack::Jack::new(jack_queues, system_queues.input_queue.clone(), wake.clone())),
        Box::new(system::SystemBackend::new(midir_driver::Midir::default(), system_queues)),
    ]
}

impl WantedPorts {
    pub fn of(song: &Song, choice: &MidiChoice) -> Self {
        let outputs = song.instruments.iter().filter_map(|instrument| instrument.midi_out.as_ref());
        Self { choice: choice.clone(), outputs: outputs.map(|out| out.port.clone()).collect() }
    }
}

impl MidiStatus {
    pub fn ports(&self) -> impl Iterator<Item = &MidiPort> {
        self.systems.iter().flat_map(|system| system.ports.iter().flatten())
    }

    /// Whether someone may play at any moment. ALSA's loopback port is always there, and proves nothing.
    pub fn has_input_device(&self) -> bool {
        self.inputs.iter().any(|name| !backend::is_loopback(name))
    }
}

impl BackendPorts {
    /// As `pintrack devices` and the editor list it.
    pub fn lines(&self) -> Vec<String> {
        let line = |port: &MidiPort| format!("  {} {}", if port.is_source { "from" } else { "to  " }, port.name);
        match &self.ports {
            Ok(ports) if ports.is_empty() => vec![format!("{} MIDI: no ports", self.name)],
            Ok(ports) => [format!("{} MIDI:", self.name)].into_iter().chain(ports.iter().map(line)).collect(),
            Err(cause) => vec![format!("{} MIDI: {cause}", self.name)],
        }
    }
}
