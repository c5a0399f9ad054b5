//! The VST3: one object that is component, processor and controller.
//!
//! Every method is called through COM, where the host vouches for its pointers. A panic there would abort the host,
//! so all that could panic runs within [`guarded`].

#![allow(non_snake_case, reason = "the names are the interface's")]
#![allow(clippy::unnecessary_cast, reason = "the types of its constants differ among systems")]

mod component;
mod controller;
mod cues;
mod factory;
mod knob;
mod processor;
mod stream;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, TryLockError};

use vst3::Steinberg::Vst::{
    IAudioProcessor, IComponent, IComponentHandler, IEditController, IMidiMapping, IProcessContextRequirements,
    String128,
};
use vst3::Steinberg::{kInternalError, kResultFalse, kResultOk, tresult};
use vst3::{Class, ComPtr};

use self::controller::Panel;
pub use self::factory::GetPluginFactory;
use self::processor::Audio;
use crate::host::Host;
use crate::worker::Worker;

struct Instance {
    /// The audio thread only tries this lock, and the host does not activate and process at once.
    audio: Mutex<Option<Audio>>,
    sample_rate: Mutex<f64>,
    panel: Panel,
    handler: Mutex<Option<ComPtr<IComponentHandler>>>,
    worker: Arc<Worker>,
}

impl Class for Instance {
    type Interfaces = (IComponent, IAudioProcessor, IProcessContextRequirements, IEditController, IMidiMapping);
}

impl Instance {
    fn new() -> Option<Self> {
        let worker = Worker::start(Host::default()).ok()?;
        Some(Self {
            audio: None.into(),
            sample_rate: 44_100.0.into(),
            panel: Panel::new(),
            handler: None.into(),
            worker,
        })
    }
}

/// `None` is a refusal.
fn guarded(action: impl FnOnce() -> Option<()>) -> tresult {
    catch_unwind(AssertUnwindSafe(action)).map_or(kInternalError, |outcome| answer(outcome.is_some()))
}

fn answer(is_yes: bool) -> tresult {
    if is_yes { kResultOk } else { kResultFalse }
}

/// Gives the host what it has asked for, if there is such a thing.
///
/// # Safety
/// `place` must be null or valid for writing. It need not be initialised.
unsafe fn give<T>(place: *mut T, make: impl FnOnce() -> Option<T>) -> tresult {
    // SAFETY: as the caller vouches.
    guarded(|| make().filter(|_| !place.is_null()).map(|value| unsafe { place.write(value) }))
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn try_lock<T>(mutex: &Mutex<T>) -> Option<MutexGuard<'_, T>> {
    match mutex.try_lock() {
        Ok(guard) => Some(guard),
        Err(TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
        Err(TryLockError::WouldBlock) => None,
    }
}

fn wide(text: &str) -> String128 {
    zero_ended(text.encode_utf16())
}

/// Cut short if it does not fit.
fn zero_ended<T: Copy + Default, const N: usize>(units: impl Iterator<Item = T>) -> [T; N] {
    let mut units = units.take(N - 1);
    std::array::from_fn(|_| units.next().unwrap_or_default())
}
