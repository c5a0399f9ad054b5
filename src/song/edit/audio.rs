//! Edits of a sound. Each makes new audio, and leaves the old as it is.

use std::f32::consts::PI;
use std::ops::Range;
use std::sync::Arc;

use super::Outcome;
use crate::dsp::{Quality, Resampler};
use crate::modules::{Audio, Fit, Loop, SoundFile, Zone};

/// As much as a sound file may hold.
const LOUDEST: f32 = 1000.0;

/// Each acts on some frames of a sound, but for the last two, which act on all.
#[derive(Clone, Debug)]
pub enum AudioEdit {
    Delete,
    /// Keeps only those frames.
    Trim,
    /// Some frames of another sound take their place, at this one's rate and in stereo if either is.
    Paste(Arc<Audio>, Range<usize>),
    Silence,
    FadeIn,
    FadeOut,
    Gain(f32),
    /// To this peak.
    Normalize(f32),
    Reverse,
    RemoveOffset,
    ToMono,
    Resample(u32),
}

/// Those frames as a sound of their own.
pub fn excerpt(audio: &Audio, frames: Range<usize>) -> Audio {
    Audio::new(audio.rate, audio.sides().iter().map(|samples| samples[frames.clone()].to_vec()).collect())
}

/// The nearest frame from `frame` on, later or else earlier, at which the wave rises through zero.
pub fn zero_crossing(audio: &Audio, frame: u32, is_later: bool) -> Option<u32> {
    // Silence or an offset may go on for minutes.
    let reach = audio.rate as usize / 10;
    let level = |frame: usize| audio.sides().iter().map(|samples| samples[frame]).sum::<f32>();
    let rises = |frame: &usize| (1..audio.frames()).contains(frame) && level(frame - 1) < 0.0 && level(*frame) >= 0.0;
    let at = |distance| if is_later { Some(frame as usize + distance) } else { (frame as usize).checked_sub(distance) };
    (0..reach).map_while(at).find(rises).map(|frame| frame as u32)
}

/// The zero crossing that is nearest to `frame`, or else that frame.
pub fn snapped(audio: &Audio, frame: u32) -> u32 {
    let either_way = [true, false].into_iter().filter_map(|is_later| zero_crossing(audio, frame, is_later));
    either_way.min_by_key(|crossing| crossing.abs_diff(frame)).unwrap_or(frame)
}

impl AudioEdit {
    /// The zone with its sound edited. Its loops and slices stay on the parts of the sound that they were on.
    /// The new sound may take `most_bytes`.
    pub fn apply(&self, zone: &Zone, frames: Range<usize>, most_bytes: usize) -> Outcome<Zone> {
        let old = zone.audio().ok_or("Its sound is missing")?;
        let (length, sides) = (self.moved(old, &frames, old.frames()), self.sides(old));
        if length == 0 {
            return Err("That would leave no sound; remove the zone instead".into());
        }
        if length.saturating_mul(sides * size_of::<f32>()) > most_bytes {
            return Err(format!("That would take the sound past the limit of {} MB", most_bytes >> 20));
        }
        let rate = if let Self::Resample(rate) = self { *rate } else { old.rate };
        let audio = Audio::new(rate, self.samples(old, frames.clone())?);
        let stretched = |zone: &Zone| zone.region().len() as f64 / zone.audio().map_or(1.0, |audio| audio.rate.into());
        let sound = SoundFile::embedded(format!("{}.wav", zone.sound.stem()), Arc::new(audio));
        let mut new = self.with_marks_moved(zone, old, &frames, sound);
        if new.fit != Fit::Off {
            // So that it plays no faster or slower than before.
            new.beats = (zone.beats * (stretched(&new) / stretched(zone) * 1e6).round() / 1e6)
                .clamp(*Zone::BEATS.start(), *Zone::BEATS.end());
        }
        Ok(new)
    }

    /// Where what lay just before `frame` then ends.
    pub fn moved(&self, old: &Audio, frames: &Range<usize>, frame: usize) -> usize {
        let Range { start, end } = *frames;
        let replaced_by = |length| {
            if frame >= end && (frame > start || frame == old.frames()) {
                frame - frames.len() + length
            } else {
                frame.min(start)
            }
        };
        match self {
            Self::Delete => replaced_by(0),
            Self::Paste(pasted, part) => replaced_by(converted_length(part.len(), pasted.rate, old.rate)),
            Self::Trim => frame.clamp(start, end) - start,
            Self::Resample(rate) => converted_length(frame, old.rate, *rate),
            _ => frame,
        }
    }

    fn sides(&self, old: &Audio) -> usize {
        match self {
            Self::ToMono => 1,
            Self::Paste(pasted, _) => pasted.sides().len().max(old.sides().len()),
            _ => old.sides().len(),
        }
    }

    fn samples(&self, old: &Audio, frames: Range<usize>) -> Outcome<Vec<Vec<f32>>> {
        let side = |audio: &'_ Audio, side: usize| side.min(audio.sides().len() - 1);
        let each_side = |make: &dyn Fn(usize, &[f32]) -> Vec<f32>| {
            Ok((0..self.sides(old)).map(|index| make(index, &old.channels[side(old, index)])).collect())
        };
        let changed = |change: &dyn Fn(&mut [f32])| {
            each_side(&|_, samples| {
                let mut samples = samples.to_vec();
                change(&mut samples[frames.clone()]);
                samples
            })
        };
        let scaled = |gain: &dyn Fn(f32) -> f32| {
            let last = (frames.len().max(2) - 1) as f32;
            changed(&|part| {
                let scale = |(index, sample): (usize, &mut f32)| {
                    *sample = (*sample * gain(index as f32 / last)).clamp(-LOUDEST, LOUDEST)
                };
                part.iter_mut().enumerate().for_each(scale)
            })
        };
        match self {
            Self::Delete => each_side(&|_, samples| [&samples[..frames.start], &samples[frames.end..]].concat()),
            Self::Trim => each_side(&|_, samples| samples[frames.clone()].to_vec()),
            Self::Paste(pasted, part) => each_side(&|index, samples| {
                let pasted = converted(&pasted.channels[side(pasted, index)][part.clone()], pasted.rate, old.rate);
                [&samples[..frames.start], &pasted, &samples[frames.end..]].concat()
            }),
            Self::Silence => changed(&|part| part.fill(0.0)),
            Self::FadeIn => scaled(&|along| 0.5 - 0.5 * (PI * along).cos()),
            Self::FadeOut => scaled(&|along| 0.5 + 0.5 * (PI * along).cos()),
            Self::Gain(gain) => scaled(&|_| *gain),
            Self::Normalize(level) => {
                let peak = old.peak(frames.clone());
                if peak < 1e-9 { Err("There is only silence to normalise".into()) } else { scaled(&|_| level / peak) }
            }
            Self::Reverse => changed(&<[f32]>::reverse),
            Self::RemoveOffset => changed(&|part| {
                let mean = part.iter().map(|sample| f64::from(*sample)).sum::<f64>() / part.len() as f64;
                part.iter_mut().for_each(|sample| *sample -= mean as f32);
            }),
            Self::ToMono => match old.sides() {
                [left, right] => Ok(vec![left.iter().zip(right).map(|(left, right)| left.midpoint(*right)).collect()]),
                _ => Err("It is mono already".into()),
            },
            Self::Resample(rate) if *rate == old.rate => Err(format!("It is at {rate} Hz already")),
            Self::Resample(rate) => each_side(&|_, samples| converted(samples, old.rate, *rate)),
        }
    }

    /// The new sound states nothing itself, so the zone takes over what the old file stated.
    fn with_marks_moved(&self, zone: &Zone, old: &Audio, frames: &Range<usize>, sound: SoundFile) -> Zone {
        let moved = |span: Range<u32>| {
            let [start, end] = [span.start, span.end].map(|frame| frame as usize);
            match self {
                Self::Reverse if frames.start <= start && end <= frames.end => {
                    (frames.start + frames.end - end) as u32..(frames.start + frames.end - start) as u32
                }
                _ => self.moved(old, frames, start) as u32..self.moved(old, frames, end) as u32,
            }
        };
        let moved_loop = |stated: Option<Loop>| {
            let span = stated.map(|it| moved(it.start..it.end)).filter(|span| span.len() > 1)?;
            Some(Loop { start: span.start, end: span.end, ..stated? })
        };
        let mut slices: Vec<_> =
            zone.slices().into_iter().map(moved).filter(|it| !it.is_empty()).map(|it| it.start).collect();
        slices.sort_unstable();
        slices.dedup();
        let length = sound.audio.as_ref().map_or(0, |audio| audio.frames() as u32);
        let region = Some(moved(zone.region())).filter(|region| !region.is_empty()).unwrap_or(0..length);
        let crossfade = if let Self::Resample(_) = self { moved(0..zone.crossfade).end } else { zone.crossfade };
        Zone {
            sound,
            root: zone.root.or(old.marks.root),
            start: region.start,
            end: (region.end < length).then_some(region.end),
            looping: moved_loop(zone.looping()),
            sustain: moved_loop(zone.sustain()),
            crossfade,
            slices: (!slices.is_empty()).then_some(slices),
            ..zone.clone()
        }
    }
}

fn converted_length(frames: usize, from: u32, to: u32) -> usize {
    (frames as f64 * f64::from(to) / f64::from(from)).round() as usize
}

fn converted(samples: &[f32], from: u32, to: u32) -> Vec<f32> {
    let length = converted_length(samples.len(), from, to);
    let (mut samples, mut speed) = (samples.to_vec(), f64::from(from) / f64::from(to));
    let resampler = Resampler::of(Quality::Best);
    while speed != 1.0 {
        // The resampler keeps aliases out up to 16 times.
        let step = speed.min(16.0);
        (samples, speed) = (resampler.convert(&samples, step), speed / step);
    }
    samples.resize(length, 0.0);
    samples
}

#[cfg(test)]
mod tests {
    use super::AudioEdit::*;
    use super::*;
    use crate::dsp::measure::{amplitude_at, sine_wave};
    use crate::modules::LoopMode;

    fn zone_of(rate: u32, channels: Vec<Vec<f32>>) -> Zone {
        Zone::new(SoundFile::new("kit/a.flac", Some(Arc::new(Audio::new(rate, channels)))))
    }

    fn edited(edit: AudioEdit, zone: &Zone, frames: Range<usize>) -> Zone {
        edit.apply(zone, frames, usize::MAX).inspect(|zone| assert_eq!(zone.validate(), Ok(()))).unwrap()
    }

    #[test]
    fn each_edit_changes_its_frames_and_no_others() {
        let zone = zone_of(8000, vec![vec![8.0, 1.0, 2.0, 6.0, 8.0]]);
        let pasted = Arc::new(Audio::new(8000, vec![vec![7.0]]));
        for (edit, wanted) in [
            (Delete, &[8.0, 8.0][..]),
            (Trim, &[1.0, 2.0, 6.0]),
            (Paste(pasted, 0..1), &[8.0, 7.0, 8.0]),
            (Silence, &[8.0, 0.0, 0.0, 0.0, 8.0]),
            (FadeIn, &[8.0, 0.0, 1.0, 6.0, 8.0]),
            (FadeOut, &[8.0, 1.0, 1.0, 0.0, 8.0]),
            (Gain(2.0), &[8.0, 2.0, 4.0, 12.0, 8.0]),
            (Normalize(3.0), &[8.0, 0.5, 1.0, 3.0, 8.0]),
            (Reverse, &[8.0, 6.0, 2.0, 1.0, 8.0]),
            (RemoveOffset, &[8.0, -2.0, -1.0, 3.0, 8.0]),
        ] {
            let new = edited(edit.clone(), &zone, 1..4);
            let samples = &new.audio().unwrap().channels[0];
            let is_as_wanted = samples.iter().zip(wanted).all(|(got, wanted)| (got - wanted).abs() < 1e-6);
            assert!(is_as_wanted && samples.len() == wanted.len(), "{edit:?}: {samples:?}");
            assert!(new.sound.is_embedded && new.sound.path == "a.wav");
        }
    }

    #[test]
    fn loops_and_slices_stay_on_their_part_of_the_sound() {
        let looping = Some(Loop { mode: LoopMode::Forward, start: 60, end: 90 });
        let zone = Zone { looping, slices: Some(vec![0, 20, 50]), ..zone_of(8000, vec![vec![0.5; 100]]) };
        let ten = Arc::new(Audio::new(16_000, vec![vec![0.0; 20]; 2]));
        for (edit, frames, wanted_loop, wanted_slices) in [
            (Delete, 10..30, Some(40..70), vec![0, 10, 30]),
            (Trim, 20..55, None, vec![0, 30]),
            (Paste(ten, 0..20), 30..30, Some(70..100), vec![0, 20, 60]),
            (Reverse, 0..100, Some(10..40), vec![0, 50, 80]),
            (Resample(16_000), 0..100, Some(120..180), vec![0, 40, 100]),
        ] {
            let new = edited(edit.clone(), &zone, frames);
            assert_eq!(
                (new.looping().map(|it| it.start..it.end), new.slices),
                (wanted_loop, Some(wanted_slices)),
                "{edit:?}"
            );
            assert_eq!(new.end, None, "{edit:?}");
        }
    }

    #[test]
    fn resampling_keeps_the_pitch_and_drops_what_the_new_rate_cannot_hold() {
        let tones = [440.0, 9000.0].map(|hertz| sine_wave(hertz, 48_000.0, 48_000));
        let mono = edited(ToMono, &zone_of(48_000, tones.to_vec()), 0..0);
        let new = edited(Resample(11_025), &mono, 0..0);
        let [samples] = &new.audio().unwrap().channels[..] else { panic!("not mono") };
        assert_eq!(samples.len(), 11_025);
        assert!(
            (amplitude_at(samples, 440.0, 11_025.0) - 0.5).abs() < 1e-3
                && amplitude_at(samples, 2025.0, 11_025.0) < 1e-5
        );
    }

    #[test]
    fn an_edit_that_leaves_nothing_or_too_much_is_refused() {
        let zone = zone_of(8000, vec![vec![0.0; 100]]);
        let refusal = |edit: AudioEdit| edit.apply(&zone, 0..100, 400).unwrap_err();
        assert!(refusal(Delete).contains("no sound") && refusal(Resample(16_000)).contains("limit"));
        assert!(refusal(Normalize(1.0)).contains("silence"));
    }

    #[test]
    fn a_frame_snaps_to_where_the_wave_rises_through_zero() {
        let audio = Audio::new(8000, vec![(0..400).map(|frame| ((frame + 50) % 100) as f32 - 49.5).collect()]);
        assert_eq!([snapped(&audio, 130), snapped(&audio, 170), snapped(&audio, 200)], [100, 200, 200]);
        assert_eq!([zero_crossing(&audio, 201, true), zero_crossing(&audio, 199, false)], [Some(300), Some(100)]);
    }
}
