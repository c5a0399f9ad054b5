//! How a file refers to tracks.

use crate::files::fault::{quoted, unknown};
use crate::files::names::clean;
use crate::files::yaml::{Checker, Node};
use crate::song::Track;

/// A list of tracks, or one by itself.
pub fn track_list<'a>(check: &mut Checker, node: &'a Node) -> &'a [Node] {
    let is_one = node.as_text().is_some() && !node.is_blank();
    if is_one { std::slice::from_ref(node) } else { check.list(node) }
}

/// By its name, or else by its number from 1. After a `#` it is always the number.
pub fn find_track(text: &str, tracks: &[Track]) -> Result<usize, String> {
    let text = &*clean(text);
    let marked = text.strip_prefix('#').and_then(|digits| digits.parse::<usize>().ok());
    let mut named = (0..tracks.len()).filter(|track| marked.is_none() && tracks[*track].name == text);
    match (named.next(), named.next(), marked.or(text.parse().ok())) {
        (Some(track), None, _) => Ok(track),
        (Some(first), Some(_), _) => {
            Err(format!("several tracks are called {}; give its number, such as \"#{}\"", quoted(text), first + 1))
        }
        (None, _, Some(number)) if (1..=tracks.len()).contains(&number) => Ok(number - 1),
        (None, _, Some(number)) => Err(format!("there is no track {number}; they go from 1 to {}", tracks.len())),
        (None, _, None) => Err(unknown("track", text, tracks.iter().map(|track| track.name.as_str()))),
    }
}
