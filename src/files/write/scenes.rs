//! Scenes.

use std::collections::BTreeMap;

use super::YamlWriter;
use super::track_names::{track_list, track_reference};
use crate::files::yaml::scalar;
use crate::files::{target, value};
use crate::song::{Scene, Song};

impl YamlWriter {
    pub(super) fn scenes(&mut self, song: &Song) {
        if !song.scenes.is_empty() {
            self.blank();
            self.section("scenes", |writer| song.scenes.iter().for_each(|scene| writer.scene(scene, song)));
        }
    }

    fn scene(&mut self, scene: &Scene, song: &Song) {
        let (usual, name) = (usual_pattern(scene, song), |pattern: usize| scalar(&song.patterns[pattern].name));
        let parts = scene.parts.iter().filter(|(_, pattern)| Some(**pattern) != usual);
        let parts = parts.map(|(track, pattern)| (track_reference(*track, &song.tracks), name(*pattern).into()));
        let macros = scene.macros.iter().filter_map(|(input, setting)| {
            let setting = value::print(*setting, input.input(song)?.spec.measure);
            Some((scalar(&target::print_short(input, song)).into(), setting))
        });
        self.section(&scalar(&scene.name), |writer| {
            usual.into_iter().for_each(|pattern| writer.entry("pattern", name(pattern)));
            writer.map("tracks", &parts.collect::<Vec<_>>());
            if !scene.muted.is_empty() {
                writer.entry("muted", track_list(scene.muted, &song.tracks));
            }
            writer.map("macros", &macros.collect::<Vec<_>>());
        });
    }
}

/// The one that most tracks play from, if none follows the order.
fn usual_pattern(scene: &Scene, song: &Song) -> Option<usize> {
    let mut counts = BTreeMap::<usize, usize>::new();
    scene.parts.values().for_each(|pattern| *counts.entry(*pattern).or_default() += 1);
    let most = counts.into_iter().rev().max_by_key(|(_, count)| *count);
    most.map(|(pattern, _)| pattern).filter(|_| scene.parts.len() == song.tracks.len())
}
