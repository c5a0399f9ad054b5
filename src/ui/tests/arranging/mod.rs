//! The arrangement, and the edits of many notes at once.

mod blocks;
mod fills;
mod mutes;
mod notes;
mod recut;
mod support;
mod view;
