//! How a file refers to tracks.

use super::flow_list;
use crate::files::yaml::scalar;
use crate::song::{Track, TrackSet};

pub fn track_list(members: TrackSet, tracks: &[Track]) -> String {
    flow_list(&members.members().map(|track| track_reference(track, tracks)).collect::<Vec<_>>())
}

/// Its name, or its number where that would not single it out.
pub fn track_reference(track: usize, tracks: &[Track]) -> String {
    let name = &tracks[track].name;
    let is_clear =
        !name.is_empty() && !name.starts_with('#') && tracks.iter().filter(|it| it.name == *name).count() == 1;
    if is_clear { scalar(name).into() } else { scalar(&format!("#{}", track + 1)).into() }
}
