//! The running program: an instance that holds the song and plays it, and the clients that come and go.
//!
//! The instance reads [`Event`]s from a channel and sends its frames to whichever terminal is attached, if any. On
//! Unix it is a process of its own, so that it outlives a terminal or a connection.

mod audio;
mod client;
mod document;
mod instance;
mod listeners;
mod overload;
#[cfg_attr(unix, path = "unix/mod.rs")]
#[cfg_attr(not(unix), path = "portable.rs")]
mod platform;
mod playlist;
mod protocol;
mod recovery;
mod screen;
mod terminal;

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};

pub use audio::remembered as remembered_choice;
pub use client::{Client, instances, instances_for};
use instance::Instance;
pub use platform::{CAN_DETACH, Log};
use protocol::{FromApp, Peer, ToApp};
pub use protocol::{Launch, Task};

use crate::devices::midi::MidiStatus;
use crate::devices::{DeviceInfo, OutputEvent};
use crate::files;

/// The hidden subcommand that runs [`run_launched`].
pub const INSTANCE_SUBCOMMAND: &str = "instance";

const NO_DETACHING: &str = "Windows has no detach, attach, list, stop or listen: Pintrack ends with its terminal";

/// What to tell the user at the end, which may be nothing.
pub type Farewell = Result<String, String>;

pub enum Event {
    Message(Peer, ToApp),
    Signal(Signal),
    Device(OutputEvent),
    /// What a search for devices found.
    Devices(Vec<DeviceInfo>),
    Gear(MidiStatus),
    /// MIDI messages have come in.
    Midi,
    /// Something that the user must know of.
    Failure(String),
}

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(not(unix), expect(dead_code, reason = "Windows tells only of the end"))]
pub enum Signal {
    End,
    Hangup,
    Redraw,
}

/// Says what is absent, on a system where no instance can be left running or reached.
pub fn require_detaching() -> Result<(), &'static str> {
    if CAN_DETACH { Ok(()) } else { Err(NO_DETACHING) }
}

/// Runs an instance in this process, with no terminal.
pub fn run_here(launch: Launch) -> Farewell {
    let (events, inbox) = mpsc::channel();
    let log = Log::start();
    let run = || Instance::start(launch, None, events, &log)?.run(&inbox);
    catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|_| Err(ended_unexpectedly()))
}

/// Runs the instance that [`Client::launch`] asked for.
pub fn run_launched() -> io::Result<()> {
    let (events, inbox) = mpsc::channel();
    let (launch, launcher) = platform::meet_launcher(&events)?;
    serve(launch, &launcher, events, &inbox);
    Ok(())
}

fn serve(launch: Launch, launcher: &Peer, events: Sender<Event>, inbox: &Receiver<Event>) {
    let log = Log::start();
    match Instance::start(launch, Some(launcher.clone()), events, &log) {
        Ok(instance) => drop(instance.run(inbox)),
        Err(cause) => part_from(vec![launcher.clone()], &Err(cause), inbox),
    }
}

/// Says farewell, and gives that a moment to arrive before the process ends.
fn part_from(mut peers: Vec<Peer>, farewell: &Farewell, inbox: &Receiver<Event>) {
    peers.iter().for_each(|peer| peer.send(FromApp::Farewell(farewell.clone())));
    let deadline = std::time::Instant::now() + std::time::Duration::from_secs(1);
    while !peers.is_empty() {
        match inbox.recv_timeout(deadline.saturating_duration_since(std::time::Instant::now())) {
            Ok(Event::Message(gone, ToApp::Hangup)) => peers.retain(|peer| *peer != gone),
            Ok(_) => {}
            Err(_) => return,
        }
    }
}

fn is_over_ssh() -> bool {
    std::env::var_os("SSH_CONNECTION").is_some_and(|value| !value.is_empty())
}

fn state_folder() -> io::Result<PathBuf> {
    files::folders::state().ok_or_else(|| io::Error::other("there is no home folder"))
}

fn log_path() -> io::Result<PathBuf> {
    Ok(state_folder()?.join("pintrack.log"))
}

fn ended_unexpectedly() -> String {
    let log = log_path().ok().filter(|path| path.exists());
    let log = log.map(|path| format!(" The cause may be in {}.", path.display())).unwrap_or_default();
    format!("the instance ended unexpectedly. Open the song again to recover unsaved work.{log}")
}

/// Completes a sentence about an instance that is frozen or suspended.
fn unanswering(process: Option<u32>) -> String {
    let kill = process.map(|process| format!("; if `pintrack stop` fails too, `kill -9 {process}` ends it"));
    format!("does not answer{}", kill.unwrap_or_default())
}

/// The one path of a file that may not exist yet.
pub fn resolved(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let in_resolved_folder = || Some(absolute.parent()?.canonicalize().ok()?.join(absolute.file_name()?));
    absolute.canonicalize().ok().or_else(in_resolved_folder).unwrap_or(absolute)
}

/// A song's file name, made short and safe both as a file name and as a word in a shell.
fn name_of(path: &Path) -> Option<String> {
    let stem = path.file_stem()?.to_string_lossy();
    let words: Vec<_> = stem.split(|letter: char| !letter.is_alphanumeric() && letter != '_').collect();
    let mut name = words.into_iter().filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    name.truncate(name.floor_char_boundary(32));
    (!name.is_empty()).then_some(name)
}
