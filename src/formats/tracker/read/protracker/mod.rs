//! MOD files, of SoundTracker, ProTracker and their many heirs.

mod cells;
mod layout;
mod load;
mod samples;
mod soundtracker;
mod timing;

pub use layout::Layout;
pub use load::load;
