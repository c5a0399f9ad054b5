//! What each channel of a MIDI file plays: whole notes, and its controls as curves.

use std::collections::BTreeMap;

use midly::MidiMessage;

use super::numbers::{DATA_ENTRY, DATA_ENTRY_FINE, DRUM_CHANNEL, EXPRESSION, MODULATION, PAN, PARAMETER};
use super::numbers::{PARAMETER_FINE, SUSTAIN, VOLUME};
use super::sequence::{PortChannel, Sequence};
use crate::formats::left_out::LeftOut;

const BEND_RANGE_PARAMETER: [u8; 2] = [0, 0];
const NO_PARAMETER: [u8; 2] = [127, 127];
const USUAL_VOLUME: u8 = 100;

pub struct Part {
    pub channel: PortChannel,
    /// The track of its first note.
    pub track: usize,
    /// In order of their starts. Never empty.
    pub notes: Vec<PlayedNote>,
    /// Volume and expression together, as a factor up to 1.
    pub level: ControlCurve,
    /// −1 to 1.
    pub pan: ControlCurve,
    /// In octaves.
    pub bend: ControlCurve,
}

/// Its times are beats. The pedal has already lengthened it.
#[derive(Clone, Copy)]
pub struct PlayedNote {
    pub start: f64,
    pub end: f64,
    pub key: u8,
    pub velocity: u8,
    /// `None` on the drum channel.
    pub program: Option<u8>,
}

/// Each beat at which a value changes, and what to. The first is at beat 0.
pub struct ControlCurve(pub Vec<(f64, f64)>);

impl ControlCurve {
    fn set(&mut self, beat: f64, value: f64) {
        self.0.pop_if(|last| last.0 == beat);
        if self.0.last().is_none_or(|last| last.1 != value) {
            self.0.push((beat, value));
        }
    }

    /// Its points from one beat to another, starting with the one that holds at the first.
    pub fn between(&self, from: f64, to: f64) -> &[(f64, f64)] {
        let [first, last] = [from, to].map(|beat| self.0.partition_point(|point| point.0 <= beat).max(1));
        &self.0[first - 1..last.max(first)]
    }

    /// Its greatest distance from 0 between two beats.
    pub fn reach(&self, from: f64, to: f64) -> f64 {
        self.between(from, to).iter().fold(0.0, |reach, point| point.1.abs().max(reach))
    }
}

/// A channel as its events arrive.
struct ChannelState {
    part: Part,
    /// Positions in the part's notes, oldest first, each with whether only the pedal holds it.
    sounding: Vec<(usize, bool)>,
    program: u8,
    controllers: [u8; 128],
    /// −1 to 1.
    wheel: f64,
    bend_semitones: f64,
}

/// The channels that have notes.
pub fn parts_of(sequence: &Sequence, left_out: &mut LeftOut) -> Vec<Part> {
    let mut states = BTreeMap::new();
    for event in &sequence.events {
        let state = states.entry(event.channel).or_insert_with(|| ChannelState::new(event.channel));
        if state.part.notes.is_empty() {
            state.part.track = event.track;
        }
        state.hear(event.beat, event.message, left_out);
    }
    let finish = |mut state: ChannelState| {
        state.end_where(sequence.end, |_, _| true);
        state.part
    };
    states.into_values().map(finish).filter(|part| !part.notes.is_empty()).collect()
}

impl ChannelState {
    /// Beyond this many at once, the oldest note is taken to have lost its end.
    const MOST_SOUNDING: usize = 128;

    fn new(channel: PortChannel) -> Self {
        let [level, pan, bend] = [(); 3].map(|()| ControlCurve(Vec::new()));
        let part = Part { channel, track: 0, notes: Vec::new(), level, pan, bend };
        let mut state =
            Self { part, sounding: Vec::new(), program: 0, controllers: [0; 128], wheel: 0.0, bend_semitones: 2.0 };
        state.set(&[(VOLUME, USUAL_VOLUME), (PAN, 64)]);
        state.reset();
        state.follow_controls(0.0);
        state
    }

    fn set(&mut self, values: &[(u8, u8)]) {
        values.iter().for_each(|&(controller, value)| self.controllers[usize::from(controller)] = value);
    }

    fn get(&self, controller: u8) -> u8 {
        self.controllers[usize::from(controller)]
    }

    fn reset(&mut self) {
        self.set(&[(EXPRESSION, 127), (SUSTAIN, 0), (PARAMETER, NO_PARAMETER[0]), (PARAMETER_FINE, NO_PARAMETER[1])]);
        self.wheel = 0.0;
    }

    fn hear(&mut self, beat: f64, message: MidiMessage, left_out: &mut LeftOut) {
        match message {
            MidiMessage::NoteOn { key, vel } if vel > 0 => return self.strike(beat, key.as_int(), vel.as_int()),
            MidiMessage::NoteOn { key, .. } | MidiMessage::NoteOff { key, .. } => {
                let notes = &self.part.notes;
                if let Some(note) = self.sounding.iter_mut().find(|(index, is_up)| !is_up && notes[*index].key == key) {
                    note.1 = true;
                }
            }
            MidiMessage::ProgramChange { program } => self.program = program.as_int(),
            MidiMessage::PitchBend { bend } if self.part.channel.number != DRUM_CHANNEL => self.wheel = bend.as_f64(),
            MidiMessage::PitchBend { bend } if bend.as_int() == 0 => {}
            MidiMessage::PitchBend { .. } => left_out.add("bends of the drums"),
            MidiMessage::Controller { controller, value } => {
                self.order(beat, controller.as_int(), value.as_int(), left_out)
            }
            MidiMessage::Aftertouch { .. } | MidiMessage::ChannelAftertouch { .. } => left_out.add("pressure"),
        }
        if self.get(SUSTAIN) < 64 {
            self.end_where(beat, |_, is_up| is_up);
        }
        self.follow_controls(beat);
    }

    fn strike(&mut self, beat: f64, key: u8, velocity: u8) {
        // A key that is struck again under the pedal takes over from its last note.
        self.end_where(beat, |note, is_up| is_up && note.key == key);
        if self.sounding.len() == Self::MOST_SOUNDING {
            self.part.notes[self.sounding.remove(0).0].end = beat;
        }
        let program = Some(self.program).filter(|_| self.part.channel.number != DRUM_CHANNEL);
        self.sounding.push((self.part.notes.len(), false));
        self.part.notes.push(PlayedNote { start: beat, end: beat, key, velocity, program });
    }

    fn order(&mut self, beat: f64, controller: u8, value: u8, left_out: &mut LeftOut) {
        const OTHER_PARAMETER: [u8; 2] = [98, 99];
        const SOUND_OFF: u8 = 120;
        const RESET: u8 = 121;
        const NOTES_OFF: u8 = 123;
        self.set(&[(controller, value)]);
        let sets_range = [self.get(PARAMETER), self.get(PARAMETER_FINE)] == BEND_RANGE_PARAMETER;
        match controller {
            VOLUME | EXPRESSION | PAN | SUSTAIN | PARAMETER | PARAMETER_FINE => {}
            DATA_ENTRY if sets_range => self.bend_semitones = value.into(),
            DATA_ENTRY_FINE if sets_range => {
                self.bend_semitones = f64::from(self.get(DATA_ENTRY)) + f64::from(value) / 100.0
            }
            _ if OTHER_PARAMETER.contains(&controller) => self.set(&[(PARAMETER, NO_PARAMETER[0])]),
            SOUND_OFF => self.end_where(beat, |_, _| true),
            RESET => self.reset(),
            // The changes of mode that follow it end the notes too.
            NOTES_OFF.. => self.sounding.iter_mut().for_each(|note| note.1 = true),
            _ if value == 0 => {}
            MODULATION => left_out.add("moves of the modulation wheel"),
            _ => left_out.add("other controllers, such as bank, reverb and chorus"),
        }
    }

    fn end_where(&mut self, beat: f64, ends: impl Fn(&PlayedNote, bool) -> bool) {
        let notes = &mut self.part.notes;
        self.sounding.retain(|&(index, is_up)| {
            notes[index].end = beat;
            !ends(&notes[index], is_up)
        });
    }

    fn follow_controls(&mut self, beat: f64) {
        // General MIDI's curve for both is the square.
        let [volume, expression] =
            [VOLUME, EXPRESSION].map(|controller| (f64::from(self.get(controller)) / 127.0).powi(2));
        self.part.level.set(beat, volume * expression);
        self.part.pan.set(beat, ((f64::from(self.get(PAN)) - 64.0) / 63.0).max(-1.0));
        self.part.bend.set(beat, self.wheel * self.bend_semitones / 12.0);
    }
}
