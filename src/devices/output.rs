//! The handle through which the app owns its sound output.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

use super::engine_slot::{EngineSlot, OutputTap};
use super::input::Capture;
use super::midi::MidiBridge;
use super::supervisor::{OutputEvent, Supervisor, SupervisorCommand};
use super::{OutputChoice, OutputStats, SharedTransport};
use crate::engine::{Engine, EngineFailure};

/// Runs an engine on the chosen device, or on the silent clock while there is none. No method waits for a device.
pub struct AudioOutput {
    shared: Arc<EngineSlot>,
    commands: Sender<SupervisorCommand>,
    is_idle: bool,
    /// Disconnects when the supervisor has ended.
    ended: Receiver<()>,
}

impl AudioOutput {
    /// `report` is called from another thread whenever the device comes or goes. `threads` counts the audio thread.
    pub fn start(
        engine: Engine,
        (bridge, transport): (MidiBridge, SharedTransport),
        choice: OutputChoice,
        threads: usize,
        report: impl Fn(OutputEvent) + Send + 'static,
    ) -> Self {
        let shared = Arc::new(EngineSlot::new(transport, threads - 1));
        shared.load(engine, Some(bridge));
        let (commands, inbox) = mpsc::channel();
        let (running, ended) = mpsc::channel();
        let supervised = Arc::clone(&shared);
        thread::spawn(move || {
            Supervisor::run(supervised, inbox, report, choice);
            drop(running);
        });
        Self { shared, commands, is_idle: false, ended }
    }

    pub fn choose(&self, choice: OutputChoice) {
        self.commands.send(SupervisorCommand::Choose(choice)).ok();
    }

    /// While it is idle, the engine may not be run at all. Feeding a sound server with silence costs several percent of
    /// a core.
    pub fn set_idle(&mut self, is_idle: bool) {
        if std::mem::replace(&mut self.is_idle, is_idle) != is_idle {
            self.commands.send(SupervisorCommand::Idle(is_idle)).ok();
        }
    }

    /// Replaces the engine, as a device at another rate needs.
    pub fn load(&self, engine: Engine) {
        self.shared.load(engine, None);
    }

    /// Why the engine must be replaced, if it must.
    pub fn failure(&self) -> Option<EngineFailure> {
        self.shared.failure()
    }

    pub fn stats(&self) -> OutputStats {
        self.shared.counters.read()
    }

    pub fn tap(&self) -> OutputTap {
        OutputTap(Arc::clone(&self.shared))
    }

    /// Where an input must write for the engine to hear it.
    pub fn capture(&self) -> Arc<Capture> {
        Arc::clone(&self.shared.capture)
    }

    /// Fades the sound out, lets the device play what it holds, and closes it.
    pub fn close(self, fade: Duration) {
        self.shared.fade_out(fade);
        thread::sleep(fade + (self.stats().latency * 2).min(Duration::from_secs(1)) + Duration::from_millis(20));
        drop(self.commands);
        self.ended.recv_timeout(Duration::from_secs(1)).ok();
    }
}
