//! The set list: songs that follow one another, each loaded while the last one plays.

mod list;
mod loading;

pub(super) use self::list::{Cued, is_file_of};
pub use self::list::{SetCall, SetList, SetStep};
pub(super) use self::loading::SongLoader;
