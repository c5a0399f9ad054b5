//! The audio call: the host's events, each on its frame, and the sound between them.

use clack_extensions::params::PluginAudioProcessorParams;
use clack_plugin::events::event_types::{NoteEndEvent, NoteExpressionType, TransportEvent, TransportFlags};
use clack_plugin::events::spaces::CoreEventSpace;
use clack_plugin::prelude::*;

use super::main_thread::MainThread;
use super::notes::Notes;
use super::{Shared, param_moved_by};
use crate::performer::Performer;

pub struct AudioThread {
    performer: Performer,
    notes: Notes,
}

impl<'a> PluginAudioProcessor<'a, Shared, MainThread<'a>> for AudioThread {
    fn activate(
        _: HostAudioProcessorHandle<'a>,
        _: &MainThread<'a>,
        Shared(worker): &'a Shared,
        config: PluginAudioConfiguration,
    ) -> Result<Self, PluginError> {
        Ok(Self { performer: Performer::start(worker, config.sample_rate)?, notes: Notes::new() })
    }

    fn process(&mut self, process: Process, mut audio: Audio, events: Events) -> Result<ProcessStatus, PluginError> {
        let length = audio.frames_count() as usize;
        let mut port = audio.output_port(0);
        port.iter_mut().for_each(|port| port.set_constant_mask(Default::default()));
        let mut channels = port.as_mut().and_then(|port| port.channels().ok()?.into_f32()).into_iter().flatten();
        let mut sides = [channels.next(), channels.next()];
        self.performer.take_offer();
        process.transport.into_iter().for_each(|transport| self.follow(transport));
        let (mut done, mut next) = (0, 0);
        while let Some(first) = events.input.get(next) {
            let time = first.header().time();
            let is_due = |index: &u32| events.input.get(*index).is_some_and(|event| event.header().time() <= time);
            let together = next..next + (next..).take_while(is_due).count() as u32;
            let frame = (time as usize).clamp(done, length);
            self.performer.render(done..frame, &mut sides);
            (done, next) = (frame, together.end);
            self.handle(together.filter_map(|index| events.input.get(index)), events.output);
        }
        self.performer.render(done..length, &mut sides);
        Ok(ProcessStatus::Continue)
    }

    fn reset(&mut self) {
        self.notes.forget();
        self.performer.silence();
    }
}

impl PluginAudioProcessorParams for AudioThread {
    fn flush(&mut self, input: &InputEvents, output: &mut OutputEvents) {
        self.performer.take_offer();
        self.handle((0..input.len()).filter_map(|index| input.get(index)), output);
    }
}

impl AudioThread {
    /// Takes the events of one frame.
    fn handle<'e>(&mut self, events: impl Iterator<Item = &'e UnknownEvent> + Clone, output: &mut OutputEvents) {
        events.clone().filter_map(param_moved_by).for_each(|(param, value)| self.performer.set(param, value));
        events.for_each(|event| self.perform(event, output));
    }

    fn perform(&mut self, event: &UnknownEvent, output: &mut OutputEvents) {
        let mut send = |message| self.performer.midi(message);
        let mut release = |notes: Pckn| {
            self.notes.release(notes, &mut send);
            // No note is modulated, so the host need not keep it through its tail.
            _ = output.try_push(NoteEndEvent::new(event.header().time(), notes));
        };
        match event.as_core_event() {
            Some(CoreEventSpace::NoteOff(note)) => release(note.pckn()),
            Some(CoreEventSpace::NoteChoke(note)) => release(note.pckn()),
            Some(CoreEventSpace::NoteOn(note)) => self.notes.strike(note.pckn(), note.velocity(), send),
            Some(CoreEventSpace::NoteExpression(touch))
                if touch.expression_type() == Some(NoteExpressionType::Pressure) =>
            {
                self.notes.press(touch.pckn(), touch.value(), send);
            }
            Some(CoreEventSpace::Midi(message)) => send(message.data()),
            Some(CoreEventSpace::Transport(transport)) => self.follow(transport),
            _ => {}
        }
    }

    fn follow(&mut self, TransportEvent { flags, tempo, song_pos_beats, .. }: &TransportEvent) {
        let has_beat = flags.contains(TransportFlags::HAS_BEATS_TIMELINE | TransportFlags::IS_PLAYING);
        let tempo = flags.contains(TransportFlags::HAS_TEMPO).then_some(*tempo);
        self.performer.keep_time(tempo, has_beat.then(|| song_pos_beats.to_float()));
    }
}
