//! How instances are found: each listens on a socket in a folder that only its user can enter.
//!
//! The folder is under the state folder, because the runtime folder is removed at logout.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind};
use std::os::fd::AsRawFd;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::net::{UnixListener, UnixStream};
use std::path::PathBuf;
use std::sync::mpsc::Sender;
use std::thread;

use super::wire::Wire;
use crate::app::Event;
use crate::app::protocol::Link;
use crate::app::state_folder;

/// A socket's address holds little more than this many bytes.
const LONGEST_ADDRESS: usize = 100;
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

    /// The names that are in use, once stale sockets are removed. The folder stays locked until it is dropped, so
    /// that a socket is never taken for stale between its making and its listening.
    fn lock_and_list(&self) -> io::Result<Vec<String>> {
        // Some network file systems have no locks. The race is rare enough to run.
        self.handle.lock().ok();
        let mut names = Vec::new();
        for entry in fs::read_dir(&self.path)? {
            let file_name = entry?.file_name();
            let Some(name) = file_name.to_str().and_then(|name| name.strip_suffix(EXTENSION)) else { continue };
            match UnixStream::connect(self.address(name)) {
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
pub fn connect(name: &str) -> Result<Link, String> {
    let reach = || Wire::new(UnixStream::connect(Folder::open()?.address(name))?);
    let mut wire = reach().map_err(|error| format!("cannot be reached: {error}"))?;
    wire.expect_greeting()?;
    Ok(wire.into_link())
}

/// An instance's socket, removed when this is dropped.
pub struct Doorway {
    pub name: String,
    socket: PathBuf,
}

impl Doorway {
    /// Listens under `stem`, with a number added if that is taken. What clients say arrives as events.
    pub fn open(stem: &str, events: Sender<Event>) -> io::Result<Self> {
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
        let doorway = Self { socket: folder.socket(&name), name };
        fs::set_permissions(&doorway.socket, Permissions::from_mode(0o600))?;
        thread::spawn(move || {
            for stream in listener.incoming() {
                let Ok(mut wire) = stream.and_then(Wire::new) else {
                    // Out of file handles, most likely. That must not spin a core.
                    thread::sleep(std::time::Duration::from_millis(100));
                    continue;
                };
                if wire.greet().is_ok() {
                    wire.into_peer(&events);
                }
            }
        });
        Ok(doorway)
    }
}

impl Drop for Doorway {
    fn drop(&mut self) {
        fs::remove_file(&self.socket).ok();
    }
}
