//! A number that threads share.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Acquire, Release};

/// It has no value at first.
pub(super) struct AtomicF64(AtomicU64);

impl Default for AtomicF64 {
    fn default() -> Self {
        Self(AtomicU64::new(f64::NAN.to_bits()))
    }
}

impl AtomicF64 {
    pub fn get(&self) -> Option<f64> {
        Some(f64::from_bits(self.0.load(Acquire))).filter(|value| !value.is_nan())
    }

    pub fn set(&self, value: impl Into<Option<f64>>) {
        self.0.store(value.into().unwrap_or(f64::NAN).to_bits(), Release);
    }
}
