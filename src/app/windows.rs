//! The app's system services on Windows, which has no Unix: an instance is a thread, and ends with its terminal.

use std::io::{self, Write};
use std::sync::Mutex;
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::Instant;

use windows_sys::Win32::System::Console::{CTRL_BREAK_EVENT, CTRL_C_EVENT, SetConsoleCtrlHandler};
use windows_sys::core::BOOL;

pub use super::console::read_terminal;
use super::event::{InstanceEvent, ProcessSignal, Serve};
use super::failures::NO_DETACHING;
use super::protocol::{InstanceLink, Launch, Peer, ToApp};

pub const CAN_DETACH: bool = false;
/// As much as it has on Unix, where it is a main thread.
const INSTANCE_STACK_BYTES: usize = 8 << 20;

/// One for each call of [`on_signals`], since the terminal and the instance share the process.
static SIGNALLED: Mutex<Vec<Sender<ProcessSignal>>> = Mutex::new(Vec::new());

fn unsupported() -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, NO_DETACHING)
}

pub fn launch(launch: Launch, serve: Serve) -> io::Result<InstanceLink> {
    let (events, inbox) = mpsc::channel();
    let (to_app, said) = mpsc::channel();
    let (peer, from_app) = Peer::new();
    let (speaker, heard) = (peer.clone(), events.clone());
    thread::spawn(move || {
        let mut messages = said.iter().chain([ToApp::Hangup]);
        messages.try_for_each(|message| heard.send(InstanceEvent::Message(speaker.clone(), message))).ok();
    });
    thread::Builder::new().stack_size(INSTANCE_STACK_BYTES).spawn(move || serve(launch, &peer, events, &inbox))?;
    Ok(InstanceLink { to_app, from_app, process: None })
}

pub fn accept_launcher(_events: &Sender<InstanceEvent>) -> io::Result<(Launch, Peer)> {
    Err(unsupported())
}

pub fn instance_names() -> io::Result<Vec<String>> {
    Err(unsupported())
}

pub fn connect(_name: &str, _deadline: Instant) -> Result<InstanceLink, String> {
    Err(format!("cannot be reached: {}", unsupported()))
}

pub fn resume(_name: &str) {}

pub struct InstanceSocket {
    pub name: String,
}

impl InstanceSocket {
    pub fn open(_stem: &str, _events: Sender<InstanceEvent>) -> io::Result<Self> {
        Err(unsupported())
    }
}

/// From now on, Ctrl+C, Ctrl+Break and closing the window call `handle` on a thread of its own.
pub fn on_signals(handle: impl FnMut(ProcessSignal) + Send + 'static) -> io::Result<()> {
    let mut signalled = SIGNALLED.lock().map_err(|_| io::ErrorKind::Other)?;
    // SAFETY: the handler is a plain function, which may run on any thread at any time.
    if signalled.is_empty() && unsafe { SetConsoleCtrlHandler(Some(hear_console), true.into()) } == 0 {
        return Err(io::Error::last_os_error());
    }
    let (sender, signals) = mpsc::channel();
    signalled.push(sender);
    thread::spawn(move || signals.iter().for_each(handle));
    Ok(())
}

/// No shell here suspends a program.
pub fn on_job_control(_handle: impl FnMut(bool) + Send + 'static) -> io::Result<()> {
    Ok(())
}

pub fn is_raw() -> bool {
    true
}

extern "system" fn hear_console(event: u32) -> BOOL {
    if let Ok(signalled) = SIGNALLED.lock() {
        signalled.iter().for_each(|sender| _ = sender.send(ProcessSignal::End));
    }
    if matches!(event, CTRL_C_EVENT | CTRL_BREAK_EVENT) {
        return true.into();
    }
    // The window is closing, and a return would end the process at once. This gives it a few seconds to keep its work.
    loop {
        thread::park();
    }
}

/// No sound library here prints to standard error, so it stays as it is.
pub struct Log;

impl Log {
    pub fn start() -> Self {
        Self
    }

    pub fn trim(&self) {}

    pub fn record(&self, _line: &str) {}

    pub fn tell(&self, line: &str) {
        writeln!(io::stderr(), "{line}").ok();
    }
}
