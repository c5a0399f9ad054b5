//! The audio call: the host's events, each on its frame, and the sound between them.

use clack_extensions::params::PluginAudioProcessorParams;
use clack_plugin::events::event_types::{NoteExpressionType, TransportEvent, TransportFlags};
use clack_plugin::events::spaces::CoreEventSpace;
use clack_plugin::prelude::*;
use pintrack::embed::{NoteFilter, Player};

use super::main_thread::MainThread;
use super::notes::{Notes, filter_of};
use super::shared::{Shared, param_moved_by};
use crate::midi::{seven_bits, velocity};
use crate::processor::Processor;

pub struct AudioThread {
    processor: Processor,
    notes: Notes,
}

impl<'a> PluginAudioProcessor<'a, Shared, MainThread<'a>> for AudioThread {
    fn activate(
        _: HostAudioProcessorHandle<'a>,
        main_thread: &MainThread<'a>,
        Shared(worker): &'a Shared,
        config: PluginAudioConfiguration,
    ) -> Result<Self, PluginError> {
        let processor = Processor::start(worker, config.sample_rate)?;
        main_thread.tell_latency();
        Ok(Self { processor, notes: Notes::new() })
    }

    fn process(&mut self, process: Process, mut audio: Audio, events: Events) -> Result<ProcessStatus, PluginError> {
        let length = audio.frames_count() as usize;
        let mut port = audio.output_port(0);
        port.iter_mut().for_each(|port| port.set_constant_mask(Default::default()));
        let mut channels = port.as_mut().and_then(|port| port.channels().ok()?.into_f32()).into_iter().flatten();
        let mut sides = [channels.next(), channels.next()];
        self.processor.take_next_player();
        process.transport.into_iter().for_each(|transport| self.follow(transport));
        // A host promises nothing for an index past the count, and some end the process there.
        let (input, count, mut done, mut next) = (events.input, events.input.len(), 0, 0);
        while next < count {
            let time = input.get(next).map_or(0, |event| event.header().time());
            let is_due = |index: &u32| input.get(*index).is_none_or(|event| event.header().time() <= time);
            let together = next..next + 1 + (next + 1..count).take_while(is_due).count() as u32;
            let frame = (time as usize).clamp(done, length);
            self.processor.render(done..frame, &mut sides);
            (done, next) = (frame, together.end);
            self.handle(together.filter_map(|index| input.get(index)));
        }
        self.processor.render(done..length, &mut sides);
        if !self.notes.is_empty() {
            self.processor.play(|player| player.notes().for_each(|note| self.notes.mark_alive(note)));
            self.notes.end_unmarked(length.saturating_sub(1) as u32, events.output);
        }
        Ok(ProcessStatus::Continue)
    }

    /// The host hears of the notes' ends in the next audio call.
    fn reset(&mut self) {
        self.processor.reset();
    }
}

impl PluginAudioProcessorParams for AudioThread {
    fn flush(&mut self, input: &InputEvents, _: &mut OutputEvents) {
        self.processor.take_next_player();
        self.handle((0..input.len()).filter_map(|index| input.get(index)));
    }
}

impl AudioThread {
    /// Takes the events of one frame.
    fn handle<'e>(&mut self, events: impl Iterator<Item = &'e UnknownEvent> + Clone) {
        events.clone().filter_map(param_moved_by).for_each(|(param, value)| self.processor.set(param, value));
        events.for_each(|event| self.perform(event));
    }

    fn perform(&mut self, event: &UnknownEvent) {
        match event.as_core_event() {
            Some(CoreEventSpace::NoteOn(on)) if !on.velocity().is_nan() => {
                if let Some(note) = self.notes.add(on.pckn()) {
                    self.processor.play(|player| player.strike(note, velocity(on.velocity())));
                }
            }
            Some(CoreEventSpace::NoteOff(off)) => self.act(off.pckn(), Player::release),
            Some(CoreEventSpace::NoteChoke(choke)) => self.act(choke.pckn(), Player::choke),
            Some(CoreEventSpace::NoteExpression(touch))
                if touch.expression_type() == Some(NoteExpressionType::Pressure) =>
            {
                self.act(touch.pckn(), |player, notes| player.press(notes, seven_bits(touch.value())));
            }
            Some(CoreEventSpace::Midi(message)) => self.processor.midi(message.data()),
            Some(CoreEventSpace::Transport(transport)) => self.follow(transport),
            _ => {}
        }
    }

    fn act(&mut self, address: Pckn, action: impl FnOnce(&mut Player, NoteFilter)) {
        if let Some(notes) = filter_of(address) {
            self.processor.play(|player| action(player, notes));
        }
    }

    fn follow(&mut self, TransportEvent { flags, tempo, song_pos_beats, .. }: &TransportEvent) {
        let has_beat = flags.contains(TransportFlags::HAS_BEATS_TIMELINE | TransportFlags::IS_PLAYING);
        let tempo = flags.contains(TransportFlags::HAS_TEMPO).then_some(*tempo);
        self.processor.keep_time(tempo, has_beat.then(|| song_pos_beats.to_float()));
    }
}
