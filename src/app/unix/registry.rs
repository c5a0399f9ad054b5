//! How instances are found: each listens on a socket in a folder that only its user can enter.
//!
//! The folder is under the state folder, because the runtime folder is removed at logout.

use std::fs::{self, File, Permissions, TryLockError};
use std::io::{self, ErrorKind};
use std::os::fd::AsRawFd;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::net::{UnixListener, UnixStream};
use std::path::PathBuf;
use std::sync::mpsc::Sender;
use std::thread;
use std::time::{Duration, Instant};

use rustix::net::{AddressFamily, SocketAddrUnix, SocketType};
use rustix::process::{Pid, Signal};

use super::connection::{SocketConnection, peer_process};
use crate::app::environment::state_folder;
use crate::app::event::InstanceEvent;
use crate::app::failures::unanswering;
use crate::app::protocol::InstanceLink;

/// A socket's address holds little more than this many bytes.
const LONGEST_ADDRESS: usize = 100;
/// Whoever has the folder locked for longer than this was frozen while it did.
const LOCK_TIMEOUT: Duration = Duration::from_millis(500);
const EXTENSION: &str = ".sock";

struct Folder {
    path: PathBuf,
    handle: File,
}

impl Folder {
    fn open() -> io::Result<Self> {
        // Machines that share a home folder cannot reach each other's sockets, and would take them for stale.
        let machine = rustix::system::uname().nodename().to_string_lossy().replace('/', "-");
        // macOS renames the machine with each network, and its long state folder leaves an address no room for that.
        let folder = if cfg!(target_os = "macos") { "run".to_owned() } else { format!("instances/{machine}") };
        let path = state_folder()?.join(folder);
        crate::files::folders::create_private(&path)?;
        let handle = File::open(&path)?;
        let about = handle.metadata()?;
        if about.uid() != rustix::process::geteuid().as_raw() {
            return Err(io::Error::other(format!("{} belongs to another user", path.display())));
        }
        if about.mode() & 0o077 != 0 {
            handle.set_permissions(Permissions::from_mode(0o700))?;
        }
        Ok(Self { path, handle })
    }

    fn socket(&self, name: &str) -> PathBuf {
        self.path.join(format!("{name}{EXTENSION}"))
    }

    fn address(&self, name: &str) -> PathBuf {
        let socket = self.socket(name);
        if cfg!(target_os = "linux") && socket.as_os_str().len() > LONGEST_ADDRESS {
            return format!("/proc/self/fd/{}/{name}{EXTENSION}", self.handle.as_raw_fd()).into();
        }
        socket
    }

    /// Never waits. A frozen instance accepts no connection, and an ordinary call would block once its queue is full.
    fn connect(&self, name: &str) -> io::Result<UnixStream> {
        let stream = UnixStream::from(rustix::net::socket(AddressFamily::UNIX, SocketType::STREAM, None)?);
        rustix::io::fcntl_setfd(&stream, rustix::io::FdFlags::CLOEXEC)?;
        stream.set_nonblocking(true)?;
        rustix::net::connect(&stream, &SocketAddrUnix::new(self.address(name))?)?;
        stream.set_nonblocking(false)?;
        Ok(stream)
    }

    /// The names that are in use, once stale sockets are removed. The folder stays locked until it is dropped, so
    /// that a socket is never taken for stale between its making and its listening.
    fn lock_and_list(&self) -> io::Result<Vec<String>> {
        // Some network file systems have no locks. The race is rare enough to run.
        let deadline = Instant::now() + LOCK_TIMEOUT;
        while matches!(self.handle.try_lock(), Err(TryLockError::WouldBlock)) && Instant::now() < deadline {
            thread::sleep(Duration::from_millis(1));
        }
        let mut names = Vec::new();
        for entry in fs::read_dir(&self.path)? {
            let file_name = entry?.file_name();
            let Some(name) = file_name.to_str().and_then(|name| name.strip_suffix(EXTENSION)) else { continue };
            match self.connect(name) {
                Err(error) if error.kind() == ErrorKind::ConnectionRefused => drop(fs::remove_file(self.socket(name))),
                Err(error) if error.kind() == ErrorKind::NotFound => {}
                _ => names.push(name.to_owned()),
            }
        }
        names.sort();
        Ok(names)
    }
}

/// The names of this user's running instances.
pub fn instance_names() -> io::Result<Vec<String>> {
    Folder::open()?.lock_and_list()
}

/// The error completes a sentence about the instance.
pub fn connect(name: &str, deadline: Instant) -> Result<InstanceLink, String> {
    let reach = || SocketConnection::new(Folder::open()?.connect(name)?);
    let mut connection = reach().map_err(|error| match error.kind() {
        ErrorKind::WouldBlock => unanswering(None),
        _ => format!("cannot be reached: {error}"),
    })?;
    let process = connection.expect_greeting(deadline)?;
    Ok(connection.into_link(process))
}

/// Lets an instance run on if it is suspended, as `pintrack play` is by Ctrl+Z. One that runs takes no notice.
pub fn resume(name: &str) {
    let stream = Folder::open().and_then(|folder| folder.connect(name)).ok();
    if let Some(process) = stream.and_then(|stream| Pid::from_raw(peer_process(&stream)?.try_into().ok()?)) {
        rustix::process::kill_process(process, Signal::CONT).ok();
    }
}

/// An instance's socket, removed when this is dropped.
pub struct InstanceSocket {
    pub name: String,
    socket: PathBuf,
}

impl InstanceSocket {
    /// Listens under `stem`, with a number added if that is taken. What clients say arrives as events.
    pub fn open(stem: &str, events: Sender<InstanceEvent>) -> io::Result<Self> {
        let folder = Folder::open()?;
        let taken = folder.lock_and_list()?;
        let mut name = stem.to_owned();
        for number in 2.. {
            if !taken.contains(&name) {
                break;
            }
            name = format!("{stem}-{number}");
        }
        let listener = UnixListener::bind(folder.address(&name))?;
        let socket = Self { socket: folder.socket(&name), name };
        fs::set_permissions(&socket.socket, Permissions::from_mode(0o600))?;
        thread::spawn(move || {
            for stream in listener.incoming() {
                let Ok(mut connection) = stream.and_then(SocketConnection::new) else {
                    // Out of file handles, most likely. That must not spin a core.
                    thread::sleep(Duration::from_millis(100));
                    continue;
                };
                if connection.greet().is_ok() {
                    connection.into_peer(&events);
                }
            }
        });
        Ok(socket)
    }
}

impl Drop for InstanceSocket {
    fn drop(&mut self) {
        fs::remove_file(&self.socket).ok();
    }
}
