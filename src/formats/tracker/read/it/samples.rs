//! Reads an IT's samples.

use super::super::fields::Fields;
use super::super::loading::Loading;
use super::super::pcm::{Coding, Pcm, loop_within};
use super::super::text::Charset;
use super::compression;
use crate::formats::tracker::source::{AutoVibrato, Sample, Wave};

const HEADER_BYTES: usize = 80;

/// With the offset at which it ends.
pub fn read(loading: &mut Loading, number: usize, at: usize, charset: Charset) -> Result<(Sample, usize), String> {
    let header = if at == 0 { &[] } else { loading.claim(("sample", number), at, HEADER_BYTES)? };
    let is_whole = header.len() == HEADER_BYTES;
    loading.short_samples += usize::from(at != 0 && !is_whole);
    let (sides, end) = if is_whole { sound(loading, number, header)? } else { (Vec::new(), 0) };
    let flags = header.byte(18);
    // The bit for going back and forth is two above the one that switches a loop on.
    let stated_loop = |bit: u8, at: usize| {
        loop_within(&sides, header.long(at), header.long(at + 4), flags & bit << 2 != 0).filter(|_| flags & bit != 0)
    };
    let sample = Sample {
        name: charset.name(header.part(20, 26)),
        rate: if header.long(60) == 0 { 8363 } else { header.long(60).max(256) as u32 },
        looping: stated_loop(0x10, 52),
        sustain: stated_loop(0x20, 64),
        sides,
        volume: header.byte(19).min(64),
        global_volume: header.byte(17).min(64),
        pan: header.byte(47).checked_sub(0x80).map(|pan| u16::from(pan.min(64)) * 4),
        vibrato: AutoVibrato {
            speed: header.byte(76),
            depth: header.byte(77) & 0x7F,
            sweep: header.byte(78),
            wave: match header.byte(79) & 7 {
                1 => Wave::RampDown,
                2 => Wave::Square,
                3 => Wave::Random,
                4 => Wave::RampUp,
                _ => Wave::Sine,
            },
        },
        ..Sample::default()
    };
    Ok((sample, end.max(at + header.len())))
}

fn sound(loading: &mut Loading, number: usize, header: &[u8]) -> Result<(Vec<Vec<f32>>, usize), String> {
    let (flags, conversion, frames, at) = (header.byte(18), header.byte(46), header.long(48), header.long(72));
    let pcm = Pcm {
        coding: match conversion & 5 {
            0 => Coding::Unsigned,
            1 => Coding::Signed,
            _ => Coding::Delta,
        },
        frames,
        is_16_bit: flags & 2 != 0,
        is_big_endian: conversion & 2 != 0,
        // Versions before 2.14 left this bit set in samples that they had made mono.
        is_stereo: flags & 4 != 0 && loading.file.word(40) >= 0x214,
    };
    // Some converters forget the bit that says there is a sound.
    let is_stored = at != 0 && loading.file.rest(at).len() >= pcm.stored_bytes();
    let mut read = |pcm: Pcm| Ok((pcm.read(loading, number, at)?, at + pcm.stored_bytes()));
    let left_out = match conversion {
        _ if frames == 0 || (flags & 1 == 0 && !is_stored) => return Ok((Vec::new(), 0)),
        0x40 => "AdLib instruments",
        0x80 => "samples that are kept in other files",
        _ if flags & 8 != 0 => return compression::read(loading, number, at, pcm),
        0xFF if !pcm.is_16_bit => return read(Pcm::plain(Coding::Adpcm, frames)),
        // Steps between single bytes, and the 12 bits of a TX16W.
        _ if pcm.is_16_bit && conversion & 0x18 != 0 => "samples in an unknown coding",
        _ => return read(pcm),
    };
    loading.left_out.add(left_out);
    Ok((Vec::new(), 0))
}
