//! A song of one instrument and no notes, played from outside.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::midi_state::MidiState;
use super::patch::{macro_named, value_at};
use super::{Error, Note, NoteFilter, Patch};
use crate::engine::midi::{ChannelMessage, Incoming, Message, NoteAction, PortId, controller};
use crate::engine::{self, BLOCK, Controller, Engine, SMOOTHING_SECONDS, Settings};
use crate::modules::{self, SongClock};
use crate::song::{Channel, Graph, GraphRef, Module, OUT_INPUTS, Pipe, Port, Song, Target, limits};

/// The frames from an event to its sound, at any rate. [`Patch::added_latency`] comes on top.
pub const LATENCY: u32 = BLOCK as u32;

const RATES: RangeInclusive<u32> = 1_000..=768_000;
/// Those of a patch's macros that can be turned.
const MOST_MACROS: usize = 16;
/// Each macro has a track for the voice and one for the effects, and then comes the fader's.
const FADER_TRACK: usize = 2 * MOST_MACROS;
/// It shares the mix with the instrument, whose name is always printable.
const FADER: &str = "\0";
/// Longer than the engine takes to fade out and empty its effects.
const SILENCING_SECONDS: f64 = 0.02;
/// A host's position is rounded, and only a larger difference than this is a move.
const LEAST_BEAT_JUMP: f64 = 1e-6;

/// What the patch sets the input of each macro's track to, if it has such an input.
type MacroSettings = [Option<f64>; FADER_TRACK];

/// Makes the sound. None of its methods allocates, frees, locks or does I/O.
///
/// An event belongs to the next frame that [`Player::render`] hands out, and is heard [`LATENCY`] frames later. The
/// samples are those of `pintrack render` for the same notes, however the frames are divided among calls.
pub struct Player {
    engine: Engine,
    /// The engine's frame for an event. The sound that is handed out lies [`LATENCY`] frames behind it.
    now: u64,
    /// The frames of silence that are yet to be handed out before the engine's first.
    lead_in: usize,
    turns: [f64; MOST_MACROS],
    /// For each track, the frame by which its last smoothed move has arrived.
    settled: [u64; FADER_TRACK + 1],
    settings: triple_buffer::Output<MacroSettings>,
    /// An edit brings the song's tempo with it, so the remote must know it.
    tempo: Arc<AtomicU64>,
    midi_state: Box<MidiState>,
    has_played: bool,
}

/// Edits what its [`Player`] plays, from another thread.
pub struct Remote {
    controller: Controller,
    settings: MacroSettings,
    /// Whether an edit may yet be on its way, after which the macros must be set again.
    is_editing: bool,
    to_player: triple_buffer::Input<MacroSettings>,
    tempo: Arc<AtomicU64>,
}

/// Compiles a patch, to be played at `rate` frames a second: from 1 to 768 kHz.
pub fn start(patch: &Patch, rate: u32) -> Result<(Player, Remote), Error> {
    if !RATES.contains(&rate) {
        return Err(Error(format!("the sample rate is {rate} Hz, not from {} to {}", RATES.start(), RATES.end())));
    }
    let (song, settings) = song_of(patch);
    let (engine, controller) = engine::start(&song, Settings { pans_live: true, ..Settings::new(rate) });
    let (to_player, from_remote) = triple_buffer::triple_buffer(&settings);
    let tempo = Arc::new(AtomicU64::new(song.tempo.to_bits()));
    let player = Player {
        engine,
        now: 0,
        lead_in: LATENCY as usize,
        settled: [0; _],
        turns: [0.0; _],
        settings: from_remote,
        tempo: tempo.clone(),
        midi_state: Box::new(MidiState::new()),
        has_played: false,
    };
    Ok((player, Remote { controller, settings, is_editing: false, to_player, tempo }))
}

impl Player {
    /// Fills `frames`, each with its left and its right sample.
    pub fn render(&mut self, frames: &mut [[f32; 2]]) {
        if self.settings.update() {
            (0..MOST_MACROS).for_each(|index| self.turn_macro(index, self.turns[index]));
        }
        self.engine.clock().tempo = self.tempo() as f32;
        let (before, sound) = frames.split_at_mut(frames.len().min(self.lead_in));
        self.lead_in -= before.len();
        before.fill([0.0; 2]);
        self.engine.render(sound);
        self.now += frames.len() as u64;
    }

    /// Takes one whole MIDI channel message, on any channel. Any other bytes are ignored.
    pub fn midi(&mut self, bytes: &[u8]) {
        if let Some(Message::Channel(channel, body)) = Message::parse(bytes) {
            self.play(channel, body);
        }
    }

    /// Starts a note, with a velocity of up to 127. One of 0 is the softest, and ends no note.
    pub fn strike(&mut self, note: Note, velocity: u8) {
        note.checked().into_iter().for_each(|note| self.take(Incoming::HostNoteOn(note, velocity)));
    }

    /// Lifts the key of every note that matches. A pedal may hold them on.
    pub fn release(&mut self, notes: NoteFilter) {
        self.act(notes, NoteAction::Release);
    }

    /// Fades out every note that matches within 5 ms, under a pedal or in its release too.
    pub fn choke(&mut self, notes: NoteFilter) {
        self.act(notes, NoteAction::Choke);
    }

    /// Sets the pressure, up to 127, of every note that matches.
    pub fn press(&mut self, notes: NoteFilter, pressure: u8) {
        self.act(notes, NoteAction::Pressure(pressure.min(127)));
    }

    /// The notes that are held or have yet to end their release. One may come more than once.
    pub fn notes(&self) -> impl Iterator<Item = Note> {
        self.engine.midi_notes().map(Note::of)
    }

    /// Turns the macro at `index` in [`Patch::macros`], smoothly if anything sounds. The first 16 can be turned.
    pub fn turn_macro(&mut self, index: usize, turn: f64) {
        self.move_macro(index, turn, None);
    }

    /// As [`Player::turn_macro`], but its value goes in a straight line that arrives after `frames`.
    pub fn ramp_macro(&mut self, index: usize, turn: f64, frames: u32) {
        self.move_macro(index, turn, Some(frames));
    }

    /// Scales the sound, smoothly if anything sounds. The output never passes full scale.
    pub fn set_gain(&mut self, gain: f64) {
        self.move_input(FADER_TRACK, gain, None);
    }

    /// As [`Player::set_gain`], but in a straight line that arrives after `frames`.
    pub fn ramp_gain(&mut self, gain: f64, frames: u32) {
        self.move_input(FADER_TRACK, gain, Some(frames));
    }

    /// In beats a minute, for what a patch times in beats. It starts at 120.
    pub fn set_tempo(&mut self, tempo: f64) {
        if !tempo.is_nan() {
            self.tempo.store(tempo.clamp(*limits::TEMPO.start(), *limits::TEMPO.end()).to_bits(), Ordering::Relaxed);
        }
    }

    /// Says on which beat of the music the next frame lies, so that LFOs keep in step with it.
    pub fn set_beat(&mut self, beat: f64) {
        let jump = beat - self.beat();
        if jump.is_finite() && jump.abs() > LEAST_BEAT_JUMP {
            self.engine.clock().beats += jump;
        }
    }

    /// Ends every note and tail by the next frame, and lets go of the pedals and wheels.
    pub fn silence(&mut self) {
        if !self.has_played {
            return;
        }
        for channel in Channel::all() {
            self.play(channel, ChannelMessage::Controller(controller::RESET, 0));
            self.play(channel, ChannelMessage::Controller(controller::ALL_SOUND_OFF, 0));
        }
        let (beat, blocks) = (self.beat(), (SILENCING_SECONDS * f64::from(self.engine.rate())) as usize / BLOCK + 4);
        (0..blocks).for_each(|_| self.render(&mut [[0.0; 2]; BLOCK]));
        self.set_beat(beat);
        self.has_played = false;
    }

    /// From the next frame, gives the samples that [`start`] would for its patch: with no notes, tails or controllers,
    /// and with the macros, the gain, the tempo and the beat as they begin. Its cost does not grow with the length of
    /// a delay or an impulse response.
    pub fn reset(&mut self) {
        self.engine.restart();
        self.midi_state.clear();
        self.set_tempo(SongClock::default().tempo.into());
        (self.now, self.lead_in, self.has_played) = (self.engine.now(), LATENCY as usize, false);
        (self.turns, self.settled) = ([0.0; _], [0; _]);
    }

    /// Goes on where another player is: in its tempo and beat, with its controllers, and striking the keys that are down.
    pub fn take_over(&mut self, other: &Self) {
        self.set_tempo(other.tempo());
        self.set_beat(other.beat());
        other.midi_state.replay(|incoming| self.take(incoming));
    }

    fn play(&mut self, channel: Channel, body: ChannelMessage) {
        self.take(Incoming::Midi(PortId::default(), Message::Channel(channel, body)));
    }

    fn act(&mut self, notes: NoteFilter, act: NoteAction) {
        notes.checked().into_iter().for_each(|notes| self.take(Incoming::Notes(notes, act)));
    }

    fn take(&mut self, incoming: Incoming) {
        self.midi_state.note(incoming);
        self.has_played = true;
        self.engine.receive_at(self.now, incoming);
    }

    fn move_macro(&mut self, index: usize, turn: f64, frames: Option<u32>) {
        let Some(kept) = self.turns.get_mut(index).filter(|_| !turn.is_nan()) else { return };
        *kept = turn;
        for track in [2 * index, 2 * index + 1] {
            if let Some(setting) = self.settings.output_buffer()[track] {
                self.move_input(track, value_at(setting, turn), frames);
            }
        }
    }

    fn move_input(&mut self, track: usize, value: f64, frames: Option<u32>) {
        if frames.is_none() && self.has_played {
            self.settled[track] = self.now + (SMOOTHING_SECONDS * self.engine.rate() as f32) as u64;
        }
        // A short ramp just after a jump would take the rest of the jump with it, and click.
        let frames = frames.map(|frames| frames.max(self.settled[track].saturating_sub(self.now) as u32));
        self.engine.receive_at(self.now, Incoming::Knob { track, value: value as f32, frames });
    }

    fn tempo(&self) -> f64 {
        f64::from_bits(self.tempo.load(Ordering::Relaxed))
    }

    fn beat(&self) -> f64 {
        let (frame, beats) = self.engine.next_beat();
        beats + (self.now - frame) as f64 / f64::from(self.engine.rate()) * self.tempo() / 60.0
    }
}

impl Remote {
    /// Makes an edit heard. Sounding notes and tails go on, with no click.
    pub fn update(&mut self, patch: &Patch) {
        let (mut song, settings) = song_of(patch);
        song.adopt_ids(self.controller.song());
        self.controller.update(&Song { tempo: f64::from_bits(self.tempo.load(Ordering::Relaxed)), ..song });
        (self.settings, self.is_editing) = (settings, true);
        self.to_player.write(settings);
    }

    /// Sends what has waited, and frees what the player is done with. Call it a few times a second.
    /// It gives a line for each thing that has gone wrong in the sound since the last call.
    pub fn poll(&mut self) -> Vec<String> {
        self.controller.poll();
        if self.is_editing {
            self.is_editing = !self.controller.is_settled();
            self.to_player.write(self.settings);
        }
        self.controller.take_runaways()
    }
}

/// The patch through a fader, with a track that automates each thing that can be turned.
fn song_of(patch: &Patch) -> (Song, MacroSettings) {
    let mut song = Song::new(vec![(*patch.0).clone()], FADER_TRACK + 1, 1);
    let mut settings = [None; FADER_TRACK];
    let target =
        |graph, module: &str, input: &str| Target { graph, within: Vec::new(), port: Port::new(module, input) };
    for (index, found) in patch.macros().iter().take(MOST_MACROS).enumerate() {
        let graphs = [(GraphRef::Voice(0), &patch.0.voice), (GraphRef::Effects(0), &patch.0.effects)];
        for (track, (place, graph)) in (2 * index..).zip(graphs) {
            settings[track] = macro_named(graph, found.name()).map(|here| here.setting());
            song.tracks[track].automates = settings[track].map(|_| target(place, found.name(), "value"));
        }
    }
    let fader = Module::new(FADER, modules::find("amplifier").expect("it is built in"));
    let into_fader = Pipe { to: Port::new(FADER, OUT_INPUTS[0]), ..Pipe::to_out(&patch.0.name) };
    song.mix = Arc::new(Graph::new(vec![fader], vec![into_fader, Pipe::to_out(FADER)]));
    song.tracks[FADER_TRACK].automates = Some(target(GraphRef::Mix, FADER, "gain"));
    (song, settings)
}
