//! Launching from scripts and from the launcher, and scenes.

mod commands;
mod scenes;
mod support;
mod view;
