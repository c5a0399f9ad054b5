//! All that a track remembers.

use super::cell::PreparedCell;
use super::context::TrackContext;
use super::wave::Wave;
use crate::engine::events::{InstrumentSet, NoteChange, NoteEvent, NoteStart};
use crate::song::{NextNote, Note};

#[derive(Clone, Copy, Default)]
pub struct TrackState {
    pub cell: PreparedCell,
    /// `None` until it has named or played one, and once that has been removed. It then plays the first.
    pub instrument: Option<usize>,
    /// The instrument that plays its last note, and how that note stands now.
    pub sounding: Option<(usize, NoteStart)>,
    pub is_held: bool,
    /// The instruments that may still sound one of its notes.
    pub played: InstrumentSet,
    /// Whether any of them may still hold a note that it has gone on from.
    pub has_detached: bool,
    /// Whether its cell has begun, and has something to do on each tick.
    pub is_ticking: bool,
    /// Whether its block in the order entry that is playing is muted.
    pub is_block_muted: bool,
    /// Its part in the times that a loop effect has yet to go back.
    pub loops_left: u8,
    /// The velocity of its last note as that stands or ended. A song with ticks carries it over to the next.
    pub(super) last_velocity: Option<f32>,
    /// That of the note when it was last struck, which a fade does not change.
    pub(super) start_velocity: f32,
    /// The beat at which the note's envelopes began, and that since which it has played this instrument.
    pub(super) envelopes_from: f64,
    pub(super) instrument_from: f64,
    /// What the next note does to this one, where an effect overrules the patch.
    pub(super) next_note: Option<NextNote>,
    pub(super) glide_to: Option<f32>,
    /// Whether an arpeggio, a vibrato and a tremolo are at work, and so must be ended.
    pub(super) modulations: [bool; 3],
    pub(super) steps: Steps,
    pub(super) mix: Mix,
}

/// What the effects of a song with ticks have made of the note.
#[derive(Clone, Copy, Default)]
pub(super) struct Steps {
    /// The period that the note would have on C-4, if slides count periods.
    pub middle_period: Option<f32>,
    pub vibrato: Wave,
    pub tremolo: Wave,
    pub glides_by_keys: bool,
    /// The pitch, the arpeggio's step and the level that the instrument was last told.
    pub sent: (f32, u32, f32),
}

/// Where a setting is `None`, the track's own holds.
#[derive(Clone, Copy, Default)]
pub(super) struct Mix {
    pub pan: Option<f32>,
    pub level: Option<f32>,
    pub surround: Option<bool>,
    pub cutoff: Option<f32>,
    pub resonance: Option<f32>,
    pub panbrello: Wave,
    pub pan_swing: f32,
    /// Whether a tremor is in its heard part, the ticks that are left of that, and whether it silences the note now.
    pub tremor: (bool, u32),
    pub is_gated: bool,
}

impl TrackState {
    /// Whether it has something to end even on an empty row.
    pub fn has_modulation(&self) -> bool {
        self.is_ticking || self.modulations.contains(&true)
    }

    /// Takes up an edit of the instruments. `new_position` gives `None` for one that has been removed.
    pub fn follow_instruments(&mut self, new_position: impl Fn(usize) -> Option<usize>) {
        let of_cell = self.cell.instrument.map(usize::from);
        if of_cell.or(self.instrument).is_some_and(|old| new_position(old).is_none()) {
            // A delayed note is not played, but still ends the one before it.
            self.cell.note = self.cell.note.and(Some(Note::Off));
        }
        self.cell.instrument = of_cell.and_then(|old| u8::try_from(new_position(old)?).ok());
        self.instrument = self.instrument.and_then(&new_position);
        self.sounding = self.sounding.and_then(|(old, note)| Some((new_position(old)?, note)));
        self.played = self.played.members().filter_map(new_position).collect();
    }

    /// For a track that has been played silently, so that no instrument has its note.
    pub fn forget_note(&mut self) {
        (self.sounding, self.is_held, self.has_detached) = (None, false, false);
        self.played = InstrumentSet::default();
    }

    pub(super) fn change(&self, change: NoteChange, context: &mut TrackContext) {
        if let Some((instrument, _)) = self.sounding {
            (context.send)(instrument, NoteEvent::Change(change));
        }
    }

    pub(super) fn set_level(&mut self, level: impl FnOnce(f32) -> f32, frames: u32, context: &mut TrackContext) {
        let before = self.sounding.map(|(_, note)| note.velocity).or(self.last_velocity);
        let to = level(before.unwrap_or(1.0)).clamp(0.0, 1.0);
        (self.last_velocity, self.steps.sent.2) = (context.ticks().and(Some(to)), to);
        self.sounding.iter_mut().for_each(|(_, note)| note.velocity = to);
        self.change(NoteChange::Level { to, frames }, context);
    }
}
