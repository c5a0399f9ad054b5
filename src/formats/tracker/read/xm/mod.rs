//! XM files, of FastTracker 2 and its heirs.

mod instruments;
mod layout;
mod load;
mod origin;
mod patterns;

pub use load::load;
