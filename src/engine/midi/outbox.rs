//! Turns the notes of instruments that drive other gear into MIDI messages, and sees that each note ends.

use super::message::controller::{DATA, DATA_FINE, EXPRESSION, PAN, RPN, RPN_FINE};
use super::{Body, Message, Outgoing, PortId, Timeline};
use crate::dsp::BLOCK;
use crate::engine::sequencer::Score;
use crate::engine::voices::{Change, Controls, NoteEvent, Owner, Strike, Voice};
use crate::modules::Tail;
use crate::song::{Channel, Key, NoteSource, VoiceMode};

const MOST_NOTES: usize = 1024;
const MOST_LINES: usize = 256;
/// Between the messages of a slide or a fade. One such stream takes a fifth of a MIDI cable.
const SHAPE_SECONDS: f32 = 0.005;

type Address = (PortId, Channel);

pub struct Outbox {
    pub queue: Timeline<Outgoing>,
    /// The engine's frame at the start of this block.
    pub block_start: u64,
    /// Oldest first.
    notes: Vec<Sent>,
    lines: Vec<Line>,
    rate: f32,
}

#[derive(Clone, Copy)]
struct Sent {
    owner: Owner,
    instrument: usize,
    address: Address,
    /// An arpeggio moves it away from the strike's.
    key: Key,
    strike: Strike,
    /// Follows the note's effects as a sounding voice would, up to the frame `followed`.
    voice: Voice,
    followed: u64,
}

/// What the gear on one channel has last been told.
#[derive(Clone, Copy)]
struct Line {
    address: Address,
    program: Option<u8>,
    bend_range: Option<f64>,
    /// Bend, expression and pan.
    shape: [Body; 3],
}

const PLAIN_SHAPE: [Body; 3] = [Body::Bend(0), Body::Controller(EXPRESSION, 127), Body::Controller(PAN, 64)];

impl Outbox {
    pub fn new(rate: u32) -> Self {
        let (notes, lines) = (Vec::with_capacity(MOST_NOTES), Vec::with_capacity(MOST_LINES));
        Self { queue: Timeline::new(), block_start: 0, notes, lines, rate: rate as f32 }
    }

    pub fn is_idle(&self) -> bool {
        self.notes.is_empty()
    }

    pub fn send(&mut self, frame: usize, port: PortId, message: Message) {
        // With no room, nobody is reading.
        self.queue.add(self.block_start + frame as u64, Outgoing { port, message }, message.ends_something());
    }

    pub fn pass_on(&mut self, frame: usize, instrument: usize, body: Body, score: &Score) {
        if let Some(address) = score.midi_address(instrument) {
            self.say(frame, address, body);
        }
    }

    pub fn note(&mut self, frame: usize, instrument: usize, owner: Owner, event: NoteEvent, score: &Score) {
        let Some(address) = score.midi_address(instrument) else { return };
        let now = self.block_start + frame as u64;
        let found = self.notes.iter().position(|note| (note.owner, note.instrument) == (owner, instrument));
        let next = match (event, found) {
            (NoteEvent::On(strike), _) => {
                let voice = Voice::new(owner, &strike, true, self.rate);
                Some(Sent { owner, instrument, address, key: strike.key, strike, voice, followed: now })
            }
            (NoteEvent::Off | NoteEvent::Change(Change::Cut), _) | (_, None) => None,
            (NoteEvent::Change(Change::Transpose(octaves)), Some(index)) => {
                let note = self.notes[index];
                let key = Key::new(i32::from(note.strike.key.number()) + (12.0 * octaves).round() as i32);
                let Some(key) = key.filter(|key| *key != note.key) else { return };
                Some(Sent { key, ..note })
            }
            (NoteEvent::Change(change), Some(index)) => {
                self.notes[index].follow(now);
                return self.notes[index].voice.change(change);
            }
        };
        // Gear plays legato when the next key goes down before the last comes up.
        let overlaps = score.song.instruments[instrument].patch.mode == VoiceMode::Legato;
        let (first, last) = found.map_or((None, None), |index| {
            match overlaps && next.is_some_and(|it| it.key != self.notes[index].key) {
                true => (None, Some(index)),
                false => (Some(index), None),
            }
        });
        first.into_iter().for_each(|index| self.end(frame, index));
        next.into_iter().for_each(|note| self.begin(frame, note, score));
        last.into_iter().for_each(|index| self.end(frame, index));
    }

    pub fn release_where(&mut self, frame: usize, chosen: impl Fn(Owner) -> bool) {
        while let Some(index) = self.notes.iter().position(|note| chosen(note.owner)) {
            self.end(frame, index);
        }
    }

    /// Ends the notes of instruments that have gone, been muted or been sent elsewhere.
    pub fn follow_edit(&mut self, score: &Score, new_position: impl Fn(usize) -> Option<usize>) {
        for index in (0..self.notes.len()).rev() {
            let note = &mut self.notes[index];
            match new_position(note.instrument).filter(|it| score.midi_address(*it) == Some(note.address)) {
                Some(instrument) => note.instrument = instrument,
                None => self.end(0, index),
            }
        }
    }

    /// Sends what slides, fades and vibratos have done by now.
    pub fn finish_block(&mut self, score: &Score) {
        let blocks_apart = ((SHAPE_SECONDS * self.rate) as u64).div_ceil(BLOCK as u64);
        if self.notes.is_empty() || !(self.block_start / BLOCK as u64).is_multiple_of(blocks_apart) {
            return;
        }
        for index in 0..self.notes.len() {
            self.notes[index].follow(self.block_start + BLOCK as u64);
            let note = self.notes[index];
            // A channel has one bend, which its newest note gets.
            if self.notes[index + 1..].iter().all(|newer| newer.address != note.address) {
                self.shape(BLOCK - 1, &note, score);
            }
        }
    }

    fn say(&mut self, frame: usize, (port, channel): Address, body: Body) {
        self.send(frame, port, Message::To(channel, body));
    }

    fn is_down(&self, address: Address, key: Key) -> bool {
        self.notes.iter().any(|note| (note.address, note.key) == (address, key))
    }

    fn begin(&mut self, frame: usize, note: Sent, score: &Score) {
        if self.notes.len() == MOST_NOTES {
            return;
        }
        let program = score.song.instruments[note.instrument].midi_out.as_ref().and_then(|out| out.program);
        if let Some(number) =
            program.filter(|_| std::mem::replace(&mut self.line(note.address).program, program) != program)
        {
            self.say(frame, note.address, Body::Program(number));
        }
        // A key that two tracks share is struck again, and comes up once.
        if self.is_down(note.address, note.key) {
            self.say(frame, note.address, Body::NoteOff(note.key));
        }
        self.shape(frame, &note, score);
        self.say(frame, note.address, Body::NoteOn(note.key, seven_bits(note.strike.velocity).max(1)));
        self.notes.push(note);
    }

    fn end(&mut self, frame: usize, index: usize) {
        let note = self.notes.remove(index);
        if !self.is_down(note.address, note.key) {
            self.say(frame, note.address, Body::NoteOff(note.key));
        }
    }

    fn shape(&mut self, frame: usize, note: &Sent, score: &Score) {
        // A player's own wheels are passed on as they come.
        if matches!(note.owner, Owner::Midi(..)) {
            return;
        }
        let range = score.song.instruments[note.instrument].patch.bend_range;
        let semitones = 12.0 * (note.voice.source(NoteSource::Pitch, 0, &Controls::AT_REST) - note.strike.pitch);
        let (level, pan) = note.voice.level_and_pan();
        let shape = [
            Body::bend(if range > 0.0 { semitones / range as f32 } else { 0.0 }),
            Body::Controller(
                EXPRESSION,
                seven_bits(if level < note.strike.velocity { level / note.strike.velocity } else { 1.0 }.sqrt()),
            ),
            Body::Controller(PAN, seven_bits(0.5 + 0.5 * pan)),
        ];
        let line = self.line(note.address);
        let before = std::mem::replace(&mut line.shape, shape);
        if shape[0] != Body::Bend(0) && line.bend_range.replace(range) != Some(range) {
            let cents = (100.0 * range.fract()) as u8;
            for (number, value) in
                [(RPN, 0), (RPN_FINE, 0), (DATA, range as u8), (DATA_FINE, cents), (RPN, 127), (RPN_FINE, 127)]
            {
                self.say(frame, note.address, Body::Controller(number, value));
            }
        }
        for (body, _) in shape.into_iter().zip(before).filter(|(now, before)| now != before) {
            self.say(frame, note.address, body);
        }
    }

    fn line(&mut self, address: Address) -> &mut Line {
        let index = self.lines.iter().position(|line| line.address == address).unwrap_or_else(|| {
            self.lines.truncate(MOST_LINES - 1);
            self.lines.push(Line { address, program: None, bend_range: None, shape: PLAIN_SHAPE });
            self.lines.len() - 1
        });
        &mut self.lines[index]
    }

    /// Has programs and bend ranges told anew, as gear that has just been plugged in needs.
    pub fn forget_lines(&mut self) {
        self.lines.iter_mut().for_each(|line| (line.program, line.bend_range) = (None, None));
    }
}

impl Sent {
    fn follow(&mut self, now: u64) {
        let frames = now.saturating_sub(self.followed);
        if frames > 0 {
            self.voice.advance(frames as usize, 1.0, |_| Tail::default());
            self.followed = now;
        }
    }
}

fn seven_bits(share: f32) -> u8 {
    (127.0 * share.clamp(0.0, 1.0)).round() as u8
}
