//! How long a song plays, found with no sound made.

use crate::engine::events::NullSink;
use crate::engine::sequencer::{Play, PreparedSong, Sequencer};
use crate::song::Song;

/// The frames from the start of `play` to its end, without tails. `None` if it loops for ever.
pub fn length(song: &Song, play: Play, rate: u32) -> Option<u64> {
    let prepared = PreparedSong::new(song);
    Sequencer::new(&prepared, play, rate).length(&prepared)
}

/// As [`length`], but `None` past `most` frames, and it looks no further than that.
pub fn length_within(song: &Song, play: Play, rate: u32, most: u64) -> Option<u64> {
    let prepared = PreparedSong::new(song);
    let mut sequencer = Sequencer::new(&prepared, play, rate);
    let goes_on = sequencer.run(&prepared, usize::try_from(most + 1).ok()?, &mut NullSink);
    (!goes_on).then_some(sequencer.now)
}
