//! Enough of D-Bus to call a method on the system bus, one at a time. A library for it would be far larger, or in C.

use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::os::linux::net::SocketAddrExt;
use std::os::unix::net::{SocketAddr, UnixStream};
use std::time::Duration;

const USUAL_ADDRESS: &str = "unix:path=/var/run/dbus/system_bus_socket";
/// The service may have to be started first.
const TIMEOUT: Duration = Duration::from_secs(10);
const BYTE_ORDER: u8 = if cfg!(target_endian = "big") { b'B' } else { b'l' };
const LONGEST_MESSAGE: usize = 1 << 16;

/// The kinds of message.
const CALL: u8 = 1;
const RETURN: u8 = 2;
const ERROR: u8 = 3;

pub struct Bus {
    socket: BufReader<UnixStream>,
    serial: u32,
}

pub struct Method<'a> {
    pub service: &'a str,
    pub path: &'a str,
    pub interface: &'a str,
    pub name: &'a str,
}

impl Bus {
    pub fn system() -> io::Result<Self> {
        // Unit tests must leave the machine's bus alone.
        if cfg!(test) {
            return Err(ErrorKind::NotFound.into());
        }
        let addresses = std::env::var("DBUS_SYSTEM_BUS_ADDRESS").unwrap_or_else(|_| USUAL_ADDRESS.to_owned());
        let connect = |address| UnixStream::connect_addr(&socket_of(address)?).ok();
        let mut socket = addresses.split(';').find_map(connect).ok_or(ErrorKind::NotFound)?;
        socket.set_read_timeout(Some(TIMEOUT))?;
        let user: String =
            rustix::process::geteuid().as_raw().to_string().bytes().map(|it| format!("{it:02x}")).collect();
        socket.write_all(format!("\0AUTH EXTERNAL {user}\r\n").as_bytes())?;
        let (mut bus, mut answer) = (Self { socket: BufReader::new(socket), serial: 0 }, String::new());
        bus.socket.read_line(&mut answer)?;
        if !answer.starts_with("OK ") {
            return Err(ErrorKind::PermissionDenied.into());
        }
        bus.socket.get_mut().write_all(b"BEGIN\r\n")?;
        let service = "org.freedesktop.DBus";
        bus.call(Method { service, path: "/org/freedesktop/DBus", interface: service, name: "Hello" }, "", &[])?;
        Ok(bus)
    }

    /// Takes and gives the bytes of values in this machine's order. `signature` says what the arguments are.
    pub fn call(&mut self, method: Method, signature: &str, arguments: &[u8]) -> io::Result<Vec<u8>> {
        self.serial += 1;
        self.socket.get_mut().write_all(&encode_call(self.serial, &method, signature, arguments))?;
        loop {
            let mut header = [0; 16];
            self.socket.read_exact(&mut header)?;
            let [_, body, _, fields] =
                std::array::from_fn(|word| u32::from_ne_bytes(header.as_chunks().0[word]) as usize);
            if header[0] != BYTE_ORDER || body.max(fields) > LONGEST_MESSAGE {
                return Err(ErrorKind::InvalidData.into());
            }
            let mut rest = vec![0; fields.next_multiple_of(8) + body];
            self.socket.read_exact(&mut rest)?;
            match header[1] {
                RETURN => return Ok(rest.split_off(fields.next_multiple_of(8))),
                ERROR => return Err(ErrorKind::PermissionDenied.into()),
                _ => {}
            }
        }
    }

    /// Of the interface that has the service's own name.
    pub fn integer_property(&mut self, service: &str, path: &str, name: &str) -> io::Result<i64> {
        let mut arguments = Vec::new();
        [service, name].into_iter().for_each(|text| put_string(&mut arguments, text));
        let method = Method { service, path, interface: "org.freedesktop.DBus.Properties", name: "Get" };
        // A variant is its signature, and then its value at a multiple of its size.
        let value = match &self.call(method, "ss", &arguments)?[..] {
            [1, b'i', 0, 0, value @ ..] => value.try_into().map(|bytes| i32::from_ne_bytes(bytes).into()).ok(),
            [1, b'x', 0, 0, 0, 0, 0, 0, value @ ..] => value.try_into().map(i64::from_ne_bytes).ok(),
            _ => None,
        };
        value.ok_or(ErrorKind::InvalidData.into())
    }
}

fn encode_call(serial: u32, method: &Method, signature: &str, arguments: &[u8]) -> Vec<u8> {
    // Each field is a code, the type of its value, and the value.
    let mut fields = Vec::new();
    let texts =
        [(1, b'o', method.path), (2, b's', method.interface), (3, b's', method.name), (6, b's', method.service)];
    for (code, kind, text) in texts {
        fields.extend([code, 1, kind, 0]);
        put_string(&mut fields, text);
        align(&mut fields, 8);
    }
    fields.extend([8, 1, b'g', 0, signature.len() as u8].into_iter().chain(signature.bytes()).chain([0]));
    let mut message = vec![BYTE_ORDER, CALL, 0, 1];
    message.extend([arguments.len() as u32, serial, fields.len() as u32].into_iter().flat_map(u32::to_ne_bytes));
    message.extend(fields);
    align(&mut message, 8);
    message.extend(arguments);
    message
}

fn put_string(bytes: &mut Vec<u8>, text: &str) {
    align(bytes, 4);
    bytes.extend((text.len() as u32).to_ne_bytes().into_iter().chain(text.bytes()).chain([0]));
}

fn align(bytes: &mut Vec<u8>, to: usize) {
    bytes.resize(bytes.len().next_multiple_of(to), 0);
}

/// From an address such as `unix:path=/run/a%20bus,guid=…`.
fn socket_of(address: &str) -> Option<SocketAddr> {
    address.strip_prefix("unix:")?.split(',').find_map(|pair| match pair.split_once('=')? {
        ("path", path) => SocketAddr::from_pathname(String::from_utf8(unescape(path)?).ok()?).ok(),
        ("abstract", name) => SocketAddr::from_abstract_name(unescape(name)?).ok(),
        _ => None,
    })
}

fn unescape(text: &str) -> Option<Vec<u8>> {
    let mut parts = text.split('%');
    let mut bytes = parts.next()?.as_bytes().to_vec();
    for part in parts {
        let (code, plain) = part.split_at_checked(2)?;
        bytes.extend([u8::from_str_radix(code, 16).ok()?].into_iter().chain(plain.bytes()));
    }
    Some(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_local_addresses_are_understood() {
        assert_eq!(socket_of("unix:guid=1f,path=/run/a%20bus").unwrap().as_pathname(), Some("/run/a bus".as_ref()));
        assert_eq!(socket_of("unix:abstract=bus").unwrap().as_abstract_name(), Some(&b"bus"[..]));
        assert!(["tcp:port=1", "unix:path=%2", "unix:", ""].into_iter().all(|address| socket_of(address).is_none()));
    }
}
