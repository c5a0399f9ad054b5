//! How samples and instruments sound, and where.

use super::support::*;
use crate::formats::tracker::source::Family::{It, Mod, S3m, Xm};
use crate::formats::tracker::source::*;

fn with_instrument(family: Family, rows: &str, change: impl FnOnce(&mut Instrument)) -> Source {
    let mut source = module(family, rows);
    change(&mut source.instruments.as_mut().unwrap()[0]);
    source
}

fn envelope(points: &[(u16, i8)], sustain: Option<(usize, usize)>, repeat: Option<(usize, usize)>) -> Option<Envelope> {
    Some(Envelope { points: points.into(), sustain, repeat, carries: false })
}

/// In 64ths of what the instrument gives with nothing set.
fn levels(source: &Source, ticks: usize) -> Vec<i32> {
    let loud = |source: &Source, ticks| {
        let frames = render(&open(source), ticks);
        let peak =
            |tick: &[[f32; 2]]| tick[TICK - 96..].iter().fold(0.0_f32, |peak, it| peak.max((it[0] + it[1]).abs()));
        frames.chunks(TICK).map(peak).collect::<Vec<_>>()
    };
    let full = loud(&module(source.family, "C-5 01"), 1)[0];
    loud(source, ticks).iter().map(|peak| (64.0 * peak / full).round() as i32).collect()
}

#[test]
fn a_sample_plays_at_its_rate_with_its_transposition_and_fine_tuning() {
    for (family, note) in [(Mod, "C-4 01"), (Xm, "C-4 01"), (S3m, "C-4 01"), (It, "C-5 01")] {
        assert_near(&cents(&module(family, note), 1), &[0], 1);
    }
    let mut source = module(Xm, "C-4 01");
    (source.samples[0].transpose, source.samples[0].finetune) = (7, 71);
    assert_near(&cents(&source, 1), &[750], 1);
    source.quirks.faithful = false;
    assert_near(&cents(&source, 1), &[755], 1);
}

#[test]
fn a_key_map_chooses_the_sample_and_the_note_that_it_plays() {
    let source = with_instrument(It, "C-5 01|D-5 01", |it| it.keys[62] = Some((1, 72)));
    assert_near(&cents(&source, 7)[5..], &[0, 1200], 1);
    assert_near(&levels(&source, 7)[5..], &[64, 32], 0);
}

#[test]
fn a_short_ping_pong_loop_has_the_tracker_s_pitch() {
    for (family, note, wanted) in [(Xm, "C-4 01", 0), (It, "C-5 01", 112)] {
        let mut source = module(family, note);
        source.samples[0].sides =
            vec![(0..8).map(|frame| 0.9 * (frame as f32 * std::f32::consts::PI / 7.0).cos()).collect()];
        source.samples[0].looping = Some(SampleLoop { frames: 0..8, is_ping_pong: true });
        assert_near(&cents(&source, 1), &[wanted], 2);
    }
}

#[test]
fn protracker_plays_a_whole_sample_before_a_loop_at_its_start() {
    let mut source = module(Mod, "C-4 01");
    source.samples[0].sides[0].extend([0.0; 512]);
    let heard: Vec<_> = peaks(&source, 0, 8).iter().map(|peak| *peak > 5).collect();
    assert_eq!(heard, [true, true, true, false, false, false, true, true]);
}

#[test]
fn a_sustain_loop_holds_until_the_key_comes_up() {
    let mut source = module(It, "C-5 03|||===");
    source.instruments = None;
    source.samples[2].sustain = Some(SampleLoop { frames: 1536..1552, is_ping_pong: false });
    assert_eq!(peaks(&source, 0, 30).iter().filter(|peak| **peak > 9).count(), 21);
}

#[test]
fn a_volume_envelope_holds_its_sustain_and_then_goes_on() {
    let source = with_instrument(Xm, "C-5 01|===", |it| {
        it.volume_envelope = envelope(&[(0, 64), (2, 32), (6, 0)], Some((1, 1)), None)
    });
    assert_near(&levels(&source, 11), &[64, 48, 32, 32, 32, 32, 32, 24, 16, 8, 0], 2);
}

#[test]
fn an_it_s_envelope_loop_plays_its_last_tick_and_an_xm_s_does_not() {
    let looped = |family| {
        with_instrument(family, "C-5 01", |it| it.volume_envelope = envelope(&[(0, 64), (2, 32)], None, Some((0, 1))))
    };
    assert_near(&levels(&looped(It), 6), &[64, 48, 32, 64, 48, 32], 3);
    assert_near(&levels(&looped(Xm), 6), &[64, 48, 64, 48, 64, 48], 3);
}

#[test]
fn a_note_fades_from_its_key_off_or_in_an_it_from_its_envelope_s_end() {
    let fading = |family, rows| {
        with_instrument(family, rows, |it| {
            (it.volume_envelope, it.fade_out) = (envelope(&[(0, 64), (2, 64)], None, None), 8192)
        })
    };
    assert_near(&levels(&fading(Xm, "C-5 01|==="), 10)[5..], &[64, 48, 32, 16, 0], 2);
    assert_near(&levels(&fading(It, "C-5 01"), 7), &[64, 64, 64, 48, 32, 16, 0], 2);
}

#[test]
fn a_new_note_cuts_continues_releases_or_fades_the_last() {
    for (action, wanted) in
        [(NoteAction::Cut, 0), (NoteAction::Continue, 64), (NoteAction::Off, 32), (NoteAction::Fade, 32)]
    {
        let source = with_instrument(It, "C-5 01|C-5 04", |it| (it.new_note, it.fade_out) = (action, 4096));
        assert_near(&levels(&source, 10)[9..], &[wanted], 1);
    }
}

#[test]
fn a_duplicate_ends_the_earlier_note() {
    let left = |check| {
        let change =
            |it: &mut Instrument| (it.new_note, it.duplicate) = (NoteAction::Continue, Some((check, NoteAction::Cut)));
        levels(&with_instrument(It, "C-5 01|D-5 01 v00", change), 8)[7]
    };
    assert_eq!([DuplicateCheck::Note, DuplicateCheck::Sample, DuplicateCheck::Instrument].map(left), [64, 0, 0]);
}

#[test]
fn a_pitch_envelope_counts_half_semitones_a_tick_at_a_time() {
    let source = with_instrument(It, "C-5 01", |it| it.pitch_envelope = envelope(&[(0, 0), (2, 24)], None, None));
    assert_near(&cents(&source, 4), &[0, 600, 1200, 1200], 1);
}

#[test]
fn an_auto_vibrato_rises_to_its_depth() {
    let mut source = module(It, "C-5 01");
    source.samples[0].vibrato = AutoVibrato { wave: Wave::Sine, speed: 8, depth: 16, sweep: 255 };
    let heard = cents(&source, 41);
    assert_near(&[heard[7], heard[23], heard[39]], &[12, -25, 25], 1);
}

#[test]
fn the_filter_follows_the_instrument_its_envelope_and_the_track() {
    // The sine is two octaves above the lowest cutoff, which takes 24 dB.
    assert_near(&levels(&with_instrument(It, "C-5 01", |it| it.cutoff = Some(0)), 3)[2..], &[4], 0);
    let swept =
        with_instrument(It, "C-5 01", |it| it.filter_envelope = envelope(&[(0, 32), (2, 32), (3, -32)], None, None));
    assert_near(&levels(&swept, 6)[..], &[64, 64, 64, 4, 4, 4], 1);
    let moved = with_instrument(It, "C-5 01|Z00|C-5 01|C-5 02", |it| it.cutoff = Some(127));
    assert_eq!(grid(&moved), "C-5 01|MF00|C-5 01 MF7F|C-5 02 v40");
    assert_near(&levels(&moved, 18).into_iter().skip(5).step_by(6).collect::<Vec<_>>(), &[64, 4, 64], 0);
}

#[test]
fn a_mod_s_channels_are_left_right_right_left_at_half_the_width() {
    let sides = |rows| [0, 1].map(|side| peaks(&module(Mod, rows), side, 1)[0]);
    assert_eq!(["C-4 01", ";C-4 01", ";;C-4 01", ";;;C-4 01"].map(sides), [[37, 12], [12, 37], [12, 37], [37, 12]]);
}

#[test]
fn fasttracker_s_pan_keeps_the_power_and_the_others_the_sum() {
    let sides = |family, rows| [0, 1].map(|side| peaks(&module(family, rows), side, 1)[0]);
    assert_eq!(["C-4 01 800", "C-4 01 840", "C-4 01"].map(|rows| sides(Xm, rows)), [[37, 0], [32, 19], [26, 26]]);
    assert_eq!(["C-5 01 X00", "C-5 01 X40", "C-5 01"].map(|rows| sides(It, rows)), [[37, 0], [28, 9], [19, 19]]);
}

#[test]
fn a_surround_channel_cancels_in_mono() {
    let mut source = module(It, "C-5 01");
    source.channels[0].is_surround = true;
    assert_eq!((levels(&source, 1)[0], peaks(&source, 1, 1)[0]), (0, 19));
}

#[test]
fn the_pan_follows_an_envelope_and_the_pitch() {
    let swept =
        with_instrument(It, "C-5 01 X40", |it| it.pan_envelope = envelope(&[(0, 32), (1, 32), (2, -32)], None, None));
    assert_near(&peaks(&swept, 1, 4)[..], &[19, 19, 1, 0], 1);
    let spread = with_instrument(It, "C-6 01", |it| it.pitch_pan = (16, 60));
    assert_near(&[0, 1].map(|side| peaks(&spread, side, 1)[0]), &[5, 32], 1);
}

#[test]
fn fasttracker_never_leaves_a_pan_envelope_s_sustain() {
    let source = with_instrument(Xm, "C-4 01|===", |it| {
        it.volume_envelope = envelope(&[(0, 64), (99, 64)], None, None);
        it.pan_envelope = envelope(&[(0, 0), (1, -32), (2, 0)], Some((1, 1)), None);
    });
    assert_eq!(peaks(&source, 1, 12)[11], 0);
}

#[test]
fn instruments_keep_their_numbers_and_names_and_the_message_keeps_the_samples_names() {
    let mut source = module(It, "C-5 06");
    (source.title, source.message, source.samples[1].name) =
        ("A tune".into(), "Hello\n  there\n".into(), "greets".into());
    for (instrument, name) in source.instruments.iter_mut().flatten().zip(["bass", "", "bass", "a -> b * 2"]) {
        instrument.name = name.into();
    }
    let song = open(&source);
    let names: Vec<_> = song.instruments.iter().map(|it| it.patch.name.as_str()).collect();
    assert_eq!(names, ["bass", "greets", "bass #03", "a -> b * 2", "#05", "#06"]);
    assert_eq!((song.title.as_str(), song.message.trim_end()), ("A tune", "Hello\n  there\n\nSample names:\n\ngreets"));
}
