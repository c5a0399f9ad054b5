//! Computes the sound block by block, and hands it out.

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use super::engine::{Bar, Engine, reporter};
use super::meters::ScopeRing;
use super::song_change::end_live_input;
use crate::dsp::{BLOCK, FlushDenormals};
use crate::engine::instruments::Workers;
use crate::engine::sequencer::Performed;
use crate::engine::settings::Frame;

impl Engine {
    /// Fills `buffer` with the next frames. It never allocates, frees, locks or does I/O.
    ///
    /// Sound is computed in blocks of a fixed length and handed out from there, so the samples are the same
    /// for any length of buffer.
    pub fn render(&mut self, buffer: &mut [Frame]) {
        self.render_live(buffer, |_| {}, None);
    }

    /// As [`Engine::render`]. Before each block, `read_input` fills in the left and the right of the audio input.
    ///
    /// It returns how many frames it has filled. That is all of them, unless a worker is late. The engine then stands
    /// still, and takes no command or event, until [`Engine::finish_late_block`] succeeds.
    pub fn render_live(
        &mut self,
        buffer: &mut [Frame],
        mut read_input: impl FnMut(&mut [[f32; BLOCK]; 2]),
        workers: Option<&mut Workers>,
    ) -> usize {
        let frames_before = self.frames;
        let filled = self.fill_live(buffer, &mut read_input, workers);
        if self.frames > frames_before && !self.destinations.mixer.is_lent() {
            self.publish();
        }
        filled
    }

    /// Waits a bounded time for a worker that was late, if one was. Tells whether the engine can go on.
    pub fn finish_late_block(&mut self, workers: &mut Workers) -> bool {
        if workers.is_busy() && workers.wait() {
            let _flushing = FlushDenormals::begin();
            self.end_lent_block(workers);
            workers.add_block(Duration::ZERO);
            self.publish();
        }
        !workers.is_busy()
    }

    /// The block is this engine's, or that of an earlier song which is ringing out.
    fn end_lent_block(&mut self, workers: &mut Workers) {
        if self.destinations.mixer.is_lent() {
            self.end_block(Some(workers));
        } else if let Some(predecessor) = &mut self.succession.predecessor {
            predecessor.engine.end_lent_block(workers);
        }
    }

    /// As [`Engine::render`], but the controller hears nothing of it until [`Engine::publish`].
    pub(in crate::engine) fn fill(&mut self, buffer: &mut [Frame]) {
        self.fill_live(buffer, &mut |_| {}, None);
    }

    fn fill_live(
        &mut self,
        buffer: &mut [Frame],
        read_input: &mut dyn FnMut(&mut [[f32; BLOCK]; 2]),
        mut workers: Option<&mut Workers>,
    ) -> usize {
        let _flushing = FlushDenormals::begin();
        let mut filled = 0;
        while filled < buffer.len() && (self.taken < BLOCK || self.next_block(read_input, workers.as_deref_mut())) {
            let count = (buffer.len() - filled).min(BLOCK - self.taken);
            let [left, right] = self.block.0.each_ref().map(|side| &side[self.taken..]);
            for ((frame, left), right) in buffer[filled..].iter_mut().zip(left).zip(right) {
                *frame = [*left, *right];
            }
            self.taken += count;
            filled += count;
        }
        filled
    }

    /// Returns `false` if a worker is late.
    fn next_block(
        &mut self,
        read_input: &mut dyn FnMut(&mut [[f32; BLOCK]; 2]),
        workers: Option<&mut Workers>,
    ) -> bool {
        let Some(workers) = workers else {
            self.begin_block(read_input);
            self.end_block(None);
            return true;
        };
        if workers.is_busy() {
            return false;
        }
        // An earlier song's time counts in the block of the song that it rings out in.
        let began = (!self.succession.has_handed_over).then(Instant::now);
        self.destinations.mixer.defers_actions = workers.are_needed();
        self.begin_block(read_input);
        self.destinations.mixer.lend(workers);
        if workers.is_busy() && !workers.wait() {
            return false;
        }
        self.end_block(Some(workers));
        began.into_iter().for_each(|began| workers.add_block(began.elapsed()));
        true
    }

    /// Carries out the block's commands and events.
    fn begin_block(&mut self, read_input: &mut dyn FnMut(&mut [[f32; BLOCK]; 2])) {
        read_input(&mut self.destinations.mixer.block.live_input);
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
    }

    /// Mixes the block, once no worker has a part in it.
    fn end_block(&mut self, mut workers: Option<&mut Workers>) {
        // If the ring is full, the same runaways have been reported already.
        let mut report = |runaway| _ = self.link.runaways.push(runaway);
        workers.iter_mut().for_each(|workers| self.destinations.mixer.take_back(workers, &mut report));
        self.destinations.mixer.finish_block(&mut self.block, report);
        if let Some(limit) = self.voice_limit {
            self.destinations.mixer.limit_voices(limit);
        }
        self.add_predecessor(|engine, frames| {
            _ = engine.fill_live(frames, &mut end_live_input, workers.as_deref_mut())
        });
        // The workers may hold its instruments.
        if workers.is_none_or(|workers| !workers.is_busy()) {
            self.return_predecessor();
        }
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
        if self.change_song() {
            self.publish();
        }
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
}
