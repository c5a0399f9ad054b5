//! Turns the notes of instruments that drive other gear into MIDI messages, and sees that each note ends.

mod channel;

use self::channel::{Address, ChannelOutput};
use super::controller::{EXPRESSION, PAN};
use super::event_queue::EventQueue;
use super::io::Outgoing;
use super::message::{ChannelMessage, Message};
use crate::dsp::BLOCK;
use crate::engine::events::{NoteChange, NoteEvent, NoteOwner, NoteStart, PortId};
use crate::engine::sequencer::PreparedSong;
use crate::engine::voices::{MidiControls, Voice};
use crate::modules::Tail;
use crate::song::{Key, NextNote, NoteSource, VoiceMode};

const MOST_NOTES: usize = 1024;
const MOST_CHANNELS: usize = 256;
/// Between the messages of a slide or a fade. One such stream takes a fifth of a MIDI cable.
const SHAPE_SECONDS: f32 = 0.005;

pub struct MidiOutput {
    pub queue: EventQueue<Outgoing>,
    /// The engine's frame at the start of this block.
    pub block_start: u64,
    /// Oldest first.
    notes: Vec<SentNote>,
    channels: Vec<ChannelOutput>,
    rate: f32,
}

#[derive(Clone, Copy)]
struct SentNote {
    owner: NoteOwner,
    instrument: usize,
    address: Address,
    /// An arpeggio moves it away from the strike's.
    key: Key,
    start: NoteStart,
    /// Follows the note's effects as a sounding voice would, up to the frame `followed`.
    voice: Voice,
    followed: u64,
}

impl MidiOutput {
    pub fn new(rate: u32) -> Self {
        let (notes, channels) = (Vec::with_capacity(MOST_NOTES), Vec::with_capacity(MOST_CHANNELS));
        Self { queue: EventQueue::new(), block_start: 0, notes, channels, rate: rate as f32 }
    }

    pub fn is_idle(&self) -> bool {
        self.notes.is_empty()
    }

    pub fn send(&mut self, frame: usize, port: PortId, message: Message) {
        // With no room, nobody is reading.
        self.queue.add(self.block_start + frame as u64, Outgoing { port, message }, message.ends_something());
    }

    pub fn forward(&mut self, frame: usize, instrument: usize, body: ChannelMessage, prepared: &PreparedSong) {
        if let Some(address) = prepared.midi_address(instrument) {
            self.channel_output(address).record_forwarded(body);
            self.send_to(frame, address, body);
        }
    }

    pub fn note(
        &mut self,
        frame: usize,
        instrument: usize,
        owner: NoteOwner,
        event: NoteEvent,
        prepared: &PreparedSong,
    ) {
        let Some(address) = prepared.midi_address(instrument) else { return };
        let now = self.block_start + frame as u64;
        let is_own = |note: &SentNote| (note.owner, note.instrument) == (owner, instrument);
        let found = self.notes.iter().position(|note| is_own(note) && !note.voice.is_detached);
        let next = match (event, found) {
            (NoteEvent::EndDetached(NextNote::Continue, _), _) => return,
            (NoteEvent::EndDetached(_, key), _) => {
                let is_chosen = |note: &SentNote| note.voice.is_detached && key.is_none_or(|key| key == note.start.key);
                return self.end_where(frame, |note| is_own(note) && is_chosen(note));
            }
            (NoteEvent::SongLevel { to, frames }, Some(index)) => {
                self.notes[index].follow(now);
                return self.notes[index].voice.set_song_level(to, frames);
            }
            (NoteEvent::Detach(NextNote::Continue), Some(index)) => {
                self.notes[index].follow(now);
                return self.notes[index].voice.detach(NextNote::Continue, 0);
            }
            (NoteEvent::On(start), _) => {
                let voice = Voice::new(owner, &start, true, self.rate);
                Some(SentNote { owner, instrument, address, key: start.key, start, voice, followed: now })
            }
            (NoteEvent::Off | NoteEvent::Detach(_) | NoteEvent::Change(NoteChange::Cut | NoteChange::Fade), _)
            | (_, None) => None,
            (NoteEvent::Change(NoteChange::Transpose(octaves)), Some(index)) => {
                let note = self.notes[index];
                let key = Key::new(i32::from(note.start.key.number()) + (12.0 * octaves).round() as i32);
                let Some(key) = key.filter(|key| *key != note.key) else { return };
                Some(SentNote { key, ..note })
            }
            (NoteEvent::Change(change), Some(index)) => {
                self.notes[index].follow(now);
                return self.notes[index].voice.change(change);
            }
        };
        // Gear plays legato when the next key goes down before the last comes up.
        let overlaps = prepared.song.instruments[instrument].patch.mode == VoiceMode::Legato;
        let (first, last) = found.map_or((None, None), |index| {
            match overlaps && next.is_some_and(|it| it.key != self.notes[index].key) {
                true => (None, Some(index)),
                false => (Some(index), None),
            }
        });
        first.into_iter().for_each(|index| self.end(frame, index));
        next.into_iter().for_each(|note| self.begin(frame, note, prepared));
        // Found anew, since the note that has begun may have taken a continued one's place in the list.
        let last = last.and_then(|_| self.notes.iter().position(|note| is_own(note) && !note.voice.is_detached));
        last.into_iter().for_each(|index| self.end(frame, index));
        self.steal_detached(frame, instrument, prepared);
    }

    /// Gear cannot say when a note has died away, so continued notes last only while the patch has voices for them.
    fn steal_detached(&mut self, frame: usize, instrument: usize, prepared: &PreparedSong) {
        let voices = prepared.song.instruments[instrument].patch.polyphony();
        let is_own = |note: &SentNote| note.instrument == instrument;
        while let Some(oldest) = self.notes.iter().position(|note| is_own(note) && note.voice.is_detached)
            && self.notes.iter().filter(|note| is_own(note)).count() > voices
        {
            self.end(frame, oldest);
        }
    }

    pub fn release_where(&mut self, frame: usize, chosen: impl Fn(NoteOwner) -> bool) {
        self.end_where(frame, |note| chosen(note.owner));
    }

    fn end_where(&mut self, frame: usize, chosen: impl Fn(&SentNote) -> bool) {
        while let Some(index) = self.notes.iter().position(&chosen) {
            self.end(frame, index);
        }
    }

    /// Restores what the song's effects have moved. What a player has moved stays, since their controls stand there.
    pub fn restore_effects(&mut self, frame: usize) {
        (0..self.channels.len()).for_each(|index| self.restore_effects_on(frame, index));
    }

    /// Ends every note, and restores all that has been moved.
    pub fn silence(&mut self) {
        self.release_where(0, |_| true);
        (0..self.channels.len()).for_each(|index| self.restore_all_on(index));
    }

    /// Ends the notes of instruments that have gone, been muted or been sent elsewhere, and restores their gear.
    pub fn follow_edit(&mut self, prepared: &PreparedSong, new_position: impl Fn(usize) -> Option<usize>) {
        for index in (0..self.notes.len()).rev() {
            let note = &mut self.notes[index];
            match new_position(note.instrument).filter(|it| prepared.midi_address(*it) == Some(note.address)) {
                Some(instrument) => note.instrument = instrument,
                None => self.end(0, index),
            }
        }
        for index in 0..self.channels.len() {
            let mut are_muted = prepared.routed_to(self.channels[index].address).peekable();
            if are_muted.peek().is_none() {
                self.restore_all_on(index);
            } else if are_muted.all(|is_muted| is_muted) {
                self.restore_effects_on(0, index);
            }
        }
    }

    /// Sends what slides, fades and vibratos have done by now.
    pub fn finish_block(&mut self, prepared: &PreparedSong) {
        let blocks_apart = ((SHAPE_SECONDS * self.rate) as u64).div_ceil(BLOCK as u64);
        if self.notes.is_empty() || !(self.block_start / BLOCK as u64).is_multiple_of(blocks_apart) {
            return;
        }
        for index in 0..self.notes.len() {
            self.notes[index].follow(self.block_start + BLOCK as u64);
            let note = self.notes[index];
            // A channel has one bend, which its newest note gets.
            if self.notes[index + 1..].iter().all(|newer| newer.address != note.address) {
                self.shape(BLOCK - 1, &note, prepared);
            }
        }
    }

    fn restore_effects_on(&mut self, frame: usize, index: usize) {
        let address = self.channels[index].address;
        self.restore_shape(frame, address);
        self.channels[index].restore_bend_range().for_each(|body| self.send_to(frame, address, body));
    }

    fn restore_shape(&mut self, frame: usize, address: Address) {
        let is_silent = self.notes.iter().all(|note| note.address != address);
        self.channel_output(address).restore_shape(is_silent).for_each(|body| self.send_to(frame, address, body));
    }

    fn restore_all_on(&mut self, index: usize) {
        let address = self.channels[index].address;
        self.channels[index].restore_all().for_each(|body| self.send_to(0, address, body));
    }

    fn send_to(&mut self, frame: usize, address @ (port, channel): Address, body: ChannelMessage) {
        self.channel_output(address).changed.record(body);
        self.send(frame, port, Message::Channel(channel, body));
    }

    fn is_down(&self, address: Address, key: Key) -> bool {
        self.notes.iter().any(|note| (note.address, note.key) == (address, key))
    }

    fn begin(&mut self, frame: usize, note: SentNote, prepared: &PreparedSong) {
        if self.notes.len() == MOST_NOTES {
            return;
        }
        let program = prepared.song.instruments[note.instrument].midi_out.as_ref().and_then(|out| out.program);
        if let Some(number) =
            program.filter(|_| std::mem::replace(&mut self.channel_output(note.address).program, program) != program)
        {
            self.send_to(frame, note.address, ChannelMessage::Program(number));
        }
        // A key that two tracks share is struck again, and comes up once.
        if self.is_down(note.address, note.key) {
            self.send_to(frame, note.address, ChannelMessage::NoteOff(note.key));
        }
        self.notes.retain(|other| !other.voice.is_detached || (other.address, other.key) != (note.address, note.key));
        // A player's note must not come out faded or bent by a note of the song that is over.
        let is_the_songs =
            |other: &SentNote| other.address == note.address && !matches!(other.owner, NoteOwner::Midi(..));
        if matches!(note.owner, NoteOwner::Midi(..)) && !self.notes.iter().any(is_the_songs) {
            self.restore_shape(frame, note.address);
        }
        self.shape(frame, &note, prepared);
        self.send_to(frame, note.address, ChannelMessage::NoteOn(note.key, seven_bits(note.start.velocity).max(1)));
        self.notes.push(note);
    }

    fn end(&mut self, frame: usize, index: usize) {
        let note = self.notes.remove(index);
        if !self.is_down(note.address, note.key) {
            self.send_to(frame, note.address, ChannelMessage::NoteOff(note.key));
        }
    }

    fn shape(&mut self, frame: usize, note: &SentNote, prepared: &PreparedSong) {
        // A player's own wheels are passed on as they come.
        if matches!(note.owner, NoteOwner::Midi(..)) {
            return;
        }
        let range = prepared.song.instruments[note.instrument].patch.bend_range;
        let semitones = 12.0 * (note.voice.source(NoteSource::Pitch, 0, &MidiControls::NEUTRAL) - note.start.pitch);
        let (level, pan) = note.voice.level_and_pan();
        let shape = [
            ChannelMessage::bend(if range > 0.0 { semitones / range as f32 } else { 0.0 }),
            ChannelMessage::Controller(
                EXPRESSION,
                seven_bits(if level < note.start.velocity { level / note.start.velocity } else { 1.0 }.sqrt()),
            ),
            ChannelMessage::Controller(PAN, seven_bits(0.5 + 0.5 * pan)),
        ];
        self.channel_output(note.address)
            .reshape(shape, range)
            .for_each(|body| self.send_to(frame, note.address, body));
    }

    fn channel_output(&mut self, address: Address) -> &mut ChannelOutput {
        let index =
            self.channels.iter().position(|channel_output| channel_output.address == address).unwrap_or_else(|| {
                self.channels.truncate(MOST_CHANNELS - 1);
                self.channels.push(ChannelOutput::new(address));
                self.channels.len() - 1
            });
        &mut self.channels[index]
    }

    /// Has programs and bend ranges told anew, as gear that has just been plugged in needs.
    pub fn forget_setup(&mut self) {
        self.channels.iter_mut().for_each(ChannelOutput::forget_setup);
    }
}

impl SentNote {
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
