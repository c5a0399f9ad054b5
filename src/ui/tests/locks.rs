//! Locks, by keys.
