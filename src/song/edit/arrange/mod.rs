//! Edits of many notes at once: blocks of the arrangement, whole patterns, replacing and fills.

mod blocks;
mod carried;
mod chord;
mod euclid;
mod query;
mod recut;
mod region;
mod route;
mod scale;
mod sharing;

pub use blocks::{Blocks, CopiedBlocks, Placed};
pub use chord::Chord;
pub use euclid::Rhythm;
pub use query::{CellQuery, NoteQuery};
pub use region::{Reach, Region};
pub use scale::Scale;
