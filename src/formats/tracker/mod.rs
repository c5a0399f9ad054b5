//! MOD, XM, S3M and IT modules.
//!
//! [`read`] turns a file into a [`source`]. Its [`route`] is followed row by row, while [`channel`] works out what
//! each cell does there and says that in Pintrack's effects. [`drafts`] reconciles the times that a pattern is played,
//! and [`instruments`] makes the patches.

mod channel;
mod drafts;
mod flow;
mod import;
mod instruments;
mod patterns;
mod read;
mod route;
mod rules;
mod source;
mod usage;

pub use import::{import, list_subsongs};
pub use read::{MOST_BYTES, family_of, is_packed_module};
pub use source::Family;

#[cfg(test)]
mod tests;
