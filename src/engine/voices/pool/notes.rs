//! What the start and the end of a note do in each mode: poly, mono and legato.

use super::state::{MOST_HELD, Pool};

use crate::dsp::Lanes;
use crate::engine::events::{NoteChange, NoteOwner, NoteStart};
use crate::engine::voices::rules::VoiceRules;
use crate::engine::voices::voice::{Voice, VoiceStatus};
use crate::engine::voices::zone_choice::DownNote;
use crate::modules::{EnvelopeSeek, SongClock};
use crate::song::{NextNote, VoiceMode};

impl<L: Lanes> Pool<L> {
    pub(super) fn note_on(&mut self, owner: NoteOwner, start: NoteStart, clock: SongClock) {
        if !self.graph.program.zones.is_empty() {
            let last = self.keys.press(DownNote { owner, start, since: clock.seconds }, &self.graph.program.zones);
            self.strike_releases(last, clock);
        }
        if self.rules.mode == VoiceMode::Poly {
            self.played_by(owner).for_each(Voice::release);
            self.start(owner, &start, clock);
            return;
        }
        self.held.retain(|(held, _)| *held != owner);
        if self.held.len() == MOST_HELD {
            self.held.remove(0);
        }
        self.held.push((owner, start));
        self.take_single_voice(owner, &start, clock);
    }

    pub(super) fn note_off(&mut self, owner: NoteOwner, clock: SongClock) {
        let lifted = self.keys.lift(owner);
        self.strike_releases(lifted, clock);
        let was_sounding = self.held.last().is_some_and(|(held, _)| *held == owner);
        self.held.retain(|(held, _)| *held != owner);
        match self.held.last() {
            Some(&(earlier, start)) if was_sounding && self.rules.mode != VoiceMode::Poly => {
                self.take_single_voice(earlier, &start, clock)
            }
            _ => self.played_by(owner).for_each(Voice::release),
        }
    }

    pub(super) fn detach(&mut self, owner: NoteOwner, next_note: NextNote, clock: SongClock) {
        // A single voice goes back to a note that is still down.
        if self.rules.mode != VoiceMode::Poly && self.held.iter().any(|(held, _)| *held != owner) {
            return self.note_off(owner, clock);
        }
        self.held.retain(|(held, _)| *held != owner);
        let lifted = self.keys.lift(owner).filter(|_| next_note == NextNote::Release);
        self.strike_releases(lifted, clock);
        let fade_frames = self.rules.fade_out_frames;
        self.played_by(owner).for_each(|voice| voice.detach(next_note, fade_frames));
    }

    /// Changes the owner's newest note.
    pub(super) fn change(&mut self, owner: NoteOwner, change: NoteChange, clock: SongClock) {
        let owned = self.sounding_voices().filter(|(_, voice)| voice.owner == Some(owner) && !voice.is_detached);
        let Some(newest) = owned.map(|(_, voice)| voice.serial).max() else { return };
        let voices = self.voices[..self.used].iter_mut().enumerate();
        for (place, voice) in voices.filter(|(_, voice)| voice.serial == newest && voice.is_sounding()) {
            voice.change(change);
            match change {
                NoteChange::Fade => voice.fade_over(self.rules.fade_out_frames),
                NoteChange::Envelopes(beats) => self.graph.seek(place, EnvelopeSeek { beats, clock, is_carry: false }),
                _ => {}
            }
        }
    }

    pub(super) fn voices_of(&mut self, serial: u64) -> impl Iterator<Item = &mut Voice> {
        self.in_use().filter(move |voice| voice.serial == serial)
    }

    pub(super) fn take_single_voice(&mut self, owner: NoteOwner, start: &NoteStart, clock: SongClock) {
        let VoiceRules { mode, glide_frames, .. } = self.rules;
        let is_down = |voice: &&mut Voice| voice.status == VoiceStatus::Held && !voice.is_detached;
        let expression = self.expression_for(owner);
        if mode == VoiceMode::Legato && self.in_use().any(|voice| is_down(&voice)) {
            for voice in self.in_use().filter(is_down) {
                voice.owner = Some(owner);
                voice.express(expression, expression);
                voice.change(NoteChange::Pitch { to: start.pitch, frames: glide_frames });
                voice.change(NoteChange::Locks(start.locks));
            }
            return;
        }
        let glides_from = (mode == VoiceMode::Mono && self.latest.serial > 0).then(|| self.latest.pitch().value());
        let serial = self.latest.serial + 1;
        self.start(owner, start, clock);
        for (voice, pitch) in self.voices_of(serial).filter_map(|voice| Some((voice, glides_from?))) {
            voice.change(NoteChange::Pitch { to: pitch, frames: 0 });
            voice.change(NoteChange::Pitch { to: start.pitch, frames: glide_frames });
        }
    }
}
