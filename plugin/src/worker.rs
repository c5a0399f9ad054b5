//! An instance's own thread, which reads and compiles patches.
//!
//! The host's main thread will not do: a VST3 with no window is never called back on it.

use std::io::{self, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::host::Host;
use crate::params::Values;
use crate::patch_loader::PatchLoader;
use crate::state::State;

const LOOK_INTERVAL: Duration = Duration::from_millis(200);
/// So that a disk that hangs does not hang an export for ever.
const LONGEST_WAIT: Duration = Duration::from_secs(30);

pub struct Worker {
    pub host: Arc<Host>,
    pub values: Arc<Values>,
    /// Whether the host renders at its own pace, so that the audio call may wait.
    pub is_offline: AtomicBool,
    shared: Arc<WorkerState>,
    thread: Option<JoinHandle<()>>,
}

struct WorkerState {
    loader: Mutex<PatchLoader>,
    /// How often the thread has been woken, and how many of those it has seen to.
    asked: AtomicU64,
    answered: AtomicU64,
    is_ending: AtomicBool,
}

impl Worker {
    pub fn start(host: Host) -> io::Result<Arc<Self>> {
        let (host, values) = (Arc::new(host), Arc::<Values>::default());
        let loader = Mutex::new(PatchLoader::new(host.clone(), values.clone()));
        let shared = Arc::new(WorkerState { loader, asked: 0.into(), answered: 0.into(), is_ending: false.into() });
        let theirs = shared.clone();
        let thread = thread::Builder::new().name("pintrack".into()).spawn(move || theirs.work())?;
        Ok(Arc::new(Self { host, values, is_offline: false.into(), shared, thread: Some(thread) }))
    }

    pub fn loader(&self) -> MutexGuard<'_, PatchLoader> {
        self.shared.loader()
    }

    pub fn save(&self, output: &mut impl Write) -> io::Result<()> {
        let state = self.loader().state();
        state.write(output).inspect_err(|cause| self.host.warn(format!("the state was not saved: {cause}")))
    }

    /// A state that is refused changes nothing.
    pub fn load(&self, input: &mut impl Read) -> io::Result<()> {
        let state = State::read(input)
            .inspect_err(|cause| self.host.warn(format!("the saved state was not loaded: {cause}")))?;
        self.loader().restore(state);
        Ok(())
    }

    /// Has it follow the Patch parameter now. It neither allocates nor, in real time, blocks. Offline it waits until
    /// the patch is ready, so that an export is the same every time.
    pub fn wake(&self) {
        let asked = self.shared.asked.fetch_add(1, Ordering::AcqRel) + 1;
        self.thread.iter().for_each(|thread| thread.thread().unpark());
        if self.is_offline.load(Ordering::Relaxed) {
            let began = Instant::now();
            while self.shared.answered.load(Ordering::Acquire) < asked && began.elapsed() < LONGEST_WAIT {
                thread::sleep(Duration::from_micros(200));
            }
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.shared.is_ending.store(true, Ordering::Release);
        if let Some(thread) = self.thread.take() {
            thread.thread().unpark();
            // The host may unload this code next.
            _ = thread.join();
        }
    }
}

impl WorkerState {
    fn loader(&self) -> MutexGuard<'_, PatchLoader> {
        self.loader.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self) {
        let mut looked = Instant::now();
        while !self.is_ending.load(Ordering::Acquire) {
            let asked = self.asked.load(Ordering::Acquire);
            let is_time_to_look = looked.elapsed() >= LOOK_INTERVAL;
            if is_time_to_look {
                looked = Instant::now();
            }
            // The panic hook has said what happened, and the last good sound plays on.
            _ = catch_unwind(AssertUnwindSafe(|| {
                let mut loader = self.loader();
                loader.free_and_send();
                loader.follow_choice();
                if is_time_to_look {
                    loader.follow_files();
                }
            }));
            self.answered.store(asked, Ordering::Release);
            thread::park_timeout(LOOK_INTERVAL.saturating_sub(looked.elapsed()));
        }
    }
}
