//! Plays the instruments as MIDI's channel messages say: keys, pedals, wheels and programs.

mod hands;

use self::hands::{Hands, NO_PARAMETER};
use super::band::Band;
use super::message::controller::*;
use super::message::{bend_share, share};
use super::{Act, Body, MidiNote, NoteAct, NoteFilter, PortId, Sway};
use crate::engine::desk::Desk;
use crate::engine::sequencer::{Score, Stage};
use crate::engine::voices::{Change, Gesture, NoteEvent, Owner};
use crate::song::{Channel, Key, NoteSource, limits};

/// Every key of eight channels. Beyond that, the oldest note ends.
const MOST_NOTES: usize = 1024;
const BEND_RANGE_PARAMETER: [u8; 2] = [0, 0];

pub type Tell<'a> = dyn FnMut(Act) + 'a;

pub struct Keyboard {
    /// Plays the channels that no instrument claims.
    selected: usize,
    /// Oldest first.
    notes: Vec<Sounding>,
    channels: [Hands; Channel::COUNT],
}

#[derive(Clone, Copy)]
struct Sounding {
    port: PortId,
    channel: Channel,
    key: Key,
    id: Option<u32>,
    band: Band,
    /// Note-ons that have not had their note-off. So an old note's end never ends a new one on its key.
    strikes: u8,
    /// Whether the sostenuto pedal has caught it.
    is_caught: bool,
}

impl Sounding {
    fn note(&self) -> MidiNote {
        MidiNote { channel: self.channel, key: self.key, id: self.id }
    }
}

impl Keyboard {
    pub fn new() -> Self {
        Self { selected: 0, notes: Vec::with_capacity(MOST_NOTES), channels: [Hands::new(); _] }
    }

    pub fn select(&mut self, instrument: usize) {
        self.selected = instrument;
        self.channels.iter_mut().for_each(|hands| hands.program = None);
    }

    /// Forgets every note and control, and tells no instrument.
    pub fn restart(&mut self) {
        self.notes.clear();
        self.channels.fill(Hands::new());
    }

    /// Those that a key or a pedal holds.
    pub fn notes(&self) -> impl Iterator<Item = MidiNote> {
        self.notes.iter().map(Sounding::note)
    }

    pub fn is_idle(&self) -> bool {
        self.notes.is_empty()
    }

    pub fn follow_edit(&mut self, new_position: impl Fn(usize) -> Option<usize>) {
        let moved = |band: Band| band.members().filter_map(&new_position).collect();
        self.notes.iter_mut().for_each(|note| note.band = moved(note.band));
        for hands in &mut self.channels {
            (hands.program, hands.strained) = (hands.program.and_then(&new_position), moved(hands.strained));
        }
    }

    pub fn take(&mut self, port: PortId, channel: Channel, body: Body, desk: &mut Desk, tell: &mut Tell) {
        if !matches!(body, Body::NoteOn(..) | Body::NoteOff(_)) {
            self.channels[channel.index()].port = port;
        }
        let is_here = |note: &Sounding, key| (note.port, note.channel, note.key) == (port, channel, key);
        match body {
            Body::NoteOn(key, velocity) => self.strike(port, MidiNote { channel, key, id: None }, velocity, desk, tell),
            Body::NoteOff(key) => self.lift(|note| is_here(note, key), 1, desk, tell),
            Body::KeyPressure(key, pressure) => self.press(|note| is_here(note, key), pressure, desk),
            Body::Program(number) if claimants(channel, desk.score) == Band::default() => {
                if usize::from(number) < desk.score.song.instruments.len() {
                    self.selected = number.into();
                    self.channels[channel.index()].program = Some(self.selected);
                    tell(Act::Select(self.selected));
                }
            }
            Body::Program(_) => claimants(channel, desk.score).members().for_each(|it| desk.pass_on(it, body)),
            Body::Pressure(_) | Body::Bend(_) => self.strain(channel, body, desk, tell),
            Body::Controller(ALL_SOUND_OFF, _) => {
                self.act(NoteFilter { channel: Some(channel), ..NoteFilter::default() }, NoteAct::Choke, desk, tell)
            }
            Body::Controller(RESET, _) => self.rest(channel, desk, tell),
            Body::Controller(ALL_NOTES_OFF.., _) => self.lift(|note| note.channel == channel, u8::MAX, desk, tell),
            Body::Controller(limits::CONTROLLERS.., _) => {}
            Body::Controller(number, value) => self.control(channel, number, value, desk, tell),
        }
    }

    /// A host's note of velocity 0 is the softest there is, and must not end one that cannot be told from it.
    pub fn take_strike(&mut self, note: MidiNote, velocity: u8, desk: &mut Desk, tell: &mut Tell) {
        if velocity > 0 || !self.notes.iter().any(|held| held.note() == note && held.strikes > 0) {
            self.strike(PortId::default(), note, velocity.max(1), desk, tell);
        }
    }

    pub fn act(&mut self, notes: NoteFilter, act: NoteAct, desk: &mut Desk, tell: &mut Tell) {
        let chosen = |sounding: &Sounding| notes.matches(sounding.note());
        match act {
            NoteAct::Release => self.lift(chosen, u8::MAX, desk, tell),
            NoteAct::Choke => {
                desk.fade_notes(notes);
                self.end(chosen, desk, tell);
            }
            NoteAct::Press(pressure) => self.press(chosen, pressure, desk),
        }
    }

    /// Lets go of all that one port holds.
    pub fn let_go(&mut self, port: PortId, desk: &mut Desk, tell: &mut Tell) {
        self.lift(|note| note.port == port, u8::MAX, desk, tell);
        for channel in Channel::all() {
            let hands = &mut self.channels[channel.index()];
            if hands.port == port {
                (hands.volume, hands.bend_range) = (1.0, None);
                self.rest(channel, desk, tell);
            }
        }
        self.end(|note| note.port == port, desk, tell);
    }

    /// Ends every note and lifts the pedals, whose ends may have been lost.
    pub fn silence(&mut self, desk: &mut Desk, tell: &mut Tell) {
        self.channels.iter_mut().for_each(|hands| (hands.sustains, hands.catches) = (false, false));
        self.lift(|_| true, u8::MAX, desk, tell);
    }

    /// The instruments that a new note on a channel would play.
    fn band(&self, channel: Channel, score: &Score) -> Band {
        let chosen = self.channels[channel.index()].program.unwrap_or(self.selected);
        let or_chosen = || Some(chosen).filter(|it| *it < score.song.instruments.len()).into_iter().collect();
        Some(claimants(channel, score)).filter(|band| *band != Band::default()).unwrap_or_else(or_chosen)
    }

    /// With those that still play its notes.
    fn reach(&self, channel: Channel, score: &Score) -> Band {
        let playing = self.notes.iter().filter(|note| note.channel == channel);
        playing.fold(self.band(channel, score), |band, note| band | note.band)
    }

    fn strike(&mut self, port: PortId, struck: MidiNote, velocity: u8, desk: &mut Desk, tell: &mut Tell) {
        let MidiNote { channel, key, id } = struck;
        let Some(strike) = desk.score.strike(key, velocity) else { return };
        let (band, owner) = (self.band(channel, desk.score), Owner::Midi(struck));
        let mut note = Sounding { port, channel, key, id, band, strikes: 1, is_caught: false };
        // It takes over from itself, or from a note on its key that only a pedal holds.
        let on_key =
            self.notes.iter().enumerate().filter(|(_, it)| (it.port, it.channel, it.key) == (port, channel, key));
        let earlier = on_key.filter(|(_, it)| it.id == id || it.strikes == 0).min_by_key(|(_, it)| it.id != id);
        let before = earlier.map(|(index, _)| index).map(|index| self.notes.remove(index));
        if let Some(before) = before {
            (note.strikes, note.is_caught) = (before.strikes.saturating_add(1), before.is_caught);
            let left = before.band.without(band).members();
            left.for_each(|instrument| desk.note(0, instrument, Owner::Midi(before.note()), NoteEvent::Off));
        } else if self.notes.len() == MOST_NOTES {
            let mut is_oldest = true;
            self.end(|_| std::mem::take(&mut is_oldest), desk, tell);
        }
        self.notes.push(note);
        self.touch(channel, band, desk, tell);
        band.members().for_each(|instrument| desk.note(0, instrument, owner, NoteEvent::On(strike)));
        if let Some(before) = before.filter(|before| before.id != id) {
            // Only now, so that a legato instrument carries on.
            band.members().for_each(|instrument| desk.note(0, instrument, Owner::Midi(before.note()), NoteEvent::Off));
        }
        band.members().take(1).for_each(|instrument| tell(Act::Strike { channel, key, velocity, instrument }));
    }

    fn press(&self, chosen: impl Fn(&Sounding) -> bool, pressure: u8, desk: &mut Desk) {
        let pressed = NoteEvent::Change(Change::Pressure(share(pressure)));
        for sounding in self.notes.iter().filter(|note| chosen(note)) {
            for instrument in sounding.band.members() {
                desk.note(0, instrument, Owner::Midi(sounding.note()), pressed);
                desk.pass_on(instrument, Body::KeyPressure(sounding.key, pressure));
            }
        }
    }

    /// Takes so many note-offs for the chosen keys, and ends the notes that nothing holds any more.
    fn lift(&mut self, chosen: impl Fn(&Sounding) -> bool, offs: u8, desk: &mut Desk, tell: &mut Tell) {
        for note in self.notes.iter_mut().filter(|note| note.strikes > 0 && chosen(note)) {
            note.strikes = note.strikes.saturating_sub(offs);
            if note.strikes == 0 {
                tell(Act::Lift { channel: note.channel, key: note.key });
            }
        }
        let pedals = self.channels.each_ref().map(|hands| (hands.sustains, hands.catches));
        let is_over = |note: &Sounding| {
            let (sustains, catches) = pedals[note.channel.index()];
            note.strikes == 0 && !sustains && !(catches && note.is_caught)
        };
        self.end(is_over, desk, tell);
    }

    /// Oldest first, so that a mono instrument does not fall back through them.
    fn end(&mut self, mut chosen: impl FnMut(&Sounding) -> bool, desk: &mut Desk, tell: &mut Tell) {
        let mut from = 0;
        while let Some(found) = self.notes[from..].iter().position(&mut chosen) {
            from += found;
            let ended @ Sounding { channel, key, band, strikes, .. } = self.notes.remove(from);
            // Another keyboard may be holding the same note.
            let twins = self.notes.iter().filter(|note| note.note() == ended.note());
            for instrument in twins.fold(band, |band, twin| band.without(twin.band)).members() {
                desk.note(0, instrument, Owner::Midi(ended.note()), NoteEvent::Off);
            }
            if strikes > 0 {
                tell(Act::Lift { channel, key });
            }
            tell(Act::Release { channel, key });
        }
    }

    fn control(&mut self, channel: Channel, number: u8, value: u8, desk: &mut Desk, tell: &mut Tell) {
        let (reach, hands) = (self.reach(channel, desk.score), &mut self.channels[channel.index()]);
        let sets_range = hands.parameter == BEND_RANGE_PARAMETER;
        match number {
            SUSTAIN => hands.sustains = value >= 64,
            SOSTENUTO if std::mem::replace(&mut hands.catches, value >= 64) => {}
            SOSTENUTO => {
                let on_channel = self.notes.iter_mut().filter(|note| note.channel == channel);
                on_channel.for_each(|note| note.is_caught = note.strikes > 0);
            }
            WHEEL => hands.wheel = share(value),
            VOLUME => hands.volume = share(value),
            EXPRESSION => hands.expression = share(value),
            RPN => hands.parameter[0] = value,
            RPN_FINE => hands.parameter[1] = value,
            NRPN | NRPN_FINE => hands.parameter = NO_PARAMETER,
            DATA if sets_range => hands.bend_range = Some(value.into()),
            DATA_FINE if sets_range => {
                hands.bend_range = hands.bend_range.map(|range| range.floor() + f32::from(value.min(99)) / 100.0)
            }
            _ => {}
        }
        let is_pedal = matches!(number, SUSTAIN | SOSTENUTO);
        for instrument in reach.members() {
            desk.gesture(instrument, Gesture::Source(NoteSource::Controller(number), share(value)));
            // Other gear hears the pedals as later note-offs, so none of its pedals can stick.
            if !is_pedal {
                desk.pass_on(instrument, Body::Controller(number, value));
            }
        }
        self.touch(channel, reach, desk, tell);
        if is_pedal {
            self.lift(|_| false, 0, desk, tell);
        }
    }

    /// Takes a bend or a pressure, which spring back by themselves.
    fn strain(&mut self, channel: Channel, body: Body, desk: &mut Desk, tell: &mut Tell) {
        let (reach, hands) = (self.reach(channel, desk.score), &mut self.channels[channel.index()]);
        let (source, value, kept) = match body {
            Body::Bend(bend) => (NoteSource::Bend, bend_share(bend), &mut hands.bend),
            Body::Pressure(pressure) => (NoteSource::Pressure, share(pressure), &mut hands.pressure),
            _ => return,
        };
        *kept = value;
        let reach = reach | hands.strained;
        hands.strained = if hands.bend == 0.0 && hands.pressure == 0.0 { Band::default() } else { reach };
        for instrument in reach.members() {
            desk.gesture(instrument, Gesture::Source(source, value));
            desk.pass_on(instrument, body);
        }
        self.touch(channel, reach, desk, tell);
    }

    /// Returns the controls that MIDI's "reset all controllers" names.
    fn rest(&mut self, channel: Channel, desk: &mut Desk, tell: &mut Tell) {
        let hands = self.channels[channel.index()];
        self.channels[channel.index()].parameter = NO_PARAMETER;
        let controllers = [
            (hands.wheel != 0.0, WHEEL, 0),
            (hands.expression != 1.0, EXPRESSION, 127),
            (hands.sustains, SUSTAIN, 0),
            (hands.catches, SOSTENUTO, 0),
        ];
        for (_, number, value) in controllers.into_iter().filter(|(has_moved, ..)| *has_moved) {
            self.control(channel, number, value, desk, tell);
        }
        for (_, body) in
            [(hands.bend, Body::Bend(0)), (hands.pressure, Body::Pressure(0))].into_iter().filter(|it| it.0 != 0.0)
        {
            self.strain(channel, body, desk, tell);
        }
    }

    fn touch(&mut self, channel: Channel, band: Band, desk: &mut Desk, tell: &mut Tell) {
        // A take has the notes of the first instrument alone.
        let recorded = self.band(channel, desk.score).members().next();
        let hands = &mut self.channels[channel.index()];
        for instrument in band.members() {
            let touch = hands.touch(instrument, desk.score);
            desk.gesture(instrument, Gesture::Touch(channel, touch));
            let sway = Sway { bend: 12.0 * touch.bend, vibrato: 12.0 * touch.vibrato };
            if Some(instrument) == recorded && std::mem::replace(&mut hands.told, sway) != sway {
                tell(Act::Sway(channel, sway));
            }
        }
    }
}

/// The instruments that the song gives a channel to.
fn claimants(channel: Channel, score: &Score) -> Band {
    let instruments = score.song.instruments.iter().enumerate();
    instruments.filter(|(_, instrument)| instrument.midi_in == Some(channel)).map(|(index, _)| index).collect()
}
