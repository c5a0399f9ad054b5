//! What is asked of a running stream, on any host.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use cpal::ErrorKind;
use cpal::traits::StreamTrait;

pub(super) const OPEN_TIMEOUT: Duration = Duration::from_secs(2);
/// More errors in a row than any hiccup brings.
pub(super) const ERROR_STORM: u64 = 50;

pub(super) trait Stream: Send {
    fn set_paused(&self, is_paused: bool) -> Result<(), cpal::Error>;

    /// The frames that it takes at a time.
    fn period(&self) -> Option<u32>;

    /// The device's name, from a host that may have chosen another than its default.
    fn destination(&self) -> Option<&str> {
        None
    }

    /// For an input that goes on giving silence when what it was connected to has gone.
    fn has_lost_source(&self) -> bool {
        false
    }
}

impl Stream for cpal::Stream {
    fn set_paused(&self, is_paused: bool) -> Result<(), cpal::Error> {
        if is_paused { self.pause() } else { self.play() }
    }

    fn period(&self) -> Option<u32> {
        self.buffer_size().ok()
    }
}

/// Completes a sentence about a device that did not open.
pub(super) fn in_words(error: &cpal::Error) -> String {
    match (error.kind(), error.message()) {
        (ErrorKind::DeviceBusy, _) => "is busy".to_owned(),
        (ErrorKind::PermissionDenied, _) => "is closed to this user".to_owned(),
        (ErrorKind::DeviceNotAvailable, None) => "is not there".to_owned(),
        (ErrorKind::InvalidInput, Some(message)) => message.to_owned(),
        _ => format!("cannot be opened ({error})"),
    }
}

/// Waits for the device to be free again, but not for a server that hangs.
pub(super) fn close(stream: Box<dyn Stream>) {
    let (closing, closed) = mpsc::channel::<()>();
    thread::spawn(move || drop((stream, closing)));
    closed.recv_timeout(Duration::from_millis(500)).ok();
}
