//! The launches that make up a scene or a blend of two, and whether a scene plays.
//!
//! A scene plays for as long as the performance agrees with it, so no edit can leave that out of date.

use std::collections::HashSet;

use super::playing::{LaunchState, mute_launch};
use crate::document::transport::Transport;
use crate::engine::Launch;
use crate::song::{Scene, Song, Target};

impl Transport {
    pub fn scene_state(&self, song: &Song, scene: &Scene) -> LaunchState {
        let (whole, tracks) = (&self.performance().song, &self.performance().tracks[..song.tracks.len()]);
        let has_waiting =
            whole.values.is_some() || tracks.iter().any(|it| it.part.waiting.is_some() || it.mute.waiting.is_some());
        let is_waiting = has_waiting && self.morph.launched.as_ref() == Some(&scene.name) && self.comes_to(song, scene);
        let has_tracks = (0..song.tracks.len()).all(|track| {
            self.launched_part(song, track) == scene.parts.get(&track).copied()
                && self.is_track_muted(song, track) == scene.muted.contains(track)
        });
        let has_macros = || scene.macros.iter().all(|(target, value)| self.heard_value(song, target) == Some(*value));
        LaunchState::of(self.is_playing() && has_tracks && has_macros(), is_waiting)
    }

    /// A scene that is in this state. Of several that are alike, it is the one that was launched.
    pub fn scene_that_is<'a>(&self, state: LaunchState, song: &'a Song) -> Option<&'a Scene> {
        let matching = song.scenes.iter().filter(|scene| self.scene_state(song, scene) == state);
        matching.min_by_key(|scene| self.morph.launched.as_ref() != Some(&scene.name))
    }

    /// The positions of the scenes at the ends of the morph fader. Other scenes stand in for any that the song lacks.
    pub fn morph_ends(&self, song: &Song) -> Option<[usize; 2]> {
        let [from, to] = self.morph.scenes.each_ref().map(|name| song.scenes.iter().position(|it| it.name == *name));
        let count = Some(song.scenes.len()).filter(|count| *count > 1)?;
        let from = from.unwrap_or(usize::from(to == Some(0)));
        Some([from, to.filter(|to| *to != from).unwrap_or((from + 1) % count)])
    }

    /// The end of the morph fader whose parts and mutes it stands for.
    pub fn nearer_morph_end(&self) -> usize {
        usize::from(self.morph.amount >= 0.5)
    }

    /// An input's setting, or the value that a launch has put in its place.
    pub(in crate::document) fn heard_value(&self, song: &Song, target: &Target) -> Option<f64> {
        let live = self.engine.live_values().iter().find(|(live, _)| live == target);
        live.map(|(_, value)| *value).or_else(|| Some(target.input(song)?.value))
    }

    /// Whether the parts and the mutes will be the scene's, once all that waits has happened.
    pub(in crate::document) fn comes_to(&self, song: &Song, scene: &Scene) -> bool {
        (0..song.tracks.len()).all(|track| {
            let part = scene.parts.get(&track).map(|pattern| song.patterns[*pattern].id);
            self.performance().tracks[track].part.coming() == part
                && self.will_mute_track(song, track) == scene.muted.contains(track)
        })
    }

    /// Every part starts from its top, even one that plays already, so that they keep together.
    pub(in crate::document) fn track_launches(&self, song: &Song, scene: &Scene) -> Vec<Launch> {
        let mut launches = Vec::new();
        for (index, (track, live)) in song.tracks.iter().zip(&self.performance().tracks).enumerate() {
            let part = scene.parts.get(&index).map(|pattern| song.patterns[*pattern].id);
            if part.or(live.part.now).or(live.part.coming()).is_some() {
                launches.push(Launch::Part(track.id, part));
            }
            let is_muted = scene.muted.contains(index);
            if is_muted != track.muted || live.mute.now.or(live.mute.coming()).is_some() {
                launches.push(mute_launch(song, index, is_muted));
            }
        }
        launches
    }

    /// Puts these values in place of all that are live, or that wait with another scene.
    pub(in crate::document) fn value_launches(&self, song: &Song, values: &[(Target, f64)]) -> Vec<Launch> {
        let waiting = song.scenes.iter().filter(|_| self.performance().song.values.is_some());
        let mut seen: HashSet<_> = values.iter().map(|(target, _)| target).collect();
        let old = self.engine.live_values().iter().chain(waiting.flat_map(|scene| &scene.macros));
        let ended =
            old.filter(|(target, _)| seen.insert(target)).map(|(target, _)| Launch::Value(target.clone(), None));
        ended.chain(values.iter().map(|(target, value)| Launch::Value(target.clone(), Some(*value)))).collect()
    }
}
