//! An export on a thread of its own.

use std::io;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::summary::ExportSummary;
use super::target::ExportTarget;
use crate::files::Faults;

/// Dropping it cancels the export, and waits until what was half written is gone.
pub struct ExportJob {
    output: ExportTarget,
    progress: Arc<Progress>,
    result: mpsc::Receiver<Result<ExportSummary, Faults>>,
    thread: Option<JoinHandle<()>>,
}

#[derive(Default)]
pub(super) struct Progress {
    done: AtomicU64,
    expected: AtomicU64,
    cancelled: AtomicBool,
    /// Whether a reader gets the bytes as they are made.
    is_streamed: bool,
}

impl Progress {
    pub fn expect(&self, frames: u64) {
        self.expected.store(frames, Relaxed);
    }

    /// Fails once the job is cancelled.
    pub fn advance(&self, frames: u64) -> io::Result<()> {
        self.done.fetch_add(frames, Relaxed);
        let cause = if self.is_streamed { "cancelled" } else { "cancelled; nothing was written" };
        if self.cancelled.load(Relaxed) { Err(io::Error::other(cause)) } else { Ok(()) }
    }
}

impl ExportJob {
    pub(super) fn spawn(
        output: ExportTarget,
        work: impl FnOnce(&Progress) -> Result<ExportSummary, Faults> + Send + 'static,
    ) -> Self {
        let progress = Arc::new(Progress { is_streamed: output.is_stream(), ..Progress::default() });
        let (sender, result) = mpsc::channel();
        let shared = progress.clone();
        // If the thread cannot start, the sender is dropped, and `wait` reports that.
        let thread = thread::Builder::new().name("export".into()).spawn(move || _ = sender.send(work(&shared))).ok();
        Self { output, progress, result, thread }
    }

    /// From 0 to 1. It stays at 1 while the last tails ring out.
    pub fn progress(&self) -> f64 {
        let [done, expected] = [&self.progress.done, &self.progress.expected].map(|frames| frames.load(Relaxed));
        (done as f64 / expected.max(1) as f64).min(1.0)
    }

    /// The job then ends with a fault that says so, unless it was as good as done.
    pub fn cancel(&self) {
        self.progress.cancelled.store(true, Relaxed);
    }

    /// The outcome, if the job ends within `patience`, which may be zero. It is given once.
    pub fn wait(&self, patience: Duration) -> Option<Result<ExportSummary, Faults>> {
        match self.result.recv_timeout(patience) {
            Ok(result) => Some(result),
            Err(mpsc::RecvTimeoutError::Timeout) => None,
            Err(mpsc::RecvTimeoutError::Disconnected) => {
                Some(Err(Faults::of_file(self.output.path(), "the export broke off")))
            }
        }
    }
}

impl Drop for ExportJob {
    fn drop(&mut self) {
        self.cancel();
        _ = self.thread.take().map(JoinHandle::join);
    }
}
