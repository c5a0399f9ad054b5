//! Breaks: cutting a sound into slices, counting its beats, and writing it into a pattern as it was played.

use std::f64::consts::TAU;
use std::ops::Range;

use super::Outcome;
use crate::modules::{Audio, Fit, Zone};
use crate::song::{Cell, Effect, EffectKind, Key, Note, Song, Track, limits};

/// A slice that starts this near to a row is on it. It starts before its hit, and more so in a lossy file.
const ON_THE_ROW_SECONDS: Range<f64> = -0.006..0.002;
/// A transient this near to the start of the sound is its first hit.
const AT_THE_START_SECONDS: f64 = 0.01;
const DELAYS_A_ROW: u64 = 256;

/// Where a break goes in a song.
#[derive(Clone, Copy)]
pub struct BreakPlace {
    pub pattern: usize,
    pub row: u32,
    pub track: usize,
    pub instrument: usize,
}

/// What writing a break came to.
pub struct WrittenBreak {
    pub track: usize,
    pub rows: u32,
    pub times: u32,
}

pub fn equal_slices(zone: &Zone, count: usize) -> Vec<u32> {
    let region = zone.region();
    let mut starts: Vec<_> = (0..count).map(|index| region.start + (region.len() * index / count) as u32).collect();
    starts.dedup();
    starts
}

/// A slice at each transient of at least this strength. Of too many, the strongest are kept.
pub fn transient_slices(zone: &Zone, least_strength: f32) -> Vec<u32> {
    let (region, Some(audio)) = (zone.region(), zone.audio()) else { return Vec::new() };
    let later = region.start + (AT_THE_START_SECONDS * f64::from(audio.rate)) as u32..region.end;
    let mut found: Vec<_> =
        audio.transients().iter().filter(|it| it.strength >= least_strength && later.contains(&it.frame)).collect();
    found.sort_by(|one, other| other.strength.total_cmp(&one.strength));
    let mut starts: Vec<_> =
        found.iter().take(Zone::MOST_SLICES - 1).map(|it| it.frame).chain([region.start]).collect();
    starts.sort_unstable();
    starts
}

/// How many beats a loop has: by a tempo in its name, or else the count that puts its hits on sixteenths at the tempo
/// nearest to `tempo`.
pub fn guess_beats(zone: &Zone, tempo: f64) -> f64 {
    let Some(audio) = zone.audio() else { return zone.beats };
    let minutes = zone.seconds() / 60.0;
    let numbers = zone.sound.stem().split(|letter: char| !letter.is_ascii_digit()).filter_map(|it| it.parse().ok());
    let mut named = numbers.filter(|tempo| (60.0..=220.0).contains(tempo)).map(|tempo: f64| tempo * minutes);
    if let Some(beats) = named.find(|beats| beats.round() >= 2.0 && (beats - beats.round()).abs() < 0.03) {
        return beats.round();
    }
    let nearest = |odd: f64| odd * (tempo * minutes / odd).log2().round().exp2();
    // Nearly every loop has 4, 8 or 16 beats, so another count must fit clearly better.
    let scored = [(1.0, 0.25), (3.0, 0.0), (5.0, -0.05), (7.0, -0.05)].map(|(odd, favour)| {
        let beats = nearest(odd);
        (grid_fit(audio, zone.region(), beats).max(grid_fit(audio, zone.region(), 2.0 * beats) - 0.1) + favour, beats)
    });
    let whole = scored.into_iter().enumerate().filter(|(index, (_, beats))| *index == 0 || beats.fract() == 0.0);
    let best = whole.map(|(_, scored)| scored).max_by(|one, other| one.0.total_cmp(&other.0));
    best.map_or(zone.beats, |(_, beats)| beats.clamp(*Zone::BEATS.start(), *Zone::BEATS.end()))
}

/// 1 if every hit lies on a sixteenth, and about 0 if they fall anywhere.
fn grid_fit(audio: &Audio, region: Range<u32>, beats: f64) -> f64 {
    let hits = audio.transients().iter().filter(|hit| region.contains(&hit.frame));
    let weighed = hits.map(|hit| {
        let sixteenths = 4.0 * beats * f64::from(hit.frame - region.start) / region.len() as f64;
        (f64::from(hit.strength), (TAU * sixteenths).cos())
    });
    let (weight, sum) =
        weighed.fold((0.0, 0.0), |(weight, sum), (strength, fit)| (weight + strength, sum + strength * fit));
    // A few hits fit any grid by chance.
    sum / (weight + 1.0)
}

/// Each slice as a zone of its own on the key that it had, so that it can have its own tuning, level and direction.
pub fn slices_as_zones(zone: &Zone) -> Outcome<Vec<Zone>> {
    let (slices, first) = (zone.slices(), zone.first_slice_key().unwrap_or(Zone::MIDDLE_C));
    match slices.len() {
        0 => return Err("It has no slices".into()),
        count if usize::from(first) + count > 128 => return Err("It has more slices than there are keys for".into()),
        _ => {}
    }
    let own_zone = |(slice, key): (Range<u32>, u8)| Zone {
        keys: key..=key,
        root: Some(key.into()),
        beats: (zone.beats * slice.len() as f64 / zone.region().len() as f64).max(*Zone::BEATS.start()),
        start: slice.start,
        end: Some(slice.end),
        looping: Some(crate::modules::Loop::OFF),
        sustain: Some(crate::modules::Loop::OFF),
        slices: Some(Vec::new()),
        slice_key: None,
        ..zone.clone()
    };
    Ok(slices.into_iter().zip(first..=127).map(own_zone).collect())
}

impl Song {
    /// Writes a note for each slice at its own time. It goes into the first track from `at.track` on that is free, and
    /// two slices of one row take two tracks. With no `times`, a fitted break repeats as often as the pattern has room.
    pub fn write_break(&mut self, zone: &Zone, at: BreakPlace, times: Option<u32>) -> Outcome<WrittenBreak> {
        let (region, rate) = (zone.region(), f64::from(zone.audio().ok_or("Its sound is missing")?.rate));
        let seconds = zone.seconds();
        let beats = if zone.fit == Fit::Off { seconds * self.tempo / 60.0 } else { zone.beats };
        let rows = beats * self.rows_in_a_beat();
        let room = self.patterns[at.pattern].rows - at.row;
        let times = times.unwrap_or(if zone.fit == Fit::Off { 1 } else { ((f64::from(room) / rows) as u32).max(1) });
        let end = f64::from(at.row) + (rows * f64::from(times) - 0.01).ceil();
        if end > f64::from(*limits::ROWS.end()) {
            return Err(format!("It would take {end} rows, and a pattern has at most {}", limits::ROWS.end()));
        }
        let span = at.row..(end as u32).max(at.row + 1);
        self.change_pattern(at.pattern, |pattern| {
            pattern.set_rows(pattern.rows.max(span.end));
            Ok(())
        })?;
        let mut tracks = vec![self.free_track(at, at.track, &span)?];
        let starts: Vec<_> = zone.slices().iter().map(|slice| slice.start).collect();
        let whole = starts.is_empty().then_some((None, region.start));
        let notes: Vec<_> =
            starts.into_iter().zip(0..).map(|(start, slice)| (Some(slice), start)).chain(whole).collect();
        for (time, &(slice, start)) in (0..times).flat_map(|time| notes.iter().map(move |note| (time, note))) {
            let exact = rows * (f64::from(time) + f64::from(start - region.start) / rate / seconds);
            let is_on_row = ON_THE_ROW_SECONDS.contains(&((exact - exact.round()) * seconds / rows));
            let delays = (DELAYS_A_ROW as f64 * if is_on_row { exact.round() } else { exact }).round() as u64;
            let row = (at.row + (delays / DELAYS_A_ROW) as u32).min(span.end - 1);
            let is_free = |track: &usize| self.patterns[at.pattern].cell(row, *track).is_none();
            let track = match tracks.iter().copied().find(is_free) {
                Some(track) => track,
                None => *tracks.push_mut(self.free_track(at, tracks[tracks.len() - 1] + 1, &span)?),
            };
            let cell = slice_cell(zone, slice, at.instrument, (delays % DELAYS_A_ROW) as u32);
            self.change_pattern(at.pattern, |pattern| {
                pattern.set(row, track, cell);
                Ok(())
            })?;
        }
        Ok(WrittenBreak { track: tracks[0], rows: span.len() as u32, times })
    }

    /// The first track from `from` on that has nothing in these rows, and no timing of its own.
    /// If there is none, one is added.
    fn free_track(&mut self, at: BreakPlace, from: usize, rows: &Range<u32>) -> Outcome<usize> {
        let is_free = |track: &usize| {
            self.tracks[*track].automates.is_none()
                && !self.patterns[at.pattern].timings.contains_key(track)
                && rows.clone().all(|row| self.patterns[at.pattern].cell(row, *track).is_none())
        };
        if let Some(track) = (from..self.tracks.len()).find(is_free) {
            return Ok(track);
        }
        let name = self.free_track_name(&self.instruments[at.instrument].patch.name);
        self.insert_track(self.tracks.len(), Track::new(name)).map(|()| self.tracks.len() - 1)
    }
}

/// By the slice's key if it has one, and else by the slice effect.
fn slice_cell(zone: &Zone, slice: Option<u8>, instrument: usize, delay: u32) -> Cell {
    let on_key = slice.and_then(|slice| Key::new(zone.key_of_slice(slice.into())?.into()));
    let by_effect =
        slice.filter(|_| on_key.is_none()).map(|slice| Effect { kind: EffectKind::Slice, value: u32::from(slice) + 1 });
    let delayed = (delay > 0).then_some(Effect { kind: EffectKind::Delay, value: delay });
    Cell {
        note: on_key.or(Key::new(zone.own_key().into())).map(Note::On),
        instrument: Some(instrument as u8),
        velocity: (*zone.velocities.end() < Cell::FULL_VELOCITY).then_some(*zone.velocities.end()),
        effects: by_effect.into_iter().chain(delayed).map(Some).collect(),
        ..Cell::default()
    }
}
