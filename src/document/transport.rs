//! The engine as clients use it: playing and stopping, live notes, solos, and songs that are only tried out.
//!
//! None of this is an edit, so none of it can be undone or leaves the song unsaved.

use std::sync::Arc;

use super::client::Client;
use super::comparison::Comparison;
use super::morph::Morph;
use super::tap_tempo::TapTempo;
use crate::engine::{Controller, Levels, Play, Position, Quantum};
use crate::song::edit::mixer::{StripId, Strips};
use crate::song::{Cell, Instrument, InstrumentId, Key, Patch, Pipe, Song, limits};

pub struct Transport {
    pub engine: Controller,
    /// What a launch waits for, unless it says otherwise.
    pub quantum: Quantum,
    is_playing: bool,
    /// Whether what plays, or played last, is one pattern round and round.
    pub(super) wraps_pattern: bool,
    /// How often it has been started, and by whom last. A MIDI clock or a playlist is no client.
    starts: (u64, Option<Client>),
    stops: u64,
    has_metronome: bool,
    /// As it is shown, while there is a MIDI clock to follow.
    leader_tempo: Option<f64>,
    /// The latest voice or effect that ran away since the last edit.
    runaway: Option<String>,
    /// Each side's highest sample between the last two ticks.
    peaks: [f32; 2],
    /// Between the same two ticks.
    levels: Levels,
    held: Vec<(Client, InstrumentId, Key)>,
    preview: Option<Preview>,
    pub comparison: Comparison,
    /// The mixer's strips that are heard alone. Call [`Transport::update`] after changing this or the comparison.
    pub soloed: Vec<StripId>,
    pub morph: Morph,
    pub taps: TapTempo,
    /// Instruments that only the engine has, on which clients hear a sound by itself.
    auditions: Vec<(Client, Instrument)>,
}

/// A song that the engine plays in place of the real one, while a client browses a list.
struct Preview {
    client: Client,
    base: Arc<Song>,
    song: Song,
}

impl Transport {
    pub fn new(engine: Controller) -> Self {
        Self {
            engine,
            quantum: Quantum::Bar,
            is_playing: false,
            wraps_pattern: false,
            starts: (0, None),
            stops: 0,
            has_metronome: false,
            leader_tempo: None,
            runaway: None,
            peaks: [0.0; 2],
            levels: Levels::default(),
            held: Vec::new(),
            preview: None,
            comparison: Comparison::default(),
            soloed: Vec::new(),
            morph: Morph::default(),
            taps: TapTempo::default(),
            auditions: Vec::new(),
        }
    }

    pub fn is_playing(&self) -> bool {
        self.is_playing
    }

    pub fn is_sounding(&self) -> bool {
        self.is_playing() || !self.held.is_empty() || !self.engine.status().silent
    }

    pub fn loops_pattern(&self) -> bool {
        self.is_playing && self.wraps_pattern
    }

    pub fn wraps_pattern(&self) -> bool {
        self.wraps_pattern
    }

    pub fn play_head(&self) -> Option<Position> {
        self.is_playing().then(|| self.engine.status().position)
    }

    /// The tempo that is heard, which an effect, a performer or a MIDI clock may have set.
    pub fn tempo(&self, song: &Song) -> f64 {
        let resting = self.performance().song.tempo.map_or(song.tempo, |live| live.goal);
        self.leader_tempo.unwrap_or(if self.is_playing() { self.engine.status().tempo } else { resting })
    }

    pub fn leader_tempo(&self) -> Option<f64> {
        self.leader_tempo
    }

    pub fn starts(&self) -> (u64, Option<Client>) {
        self.starts
    }

    pub fn stops(&self) -> u64 {
        self.stops
    }

    pub fn has_metronome(&self) -> bool {
        self.has_metronome
    }

    pub fn runaway(&self) -> Option<&str> {
        self.runaway.as_deref()
    }

    pub fn peaks(&self) -> [f32; 2] {
        self.peaks
    }

    pub fn levels(&self) -> &Levels {
        &self.levels
    }

    pub fn play(&mut self, play: Play, by: Option<Client>) {
        self.engine.play(play);
        (self.is_playing, self.wraps_pattern) = (true, matches!(play, Play::Pattern { .. }));
        (self.starts, self.runaway) = ((self.starts.0 + 1, by), None);
    }

    /// Plays the song on from a place, round and round.
    pub fn play_from(&mut self, from: Position, by: Client) {
        self.play(Play::Song { from, until: None, passes: None }, Some(by));
    }

    pub fn stop(&mut self) {
        self.engine.stop();
        (self.is_playing, self.stops) = (false, self.stops + 1);
    }

    /// Stops, and fades out every voice and tail.
    pub fn silence(&mut self) {
        self.held.clear();
        self.stop();
        self.engine.silence();
    }

    pub fn set_metronome(&mut self, is_on: bool) {
        self.has_metronome = is_on;
        self.engine.set_metronome(is_on);
    }

    pub fn note_on(&mut self, client: Client, instrument: InstrumentId, key: Key) {
        if self.is_held_by_anyone(instrument, key) {
            self.engine.note_off(instrument, key);
        }
        self.held.retain(|held| *held != (client, instrument, key));
        self.held.push((client, instrument, key));
        self.engine.note_on(instrument, key, Cell::FULL_VELOCITY);
    }

    pub fn holds(&self, client: Client, instrument: InstrumentId, key: Key) -> bool {
        self.held.contains(&(client, instrument, key))
    }

    fn is_held_by_anyone(&self, instrument: InstrumentId, key: Key) -> bool {
        self.held.iter().any(|held| (held.1, held.2) == (instrument, key))
    }

    /// A note that two clients hold ends when the second lets go.
    pub fn note_off(&mut self, client: Client, instrument: InstrumentId, key: Key) {
        self.held.retain(|held| *held != (client, instrument, key));
        if !self.is_held_by_anyone(instrument, key) {
            self.engine.note_off(instrument, key);
        }
    }

    /// Makes an edit heard. What a client is trying out stays, if it fits the new song.
    pub fn update(&mut self, song: &Arc<Song>) {
        self.runaway = None;
        if !self.soloed.is_empty() {
            let strips = Strips::of(song);
            self.soloed.retain(|id| strips.position_of(id, song).is_some());
        }
        let previewed = self.preview.as_ref().and_then(|it| song.with_change(&it.base, &it.song).ok());
        self.send(previewed.filter(|it| it.validate_change(song).is_ok()).unwrap_or_else(|| Song::clone(song)));
    }

    fn send(&mut self, mut song: Song) {
        self.comparison.heard = self.comparison.heard.filter(|it| self.comparison.restore(*it, &mut song).is_ok());
        if !self.soloed.is_empty() {
            song.leave_only(&self.soloed);
        }
        self.auditions.truncate(limits::INSTRUMENTS.saturating_sub(song.instruments.len()));
        for (_, instrument) in &self.auditions {
            Arc::make_mut(&mut song.mix).pipes.push(Pipe::to_out(&instrument.patch.name));
            song.instruments.push(instrument.clone());
        }
        self.engine.update(&song);
    }

    /// The instrument on which a client hears sounds by themselves, while it has one.
    pub fn auditioning(&self, client: Client) -> Option<InstrumentId> {
        self.auditions.iter().find(|(own, _)| *own == client).map(|(_, instrument)| instrument.id)
    }

    /// Gives the client such an instrument with this patch, unless `song` has no room for another.
    pub fn audition(&mut self, client: Client, patch: &Patch, song: &Arc<Song>) -> Option<InstrumentId> {
        // No instrument of a song has a name that begins with a space.
        let patch = Patch { name: format!(" audition {client:?}"), ..patch.clone() };
        let is_full = song.instruments.len() + self.auditions.len() >= limits::INSTRUMENTS;
        match self.auditions.iter_mut().find(|(own, _)| *own == client) {
            Some((_, instrument)) if *instrument.patch == patch => return Some(instrument.id),
            Some((_, instrument)) => instrument.patch = Arc::new(patch),
            None if is_full => return None,
            None => self.auditions.push((client, Instrument::new(patch))),
        }
        self.update(song);
        self.auditioning(client)
    }

    pub fn end_audition(&mut self, client: Client, song: &Arc<Song>) {
        if self.auditions.extract_if(.., |(own, _)| *own == client).count() > 0 {
            self.update(song);
        }
    }

    /// Plays `song`, a changed copy of `base`, until [`Transport::end_preview`].
    pub fn preview(&mut self, client: Client, base: &Arc<Song>, song: Song) {
        self.send(song.clone());
        self.preview = Some(Preview { client, base: Arc::clone(base), song });
    }

    /// Forgets the client's preview, and says whether it had one. The engine has yet to be given the real song.
    pub fn end_preview(&mut self, client: Client) -> bool {
        self.preview.take_if(|preview| preview.client == client).is_some()
    }

    pub fn is_previewing(&self, client: Client) -> bool {
        self.preview.as_ref().is_some_and(|preview| preview.client == client)
    }

    /// Goes over to an engine that was started on the present song and has not run yet, and returns the old one.
    pub fn replace_engine(&mut self, engine: Controller) -> Controller {
        let old = std::mem::replace(&mut self.engine, engine);
        self.engine.set_metronome(self.has_metronome);
        self.auditions.clear();
        old
    }

    /// Goes over to the engine of another song, which has taken over from this one's. Only the settings stay.
    pub fn change_song(&mut self, engine: Controller) {
        let is_playing = engine.status().playing;
        let Self { quantum, has_metronome, stops, .. } = *self;
        let starts = (self.starts.0 + u64::from(is_playing), None);
        *self = Self { quantum, has_metronome, is_playing, starts, stops, ..Self::new(engine) };
    }

    /// Takes in what the engine has reported. Returns whether there is news beyond the play head's moving.
    pub fn follow_engine(&mut self) -> bool {
        let status = self.engine.status();
        if status.is_clock_driven {
            (self.is_playing, self.wraps_pattern) = (true, false);
        } else if !status.playing && std::mem::take(&mut self.is_playing) {
            self.stops += 1;
        }
        let leader_tempo = status.has_clock.then_some((10.0 * status.tempo).round() / 10.0);
        let has_new_tempo = std::mem::replace(&mut self.leader_tempo, leader_tempo) != leader_tempo;
        let runaway = self.engine.take_runaways().pop();
        let has_news = runaway.is_some();
        self.runaway = runaway.or(self.runaway.take());
        has_news || has_new_tempo
    }

    pub fn measure_peaks(&mut self) {
        self.peaks = self.engine.take_peaks();
        self.levels = self.engine.take_levels();
    }
}
