//! A pool, and the ways to its voices.

use crate::dsp::{Lanes, Random};
use crate::engine::events::{NoteOwner, NoteStart};
use crate::engine::graph::RunningGraph;
use crate::engine::voices::any_pool::VoicePool;
use crate::engine::voices::controls::MidiControls;
use crate::engine::voices::expression::ChannelExpression;
use crate::engine::voices::mixdown::Mixdown;
use crate::engine::voices::rules::VoiceRules;
use crate::engine::voices::voice::{Voice, VoiceStatus};
use crate::engine::voices::zone_choice::KeyHistory;

/// More keys than ten fingers and a pedal hold down on a mono instrument.
pub(super) const MOST_HELD: usize = 32;

pub struct Pool<L> {
    pub(super) graph: RunningGraph<L>,
    pub(super) mixdown: Mixdown<L>,
    pub(super) voices: Vec<Voice>,
    /// No voice from here on is in use.
    pub(super) used: usize,
    pub(super) rules: VoiceRules,
    pub(super) rate: f32,
    pub(super) seed: u32,
    pub(super) random: Random,
    /// The newest note, and its voice while that lasts.
    pub(super) latest: Voice,
    pub(super) latest_at: usize,
    /// In mono and legato, the notes that are down, the sounding one last.
    pub(super) held: Vec<(NoteOwner, NoteStart)>,
    /// Kept only while zones have voices of their own.
    pub(super) keys: KeyHistory,
    pub(super) has_run_away: bool,
}

impl<L: Lanes> Pool<L> {
    pub fn new(graph: RunningGraph<L>, lanes: usize, rules: VoiceRules, rate: u32, seed: u32) -> Self {
        Self {
            graph,
            mixdown: Mixdown::new(lanes, MidiControls::new(rules.controls, rate as f32)),
            voices: vec![Voice::default(); lanes],
            used: 0,
            rules,
            rate: rate as f32,
            seed,
            random: Random::new(seed),
            latest: Voice::default(),
            latest_at: 0,
            held: Vec::with_capacity(MOST_HELD),
            keys: KeyHistory::new(),
            has_run_away: false,
        }
    }

    pub(super) fn in_use(&mut self) -> impl Iterator<Item = &mut Voice> {
        self.voices[..self.used].iter_mut()
    }

    pub(super) fn played_by(&mut self, owner: NoteOwner) -> impl Iterator<Item = &mut Voice> {
        self.in_use().filter(move |voice| voice.owner == Some(owner) && !voice.is_detached)
    }

    pub(super) fn sounding_voices(&self) -> impl Iterator<Item = (usize, &Voice)> + Clone {
        self.voices[..self.used].iter().enumerate().filter(|(_, voice)| voice.is_sounding())
    }

    pub(super) fn expression_for(&self, owner: NoteOwner) -> ChannelExpression {
        self.rules.allowed(match owner {
            NoteOwner::Midi(note) => self.mixdown.controls.expressions[note.channel.index()],
            _ => self.mixdown.controls.song_expression(),
        })
    }

    /// Brings all notes but a MIDI keyboard's up to date with the song's controls.
    pub(super) fn express_song(&mut self) {
        let expression = self.mixdown.controls.song_expression();
        let follows = |voice: &&mut Voice| voice.midi_note().is_none() && !voice.has_outlasted_song;
        self.in_use().filter(follows).for_each(|voice| voice.express(expression, expression));
    }

    /// The age of the newest voice that has been heard, and still follows the controls.
    pub(super) fn youngest(&self) -> Option<u64> {
        let alive = self.voices().iter().filter(|voice| voice.status != VoiceStatus::Free && !voice.has_outlasted_song);
        alive.map(|voice| voice.age).filter(|age| *age > 0).min()
    }
}
