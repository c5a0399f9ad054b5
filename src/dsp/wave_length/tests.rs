use std::f32::consts::TAU;

use super::*;
use crate::dsp::Random;

/// Makes a table of so many waves of so many frames.
type Maker = fn(&mut Random, usize, usize) -> Vec<f32>;

fn unit(random: &mut Random) -> f32 {
    random.bipolar().abs()
}

/// `wave` gets the position in the table and the phase, both from 0 to 1.
fn table(waves: usize, length: usize, mut wave: impl FnMut(f32, f32) -> f32) -> Vec<f32> {
    (0..waves * length)
        .map(|at| wave((at / length) as f32 / waves as f32, (at % length) as f32 / length as f32))
        .collect()
}

/// Each harmonic is its number, its level and its phase.
fn summed(length: usize, harmonics: impl Iterator<Item = (usize, f32, f32)>) -> Vec<f32> {
    let sine: Vec<f32> = (0..length).map(|at| (TAU * at as f32 / length as f32).sin()).collect();
    let mut wave = vec![0.0; length];
    for (number, level, phase) in harmonics {
        let start = (phase * length as f32) as usize;
        wave.iter_mut().enumerate().for_each(|(at, sum)| *sum += level * sine[(start + at * number) % length]);
    }
    let peak = wave.iter().fold(1e-9, |peak: f32, sample| peak.max(sample.abs()));
    wave.iter().map(|sample| sample / peak).collect()
}

/// Up to 100 harmonics, which fall off at some rate, and start as sines or anywhere.
fn any_spectrum(random: &mut Random, length: usize) -> Vec<f32> {
    let (count, slope, spread) = (2 + (98.0 * unit(random).powi(2)) as usize, 2.0 * unit(random), unit(random).round());
    summed(
        length,
        (1..=count).map(|number| (number, random.bipolar() / (number as f32).powf(slope), spread * unit(random))),
    )
}

/// A sine, a triangle, a saw that jumps at its start or in its middle, a square or a pulse.
fn any_shape(random: &mut Random, length: usize) -> Vec<f32> {
    let (shape, width) = (random.bits() % 6, 0.05 + 0.4 * unit(random));
    table(1, length, |_, phase| match shape {
        0 => (TAU * phase).sin(),
        1 => 1.0 - 4.0 * ((phase + 0.25) % 1.0 - 0.5).abs(),
        2 => 2.0 * phase - 1.0,
        3 => 2.0 * ((phase + 0.5) % 1.0) - 1.0,
        4 => (0.5 - phase).signum(),
        _ => (width - phase).signum(),
    })
}

fn morph(keys: &[Vec<f32>], waves: usize) -> Vec<f32> {
    let wave = |index: usize| {
        let place = (index * (keys.len() - 1)) as f32 / waves as f32;
        let (from, share) = (place as usize, place.fract());
        keys[from].iter().zip(&keys[from + 1]).map(move |(from, to)| from + (to - from) * share)
    };
    (0..waves).flat_map(wave).collect()
}

fn smooth(random: &mut Random, waves: usize, length: usize) -> Vec<f32> {
    morph(&(0..2 + waves / 16).map(|_| any_spectrum(random, length)).collect::<Vec<_>>(), waves)
}

fn unrelated(random: &mut Random, waves: usize, length: usize) -> Vec<f32> {
    (0..waves).flat_map(|_| any_spectrum(random, length)).collect()
}

const KINDS: [(&str, Maker); 15] = [
    ("morph", smooth),
    ("unrelated", unrelated),
    ("shapes", |random, waves, length| (0..waves).flat_map(|_| any_shape(random, length)).collect()),
    ("shape morph", |random, waves, length| {
        morph(&[any_shape(random, length), any_spectrum(random, length), any_shape(random, length)], waves)
    }),
    ("rows of 8", |random, waves, length| {
        (0..waves.div_ceil(8)).flat_map(|_| smooth(random, waves.min(8), length)).collect()
    }),
    ("noisy morph", |random, waves, length| {
        smooth(random, waves, length).iter().map(|sample| 0.85 * sample + 0.15 * random.bipolar()).collect()
    }),
    ("some noise", |random, waves, length| {
        let mut table = unrelated(random, waves, length);
        table.chunks_mut(length).step_by(3).flatten().for_each(|sample| *sample = random.bipolar());
        table
    }),
    ("mostly silent", |random, waves, length| {
        [unrelated(random, waves.div_ceil(4), length), vec![0.0; (waves - waves.div_ceil(4)) * length]].concat()
    }),
    ("8 bits", |random, waves, length| {
        smooth(random, waves, length).iter().map(|it| (it * 127.0).round() / 128.0).collect()
    }),
    ("pulse width", |random, waves, length| {
        let widest = 0.5 + 0.45 * unit(random);
        table(waves, length, |position, phase| (widest * (1.0 - position) - phase).signum())
    }),
    ("sync", |random, waves, length| {
        let highest = 2.0 + 14.0 * unit(random);
        table(waves, length, |position, phase| 2.0 * (phase * (1.0 + highest * position)).fract() - 1.0)
    }),
    ("fm", |random, waves, length| {
        let (ratio, depth) = ((1 + random.bits() % 8) as f32, 8.0 * unit(random));
        table(waves, length, |position, phase| (TAU * phase + depth * position * (TAU * ratio * phase).sin()).sin())
    }),
    ("one harmonic each", |_, waves, length| {
        (1..=waves).flat_map(|it| summed(length, [(it, 1.0, 0.0)].into_iter())).collect()
    }),
    ("high formant", |random, waves, length| {
        let (low, span) = (8.0 + 40.0 * unit(random), 50.0 * unit(random));
        let level = |number: usize, wave: usize| {
            (-(number as f32 - low - span * wave as f32 / waves as f32).powi(2) / 8.0).exp()
        };
        let heard = |wave| (1..110).map(move |number| (number, level(number, wave), 0.0)).filter(|it| it.1 > 1e-4);
        (0..waves).flat_map(|wave| summed(length, heard(wave))).collect()
    }),
    ("loud 8th harmonic", |random, waves, length| {
        let (eighth, rest) = (summed(length, [(8, 1.0, unit(random))].into_iter()), smooth(random, waves, length));
        rest.iter().zip(eighth.iter().cycle()).map(|(rest, eighth)| 0.2 * rest + 0.8 * eighth).collect()
    }),
];

fn in_16_bits(samples: &[f32]) -> Vec<f32> {
    samples.iter().map(|sample| (sample * 30_000.0).round() / 32_768.0).collect()
}

/// As WaveEdit's import makes them: a recording, which knows nothing of where the waves start.
fn recorded(random: &mut Random) -> Vec<f32> {
    let (period, glide, hiss) = (20.0 * 25_f32.powf(unit(random)), 0.3 * random.bipolar(), 0.3 * unit(random).powi(4));
    let cycles = smooth(random, 8, 1024);
    let sample = |at: usize| {
        let time = at as f32 / BANK.0 as f32;
        let place = (at as f32 / period * (1.0 + glide * time)).fract() * 1024.0;
        let of_cycle = |cycle: usize| cycles[cycle * 1024 + place as usize % 1024];
        let (cycle, share) = ((7.0 * time) as usize, (7.0 * time).fract());
        0.7 * (of_cycle(cycle) * (1.0 - share) + of_cycle(cycle + 1) * share) + hiss * random.bipolar()
    };
    (0..BANK.0).map(sample).collect()
}

/// What is found in a few tables of every kind.
fn findings(waves: usize, length: usize) -> Vec<(&'static str, WaveLength)> {
    let seeds = std::env::var("PINTRACK_TABLE_SEEDS").map_or(3, |seeds| seeds.parse().unwrap());
    let of_kind = |(name, make): (&'static str, Maker)| {
        (1..=seeds).map(move |seed| (name, find(&in_16_bits(&make(&mut Random::new(seed), waves, length)))))
    };
    let all: Vec<_> = KINDS.into_iter().flat_map(of_kind).collect();
    let count = |is_right, is_sure| {
        all.iter().filter(|it| (it.1.frames == length, it.1.is_sure) == (is_right, is_sure)).count()
    };
    let [right, warned, wrong, unwarned] =
        [count(true, true), count(true, false), count(false, false), count(false, true)];
    println!(
        "{waves} of {length}: {right} right, {warned} right but unsure, {wrong} wrong and unsure, {unwarned} wrong"
    );
    all
}

fn share(findings: &[(&str, WaveLength)], holds: impl Fn(WaveLength) -> bool) -> f32 {
    findings.iter().filter(|(_, found)| holds(*found)).count() as f32 / findings.len() as f32
}

#[test]
fn banks_of_64_waves_and_tables_of_the_usual_length_are_all_found_and_mostly_beyond_doubt() {
    for (waves, length) in [(64, 256), (8, USUAL), (2, USUAL), (3, USUAL), (32, USUAL), (1, 1024), (1, 600)] {
        let findings = findings(waves, length);
        for (name, found) in &findings {
            assert_eq!(found.frames, length, "{waves} waves, {name}");
        }
        assert!(share(&findings, |found| found.is_sure) > 0.7, "{waves} of {length}");
    }
}

#[test]
fn other_tables_are_mostly_found_and_seldom_mistaken_without_a_doubt() {
    for (waves, length) in [(1, USUAL), (100, 256), (32, 256), (32, 512), (64, 512), (8, 1024), (16, 1024), (16, 4096)]
    {
        let findings = findings(waves, length);
        assert!(share(&findings, |found| found.frames == length) > 0.8, "{waves} of {length}");
        assert!(share(&findings, |found| found.frames != length && found.is_sure) < 0.01, "{waves} of {length}");
    }
}

#[test]
fn a_bank_of_a_recording_or_of_noise_or_of_one_wave_is_taken_for_a_bank() {
    let found: Vec<_> = (1..=100).map(|seed| ("", find(&in_16_bits(&recorded(&mut Random::new(seed)))))).collect();
    assert!(share(&found, |found| found.frames == 256) > 0.95);
    let (mut random, unsure) = (Random::new(1), WaveLength { frames: 256, is_sure: false });
    assert_eq!(find(&table(64, 256, |_, _| random.bipolar())), unsure);
    assert_eq!(find(&any_spectrum(&mut random, 256).repeat(64)), WaveLength { frames: 256, is_sure: true });
    assert_eq!(find(&[any_spectrum(&mut random, 256), vec![0.0; 63 * 256]].concat()).frames, 256);
    let doubled: Vec<_> = unrelated(&mut random, 32, 256).chunks(256).flat_map(|wave| wave.repeat(2)).collect();
    assert_eq!(find(&doubled), unsure);
}

#[test]
fn waves_of_the_usual_length_are_not_split_for_their_high_harmonics() {
    for waves in [1, 2, 8, 16] {
        for lowest in [2, 4, 8, 16] {
            let repeats = |wave: &[f32]| wave.repeat(lowest);
            let table: Vec<_> =
                smooth(&mut Random::new(1), waves, USUAL / lowest).chunks(USUAL / lowest).flat_map(repeats).collect();
            assert_eq!(find(&in_16_bits(&table)).frames, USUAL, "{waves} waves of every {lowest}th harmonic");
        }
        let mut random = Random::new(2);
        let keys = [0.0, 1.0]
            .map(|slope| summed(USUAL, (1..1024).map(|it| (it, (it as f32).powf(-slope), unit(&mut random)))));
        assert_eq!(find(&morph(&keys, waves)).frames, USUAL, "{waves} waves of every harmonic");
    }
}

#[test]
fn a_long_sound_that_is_no_table_is_cut_as_usual_with_a_doubt() {
    let mut random = Random::new(1);
    let noise: Vec<_> = (0..30_000).map(|_| random.bipolar()).collect();
    assert_eq!(find(&noise), WaveLength { frames: USUAL, is_sure: false });
}
