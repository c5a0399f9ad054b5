//! Keeps a new JACK client from being opened while one that has lost its server is still about.
//!
//! libjack would free the old one behind its owner's back, and closing it would then crash the program.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

static ORPHANS: AtomicUsize = AtomicUsize::new(0);

/// Must be dropped after its client is closed, as it is when one of the client's own callbacks owns it.
#[derive(Default)]
pub(super) struct ClientGuard {
    is_orphan: bool,
}

impl ClientGuard {
    /// `None` while no client may be opened.
    #[cfg(target_os = "linux")]
    pub fn take() -> Option<Self> {
        (ORPHANS.load(SeqCst) == 0).then(Self::default)
    }

    pub fn lose_server(&mut self) {
        ORPHANS.fetch_add(usize::from(!std::mem::replace(&mut self.is_orphan, true)), SeqCst);
    }
}

impl Drop for ClientGuard {
    fn drop(&mut self) {
        ORPHANS.fetch_sub(self.is_orphan.into(), SeqCst);
    }
}
