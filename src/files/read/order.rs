//! The order: the pattern of each position, the section that it begins, and the tracks that it mutes.

use std::collections::HashMap;

use super::reader::FileReader;
use crate::files::fault::{quoted, unknown};
use crate::files::names::clean;
use crate::files::yaml::{Node, Value};
use crate::song::{OrderEntry, Song, Track, TrackSet, limits, validate_name};

impl FileReader<'_> {
    /// `song` has its patterns and its tracks.
    pub(super) fn order(&mut self, node: &Node, song: &Song) -> Vec<OrderEntry> {
        let names = || song.patterns.iter().map(|pattern| pattern.name.as_str());
        let positions: HashMap<_, _> = names().zip(0..).collect();
        let faults = self.check.count();
        let entries = self.check.bounded_list(node, "entries in the order", limits::ORDER);
        if entries.is_empty() && self.check.count() == faults {
            self.check.fault(node.line, "the order is empty; list at least one pattern");
        }
        let find = |name: &str| positions.get(&*clean(name)).copied().ok_or_else(|| unknown("pattern", name, names()));
        let entry = |node: &Node| {
            if !matches!(node.value, Value::Map(_)) {
                return OrderEntry::new(self.check.parse(node, find).unwrap_or(0));
            }
            let fields = self.check.fields(node, &["pattern", "section", "muted"]);
            if fields.get("pattern").is_none() {
                self.check.fault(node.line, "this position needs its pattern, such as `pattern: verse`");
            }
            OrderEntry {
                section: fields.get("section").and_then(|node| self.section(node)).map(Into::into),
                muted: fields.get("muted").map(|node| self.muted_tracks(node, &song.tracks)).unwrap_or_default(),
                ..OrderEntry::new(fields.get("pattern").and_then(|node| self.check.parse(node, find)).unwrap_or(0))
            }
        };
        entries.iter().map(entry).collect()
    }

    fn section(&mut self, node: &Node) -> Option<String> {
        let name = self.check.name(node).filter(|name| !name.is_empty())?;
        self.check.take(node.line, validate_name("section", &name).map(|()| name))
    }

    /// A list of tracks, or one by itself.
    fn muted_tracks(&mut self, node: &Node, tracks: &[Track]) -> TrackSet {
        let is_one = node.as_text().is_some() && !node.is_blank();
        let nodes = if is_one { std::slice::from_ref(node) } else { self.check.list(node) };
        nodes.iter().filter_map(|node| self.check.parse(node, |text| find_track(&clean(text), tracks))).collect()
    }
}

/// By its name, or else by its number from 1. After a `#` it is always the number.
fn find_track(text: &str, tracks: &[Track]) -> Result<usize, String> {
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
