//! The handle through which the app owns its sound output.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

use super::midi::Cable;
use super::player::{Shared, Tap};
use super::supervisor::{Order, Report, Supervisor};
use super::{Choice, Reading};
use crate::engine::Engine;

/// Runs an engine on the chosen device, or on the silent clock while there is none. No method waits for a device.
pub struct Output {
    shared: Arc<Shared>,
    orders: Sender<Order>,
    is_resting: bool,
    /// Disconnects when the supervisor has ended.
    ended: Receiver<()>,
}

impl Output {
    /// `report` is called from another thread whenever the device comes or goes.
    pub fn start(engine: Engine, cable: Cable, choice: Choice, report: impl Fn(Report) + Send + 'static) -> Self {
        let shared = Arc::new(Shared::default());
        shared.load(engine, Some(cable));
        let (orders, ordered) = mpsc::channel();
        let (running, ended) = mpsc::channel();
        let supervised = Arc::clone(&shared);
        thread::spawn(move || {
            Supervisor::run(supervised, ordered, report, choice);
            drop(running);
        });
        Self { shared, orders, is_resting: false, ended }
    }

    pub fn choose(&self, choice: Choice) {
        self.orders.send(Order::Choose(choice)).ok();
    }

    /// While it rests, the engine may not be run at all. Feeding a sound server with silence costs several percent of
    /// a core.
    pub fn set_resting(&mut self, is_resting: bool) {
        if std::mem::replace(&mut self.is_resting, is_resting) != is_resting {
            self.orders.send(Order::Rest(is_resting)).ok();
        }
    }

    /// Replaces the engine, as a device at another rate needs.
    pub fn load(&self, engine: Engine) {
        self.shared.load(engine, None);
    }

    /// Whether the engine panicked and must be replaced.
    pub fn is_broken(&self) -> bool {
        self.shared.is_broken()
    }

    pub fn reading(&self) -> Reading {
        self.shared.meter.read()
    }

    pub fn tap(&self) -> Tap {
        Tap(Arc::clone(&self.shared))
    }

    /// Fades the sound out, lets the device play what it holds, and closes it.
    pub fn close(self, fade: Duration) {
        self.shared.fade_out(fade);
        thread::sleep(fade + (self.reading().latency * 2).min(Duration::from_secs(1)) + Duration::from_millis(20));
        drop(self.orders);
        self.ended.recv_timeout(Duration::from_secs(1)).ok();
    }
}
