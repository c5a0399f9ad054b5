//! Starts voices: one for a note, or one for each zone that it strikes. A full pool steals.

use super::state::Pool;

use crate::dsp::Lanes;
use crate::engine::events::{NoteOwner, NoteStart};
use crate::engine::voices::any_pool::VoicePool;
use crate::engine::voices::expression::ChannelExpression;
use crate::engine::voices::voice::{Voice, VoiceStatus, VoiceZone};
use crate::engine::voices::zone_choice::{Cause, DownNote, Strike};
use crate::modules::{EnvelopeSeek, SongClock};
use crate::song::{Key, Steal, VoiceMode};

impl<L: Lanes> Pool<L> {
    pub(super) fn start(&mut self, owner: NoteOwner, start: &NoteStart, clock: SongClock) {
        if self.graph.program.zones.is_empty() {
            self.start_voice(owner, start, self.latest.serial + 1, None, clock);
        } else {
            self.strike(Cause::KeyDown, DownNote { owner, start: *start, since: clock.seconds }, clock);
        }
    }

    pub(super) fn strike_releases(&mut self, lifted: Option<DownNote>, clock: SongClock) {
        lifted.into_iter().for_each(|note| self.strike(Cause::KeyUp, note, clock));
    }

    pub(super) fn strike_by_controller(&mut self, number: u8, values: [u8; 2], clock: SongClock) {
        if !self.graph.program.zones.by_controller.is_empty() {
            let key = Key::MIDDLE_C;
            let start = NoteStart::plain(key, 0.0, 1.0);
            let note = DownNote { owner: NoteOwner::Live(key), start, since: clock.seconds };
            self.strike(Cause::Controller(number, values), note, clock);
        }
    }

    /// Starts a voice for each zone that an event strikes.
    pub(super) fn strike(&mut self, cause: Cause, DownNote { owner, start, since }: DownNote, clock: SongClock) {
        let (random, serial) = ((self.random.bits() >> 8) as f32 / (1 << 24) as f32, self.latest.serial + 1);
        let strike =
            Strike { cause, owner, start: &start, random, tempo: clock.tempo, controls: &self.mixdown.controls };
        let struck = self.keys.struck(&strike, &self.graph.program.zones, &mut self.graph.turns);
        for number in struck.into_iter().flatten().take(self.rules.voices) {
            let Some(zone) = self.graph.program.zones.zone(number) else { continue };
            let (choked_by, plays_to_end) = (zone.choked_by.unwrap_or(zone.choke), zone.plays_to_end());
            let own = VoiceZone { number, choked_by, choke_releases: zone.choke_releases, plays_to_end };
            let (group, lost) = (zone.choke, zone.hold_decay * (clock.seconds - since).max(0.0));
            // A controller has no key, so it plays a zone at its own.
            let start = match Key::new(zone.own_key().into()).filter(|_| matches!(cause, Cause::Controller(..))) {
                Some(key) => NoteStart { key, pitch: (f32::from(key.number()) - 60.0) / 12.0, ..start },
                None => start,
            };
            for voice in self.in_use().filter(|voice| voice.serial != serial && group != 0) {
                voice.choke(group);
            }
            if cause == Cause::KeyDown && self.rules.mode != VoiceMode::Poly {
                self.in_use()
                    .filter(|voice| voice.serial != serial && voice.status == VoiceStatus::Held)
                    .for_each(Voice::fade_out);
            }
            let voice = self.start_voice(owner, &start, serial, Some(own), clock);
            if cause != Cause::KeyDown {
                voice.scale_level(10_f64.powf(-lost / 20.0) as f32);
                voice.release();
            }
        }
    }

    pub(super) fn start_voice(
        &mut self,
        owner: NoteOwner,
        start: &NoteStart,
        serial: u64,
        zone: Option<VoiceZone>,
        clock: SongClock,
    ) -> &mut Voice {
        while self.sounding() >= self.rules.voices {
            let victim = self.victim(serial);
            self.voices_of(self.voices[victim].serial).for_each(Voice::fade_out);
        }
        // Notes keep to the lowest lanes, so that few groups run. A fading voice moves out of the way.
        let place = self.voices.iter().position(|voice| !voice.is_sounding()).unwrap_or(0);
        if self.voices[place].status == VoiceStatus::Fading {
            let left_to_fade =
                |voice: &Voice| if voice.status == VoiceStatus::Free { 0 } else { 1 + voice.frames_to_fade() };
            let spare = self.voices.iter().enumerate().filter(|(_, voice)| !voice.is_sounding());
            let spare_lane = spare.min_by_key(|(_, voice)| left_to_fade(voice)).map_or(place, |(index, _)| index);
            self.graph.move_voice(place, spare_lane);
            self.voices[spare_lane] = self.voices[place];
            self.used = self.used.max(spare_lane + 1);
        }
        let mut voice = Voice::new(owner, start, self.rules.follows_velocity, self.rate);
        (voice.serial, voice.seed, voice.zone) = (serial, self.random.bits(), zone);
        voice.express(ChannelExpression::NONE, self.expression_for(owner));
        self.graph.start_voice(place, &voice.start(clock));
        if start.carried > 0.0 {
            self.graph.seek(place, EnvelopeSeek { beats: start.carried, clock, is_carry: true });
        }
        voice.leave_pan_to_graph(self.rules.pans_itself);
        (self.voices[place], self.latest, self.latest_at) = (voice, voice, place);
        self.used = self.used.max(place + 1);
        &mut self.voices[place]
    }

    /// It is of another note than the one that is starting.
    pub(super) fn victim(&mut self, starting: u64) -> usize {
        let mut random = self.random;
        let mut rank = |voice: &Voice| match self.rules.steal {
            Steal::Oldest => 0.0,
            Steal::Newest => -((voice.serial) as f64),
            Steal::Lowest => f64::from(voice.pitch().target),
            Steal::Highest => -f64::from(voice.pitch().target),
            Steal::Quietest => f64::from(voice.peak),
            Steal::Random => f64::from(random.bipolar()),
        };
        let ranked = self
            .sounding_voices()
            .filter(|(_, voice)| voice.serial != starting)
            .map(|(index, voice)| (voice.claim(), rank(voice), voice.serial, index));
        let victim =
            ranked.min_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal)).map_or(0, |best| best.3);
        self.random = random;
        victim
    }
}
