//! Pintrack: a tracker for the terminal whose instruments are modular synthesizers.

// Much of what the lower folders offer is there for the program alone.
#![cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]

#[cfg(feature = "program")]
mod app;
#[cfg(feature = "program")]
mod cli;
#[cfg(feature = "program")]
mod devices;
#[cfg(test)]
mod docs;
#[cfg(feature = "program")]
mod document;
mod dsp;
#[cfg(feature = "program")]
mod editor;
pub mod embed;
mod engine;
mod files;
#[cfg(feature = "program")]
mod formats;
mod modules;
mod song;
#[cfg(feature = "program")]
mod ui;

#[cfg(feature = "program")]
pub use cli::run;
