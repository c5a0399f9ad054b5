//! Merges scenes, which are known by their names: each track's part and mute, and each macro, by itself.

use super::by_track::ByTrack;
use super::list::align;
use super::numbering::{Ids, TargetById};
use super::versions::{Merged, Versions};
use crate::song::{PatternId, Scene, Song, Target};

type InSong<'a, T> = (&'a Song, &'a T);

/// `merged` has its instruments, mix and tracks, and `patterns` are the merged ones.
pub fn scenes(songs: Versions<&Song>, merged: &Song, patterns: &Ids<PatternId>) -> Merged<Vec<Scene>> {
    let merge = |versions: Versions<InSong<Scene>>| {
        let (name, position) = (&versions.present.1.name, |track| merged.position_of(track));
        let parts = versions.map(parts).merge_tracks(position, |track| format!("track {track} in scene {name}"))?;
        let parts = parts.into_iter().map(|(track, pattern)| Some((track, patterns.position(pattern)?)));
        let muted = versions
            .map(mutes)
            .merge_tracks(position, |track| format!("the muting of track {track} in scene {name}"))?;
        Ok(Scene {
            name: name.clone(),
            parts: parts.collect::<Option<_>>().ok_or_else(|| format!("a pattern of scene {name}"))?,
            muted: muted.into_keys().collect(),
            macros: merge_macros(versions, merged)?,
        })
    };
    let is_same = |one: InSong<Scene>, other: InSong<Scene>| {
        let [ours, theirs] = [one, other].map(|scene| macros(scene).map(|(target, (_, entry))| (target, entry.1)));
        parts(one) == parts(other) && mutes(one) == mutes(other) && ours.eq(theirs)
    };
    let lists = songs.map(|song| song.scenes.iter().map(|scene| (scene.name.as_str(), (song, scene))).collect());
    align(lists, is_same, |(_, scene)| format!("scene {}", scene.name))?.into_iter().map(merge).collect()
}

fn merge_macros(scenes: Versions<InSong<Scene>>, merged: &Song) -> Merged<Vec<(Target, f64)>> {
    let name = |(song, (target, _)): InSong<(Target, f64)>| {
        format!("{} in scene {}", target.label(song), scenes.present.1.name)
    };
    let merge = |versions: Versions<InSong<(Target, f64)>>| {
        let ((song, (target, _)), name) = (versions.present, || name(versions.present));
        let target = TargetById::of(target, song).in_song(merged).ok_or_else(name)?;
        Ok((target, versions.merge(|(_, (_, value))| *value, name)?))
    };
    let lists = scenes.map(|scene| macros(scene).collect());
    align(lists, |(_, one), (_, other)| one.1 == other.1, name)?.into_iter().map(merge).collect()
}

fn parts<'a>((song, scene): InSong<'a, Scene>) -> ByTrack<'a, PatternId> {
    ByTrack::of(song, scene.parts.iter().map(|(track, pattern)| (*track, song.patterns[*pattern].id)))
}

fn mutes<'a>((song, scene): InSong<'a, Scene>) -> ByTrack<'a, ()> {
    ByTrack::of_set(song, scene.muted)
}

fn macros<'a>((song, scene): InSong<'a, Scene>) -> impl Iterator<Item = (TargetById<'a>, InSong<'a, (Target, f64)>)> {
    scene.macros.iter().map(move |entry| (TargetById::of(&entry.0, song), (song, entry)))
}
