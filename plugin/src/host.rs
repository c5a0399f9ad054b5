//! What any thread but the audio thread may tell the host.

use std::ffi::CString;
use std::fmt::Display;
use std::io::{Write, stderr};
use std::sync::atomic::{AtomicU8, Ordering};

use clack_extensions::log::{HostLog, LogSeverity};
use clack_plugin::prelude::HostSharedHandle;

/// What the host may hear only on its main thread.
#[derive(Clone, Copy)]
pub enum Notice {
    /// The parameters' values read differently.
    Texts = 1,
    /// The project differs from what was saved, though no parameter has moved.
    Unsaved = 2,
    /// The patch has another latency.
    Latency = 4,
}

#[derive(Default)]
pub struct Host {
    /// A VST3's host has no log, and cannot be asked to call back.
    clap: Option<HostSharedHandle<'static>>,
    notice: AtomicU8,
}

impl Host {
    pub fn of_clap(handle: HostSharedHandle<'static>) -> Self {
        Self { clap: Some(handle), notice: AtomicU8::new(0) }
    }

    /// Writes to the host's log, or else to standard error.
    pub fn warn(&self, message: impl Display) {
        let line = format!("Pintrack: {message}");
        let log = self.clap.and_then(|host| Some((host, host.get_extension::<HostLog>()?)));
        match (log, CString::new(line.as_str())) {
            (Some((host, log)), Ok(line)) => log.log(&host, LogSeverity::Warning, &line),
            _ => _ = writeln!(stderr(), "{line}"),
        }
    }

    pub fn announce(&self, notice: Notice) {
        self.notice.fetch_or(notice as u8, Ordering::AcqRel);
        self.clap.iter().for_each(HostSharedHandle::request_callback);
    }

    /// A CLAP's latency may change only while it is being activated.
    pub fn request_restart(&self) {
        self.clap.iter().for_each(HostSharedHandle::request_restart);
    }

    /// Whether it has been announced since it was last taken.
    pub fn take(&self, notice: Notice) -> bool {
        self.notice.fetch_and(!(notice as u8), Ordering::AcqRel) & notice as u8 != 0
    }
}
