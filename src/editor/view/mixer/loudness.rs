//! The loudness of the output while the mixer is shown. It reads the scope's frames, so the audio thread does no more.

use crate::dsp::{LoudnessMeter, TruePeakMeter};
use crate::engine::Controller;

#[derive(Default)]
pub struct LiveLoudness {
    meters: Option<Meters>,
    /// The integrated loudness in LUFS, which takes too long to find at each drawing.
    pub integrated: Option<f64>,
}

struct Meters {
    loudness: LoudnessMeter,
    true_peak: TruePeakMeter,
    rate: u32,
    next_frame: u64,
}

impl LiveLoudness {
    /// Takes in what has been played since the last call.
    pub fn tick(&mut self, engine: &Controller) {
        let rate = engine.settings().rate;
        self.meters.take_if(|meters| meters.rate != rate);
        let meters = self.meters.get_or_insert_with(|| Meters {
            loudness: LoudnessMeter::new(rate),
            true_peak: TruePeakMeter::new(),
            rate,
            next_frame: u64::MAX,
        });
        let mut frames = Vec::new();
        meters.next_frame = engine.output_since(meters.next_frame, |frame| frames.push(frame));
        meters.loudness.add_all(&frames);
        meters.true_peak.add(&frames);
        self.integrated = meters.loudness.integrated();
    }

    /// Over the last 0.4 s and the last 3 s, in LUFS.
    pub fn recent(&self) -> [Option<f64>; 2] {
        self.meters.as_ref().map_or([None; 2], |it| [it.loudness.momentary(), it.loudness.short_term()])
    }

    /// As a factor of full scale.
    pub fn true_peak(&self) -> f64 {
        self.meters.as_ref().map_or(0.0, |meters| meters.true_peak.peak().into())
    }
}
