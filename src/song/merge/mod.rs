//! A three-way merge of songs, by which undo takes back one client's edit and leaves the later edits of the others.

mod by_track;
mod graph;
mod list;
mod numbering;
mod pattern;
mod scenes;
#[cfg(test)]
mod tests;
mod versions;

use std::sync::Arc;

use self::by_track::ByTrack;
use self::list::{align, with_occurrences};
use self::numbering::{Ids, TargetById, try_map};
use self::pattern::PatternMerger;
use self::versions::{Merged, Versions};
use super::{Knob, OrderEntry, PatternId, Song, Track};

impl Song {
    /// Applies the change `from` → `to` to this song, which other edits have made of `from`. All three are valid, but
    /// the result may not be: the two sides may pass a limit together, or give two parts one name.
    ///
    /// It keeps all that the other edits did. If they have touched what the change touches, or used what it removes,
    /// the error names that, such as `lead.filter.cutoff` or `row 10 of track bass in verse`.
    pub fn with_change(&self, from: &Song, to: &Song) -> Result<Song, String> {
        let songs = Versions { from, to, present: self };
        let instruments = graph::instruments(songs)?;
        // The lists that are left empty refer to the parts before them, and are filled in that order.
        let mut merged = Song {
            title: songs.merge(|song| &song.title, || "the title".into())?.clone(),
            tempo: songs.merge(|song| song.tempo, || "the tempo".into())?,
            rows_per_beat: songs.merge(|song| song.rows_per_beat, || "the rows per beat".into())?,
            time_signature: songs.merge(|song| song.time_signature, || "the time signature".into())?,
            message: Arc::clone(songs.merge(|song| &song.message, || "the message".into())?),
            ticks: songs.merge(|song| song.ticks, || "the ticks".into())?,
            tuning: Arc::clone(songs.merge(|song| &song.tuning, || "the tuning".into())?),
            mix: graph::mix(songs, &instruments)?,
            instruments,
            tracks: Vec::new(),
            knobs: Vec::new(),
            scenes: Vec::new(),
            order: Vec::new(),
            loop_to: 0,
            patterns: Vec::new(),
        };
        merged.tracks = tracks(songs, &merged)?;
        merged.knobs = knobs(songs, &merged)?;
        let lists = songs.map(|song| song.patterns.iter().map(|pattern| (pattern.id, (song, pattern))).collect());
        let patterns = align(lists, pattern::is_same, |(_, pattern)| format!("pattern {}", pattern.name))?;
        let pattern_ids = Ids::of(patterns.iter().map(|versions| versions.present.1.id));
        merged.order = order(songs, &merged, &pattern_ids)?;
        merged.scenes = scenes::scenes(songs, &merged, &pattern_ids)?;
        let loop_entry = songs.map(|song| song.order[song.loop_to].id).only_change(|one, other| one == other);
        merged.loop_to = loop_entry.and_then(|entry| merged.position_of(entry)).ok_or("the loop point")?;
        let merger = PatternMerger::new(songs, &merged);
        merged.patterns = patterns.into_iter().map(|versions| merger.merge(versions)).collect::<Merged<_>>()?;
        Ok(merged)
    }
}

fn tracks(songs: Versions<&Song>, merged: &Song) -> Merged<Vec<Track>> {
    fn target<'a>((song, track): (&Song, &'a Track)) -> Option<TargetById<'a>> {
        track.automates.as_ref().map(|target| TargetById::of(target, song))
    }
    let is_same = |one: (&Song, &Track), other: (&Song, &Track)| {
        target(one) == target(other) && Track { automates: other.1.automates.clone(), ..one.1.clone() } == *other.1
    };
    let merge = |versions: Versions<(&Song, &Track)>| {
        let name = |setting: &str| format!("the {setting} of track {}", versions.present.1.name);
        let automates = versions.merge(target, || name("automated input"))?;
        Ok(Track {
            id: versions.present.1.id,
            name: versions.merge(|it| &it.1.name, || name("name"))?.clone(),
            effect_columns: versions.merge(|it| it.1.effect_columns, || name("effect columns"))?,
            muted: versions.merge(|it| it.1.muted, || name("muting"))?,
            pan: versions.merge(|it| it.1.pan, || name("pan"))?,
            level: versions.merge(|it| it.1.level, || name("level"))?,
            surround: versions.merge(|it| it.1.surround, || name("surround"))?,
            automates: try_map(automates, |target| target.in_song(merged)).ok_or_else(|| name("automated input"))?,
        })
    };
    let lists = songs.map(|song| song.tracks.iter().map(|track| (track.id, (song, track))).collect());
    align(lists, is_same, |(_, track)| format!("track {}", track.name))?.into_iter().map(merge).collect()
}

/// A knob is known by its controller and channel.
fn knobs(songs: Versions<&Song>, merged: &Song) -> Merged<Vec<Knob>> {
    fn target<'a>((song, knob): (&Song, &'a Knob)) -> TargetById<'a> {
        TargetById::of(&knob.target, song)
    }
    let name = |(_, knob): (&Song, &Knob)| format!("the knob {knob}");
    let merge = |versions: Versions<(&Song, &Knob)>| {
        let (Knob { controller, channel, .. }, name) = (versions.present.1, || name(versions.present));
        let target = versions.merge(target, name)?.in_song(merged).ok_or_else(name)?;
        Ok(Knob { controller: *controller, channel: *channel, target })
    };
    let key = |knob: &Knob| (knob.controller, knob.channel.map(|channel| channel.index()));
    let lists = songs.map(|song| with_occurrences(song.knobs.iter().map(|knob| (key(knob), (song, knob)))));
    align(lists, |one, other| target(one) == target(other), name)?.into_iter().map(merge).collect()
}

/// `merged` has its tracks, and `patterns` are the merged ones.
fn order(songs: Versions<&Song>, merged: &Song, patterns: &Ids<PatternId>) -> Merged<Vec<OrderEntry>> {
    fn section((song, position): (&Song, usize)) -> Option<&Arc<str>> {
        song.order[position].section.as_ref()
    }
    fn mutes((song, position): (&Song, usize)) -> ByTrack<'_, ()> {
        ByTrack::of_set(song, song.order[position].muted)
    }
    let pattern = |(song, position): (&Song, usize)| song.patterns[song.order[position].pattern].id;
    let name = |(_, position): (&Song, usize)| format!("position {position:02X} of the order");
    let merge = |versions: Versions<(&Song, usize)>| {
        let ((song, position), name) = (versions.present, || name(versions.present));
        let muting = |track: &str| format!("the muting of track {track} at position {position:02X}");
        Ok(OrderEntry {
            id: song.order[position].id,
            pattern: patterns.position(versions.merge(pattern, name)?).ok_or_else(name)?,
            section: versions.merge(section, || format!("the section at {}", name()))?.cloned(),
            muted: versions.map(mutes).merge_tracks(|track| merged.position_of(track), muting)?.into_keys().collect(),
        })
    };
    let is_same = |one: (&Song, usize), other: (&Song, usize)| {
        pattern(one) == pattern(other) && section(one) == section(other) && mutes(one) == mutes(other)
    };
    let lists =
        songs.map(|song| (0..).zip(&song.order).map(|(position, entry)| (entry.id, (song, position))).collect());
    align(lists, is_same, name)?.into_iter().map(merge).collect()
}
