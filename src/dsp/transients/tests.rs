use std::f32::consts::TAU;

use super::*;
use crate::dsp::measure::{noise, scaled, sine_wave};

#[derive(Clone, Copy)]
enum Drum {
    Kick,
    Snare,
    Hat,
    Cymbal,
}
use Drum::*;

/// A drum, its time in seconds and its level.
type Hit = (Drum, f32, f32);

const BREAK: [Hit; 9] = [
    (Kick, 0.0, 1.0),
    (Hat, 0.09, 0.05),
    (Snare, 0.25, 0.8),
    (Snare, 0.42, 0.06),
    (Cymbal, 0.5, 0.15),
    (Hat, 0.7, 0.2),
    (Kick, 0.81, 0.7),
    (Snare, 1.0, 0.5),
    (Snare, 1.06, 0.6),
];

fn play(hits: &[Hit], rate: u32) -> Vec<f32> {
    let mut sound = vec![0.0; 2 * rate as usize];
    for (seed, &(drum, start, level)) in (1..).zip(hits) {
        let rest = &mut sound[(start * rate as f32) as usize..];
        let hiss = noise(seed, rest.len() + 1);
        for (frame, sample) in rest.iter_mut().enumerate() {
            let time = frame as f32 / rate as f32;
            let decay = |speed: f32| (-speed * time).exp();
            let bright = hiss[frame + 1] - hiss[frame];
            *sample += level
                * match drum {
                    Kick => (TAU * (50.0 * time + 4.0 * (1.0 - decay(50.0)))).sin() * decay(6.0),
                    Snare => (hiss[frame] + 0.5 * (TAU * 190.0 * time).sin()) * decay(30.0),
                    Hat => bright * decay(60.0),
                    Cymbal => bright * decay(3.0),
                };
        }
    }
    sound
}

fn usual(sides: &[Vec<f32>], rate: u32) -> Vec<u32> {
    find(sides, rate).iter().filter(|found| found.strength > USUAL_STRENGTH).map(|found| found.frame).collect()
}

#[track_caller]
fn assert_found(sides: &[Vec<f32>], rate: u32, hits: &[Hit]) {
    let found = usual(sides, rate);
    assert_eq!(found.len(), hits.len(), "{found:?} at {rate}");
    for (frame, (_, start, _)) in found.into_iter().zip(hits) {
        let early = (start * rate as f32).floor() - frame as f32;
        assert!((0.0..0.001_2 * rate as f32).contains(&early), "{early} frames before {start} s at {rate}");
    }
}

#[test]
fn every_hit_is_found_just_before_its_attack_at_any_level_and_rate() {
    for (rate, level) in [(16_000, 1.0), (44_100, 0.000_1), (48_000, 30.0), (96_000, 0.5)] {
        assert_found(&[scaled(&play(&BREAK, rate), level)], rate, &BREAK);
    }
}

#[test]
fn hits_are_found_over_a_bass_and_with_the_sides_in_opposite_phase() {
    let bass = sine_wave(41.2, 48_000.0, 96_000);
    let left: Vec<_> = play(&BREAK, 48_000).iter().zip(bass).map(|(drums, bass)| drums + 0.5 * bass).collect();
    assert_found(&[scaled(&left, -1.0), left], 48_000, &BREAK);
}

#[test]
fn a_steady_sound_has_only_its_start() {
    let saw = (0..96_000).map(|frame| (frame as f32 * 32.7 / 48_000.0).fract() - 0.5).collect();
    for sound in [sine_wave(30.0, 48_000.0, 96_000), sine_wave(3000.0, 48_000.0, 96_000), saw, noise(1, 480_000)] {
        assert_eq!(usual(&[sound], 48_000), [0]);
    }
}

#[test]
fn a_ghost_note_is_weaker_than_an_accent_and_the_slaps_of_a_clap_are_one_hit() {
    let hits = [(Snare, 0.1, 1.0), (Snare, 0.11, 1.0), (Snare, 0.12, 1.0), (Snare, 0.6, 0.05)];
    let found = find(&[play(&hits, 48_000)], 48_000);
    assert_eq!((found.len(), found[0].strength), (2, 1.0));
    assert!(found[0].frame <= 4800 && (USUAL_STRENGTH..0.7).contains(&found[1].strength), "{found:?}");
}

#[test]
fn silence_and_scraps_have_no_transients() {
    for sound in [Vec::new(), vec![1.0], vec![0.0; 9000], vec![f32::NAN; 9000], vec![f32::INFINITY; 9000]] {
        assert_eq!(find(&[sound], 48_000), []);
    }
    assert_eq!(find(&[], 48_000), []);
}
