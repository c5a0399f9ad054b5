//! The handle through which the app owns its MIDI connections.

use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

use super::backend::Backend;
use super::bound::BoundMessages;
use super::bridge::{self, MidiBridge};
#[cfg(target_os = "linux")]
use super::jack;
use super::lights::Light;
use super::manager::{ConnectionManager, ManagerCommand};
use super::notifier::Notifier;
use super::status::{BackendPorts, MidiStatus};
use super::wanted::WantedPorts;
use super::{midir_driver, system};
use crate::devices::transport::SharedTransport;

/// When it is dropped, every note that it has started on other gear is ended, and every light put out.
pub struct Midi {
    commands: Sender<ManagerCommand>,
    wanted_ports: WantedPorts,
    /// Whether they have changed since [`Midi::flush_changes`].
    has_changes: bool,
    lights: Vec<Light>,
    pub bound: BoundMessages,
    notifier: Notifier,
    /// Disconnects when the manager has ended.
    ended: Receiver<()>,
}

impl Midi {
    /// The bridge and the transport are for the audio thread. `report` is called from another thread, at first and at
    /// each change. So is `wake` when messages come in, even while the engine is idle.
    pub fn start(
        wanted_ports: WantedPorts,
        report: impl Fn(MidiStatus) + Send + 'static,
        wake: impl Fn() + Send + 'static,
    ) -> (Self, (MidiBridge, SharedTransport)) {
        let transport = SharedTransport::default();
        let for_jack = transport.clone();
        let (midi, bridge) = Self::start_on(wanted_ports, report, Notifier::calling(wake), |queues, wake| {
            backends(queues, wake, for_jack)
        });
        (midi, (bridge, transport))
    }

    pub(super) fn start_on(
        wanted_ports: WantedPorts,
        report: impl Fn(MidiStatus) + Send + 'static,
        notifier: Notifier,
        backends: impl FnOnce(bridge::AllBackendQueues, &Sender<ManagerCommand>) -> Vec<Box<dyn Backend>> + Send + 'static,
    ) -> (Self, MidiBridge) {
        let ((commands, inbox), (running, ended)) = (mpsc::channel(), mpsc::channel());
        let (bridge, queues) = MidiBridge::new(&notifier);
        let bound = bridge::divert_bound(&queues);
        let (first, wake) = (wanted_ports.clone(), commands.clone());
        thread::spawn(move || {
            ConnectionManager::new(backends(queues, &wake), first).run(&inbox, report);
            drop(running);
        });
        (Self { commands, wanted_ports, has_changes: false, lights: Vec::new(), bound, notifier, ended }, bridge)
    }

    pub fn set_wanted(&mut self, wanted_ports: WantedPorts) {
        if self.wanted_ports != wanted_ports {
            (self.wanted_ports, self.has_changes) = (wanted_ports.clone(), true);
            self.commands.send(ManagerCommand::SetWanted(wanted_ports)).ok();
        }
    }

    pub fn set_lights(&mut self, lights: Vec<Light>) {
        if self.lights != lights {
            self.lights = lights.clone();
            self.commands.send(ManagerCommand::SetLights(lights)).ok();
        }
    }

    /// As [`Midi::flush`], unless the same ports are wanted as at the last call.
    pub fn flush_changes(&mut self) {
        if std::mem::take(&mut self.has_changes) {
            self.flush();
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
    let mut backends =
        backends(MidiBridge::new(&Notifier::default()).1, &mpsc::channel().0, SharedTransport::default());
    backends.iter_mut().map(|backend| BackendPorts { name: backend.name(), ports: backend.ports() }).collect()
}

/// In the order in which a name is looked for.
#[cfg_attr(
    not(target_os = "linux"),
    expect(unused_variables, reason = "only JACK tells of changes and has a transport")
)]
fn backends(
    queues: bridge::AllBackendQueues,
    wake: &Sender<ManagerCommand>,
    transport: SharedTransport,
) -> Vec<Box<dyn Backend>> {
    let [jack_queues, system_queues] = queues;
    vec![
        #[cfg(target_os = "linux")]
        Box::new(jack::Jack::new(jack_queues, system_queues.input_queue.clone(), wake.clone(), transport)),
        Box::new(system::SystemBackend::new(midir_driver::Midir::default(), system_queues)),
    ]
}
