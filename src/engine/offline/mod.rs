//! Running the engine with no device: file renders, lists of notes and previews of one module.

mod length;
mod note_list;
pub mod preview;
mod renderer;
mod stems;
mod workers;

#[cfg(test)]
pub use self::length::length;
pub use self::length::length_within;
pub use self::note_list::{ListedNote, NoteList, ShapePoint};
pub use self::renderer::OfflineRenderer;
pub use self::stems::{Stem, StemList, Stems};
