//! What is asked of a running stream, on any host.

use cpal::traits::StreamTrait;

pub(super) trait Stream: Send {
    fn set_paused(&self, is_paused: bool) -> Result<(), cpal::Error>;

    /// The frames that it takes at a time.
    fn period(&self) -> Option<u32>;

    /// The device's name, from a host that may have chosen another than its default.
    fn destination(&self) -> Option<&str> {
        None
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
