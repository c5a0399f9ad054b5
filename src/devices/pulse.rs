//! The one connection to the PulseAudio server.
//!
//! A connection that cpal is done with stays open, and a server takes only 64, so waiting for a device with a new one
//! for each try would soon lock every program out. A thread of its own holds it, because a hung server never replies.

use std::sync::LazyLock;
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::Duration;

use super::catalog::{Found, devices_in, why_unreachable};

const REPLY_TIMEOUT: Duration = Duration::from_secs(3);

static REQUESTS: LazyLock<Sender<Sender<Found>>> = LazyLock::new(|| {
    let (requests, queue) = mpsc::channel::<Sender<Found>>();
    thread::spawn(move || {
        let mut connection = None;
        for reply in queue {
            let found = connection.as_ref().map(devices_in).filter(Result::is_ok).unwrap_or_else(|| {
                connection = None;
                devices_in(connection.insert(cpal::host_from_id(cpal::HostId::PulseAudio).map_err(why_unreachable)?))
            });
            reply.send(found).ok();
        }
    });
    requests
});

pub(super) fn devices() -> Found {
    let (reply, found) = mpsc::channel();
    REQUESTS.send(reply).ok();
    found.recv_timeout(REPLY_TIMEOUT).unwrap_or_else(|_| Err("the server does not answer".to_owned()))
}
