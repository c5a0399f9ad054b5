//! The MIDI messages that still hold, so that a new player can be told them again.

use crate::engine::midi::{ChannelMessage, Incoming, Message, MidiNote, NoteAction, NoteFilter, PortId, controller::*};
use crate::song::{Channel, Key, limits};

/// What "reset all controllers" returns to rest, besides bend and pressure.
const RESET_CONTROLLERS: [u8; 6] = [WHEEL, EXPRESSION, SUSTAIN, SOSTENUTO, RPN, RPN_FINE];
const NO_PARAMETER: u8 = 127;

/// Beyond so many keys with ids, the oldest is forgotten.
const MOST_IDS: usize = 1024;

pub struct MidiState {
    channels: [ChannelControls; Channel::COUNT],
    /// The keys that are down under an id, oldest first, each with its velocity.
    with_ids: Vec<(MidiNote, u8)>,
}

struct ChannelControls {
    /// The velocity of each key that is down, and the note-offs that it waits for.
    keys: [(u8, u8); 128],
    controllers: [Option<u8>; limits::CONTROLLERS as usize],
    /// The data that was entered for the bend's range.
    range: [Option<ChannelMessage>; 2],
    bend: Option<ChannelMessage>,
    pressure: Option<ChannelMessage>,
}

impl Default for ChannelControls {
    fn default() -> Self {
        Self { keys: [(0, 0); _], controllers: [None; _], range: [None; 2], bend: None, pressure: None }
    }
}

impl MidiState {
    pub fn new() -> Self {
        Self { channels: Default::default(), with_ids: Vec::with_capacity(MOST_IDS) }
    }

    pub fn clear(&mut self) {
        self.channels = Default::default();
        self.with_ids.clear();
    }

    pub fn note(&mut self, incoming: Incoming) {
        match incoming {
            Incoming::Midi(_, Message::Channel(channel, body)) => self.note_message(channel, body),
            Incoming::HostNoteOn(MidiNote { channel, key, id: None }, velocity) => {
                let is_down = self.channels[channel.index()].keys[usize::from(key.number())].1 > 0;
                if velocity > 0 || !is_down {
                    self.note_message(channel, ChannelMessage::NoteOn(key, velocity.max(1)));
                }
            }
            Incoming::HostNoteOn(note, velocity) => {
                if self.with_ids.len() == MOST_IDS {
                    self.with_ids.remove(0);
                }
                self.with_ids.push((note, velocity));
            }
            Incoming::Notes(notes, NoteAction::Release | NoteAction::Choke) => self.release(notes),
            _ => {}
        }
    }

    fn release(&mut self, notes: NoteFilter) {
        self.with_ids.retain(|(note, _)| !notes.matches(*note));
        for channel in Channel::all().filter(|channel| notes.channel.is_none_or(|named| named == *channel)) {
            let keys = (0..).map_while(Key::new).zip(&mut self.channels[channel.index()].keys);
            keys.filter(|(key, _)| notes.matches(MidiNote { channel, key: *key, id: None }))
                .for_each(|it| *it.1 = (0, 0));
        }
    }

    fn note_message(&mut self, channel: Channel, body: ChannelMessage) {
        let ChannelControls { keys, controllers, range, bend, pressure } = &mut self.channels[channel.index()];
        let sets_range = [RPN, RPN_FINE].iter().all(|number| controllers[usize::from(*number)] == Some(0));
        let mut forget = |numbers: &[u8]| numbers.iter().for_each(|number| controllers[usize::from(*number)] = None);
        match body {
            ChannelMessage::NoteOn(key, velocity) => {
                let down = &mut keys[usize::from(key.number())];
                *down = (velocity, down.1.saturating_add(1));
            }
            ChannelMessage::NoteOff(key) => {
                let (_, strikes) = &mut keys[usize::from(key.number())];
                *strikes = strikes.saturating_sub(1);
                self.with_ids.retain(|(note, _)| (note.channel, note.key) != (channel, key));
            }
            ChannelMessage::Bend(_) => *bend = Some(body),
            ChannelMessage::Pressure(_) => *pressure = Some(body),
            ChannelMessage::Controller(DATA, _) if sets_range => *range = [Some(body), None],
            ChannelMessage::Controller(DATA_FINE, _) if sets_range => range[1] = Some(body),
            ChannelMessage::Controller(DATA | DATA_FINE, _) => {}
            ChannelMessage::Controller(NRPN | NRPN_FINE, _) => forget(&[RPN, RPN_FINE]),
            ChannelMessage::Controller(RESET, _) => {
                forget(&RESET_CONTROLLERS);
                (*bend, *pressure) = (None, None);
            }
            ChannelMessage::Controller(ALL_SOUND_OFF | ALL_NOTES_OFF.., _) => {
                self.release(NoteFilter { channel: Some(channel), ..NoteFilter::default() })
            }
            ChannelMessage::Controller(number @ ..limits::CONTROLLERS, value) => {
                controllers[usize::from(number)] = Some(value)
            }
            ChannelMessage::Controller(..) | ChannelMessage::KeyPressure(..) | ChannelMessage::Program(_) => {}
        }
    }

    /// Keys come last, so that they start as the controls stand. A note that only a pedal holds is left out.
    pub fn replay(&self, mut send: impl FnMut(Incoming)) {
        let choose = |parameter| [RPN, RPN_FINE].map(|number| ChannelMessage::Controller(number, parameter));
        for (channel, held) in Channel::all().zip(&self.channels) {
            let range = held.range[0].map(|_| choose(0).into_iter().chain(held.range.into_iter().flatten()));
            let range = range.into_iter().flat_map(|entry| entry.chain(choose(NO_PARAMETER)));
            let controllers = (0..)
                .zip(held.controllers)
                .filter_map(|(number, value)| Some(ChannelMessage::Controller(number, value?)));
            let down = (0..).zip(held.keys).filter(|(_, (_, strikes))| *strikes > 0);
            let keys = down.filter_map(|(key, (velocity, _))| Some(ChannelMessage::NoteOn(Key::new(key)?, velocity)));
            range
                .chain(controllers)
                .chain(held.bend)
                .chain(held.pressure)
                .chain(keys)
                .for_each(|body| send(Incoming::Midi(PortId::default(), Message::Channel(channel, body))));
        }
        self.with_ids.iter().for_each(|(note, velocity)| send(Incoming::HostNoteOn(*note, *velocity)));
    }
}
