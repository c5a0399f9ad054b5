//! The order: the pattern of each position, the section that it begins, and the tracks that it mutes.

use std::collections::HashMap;

use super::reader::FileReader;
use super::track_names::{find_track, track_list};
use crate::files::fault::unknown;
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

    fn muted_tracks(&mut self, node: &Node, tracks: &[Track]) -> TrackSet {
        let nodes = track_list(&mut self.check, node);
        nodes.iter().filter_map(|node| self.check.parse(node, |text| find_track(text, tracks))).collect()
    }
}
