//! What a performer can ask of the playing song, and when it is to happen.

use crate::song::{EntryId, PatternId, Target, TrackId};

/// What a launch waits for. Each is the start of a row, and a later one is also all of the earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quantum {
    Row,
    /// A click of the metronome.
    Beat,
    Bar,
    /// The end of the order's pattern.
    Pattern,
}

/// It takes the place of any that waits for the same thing. While the song is stopped, it acts at once.
#[derive(Clone, Debug, PartialEq)]
pub enum Launch<Input = Target> {
    /// The order goes on from this entry, and every track follows it again. Stopped, it does nothing.
    Position(EntryId),
    /// After the last of these two entries the first plays again. It never waits.
    Loop(Option<(EntryId, EntryId)>),
    /// The track loops its part of this pattern from the top, or follows the order again.
    Part(TrackId, Option<PatternId>),
    /// In place of the track's own mute.
    Mute(TrackId, Option<bool>),
    Solo(TrackId, bool),
    /// In place of the setting of one of the song's automated inputs. With [`Quantum::Row`] it does not wait.
    Value(Input, Option<f64>),
    /// It never waits.
    Fill(bool),
    /// In place of the song's tempo, or back to that, over so many beats. It never waits.
    Tempo {
        to: Option<f64>,
        beats: f64,
    },
    /// Plays a little faster until the song is so many seconds ahead, or slower if that is below 0. It never waits.
    Nudge(f64),
    /// The song ends, and its tails ring. Stopped, it does nothing.
    End,
    /// Calls off all that waits.
    Cancel,
}

impl<Input> Launch<Input> {
    /// The same, with its input named in another way. `None` if that cannot be done.
    pub(in crate::engine) fn with_input<Other>(
        &self,
        convert: impl FnOnce(&Input, Option<f64>) -> Option<Other>,
    ) -> Option<Launch<Other>> {
        Some(match *self {
            Self::Value(ref input, value) => Launch::Value(convert(input, value)?, value),
            Self::Position(entry) => Launch::Position(entry),
            Self::Loop(range) => Launch::Loop(range),
            Self::Part(track, pattern) => Launch::Part(track, pattern),
            Self::Mute(track, mute) => Launch::Mute(track, mute),
            Self::Solo(track, solo) => Launch::Solo(track, solo),
            Self::Fill(is_on) => Launch::Fill(is_on),
            Self::Tempo { to, beats } => Launch::Tempo { to, beats },
            Self::Nudge(seconds) => Launch::Nudge(seconds),
            Self::End => Launch::End,
            Self::Cancel => Launch::Cancel,
        })
    }
}
