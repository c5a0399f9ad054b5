//! The top level of a song: its instruments, tracks, mix, order and scenes.

use std::collections::HashSet;
use std::sync::Arc;

use super::YamlKind;
use super::reader::FileReader;
use crate::files::names::clean_message;
use crate::files::song_settings::{TICK_SETTINGS, parse_level, parse_pan, parse_time_signature};
use crate::files::yaml::{Node, Value};
use crate::files::{target, value};
use crate::modules::Measure;
use crate::song::{Instrument, OrderEntry, Place, Song, Ticks, Track, limits};

const KEYS: [&str; 16] = [
    "format",
    "title",
    "message",
    "tempo",
    "rows_per_beat",
    "time_signature",
    "ticks",
    "tuning",
    "instruments",
    "tracks",
    "mix",
    "knobs",
    "scenes",
    "patterns",
    "order",
    "loop_to",
];

impl FileReader<'_> {
    pub(super) fn song(&mut self, root: &Node) -> Song {
        let mut song = Song::new(Vec::new(), 0, 1);
        if YamlKind::of(root) == YamlKind::Patch {
            self.check.fault(root.line, "this is a patch, not a song");
            return song;
        }
        if !matches!(root.value, Value::Map(_)) {
            self.check.fault(root.line, "this is not a song, which has keys such as `instruments:` and `patterns:`");
            return song;
        }
        let fields = self.check.fields(root, &KEYS);
        song.title = fields.get("title").and_then(|node| self.check.name(node)).unwrap_or_default();
        song.tempo = fields.get("tempo").and_then(|node| self.check.parse(node, parse_tempo)).unwrap_or(song.tempo);
        if let Some(node) = fields.get("rows_per_beat") {
            song.rows_per_beat = self.check.integer(node, "rows_per_beat", limits::ROWS_PER_BEAT).unwrap_or(1);
        }
        if let Some(node) = fields.get("time_signature") {
            song.time_signature = self.check.parse(node, parse_time_signature).unwrap_or_default();
        }
        song.message = fields.get("message").map(|node| self.message(node)).unwrap_or_default();
        song.ticks = fields.get("ticks").map(|node| self.ticks(node));
        if let Some(node) = fields.get("tuning") {
            song.tuning = Arc::new(self.tuning(node));
        }
        let faults = self.check.count();
        let mut shared_names = Vec::new();
        if let Some(node) = fields.get("instruments") {
            (song.instruments, shared_names) = self.instruments(node);
        }
        let mix = fields.get("mix").and_then(|node| self.stated_graph(node, Place::Mix(&song.instruments)));
        if let (Some(mix), Some(node)) = (&mix, fields.get("mix")) {
            for name in shared_names.iter().filter(|name| mix.pipes.iter().any(|pipe| pipe.from.module == **name)) {
                self.check
                    .fault(node.line, format!("the mix names `{name}`, as two instruments are called; rename one"));
            }
        }
        song.mix = Arc::new(mix.unwrap_or_else(|| Song::plain_mix(&song.instruments)));
        // An input may be missing only because its module could not be read.
        let are_graphs_whole = self.check.count() == faults;
        if let Some(node) = fields.get("knobs") {
            let knobs = self.check.bounded_list(node, "knobs", limits::KNOBS);
            song.knobs = knobs.iter().filter_map(|node| self.knob(node, are_graphs_whole.then_some(&song))).collect();
        }
        if let Some(node) = fields.get("tracks") {
            let (tracks, whole_song) =
                (self.check.bounded_list(node, "tracks", limits::TRACKS), are_graphs_whole.then_some(&song));
            song.tracks = tracks.iter().enumerate().map(|(index, node)| self.track(node, index, whole_song)).collect();
        }
        let lock_lines = self.patterns(fields.get("patterns"), &mut song, are_graphs_whole);
        song.order = match fields.get("order") {
            Some(node) => self.order(node, &song),
            None => OrderEntry::list(0..song.patterns.len()),
        };
        if let Some(node) = fields.get("loop_to") {
            let last = song.order.len().saturating_sub(1) as u32;
            song.loop_to =
                self.check.integer(node, "loop_to, a position in the order,", 0..=last).unwrap_or(0) as usize;
        }
        if let Some(node) = fields.get("scenes").filter(|_| are_graphs_whole) {
            song.scenes = self.scenes(node, &song);
        }
        if self.check.count() == 0 {
            self.warn_of_locks(&song, &lock_lines);
        }
        song
    }

    /// One text, or a list of its lines.
    fn message(&mut self, node: &Node) -> Arc<str> {
        let lines = if node.as_text().is_some() { std::slice::from_ref(node) } else { self.check.list(node) };
        let lines: Vec<_> = lines.iter().filter_map(|line| self.check.text(line)).collect();
        let message = clean_message(&lines.join("\n"));
        if message.chars().count() > limits::MESSAGE_LENGTH {
            self.check.fault(node.line, format!("the message has over {} characters", limits::MESSAGE_LENGTH));
        }
        message.into()
    }

    /// A number alone is the ticks of a row.
    fn ticks(&mut self, node: &Node) -> Ticks {
        let mut ticks = Ticks::default();
        let fields =
            node.as_text().is_none().then(|| self.check.fields(node, &TICK_SETTINGS.each_ref().map(|it| it.key)));
        for (index, setting) in TICK_SETTINGS.iter().enumerate() {
            if let Some(node) = fields.as_ref().map_or((index == 0).then_some(node), |fields| fields.get(setting.key)) {
                self.check.parse(node, |text| (setting.set)(&mut ticks, text));
            }
        }
        ticks
    }

    /// The instruments, each with a name of its own, and the names that several were given.
    fn instruments(&mut self, node: &Node) -> (Vec<Instrument>, Vec<String>) {
        let nodes = self.check.bounded_list(node, "instruments", limits::INSTRUMENTS);
        let mut instruments: Vec<_> = (1..).zip(nodes).map(|(number, node)| self.instrument(node, number)).collect();
        let mut taken: HashSet<_> = instruments.iter().map(|instrument| instrument.patch.name.clone()).collect();
        let (mut seen, mut shared) = (HashSet::new(), Vec::new());
        for instrument in &mut instruments {
            let name = instrument.patch.name.clone();
            if !seen.insert(name.clone()) {
                let free = (2..).map(|number| format!("{name}-{number}")).find(|name| taken.insert(name.clone()));
                Arc::make_mut(&mut instrument.patch).name = free.unwrap_or_default();
                shared.push(name);
            }
        }
        (instruments, shared)
    }

    fn track(&mut self, node: &Node, index: usize, whole_song: Option<&Song>) -> Track {
        if node.as_text().is_some() {
            return Track::new(self.check.name(node).unwrap_or_default());
        }
        let fields = self.check.fields(node, &["name", "effects", "muted", "pan", "level", "automates"]);
        let (pan, surround) = fields.get("pan").and_then(|node| self.check.parse(node, parse_pan)).unwrap_or_default();
        let columns = 1..=limits::EFFECT_COLUMNS as u32;
        Track {
            id: crate::song::TrackId::fresh(),
            name: fields.get("name").and_then(|node| self.check.name(node)).unwrap_or_else(|| track_name(index)),
            effect_columns: fields
                .get("effects")
                .and_then(|node| self.check.integer(node, "effects", columns))
                .unwrap_or(1) as usize,
            muted: fields.get("muted").and_then(|node| self.check.flag(node)).unwrap_or(false),
            pan,
            level: fields.get("level").and_then(|node| self.check.parse(node, parse_level)).unwrap_or(1.0),
            surround,
            automates: fields
                .get("automates")
                .zip(whole_song)
                .and_then(|(node, song)| self.check.parse(node, |text| target::parse(text, song))),
        }
    }
}

pub(super) fn track_name(index: usize) -> String {
    format!("track{}", index + 1)
}

fn parse_tempo(text: &str) -> Result<f64, String> {
    value::parse_within(text.to_lowercase().trim_end_matches("bpm"), "tempo", Measure::Beats, limits::TEMPO)
}
