//! The set list.
