//! The protocol on a socket: a line of JSON for each message, after a greeting that every version can read.

use std::io::{self, BufRead, BufReader, Write};
use std::os::unix::net::UnixStream;
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::{Duration, Instant};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::app::event::InstanceEvent;
use crate::app::failures::unanswering;
use crate::app::protocol::{FromApp, InstanceLink, Peer, ToApp, VERSION};

pub(super) struct SocketConnection {
    reader: BufReader<UnixStream>,
    writer: UnixStream,
}

impl SocketConnection {
    pub fn new(stream: UnixStream) -> io::Result<Self> {
        Ok(Self { reader: BufReader::new(stream.try_clone()?), writer: stream })
    }

    pub fn send(&mut self, message: &impl Serialize) -> io::Result<()> {
        write_message(&mut self.writer, message)
    }

    pub fn receive<T: DeserializeOwned>(&mut self) -> Option<T> {
        read_message(&mut self.reader)
    }

    pub fn greet(&mut self) -> io::Result<()> {
        writeln!(self.writer, "pintrack {VERSION} {}", std::process::id())
    }

    /// Returns the instance's process. The error completes a sentence about the instance.
    pub fn expect_greeting(&mut self, deadline: Instant) -> Result<Option<u32>, String> {
        let mut line = String::new();
        // A timeout of zero is refused, which would leave none.
        let timeout = deadline.saturating_duration_since(Instant::now()).max(Duration::from_millis(1));
        self.writer.set_read_timeout(Some(timeout)).ok();
        self.reader.read_line(&mut line).ok();
        self.writer.set_read_timeout(None).ok();
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["pintrack", VERSION, process, ..] => Ok(process.parse().ok()),
            ["pintrack", version, process, ..] => Err(format!(
                "runs version {version}, and this is {VERSION}: use that version, or end it with `kill {process}`, \
                 which keeps unsaved work"
            )),
            _ => Err(unanswering(peer_process(&self.writer))),
        }
    }

    /// The client's side. Threads carry the messages.
    pub fn into_link(self, process: Option<u32>) -> InstanceLink {
        let Self { mut reader, mut writer } = self;
        let (to_app, outbox) = mpsc::channel::<ToApp>();
        // Unbuffered, so that a slow client leaves its backlog with the instance, which bounds it.
        let (inbox, from_app) = mpsc::sync_channel(0);
        thread::spawn(move || {
            outbox.iter().try_for_each(|message| write_message(&mut writer, &message)).ok();
            writer.shutdown(std::net::Shutdown::Write).ok();
        });
        thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut reader)).try_for_each(|message| inbox.send(message))
        });
        InstanceLink { to_app, from_app, process }
    }

    /// The instance's side. Threads carry the messages, so a frozen client holds up nothing else.
    pub fn into_peer(self, events: &Sender<InstanceEvent>) -> Peer {
        let Self { mut reader, mut writer } = self;
        let (peer, outbox) = Peer::new();
        let (speaker, heard) = (peer.clone(), events.clone());
        thread::spawn(move || {
            let mut messages = std::iter::from_fn(|| read_message(&mut reader)).chain([ToApp::Hangup]);
            messages.try_for_each(|message| heard.send(InstanceEvent::Message(speaker.clone(), message))).ok();
        });
        thread::spawn(move || {
            for message in outbox {
                if write_message(&mut writer, &message).is_err() || matches!(message, FromApp::ExitMessage(_)) {
                    break;
                }
            }
            // This ends the reader too, whose `Hangup` tells the app that the exit message is on its way.
            writer.shutdown(std::net::Shutdown::Both).ok();
        });
        peer
    }
}

/// The process that listens at the other end, which the kernel knows even if it is frozen.
#[cfg(target_os = "linux")]
pub(super) fn peer_process(stream: &UnixStream) -> Option<u32> {
    let mut peer = libc::ucred { pid: 0, uid: 0, gid: 0 };
    let mut length = size_of_val(&peer) as libc::socklen_t;
    let socket = std::os::fd::AsRawFd::as_raw_fd(stream);
    // SAFETY: the kernel writes at most `length` bytes to `peer`. rustix's own call cannot hold the 0 that stands for a
    // process in another container.
    unsafe { libc::getsockopt(socket, libc::SOL_SOCKET, libc::SO_PEERCRED, (&raw mut peer).cast(), &mut length) };
    u32::try_from(peer.pid).ok().filter(|process| *process > 0)
}

#[cfg(not(target_os = "linux"))]
pub(super) fn peer_process(_stream: &UnixStream) -> Option<u32> {
    None
}

fn write_message(writer: &mut UnixStream, message: &impl Serialize) -> io::Result<()> {
    let mut line = serde_json::to_vec(message)?;
    line.push(b'\n');
    writer.write_all(&line)
}

fn read_message<T: DeserializeOwned>(reader: &mut impl BufRead) -> Option<T> {
    let mut line = String::new();
    reader.read_line(&mut line).ok()?;
    serde_json::from_str(&line).ok()
}
