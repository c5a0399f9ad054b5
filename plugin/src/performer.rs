//! What the audio thread does in either format. Nothing here allocates or frees, but for starting and dropping.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use pintrack::embed;

use crate::midi::Message;
use crate::params::{Param, Values, gain_of};
use crate::stage::{self, CHUNK, Stage};
use crate::worker::Worker;

/// There is one while the plugin is active.
pub struct Performer {
    worker: Arc<Worker>,
    stage: Stage,
    /// What the player has been told. Some hosts repeat every value in every block.
    told: Values,
}

impl Performer {
    pub fn start(worker: &Arc<Worker>, sample_rate: f64) -> Result<Self, embed::Error> {
        let (rate, (handover, wings)) = (sample_rate.round() as u32, stage::handover());
        let stage = Stage::new(worker.desk().activate(rate, handover)?, rate, wings);
        let mut performer = Self { worker: worker.clone(), stage, told: Values::default() };
        performer.tell_all();
        Ok(performer)
    }

    /// Changes to a patch that has become ready. Each audio call begins with it.
    pub fn take_offer(&mut self) {
        if self.stage.take_offer(self.worker.is_offline.load(Ordering::Relaxed)) {
            self.tell_all();
        }
    }

    /// Within a frame, parameters must come first, so that a note starts on the patch and the values of its frame.
    pub fn set(&mut self, param: Param, value: f64) {
        let has_moved = self.worker.values.set(param, value);
        if param == Param::Patch && has_moved {
            self.worker.wake();
            self.take_offer();
        } else if self.told.get(param) != self.worker.values.get(param) {
            self.tell(param);
        }
    }

    pub fn midi(&mut self, message: Message) {
        self.stage.play(|player| player.midi(&message));
    }

    /// `beat` is `None` while the host is stopped.
    pub fn keep_time(&mut self, tempo: Option<f64>, beat: Option<f64>) {
        self.stage.play(|player| {
            tempo.into_iter().for_each(|tempo| player.set_tempo(tempo));
            beat.into_iter().for_each(|beat| player.set_beat(beat));
        });
    }

    pub fn silence(&mut self) {
        self.stage.silence();
    }

    /// Time passes even if the host gives nowhere to write.
    pub fn render(&mut self, frames: Range<usize>, sides: &mut [Option<&mut [f32]>; 2]) {
        for start in frames.clone().step_by(CHUNK) {
            let chunk = &mut [[0.0; 2]; CHUNK][..CHUNK.min(frames.end - start)];
            self.stage.render(chunk);
            for (side, samples) in sides.iter_mut().enumerate() {
                let samples = samples.iter_mut().flat_map(|samples| &mut samples[start..]);
                samples.zip(&*chunk).for_each(|(sample, frame)| *sample = frame[side]);
            }
        }
    }

    fn tell_all(&mut self) {
        Param::all().for_each(|param| self.tell(param));
    }

    fn tell(&mut self, param: Param) {
        let value = self.worker.values.get(param);
        self.told.set(param, value);
        self.stage.play(|player| match param {
            Param::Patch => {}
            Param::Volume => player.set_gain(gain_of(value)),
            Param::Macro(index) => player.turn_macro(index, value),
        });
    }
}

impl Drop for Performer {
    fn drop(&mut self) {
        self.worker.desk().deactivate();
    }
}
