//! What a cell does in its tracker, said in Pintrack's effects. Each tracker's oddities are resolved here.

mod defaults;
mod effects;
mod endings;
mod extended;
mod levels;
mod notes;
mod offset;
mod pitch;
mod retrigger;
mod rows;
mod state;
mod swap;

pub use rows::Channels;
