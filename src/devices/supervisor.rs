//! The thread that keeps a stream open. Hosts can block for seconds, so no other thread calls them.

use std::convert::Infallible;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use super::engine_slot::EngineSlot;
use super::open_device::{self, OpenDevice};
use super::priority::{RealtimePriority, WorkerPriority};
use super::route::OutputRoute;
use super::{AudioHost, OutputChoice, silent_clock};

const WATCH_EVERY: Duration = Duration::from_millis(200);
/// Looks at a stream that has taken no sound before it counts as gone: when it reports errors, and when it is mute.
const STALLS_ALLOWED: [u32; 2] = [2, 12];
const RETRY_AFTER: Duration = Duration::from_millis(250);
/// Retries slow down to this, which still finds a device within three seconds.
const LONGEST_RETRY: Duration = Duration::from_millis(1500);
/// With nothing to play, only the status line waits for the device.
const IDLE_RETRY: Duration = Duration::from_millis(2500);

#[derive(Clone, Debug, PartialEq)]
pub enum OutputEvent {
    /// A device plays, once the engine is at its rate.
    Playing(OutputRoute),
    /// Whether the system granted the audio thread real-time priority.
    Priority(bool),
    /// The host `none` was chosen.
    Clock,
    /// The choice cannot be opened, for this reason. The silent clock runs, and the choice is tried again.
    Failed(String),
    /// The device stopped taking sound. Otherwise as `Failed`.
    Lost,
}

pub(super) enum SupervisorCommand {
    Choose(OutputChoice),
    /// Whether there is nothing to play for now.
    Idle(bool),
}

/// Why a choice is no longer followed.
enum Interruption {
    Chosen(OutputChoice),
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
    shared: Arc<EngineSlot>,
    commands: Receiver<SupervisorCommand>,
    report: F,
    is_idle: bool,
    is_clock_running: bool,
}

impl<F: Fn(OutputEvent)> Supervisor<F> {
    pub fn run(shared: Arc<EngineSlot>, commands: Receiver<SupervisorCommand>, report: F, mut choice: OutputChoice) {
        let mut supervisor = Self { shared, commands, report, is_idle: false, is_clock_running: false };
        while let Err(Interruption::Chosen(next)) = supervisor.follow(choice) {
            choice = next;
        }
        silent_clock::stop(&supervisor.shared);
    }

    fn follow(&mut self, mut choice: OutputChoice) -> Result<Infallible, Interruption> {
        if choice.host == Some(AudioHost::None) {
            (self.report)(OutputEvent::Clock);
            loop {
                self.wait_on_clock(Duration::MAX)?;
            }
        }
        let mut retry_after = RETRY_AFTER;
        let (mut is_reported, mut is_reopening) = (false, false);
        loop {
            match open_device::open(&choice, &self.shared) {
                Ok(mut opened) => {
                    // Falling back from a restarting server to its card would keep the server from taking it again.
                    choice.host = Some(opened.route.device.host);
                    // Nor is a card that was unplugged given up for another, from which the sound would never return.
                    if opened.route.device.host == AudioHost::Alsa {
                        choice.device = Some(opened.route.device.name.clone());
                    }
                    opened.access.take_over();
                    self.is_clock_running = false;
                    (self.report)(OutputEvent::Playing(opened.route.clone()));
                    let watched = self.watch(&mut opened);
                    silent_clock::stop(&self.shared);
                    drop(opened);
                    retry_after = RETRY_AFTER;
                    is_reopening = watched? == Failure::Invalid;
                    if is_reopening {
                        continue;
                    }
                    (self.report)(OutputEvent::Lost);
                }
                Err(_) if std::mem::take(&mut is_reopening) => (self.report)(OutputEvent::Lost),
                Err(_) if is_reported => {}
                Err(cause) => (self.report)(OutputEvent::Failed(cause)),
            }
            is_reported = true;
            self.wait_on_clock(if self.is_idle { IDLE_RETRY } else { retry_after })?;
            retry_after = retry_after.mul_f32(1.2).min(LONGEST_RETRY);
        }
    }

    /// Returns when the stream has failed. Most errors prove nothing, as some come with a mere dropout.
    fn watch(&mut self, opened: &mut OpenDevice) -> Result<Failure, Interruption> {
        let shared = Arc::clone(&self.shared);
        let counters = &shared.counters;
        let (mut played, mut stalls, mut is_paused) = (counters.read().played, 0, false);
        // JACK's thread is libjack's, which need not let through the signal that guards against rtkit's limit.
        let (mut realtime, may_ask_rtkit) = (RealtimePriority::default(), opened.route.device.host != AudioHost::Jack);
        let mut worker_priority = WorkerPriority::default();
        loop {
            self.wait(WATCH_EVERY)?;
            let before = std::mem::replace(&mut played, counters.read().played);
            let has_errors = counters.errors.load(Relaxed) > 0;
            stalls = if played == before && (has_errors || !is_paused) { stalls + 1 } else { 0 };
            if counters.is_invalid.load(Relaxed) || (!is_paused && opened.is_dummy_replaced()) {
                return Ok(Failure::Invalid);
            }
            if stalls >= STALLS_ALLOWED[usize::from(!has_errors)] {
                return Ok(Failure::Stalled);
            }
            // A suspended stream may have no thread.
            let thread = if played == before || is_paused { 0 } else { counters.thread.load(Relaxed) };
            if let Some(is_realtime) = realtime.follow(thread, may_ask_rtkit) {
                (self.report)(OutputEvent::Priority(is_realtime));
            }
            if thread != 0 {
                worker_priority.follow(thread, &shared.workers.ids(), counters.read().workers, may_ask_rtkit);
            }
            if self.is_idle && !is_paused {
                is_paused = opened.suspend();
            } else if !self.is_idle && std::mem::take(&mut is_paused) && opened.play().is_err() {
                return Ok(Failure::Stalled);
            }
        }
    }

    fn wait_on_clock(&mut self, time: Duration) -> Result<(), Interruption> {
        match (std::mem::replace(&mut self.is_clock_running, !self.is_idle), self.is_clock_running) {
            (false, true) => silent_clock::start(&self.shared),
            (true, false) => silent_clock::stop(&self.shared),
            _ => {}
        }
        self.wait(time)
    }

    /// A command cuts the wait short.
    fn wait(&mut self, time: Duration) -> Result<(), Interruption> {
        match self.commands.recv_timeout(time) {
            Ok(SupervisorCommand::Choose(choice)) => return Err(Interruption::Chosen(choice)),
            Ok(SupervisorCommand::Idle(is_idle)) => self.is_idle = is_idle,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Err(Interruption::Closed),
        }
        Ok(())
    }
}
