//! What the audio thread asks of a transport's server, and how it comes by one.

use std::sync::{Arc, Mutex, MutexGuard, TryLockError};

use super::bars::BarTime;
use crate::files::config::JackTransport;

/// The transport at the start of the server's present cycle.
#[derive(Clone, Copy)]
pub struct TransportReading {
    pub is_rolling: bool,
    pub seconds: f64,
    /// How long ago the other programs' sound of that moment was heard. It is below 0 until it is.
    pub age: f64,
    /// If a program states it.
    pub bars: Option<BarTime>,
}

/// No method allocates, waits or does I/O.
pub trait TransportServer: Send {
    /// `None` once the server has gone.
    fn read(&self) -> Option<TransportReading>;
    fn start_at(&mut self, seconds: f64);
    /// It leaves alone a transport that another program has started.
    fn stop(&mut self);
    /// Tells the other programs which bar a second of the transport lies in.
    fn state_bars(&mut self, seconds: f64, bars: BarTime);
}

#[derive(Default)]
pub(super) struct Connection {
    pub part: JackTransport,
    pub server: Option<Box<dyn TransportServer>>,
}

/// Where a back end leaves its server for the audio thread.
#[derive(Clone, Default)]
pub struct SharedTransport(Arc<Mutex<Connection>>);

impl SharedTransport {
    /// When it returns, the audio thread has let go of the last server.
    #[cfg_attr(not(any(target_os = "linux", test)), expect(dead_code, reason = "only JACK has a transport"))]
    pub(in crate::devices) fn connect(&self, part: JackTransport, server: Option<Box<dyn TransportServer>>) {
        let mut connection = loop {
            match self.try_lock() {
                Some(connection) => break connection,
                None => std::thread::yield_now(),
            }
        };
        let old = std::mem::replace(&mut *connection, Connection { part, server });
        drop((connection, old));
    }

    /// The lock is only ever tried, so that the audio thread neither waits for it nor has a sleeper to wake.
    pub(super) fn try_lock(&self) -> Option<MutexGuard<'_, Connection>> {
        match self.0.try_lock() {
            Ok(connection) => Some(connection),
            Err(TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
            Err(TryLockError::WouldBlock) => None,
        }
    }
}
