//! The instance as a process: starting it in the background, its signals and its log.

use std::fs::{self, File};
use std::io::{self, Write};
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::process::{Command, Stdio};
use std::sync::mpsc::Sender;
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH};
use signal_hook::iterator::Signals;

use super::connection::SocketConnection;
use crate::app::environment::{INSTANCE_SUBCOMMAND, log_path};
use crate::app::event::{InstanceEvent, ProcessSignal, Serve};
use crate::app::protocol::{InstanceLink, Launch, Peer};

/// Long enough for a slow board to load the program from a memory card.
const LAUNCH_TIMEOUT: Duration = Duration::from_secs(10);

/// Starts an instance in a process of its own, so that it can outlive this one and its terminal.
pub fn launch(launch: Launch, _in_this_process: Serve) -> io::Result<InstanceLink> {
    let (ours, theirs) = UnixStream::pair()?;
    let mut child = Command::new(std::env::current_exe()?)
        .arg(INSTANCE_SUBCOMMAND)
        .stdin(OwnedFd::from(theirs))
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    thread::spawn(move || child.wait());
    let mut connection = SocketConnection::new(ours)?;
    let process = connection
        .expect_greeting(Instant::now() + LAUNCH_TIMEOUT)
        .map_err(|cause| io::Error::other(format!("it {cause}")))?;
    connection.send(&launch)?;
    Ok(connection.into_link(process))
}

/// The other side of [`launch`].
pub fn accept_launcher(events: &Sender<InstanceEvent>) -> io::Result<(Launch, Peer)> {
    let socket = UnixStream::from(io::stdin().as_fd().try_clone_to_owned()?);
    socket.local_addr().map_err(|_| io::Error::other("this subcommand is for Pintrack's own use"))?;
    let mut connection = SocketConnection::new(socket)?;
    rustix::process::setsid()?;
    connection.greet()?;
    let launch = connection.receive().ok_or(io::ErrorKind::UnexpectedEof)?;
    Ok((launch, connection.into_peer(events)))
}

/// From now on, signals do nothing but call `handle` on a thread of its own.
pub fn on_signals(mut handle: impl FnMut(ProcessSignal) + Send + 'static) -> io::Result<()> {
    // SAFETY: ignoring a signal runs no code of ours.
    let is_under_nohup = unsafe { libc::signal(SIGHUP, libc::SIG_IGN) } == libc::SIG_IGN;
    let wanted = [SIGINT, SIGTERM, SIGQUIT, SIGWINCH, SIGCONT].into_iter().chain((!is_under_nohup).then_some(SIGHUP));
    let mut signals = Signals::new(wanted)?;
    thread::spawn(move || {
        for signal in &mut signals {
            handle(match signal {
                SIGHUP => ProcessSignal::Hangup,
                SIGWINCH | SIGCONT => ProcessSignal::Redraw,
                _ => ProcessSignal::End,
            });
        }
    });
    Ok(())
}

/// While this lives, standard error goes to the log file, since ALSA and JACK print to it unasked.
pub struct Log {
    console: Option<File>,
    file: Option<File>,
}

impl Log {
    const MOST_BYTES: u64 = 1 << 20;

    pub fn start() -> Self {
        let open = || {
            let path = log_path()?;
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            File::options().create(true).append(true).open(path)
        };
        let file = open().or_else(|_| File::options().write(true).open("/dev/null")).ok();
        let console = io::stderr().as_fd().try_clone_to_owned().ok().map(File::from);
        if let Some(file) = &file {
            rustix::stdio::dup2_stderr(file).ok();
        }
        let log = Self { console, file };
        log.trim();
        log
    }

    /// Starts afresh when the log is large. Each search for a missing device adds to it.
    pub fn trim(&self) {
        let is_large = |file: &&File| file.metadata().is_ok_and(|about| about.len() > Self::MOST_BYTES);
        if let Some(file) = self.file.as_ref().filter(is_large) {
            file.set_len(0).ok();
        }
    }

    pub fn record(&self, line: &str) {
        if let Some(mut file) = self.file.as_ref() {
            writeln!(file, "{line}").ok();
        }
    }

    /// Tells the user, if there is still anyone to tell.
    pub fn tell(&self, line: &str) {
        if let Some(mut console) = self.console.as_ref() {
            writeln!(console, "{line}").ok();
        }
    }
}

impl Drop for Log {
    fn drop(&mut self) {
        if let Some(console) = &self.console {
            rustix::stdio::dup2_stderr(console).ok();
        }
    }
}
