//! Scenes. An item that names something missing is left out with a warning, so that the song still opens for a set.

use std::collections::HashMap;

use super::reader::FileReader;
use super::track_names::{find_track, track_list};
use crate::files::fault::{quoted, unknown};
use crate::files::names::clean;
use crate::files::yaml::{MapEntry, Node};
use crate::files::{target, value};
use crate::song::{Scene, Song, Target, limits, validate_name};

/// Reads one scene.
struct SceneReader<'a, 'b> {
    file: &'a mut FileReader<'b>,
    song: &'a Song,
    /// The position of each, by its name.
    patterns: &'a HashMap<&'a str, usize>,
    scene: Scene,
}

impl FileReader<'_> {
    /// `song` has its tracks and patterns, and its graphs have no faults.
    pub(super) fn scenes(&mut self, node: &Node, song: &Song) -> Vec<Scene> {
        let entries = self.check.entries(node);
        if let Some(extra) = entries.get(limits::SCENES) {
            self.check
                .fault(extra.line, format!("{} scenes are more than the limit of {}", entries.len(), limits::SCENES));
            return Vec::new();
        }
        let patterns = song.patterns.iter().map(|pattern| pattern.name.as_str()).zip(0..).collect();
        let (mut scenes, mut macros) = (Vec::<Scene>::new(), 0);
        for MapEntry { key, line, value } in entries {
            let scene = Scene { name: clean(key).into(), ..Scene::default() };
            self.check.take(*line, validate_name("scene", &scene.name));
            if scenes.iter().any(|other| other.name == scene.name) {
                self.check.fault(*line, format!("there is already one scene called {}", quoted(&scene.name)));
            }
            let scene = SceneReader { file: self, song, patterns: &patterns, scene }.read(value);
            macros += scene.macros.len();
            if macros > limits::SCENE_MACROS {
                self.check
                    .fault(*line, format!("the scenes set more than the limit of {} macros", limits::SCENE_MACROS));
                break;
            }
            scenes.push(scene);
        }
        scenes
    }
}

impl SceneReader<'_, '_> {
    fn read(mut self, node: &Node) -> Scene {
        let fields = self.file.check.fields(node, &["pattern", "tracks", "muted", "macros"]);
        let usual = fields.get("pattern").and_then(|node| self.pattern(node));
        for entry in fields.get("tracks").map(|node| self.file.check.entries(node)).unwrap_or_default() {
            self.part(entry);
        }
        for (track, pattern) in (0..self.song.tracks.len()).filter_map(|track| Some((track, usual?))) {
            self.scene.parts.entry(track).or_insert(pattern);
        }
        for node in fields.get("muted").map(|node| track_list(&mut self.file.check, node)).unwrap_or_default() {
            let track = self.file.check.text(node).and_then(|text| self.track(node.line, text));
            track.into_iter().for_each(|track| self.scene.muted.set(track, true));
        }
        let macros = fields.get("macros").map(|node| self.file.check.entries(node)).unwrap_or_default();
        let mut lines = HashMap::new();
        for entry in macros {
            let Some((target, value)) = self.setting(entry) else { continue };
            match lines.insert(target.clone(), entry.line) {
                Some(first) => self.file.check.fault(entry.line, format!("that input is already set on line {first}")),
                None => self.scene.macros.push((target, value)),
            }
        }
        self.scene
    }

    fn part(&mut self, MapEntry { key, line, value }: &MapEntry) {
        if let Some((track, pattern)) = self.track(*line, key).zip(self.pattern(value))
            && self.scene.parts.insert(track, pattern).is_some()
        {
            self.file.check.fault(*line, format!("track {} already has a pattern in this scene", track + 1));
        }
    }

    fn track(&mut self, line: u32, text: &str) -> Option<usize> {
        self.found(line, text, find_track(text, &self.song.tracks))
    }

    fn pattern(&mut self, node: &Node) -> Option<usize> {
        let name = self.file.check.name(node)?;
        let found = self.patterns.get(name.as_str()).copied();
        // The search for the nearest name is slow among thousands.
        if found.is_some() || !self.file.has_room_for_remarks() {
            return found;
        }
        let names = self.song.patterns.iter().map(|pattern| pattern.name.as_str());
        self.found(node.line, &name, Err(unknown("pattern", &name, names)))
    }

    fn setting(&mut self, MapEntry { key, line, value }: &MapEntry) -> Option<(Target, f64)> {
        let target = self.found(*line, key, target::parse(key, self.song))?;
        if target.control().is_some() {
            self.file.check.fault(*line, "a scene sets a module's input, and cannot move a controller");
            return None;
        }
        let input = target.input(self.song)?.spec;
        Some((target, self.file.check.parse(value, |text| value::parse_setting(text, input))?))
    }

    fn found<T>(&mut self, line: u32, name: &str, found: Result<T, String>) -> Option<T> {
        let (scene, name) = (quoted(&self.scene.name), quoted(name));
        let warning = |cause| format!("scene {scene} leaves out {name}, and so will a save: {cause}");
        found.map_err(|cause| self.file.remark(line, warning(cause))).ok()
    }
}
