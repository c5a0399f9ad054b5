//! Time-stretching as the sound plays, so that it follows any change of tempo.
//!
//! A *target* moves through the sound at the tempo's pace, and the play head at the pitch's speed. When the two have
//! drifted apart, the head *splices* to the place near the target whose wave is most like its own (WSOLA). Each transient
//! plays once, whole and on time: the head never passes one early, and splices onto it just as the target gets there.

use std::ops::Range;

use super::frame_order::{FrameOrder, blend_gains};
use crate::dsp::convolution::dot;
use crate::modules::base::Audio;

/// The search compares means of a few frames, about this many a second.
const SEARCH_RATE: u32 = 12_000;
/// The frames in each mean at 192 kHz.
const WIDEST_MEAN: usize = 16;
/// In means: 20 ms are compared, at places over 24 ms. That holds a cycle of 42 Hz.
const COMPARED: usize = 240;
const PLACES: usize = 288;
const SEARCHED: usize = COMPARED + PLACES;
const SPLICE_SECONDS: f64 = 0.012;
/// Shorter splices, as of a note many octaves up, come too often for the audio thread to search for each.
const FEWEST_SEARCHED_FRAMES: f64 = 32.0;
/// The splice onto a transient ends where that begins.
const ONTO_TRANSIENT_SECONDS: f64 = 0.002;
const MOST_DRIFT_SECONDS: f64 = 0.02;
/// So much after a transient is never skipped or played twice.
const ATTACK_SECONDS: f64 = 0.03;

/// The floats that a search works in.
pub const SCRATCH: usize = 3 * SEARCHED * (WIDEST_MEAN + 1);

/// Positions are indexes of a [`FrameOrder`].
#[derive(Clone, Copy)]
pub struct Stretch {
    pub target: f64,
    /// The transient that played last, and the one to come.
    last: f64,
    next: Option<f64>,
    splice: Option<Splice>,
}

#[derive(Clone, Copy)]
struct Splice {
    /// The head that fades out.
    position: f64,
    progress: f32,
    step: f32,
    correlation: f32,
}

/// The sound that is stretched.
#[derive(Clone, Copy)]
pub struct Material<'a> {
    pub audio: &'a Audio,
    pub order: &'a FrameOrder,
    pub transients: &'a [u32],
}

/// Indexes in each frame of output, and those frames a second.
#[derive(Clone, Copy)]
pub struct Speeds {
    pub head: f64,
    pub target: f64,
    pub rate: f64,
}

impl Stretch {
    pub fn new(position: f64, material: Material) -> Self {
        Self { target: position, last: position, next: material.transient_after(position), splice: None }
    }

    /// While it splices: the position that fades out, its gain, and the gain of the play head.
    #[inline]
    pub fn fading(&self) -> Option<(f64, [f32; 2])> {
        self.splice.map(|splice| (splice.position, blend_gains(splice.progress, splice.correlation)))
    }

    /// Lets a frame pass. `head` has been moved on already, and is moved again if a splice is due.
    #[inline]
    pub fn advance(&mut self, head: &mut f64, speeds: Speeds, material: Material, scratch: &mut [f32]) {
        self.target += speeds.target;
        if let Some(splice) = &mut self.splice {
            (splice.position, splice.progress) = (splice.position + speeds.head, splice.progress + splice.step);
            self.splice.take_if(|splice| splice.progress >= 1.0);
        }
        if self.splice.is_none() {
            self.splice_if_due(head, speeds, material, scratch);
        }
    }

    fn splice_if_due(&mut self, head: &mut f64, speeds: Speeds, material: Material, scratch: &mut [f32]) {
        let indexes = |seconds: f64| seconds * f64::from(material.audio.rate);
        // The end of the sound must not be passed early either.
        let end = (!material.order.loops()).then_some(material.order.length as f64);
        let barrier = self.next.or(end).unwrap_or(f64::INFINITY);
        let frames_left = (barrier - self.target) / speeds.target;
        let onto = ONTO_TRANSIENT_SECONDS * speeds.rate;
        if frames_left <= onto {
            if self.next.is_some() {
                self.begin(head, (barrier - frames_left * speeds.head).max(0.0), frames_left.max(1.0), 0.5);
                (self.last, self.next) = (barrier, material.transient_after(barrier));
            }
            return;
        }
        // Between transients that lie close together, splices are shorter.
        let room = (barrier - self.last) / 4.0;
        let frames = (SPLICE_SECONDS * speeds.rate).min(room / speeds.head).min(frames_left - onto).max(1.0);
        let (earliest, reach) = (self.last + indexes(ATTACK_SECONDS).min(room), frames * speeds.head);
        let arrives_early = *head + frames_left * speeds.head > barrier + 1.0 && *head + reach >= barrier;
        let has_drifted = (*head - self.target).abs() > indexes(MOST_DRIFT_SECONDS)
            && head.min(self.target) >= earliest + indexes(MOST_DRIFT_SECONDS) / 2.0
            && frames_left > 3.0 * frames;
        if arrives_early || has_drifted {
            let width = (PLACES * material.mean_frames()) as f64;
            let latest = (self.target + width / 2.0).min(barrier - 2.0 * reach).max(earliest);
            let candidates = (latest - width).max(earliest)..latest;
            let (to, correlation) = match frames {
                FEWEST_SEARCHED_FRAMES.. => material.most_like(*head..barrier, candidates, scratch),
                _ => (self.target.clamp(candidates.start, candidates.end), 0.0),
            };
            self.begin(head, to, frames, correlation);
        }
    }

    fn begin(&mut self, head: &mut f64, to: f64, frames: f64, correlation: f32) {
        // At its own tempo the sound passes untouched.
        if (to - *head).abs() >= 1.0 {
            let position = std::mem::replace(head, to);
            self.splice = Some(Splice { position, progress: 0.0, step: 1.0 / frames.floor() as f32, correlation });
        }
    }
}

impl Material<'_> {
    fn transient_after(&self, position: f64) -> Option<f64> {
        self.order.next_of(self.transients, position as i64).map(|index| index as f64)
    }

    fn mean_frames(&self) -> usize {
        (((self.audio.rate + SEARCH_RATE / 2) / SEARCH_RATE) as usize).clamp(1, WIDEST_MEAN)
    }

    /// The position among `candidates` from which the wave goes on most as it does in `ahead` of the play head, and
    /// their correlation.
    fn most_like(&self, ahead: Range<f64>, candidates: Range<f64>, scratch: &mut [f32]) -> (f64, f32) {
        let (head, earliest, latest, mean) = (ahead.start, candidates.start, candidates.end, self.mean_frames());
        // The next transient would outweigh all before it. A dot product takes eight samples at a time.
        let compared = (((ahead.end - head) as usize / mean).min(COMPARED) / 8).max(1) * 8;
        let (ours, rest) = scratch.split_at_mut(SCRATCH / 3);
        let (theirs, spare) = rest.split_at_mut(SCRATCH / 3);
        let places = ((latest - earliest) as usize).min(PLACES * mean - 1) + 1;
        let (ours, theirs) = (&mut ours[..compared * mean], &mut theirs[..SEARCHED * mean]);
        self.fill_with_both_sides(head as i64, ours, spare);
        self.fill_with_both_sides(earliest as i64, theirs, spare);

        let (our_means, their_means) = spare.split_at_mut(compared);
        for (means, samples) in [(&mut *our_means, &*ours), (&mut *their_means, &*theirs)] {
            means.iter_mut().zip(samples.chunks(mean)).for_each(|(sum, frames)| *sum = frames.iter().sum());
        }
        let roughly = mean * best_place(our_means, their_means, 0..places.div_ceil(mean));
        let place = best_place(ours, theirs, roughly.saturating_sub(mean)..places.min(roughly + mean + 1));

        // The peak of a parabola through its neighbours, since a whole frame is much of a high note's cycle.
        let [before, at, after] = [place.max(1) - 1, place, place + 1].map(|place| likeness(ours, &theirs[place..]));
        let bend = before - 2.0 * at + after;
        let shift = if bend < 0.0 && place > 0 { (0.5 * (before - after) / bend).clamp(-0.5, 0.5) } else { 0.0 };
        let correlation = (at / dot(ours, ours).sqrt().max(1e-20)).clamp(0.0, 1.0);
        (earliest.floor() + place as f64 + head.fract() + f64::from(shift), correlation)
    }

    fn fill_with_both_sides(&self, first: i64, sum: &mut [f32], spare: &mut [f32]) {
        sum.fill(0.0);
        for samples in self.audio.sides() {
            let side = self.order.window(samples, first, sum.len(), spare);
            sum.iter_mut().zip(side).for_each(|(sum, sample)| *sum += sample);
        }
    }
}

fn best_place(ours: &[f32], theirs: &[f32], places: Range<usize>) -> usize {
    let scores = places.map(|place| (likeness(ours, &theirs[place..]), place));
    scores.max_by(|one, other| one.0.total_cmp(&other.0)).map_or(0, |(_, place)| place)
}

/// Their correlation, times the length of `ours` as a vector.
fn likeness(ours: &[f32], theirs: &[f32]) -> f32 {
    let theirs = &theirs[..ours.len()];
    dot(ours, theirs) / dot(theirs, theirs).sqrt().max(1e-20)
}
