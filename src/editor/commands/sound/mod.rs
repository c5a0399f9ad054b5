//! The commands of the sound pane, and those that load sounds.

mod common;
pub mod cursor;
pub mod editing;
pub mod loading;
pub mod locating;
pub mod loops;
pub mod mouse;
pub mod slicing;
pub mod zone_list;
