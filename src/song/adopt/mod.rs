//! Gives a song that has just been read the ids of the song that it replaces, since files hold none.

mod diff;
mod features;
mod matching;
mod sharing;
mod sounds;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::matching::Matching;
use super::{EntryId, InstrumentId, PatternId, Song, TrackId};

impl Song {
    /// Takes the id of each instrument, pattern, track and order entry of `old` that it still has, and shares all that
    /// is equal. So a reload disturbs and costs only what it changes. Its other parts get fresh ids.
    pub fn adopt_ids(&mut self, old: &Song) {
        // Each list is told by its content, which refers to the lists before it by id.
        self.adopt_instruments(old);
        self.adopt_tracks(old);
        self.adopt_patterns(old);
        self.adopt_order(old);
        sharing::share(self, old);
    }

    fn adopt_instruments(&mut self, old: &Song) {
        let names = [old, self].map(|song| song.instruments.iter().map(|it| it.patch.name.as_str()).collect());
        let matching = Matching::of(names, |version, left| features::of_instruments([old, self][version], left));
        for (instrument, was) in self.instruments.iter_mut().zip(matching.old_positions()) {
            instrument.id = was.map_or_else(InstrumentId::fresh, |was| old.instruments[was].id);
        }
    }

    fn adopt_tracks(&mut self, old: &Song) {
        let names = [old, self].map(|song| song.tracks.iter().map(|track| track.name.as_str()).collect());
        let matching = Matching::of(names, |version, left| features::of_tracks([old, self][version], left));
        for (track, was) in self.tracks.iter_mut().zip(matching.old_positions()) {
            track.id = was.map_or_else(TrackId::fresh, |was| old.tracks[was].id);
        }
    }

    fn adopt_patterns(&mut self, old: &Song) {
        let names = [old, self].map(|song| song.patterns.iter().map(|pattern| pattern.name.as_str()).collect());
        let matching = Matching::of(names, |version, left| features::of_patterns([old, self][version], left));
        for (pattern, was) in self.patterns.iter_mut().zip(matching.old_positions()) {
            Arc::make_mut(pattern).id = was.map_or_else(PatternId::fresh, |was| old.patterns[was].id);
        }
    }

    fn adopt_order(&mut self, old: &Song) {
        let [was, is] = [old, self].map(|song| {
            song.order.iter().map(|entry| song.patterns.get(entry.pattern).map(|it| it.id)).collect::<Vec<_>>()
        });
        let mut matching = Matching::new(was.len(), is.len());
        diff::kept_items(&was, &is).into_iter().for_each(|(old, new)| matching.pair(old, new));
        // An entry that left one place and turned up in another has moved.
        matching.pair_equal(|version, position| [&was, &is][version][position]);
        matching.pair_by_place();
        for (entry, was) in self.order.iter_mut().zip(matching.old_positions()) {
            entry.id = was.map_or_else(EntryId::fresh, |was| old.order[was].id);
        }
    }
}
