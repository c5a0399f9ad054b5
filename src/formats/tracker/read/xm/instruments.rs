//! Reads an XM's instruments and their samples.

use super::super::envelope::mended;
use super::super::fields::Fields;
use super::super::loading::Loading;
use super::super::pcm::loop_within;
use super::super::text::Charset;
use super::layout::{StoredInstrument, StoredSample};
use crate::formats::tracker::source::{AutoVibrato, Envelope, Instrument, NOTES, Sample, Wave};

const KEYS: usize = 96;
const MOST_POINTS: usize = 12;
const RATE: u32 = 8363;

/// Its samples are added to `samples`.
pub fn read(
    loading: &mut Loading,
    stored: &StoredInstrument,
    charset: Charset,
    samples: &mut Vec<Sample>,
) -> Result<Instrument, String> {
    // What follows the name of one with no samples is left over from another.
    let header = if stored.samples.is_empty() { stored.header.part(0, 29) } else { stored.header };
    let vibrato = AutoVibrato {
        // The ramps are named for what the pitch does.
        wave: match header.byte(235) {
            1 => Wave::Square,
            2 => Wave::RampDown,
            3 => Wave::RampUp,
            4 => Wave::Random,
            _ => Wave::Sine,
        },
        sweep: header.byte(236),
        depth: header.byte(237),
        speed: header.byte(238),
    };
    if header.byte(241) == 1 {
        loading.left_out.add("MIDI instruments");
    }
    let first = samples.len();
    for stored in &stored.samples {
        samples.push(Sample { vibrato, ..sample(loading, stored, samples.len() + 1, charset)? });
    }
    let key = |note: usize| {
        let index = usize::from(header.byte(33 + note));
        (note < KEYS && index < stored.samples.len()).then_some((first + index, note as u8))
    };
    Ok(Instrument {
        name: charset.name(header.part(4, 22)),
        keys: (0..NOTES).map(key).collect(),
        volume_envelope: envelope(header, 0, 0),
        pan_envelope: envelope(header, 1, 32),
        fade_out: header.word(239) as u32,
        global_volume: 128,
        pitch_pan: (0, 48),
        ..Instrument::default()
    })
}

/// Each field of the second envelope follows that of the first. `middle` is the level that stands for 0.
fn envelope(header: &[u8], index: usize, middle: i8) -> Option<Envelope> {
    let (points, flags) = (header.rest(129 + index * MOST_POINTS * 4), header.byte(233 + index));
    let count = usize::from(header.byte(225 + index)).min(MOST_POINTS);
    let [sustain, start, end] = [227, 228, 229].map(|at| usize::from(header.byte(at + index * 3)));
    let point = |point: usize| (points.word(point * 4) as u16, points.word(point * 4 + 2).min(64) as i8 - middle);
    let envelope = Envelope {
        points: (0..count).map(point).collect(),
        sustain: (flags & 2 != 0 && sustain < MOST_POINTS).then_some((sustain, sustain)),
        repeat: (flags & 4 != 0 && start <= end && end < MOST_POINTS).then_some((start, end)),
        carries: false,
    };
    mended(envelope).filter(|_| flags & 1 != 0)
}

fn sample(loading: &mut Loading, stored: &StoredSample, number: usize, charset: Charset) -> Result<Sample, String> {
    let (header, sides) = (stored.header, stored.pcm().read(loading, number, stored.sound_at)?);
    let (start, kind) = (stored.frames_at(4), header.byte(14) & 3);
    Ok(Sample {
        name: charset.name(header.part(18, 22)),
        rate: RATE,
        transpose: header.byte(16) as i8,
        finetune: header.byte(13) as i8,
        looping: loop_within(&sides, start, start.saturating_add(stored.frames_at(8)), kind >= 2).filter(|_| kind != 0),
        sides,
        volume: header.byte(12).min(64),
        global_volume: 64,
        pan: Some(header.byte(15).into()),
        ..Sample::default()
    })
}
