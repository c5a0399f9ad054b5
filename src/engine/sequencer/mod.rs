//! Turns the rows of a song into timed events.

mod automation;
mod chase;
mod edits;
mod launching;
mod live;
mod loops;
mod part;
mod performance;
mod prepared;
mod resume;
mod route;
mod run;
mod seek;
mod song_map;
mod stable_indexes;
mod state;
mod steps;
mod ticks;
mod timing;
mod track;

pub use self::automation::Curve;
pub use self::live::{CellOutcome, Live, LiveInput, Performed, Reading, RowSettings};
pub use self::performance::Performance;
pub use self::prepared::PreparedSong;
pub use self::route::{PatternRow, Play, PlayHead, Position};
pub use self::song_map::{ListMap, SongIds, SongMap, match_ids};
pub use self::state::Sequencer;
pub use self::track::PreparedCell;
