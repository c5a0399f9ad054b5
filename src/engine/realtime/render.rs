//! Computes the sound block by block, hands it out, and reports to the controller.

use std::sync::atomic::Ordering;

use super::engine::{Bar, Engine, reporter};
use super::meters::ScopeRing;
use super::song_change::end_live_input;
use super::status::Status;
use super::transport::Transport;
use crate::dsp::{BLOCK, FlushDenormals};
use crate::engine::midi::Destinations;
use crate::engine::sequencer::Performed;
use crate::engine::settings::Frame;
use crate::song::limits;

impl Engine {
    /// Fills `buffer` with the next frames. It never allocates, frees, locks or does I/O.
    ///
    /// Sound is computed in blocks of a fixed length and handed out from there, so the samples are the same
    /// for any length of buffer.
    pub fn render(&mut self, buffer: &mut [Frame]) {
        self.render_with_input(buffer, |_| {});
    }

    /// As [`Engine::render`]. Before each block, `read_input` fills in the left and the right of the audio input.
    pub fn render_with_input(&mut self, buffer: &mut [Frame], mut read_input: impl FnMut(&mut [[f32; BLOCK]; 2])) {
        let frames_before = self.frames;
        self.fill_with_input(buffer, &mut read_input);
        if self.frames > frames_before {
            self.publish();
        }
    }

    /// As [`Engine::render`], but the controller hears nothing of it until [`Engine::publish`].
    pub(in crate::engine) fn fill(&mut self, buffer: &mut [Frame]) {
        self.fill_with_input(buffer, &mut |_| {});
    }

    fn fill_with_input(&mut self, mut buffer: &mut [Frame], read_input: &mut dyn FnMut(&mut [[f32; BLOCK]; 2])) {
        let _flushing = FlushDenormals::begin();
        while !buffer.is_empty() {
            if self.taken == BLOCK {
                read_input(&mut self.destinations.mixer.block.live_input);
                self.next_block();
                if self.change_song() {
                    self.publish();
                }
            }
            let (now, later) = buffer.split_at_mut(buffer.len().min(BLOCK - self.taken));
            let [left, right] = &self.block.0;
            for ((frame, left), right) in now.iter_mut().zip(&left[self.taken..]).zip(&right[self.taken..]) {
                *frame = [*left, *right];
            }
            self.taken += now.len();
            buffer = later;
        }
    }

    fn next_block(&mut self) {
        self.destinations.midi_output.block_start = self.frames;
        // A command waits until there is room for what it may send back.
        while !self.link.returns.is_full()
            && !self.succession.has_handed_over
            && let Ok(command) = self.link.commands.pop()
        {
            self.commands_done += 1;
            if let Some(returned) = self.execute(command) {
                let pushed = self.link.returns.push(returned);
                debug_assert!(pushed.is_ok(), "there was room");
            }
            self.send_performed();
        }
        self.destinations.mixer.taps.clear();
        self.play_block();
        self.send_performed();
        if let Some((frame, beats)) = self.destinations.mixer.bar.take() {
            self.bar = Some(Bar { frame: self.frames + frame as u64, beats });
        }
        // If the ring is full, the same runaways have been reported already.
        self.destinations.mixer.finish_block(&mut self.block, |runaway| _ = self.link.runaways.push(runaway));
        if let Some(limit) = self.voice_limit {
            self.destinations.mixer.limit_voices(limit);
        }
        self.add_predecessor(|engine, frames| engine.fill_with_input(frames, &mut end_live_input));
        self.block.scale(0..BLOCK, self.master_fade);
        self.master_fade.advance(BLOCK);
        if self.master_fade.value() == 0.0 {
            self.destinations.mixer.reset_effects();
            self.master_fade.go_to(1.0, BLOCK as u32);
        }
        let peaks = self.guard.process(&mut self.block);
        let meters = &self.link.meters;
        meters.peaks.iter().zip(peaks).for_each(|(highest, peak)| highest.add(peak));
        if meters.wants_track_peaks.load(Ordering::Relaxed) {
            self.destinations.mixer.measure_tracks();
        }
        if meters.wants_output.load(Ordering::Relaxed) {
            meters.output.write(ScopeRing::OUTPUT, &self.block);
        }
        self.destinations
            .mixer
            .taps
            .probed()
            .for_each(|(probe, signal, block)| meters.probes[probe].write(signal, block));
        self.frames += BLOCK as u64;
        self.taken = 0;
    }

    /// The ring's last place is kept for saying that it was full.
    fn send_performed(&mut self) {
        for performed in self.transport.sequencer.live.iter_mut().flat_map(|live| live.reports.drain(..)) {
            let performed = if self.link.performed.slots() > 1 { performed } else { Performed::Gap };
            _ = self.link.performed.push((self.serial, performed, self.transport.is_playing));
        }
    }

    /// Runs the song, and between its segments all that has come in, so that everything happens in order.
    fn play_block(&mut self) {
        let mut done = 0;
        loop {
            let next = self.incoming_events.take_before(self.frames + BLOCK as u64);
            let until = next.map_or(BLOCK, |(frame, _)| frame.saturating_sub(self.frames) as usize).max(done);
            if until > done {
                self.transport.run(until - done, &mut self.destinations.router(done));
            }
            done = until;
            let Some((_, incoming)) = next else { break };
            self.handle_incoming(done, incoming);
        }
        if self.has_overflowed && self.incoming_events.is_empty() {
            self.has_overflowed = false;
            self.midi_input.silence(
                &mut self.destinations.router(BLOCK - 1),
                &mut reporter(&mut self.link, &self.transport, self.serial, self.frames),
            );
        }
        self.destinations.midi_output.finish_block(&self.destinations.prepared);
    }

    pub(in crate::engine) fn publish(&mut self) {
        // First, so that it is never older than the status.
        let resume_point = self.link.resume_point.input_buffer_mut();
        resume_point.serial = self.serial;
        self.transport.save_resume_point(resume_point, &self.destinations, self.frames);
        self.link.resume_point.publish();
        let (
            Transport { sequencer, is_playing, is_clock_driven, .. },
            Destinations { mixer, prepared, midi_output, .. },
        ) = (&self.transport, &self.destinations);
        let leader_tempo = self.transport.leader_tempo(self.frames);
        let status = Status {
            playing: *is_playing,
            is_clock_driven: *is_clock_driven,
            has_clock: leader_tempo.is_some(),
            row_fraction: sequencer.row_fraction() as f32,
            tempo: if *is_playing {
                sequencer.tempo
            } else {
                self.transport.resting_tempo(&prepared.song, self.frames)
            },
            seconds: sequencer.seconds(),
            frames: self.frames,
            silent: !is_playing && mixer.is_quiet() && midi_output.is_idle() && self.succession.predecessor.is_none(),
            peak: self.guard.peak,
            guarded_frames: self.guard.guarded_frames,
            ..Status::default()
        };
        let snapshot = self.link.snapshot.input_buffer_mut();
        (snapshot.status, snapshot.commands_done) = (status, self.commands_done);
        snapshot.watched[..mixer.taps.watched().len()].copy_from_slice(mixer.taps.watched());
        (snapshot.serial, snapshot.play_head) = (self.serial, sequencer.play_head());
        sequencer
            .live
            .iter()
            .for_each(|live| snapshot.performance.copy_from(&live.performance, prepared.song.tracks.len()));
        snapshot.sound_places.fill(None);
        if self.link.meters.wants_sound_places.load(Ordering::Relaxed) {
            let mut free = snapshot.sound_places.iter_mut();
            mixer.sound_places(&mut |place| free.next().into_iter().for_each(|free| *free = Some(place)));
        }
        snapshot.voices.fill(0);
        for (position, count) in mixer.sounding().take_while(|(position, _)| *position < limits::INSTRUMENTS) {
            snapshot.voices[position] = count as u16;
        }
        self.publish_levels();
        self.link.snapshot.publish();
    }

    fn publish_levels(&mut self) {
        let (meters, mixer) = (&self.link.meters, &mut self.destinations.mixer);
        let shown = self.link.snapshot.input_buffer_mut().metered.iter_mut().zip(&meters.source_peaks);
        for (level, (shown, highest)) in mixer.taps.metered().iter_mut().zip(shown) {
            highest.iter().zip(std::mem::take(&mut level.peaks)).for_each(|(highest, peak)| highest.add(peak));
            *shown = *level;
        }
        if meters.wants_track_peaks.load(Ordering::Relaxed) {
            for (position, highest) in
                meters.track_peaks[..self.destinations.prepared.song.tracks.len()].iter().enumerate()
            {
                highest.add(mixer.track_peaks[self.transport.sequencer.stable_index_of_track(position)]);
            }
            mixer.track_peaks.fill(0.0);
        }
    }
}
