//! The arrangement, and the edits of many notes at once.

mod blocks;
mod fills;
mod mutes;
mod notes;
mod recut;
pub(super) mod support;
mod variation;
mod view;
