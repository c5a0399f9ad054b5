//! The rules for a whole song. After an edit, only what the edit has replaced is gone through.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::graph::{GraphSize, ValidOptions};
use super::rules::{Validity, at_most, distinct, ensure, validate_name, validate_text, within};
use super::variation::validate_locks;
use crate::song::{Cell, Change, FaderInput, Graph, Patch, Pattern, Place, Song, Ticks, limits};

impl Song {
    pub fn validate(&self) -> Validity {
        self.validate_since(None)
    }

    /// As [`Song::validate`], but passes over what it still shares with `before`, which is valid.
    pub fn validate_change(&self, before: &Song) -> Validity {
        self.validate_since(Some(before))
    }

    fn validate_since(&self, before: Option<&Song>) -> Validity {
        within("the tempo", self.tempo, limits::TEMPO)?;
        within("rows per beat", self.rows_per_beat, limits::ROWS_PER_BEAT)?;
        self.ticks.iter().try_for_each(Ticks::validate)?;
        if before.is_none_or(|before| !Arc::ptr_eq(&before.message, &self.message)) {
            at_most(self.message.chars().count(), "characters in the message", limits::MESSAGE_LENGTH)?;
        }
        within("the number of instruments", self.instruments.len(), 0..=limits::INSTRUMENTS)?;
        within("the number of tracks", self.tracks.len(), 1..=limits::TRACKS)?;
        within("the number of patterns", self.patterns.len(), 1..=limits::PATTERNS)?;
        within("the order's length", self.order.len(), 1..=limits::ORDER)?;
        within("the loop point", self.loop_to, 0..=self.order.len() - 1)?;
        self.validate_order()?;
        if before.is_none_or(|before| !Arc::ptr_eq(&before.tuning, &self.tuning)) {
            self.tuning.validate()?;
        }
        let change = Change::between(before, self);
        self.validate_sound(&change)?;
        self.validate_faders()?;
        self.validate_tracks()?;
        self.validate_midi()?;
        self.validate_scenes()?;
        self.validate_patterns(&change, before.is_some_and(|before| self.has_room_of(before)))
    }

    fn validate_order(&self) -> Validity {
        self.order.iter().try_for_each(|entry| {
            ensure(entry.pattern < self.patterns.len(), || "the order names a missing pattern".into())?;
            let has_tracks = entry.muted.members().all(|track| track < self.tracks.len());
            ensure(has_tracks, || "the order mutes a missing track".into())?;
            entry.section.iter().try_for_each(|name| validate_name("section", name))
        })
    }

    fn validate_sound(&self, change: &Change) -> Validity {
        let patches = || self.instruments.iter().map(|instrument| &*instrument.patch);
        let keeps_names = change.patches.keeps(|patch| &patch.name);
        if !keeps_names {
            distinct("instrument", patches().map(|patch| patch.name.as_str()))?;
        }
        // The sums come first, so that a song that is far too large is not gone through.
        let added = sums(change.patches.new.iter().copied(), &change.mix.new);
        if added.into_iter().zip(sums(change.patches.old.iter().copied(), &change.mix.old)).any(|(new, old)| new > old)
        {
            let [modules, pipes, voice_modules] = sums(patches(), &[&self.mix]);
            at_most(modules, "modules in the song", limits::SONG_MODULES)?;
            at_most(pipes, "pipes in the song", limits::SONG_PIPES)?;
            at_most(voice_modules, "modules in all the song's voices", limits::VOICE_MODULES)?;
        }
        let valid = ValidOptions::of(&change.graphs().old);
        for patch in &change.patches.new {
            patch.validate(&valid).map_err(|cause| format!("{}: {cause}", patch.name))?;
        }
        if keeps_names && change.mix.new.is_empty() {
            return Ok(());
        }
        self.mix.validate(Place::Mix(&self.instruments), &valid).map_err(|cause| format!("the mix: {cause}"))
    }

    fn validate_faders(&self) -> Validity {
        self.instruments.iter().try_for_each(|instrument| {
            within("an instrument's level", instrument.fader.level, range_of(FaderInput::Level))?;
            within("an instrument's pan", instrument.fader.pan, range_of(FaderInput::Pan))
        })
    }

    fn validate_tracks(&self) -> Validity {
        self.tracks.iter().try_for_each(|track| {
            within("a track's effect columns", track.effect_columns, 1..=limits::EFFECT_COLUMNS)?;
            within("a track's pan", track.pan, limits::PAN)?;
            within("a track's level", track.level, limits::TRACK_LEVEL)?;
            let is_there = track.automates.as_ref().is_none_or(|target| target.input(self).is_some());
            ensure(is_there, || format!("track {} automates an input that is not there", track.name))
        })
    }

    fn validate_midi(&self) -> Validity {
        at_most(self.knobs.len(), "knobs", limits::KNOBS)?;
        for knob in &self.knobs {
            within("a knob's controller", knob.controller, 0..=limits::CONTROLLERS - 1)?;
            let is_there = knob.target.control().is_none() && knob.target.input(self).is_some();
            ensure(is_there, || format!("controller {} sets an input that is not there", knob.controller))?;
        }
        self.instruments.iter().filter_map(|instrument| instrument.midi_out.as_ref()).try_for_each(|out| {
            validate_name("MIDI port", &out.port)?;
            within("a program", u32::from(out.program.unwrap_or(0)) + 1, 1..=128)
        })
    }

    /// Whether every cell that was valid in `before` still has its track, its columns and its instrument.
    fn has_room_of(&self, before: &Song) -> bool {
        self.instruments.len() >= before.instruments.len()
            && self.tracks.len() >= before.tracks.len()
            && self.tracks.iter().zip(&before.tracks).all(|(now, then)| now.effect_columns >= then.effect_columns)
    }

    fn validate_patterns(&self, change: &Change, are_old_cells_valid: bool) -> Validity {
        if !change.patterns.keeps(|pattern| &pattern.name) {
            distinct("pattern", self.patterns.iter().map(|pattern| pattern.name.as_str()))?;
        }
        if !change.patterns.keeps(|pattern| pattern.texts().len()) {
            let texts = self.patterns.iter().map(|pattern| pattern.texts().len()).sum();
            at_most(texts, "markers and lyrics", limits::TEXTS)?;
        }
        if !change.patterns.keeps(|pattern| pattern.lock_count()) {
            at_most(self.patterns.iter().map(|pattern| pattern.lock_count()).sum(), "locks", limits::LOCKS)?;
        }
        let whole = (!are_old_cells_valid).then(|| Change::between(None, self));
        whole.as_ref().unwrap_or(change).new_rows().try_for_each(|(pattern, rows)| {
            let rows = rows.into_iter().take_while(|(row, _)| *row < pattern.rows);
            let cells = rows.flat_map(|(row, cells)| cells.iter().map(|(track, cell)| (*row, *track, cell)));
            let cells = cells.chain(pattern.cells_from(pattern.rows));
            self.validate_pattern(pattern, cells).map_err(|cause| format!("{}: {cause}", pattern.name))
        })
    }

    fn validate_pattern<'a>(
        &self,
        pattern: &Pattern,
        mut cells: impl Iterator<Item = (u32, usize, &'a Cell)>,
    ) -> Validity {
        within("the number of rows", pattern.rows, limits::ROWS)?;
        self.validate_timings(pattern)?;
        for (row, kind, text) in pattern.texts() {
            ensure(row < pattern.rows, || format!("the {} on row {row} lies past the pattern's end", kind.name()))?;
            validate_text(text)?;
        }
        cells.try_for_each(|(row, track, cell)| {
            let cause = match self.tracks.get(track) {
                _ if row >= pattern.rows => "lies past the pattern's end",
                None => "lies past the last track",
                Some(track) if cell.effects.len() > track.effect_columns => {
                    "has more effects than its track has columns"
                }
                _ if cell.instrument.is_some_and(|index| usize::from(index) >= self.instruments.len()) => {
                    "names an instrument that is not there"
                }
                _ if cell.velocity > Some(Cell::FULL_VELOCITY) => "has a velocity above 7F",
                _ if cell.effects().any(|effect| effect.value > effect.kind.max_value()) => {
                    "has an effect with too many digits"
                }
                _ => {
                    let place = |cause| format!("the cell in row {row} of track {}: {cause}", track + 1);
                    return validate_locks(&cell.locks).map_err(place);
                }
            };
            Err(format!("the cell in row {row} of track {} {cause}", track + 1))
        })
    }
}

impl Ticks {
    fn validate(&self) -> Validity {
        let (shortest, longest) = self.periods;
        within("the ticks of a row", self.per_row, limits::TICKS_PER_ROW)?;
        within("the shortest period", shortest, limits::PERIOD)?;
        within("the longest period", longest, shortest..=*limits::PERIOD.end())?;
        [self.vibrato_depth, self.tremolo_depth]
            .into_iter()
            .try_for_each(|it| within("a depth", it, limits::DEPTH_FACTOR))
    }
}

fn range_of(input: FaderInput) -> RangeInclusive<f64> {
    input.spec().min..=input.spec().max
}

/// The modules, the pipes, and each voice's modules times its number of voices.
fn sums<'a>(patches: impl Iterator<Item = &'a Patch>, mix: &[&Graph]) -> [usize; 3] {
    let (mut whole, mut voice_modules) = (mix.first().map(|mix| GraphSize::of(mix)).unwrap_or_default(), 0);
    for patch in patches {
        let voice = GraphSize::of(&patch.voice);
        whole = whole.beside(voice).beside(GraphSize::of(&patch.effects));
        voice_modules += voice.modules * patch.voices as usize;
    }
    [whole.modules, whole.pipes, voice_modules]
}
