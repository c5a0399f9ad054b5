//! Tells the controller how the engine stands.

use std::sync::atomic::Ordering;

use super::engine::Engine;
use super::status::Status;
use super::transport::Transport;
use crate::engine::midi::Destinations;
use crate::song::limits;

impl Engine {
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
