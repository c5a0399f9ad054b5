//! A stand-in for the network between `ssh` and `sshd` on 127.0.0.1, which counts and can stall.

use std::io::{Read, Write};
use std::net::{Ipv4Addr, Shutdown, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

pub struct Link {
    pub port: u16,
    sent: Arc<AtomicUsize>,
    is_stalled: Arc<AtomicBool>,
}

impl Link {
    /// Carries one connection to a server's port.
    pub fn to(server_port: u16) -> Self {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let link =
            Self { port: listener.local_addr().unwrap().port(), sent: Arc::default(), is_stalled: Arc::default() };
        let (sent, is_stalled) = (Arc::clone(&link.sent), Arc::clone(&link.is_stalled));
        thread::spawn(move || {
            let (mut client, mut server) =
                (listener.accept()?.0, TcpStream::connect((Ipv4Addr::LOCALHOST, server_port))?);
            let (mut from_client, mut to_server) = (client.try_clone()?, server.try_clone()?);
            thread::spawn(move || {
                _ = std::io::copy(&mut from_client, &mut to_server);
                to_server.shutdown(Shutdown::Both)
            });
            // Like the buffers along a real link, this takes all that it is given, so no write ever waits.
            let (buffer, buffered) = mpsc::channel::<Vec<u8>>();
            thread::spawn(move || {
                buffered.iter().try_for_each(|bytes| {
                    while is_stalled.load(SeqCst) {
                        thread::sleep(Duration::from_millis(10));
                    }
                    client.write_all(&bytes)
                })
            });
            let mut bytes = [0; 4096];
            while let count @ 1.. = server.read(&mut bytes)? {
                sent.fetch_add(count, SeqCst);
                _ = buffer.send(bytes[..count].to_vec());
            }
            std::io::Result::Ok(())
        });
        link
    }

    /// By the server.
    pub fn bytes_sent(&self) -> usize {
        self.sent.load(SeqCst)
    }

    /// Holds back what the server sends.
    pub fn set_stalled(&self, is_stalled: bool) {
        self.is_stalled.store(is_stalled, SeqCst);
    }
}
