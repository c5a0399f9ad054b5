//! A block's notes and parameter points, which a host gives in separate lists, as one list in order of time.

use vst3::ComRef;
use vst3::Steinberg::Vst::Event_::EventTypes_::{kNoteOffEvent, kNoteOnEvent, kPolyPressureEvent};
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::kResultOk;

use super::parameter::{Vst3Parameter, midi_message};
use crate::midi::{KEY_PRESSURE, MidiBytes, NOTE_OFF, NOTE_ON, key_message};
use crate::params::Param;
use crate::processor::Processor;

const MOST_EVENTS: usize = 8192;

pub struct BlockEvents(Vec<TimedEvent>);

pub struct TimedEvent {
    pub frame: i32,
    priority: Priority,
    /// Its place as it came.
    serial: usize,
    action: Action,
}

/// The order within a frame.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Priority {
    Param,
    /// Each controller's first point on the frame, then each one's second: an RPN is chosen, set and let go so.
    Controller(usize),
    Key,
}

enum Action {
    Set(Param, f64),
    /// Arrives there after so many frames.
    Ramp(Param, f64, usize),
    Midi(MidiBytes),
}

impl TimedEvent {
    pub fn apply(self, processor: &mut Processor) {
        match self.action {
            Action::Set(param, value) => processor.set(param, value),
            Action::Ramp(param, value, frames) => processor.ramp(param, value, frames),
            Action::Midi(message) => processor.midi(message),
        }
    }
}

impl BlockEvents {
    pub fn new() -> Self {
        Self(Vec::with_capacity(MOST_EVENTS))
    }

    /// The points of Volume and the macros are the corners of a line, which sets out from the last block's value.
    /// Those of Patch and of MIDI's controllers are steps.
    pub fn add_changes(&mut self, changes: ComRef<IParameterChanges>, length: usize, processor: &mut Processor) {
        // SAFETY: the list and its queues last for the audio call.
        let queues =
            unsafe { (0..changes.getParameterCount()).map(|index| ComRef::from_raw(changes.getParameterData(index))) };
        for queue in queues.flatten() {
            // SAFETY: as above.
            let (id, points) = unsafe { (queue.getParameterId(), queue.getPointCount()) };
            let Some(parameter) = Vst3Parameter::with_id(id) else { continue };
            let mut last = None;
            for index in 0..points {
                let (mut frame, mut position) = (0, 0.0);
                // SAFETY: as above.
                if unsafe { queue.getPoint(index, &mut frame, &mut position) } != kResultOk {
                    continue;
                }
                let rank = last.filter(|(before, _)| *before == frame).map_or(0, |(_, rank)| rank + 1);
                let from = last.replace((frame, rank)).map_or(0, |(before, _)| before.max(0));
                let frames = (frame.max(0) as usize).min(length).saturating_sub(from as usize);
                let (priority, action) = match parameter {
                    // Points on neighbouring frames are how a host writes a jump.
                    Vst3Parameter::Own(param) if param != Param::Patch && frames > 1 => {
                        frame = from;
                        (Priority::Param, Action::Ramp(param, parameter.value_at(position), frames))
                    }
                    Vst3Parameter::Own(param) => (Priority::Param, Action::Set(param, parameter.value_at(position))),
                    Vst3Parameter::Midi { channel, number } => {
                        (Priority::Controller(rank), Action::Midi(midi_message(channel, number, position)))
                    }
                };
                self.add(frame, priority, action, processor);
            }
        }
    }

    pub fn add_keys(&mut self, events: ComRef<IEventList>, processor: &mut Processor) {
        // SAFETY: the list lasts for the audio call.
        for index in 0..unsafe { events.getEventCount() } {
            // SAFETY: an event is numbers and pointers, so zeros are one.
            let mut event: Event = unsafe { std::mem::zeroed() };
            // SAFETY: as above.
            let is_there = unsafe { events.getEvent(index, &mut event) } == kResultOk;
            if let Some(message) = message_of(&event).filter(|_| is_there) {
                self.add(event.sampleOffset, Priority::Key, Action::Midi(message), processor);
            }
        }
    }

    pub fn take_in_order(&mut self) -> impl Iterator<Item = TimedEvent> {
        // A stable sort would allocate.
        self.0.sort_unstable_by_key(|event| (event.frame, event.priority, event.serial));
        self.0.drain(..)
    }

    /// Those that fill the list act at once, so a flood loses its timing and nothing else.
    fn add(&mut self, frame: i32, priority: Priority, action: Action, processor: &mut Processor) {
        if self.0.len() == MOST_EVENTS {
            self.take_in_order().for_each(|event| event.apply(processor));
        }
        self.0.push(TimedEvent { frame, priority, serial: self.0.len(), action });
    }
}

fn message_of(Event { r#type: kind, __field0: body, .. }: &Event) -> Option<MidiBytes> {
    // SAFETY: each of these is only numbers, so any bytes will do. The kind tells which of them to believe.
    let (on, off, pressure) = unsafe { (body.noteOn, body.noteOff, body.polyPressure) };
    match *kind {
        kind if kind == kNoteOnEvent as u16 => key_message(NOTE_ON, on.channel, on.pitch, on.velocity.into()),
        kind if kind == kNoteOffEvent as u16 => key_message(NOTE_OFF, off.channel, off.pitch, 0.0),
        kind if kind == kPolyPressureEvent as u16 => {
            key_message(KEY_PRESSURE, pressure.channel, pressure.pitch, pressure.pressure.into())
        }
        _ => None,
    }
}
