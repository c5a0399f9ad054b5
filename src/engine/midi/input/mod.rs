//! Plays the instruments as MIDI's channel messages say: keys, pedals, wheels and programs.

mod channel;

use self::channel::{ChannelState, NO_PARAMETER};
use super::controller::*;
use super::instrument_set::InstrumentSet;
use super::io::NoteAction;
use super::message::{ChannelMessage, bend_share, share};
use super::played::{PitchWheels, PlayedEvent};
use super::router::Router;
use crate::engine::events::{Change, EventSink, MidiNote, NoteEvent, NoteFilter, Owner, PortId, WHEEL};
use crate::engine::sequencer::PreparedSong;
use crate::engine::voices::ControlChange;
use crate::song::{Channel, InstrumentId, Key, NoteSource, limits};

/// Every key of eight channels. Beyond that, the oldest note ends.
const MOST_NOTES: usize = 1024;
const BEND_RANGE_PARAMETER: [u8; 2] = [0, 0];

pub type Reporter<'a> = dyn FnMut(PlayedEvent) + 'a;

pub struct MidiInput {
    /// Plays the channels that no instrument claims. While the song lacks it, the first does.
    selected: Option<InstrumentId>,
    /// Oldest first.
    notes: Vec<HeldNote>,
    channels: [ChannelState; Channel::COUNT],
}

#[derive(Clone, Copy)]
struct HeldNote {
    port: PortId,
    channel: Channel,
    key: Key,
    id: Option<u32>,
    instruments: InstrumentSet,
    /// Note-ons that have not had their note-off. So an old note's end never ends a new one on its key.
    note_ons: u8,
    /// Whether the sostenuto pedal has caught it.
    in_sostenuto: bool,
}

impl HeldNote {
    fn note(&self) -> MidiNote {
        MidiNote { channel: self.channel, key: self.key, id: self.id }
    }
}

impl MidiInput {
    pub fn new() -> Self {
        Self { selected: None, notes: Vec::with_capacity(MOST_NOTES), channels: [ChannelState::new(); _] }
    }

    pub fn select(&mut self, instrument: InstrumentId) {
        self.selected = Some(instrument);
        self.channels.iter_mut().for_each(|state| state.program = None);
    }

    /// Forgets every note and control, and tells no instrument.
    pub fn restart(&mut self) {
        self.notes.clear();
        self.channels.fill(ChannelState::new());
    }

    /// Those that a key or a pedal holds.
    pub fn notes(&self) -> impl Iterator<Item = MidiNote> {
        self.notes.iter().map(HeldNote::note)
    }

    pub fn is_idle(&self) -> bool {
        self.notes.is_empty()
    }

    pub fn follow_edit(&mut self, new_position: impl Fn(usize) -> Option<usize>) {
        let moved = |instruments: InstrumentSet| instruments.members().filter_map(&new_position).collect();
        self.notes.iter_mut().for_each(|note| note.instruments = moved(note.instruments));
        for state in &mut self.channels {
            (state.program, state.bent_or_pressed) =
                (state.program.and_then(&new_position), moved(state.bent_or_pressed));
        }
    }

    pub fn take(
        &mut self,
        port: PortId,
        channel: Channel,
        body: ChannelMessage,
        router: &mut Router,
        report: &mut Reporter,
    ) {
        if !matches!(body, ChannelMessage::NoteOn(..) | ChannelMessage::NoteOff(_)) {
            self.channels[channel.index()].port = port;
        }
        let is_here = |note: &HeldNote, key| (note.port, note.channel, note.key) == (port, channel, key);
        match body {
            ChannelMessage::NoteOn(key, velocity) => {
                self.note_on(port, MidiNote { channel, key, id: None }, velocity, router, report)
            }
            ChannelMessage::NoteOff(key) => self.key_up(|note| is_here(note, key), 1, router, report),
            ChannelMessage::KeyPressure(key, pressure) => {
                self.key_pressure(|note| is_here(note, key), pressure, router)
            }
            ChannelMessage::Program(number) if assigned_to(channel, router.prepared) == InstrumentSet::default() => {
                if let Some(instrument) = router.prepared.song.instruments.get(usize::from(number)) {
                    self.selected = Some(instrument.id);
                    self.channels[channel.index()].program = Some(number.into());
                    report(PlayedEvent::Select(number.into()));
                }
            }
            ChannelMessage::Program(_) => {
                assigned_to(channel, router.prepared).members().for_each(|it| router.forward(it, body))
            }
            ChannelMessage::Pressure(_) | ChannelMessage::Bend(_) => self.bend_or_press(channel, body, router, report),
            ChannelMessage::Controller(ALL_SOUND_OFF, _) => self.apply_action(
                NoteFilter { channel: Some(channel), ..NoteFilter::default() },
                NoteAction::Choke,
                router,
                report,
            ),
            ChannelMessage::Controller(RESET, _) => self.reset_controllers(channel, router, report),
            ChannelMessage::Controller(ALL_NOTES_OFF.., _) => {
                self.key_up(|note| note.channel == channel, u8::MAX, router, report)
            }
            ChannelMessage::Controller(limits::CONTROLLERS.., _) => {}
            ChannelMessage::Controller(number, value) => self.control(channel, number, value, router, report),
        }
    }

    /// A host's note of velocity 0 is the softest there is, and must not end one that cannot be told from it.
    pub fn host_note_on(&mut self, note: MidiNote, velocity: u8, router: &mut Router, report: &mut Reporter) {
        if velocity > 0 || !self.notes.iter().any(|held| held.note() == note && held.note_ons > 0) {
            self.note_on(PortId::default(), note, velocity.max(1), router, report);
        }
    }

    pub fn apply_action(&mut self, notes: NoteFilter, action: NoteAction, router: &mut Router, report: &mut Reporter) {
        let chosen = |held: &HeldNote| notes.matches(held.note());
        match action {
            NoteAction::Release => self.key_up(chosen, u8::MAX, router, report),
            NoteAction::Choke => {
                router.fade_notes(notes);
                self.end(chosen, router, report);
            }
            NoteAction::Pressure(pressure) => self.key_pressure(chosen, pressure, router),
        }
    }

    /// Lets go of all that one port holds.
    pub fn release_port(&mut self, port: PortId, router: &mut Router, report: &mut Reporter) {
        self.key_up(|note| note.port == port, u8::MAX, router, report);
        for channel in Channel::all() {
            let state = &mut self.channels[channel.index()];
            if state.port == port {
                (state.volume, state.bend_range) = (1.0, None);
                self.reset_controllers(channel, router, report);
            }
        }
        self.end(|note| note.port == port, router, report);
    }

    /// Ends every note and lifts the pedals, whose ends may have been lost.
    pub fn silence(&mut self, router: &mut Router, report: &mut Reporter) {
        self.channels.iter_mut().for_each(|state| (state.sustain, state.sostenuto) = (false, false));
        self.key_up(|_| true, u8::MAX, router, report);
    }

    /// The instruments that a new note on a channel would play.
    fn instruments_for(&self, channel: Channel, prepared: &PreparedSong) -> InstrumentSet {
        let chosen =
            self.channels[channel.index()].program.or_else(|| prepared.song.position_of(self.selected?)).unwrap_or(0);
        let or_chosen = || Some(chosen).filter(|it| *it < prepared.song.instruments.len()).into_iter().collect();
        Some(assigned_to(channel, prepared))
            .filter(|instruments| *instruments != InstrumentSet::default())
            .unwrap_or_else(or_chosen)
    }

    /// With those that still play its notes.
    fn affected(&self, channel: Channel, prepared: &PreparedSong) -> InstrumentSet {
        let playing = self.notes.iter().filter(|note| note.channel == channel);
        playing.fold(self.instruments_for(channel, prepared), |instruments, note| instruments | note.instruments)
    }

    fn note_on(&mut self, port: PortId, played: MidiNote, velocity: u8, router: &mut Router, report: &mut Reporter) {
        let MidiNote { channel, key, id } = played;
        let Some(note_start) = router.prepared.note_start(key, velocity) else { return };
        let (instruments, owner) = (self.instruments_for(channel, router.prepared), Owner::Midi(played));
        let mut note = HeldNote { port, channel, key, id, instruments, note_ons: 1, in_sostenuto: false };
        // It takes over from itself, or from a note on its key that only a pedal holds.
        let on_key =
            self.notes.iter().enumerate().filter(|(_, it)| (it.port, it.channel, it.key) == (port, channel, key));
        let earlier = on_key.filter(|(_, it)| it.id == id || it.note_ons == 0).min_by_key(|(_, it)| it.id != id);
        let before = earlier.map(|(index, _)| index).map(|index| self.notes.remove(index));
        if let Some(before) = before {
            (note.note_ons, note.in_sostenuto) = (before.note_ons.saturating_add(1), before.in_sostenuto);
            let left = before.instruments.without(instruments).members();
            left.for_each(|instrument| router.note(0, instrument, Owner::Midi(before.note()), NoteEvent::Off));
        } else if self.notes.len() == MOST_NOTES {
            let mut is_oldest = true;
            self.end(|_| std::mem::take(&mut is_oldest), router, report);
        }
        self.notes.push(note);
        self.update_expression(channel, instruments, router, report);
        instruments.members().for_each(|instrument| router.note(0, instrument, owner, NoteEvent::On(note_start)));
        if let Some(before) = before.filter(|before| before.id != id) {
            // Only now, so that a legato instrument carries on.
            instruments
                .members()
                .for_each(|instrument| router.note(0, instrument, Owner::Midi(before.note()), NoteEvent::Off));
        }
        instruments
            .members()
            .take(1)
            .for_each(|instrument| report(PlayedEvent::NoteOn { channel, key, velocity, instrument }));
    }

    fn key_pressure(&self, chosen: impl Fn(&HeldNote) -> bool, pressure: u8, router: &mut Router) {
        let pressed = NoteEvent::Change(Change::Pressure(share(pressure)));
        for held in self.notes.iter().filter(|note| chosen(note)) {
            for instrument in held.instruments.members() {
                router.note(0, instrument, Owner::Midi(held.note()), pressed);
                router.forward(instrument, ChannelMessage::KeyPressure(held.key, pressure));
            }
        }
    }

    /// Takes so many note-offs for the chosen keys, and ends the notes that nothing holds any more.
    fn key_up(&mut self, chosen: impl Fn(&HeldNote) -> bool, offs: u8, router: &mut Router, report: &mut Reporter) {
        for note in self.notes.iter_mut().filter(|note| note.note_ons > 0 && chosen(note)) {
            note.note_ons = note.note_ons.saturating_sub(offs);
            if note.note_ons == 0 {
                report(PlayedEvent::KeyUp { channel: note.channel, key: note.key });
            }
        }
        let pedals = self.channels.each_ref().map(|state| (state.sustain, state.sostenuto));
        let is_over = |note: &HeldNote| {
            let (sustain, sostenuto) = pedals[note.channel.index()];
            note.note_ons == 0 && !sustain && !(sostenuto && note.in_sostenuto)
        };
        self.end(is_over, router, report);
    }

    /// Oldest first, so that a mono instrument does not fall back through them.
    fn end(&mut self, mut chosen: impl FnMut(&HeldNote) -> bool, router: &mut Router, report: &mut Reporter) {
        let mut from = 0;
        while let Some(found) = self.notes[from..].iter().position(&mut chosen) {
            from += found;
            let ended @ HeldNote { channel, key, instruments, note_ons, .. } = self.notes.remove(from);
            // Another keyboard may be holding the same note.
            let duplicates = self.notes.iter().filter(|note| note.note() == ended.note());
            for instrument in duplicates
                .fold(instruments, |instruments, duplicate| instruments.without(duplicate.instruments))
                .members()
            {
                router.note(0, instrument, Owner::Midi(ended.note()), NoteEvent::Off);
            }
            if note_ons > 0 {
                report(PlayedEvent::KeyUp { channel, key });
            }
            report(PlayedEvent::NoteOff { channel, key });
        }
    }

    fn control(&mut self, channel: Channel, number: u8, value: u8, router: &mut Router, report: &mut Reporter) {
        let (affected, state) = (self.affected(channel, router.prepared), &mut self.channels[channel.index()]);
        let sets_range = state.parameter == BEND_RANGE_PARAMETER;
        match number {
            SUSTAIN => state.sustain = value >= 64,
            SOSTENUTO if std::mem::replace(&mut state.sostenuto, value >= 64) => {}
            SOSTENUTO => {
                let on_channel = self.notes.iter_mut().filter(|note| note.channel == channel);
                on_channel.for_each(|note| note.in_sostenuto = note.note_ons > 0);
            }
            WHEEL => state.wheel = share(value),
            VOLUME => state.volume = share(value),
            EXPRESSION => state.expression = share(value),
            RPN => state.parameter[0] = value,
            RPN_FINE => state.parameter[1] = value,
            NRPN | NRPN_FINE => state.parameter = NO_PARAMETER,
            DATA if sets_range => state.bend_range = Some(value.into()),
            DATA_FINE if sets_range => {
                state.bend_range = state.bend_range.map(|range| range.floor() + f32::from(value.min(99)) / 100.0)
            }
            _ => {}
        }
        let is_pedal = matches!(number, SUSTAIN | SOSTENUTO);
        for instrument in affected.members() {
            router.control_change(instrument, ControlChange::Source(NoteSource::Controller(number), share(value)));
            // Other gear hears the pedals as later note-offs, so none of its pedals can stick.
            if !is_pedal {
                router.forward(instrument, ChannelMessage::Controller(number, value));
            }
        }
        self.update_expression(channel, affected, router, report);
        if is_pedal {
            self.key_up(|_| false, 0, router, report);
        }
    }

    /// Takes a bend or a pressure, which spring back by themselves.
    fn bend_or_press(&mut self, channel: Channel, body: ChannelMessage, router: &mut Router, report: &mut Reporter) {
        let (affected, state) = (self.affected(channel, router.prepared), &mut self.channels[channel.index()]);
        let (source, value, kept) = match body {
            ChannelMessage::Bend(bend) => (NoteSource::Bend, bend_share(bend), &mut state.bend),
            ChannelMessage::Pressure(pressure) => (NoteSource::Pressure, share(pressure), &mut state.pressure),
            _ => return,
        };
        *kept = value;
        let affected = affected | state.bent_or_pressed;
        state.bent_or_pressed =
            if state.bend == 0.0 && state.pressure == 0.0 { InstrumentSet::default() } else { affected };
        for instrument in affected.members() {
            router.control_change(instrument, ControlChange::Source(source, value));
            router.forward(instrument, body);
        }
        self.update_expression(channel, affected, router, report);
    }

    /// Returns the controls that MIDI's "reset all controllers" names.
    fn reset_controllers(&mut self, channel: Channel, router: &mut Router, report: &mut Reporter) {
        let state = self.channels[channel.index()];
        self.channels[channel.index()].parameter = NO_PARAMETER;
        let controllers = [
            (state.wheel != 0.0, WHEEL, 0),
            (state.expression != 1.0, EXPRESSION, 127),
            (state.sustain, SUSTAIN, 0),
            (state.sostenuto, SOSTENUTO, 0),
        ];
        for (_, number, value) in controllers.into_iter().filter(|(has_moved, ..)| *has_moved) {
            self.control(channel, number, value, router, report);
        }
        for (_, body) in [(state.bend, ChannelMessage::Bend(0)), (state.pressure, ChannelMessage::Pressure(0))]
            .into_iter()
            .filter(|it| it.0 != 0.0)
        {
            self.bend_or_press(channel, body, router, report);
        }
    }

    fn update_expression(
        &mut self,
        channel: Channel,
        instruments: InstrumentSet,
        router: &mut Router,
        report: &mut Reporter,
    ) {
        // A take has the notes of the first instrument alone.
        let recorded = self.instruments_for(channel, router.prepared).members().next();
        let state = &mut self.channels[channel.index()];
        for instrument in instruments.members() {
            let expression = state.expression_for(instrument, router.prepared);
            router.control_change(instrument, ControlChange::Expression(channel, expression));
            let wheels = PitchWheels { bend: 12.0 * expression.bend, vibrato: 12.0 * expression.vibrato };
            if Some(instrument) == recorded && std::mem::replace(&mut state.reported, wheels) != wheels {
                report(PlayedEvent::Wheels(channel, wheels));
            }
        }
    }
}

/// The instruments that the song gives a channel to.
fn assigned_to(channel: Channel, prepared: &PreparedSong) -> InstrumentSet {
    let instruments = prepared.song.instruments.iter().enumerate();
    instruments.filter(|(_, instrument)| instrument.midi_in == Some(channel)).map(|(index, _)| index).collect()
}
