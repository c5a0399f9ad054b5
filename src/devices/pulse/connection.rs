//! A connection to the server. Nothing here waits for long, since a server can hang.

use std::ffi::{CStr, CString};
use std::io::{self, ErrorKind, Read, Write};
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::time::Duration;

use pulseaudio::protocol::{self, AuthParams, AuthReply, Command, CommandReply, CommandTag, DESCRIPTOR_SIZE};
use pulseaudio::protocol::{Prop, Props, ProtocolError, PulseError, SetClientNameReply, TagStructReader};
use rustix::net::{AddressFamily, SocketAddrUnix, SocketFlags, SocketType};

/// A desktop's mixer keeps the volume under this name.
pub const NAME: &CStr = c"Pintrack";
const TIMEOUT: Duration = Duration::from_secs(3);
/// The server's own limit.
const LONGEST_MESSAGE: usize = 16 << 20;
/// More than any message to a stream that plays, so that the audio thread never allocates for one.
const USUAL_MESSAGE: usize = 16 << 10;
const COOKIE_LENGTH: usize = 256;

pub struct Connection {
    pub socket: UnixStream,
    version: u16,
    message: Vec<u8>,
}

impl Connection {
    pub fn over(socket: UnixStream) -> Self {
        Self { socket, version: protocol::MAX_VERSION, message: Vec::with_capacity(USUAL_MESSAGE) }
    }

    pub fn open() -> Result<Self, ProtocolError> {
        let socket = connect(&pulseaudio::socket_path_from_env().ok_or(io::Error::from(ErrorKind::NotFound))?)?;
        let mut connection = Self::over(socket);
        let greeting =
            AuthParams { version: connection.version, supports_shm: false, supports_memfd: false, cookie: cookie() };
        connection.version = connection.ask::<AuthReply>(&Command::Auth(greeting))?.version.min(protocol::MAX_VERSION);
        let mut about = Props::new();
        about.set(Prop::ApplicationName, NAME);
        about.set(Prop::ApplicationProcessBinary, c"pintrack");
        about.set(Prop::ApplicationProcessId, CString::new(std::process::id().to_string()).unwrap_or_default());
        connection.ask::<SetClientNameReply>(&Command::SetClientName(about))?;
        Ok(connection)
    }

    /// Passes over whatever else the server says meanwhile.
    pub fn ask<T: CommandReply>(&mut self, command: &Command) -> Result<T, ProtocolError> {
        protocol::write_command_message(&mut self.socket, 0, command, self.version)?;
        loop {
            let reply = self.receive(|kind, _, rest| match kind {
                CommandTag::Reply => rest.read().map(Some),
                CommandTag::Error => Err(ProtocolError::ServerError(rest.read_enum()?)),
                _ => Ok(None),
            });
            if let Some(reply) = reply? {
                return Ok(reply);
            }
        }
    }

    /// Sends a short command without allocating. Its reply will carry `serial`.
    pub fn tell(&mut self, serial: u32, command: &Command) -> Result<(), ProtocolError> {
        let mut bytes = [0; DESCRIPTOR_SIZE + 64];
        let length = protocol::encode_command_message(&mut bytes[..], serial, command, self.version)?;
        Ok(self.socket.write_all(&bytes[..length])?)
    }

    /// Gives `take` the next message's kind, its serial number and the rest of it.
    pub fn receive<T>(
        &mut self,
        take: impl FnOnce(CommandTag, u32, &mut TagStructReader) -> Result<T, ProtocolError>,
    ) -> Result<T, ProtocolError> {
        let length = self.receive_descriptor()?.length as usize;
        self.receive_command(length, take)
    }

    /// The head of the next message, which tells sound from a command.
    pub fn receive_descriptor(&mut self) -> Result<protocol::Descriptor, ProtocolError> {
        let mut descriptor = [0; DESCRIPTOR_SIZE];
        self.socket.read_exact(&mut descriptor)?;
        protocol::read_descriptor(&mut &descriptor[..])
    }

    /// As [`Connection::receive`], once the descriptor has been read.
    pub fn receive_command<T>(
        &mut self,
        length: usize,
        take: impl FnOnce(CommandTag, u32, &mut TagStructReader) -> Result<T, ProtocolError>,
    ) -> Result<T, ProtocolError> {
        if length > LONGEST_MESSAGE {
            return Err(io::Error::from(ErrorKind::InvalidData).into());
        }
        self.message.resize(length, 0);
        self.socket.read_exact(&mut self.message)?;
        let mut unread = &self.message[..];
        let mut reader = TagStructReader::new(&mut unread, self.version);
        take(reader.read_enum()?, reader.read_u32()?, &mut reader)
    }
}

/// The standard library's would wait for ever once a hung server's queue of callers is full.
fn connect(path: &Path) -> io::Result<UnixStream> {
    let flags = SocketFlags::CLOEXEC | SocketFlags::NONBLOCK;
    let socket = UnixStream::from(rustix::net::socket_with(AddressFamily::UNIX, SocketType::STREAM, flags, None)?);
    rustix::net::connect(&socket, &SocketAddrUnix::new(path)?)?;
    socket.set_nonblocking(false)?;
    socket.set_read_timeout(Some(TIMEOUT))?;
    socket.set_write_timeout(Some(TIMEOUT))?;
    Ok(socket)
}

/// A server hangs up on a client that shows no cookie, even one that lets the same user in whatever the cookie holds.
/// A box that has only ever been used over SSH has none, and shows a blank one.
fn cookie() -> Vec<u8> {
    let in_config = directories::BaseDirs::new().map(|folders| folders.config_dir().join("pulse/cookie"));
    let paths = [std::env::var_os("PULSE_COOKIE").map(Into::into), in_config, pulseaudio::cookie_path_from_env()];
    let mut cookie = paths.into_iter().flatten().find_map(|path| std::fs::read(path).ok()).unwrap_or_default();
    cookie.resize(COOKIE_LENGTH, 0);
    cookie
}

pub fn in_words(error: &ProtocolError) -> String {
    const CLOSED: &str = "the server does not let this user in";
    match error {
        ProtocolError::ServerError(PulseError::AccessDenied | PulseError::AuthKey) => CLOSED.to_owned(),
        ProtocolError::Io(error) => match error.kind() {
            ErrorKind::PermissionDenied => CLOSED,
            ErrorKind::WouldBlock | ErrorKind::TimedOut => "the server does not answer",
            _ => "no server is running",
        }
        .to_owned(),
        other => other.to_string(),
    }
}
