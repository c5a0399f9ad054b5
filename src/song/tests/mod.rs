//! What the tests of whole songs share.

mod random_edits;
mod sample;

pub use random_edits::RandomEdits;
pub use sample::{ids, note, sample_song, without_ids};
