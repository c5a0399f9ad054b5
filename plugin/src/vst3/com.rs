//! Small helpers for the methods that a host calls through COM.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};

use vst3::Steinberg::Vst::String128;
use vst3::Steinberg::{kInternalError, kResultFalse, kResultOk, tresult};

/// `None` is a refusal.
pub fn guarded(action: impl FnOnce() -> Option<()>) -> tresult {
    catch_unwind(AssertUnwindSafe(action)).map_or(kInternalError, |outcome| answer(outcome.is_some()))
}

pub fn answer(is_yes: bool) -> tresult {
    if is_yes { kResultOk } else { kResultFalse }
}

/// Gives the host what it has asked for, if there is such a thing.
///
/// # Safety
/// `place` must be null or valid for writing. It need not be initialised.
pub unsafe fn give<T>(place: *mut T, make: impl FnOnce() -> Option<T>) -> tresult {
    // SAFETY: as the caller vouches.
    guarded(|| make().filter(|_| !place.is_null()).map(|value| unsafe { place.write(value) }))
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn try_lock<T>(mutex: &Mutex<T>) -> Option<MutexGuard<'_, T>> {
    match mutex.try_lock() {
        Ok(guard) => Some(guard),
        Err(TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
        Err(TryLockError::WouldBlock) => None,
    }
}

pub fn wide(text: &str) -> String128 {
    zero_ended(text.encode_utf16())
}

/// Cut short if it does not fit.
pub fn zero_ended<T: Copy + Default, const N: usize>(units: impl Iterator<Item = T>) -> [T; N] {
    let mut units = units.take(N - 1);
    std::array::from_fn(|_| units.next().unwrap_or_default())
}
