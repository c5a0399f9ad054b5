//! Another decoder must give back every sample, and agree with the checksum.

use std::io::Cursor;

use symphonia::core::codecs::audio::{AudioDecoder, AudioDecoderOptions};
use symphonia::core::formats::FormatReader;
use symphonia::core::io::MediaSourceStream;
use symphonia::default::codecs::FlacDecoder;
use symphonia::default::formats::FlacReader;

use super::{FlacEncoder, Tag, Tags};
use crate::dsp::measure::{noise, sine_wave};

fn encoded(samples: &[[i32; 2]], rate: u32, depth: u32) -> Vec<u8> {
    let (mut encoder, mut frames) = (FlacEncoder::new(rate, depth, &Tags::default()), Vec::new());
    samples.chunks(3000).for_each(|samples| encoder.encode(samples.iter().copied(), &mut frames));
    encoder.finish(&mut frames);
    [encoder.header(Some(samples.len() as u64)), frames].concat()
}

#[track_caller]
fn assert_round_trip(samples: &[[i32; 2]], rate: u32, depth: u32) {
    let stream = MediaSourceStream::new(Box::new(Cursor::new(encoded(samples, rate, depth))), Default::default());
    let mut reader = FlacReader::try_new(stream, Default::default()).unwrap();
    let parameters = reader.tracks()[0].codec_params.as_ref().unwrap().audio().unwrap().clone();
    let mut decoder = FlacDecoder::try_new(&parameters, &AudioDecoderOptions::default().verify(true)).unwrap();
    let (mut decoded, mut block) = (Vec::new(), Vec::<i32>::new());
    while let Some(packet) = reader.next_packet().unwrap() {
        decoder.decode(&packet).unwrap().copy_to_vec_interleaved(&mut block);
        decoded.extend(block.iter().map(|sample| sample >> (32 - depth)));
    }
    assert!(decoded == samples.as_flattened(), "{} frames of {depth} bits at {rate} Hz", samples.len());
    assert_eq!((parameters.sample_rate, decoder.finalize().verify_ok), (Some(rate), Some(true)));
}

/// A block or more each of a tone, noise, silence, one side alone, opposite sides at full scale, and lone clicks.
fn every_kind(depth: u32) -> Vec<[i32; 2]> {
    let top = (1 << (depth - 1)) - 1;
    let steps = |samples: Vec<f32>| samples.into_iter().map(move |sample| (sample * top as f32) as i32);
    let tone = || steps(sine_wave(440.0, 48_000.0, 9000));
    let mut samples: Vec<_> = tone().map(|step| [step, step]).collect();
    samples.extend(steps(noise(1, 9000)).zip(steps(noise(2, 9000))).map(|(left, right)| [2 * left, 2 * right]));
    samples.extend([[0; 2]; 9000]);
    samples.extend(tone().map(|step| [0, step]));
    samples.extend(tone().zip(steps(noise(3, 9000))).map(|(tone, hiss)| [tone / 2 + hiss / 9, tone / 2 - hiss / 9]));
    samples.extend((0..9000).map(|frame| if frame / 7 % 2 == 0 { [top, -top - 1] } else { [-top - 1, top] }));
    samples.extend((0..9000).map(|frame| [if frame % 2500 == 0 { top } else { 0 }, 1]));
    samples
}

#[test]
fn every_kind_of_sound_comes_back_at_both_depths_and_any_rate() {
    for (rate, depth) in [(44_100, 16), (48_000, 24), (11_025, 24), (384_000, 16), (100_001, 24)] {
        assert_round_trip(&every_kind(depth), rate, depth);
    }
}

#[test]
fn the_last_block_may_have_any_length() {
    let samples = every_kind(24);
    for length in [1, 2, 12, 13, 14, 26, 32, 384, 416, 4095, 4096, 4097, 4096 + 13] {
        assert_round_trip(&samples[..length], 48_000, 24);
    }
}

#[test]
fn frames_are_numbered_past_one_byte_and_two() {
    let blocks = (0..2050).flat_map(|block| std::iter::repeat_n([block, -block], 4096));
    assert_round_trip(&blocks.collect::<Vec<_>>(), 48_000, 16);
}

#[test]
fn a_tone_takes_less_than_a_quarter_of_its_plain_size() {
    let tone: Vec<_> = sine_wave(440.0, 48_000.0, 96_000).into_iter().map(|it| [(it * 20_000.0) as i32; 2]).collect();
    assert!(encoded(&tone, 48_000, 16).len() < tone.len());
}

#[test]
fn a_tag_needs_a_plain_name_and_replaces_an_earlier_one() {
    let tags: Tags =
        ["Track=1", "comment=a=b", "tracknumber= 2"].map(|it| Tag::parse(it).unwrap()).into_iter().collect();
    assert_eq!((tags.get("track"), tags.get("COMMENT")), (Some("2"), Some("a=b")));
    for (bad, cause) in [("artist", "is no tag"), ("=x", "no name for a tag"), ("künstler=x", "no name for a tag")] {
        assert!(Tag::parse(bad).unwrap_err().contains(cause), "{bad}");
    }
}
