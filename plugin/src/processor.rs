//! What the audio thread does in either format. Nothing here allocates or frees, but for starting and dropping.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use pintrack::embed::{self, Player};

use crate::midi::MidiBytes;
use crate::params::{Param, Values, gain_of};
use crate::player_swap::{self, CHUNK, PlayerSwap};
use crate::ramp::SteppedRamp;
use crate::worker::Worker;

/// A line that would cross a parameter's whole range in less time than this is a jump, and is smoothed as one.
const STEEPEST_SECONDS: f64 = 0.001;

/// There is one while the plugin is active.
pub struct Processor {
    worker: Arc<Worker>,
    swap: PlayerSwap,
    /// What the player has been told. Some hosts repeat every value in every block.
    told: Values,
    ramps: [Option<SteppedRamp>; Param::COUNT],
    rate: f64,
}

impl Processor {
    pub fn start(worker: &Arc<Worker>, sample_rate: f64) -> Result<Self, embed::Error> {
        let (rate, (sender, receiver)) = (sample_rate.round() as u32, player_swap::channel());
        let swap = PlayerSwap::new(worker.loader().activate(rate, sender)?, rate, receiver);
        let mut processor =
            Self { worker: worker.clone(), swap, told: Values::default(), ramps: [None; _], rate: rate.into() };
        processor.tell_all();
        Ok(processor)
    }

    /// Changes to a patch that has become ready. Each audio call begins with it.
    pub fn take_next_player(&mut self) {
        if self.swap.take_next_player(self.worker.is_offline.load(Ordering::Relaxed)) {
            self.tell_all();
        }
    }

    /// Within a frame, parameters must come first, so that a note starts on the patch and the values of its frame.
    pub fn set(&mut self, param: Param, value: f64) {
        self.ramps[param.index()] = None;
        let has_moved = self.worker.values.set(param, value);
        if param == Param::Patch && has_moved {
            self.worker.wake();
            self.take_next_player();
        } else if self.told.get(param) != self.worker.values.get(param) {
            self.tell(param);
        }
    }

    /// Takes Volume or a macro to a value in a straight line, from this frame on.
    pub fn ramp(&mut self, param: Param, value: f64, frames: usize) {
        let (from, to, range) = (self.told.get(param), param.nearest(value), param.range());
        let least_frames = (to - from).abs() / (range.end() - range.start()) * STEEPEST_SECONDS * self.rate;
        if from == to || frames as f64 <= least_frames {
            return self.set(param, value);
        }
        self.worker.values.set(param, to);
        self.ramps[param.index()] = Some(SteppedRamp::new(from, to, frames));
    }

    pub fn play(&mut self, action: impl FnOnce(&mut Player)) {
        self.swap.play(action);
    }

    pub fn midi(&mut self, message: MidiBytes) {
        self.swap.play(|player| player.midi(&message));
    }

    /// `beat` is `None` while the host is stopped.
    pub fn keep_time(&mut self, tempo: Option<f64>, beat: Option<f64>) {
        self.swap.play(|player| {
            tempo.into_iter().for_each(|tempo| player.set_tempo(tempo));
            beat.into_iter().for_each(|beat| player.set_beat(beat));
        });
    }

    /// Becomes as it would start with the present parameters.
    pub fn reset(&mut self) {
        self.swap.reset();
        self.ramps.fill(None);
        self.tell_all();
    }

    /// Time passes even if the host gives nowhere to write.
    pub fn render(&mut self, frames: Range<usize>, sides: &mut [Option<&mut [f32]>; 2]) {
        let mut start = frames.start;
        while start < frames.end {
            let chunk = &mut [[0.0; 2]; CHUNK][..self.step_ramps().min(frames.end - start)];
            self.swap.render(chunk);
            for (side, samples) in sides.iter_mut().enumerate() {
                let samples = samples.iter_mut().flat_map(|samples| &mut samples[start..]);
                samples.zip(&*chunk).for_each(|(sample, frame)| *sample = frame[side]);
            }
            self.ramps.iter_mut().for_each(|ramp| *ramp = ramp.and_then(|ramp| ramp.after(chunk.len())));
            start += chunk.len();
        }
    }

    /// Tells the player of the steps that begin now, and gives the frames that can be rendered before the next.
    fn step_ramps(&mut self) -> usize {
        for (param, ramp) in Param::all().zip(&mut self.ramps) {
            let Some((value, frames)) = ramp.as_mut().and_then(SteppedRamp::take_step) else { continue };
            self.told.set(param, value);
            self.swap.play(|player| match param {
                Param::Patch => {}
                Param::Volume => player.ramp_gain(gain_of(value), frames as u32),
                Param::Macro(index) => player.ramp_macro(index, value, frames as u32),
            });
        }
        self.ramps.iter().flatten().map(SteppedRamp::frames_to_step).fold(CHUNK, usize::min)
    }

    fn tell_all(&mut self) {
        Param::all().for_each(|param| self.tell(param));
    }

    fn tell(&mut self, param: Param) {
        let value = if self.ramps[param.index()].is_some() { &self.told } else { &self.worker.values }.get(param);
        self.told.set(param, value);
        self.swap.play(|player| match param {
            Param::Patch => {}
            Param::Volume => player.set_gain(gain_of(value)),
            Param::Macro(index) => player.turn_macro(index, value),
        });
    }
}

impl Drop for Processor {
    fn drop(&mut self) {
        self.worker.loader().deactivate();
    }
}
