//! What is known of the audio callback that is running.

use std::time::{Duration, Instant};

#[derive(Clone, Copy)]
pub struct CallbackTime {
    pub now: Instant,
    /// Until its first frame is heard.
    pub latency: Duration,
    /// Whether it is one cycle of JACK.
    pub is_jack: bool,
}
