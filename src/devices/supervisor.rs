//! The thread that keeps a stream open. Hosts can block for seconds, so no other thread calls them.

use std::convert::Infallible;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use super::outlet::{self, Outlet, Route};
use super::player::Shared;
use super::priority::Promotion;
use super::{Choice, Host, clock};

const WATCH_EVERY: Duration = Duration::from_millis(200);
/// Looks at a stream that has taken no sound before it counts as gone: when it reports errors, and when it is mute.
const PATIENCE: [u32; 2] = [2, 12];
const RETRY_AFTER: Duration = Duration::from_millis(250);
/// Retries slow down to this, which still finds a device within three seconds.
const LONGEST_RETRY: Duration = Duration::from_millis(1500);
/// With nothing to play, only the status line waits for the device.
const RESTING_RETRY: Duration = Duration::from_millis(2500);

#[derive(Clone, Debug, PartialEq)]
pub enum Report {
    /// A device plays, once the engine is at its rate.
    Playing(Route),
    /// Whether the system granted the audio thread real-time priority.
    Priority(bool),
    /// The host `none` was chosen.
    Clock,
    /// The choice cannot be opened, for this reason. The silent clock runs, and the choice is tried again.
    Failed(String),
    /// The device stopped taking sound. Otherwise as `Failed`.
    Lost,
}

pub(super) enum Order {
    Choose(Choice),
    /// Whether there is nothing to play for now.
    Rest(bool),
}

/// Why a choice is no longer followed.
enum Interruption {
    Chosen(Choice),
    Closed,
}

/// Why a stream is given up.
#[derive(PartialEq)]
enum Failure {
    /// It takes no more sound.
    Stalled,
    /// Its host says that it no longer fits, as when Windows has a new default. It may well open again at once.
    Invalid,
}

pub(super) struct Supervisor<F> {
    shared: Arc<Shared>,
    orders: Receiver<Order>,
    report: F,
    may_rest: bool,
    is_clock_running: bool,
}

impl<F: Fn(Report)> Supervisor<F> {
    pub fn run(shared: Arc<Shared>, orders: Receiver<Order>, report: F, mut choice: Choice) {
        let mut supervisor = Self { shared, orders, report, may_rest: false, is_clock_running: false };
        while let Err(Interruption::Chosen(next)) = supervisor.follow(choice) {
            choice = next;
        }
        clock::stop(&supervisor.shared);
    }

    fn follow(&mut self, mut choice: Choice) -> Result<Infallible, Interruption> {
        if choice.host == Some(Host::None) {
            (self.report)(Report::Clock);
            loop {
                self.wait_on_clock(Duration::MAX)?;
            }
        }
        let mut retry_after = RETRY_AFTER;
        let (mut is_reported, mut is_reopening) = (false, false);
        loop {
            match outlet::open(&choice, &self.shared) {
                Ok(mut outlet) => {
                    // Falling back from a restarting server to its card would keep the server from taking it again.
                    choice.host = Some(outlet.route.device.host);
                    // Nor is a card that was unplugged given up for another, from which the sound would never return.
                    if outlet.route.device.host == Host::Alsa {
                        choice.device = Some(outlet.route.device.name.clone());
                    }
                    outlet.feed.take_over();
                    self.is_clock_running = false;
                    (self.report)(Report::Playing(outlet.route.clone()));
                    let watched = self.watch(&mut outlet);
                    clock::stop(&self.shared);
                    drop(outlet);
                    retry_after = RETRY_AFTER;
                    is_reopening = watched? == Failure::Invalid;
                    if is_reopening {
                        continue;
                    }
                    (self.report)(Report::Lost);
                }
                Err(_) if std::mem::take(&mut is_reopening) => (self.report)(Report::Lost),
                Err(_) if is_reported => {}
                Err(cause) => (self.report)(Report::Failed(cause)),
            }
            is_reported = true;
            self.wait_on_clock(if self.may_rest { RESTING_RETRY } else { retry_after })?;
            retry_after = retry_after.mul_f32(1.2).min(LONGEST_RETRY);
        }
    }

    /// Returns when the stream has failed. Most errors prove nothing, as some come with a mere dropout.
    fn watch(&mut self, outlet: &mut Outlet) -> Result<Failure, Interruption> {
        let shared = Arc::clone(&self.shared);
        let meter = &shared.meter;
        let (mut played, mut stalls, mut is_paused) = (meter.read().played, 0, false);
        // JACK's thread is libjack's, which need not let through the signal that guards against rtkit's limit.
        let (mut promotion, may_ask_rtkit) = (Promotion::default(), outlet.route.device.host != Host::Jack);
        loop {
            self.wait(WATCH_EVERY)?;
            let before = std::mem::replace(&mut played, meter.read().played);
            let has_errors = meter.errors.load(Relaxed) > 0;
            stalls = if played == before && (has_errors || !is_paused) { stalls + 1 } else { 0 };
            if meter.is_invalid.load(Relaxed) || (!is_paused && outlet.is_dummy_replaced()) {
                return Ok(Failure::Invalid);
            }
            if stalls >= PATIENCE[usize::from(!has_errors)] {
                return Ok(Failure::Stalled);
            }
            // A stream that rests may have no thread.
            let thread = if played == before || is_paused { 0 } else { meter.thread.load(Relaxed) };
            if let Some(is_realtime) = promotion.follow(thread, may_ask_rtkit) {
                (self.report)(Report::Priority(is_realtime));
            }
            if self.may_rest && !is_paused {
                is_paused = outlet.rest();
            } else if !self.may_rest && std::mem::take(&mut is_paused) && outlet.play().is_err() {
                return Ok(Failure::Stalled);
            }
        }
    }

    fn wait_on_clock(&mut self, time: Duration) -> Result<(), Interruption> {
        match (std::mem::replace(&mut self.is_clock_running, !self.may_rest), self.is_clock_running) {
            (false, true) => clock::start(&self.shared),
            (true, false) => clock::stop(&self.shared),
            _ => {}
        }
        self.wait(time)
    }

    /// An order cuts the wait short.
    fn wait(&mut self, time: Duration) -> Result<(), Interruption> {
        match self.orders.recv_timeout(time) {
            Ok(Order::Choose(choice)) => return Err(Interruption::Chosen(choice)),
            Ok(Order::Rest(may_rest)) => self.may_rest = may_rest,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Err(Interruption::Closed),
        }
        Ok(())
    }
}
