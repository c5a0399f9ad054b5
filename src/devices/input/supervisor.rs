//! Keeps an input open for as long as it is wanted. Hosts can block for seconds, so that has a thread of its own.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::capture::Capture;
use super::choice::{InputChoice, InputDevice};
use super::open_input::{InputRoute, OpenInput, Preference};
use crate::devices::choice::AudioHost;
use crate::devices::priority::RealtimePriority;

const WATCH_EVERY: Duration = Duration::from_millis(200);
const WAIT_FOR_FIRST_FRAMES: Duration = Duration::from_millis(5);
/// How long a stream may give no sound before it counts as gone: when it reports errors, and when it is mute. The
/// monitor of an idle PulseAudio sink takes two seconds to start.
const STALL_ALLOWED: [Duration; 2] = [Duration::from_millis(400), Duration::from_secs(4)];
const RETRY_AFTER: Duration = Duration::from_secs(1);
/// How long the end of the program waits for the device to be let go.
const CLOSE_WITHIN: Duration = Duration::from_secs(1);

#[derive(Clone, Debug, Default, PartialEq)]
pub enum InputStatus {
    /// Nothing needs it.
    #[default]
    Closed,
    Opening,
    /// Sound is coming in.
    Open(InputRoute),
    /// Why there is none. It is tried again.
    Failed(String),
}

/// The handle through which the app owns its input. No method waits for a device.
pub struct AudioInput {
    capture: Arc<Capture>,
    /// The choice that is followed, and what stops that when it is dropped.
    following: Option<(InputChoice, Sender<()>)>,
    status: Arc<Mutex<InputStatus>>,
    thread: Option<JoinHandle<()>>,
}

struct Supervisor {
    capture: Arc<Capture>,
    status: Arc<Mutex<InputStatus>>,
    stop: Receiver<()>,
}

/// The input is no longer wanted.
struct Stopped;

impl AudioInput {
    pub fn new(capture: Arc<Capture>) -> Self {
        Self { capture, following: None, status: Arc::default(), thread: None }
    }

    /// Opens a choice, unless it is the one that is followed, or closes the input. With no host in the choice, the
    /// output's is tried first.
    pub fn set_wanted(&mut self, wanted: Option<&InputChoice>, output_host: Option<AudioHost>, buffer: Option<u32>) {
        if wanted == self.following.as_ref().map(|(choice, _)| choice) {
            return;
        }
        let status = match wanted {
            Some(choice) if choice.device.host == Some(AudioHost::None) => {
                InputStatus::Failed("the input is set to `none`".to_owned())
            }
            Some(_) => InputStatus::Opening,
            None => InputStatus::Closed,
        };
        let (opens, (stopper, stop)) = (status == InputStatus::Opening, mpsc::channel());
        (self.following, self.status) = (wanted.map(|choice| (choice.clone(), stopper)), Arc::new(Mutex::new(status)));
        if let Some(choice) = wanted.filter(|_| opens).cloned() {
            let supervisor = Supervisor { capture: Arc::clone(&self.capture), status: Arc::clone(&self.status), stop };
            let earlier = self.thread.take();
            self.thread = Some(thread::spawn(move || {
                // It may hold the very card that is wanted now.
                earlier.map(JoinHandle::join);
                _ = supervisor.follow(choice, Preference { host: output_host, buffer });
            }));
        }
    }

    pub fn status(&self) -> InputStatus {
        self.status.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

impl Drop for AudioInput {
    fn drop(&mut self) {
        let deadline = Instant::now() + CLOSE_WITHIN;
        self.following = None;
        while self.thread.as_ref().is_some_and(|thread| !thread.is_finished()) && Instant::now() < deadline {
            thread::sleep(Duration::from_millis(2));
        }
    }
}

impl Supervisor {
    fn follow(&self, mut choice: InputChoice, preference: Preference) -> Result<(), Stopped> {
        let mut has_opened = false;
        loop {
            self.wait(Duration::ZERO)?;
            match OpenInput::open(&choice, preference, &self.capture) {
                Ok(opened) => {
                    let device = &opened.route.device;
                    // An input that has gone is waited for. No other takes its place unasked.
                    choice.device = InputDevice { host: Some(device.host), name: Some(device.name.clone()) };
                    let what = if self.watch(&opened)? { "has gone" } else { "gives no sound" };
                    self.report(InputStatus::Failed(format!("{} '{}' {what}", device.host, device.shown_name())));
                    has_opened = true;
                }
                Err(_) if has_opened => {}
                Err(cause) => self.report(InputStatus::Failed(cause)),
            }
            self.wait(RETRY_AFTER)?;
        }
    }

    /// Returns when the stream has failed, and tells whether it ever gave sound.
    fn watch(&self, opened: &OpenInput) -> Result<bool, Stopped> {
        let (mut written, mut written_at, mut has_sounded) = (self.capture.written(), Instant::now(), false);
        // JACK's thread is libjack's, as for the output.
        let (mut realtime, may_ask_rtkit) = (RealtimePriority::default(), opened.route.device.host != AudioHost::Jack);
        loop {
            self.wait(if has_sounded { WATCH_EVERY } else { WAIT_FOR_FIRST_FRAMES })?;
            let before = std::mem::replace(&mut written, self.capture.written());
            if written > before {
                written_at = Instant::now();
                realtime.follow(opened.callback.thread.load(Relaxed), may_ask_rtkit);
                if !std::mem::replace(&mut has_sounded, true) {
                    self.report(InputStatus::Open(opened.route.clone()));
                }
            }
            let allowed = STALL_ALLOWED[usize::from(opened.callback.errors.load(Relaxed) == 0)];
            if opened.callback.is_over.load(Relaxed) || written_at.elapsed() > allowed || opened.has_lost_source() {
                return Ok(has_sounded);
            }
        }
    }

    fn report(&self, status: InputStatus) {
        *self.status.lock().unwrap_or_else(PoisonError::into_inner) = status;
    }

    fn wait(&self, time: Duration) -> Result<(), Stopped> {
        if self.stop.recv_timeout(time) == Err(RecvTimeoutError::Timeout) { Ok(()) } else { Err(Stopped) }
    }
}
