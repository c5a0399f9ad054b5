//! A pool as its instrument uses it.

use super::state::Pool;
use std::any::Any;
use std::ops::Range;

use crate::dsp::{Lanes, Random};
use crate::engine::events::{AutomationSlot, LockTable, LockValues, NoteEvent, NoteFilter, NoteOwner};
use crate::engine::graph::{RunningGraph, Span, StereoBlock, Taps};
use crate::engine::voices::any_pool::VoicePool;
use crate::engine::voices::controls::{ControlChange, MidiControls};
use crate::engine::voices::rules::VoiceRules;
use crate::engine::voices::voice::{FADE_SECONDS, Voice, VoiceStatus};
use crate::engine::voices::zone_choice::seven_bits;
use crate::modules::{SongClock, SoundPlace};
use crate::song::{Control, NoteSource, VoiceMode};

impl<L: Lanes> VoicePool for Pool<L> {
    fn handle(&mut self, owner: NoteOwner, event: NoteEvent, locks: &LockTable, clock: SongClock) {
        match event {
            NoteEvent::On(start) => self.note_on(owner, start, clock),
            NoteEvent::Off => self.note_off(owner, clock),
            NoteEvent::Detach(next_note) => self.detach(owner, next_note, clock),
            NoteEvent::EndDetached(action, key) => {
                let fade_frames = self.rules.fade_out_frames;
                let detached = self.in_use().filter(|voice| voice.owner == Some(owner) && voice.is_detached);
                let chosen = detached.filter(|voice| key.is_none_or(|key| voice.is_of_key(key)));
                chosen.for_each(|voice| voice.detach(action, fade_frames));
            }
            NoteEvent::SongLevel { to, frames } => {
                self.in_use().filter(|it| it.owner == Some(owner)).for_each(|voice| voice.set_song_level(to, frames))
            }
            NoteEvent::Change(change) => self.change(owner, change, clock),
        }
        if !self.graph.program.lockable.is_empty() {
            for (place, voice) in self.voices[..self.used].iter_mut().enumerate() {
                if let Some((set, frames)) = voice.take_new_locks() {
                    self.graph.lock(place, locks.values(set), false, frames);
                }
            }
        }
    }

    fn control_change(&mut self, control_change: ControlChange, is_heard: bool, strikes_at: Option<SongClock>) {
        let moved = control_change
            .moved_controller()
            .map(|(number, control)| (number, control, seven_bits(self.mixdown.controls.target(control))));
        match control_change {
            ControlChange::Expression(channel, expression) => {
                let (before, expression) =
                    (self.mixdown.controls.expressions[channel.index()], self.rules.allowed(expression));
                let is_on_channel = |voice: &&mut Voice| voice.midi_note().is_some_and(|note| note.channel == channel);
                self.in_use().filter(is_on_channel).for_each(|voice| voice.express(before, expression));
            }
            ControlChange::Stopped => self.in_use().for_each(Voice::outlast_song),
            _ => {}
        }
        let youngest = self.youngest();
        self.mixdown.controls.change(control_change, is_heard, youngest);
        if !matches!(control_change, ControlChange::Source(..) | ControlChange::Expression(..)) {
            self.express_song();
        }
        if let (Some((number, control, before)), Some(clock)) = (moved, strikes_at) {
            self.strike_by_controller(number, [before, seven_bits(self.mixdown.controls.target(control))], clock);
        }
    }

    fn controls(&mut self) -> &mut MidiControls {
        &mut self.mixdown.controls
    }

    fn fade_notes(&mut self, notes: NoteFilter) {
        let is_chosen = |owner: NoteOwner| matches!(owner, NoteOwner::Midi(note) if notes.matches(note));
        self.held.retain(|(owner, _)| !is_chosen(*owner));
        self.keys.forget(is_chosen);
        self.in_use().filter(|voice| voice.owner.is_some_and(is_chosen)).for_each(Voice::fade_out);
    }

    fn release_where(&mut self, chosen: fn(NoteOwner) -> bool) {
        self.held.retain(|(owner, _)| !chosen(*owner));
        self.keys.forget(chosen);
        self.in_use().filter(|voice| voice.owner.is_some_and(chosen)).for_each(Voice::release);
    }

    fn fade_all(&mut self) {
        self.held.clear();
        self.keys.forget(|_| true);
        self.in_use().for_each(Voice::fade_out);
    }

    fn restart(&mut self) {
        self.graph.restart();
        self.mixdown.controls = MidiControls::new(self.rules.controls, self.rate);
        self.voices.fill(Voice::default());
        self.held.clear();
        self.keys.clear();
        (self.used, self.random, self.latest, self.latest_at) = (0, Random::new(self.seed), Voice::default(), 0);
    }

    fn render(&mut self, mut frames: Range<usize>, span: &Span, sound: &mut StereoBlock, taps: &mut Taps) {
        let newest = || self.sounding_voices().max_by_key(|(_, voice)| voice.serial).map(|(index, _)| index);
        let newest = self.graph.program.is_tapped().then(newest).flatten();
        self.graph.keeps_keys = self.rules.mode == VoiceMode::Poly;
        while !frames.is_empty() {
            // Pitches and levels are straight lines within a span, so one ends where a slide or a fade does.
            let voices = &mut self.voices[..self.used];
            let count = voices.iter().filter_map(Voice::frames_to_ramp_end).fold(frames.len(), usize::min);
            let part = if count == span.frames { span } else { &Span { first: frames.start, frames: count, ..*span } };
            self.has_run_away |= self.mixdown.render(&mut self.graph, voices, newest, part, sound, taps);
            self.idle(count);
            frames.start += count;
        }
        if self.voices[self.latest_at].serial == self.latest.serial {
            self.latest = self.voices[self.latest_at];
        }
        self.used = self.voices[..self.used]
            .iter()
            .rposition(|voice| voice.status != VoiceStatus::Free)
            .map_or(0, |last| last + 1);
    }

    fn split_by_track(&mut self, tracks: &[usize]) {
        self.mixdown.track_sounds = tracks.iter().map(|&track| (track, StereoBlock::SILENT)).collect();
    }

    fn track_sounds(&self) -> &[(usize, StereoBlock)] {
        &self.mixdown.track_sounds
    }

    fn idle(&mut self, frames: usize) {
        self.graph.advance(frames);
        self.mixdown.controls.advance(frames);
    }

    fn adopt(&mut self, next: &mut (dyn Any + Send), clock: SongClock, ramp_frames: u32) {
        let Some(next) = next.downcast_mut::<RunningGraph<L>>() else { return };
        // A zone's number may now be another's, whose offsets the voice would take.
        if next.program.zones.len() != self.graph.program.zones.len() {
            self.in_use().filter(|voice| voice.zone.is_some()).for_each(Voice::fade_out);
        }
        let alive = self.voices[..self.used].iter().enumerate().filter(|(_, voice)| voice.status != VoiceStatus::Free);
        next.take_over(&mut self.graph, alive.map(|(index, voice)| (index, voice.start(clock))), ramp_frames);
        std::mem::swap(&mut self.graph, next);
    }

    fn set_rules(&mut self, rules: VoiceRules) {
        self.rules = rules;
        let youngest = self.youngest();
        self.mixdown.controls.set_up(&rules.controls, youngest);
        self.express_song();
        let expressions = self.mixdown.controls.expressions;
        for (note, voice) in self.in_use().filter_map(|voice| Some((voice.midi_note()?, voice))) {
            let expression = rules.allowed(expressions[note.channel.index()]);
            voice.express(expression, expression);
        }
        self.in_use().for_each(|voice| voice.leave_pan_to_graph(rules.pans_itself));
    }

    fn automate(&mut self, slot: AutomationSlot, value: Option<f32>, frames: u32) {
        self.graph.automate(slot, value, frames);
    }

    fn lock_live_notes(&mut self, values: &LockValues) -> bool {
        let is_live = |it: &Voice| it.status == VoiceStatus::Held && !matches!(it.owner, Some(NoteOwner::Track(_)));
        let live = self.voices[..self.used].iter().enumerate().filter(|(_, voice)| is_live(voice));
        let frames = (FADE_SECONDS * self.rate) as u32;
        live.map(|(place, _)| self.graph.lock(place, values, false, frames)).count() > 0
    }

    fn automated_value(&self, slot: AutomationSlot) -> Option<f32> {
        self.graph.automated_value(slot)
    }

    fn is_silent(&self) -> bool {
        self.used == 0
    }

    fn voices(&self) -> &[Voice] {
        &self.voices[..self.used]
    }

    fn sound_places(&self, visit: &mut dyn FnMut(SoundPlace)) {
        self.sounding_voices().for_each(|(voice, _)| self.graph.sound_places(voice, visit));
    }

    fn sounding(&self) -> usize {
        self.sounding_voices().count()
    }

    fn quietest(&self) -> Option<(f32, usize)> {
        self.sounding_voices().map(|(index, voice)| (voice.peak, index)).min_by(|a, b| a.0.total_cmp(&b.0))
    }

    fn fade(&mut self, voice: usize) {
        self.voices[voice].fade_out();
    }

    fn latest(&self, source: NoteSource) -> f32 {
        match (source, Control::of(source)) {
            (NoteSource::Gate, _) => {
                f32::from(self.sounding_voices().any(|(_, voice)| voice.status == VoiceStatus::Held))
            }
            // Not the latest voice's own, since that may have ended while it was still pressed.
            (_, Some(control)) => self.mixdown.controls.value(control),
            _ => self.latest.source(source, 0, &self.mixdown.controls),
        }
    }

    fn take_runaway(&mut self) -> bool {
        std::mem::take(&mut self.has_run_away)
    }
}
